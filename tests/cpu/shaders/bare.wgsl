@group(1) @binding(2) var<uniform> gamma: f32;
@group(1) @binding(3) var<uniform> view: mat4x4f;

@vertex
fn main(@location(0) position: vec3f, @location(1) turn_0: vec2f, @location(2) turn_1: vec2f) -> @builtin(position) vec4f {
    return view * vec4f(mat2x2f(turn_0, turn_1) * position.xy, position.z, gamma);
}
