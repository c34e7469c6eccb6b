//! Compares a struct or a variable of a shader with a Rust struct.
//!
//! `bytes`, `names` and `swaps` give the verdict, and `explain` gives the message. This file
//! handles what concerns the block as a whole: its size, and the runtime-sized array that may end
//! it.

mod bytes;
mod explain;
mod identical;
mod members;
mod names;
mod pair;
mod portable;
mod row_major;
mod swaps;

use bytes::Sides;
use pair::{Named, Pair};

use super::error::CheckErrorKind::{Offset, Size};
use super::error::Mismatch;
use super::exceptions::{Exceptions, unknown};
use super::tree::{ENDLESS, Parts, Tree};
use crate::layout::StructInfo;
use crate::message::{Message, check, message};
use vertex_layout_shader::{BlockLayout, Usage};

pub(super) const fn compare<'a>(
    block: &'a BlockLayout<'a>,
    info: &'static StructInfo,
    exceptions: &'a Exceptions<'a>,
) -> Result<(), Mismatch<'a>> {
    let (root, source_line) = (
        Tree::Shader(block, block.nodes.len() - 1),
        block.source_line,
    );
    let pair = Pair {
        theirs: Named {
            tree: root,
            path: Message::new(block.name),
            source_line,
        },
        ours: Named {
            tree: Tree::Rust(info.as_type()),
            path: Message::new(info.name),
            source_line,
        },
        exceptions,
    };
    check!(all_exist(
        "any_names",
        exceptions.any_names,
        &pair.theirs,
        "in the shader has no member"
    ));
    check!(all_exist(
        "unread",
        exceptions.unread,
        &pair.ours,
        "in Rust has no field"
    ));

    let bytes = compare_block(block, info, pair);
    if !block.row_major.is_empty() {
        check!(row_major::check(&pair, bytes.is_ok()));
    }
    bytes
}

const fn compare_block<'a>(
    block: &'a BlockLayout<'a>,
    info: &StructInfo,
    pair: Pair<'a>,
) -> Result<(), Mismatch<'a>> {
    let root = pair.theirs.tree;
    // A struct whose only member is a runtime-sized array stands for that array.
    let array = if root.unwrapped().size() == ENDLESS {
        tail(pair.theirs).0
    } else {
        pair.theirs
    };
    // The shader's element, its stride and Rust's element, if only the elements are to be compared.
    let elements = match (array.tree.parts(), pair.ours.tree.unwrapped().parts()) {
        // Only a `StorageArray` has no fields.
        (
            Parts::Sequence {
                element, stride, ..
            },
            Parts::Sequence { element: ours, .. },
        ) if info.fields.is_empty() => Some((element, stride, pair.ours.element(ours))),
        (
            Parts::Sequence {
                element,
                len,
                stride,
            },
            _,
        ) if info.tail.is_none() && (len == 0 || is_element(pair.sides(), element)) => {
            Some((element, stride, pair.ours))
        }
        _ => None,
    };
    if let Some((element, stride, ours)) = elements {
        check!(
            Pair {
                theirs: array.element(element),
                ours,
                ..pair
            }
            .compare()
        );
        if stride != info.size {
            return Err(Pair {
                theirs: array,
                ..pair
            }
            .differ_in_stride(stride, info.size));
        }
    } else {
        check!(pair.compare());
        check!(if info.tail.is_some() {
            compare_tails(&pair)
        } else {
            compare_sizes(&pair, info.size, block.usage)
        });
    }
    if info.is_portable {
        portable::check(block, root, info)
    } else {
        Ok(())
    }
}

const fn all_exist<'a>(
    option: &str,
    mut names: &[&str],
    side: &Named<'a>,
    lack: &str,
) -> Result<(), Mismatch<'a>> {
    while let [name, later @ ..] = names {
        if !side.tree.contains(name) {
            return Err(unknown(
                option,
                name,
                message!("`{}` {}", side.path, lack).as_str(),
                side.source_line,
            ));
        }
        names = later;
    }
    Ok(())
}

/// Whether our struct stands for one element of a variable that is an array, and not for all of it.
const fn is_element(whole: Sides<'_>, element: Tree<'_>) -> bool {
    let wraps_an_array = matches!(whole.ours.unwrapped().parts(), Parts::Sequence { .. });
    !whole.theirs.is_matrix()
        && whole.first_difference().is_some()
        && (Sides {
            theirs: element,
            ..whole
        }
        .first_difference()
        .is_none()
            || (!wraps_an_array && whole.ours.size() < whole.theirs.size()))
}

/// An index and `arrayLength` mean the same on both sides only if the arrays start and step alike.
const fn compare_tails<'a>(pair: &Pair<'a>) -> Result<(), Mismatch<'a>> {
    let ((theirs, offset, stride), (ours, our_offset, our_stride)) =
        (tail(pair.theirs), tail(pair.ours));
    let tails = Pair {
        theirs,
        ours,
        ..*pair
    };
    if offset != our_offset {
        let ours = message!("is at offset {} under `{}`", our_offset, ours.rule());
        Err(tails.differ(Offset, message!("is at offset {}", offset), ours))
    } else if stride != our_stride {
        Err(tails.differ_in_stride(stride, our_stride))
    } else {
        Ok(())
    }
}

/// The array that ends a type, its offset and its stride.
const fn tail(mut last: Named<'_>) -> (Named<'_>, usize, usize) {
    let mut offset = 0;
    while let (Some(child), _) = last.tree.child_from(usize::MAX) {
        (last, offset) = (last.child(&child), offset + child.offset);
    }
    (
        last,
        offset,
        if let Parts::Sequence { stride, .. } = last.tree.parts() {
            stride
        } else {
            0
        },
    )
}

/// wgpu binds a buffer that is longer than the shader's type, such as one with `align = 256` for
/// dynamic offsets, but no shorter one. In an array or a struct, a size also places what follows.
const fn compare_sizes<'a>(pair: &Pair<'a>, ours: usize, usage: Usage) -> Result<(), Mismatch<'a>> {
    let theirs = pair.theirs.tree.size();
    let fix = if theirs > ours {
        message!(
            "shorten the shader's struct, or lengthen Rust's by ending it with a `#[layout(padding)]` field"
        )
    } else if theirs < ours && matches!(usage, Usage::Held) {
        message!(
            "it is part of an array or another struct, so end the shader's struct with padding members"
        )
    } else {
        return Ok(());
    };
    let ours = message!("has {} bytes under `{}`; {}", ours, pair.ours.rule(), fix);
    Err(pair.differ(Size, message!("has {} bytes", theirs), ours))
}
