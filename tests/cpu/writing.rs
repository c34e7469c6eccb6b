//! `to_bytes` and `write_bytes`.

use vertex_layout::{BufferObject, Error, byte_len, to_bytes, write_bytes};

#[derive(BufferObject)]
#[layout(std140)]
struct Small(u32, [u32; 2]);

#[test]
fn a_dirty_unaligned_buffer_gets_zero_padding_and_keeps_its_tail() {
    let mut buffer = [0xff; 35];
    assert_eq!(
        write_bytes(&[Small(1, [2, 3]), Small(4, [5, 6])], &mut buffer[1..]),
        Ok(32)
    );
    assert_eq!(
        &buffer[1..33],
        bytemuck::bytes_of(&[1_u32, 0, 2, 3, 4, 0, 5, 6])
    );
    assert_eq!([buffer[0], buffer[33], buffer[34]], [0xff; 3]);
}

#[test]
fn a_large_element_gets_zero_padding_too() {
    #[derive(BufferObject)]
    #[layout(std140)]
    struct Large([u32; 20]);

    let mut buffer = [0xff; 640];
    write_bytes(&[Large([7; 20]), Large([7; 20])], &mut buffer).unwrap();
    assert_eq!(buffer, bytemuck::bytes_of(&[[7_u32, 0, 0, 0]; 40]));
}

/// At this size an aligned output is written with streaming stores.
#[test]
fn an_output_larger_than_the_caches_gets_the_same_bytes() {
    #[derive(BufferObject)]
    struct Sparse(u32, #[layout(align = 128)] [u32; 3]);

    let values: Vec<Sparse> = (0..1 << 17).map(|n| Sparse(n, [1, 2, !n])).collect();
    let expected = to_bytes(&values);
    let mut buffer = vec![0xff; expected.len() + 32];
    let aligned = buffer.as_ptr().align_offset(16);
    for start in [aligned, aligned + 4] {
        write_bytes(&values, &mut buffer[start..]).unwrap();
        assert!(buffer[start..][..expected.len()] == *expected);
    }
}

#[test]
fn a_short_output_is_an_error_with_both_sizes_and_is_left_untouched() {
    let mut buffer = [0xff; 31];
    let error = write_bytes(&[Small(1, [2, 3]), Small(4, [5, 6])], &mut buffer).unwrap_err();
    assert!(matches!(
        error,
        Error::OutputTooShort {
            needed: 32,
            available: 31,
            ..
        }
    ));
    assert_eq!(
        error.to_string(),
        "the values take 32 bytes, but the output has only 31"
    );
    assert_eq!(buffer, [0xff; 31]);
}

#[test]
fn no_values_are_no_bytes() {
    assert_eq!(
        (
            to_bytes::<Small>(&[]).len(),
            write_bytes::<Small>(&[], &mut [])
        ),
        (0, Ok(0))
    );
}

#[test]
fn a_size_that_overflows_is_an_error() {
    #[derive(BufferObject)]
    struct Vast(#[layout(size = usize::MAX / 16 + 1)] u32);

    assert!(matches!(
        byte_len::<Small>(usize::MAX / 8),
        Err(Error::Overflow { stride: 16, .. })
    ));
    assert!(matches!(
        write_bytes(&[0; 8].map(Vast), &mut []),
        Err(Error::Overflow { count: 8, .. })
    ));
}
