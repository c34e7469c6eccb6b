struct Camera { view: mat4x4f, eye: vec3f, exposure: f32 }

@group(0) @binding(0) var<uniform> camera: Camera;

fn project(at: vec4f) -> vec4f { return camera.view * at; }

@compute @workgroup_size(1)
fn not_composed() { _ = camera; }
