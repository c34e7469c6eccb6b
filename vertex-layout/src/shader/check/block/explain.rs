//! Explains why two types differ, in the terms in which they were written.
//!
//! `bytes` and `names` give the verdict and an offset. From there, this descends through whatever
//! still corresponds, down to the member, the length or the stride that is the cause.

use super::identical::are_identical;
use super::members::Members;
use super::names::Stray;
use super::pair::{Pair, partly_padding_hint, reorder_hint, undeclared_hint};
use crate::message::{Message, check, message};
use crate::shader::check::error::CheckErrorKind::{ArrayLength, MemberCount, SwappedNames};
use crate::shader::check::error::Mismatch;
use crate::shader::check::swaps::Swap;
use crate::shader::check::tree::{Child, Parts, Tree};

impl<'a> Pair<'a> {
    /// Fails unless the two match in bytes and in names.
    pub(super) const fn compare(&self) -> Result<(), Mismatch<'a>> {
        if are_identical(&self.theirs.tree, &self.ours.tree) {
            return Ok(());
        }
        let sides = self.sides();
        let (offset, stray) = match sides.first_difference() {
            Some(offset) => (offset, None),
            None => match sides.first_stray() {
                Some(stray) => (stray.offset(), Some(stray)),
                None => return Ok(()),
            },
        };

        let (theirs, ours) = (&self.theirs, &self.ours);
        if let Some(only) = wrapped(&theirs.tree, &ours.tree) {
            check!(
                Self {
                    theirs: theirs.child(&only),
                    ..*self
                }
                .compare()
            );
        } else if let Some(only) = wrapped(&ours.tree, &theirs.tree) {
            check!(
                Self {
                    ours: ours.child(&only),
                    ..*self
                }
                .compare()
            );
        } else {
            match (theirs.tree.parts(), ours.tree.parts()) {
                (Parts::Struct, Parts::Struct) => {
                    check!(Members::of(self).blame(offset, stray.is_some()))
                }
                (Parts::Struct, _) | (_, Parts::Struct) => {}
                (Parts::Sequence { .. }, Parts::Sequence { .. }) => check!(self.blame_sequences()),
                _ => return Err(self.differ_in_type()),
            }
        }
        Err(if let Some(stray) = stray {
            self.stray(stray)
        } else {
            self.byte(offset)
        })
    }

    const fn blame_sequences(&self) -> Result<(), Mismatch<'a>> {
        let (
            Parts::Sequence {
                element,
                len,
                stride,
            },
            Parts::Sequence {
                element: ours,
                len: our_len,
                stride: our_stride,
            },
        ) = (self.theirs.tree.parts(), self.ours.tree.parts())
        else {
            return Ok(());
        };
        let elements = Self {
            theirs: self.theirs.element(element),
            ours: self.ours.element(ours),
            ..*self
        }
        .compare();
        let are_structs = element.is_struct() && ours.is_struct();
        if self.theirs.tree.is_matrix()
            && (len != our_len || elements.is_err() || stride == our_stride)
        {
            Err(self.differ_in_type())
        } else if len != our_len && (elements.is_ok() || are_structs || len == 0 || our_len == 0) {
            Err(self.differ(ArrayLength, length(len), length(our_len)))
        } else if len != our_len {
            Err(self.differ_in_type())
        } else if elements.is_ok() && stride != our_stride {
            Err(self.differ_in_stride(stride, our_stride))
        } else {
            elements
        }
    }

    /// What each side has at a byte, where they group their bytes differently.
    const fn byte(&self, offset: usize) -> Mismatch<'a> {
        let there = Self {
            theirs: self.theirs.at(offset),
            ours: self.ours.at(offset),
            ..*self
        };
        let (theirs, ours) = (
            self.theirs.tree.locate(offset),
            self.ours.tree.locate(offset),
        );
        let is_whole_field =
            matches!(self.ours.tree.descendant_over(offset), Some(field) if field.offset == offset);
        match (theirs.vector, ours.vector) {
            (Some(_), Some(_)) => there.differ_in_type(),
            (Some(_), None) => Self { ours: self.ours, ..there }.differ(
                MemberCount,
                message!("reads offset {}", offset),
                match ours.padding {
                    Some(padding) if self.ours.tree.locate(theirs.start).vector.is_some() => {
                        message!("has no data there{}", partly_padding_hint(padding))
                    }
                    Some(padding) => message!(
                        "has only the padding field `{}` there, so the shader gets no data; add a field for it, or if \
                         the shader never reads it, start its name with an underscore",
                        padding
                    ),
                    None => message!("has no data there under `{}`", self.ours.rule()),
                },
            ),
            (None, _) => Self { theirs: self.theirs, ..there }.differ(
                MemberCount,
                message!("declares nothing at offset {}", offset),
                message!(
                    "is there under `{}`{}",
                    self.ours.rule(),
                    undeclared_hint(there.ours.last_name(), self.ours.rule(), is_whole_field)
                ),
            ),
        }
    }

    const fn stray(&self, stray: Stray<'_>) -> Mismatch<'a> {
        let (offset, theirs) = (stray.offset(), self.theirs.at(stray.offset()));
        let (name, evidence) = match stray {
            Stray::Exact { name, .. } => (name, message!("Rust's `{}` is at another offset", name)),
            Stray::Alike(Swap {
                meant, is_numbered, ..
            }) => {
                let evidence = if is_numbered {
                    "it is out of order with"
                } else {
                    "its name fits"
                };
                let other = if is_numbered {
                    self.theirs.at(meant)
                } else {
                    self.ours.at(meant)
                };
                let name = if let Some(member) = self.theirs.tree.descendant_over(offset) {
                    member.name
                } else {
                    ""
                };
                (
                    name,
                    message!("{} `{}` at offset {}", evidence, other.path, meant),
                )
            }
        };
        let ours = self.ours.at(offset);
        let text = if name.is_empty() {
            message!(
                "`{}` in the shader reads `{}`, but Rust's fields are out of order",
                theirs.path,
                ours.path
            )
        } else {
            message!(
                "`{}` in the shader has `{}` at offset {}, where Rust has `{}`, but {}{}",
                self.theirs.path,
                name,
                offset,
                ours.path,
                evidence,
                reorder_hint(name)
            )
        };
        Mismatch {
            kind: SwappedNames,
            source_line: theirs.source_line,
            text,
        }
    }
}

/// The one child of `tree`, if that rather than `tree` is what `other` stands for.
const fn wrapped<'a>(tree: &Tree<'a>, other: &Tree<'a>) -> Option<Child<'a>> {
    match tree.only_child() {
        Some(only) if !other.is_struct() => Some(only),
        Some(only) if only.tree.is_struct() && other.child_named(only.name).is_none() => Some(only),
        _ => None,
    }
}

const fn length(len: usize) -> Message {
    if len == 0 {
        message!("is runtime-sized")
    } else {
        message!("has a length of {}", len)
    }
}
