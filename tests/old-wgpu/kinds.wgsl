@group(0) @binding(0) var<uniform> gain: f32;
@group(0) @binding(1) var<storage> weights: binding_array<f32, 2>;
@group(0) @binding(2) var output: texture_storage_2d<rgba8unorm, write>;
@group(0) @binding(3) var layers: binding_array<texture_depth_2d, 2>;
@group(0) @binding(4) var compare: sampler_comparison;
@group(1) @binding(0) var ids: texture_storage_2d<r64uint, read>;

@compute @workgroup_size(1)
fn main() {
    textureStore(output, vec2(0, 0), vec4(gain));
}
