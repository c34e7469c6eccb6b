//! The layout as a table.

use vertex_layout::{BufferObject, VertexObject};

#[test]
fn a_field_of_several_attributes_gets_a_row_for_each() {
    #[derive(VertexObject)]
    #[layout(instance, location = 2)]
    struct Instance {
        #[layout(format = Unorm8x4)]
        tint: [f32; 4],
        basis: [[f32; 3]; 2],
    }
    assert_eq!(
        Instance::INFO.to_string(),
        "\
Instance: std140, size 48, align 16, per instance
field       offset  size  padding  location  format
tint             0     4       12         2  Unorm8x4
basis           16    32        0       3-4  2 attributes
  basis[0]      16                        3  Float32x3
  basis[1]      32                        4  Float32x3
20 of 48 bytes are padding, 8 of them inside fields"
    );
}

#[test]
fn a_block_has_no_locations() {
    #[derive(BufferObject)]
    struct Globals {
        time: f32,
        size: [u32; 2],
    }
    assert_eq!(
        Globals::INFO.to_string(),
        "\
Globals: wgsl, size 16, align 8
field  offset  size  padding
time        0     4        4
size        8     8        0
4 of 16 bytes are padding"
    );
}
