// Try it while the example runs: change `SUNLIGHT` and save. Then exchange two binding numbers.

const SUNLIGHT = vec3(1.0, 0.8, 0.52);
const SKYLIGHT = vec3(0.05, 0.1, 0.26);

struct Scene {
    sun_view: mat4x4<f32>,
    eye_view: mat4x4<f32>,
    to_sun: vec3<f32>,
    tile_size: f32,
}

@group(0) @binding(0) var<uniform> scene: Scene;

@group(1) @binding(0) var tiles: texture_2d<f32>;
@group(1) @binding(1) var repeat: sampler;
@group(1) @binding(2) var shadow_map: texture_depth_2d;
@group(1) @binding(3) var compare: sampler_comparison;

struct Vertex {
    @location(0) position: vec3<f32>,
    @location(1) normal: vec3<f32>,
    @location(2) tangent: vec3<f32>,
}

struct Block {
    @location(3) center: vec3<f32>,
    @location(4) size: vec3<f32>,
    @location(5) tint: vec4<f32>,
}

struct Fragment {
    @builtin(position) clip: vec4<f32>,
    @location(0) from_sun: vec3<f32>,
    @location(1) normal: vec3<f32>,
    @location(2) uv: vec2<f32>,
    @location(3) tint: vec3<f32>,
}

@vertex
fn vs_main(vertex: Vertex, block: Block) -> Fragment {
    let world = block.center + vertex.position * block.size;
    let uv = vec2(dot(world, vertex.tangent), dot(world, cross(vertex.normal, vertex.tangent)));
    // A point just above the surface is not shadowed by the surface itself.
    let from_sun = scene.sun_view * vec4(world + 0.03 * vertex.normal, 1.0);
    let clip = scene.eye_view * vec4(world, 1.0);
    return Fragment(clip, from_sun.xyz, vertex.normal, uv / scene.tile_size, block.tint.rgb);
}

// 1 where the sun reaches, and 0 in shadow.
fn sunshine(from_sun: vec3<f32>) -> f32 {
    let uv = from_sun.xy * vec2(0.5, -0.5) + 0.5;
    return textureSampleCompareLevel(shadow_map, compare, uv, from_sun.z);
}

@fragment
fn fs_main(fragment: Fragment) -> @location(0) vec4<f32> {
    let surface = textureSample(tiles, repeat, fragment.uv).rgb * fragment.tint;
    let sun = max(dot(fragment.normal, scene.to_sun), 0.0) * sunshine(fragment.from_sun);
    return vec4(surface * (SKYLIGHT + sun * SUNLIGHT), 1.0);
}
