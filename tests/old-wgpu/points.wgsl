// Each point lands in the texel `x + shift` of a row of four.

@group(0) @binding(3) var<uniform> gain: f32;
@group(0) @binding(1) var bias: texture_2d<f32>;

struct Placement {
    @location(2) shift: f32,
    @location(3) swizzle_0: vec4f,
    @location(4) swizzle_1: vec4f,
    @location(5) swizzle_2: vec4f,
    @location(6) swizzle_3: vec4f,
}

struct Point {
    @builtin(position) position: vec4f,
    @location(0) color: vec4f,
}

@vertex
fn place(@location(0) x: f32, @location(1) color: vec4f, placement: Placement) -> Point {
    let swizzle = mat4x4(placement.swizzle_0, placement.swizzle_1, placement.swizzle_2, placement.swizzle_3);
    return Point(vec4f((x + placement.shift) / 2.0 - 0.75, 0.0, 0.5, 1.0), gain * swizzle * color);
}

@fragment
fn paint(point: Point) -> @location(0) vec4f {
    return point.color + textureLoad(bias, vec2(0, 0), 0);
}
