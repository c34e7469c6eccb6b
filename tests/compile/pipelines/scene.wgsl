struct Camera { view: mat4x4f, exposure: f32 }

@group(0) @binding(0) var<uniform> camera: Camera;
@group(0) @binding(1) var albedo: texture_2d<f32>;
@group(1) @binding(0) var linear: sampler;
@group(2) @binding(0) var layers: binding_array<texture_2d<f32>, 2>;
@group(3) @binding(0) var all_layers: binding_array<texture_2d<f32>>;
@group(4) @binding(0) var video: texture_external;
@group(5) @binding(0) var<uniform> first: f32;
@group(5) @binding(0) var<uniform> second: f32;

@vertex
fn vs_main(@location(0) position: vec3f, @location(1) color: vec3f) -> @builtin(position) vec4f {
    return camera.view * vec4f(position + color, 1.0);
}

@fragment
fn fs_main() -> @location(0) vec4f {
    return textureSample(albedo, linear, vec2f());
}
