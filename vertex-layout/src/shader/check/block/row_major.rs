//! Finds a Rust matrix that a shader would read as its transpose. Only SPIR-V and Slang's WGSL have
//! row-major matrices.

use super::pair::{NamedType, Pair};
use crate::layout::{Buffers, GpuType, StructInfo, TypeKind};
use crate::message::{check, message};
use crate::shader::check::error::{CheckErrorKind, Mismatch};
use crate::shader::check::tree::{SequenceShape, Tree};

/// Compares each Rust matrix with what the shader has at its offset. If the bytes do not agree,
/// this only improves the message, so it stops after the first element of each array.
pub(super) const fn check<'a>(pair: &Pair<'a>, bytes_agree: bool) -> Result<(), Mismatch<'a>> {
    walk(pair, pair.rust.tree, 0, bytes_agree)
}

/// Whether a struct has a matrix that holds columns. If the order of the shader's matrices is not
/// known, such a struct gets a warning.
#[must_use]
pub const fn has_columns(info: &'static StructInfo) -> bool {
    contains_columns(Tree::Rust(info.as_type()))
}

/// Whether the first column of a matrix feeds this location.
#[must_use]
pub const fn has_column_at(buffers: Buffers, location: u32) -> bool {
    let Some(cursor) = buffers.at_location(location) else {
        return false;
    };
    let mut tree = Tree::Rust(cursor.owner().as_type());
    let mut offset = cursor.attribute().offset;
    while !tree.is_matrix() {
        if let Some(array) = tree.as_sequence() {
            tree = array.element;
            offset %= array.stride;
        } else if let Some(field) = tree.child_over(offset) {
            tree = field.tree;
            offset -= field.offset;
        } else {
            return false;
        }
    }
    offset == 0 && column_count(tree).is_some()
}

const fn contains_columns(rust: Tree<'_>) -> bool {
    if column_count(rust).is_some() {
        return true;
    }
    if let Some(array) = rust.as_sequence() {
        return contains_columns(array.element);
    }
    let mut index = 0;
    while let Some(field) = rust.child(index) {
        if contains_columns(field.tree) {
            return true;
        }
        index += 1;
    }
    false
}

/// The number of columns, if this is a Rust matrix that has neither `Rows` nor `array`.
const fn column_count(rust: Tree<'_>) -> Option<usize> {
    let Tree::Rust(GpuType { kind, .. }) = rust else {
        return None;
    };
    match kind {
        TypeKind::Matrix {
            columns,
            is_transposed: false,
            ..
        } if rust.is_matrix() => Some(columns),
        _ => None,
    }
}

/// Visits the matrices in `rust`, which is at the offset `start`.
const fn walk<'a>(
    pair: &Pair<'a>,
    rust: Tree<'a>,
    start: usize,
    bytes_agree: bool,
) -> Result<(), Mismatch<'a>> {
    if let Some(columns) = column_count(rust) {
        return compare(pair, columns, start);
    }
    let mut index = 0;
    if let Some(array) = rust.as_sequence() {
        let count = elements_to_visit(pair.shader.tree, array, start, bytes_agree);
        while index < count {
            check!(walk(
                pair,
                array.element,
                start + index * array.stride,
                bytes_agree
            ));
            index += 1;
        }
    } else {
        while let Some(field) = rust.child(index) {
            check!(walk(pair, field.tree, start + field.offset, bytes_agree));
            index += 1;
        }
    }
    Ok(())
}

/// The first element of a Rust array stands for all if the shader repeats along with it.
const fn elements_to_visit(
    shader: Tree<'_>,
    array: SequenceShape<'_>,
    start: usize,
    bytes_agree: bool,
) -> usize {
    if array.element.as_vector().is_some() {
        return 0;
    }
    if !bytes_agree || array.len <= 1 {
        return 1;
    }
    let last_offset = start + (array.len - 1) * array.stride;
    let at_start = shader.locate(start);
    let mut repetitions = at_start.repetitions();
    while let [repetition, inner @ ..] = repetitions {
        if array.stride.is_multiple_of(repetition.stride) && repetition.end > last_offset {
            return 1;
        }
        repetitions = inner;
    }
    array.len
}

/// Compares a Rust matrix of `columns` columns with any row-major matrix at the same offset.
const fn compare<'a>(pair: &Pair<'a>, columns: usize, offset: usize) -> Result<(), Mismatch<'a>> {
    let Some(shader) = matrix_at(pair.shader, offset) else {
        return Ok(());
    };
    let Some(rust) = matrix_at(pair.rust, offset) else {
        return Ok(());
    };
    if !is_row_major(shader.tree) || is_transposed_by_hand(shader.tree, columns) {
        return Ok(());
    }
    let is_element = matches!(rust.path.as_str().as_bytes(), [.., b']']);
    let fix = if is_element {
        "make each element a struct whose field has `#[layout(with = vertex_layout::with::Rows)]`"
    } else {
        "write `#[layout(with = vertex_layout::with::Rows)]` on the field to store its transpose"
    };
    let about_rust = message!(
        "holds columns; {}, or make the shader's matrix column-major",
        fix
    );
    let matrices = Pair {
        shader,
        rust,
        ..*pair
    };
    Err(matrices.differ(CheckErrorKind::Type, message!("is row-major"), about_rust))
}

/// Whether the shapes show that Rust's "columns" are the rows of the shader's matrix. A square
/// shape shows nothing.
const fn is_transposed_by_hand(shader: Tree<'_>, rust_columns: usize) -> bool {
    let Some(rows) = shader.as_sequence() else {
        return false;
    };
    let Some(row) = rows.element.as_vector() else {
        return false;
    };
    row.components != rust_columns && row.components != rows.len
}

/// The matrix that starts at `offset`.
const fn matrix_at(mut named: NamedType<'_>, mut offset: usize) -> Option<NamedType<'_>> {
    while !named.tree.is_matrix() {
        match named.tree.as_sequence() {
            Some(array) if array.stride > 0 => {
                named.tree = array.element;
                named.path = message!("{}[{}]", named.path, offset / array.stride);
                offset %= array.stride;
            }
            _ => {
                let child = some!(named.tree.child_over(offset));
                named = named.child(&child);
                offset -= child.offset;
            }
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
