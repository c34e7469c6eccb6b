//! The structs that only move bytes. The debug benchmark compiles this file too, so it stands
//! alone.

use encase::ShaderType;
use glam_033::{IVec2, Mat2, Mat3, Mat4, UVec4, Vec2, Vec3, Vec4};
use vertex_layout::BufferObject;

macro_rules! shapes {
    ($($(#[$extra:meta])* $name:ident { $($field:ident: $ty:ty),+ })+) => {$(
        #[derive(BufferObject, ShaderType, PartialEq)]
        $(#[$extra])*
        pub(crate) struct $name { $(pub(crate) $field: $ty),+ }
    )+};
}

shapes! {
    #[derive(crevice::std140::AsStd140)]
    Vertex { position: Vec3, color: Vec4, uv: Vec2 }
    #[derive(crevice::std140::AsStd140)]
    Instance { model: Mat4, normal: Mat3, tint: Vec3, id: u32 }
    #[derive(crevice::std140::AsStd140)]
    Skinned { position: Vec3, normal: Vec3, tangent: Vec3, joints: UVec4, frame: Mat3 }
    Point { position: Vec3 }
    Light { position: Vec3, range: f32, direction: Vec3, color: Vec3, cone: Vec2, kind: u32 }
    Scene { view: Mat4, projection: Mat4, lights: [Light; 32] }
    Camera { view: Mat4, projection: Mat4, normal: Mat3, eye: Vec3, frustum: [Vec3; 4], near: f32, far: f32 }
    Samples { count: u32, weights: [f32; 31], offsets: [Vec2; 47], center: Vec2, flags: u32 }
    Skeleton { root: Mat4, joints: [Mat3; 18], bounds: [Vec3; 4], count: u32 }
}

/// Another seed gives other structs, so that the code cannot be tuned to these.
const SEED: u64 = 2026;

/// SplitMix64's mixing, as an index into the types below.
const fn draw(shape: u64, field: u64) -> u64 {
    let mut x = (SEED << 16 | shape << 8 | field).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    x = (x ^ x >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    (x ^ x >> 31) % 12
}

pub(crate) struct Drawn<const INDEX: u64>;

pub(crate) trait Is {
    type Type;
}

macro_rules! types {
    ($($index:literal $ty:ty,)+) => { $(impl Is for Drawn<$index> { type Type = $ty; })+ };
}

types! {
    0 f32, 1 u32, 2 Vec2, 3 IVec2, 4 Vec3, 5 Vec3, 6 Vec4, 7 Mat2, 8 Mat3, 9 Mat4, 10 [Vec3; 3], 11 [f32; 5],
}

macro_rules! random {
    ($($name:ident $shape:literal: $($field:ident $index:literal)+;)+) => {
        shapes! { $($name { $($field: <Drawn<{ draw($shape, $index) }> as Is>::Type),+ })+ }
    };
}

random! {
    Random2 0: a 0 b 1;
    Random4 1: a 0 b 1 c 2 d 3;
    Random7 2: a 0 b 1 c 2 d 3 e 4 f 5 g 6;
    Random12 3: a 0 b 1 c 2 d 3 e 4 f 5 g 6 h 7 i 8 j 9 k 10 l 11;
}

/// Calls `$then!` with each shape's name and type.
macro_rules! for_each_shape {
    ($then:ident) => {
        $then! {
            "vertex" Vertex, "instance" Instance, "skinned" Skinned, "point" Point, "scene" Scene,
            "random 2" Random2, "random 4" Random4, "random 7" Random7, "random 12" Random12,
            "camera" Camera, "samples" Samples, "skeleton" Skeleton,
        }
    };
}
pub(crate) use for_each_shape;
