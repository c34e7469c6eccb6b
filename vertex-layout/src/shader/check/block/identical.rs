//! Recognises the usual case, in which the shader declares exactly what Rust does.
//!
//! The full comparison would pass such a pair too, but it takes the compiler several times as long
//! to evaluate.

use crate::message::same_text;
use crate::shader::check::tree::{Parts, Tree};

/// Whether the two have the same scalars, lengths, strides, offsets and member names at every
/// level.
pub(super) const fn are_identical(theirs: &Tree<'_>, ours: &Tree<'_>) -> bool {
    match (theirs.parts(), ours.parts()) {
        (Parts::Vector(read), Parts::Vector(stored)) => {
            read.components == stored.components && same_text(read.scalar, stored.scalar)
        }
        (
            Parts::Sequence {
                element,
                len,
                stride,
            },
            Parts::Sequence {
                element: our_element,
                len: our_len,
                stride: our_stride,
            },
        ) => len == our_len && stride == our_stride && are_identical(&element, &our_element),
        (Parts::Struct, Parts::Struct) => {
            let mut index = 0;
            while let (Some(member), Some(field)) = (theirs.child(index), ours.child(index)) {
                if member.offset != field.offset
                    || !same_text(member.name, field.name)
                    || !are_identical(&member.tree, &field.tree)
                {
                    return false;
                }
                index += 1;
            }
            theirs.count() == ours.count()
        }
        _ => false,
    }
}
