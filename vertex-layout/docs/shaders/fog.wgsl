// The shader that the examples in the API reference are checked against.

struct Fog {
    color: vec3f,
    near: f32,
    far: f32,
}

@group(0) @binding(0) var<uniform> fog: Fog;

@vertex
fn vs_main(@location(0) position: vec3f, @location(1) uv: vec2f) -> @builtin(position) vec4f {
    return vec4f(position, 1.0);
}
