//! Compares a struct or a variable of a shader with a Rust type.
//!
//! `bytes` gives the verdict on the layout, and `swaps` or `exact` that on the names. `explain`,
//! `members` and `hints` give the message. This file handles what concerns the block as a whole:
//! its size, and the runtime-sized array that may end it.

mod bytes;
mod exact;
mod explain;
mod hints;
mod identical;
mod members;
mod options;
mod pair;
mod portable;
pub(super) mod row_major;
mod swaps;

use vertex_layout_shader::{BlockLayout, Usage};

use bytes::Sides;
use pair::{NamedType, Pair};

use super::error::CheckErrorKind::{Offset, Size};
use super::error::Mismatch;
use super::exceptions::Exceptions;
use super::tree::{ENDLESS, Tree};
use crate::layout::{Bare, StructInfo};
use crate::message::{Message, check, message};

pub(super) use options::{BlockPair, options_exist};

pub(super) const fn compare<'a>(
    block: &'a BlockLayout<'a>,
    info: &'static StructInfo,
    exceptions: &'a Exceptions<'a>,
) -> Result<(), Mismatch<'a>> {
    check!(options_exist(&[BlockPair { block, info }], exceptions));
    compare_contents(block, info, exceptions)
}

/// Compares a variable of a bind group with the contents of its buffer. The options are shared with
/// the group's other buffers, so they may name what this one lacks.
pub(super) const fn compare_buffer<'a>(
    block: &'a BlockLayout<'a>,
    info: &'static StructInfo,
    exceptions: &'a Exceptions<'a>,
) -> Result<(), Mismatch<'a>> {
    let as_whole = compare_contents(block, info, exceptions);
    let (Err(_), Some(Bare::StorageArray(value))) = (&as_whole, info.bare) else {
        return as_whole;
    };
    // A buffer of bare values can also be bound to a variable that is one of them.
    let as_one_value = compare_contents(block, value, exceptions);
    let is_runtime_sized = Tree::of_block(block).unwrapped().size() == ENDLESS;
    if is_runtime_sized {
        as_whole
    } else {
        as_one_value
    }
}

const fn compare_contents<'a>(
    block: &'a BlockLayout<'a>,
    info: &'static StructInfo,
    exceptions: &'a Exceptions<'a>,
) -> Result<(), Mismatch<'a>> {
    let shader = NamedType {
        tree: Tree::of_block(block),
        path: Message::new(block.name),
        source_line: block.source_line,
    };
    let rust = NamedType {
        tree: match (info.bare, info.fields) {
            (Some(Bare::Value), [value]) => Tree::Rust(value.ty),
            _ => Tree::Rust(info.as_type()),
        },
        path: Message::new(info.name),
        source_line: block.source_line,
    };
    let pair = Pair {
        shader,
        rust,
        exceptions,
    };
    let verdict = compare_block(block, info, &pair);
    if !block.row_major.is_empty() {
        check!(row_major::check(&pair, verdict.is_ok()));
    }
    match verdict {
        Err(mut mismatch) if block.has_ignored_attribute => {
            mismatch.text = message!(
                "{}; naga_oil ignores `@align` and `@size` in an imported struct, so use padding \
                 members instead",
                mismatch.text
            );
            Err(mismatch)
        }
        _ => verdict,
    }
}

const fn compare_block<'a>(
    block: &'a BlockLayout<'a>,
    info: &StructInfo,
    pair: &Pair<'a>,
) -> Result<(), Mismatch<'a>> {
    // A struct whose only member is a runtime-sized array stands for that array.
    let array = if pair.shader.tree.unwrapped().size() == ENDLESS {
        Tail::of(pair.shader).array
    } else {
        pair.shader
    };
    let elements = elements(pair, &array, info);
    let compared = match &elements {
        Some(elements) => elements,
        None => pair,
    };
    check!(compared.compare());
    if elements.is_some() {
        let stride = stride(&array.tree);
        if stride != info.size {
            let error = pair
                .with(array, pair.rust)
                .differ_in_stride(stride, info.size);
            return Err(hints::with_padding_vector(error, &compared.sides()));
        }
    } else if info.tail.is_some() {
        check!(compare_tails(pair));
    } else {
        check!(compare_sizes(pair, info.size, block.usage));
    }
    if let Some(entries) = pair.exceptions.names {
        check!(exact::compare(compared, entries));
    }
    if info.is_portable {
        check!(portable::check(block, pair.shader.tree, info));
    }
    Ok(())
}

