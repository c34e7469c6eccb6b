struct Camera { view: mat4x4f, eye: vec3f, exposure: f32 }
struct Light { position: vec3f, range: f32 }

@group(1) @binding(4) var<uniform> camera: Camera;
@group(1) @binding(0) var<storage> lights: array<Light>;
@group(1) @binding(1) var<storage, read_write> hits: atomic<u32>;
@group(1) @binding(2) var shadowMap: texture_depth_2d_array;
@group(1) @binding(3) var compare: sampler_comparison;
@group(1) @binding(7) var<uniform> gamma: f32;

@group(0) @binding(0) var heights: texture_2d<f32>;
@group(0) @binding(1) var nearest: sampler;
@group(0) @binding(2) var samples: texture_multisampled_2d<f32>;
@group(0) @binding(3) var ids: texture_cube<u32>;
@group(0) @binding(4) var output: texture_storage_3d<rgba16float, write>;
@group(0) @binding(5) var layers: binding_array<texture_2d<f32>, 4>;
@group(0) @binding(6) var all_samplers: binding_array<sampler>;

fn shade(at: vec3f) -> f32 {
    atomicAdd(&hits, 1u);
    return textureSampleCompareLevel(shadowMap, compare, at.xy, 0, at.z) * lights[0].range;
}

@vertex
fn vs_main(@location(0) position: vec3f, @location(1) normal: vec3f, @location(3) shift: vec2f) -> @builtin(position) vec4f {
    let hits = textureSampleLevel(heights, nearest, shift, 0.0);
    return camera.view * vec4f(position + normal, hits.x);
}

@fragment
fn fs_main(@builtin(position) at: vec4f) -> @location(0) vec4f {
    return vec4f(shade(at.xyz - camera.eye));
}
