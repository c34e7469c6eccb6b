const LIGHTS = 2 * 2;
const WIDTH: u32 = 8;
const ALL_BITS = 0xffffffff;
const BELOW_ZERO = -3;
const LOWEST: i32 = -2147483648;
const SHADOWS = 1u << 3;
const SAME = SHADOWS;
const NONE = u32();
const THIRD = 1.0 / 3.0;
const WHOLE = 2.0;
const PI: f32 = 3.14159265;
const IS_WIDE = WIDTH > 4;
const CORNER = vec2(5, 6);
const HEIGHT = CORNER.y;

struct Light { position: vec3f, range: f32 }
struct Gain { factor: f32 }
struct Totals { count: u32, lights: array<Light> }

@group(0) @binding(3) var<uniform> gain: Gain;
@group(1) @binding(LIGHTS + 1) var<uniform> lights: array<Light, LIGHTS>;
@group(2) @binding(0) var<storage> seen: array<Light>;
@binding(7) @group(2) var<storage, read_write> totals: Totals;
@group(2) @binding(8) var<storage, read> eye: vec3f;

@compute @workgroup_size(WIDTH, WIDTH / 2)
fn main(@builtin(local_invocation_index) index: u32) {
    totals.count = index;
}

@workgroup_size(2, 3, LIGHTS) @compute
fn cube() {}
