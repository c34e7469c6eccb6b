//! The advice that ends an error about a struct. Each function returns a clause that starts with
//! a semicolon, or nothing if its advice would not make the program right.

use super::bytes::Sides;
use crate::layout::{Composition, Rule, Scalar};
use crate::message::{Message, message, same_text};
use crate::shader::check::error::Mismatch;
use crate::shader::check::names::is_named_as_padding;
use crate::shader::check::tree::{Child, Tree, VectorShape, differ_only_in_sign};

/// For a Rust field whose type does not match the shader's.
pub(super) const fn mark_as_padding(field: &str) -> Message {
    if !is_named_as_padding(field) {
        return Message::EMPTY;
    }
    message!("; if it holds no data, mark it `#[layout(padding)]`")
}

/// For a Rust field where the shader declares nothing. `moves_nothing` says that the shader can
/// leave the field out without moving the members after it.
pub(super) const fn undeclared_field(field: &str, rule: &str, moves_nothing: bool) -> Message {
    if is_named_as_padding(field) && same_text(rule, "host") {
        mark_as_padding(field)
    } else if is_named_as_padding(field) {
        message!(
            "{}, or remove it, because a rule that inserts padding needs no padding fields",
            mark_as_padding(field)
        )
    } else if moves_nothing {
        message!(
            "; if this shader does not need it, list \"{}\" in `unread`",
            field
        )
    } else {
        Message::EMPTY
    }
}

/// For a member that reads both data and the padding field `padding`.
pub(super) const fn partly_padding(padding: &str) -> Message {
    message!(
        "; the member extends into the padding field `{}`, so make the member smaller, or if it is \
         meant to read that field, remove the field's `#[layout(padding)]`",
        padding
    )
}

/// For a member whose name suggests a swap.
pub(super) const fn reorder(member: &str) -> Message {
    message!(
        "; use the same order on both sides, or if this is intended, list \"{}\" in `any_names`",
        member
    )
}

/// For a flat array, which has the scalars of a matrix or of an array of vectors, but not their
/// alignment or padding.
pub(super) const fn cast_flat_array(sides: &Sides<'_>) -> Message {
    let (Some(columns), Some(flat)) = (sides.shader.as_sequence(), sides.rust.as_sequence()) else {
        return Message::EMPTY;
    };
    let (Some(column), Some(element)) = (columns.element.as_vector(), flat.element.as_vector())
    else {
        return Message::EMPTY;
    };
    let has_scalars = element.components == 1 && same_text(element.scalar, column.scalar);
    if !has_scalars || columns.len == 0 || !flat.len.is_multiple_of(columns.len) {
        return Message::EMPTY;
    }
    let rows = flat.len / columns.len;
    // The last row of a 4×4 matrix may not go unread.
    let is_four_by_four = columns.len == 4 && sides.shader.is_matrix();
    let has_spare_row = rows * column.width == columns.stride && !is_four_by_four;
    if rows < 2 || (rows != column.components && !has_spare_row) {
        return Message::EMPTY;
    }
    message!(
        "; to store it as {} vectors, add `#[layout(cast = [[{}; {}]; {}])]`",
        columns.len,
        element.scalar,
        rows,
        columns.len
    )
}

/// For a Rust vector, which has the bytes of the shader's array but not its alignment. Under
/// `std140` an array would not have the right bytes.
pub(super) const fn store_as_array(member: &Child<'_>, field: &Child<'_>) -> Message {
    let Tree::Rust(ty) = field.tree else {
        return Message::EMPTY;
    };
    let Composition::Vector(stored) = ty.composition() else {
        return Message::EMPTY;
    };
    let is_plain_vector = stored.components > 1 && stored.format.is_none();
    let has_tight_arrays = matches!(ty.rule, Rule::Wgsl | Rule::Std430 | Rule::Metal);
    let is_earlier_array = member.tree.as_sequence().is_some() && member.offset < field.offset;
    if !(is_plain_vector && has_tight_arrays && is_earlier_array) {
        return Message::EMPTY;
    }
    message!(
        "; `{}` is a vector in Rust, unless it has `#[layout(array)]`",
        field.name
    )
}

