//! Uniforms, dynamic offsets, and a header before a runtime-sized array.

use vertex_layout::{BufferObject, DynamicOffsets, Error, FieldType, HeaderAndArray};

use crate::support::{placement, words};

#[derive(BufferObject, Clone, Debug, PartialEq)]
struct Triple(u32, u32, u32);

#[test]
fn size_makes_room_after_a_struct_in_a_uniform() {
    #[derive(BufferObject)]
    struct Tight(Triple, u32);
    #[derive(BufferObject)]
    #[layout(uniform)]
    struct Roomy(#[layout(size = 16)] Triple, u32);

    assert_eq!(
        (
            Tight::INFO.is_valid_uniform(),
            Roomy::INFO.is_valid_uniform()
        ),
        (false, true)
    );
    assert_eq!(placement::<Roomy>(), (vec![0, 16], 20));
}

#[test]
fn dynamic_offsets_space_values_apart() {
    let offsets = DynamicOffsets::new(16).unwrap();
    let values = [Triple(1, 2, 3), Triple(4, 5, 6)];
    let mut dirty = [0xff; 32];
    assert_eq!(
        (
            offsets.write_bytes(&values, &mut dirty),
            offsets.offset::<Triple>(1)
        ),
        (Ok(32), Ok(16))
    );
    assert_eq!(words::<u32>(&dirty), [1, 2, 3, 0, 4, 5, 6, 0]);
    assert_eq!(offsets.to_bytes(&values).unwrap(), dirty);
    assert_eq!(offsets.from_bytes(&dirty), Ok(values.to_vec()));
}

#[test]
fn values_of_several_types_share_one_buffer() {
    #[derive(BufferObject)]
    struct Five([u32; 5]);

    let offsets = DynamicOffsets::new(16).unwrap();
    let mut bytes = vec![9];
    assert_eq!(
        [
            offsets.push(&mut bytes, &Five([5; 5])),
            offsets.push(&mut bytes, &Triple(1, 2, 3))
        ],
        [Ok(16), Ok(48)]
    );
    assert_eq!(
        words::<u32>(&bytes),
        [9, 0, 0, 0, 5, 5, 5, 5, 5, 0, 0, 0, 1, 2, 3, 0]
    );
}

#[test]
fn dynamic_offsets_refuse_a_bad_alignment_and_an_offset_past_u32() {
    assert!(matches!(
        DynamicOffsets::new(0),
        Err(Error::InvalidAlignment { alignment: 0, .. })
    ));
    assert!(matches!(
        DynamicOffsets::new(48),
        Err(Error::InvalidAlignment { alignment: 48, .. })
    ));
    assert!(matches!(
        DynamicOffsets::new(256).unwrap().offset::<Triple>(1 << 24),
        Err(Error::Overflow { .. })
    ));
}

#[test]
fn the_array_starts_at_its_own_alignment() {
    type Block = HeaderAndArray<Triple, [u32; 3]>;

    let header = Triple(1, 2, 3);
    let items = vec![[4, 5, 6], [7, 8, 9]];
    let mut dirty = [0xff; 48];
    assert_eq!(Block::write_bytes(&header, &items, &mut dirty), Ok(48));
    assert_eq!(words::<u32>(&dirty), [1, 2, 3, 0, 4, 5, 6, 0, 7, 8, 9, 0]);
    assert_eq!(Block::from_bytes(&dirty), Ok((header, items)));
    assert_eq!(
        (Block::ARRAY_OFFSET, Block::STRIDE, Block::MIN_BINDING_SIZE),
        (16, 16, 32)
    );
}

#[test]
fn the_array_follows_the_headers_rule() {
    #[derive(BufferObject)]
    #[layout(std140)]
    struct Count(u32);

    let bytes = HeaderAndArray::to_bytes(&Count(2), &[7_u32, 8]).unwrap();
    assert_eq!(words::<u32>(&bytes), [2, 0, 0, 0, 7, 0, 0, 0, 8, 0, 0, 0]);
}

#[test]
fn the_array_may_be_empty_and_may_start_inside_the_headers_padding() {
    #[derive(BufferObject, Debug, PartialEq)]
    struct Origin([u32; 3]);

    let bytes = HeaderAndArray::<Origin, u32>::to_bytes(&Origin([1, 2, 3]), &[]).unwrap();
    assert_eq!(words::<u32>(&bytes), [1, 2, 3]);
    assert_eq!(
        HeaderAndArray::<Origin, u32>::from_bytes(&bytes),
        Ok((Origin([1, 2, 3]), vec![]))
    );
}

#[test]
fn a_bad_block_is_an_error_that_says_where() {
    #[derive(FieldType, Debug)]
    #[repr(u32)]
    enum Zero {
        Zero,
    }
    #[derive(BufferObject, Debug)]
    struct Header(u32, Zero);
    type Block = HeaderAndArray<Header, Zero>;

    let refusal = |bytes: &[u8]| Block::from_bytes(bytes).unwrap_err().to_string();
    assert_eq!(
        refusal(&[0; 7]),
        "the header takes 8 bytes, but the input has only 7"
    );
    assert!(refusal(&[0; 13]).ends_with("the one at offset 12 has 1 of its 4 bytes"));
    assert!(
        refusal(bytemuck::bytes_of(&[0, 5])).starts_with("`1` of the header, at offset 4, holds 5")
    );
    assert!(
        refusal(bytemuck::bytes_of(&[0, 0, 0, 6])).starts_with("element 1, at offset 12, holds 6")
    );

    let mut short = [0xff; 11];
    let result = Block::write_bytes(&Header(1, Zero::Zero), &[Zero::Zero], &mut short);
    assert!(matches!(result, Err(Error::OutputTooShort { needed: 12, .. })) && short == [0xff; 11]);
    assert!(matches!(
        Block::byte_len(usize::MAX / 4),
        Err(Error::Overflow { .. })
    ));
}
