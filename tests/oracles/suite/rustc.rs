//! A `#[repr(C)]` struct as rustc lays it out, by `offset_of!` and `size_of`.

use vertex_layout::f16;

use crate::case::{Layout, Scalar};

pub(crate) trait Located {
    const MEMBERS: &[usize] = &[];

    fn scalars(start: usize, out: &mut Vec<Scalar>);
}

pub(crate) fn layout<T: Located>() -> Layout {
    let mut scalars = Vec::new();
    T::scalars(0, &mut scalars);
    Layout {
        size: size_of::<T>(),
        align: align_of::<T>(),
        members: T::MEMBERS.into(),
        scalars,
    }
}

/// The function only names the field's type.
pub(crate) fn locate<S, T: Located>(_: fn(&S) -> &T, start: usize, out: &mut Vec<Scalar>) {
    T::scalars(start, out);
}

macro_rules! scalars {
    ($($is_float:literal: $($scalar:ident)+;)+) => {$($(
        impl Located for $scalar {
            fn scalars(offset: usize, out: &mut Vec<Scalar>) {
                out.push(Scalar { offset, size: size_of::<Self>(), is_float: $is_float });
            }
        }
    )+)+};
}

scalars! {
    false: bool i8 u8 i16 u16 i32 u32 i64 u64;
    true: f16 f32 f64;
}

impl<T: Located, const N: usize> Located for [T; N] {
    fn scalars(start: usize, out: &mut Vec<Scalar>) {
        (0..N).for_each(|index| T::scalars(start + index * size_of::<T>(), out));
    }
}
