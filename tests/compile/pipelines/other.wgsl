struct Camera { view: mat4x4f, exposure: f32 }

@group(0) @binding(0) var<uniform> camera: Camera;
@group(1) @binding(3) var linear: sampler;
