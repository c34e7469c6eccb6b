//! Recognises the usual case, in which the shader declares exactly what Rust does.
//!
//! The full comparison would pass such a pair too, but it takes the compiler several times as long
//! to evaluate.

use crate::message::same_text;
use crate::shader::check::tree::{Shape, Tree};

/// Whether the two have the same scalars, lengths, strides, offsets and member names at every
/// level.
pub(super) const fn are_identical(shader: &Tree<'_>, rust: &Tree<'_>) -> bool {
    match (shader.shape(), rust.shape()) {
        (Shape::Vector(read), Shape::Vector(stored)) => {
            read.components == stored.components && same_text(read.scalar, stored.scalar)
        }
        (Shape::Sequence(read), Shape::Sequence(stored)) => {
            read.len == stored.len
                && read.stride == stored.stride
                && are_identical(&read.element, &stored.element)
        }
        (Shape::Struct, Shape::Struct) => have_identical_children(shader, rust),
        _ => false,
    }
}

const fn have_identical_children(shader: &Tree<'_>, rust: &Tree<'_>) -> bool {
    let mut index = 0;
    while let (Some(member), Some(field)) = (shader.child(index), rust.child(index)) {
        let is_in_place = member.offset == field.offset && same_text(member.name, field.name);
        if !is_in_place || !are_identical(&member.tree, &field.tree) {
            return false;
        }
        index += 1;
    }
    shader.count() == rust.count()
}
