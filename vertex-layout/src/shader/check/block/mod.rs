//! A shader's struct or variable against a struct of ours.
//!
//! The verdict comes from `bytes` and `names`, and the message from `explain`. What concerns the
//! block as a whole is here: its size, and the array that may end it.

mod bytes;
mod explain;
mod members;
mod names;
mod pair;
mod portable;

use bytes::Sides;
use pair::{Named, Pair};

use super::error::CheckErrorKind::{Offset, Size};
use super::error::Mismatch;
use super::reflect::{Block, Usage};
use super::tree::{Parts, Tree};
use crate::layout::StructInfo;
use crate::message::{Message, check, message};

pub(super) const fn compare<'a>(block: &'a Block<'a>, info: &'static StructInfo) -> Result<(), Mismatch<'a>> {
    let (root, place) = (Tree::Shader(block, block.nodes.len() - 1), block.place);
    let pair = Pair {
        theirs: Named { tree: root, path: Message::new(block.name), place },
        ours: Named { tree: Tree::Rust(info.as_type()), path: Message::new(info.name), place },
    };
    match pair.theirs.tree.parts() {
        Parts::Sequence { element, len, stride }
            if info.tail.is_none() && (len == 0 || is_element(pair.sides(), element)) =>
        {
            check!(Pair { theirs: pair.theirs.element(element), ..pair }.compare());
            if stride != info.size {
                return Err(pair.differ_in_stride(stride, info.size));
            }
        }
        _ => {
            check!(pair.compare());
            check!(if info.tail.is_some() {
                compare_tails(&pair)
            } else {
                compare_sizes(&pair, info.size, block.usage)
            });
        }
    }
    if info.is_portable { portable::check(block, pair.theirs.tree, info) } else { Ok(()) }
}

/// Whether our struct stands for one element of a variable that is an array, and not for all of it.
const fn is_element(whole: Sides<'_>, element: Tree<'_>) -> bool {
    let wraps_an_array = matches!(whole.ours.unwrapped().parts(), Parts::Sequence { .. });
    !whole.theirs.is_matrix()
        && whole.first_difference().is_some()
        && (Sides { theirs: element, ..whole }.first_difference().is_none()
            || (!wraps_an_array && whole.ours.size() < whole.theirs.size()))
}

/// An index and `arrayLength` mean the same on both sides only if the arrays start and step alike.
const fn compare_tails<'a>(pair: &Pair<'a>) -> Result<(), Mismatch<'a>> {
    let ((theirs, offset, stride), (ours, our_offset, our_stride)) = (tail(pair.theirs), tail(pair.ours));
    let tails = Pair { theirs, ours };
    if offset != our_offset {
        let ours = message!("is at {} under `{}`", our_offset, ours.rule());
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
    (last, offset, if let Parts::Sequence { stride, .. } = last.tree.parts() { stride } else { 0 })
}

/// wgpu binds a buffer that is longer than the shader's type, such as one with `align = 256` for
/// dynamic offsets, but no shorter one. In an array or a struct, a size also places what follows.
const fn compare_sizes<'a>(pair: &Pair<'a>, ours: usize, usage: Usage) -> Result<(), Mismatch<'a>> {
    let theirs = pair.theirs.tree.size();
    let fix = if theirs > ours {
        message!("shorten the shader's struct, or lengthen Rust's with a last field that has `#[layout(padding)]`")
    } else if theirs < ours && matches!(usage, Usage::Held) {
        message!("an array or a struct holds it, so end the shader's struct with padding")
    } else {
        return Ok(());
    };
    let ours = message!("has {} under `{}`; {}", ours, pair.ours.rule(), fix);
    Err(pair.differ(Size, message!("has {} bytes", theirs), ours))
}
