//! `to_bytes` borrows exactly when a struct's memory is the GPU's bytes.

use std::borrow::Cow;

use vertex_layout::{BufferObject, FieldType, to_bytes};

#[derive(BufferObject, Default)]
#[repr(C)]
struct Dense([f32; 3], u32);

#[derive(BufferObject, Default)]
#[repr(C)]
struct Gappy(u32, u64);

#[derive(FieldType, Default)]
#[repr(u32)]
enum Kind {
    #[default]
    Only = 7,
}

#[derive(FieldType, Default)]
struct Metres(f32);

/// As large as its `Repr`, but other bytes.
#[derive(Default)]
struct Inverted(u32);

impl FieldType for Inverted {
    type Repr = u32;
    fn to_repr(&self) -> u32 {
        !self.0
    }
    fn from_repr(repr: u32) -> Option<Self> {
        Some(Self(!repr))
    }
}

macro_rules! cases {
    ($($test:ident: $cow:ident, $rule:ident $(#[$repr:meta])? ($($fields:tt)+);)+) => {$(
        #[test]
        fn $test() {
            #[derive(BufferObject, Default)]
            #[layout($rule)]
            #[repr(C)]
            $(#[$repr])?
            struct Case($($fields)+);

            let values = [Case::default(), Case::default()];
            let bytes = to_bytes(&values);
            assert!(matches!(bytes, Cow::$cow(_)));
            assert_eq!(*bytes, *bytemuck::bytes_of(&values.each_ref().map(Case::to_padded)));
        }
    )+};
}

cases! {
    plain_arrays_are_borrowed: Borrowed, packed ([f32; 3], [f32; 2], [[f32; 3]; 3]);
    dense_nested_structs_are_borrowed: Borrowed, wgsl (Dense, [Dense; 2]);
    dense_maths_types_are_borrowed: Borrowed, std140 (glam::Mat4, glam::Vec3, f32);
    enums_and_newtypes_are_borrowed: Borrowed, wgsl (Kind, Metres);
    transparent_wrappers_are_borrowed: Borrowed, wgsl (std::num::Wrapping<u32>, Option<std::num::NonZeroU32>);
    labelled_integers_are_borrowed: Borrowed, packed (#[layout(format = Unorm8x4)] [u8; 4]);
    one_byte_bools_are_borrowed: Borrowed, metal ([bool; 4], f32);
    a_skipped_field_of_no_size_is_no_obstacle: Borrowed, wgsl (f32, #[layout(skip)] ());

    padding_on_the_gpu_only_is_copied: Owned, wgsl ([f32; 3], [f32; 4]);
    the_same_padding_on_both_sides_is_copied: Owned, wgsl (u32, u64);
    the_same_trailing_padding_is_copied: Owned, wgsl #[repr(align(16))] ([f32; 3]);
    padding_in_a_nested_struct_is_copied: Owned, wgsl ([Gappy; 2]);
    a_hidden_fourth_lane_is_copied: Owned, metal (glam::Vec3A);
    hidden_lanes_in_a_matrix_are_copied: Owned, wgsl (glam::Mat3A);
    a_skipped_field_where_the_gpu_has_padding_is_copied: Owned, wgsl ([f32; 3], #[layout(skip)] u32);
    a_four_byte_bool_is_copied: Owned, wgsl (bool, #[layout(skip)] [u8; 3], f32);
    a_conversion_of_the_same_size_is_copied: Owned, packed (#[layout(format = Unorm16x2)] [vertex_layout::f16; 2]);
    sizes_that_cancel_out_are_copied: Owned, packed (#[layout(format = Float64)] f32, #[layout(format = Float32)] f64);
    a_value_that_can_change_under_the_borrow_is_copied: Owned, wgsl (std::cell::Cell<u32>);
    a_users_own_conversion_is_copied: Owned, wgsl (Inverted);
}

#[test]
fn fields_that_rustc_reorders_keep_their_order_on_the_gpu() {
    #[derive(BufferObject)]
    #[layout(metal)]
    struct Reordered(u8, u8, u16, u32);

    assert_eq!(
        *to_bytes(&[Reordered(1, 2, 3, 4)]),
        [1, 2, 3, 0, 4, 0, 0, 0]
    );
}

#[test]
fn bare_values_are_borrowed_only_at_their_own_stride() {
    let points = [glam::Vec3::ONE; 2];
    assert!(
        matches!(vertex_layout::TightArray::to_bytes(&points), Ok(Cow::Borrowed(bytes)) if bytes.len() == 24)
    );
    assert!(
        matches!(vertex_layout::StorageArray::to_bytes(&points), Ok(Cow::Owned(bytes)) if bytes.len() == 32)
    );
}
