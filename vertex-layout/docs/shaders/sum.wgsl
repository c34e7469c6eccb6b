const MAX_LIGHTS: u32 = 4;

struct Light { position: vec3f, range: f32 }
struct Gain { factor: f32 }

@group(0) @binding(0) var<uniform> lights: array<Light, MAX_LIGHTS>;
@group(0) @binding(1) var<uniform> gain: Gain;

@compute @workgroup_size(64)
fn main() {}
