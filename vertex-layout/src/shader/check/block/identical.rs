//! Recognises the usual case, in which the shader declares exactly what Rust does.
//!
//! The full comparison would pass such a pair too, but it takes the compiler several times as long
//! to evaluate.

use crate::message::same_text;
use crate::shader::check::memo::PassedPairs;
use crate::shader::check::tree::{Shape, Tree};

/// Whether the two have the same scalars, lengths, strides, offsets and member names at every
/// level.
pub(super) const fn are_identical(shader: &Tree<'_>, rust: &Tree<'_>) -> bool {
    compare(shader, rust, &mut PassedPairs::new())
}

const fn compare(shader: &Tree<'_>, rust: &Tree<'_>, passed: &mut PassedPairs) -> bool {
    match (shader.shape(), rust.shape()) {
        (Shape::Vector(read), Shape::Vector(stored)) => {
            read.components == stored.components && same_text(read.scalar, stored.scalar)
        }
        (Shape::Sequence(read), Shape::Sequence(stored)) => {
            read.len == stored.len
                && read.stride == stored.stride
                && compare(&read.element, &stored.element, passed)
        }
        (Shape::Struct, Shape::Struct) => compare_children(shader, rust, passed),
        _ => false,
    }
}

const fn compare_children(shader: &Tree<'_>, rust: &Tree<'_>, passed: &mut PassedPairs) -> bool {
    if passed.contains(shader, rust) {
        return true;
    }
    if shader.count() != rust.count() {
        return false;
    }
    let mut index = 0;
    while let (Some(member), Some(field)) = (shader.child(index), rust.child(index)) {
        let is_in_place = member.offset == field.offset && same_text(member.name, field.name);
        if !is_in_place || !compare(&member.tree, &field.tree, passed) {
            return false;
        }
        index += 1;
    }
    passed.insert(shader, rust);
    true
}
