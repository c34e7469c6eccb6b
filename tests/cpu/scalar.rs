//! The rule `scalar`. The numbers are glslang's, and `tests/oracles` asks it for many more.

use vertex_layout::shader::Language;
use vertex_layout::{BufferObject, f16};

use crate::support::{placement, read_back, words_of};

#[derive(BufferObject, Debug, PartialEq)]
#[layout(scalar)]
struct Uneven(u64, u32);

#[test]
fn everything_has_the_alignment_of_its_scalar() {
    #[derive(BufferObject)]
    #[layout(scalar)]
    struct Wide(u32, u64);
    #[derive(BufferObject)]
    #[layout(scalar)]
    struct Halves(f16, [f16; 3], f16);

    assert_eq!(
        [placement::<Wide>(), placement::<Halves>()],
        [(vec![0, 8], 16), (vec![0, 2, 8], 10)]
    );
}

#[test]
fn a_field_may_lie_in_the_padding_of_the_struct_before_it() {
    #[derive(BufferObject, Debug, PartialEq)]
    #[layout(scalar)]
    struct Outer(Uneven, u32, [Uneven; 2], u32);

    let outer = Outer(Uneven(1, 2), 3, [Uneven(4, 5), Uneven(6, 7)], 8);
    assert_eq!(placement::<Outer>(), (vec![0, 12, 16, 44], 48));
    assert_eq!(
        words_of::<u32>(&outer),
        [1, 0, 2, 3, 4, 0, 5, 0, 6, 0, 7, 8]
    );
    assert_eq!(read_back(&outer), outer);
    assert!(
        Language::Wgsl
            .try_struct::<Outer>()
            .unwrap_err()
            .to_string()
            .contains("size = 16")
    );
}
