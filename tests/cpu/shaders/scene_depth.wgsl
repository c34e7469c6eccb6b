struct Eye { view: mat4x4f }

@group(1) @binding(4) var<uniform> eye: Eye;
@group(1) @binding(5) var<storage> bones: array<mat4x4f>;

@group(2) @binding(0) var<storage, read_write> counts: array<u32>;
@group(2) @binding(0) var<uniform> limit: u32;

@vertex
fn vs_depth(@location(0) position: vec3f) -> @builtin(position) vec4f {
    return eye.view * bones[0] * vec4f(position, 1.0);
}

@compute @workgroup_size(1)
fn count() { counts[0] = u32(eye.view[0].x); }

@compute @workgroup_size(1)
fn cull() { _ = limit; }
