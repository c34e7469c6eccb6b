//! Users store these bytes, so they never change. Add cases; do not edit them.
//!
//! They were packed by Python's `struct` module, at offsets worked out from each rule's definition.

use vertex_layout::{BufferObject, VertexObject, f16, from_bytes};

use crate::support::bytes_of;

fn hex(text: &str) -> Vec<u8> {
    text.split_whitespace()
        .flat_map(|word| u32::from_str_radix(word, 16).unwrap().to_be_bytes())
        .collect()
}

macro_rules! pinned {
    ($($rule:ident: mesh $mesh:literal, scene $scene:literal;)+) => {$(
        #[test]
        fn $rule() {
            #[derive(VertexObject, Debug, PartialEq)]
            #[layout($rule)]
            struct Mesh([f32; 3], bool, [f32; 2], #[layout(format = Snorm8x4)] [f32; 3], [f16; 3], u16);
            #[derive(BufferObject, Debug, PartialEq)]
            #[layout($rule)]
            struct Part(u32, [u32; 3]);
            #[derive(BufferObject, Debug, PartialEq)]
            #[layout($rule)]
            struct Scene(i64, [[f32; 2]; 2], #[layout(array)] [u32; 2], [Part; 2]);

            let halves = [1.0, 2.0, -2.0].map(f16::from_f32);
            let mesh = Mesh([1.0, 2.0, 3.0], true, [0.5, -0.5], [1.0, -1.0, 0.0], halves, 0x1234);
            let scene = Scene(-2, [[1.0, 2.0], [3.0, 4.0]], [5, 6], [Part(7, [8, 9, 10]), Part(11, [12, 13, 14])]);
            assert_eq!((bytes_of(&mesh), bytes_of(&scene)), (hex($mesh), hex($scene)));
            assert_eq!((from_bytes(&hex($mesh)), from_bytes(&hex($scene))), (Ok(vec![mesh]), Ok(vec![scene])));
        }
    )+};
}

pinned! {
    std140:
        mesh "0000803f 00000040 00004040 01000000 0000003f 000000bf 7f810000 00000000 \
              003c0040 00c03412 00000000 00000000",
        scene "feffffff ffffffff 00000000 00000000 0000803f 00000040 00000000 00000000 \
              00004040 00008040 00000000 00000000 05000000 00000000 00000000 00000000 \
              06000000 00000000 00000000 00000000 07000000 00000000 00000000 00000000 \
              08000000 09000000 0a000000 00000000 0b000000 00000000 00000000 00000000 \
              0c000000 0d000000 0e000000 00000000";
    std430:
        mesh "0000803f 00000040 00004040 01000000 0000003f 000000bf 7f810000 00000000 \
              003c0040 00c03412 00000000 00000000",
        scene "feffffff ffffffff 0000803f 00000040 00004040 00008040 05000000 06000000 \
              07000000 00000000 00000000 00000000 08000000 09000000 0a000000 00000000 \
              0b000000 00000000 00000000 00000000 0c000000 0d000000 0e000000 00000000";
    wgsl:
        mesh "0000803f 00000040 00004040 01000000 0000003f 000000bf 7f810000 00000000 \
              003c0040 00c03412 00000000 00000000",
        scene "feffffff ffffffff 0000803f 00000040 00004040 00008040 05000000 06000000 \
              07000000 00000000 00000000 00000000 08000000 09000000 0a000000 00000000 \
              0b000000 00000000 00000000 00000000 0c000000 0d000000 0e000000 00000000";
    metal:
        mesh "0000803f 00000040 00004040 00000000 01000000 00000000 0000003f 000000bf \
              7f810000 00000000 003c0040 00c00000 34120000 00000000 00000000 00000000",
        scene "feffffff ffffffff 0000803f 00000040 00004040 00008040 05000000 06000000 \
              07000000 00000000 00000000 00000000 08000000 09000000 0a000000 00000000 \
              0b000000 00000000 00000000 00000000 0c000000 0d000000 0e000000 00000000";
    packed:
        mesh "0000803f 00000040 00004040 01000000 0000003f 000000bf 7f810000 003c0040 \
              00c00000 34120000",
        scene "feffffff ffffffff 0000803f 00000040 00004040 00008040 05000000 06000000 \
              07000000 08000000 09000000 0a000000 0b000000 0c000000 0d000000 0e000000";
}
