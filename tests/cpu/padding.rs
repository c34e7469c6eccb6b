//! Hand-written padding.

use vertex_layout::{BufferObject, HeaderAndArray, VertexObject};

use crate::support::{fetches, is_borrowed, placement, read_back, words_of};

#[test]
fn padding_takes_bytes_but_no_location() {
    #[derive(VertexObject)]
    #[layout(packed)]
    #[repr(C)]
    struct Vertex([f32; 3], #[layout(padding)] u32, f32);

    assert_eq!(placement::<Vertex>(), (vec![0, 16], 20));
    assert_eq!(
        fetches(&Vertex::LAYOUT)[1],
        (1, 16, wgpu::VertexFormat::Float32)
    );
    assert!(is_borrowed(&Vertex([0.0; 3], 0, 0.0)));
    assert_eq!((Vertex::FIELDS[0].padding, Vertex::INFO.padding()), (4, 4));
}

#[test]
fn padding_has_no_alignment_under_any_rule() {
    macro_rules! under {
        ($($rule:ident)+) => {$({
            #[derive(BufferObject)]
            #[layout($rule)]
            #[repr(C)]
            struct Floats(f32, #[layout(padding)] [f32; 3]);
            #[derive(BufferObject)]
            #[layout($rule)]
            #[repr(C)]
            struct Bytes(f32, #[layout(padding)] [u8; 12]);
            assert_eq!([placement::<Floats>(), placement::<Bytes>()], [(vec![0], 16), (vec![0], 16)]);
            assert!(is_borrowed(&Floats(0.0, [0.0; 3])) && is_borrowed(&Bytes(0.0, [0; 12])));
        })+};
    }
    under!(uniform std140 std430 wgsl metal packed scalar host);
}

#[test]
fn padding_keeps_its_bytes_whether_the_struct_is_borrowed_or_not() {
    #[derive(BufferObject, Debug, PartialEq)]
    struct Block(
        #[layout(padding)] u32,
        u32,
        #[layout(padding)] [u32; 1],
        [u32; 3],
        #[layout(padding)] [u32; 17],
    );

    let block = Block(1, 2, [3], [4; 3], [5; 17]);
    assert_eq!(words_of::<u32>(&block)[..8], [1, 2, 3, 0, 4, 4, 4, 5]);
    assert_eq!(
        (placement::<Block>(), block.to_padded()._1),
        ((vec![4, 16], 96), 2)
    );
    assert_eq!(read_back(&block), block);
}

#[test]
fn an_array_starts_after_the_padding_of_its_header() {
    #[derive(BufferObject)]
    struct Count(u32, #[layout(padding)] [u32; 3]);

    assert_eq!(HeaderAndArray::<Count, u32>::ARRAY_OFFSET, 16);
}

#[test]
fn an_array_of_padded_structs_is_borrowed() {
    #[derive(BufferObject, Clone, Copy, Default)]
    #[repr(C)]
    struct Light([f32; 3], #[layout(padding)] u32);
    #[derive(BufferObject, Default)]
    #[repr(C)]
    struct Lights([[Light; 2]; 3]);

    assert!(is_borrowed(&Lights::default()));
}
