//! `core::arch`'s 128-bit vectors. `__m128i` has no component type of its own, and counts as four
//! `i32`s.

use core::arch::x86_64::{__m128, __m128d, __m128i};

use bytemuck::cast;

// The standard library documents each as its components in order, with no padding, and any bits are
// valid. `cast` compiles only because both sides are `Pod`.
crate::codec::unsafe_field_types! {
    both_ways():
    impl for __m128: [f32; 4], |v| cast(*v), cast::<_, Self>;
    impl for __m128d: [f64; 2], |v| cast(*v), cast::<_, Self>;
    impl for __m128i: [i32; 4], |v| cast(*v), cast::<_, Self>;
}
