//! Finds a Rust matrix that a shader would read as its transpose. Only SPIR-V has row-major
//! matrices.

use super::pair::{NamedType, Pair};
use crate::layout::{GpuType, TypeKind};
use crate::message::{check, message};
use crate::shader::check::error::CheckErrorKind::Type;
use crate::shader::check::error::Mismatch;
use crate::shader::check::tree::{SequenceShape, Shape, Tree};

/// Looks at each Rust matrix. If the bytes do not agree, this only improves the message, so it
/// stops after the first element of each array.
pub(super) const fn check<'a>(pair: &Pair<'a>, bytes_agree: bool) -> Result<(), Mismatch<'a>> {
    walk(pair, pair.rust.tree, 0, bytes_agree)
}

const fn walk<'a>(
    pair: &Pair<'a>,
    rust: Tree<'a>,
    start: usize,
    bytes_agree: bool,
) -> Result<(), Mismatch<'a>> {
    let mut index = 0;
    match (rust, rust.shape()) {
        (
            Tree::Rust(GpuType {
                kind:
                    TypeKind::Matrix {
                        columns,
                        is_transposed,
                        ..
                    },
                ..
            }),
            _,
        ) => {
            if rust.is_matrix() && !is_transposed {
                check!(compare(pair, columns, start));
            }
        }
        (
            _,
            Shape::Sequence(SequenceShape {
                element,
                len,
                stride,
            }),
        ) if !matches!(element.shape(), Shape::Vector(_)) => {
            let has_more = bytes_agree
                && len > 1
                && !repeats(pair.shader.tree, start, stride, (len - 1) * stride);
            while index < if has_more { len } else { 1 } {
                check!(walk(pair, element, start + index * stride, bytes_agree));
                index += 1;
            }
        }
        _ => {
            while let Some(field) = rust.child(index) {
                check!(walk(pair, field.tree, start + field.offset, bytes_agree));
                index += 1;
            }
        }
    }
    Ok(())
}

/// Whether the shader has the same thing every `stride` bytes from `start`, until past
/// `start + last`.
const fn repeats(shader: Tree<'_>, start: usize, stride: usize, last: usize) -> bool {
    let spot = shader.locate(start);
    let mut arrays = spot.repetitions();
    while let [array, inner @ ..] = arrays {
        if stride.is_multiple_of(array.stride) && array.end > start + last {
            return true;
        }
        arrays = inner;
    }
    false
}

/// Compares a Rust matrix of `columns` columns with any row-major matrix at the same offset.
const fn compare<'a>(pair: &Pair<'a>, columns: usize, offset: usize) -> Result<(), Mismatch<'a>> {
    let Some(shader) = matrix_at(pair.shader, offset) else {
        return Ok(());
    };
    let Shape::Sequence(SequenceShape {
        element, len: rows, ..
    }) = shader.tree.shape()
    else {
        return Ok(());
    };
    let (Shape::Vector(row), Some(rust)) = (element.shape(), matrix_at(pair.rust, offset)) else {
        return Ok(());
    };
    // Only the shape can show that a matrix has been transposed by hand, and a square shape shows
    // nothing.
    if !is_row_major(shader.tree) || (row.components != columns && row.components != rows) {
        return Ok(());
    }
    let fix = match rust.path.as_str().as_bytes() {
        [.., b']'] => {
            "make each element a struct whose field has `#[layout(with = vertex_layout::with::Rows)]`"
        }
        _ => {
            "write `#[layout(with = vertex_layout::with::Rows)]` on the field to store its transpose"
        }
    };
    let ours_has = message!(
        "holds columns; {}, or make the shader's matrix column-major",
        fix
    );
    Err(Pair {
        shader,
        rust,
        ..*pair
    }
    .differ(Type, message!("is row-major"), ours_has))
}

/// The matrix that starts at `offset`.
const fn matrix_at(mut named: NamedType<'_>, mut offset: usize) -> Option<NamedType<'_>> {
    while !named.tree.is_matrix() {
        if let Shape::Sequence(SequenceShape {
            element,
            stride: stride @ 1..,
            ..
        }) = named.tree.shape()
        {
            named = NamedType {
                tree: element,
                path: message!("{}[{}]", named.path, offset / stride),
                ..named
            };
            offset %= stride;
        } else {
            let Some(child) = named.tree.child_over(offset) else {
                return None;
            };
            (named, offset) = (named.child(&child), offset - child.offset);
        }
    }
    if offset == 0 { Some(named) } else { None }
}

const fn is_row_major(tree: Tree<'_>) -> bool {
    let Tree::Shader(block, node) = tree else {
        return false;
    };
    let mut nodes = block.row_major;
    while let [first, rest @ ..] = nodes {
        if *first == node {
            return true;
        }
        nodes = rest;
    }
    false
}
