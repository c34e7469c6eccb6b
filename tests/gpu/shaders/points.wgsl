// Draws each vertex of each instance into one texel of a row of four.

@group(0) @binding(2) var<uniform> gain: f32;
@group(0) @binding(0) var<uniform> bias: vec4f;
@group(0) @binding(1) var palette: texture_2d<f32>;
@group(0) @binding(5) var nearest: sampler;

struct Tint { color: vec4f }
@group(1) @binding(0) var<uniform> tints: array<Tint, 2>;

struct Point {
    @builtin(position) position: vec4f,
    @location(0) color: vec4f,
}

@vertex
fn vs_main(@location(0) position: vec2f, @location(1) color: vec3f, @location(2) shift: f32) -> Point {
    let x = (position.x + shift) / 2.0 - 0.75;
    return Point(vec4f(x, position.y, 0.5, 1.0), vec4f(color * gain, 0.0));
}

@fragment
fn fs_main(point: Point) -> @location(0) vec4f {
    return point.color + bias + textureSample(palette, nearest, vec2f(0.5));
}