/// The elements to compare, if the shader has an array and Rust gives only the type of its
/// elements.
const fn elements<'a>(
    pair: &Pair<'a>,
    array: &NamedType<'a>,
    info: &StructInfo,
) -> Option<Pair<'a>> {
    let sequence = some!(array.tree.as_sequence());
    let element = array.element(sequence.element);
    if matches!(info.bare, Some(Bare::StorageArray(_) | Bare::TightArray)) {
        let items = some!(pair.rust.tree.unwrapped().as_sequence());
        return Some(pair.with(element, pair.rust.element(items.element)));
    }
    if info.tail.is_none() && (sequence.len == 0 || is_element(pair.sides(), sequence.element)) {
        return Some(pair.with(element, pair.rust));
    }
    None
}

/// Whether the Rust type stands for one element of a fixed-size array, and not for all of it.
const fn is_element(whole: Sides<'_>, element: Tree<'_>) -> bool {
    if whole.shader.is_matrix() || whole.first_difference().is_none() {
        return false;
    }
    if whole.with(element, whole.rust).first_difference().is_none() {
        return true;
    }
    // It matches neither, so this only chooses the more helpful message.
    let wraps_an_array = whole.rust.unwrapped().as_sequence().is_some();
    !wraps_an_array && whole.rust.size() < whole.shader.size()
}

const fn stride(array: &Tree<'_>) -> usize {
    match array.as_sequence() {
        Some(sequence) => sequence.stride,
        None => 0,
    }
}

/// The array that ends a type.
struct Tail<'a> {
    array: NamedType<'a>,
    offset: usize,
}

impl<'a> Tail<'a> {
    const fn of(whole: NamedType<'a>) -> Self {
        let mut array = whole;
        let mut offset = 0;
        while let Some(last) = array.tree.child_from(ENDLESS) {
            array = array.child(&last);
            offset += last.offset;
        }
        Self { array, offset }
    }
}

/// An index and `arrayLength` mean the same on both sides only if the arrays have the same offset
/// and the same stride.
const fn compare_tails<'a>(pair: &Pair<'a>) -> Result<(), Mismatch<'a>> {
    let shader = Tail::of(pair.shader);
    let rust = Tail::of(pair.rust);
    let arrays = pair.with(shader.array, rust.array);
    if shader.offset != rust.offset {
        let in_shader = message!("is at offset {}", shader.offset);
        let in_rust = message!("is at offset {} under `{}`", rust.offset, rust.array.rule());
        return Err(arrays.differ(Offset, in_shader, in_rust));
    }
    let shader_stride = stride(&shader.array.tree);
    let rust_stride = stride(&rust.array.tree);
    if shader_stride != rust_stride {
        return Err(arrays.differ_in_stride(shader_stride, rust_stride));
    }
    Ok(())
}

/// wgpu binds a buffer that is longer than the shader's type, such as one with `align = 256` for
/// dynamic offsets, but no shorter one. In an array or a struct, a size also places what follows.
const fn compare_sizes<'a>(
    pair: &Pair<'a>,
    rust_size: usize,
    usage: Usage,
) -> Result<(), Mismatch<'a>> {
    let shader_size = pair.shader.tree.size();
    let hint = if shader_size > rust_size {
        match hints::split_padding_vector(&pair.sides()) {
            Some(hint) => hint,
            None => message!(
                "; shorten the shader's struct, or lengthen Rust's by ending it with a \
                 `#[layout(padding)]` field"
            ),
        }
    } else if shader_size < rust_size && matches!(usage, Usage::Held) {
        message!(
            "; it is part of an array or another struct, so end the shader's struct with padding \
             members"
        )
    } else {
        return Ok(());
    };
    let in_shader = message!("has {} bytes", shader_size);
    let in_rust = message!("has {} bytes under `{}`", rust_size, pair.rust.rule());
    Err(pair.differ(Size, in_shader, in_rust).with_hint(hint))
}
