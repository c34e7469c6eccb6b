//! Vectors and matrices under the names that Metal and Swift give them.
//!
//! Each is an alias of a plain array, so it is built and indexed as one. Under `#[layout(metal)]`
//! each takes the size and alignment that Metal's shading language gives the type of that name.
//! `Float4x3` is four columns of three.
//!
//! Swift and C differ for three or four 64-bit components, which they align to 16 bytes and not to
//! 32. [The rules](crate::manual::rules) give the options that match them.
//!
//! ```
//! use vertex_layout::{BufferObject, simd::{Float3, Float3x3}};
//!
//! #[derive(BufferObject)]
//! #[layout(metal)]
//! struct Body { position: Float3, inertia: Float3x3, mass: f32 }
//!
//! assert_eq!(Body::FIELDS[2].offset, 64);
//! ```

use half::f16;

macro_rules! vectors {
    ($($scalar:ident: $two:ident $three:ident $four:ident;)+) => {
        $(vectors!(@each $scalar: $two 2, $three 3, $four 4);)+
    };
    (@each $scalar:ident: $($name:ident $components:literal),+) => {$(
        #[doc = concat!("A vector of ", $components, " `", stringify!($scalar), "` components.")]
        pub type $name = [$scalar; $components];
    )+};
}

macro_rules! matrices {
    ($($column:ident: $two:ident $three:ident $four:ident;)+) => {
        $(matrices!(@each $column: $two 2, $three 3, $four 4);)+
    };
    (@each $column:ident: $($name:ident $columns:literal),+) => {$(
        #[doc = concat!("A matrix of ", $columns, " [`", stringify!($column), "`] columns.")]
        pub type $name = [$column; $columns];
    )+};
}

vectors! {
    bool: Bool2 Bool3 Bool4;
    i8: Char2 Char3 Char4;
    u8: Uchar2 Uchar3 Uchar4;
    i16: Short2 Short3 Short4;
    u16: Ushort2 Ushort3 Ushort4;
    i32: Int2 Int3 Int4;
    u32: Uint2 Uint3 Uint4;
    i64: Long2 Long3 Long4;
    u64: Ulong2 Ulong3 Ulong4;
    f16: Half2 Half3 Half4;
    f32: Float2 Float3 Float4;
    f64: Double2 Double3 Double4;
}

matrices! {
    Half2: Half2x2 Half3x2 Half4x2;
    Half3: Half2x3 Half3x3 Half4x3;
    Half4: Half2x4 Half3x4 Half4x4;
    Float2: Float2x2 Float3x2 Float4x2;
    Float3: Float2x3 Float3x3 Float4x3;
    Float4: Float2x4 Float3x4 Float4x4;
    Double2: Double2x2 Double3x2 Double4x2;
    Double3: Double2x3 Double3x3 Double4x3;
    Double4: Double2x4 Double3x4 Double4x4;
}