/// For a Rust matrix that has as many scalars as the shader's, in another shape.
pub(super) const fn reshape_matrix(sides: &Sides<'_>) -> Message {
    let (Some(read), Some(stored)) = (matrix_shape(&sides.shader), matrix_shape(&sides.rust))
    else {
        return Message::EMPTY;
    };
    let is_transposed = read.columns == stored.rows && read.rows == stored.columns;
    if !is_transposed || read.columns == read.rows {
        return Message::EMPTY;
    }
    message!(
        "; the shader has {} columns and Rust has {}, so write \
         `#[layout(with = vertex_layout::with::Rows)]` to store the transpose, which the shader \
         multiplies as `v * m`",
        read.columns,
        stored.columns
    )
}

struct MatrixShape {
    columns: usize,
    rows: usize,
}

const fn matrix_shape(tree: &Tree<'_>) -> Option<MatrixShape> {
    if !tree.is_matrix() {
        return None;
    }
    let columns = some!(tree.as_sequence());
    let column = some!(columns.element.as_vector());
    Some(MatrixShape {
        columns: columns.len,
        rows: column.components,
    })
}

/// For two types that differ only in their scalar.
pub(super) const fn change_scalar(sides: &Sides<'_>) -> Message {
    let read = sides.shader.innermost().as_vector();
    let stored = sides.rust.innermost().as_vector();
    let (Some(read), Some(stored)) = (read, stored) else {
        return Message::EMPTY;
    };
    let is_integer = matches!(read.scalar.as_bytes(), [b'i' | b'u', ..]);
    match stored.stored {
        Some(vector) if is_integer && vector.host.is(Scalar::Bool) && stored.width < read.width => {
            message!(
                "; under this rule a `bool` has one byte, so make the field a `{}` that holds 0 or 1",
                read.scalar
            )
        }
        _ if differ_only_in_sign(read.scalar, stored.scalar) => message!(
            "; declare the member with `{}`, or make the field's scalar `{}`",
            stored.scalar,
            read.scalar
        ),
        _ => Message::EMPTY,
    }
}

/// Adds [`split_padding_vector`] to an error, if it applies.
pub(super) const fn with_padding_vector<'a>(
    error: Mismatch<'a>,
    sides: &Sides<'_>,
) -> Mismatch<'a> {
    match split_padding_vector(sides) {
        Some(hint) => error.with_hint(hint),
        None => error,
    }
}

/// For a struct in which a padding member is a vector, such as `_pad: vec3u` after one float. The
/// vector's alignment moves it past the gap that it was meant to fill.
pub(super) const fn split_padding_vector(sides: &Sides<'_>) -> Option<Message> {
    let mut gap = 0;
    let mut index = 0;
    while let Some(member) = sides.shader.child(index) {
        let is_moved = member.offset > gap && is_named_as_padding(member.name);
        if let (true, Some(vector)) = (is_moved, member.tree.as_vector()) {
            if vector.components > 1 && is_rust_padding(sides.rust, gap, vector.size()) {
                return Some(padding_vector(sides.rust, &member, &vector, gap));
            }
        }
        gap = member.end();
        index += 1;
    }
    None
}

/// Whether Rust has room for `size` bytes of padding at `start`.
const fn is_rust_padding(rust: Tree<'_>, start: usize, size: usize) -> bool {
    match rust.child_over(start) {
        Some(field) => is_named_as_padding(field.name) && start + size <= field.end(),
        None => {
            let next = rust.child(rust.children_up_to(start));
            let end = match next {
                Some(field) => field.offset,
                None => rust.size(),
            };
            rust.is_struct() && start + size <= end
        }
    }
}

const fn padding_vector(
    rust: Tree<'_>,
    member: &Child<'_>,
    vector: &VectorShape<'_>,
    gap: usize,
) -> Message {
    let scalars = message!(
        "declare it as {} `{}` members",
        vector.components,
        vector.scalar
    );
    let aligns_vectors = match rust {
        Tree::Rust(ty) => matches!(ty.rule, Rule::Wgsl | Rule::Std430 | Rule::Std140),
        Tree::Shader(..) => false,
    };
    let fix = match rust.padding_over(gap) {
        Some(field) if aligns_vectors && field.size == vector.size() => message!(
            "a padding field is not aligned, so remove `#[layout(padding)]` from `{}` and give it \
             the type `[{}; {}]`, or in the shader {}",
            field.name,
            vector.scalar,
            vector.components,
            scalars
        ),
        _ => scalars,
    };
    message!(
        "; the shader's `{}` is aligned as a vector, so it is at offset {} and does not fill the \
         gap at offset {}; {}",
        member.name,
        member.offset,
        gap,
        fix
    )
}
