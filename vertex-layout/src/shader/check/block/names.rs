//! Decides whether a name that both sides have is at the same offset on both.
//!
//! A member that has the bytes of one field stands for that field, whatever it is called, and the
//! names inside the two are compared only with each other. Where the sides group their bytes
//! differently, a name is looked for at any depth among the fields that have no such member.

use super::bytes::Sides;
use crate::shader::check::exceptions::lists;
use crate::shader::check::names::{is_named_as_padding, same_letters, same_name};
use crate::shader::check::swaps::Swap;
use crate::shader::check::tree::{Child, ENDLESS, SequenceShape, Shape, Tree};

/// A member of the shader whose name seems to belong at another offset.
#[derive(Clone, Copy)]
pub(super) enum Stray<'a> {
    /// Rust has a field of exactly this name elsewhere.
    Exact { name: &'a str, offset: usize },
    /// It only resembles the name of another field.
    Alike(Swap),
}

impl Stray<'_> {
    pub(super) const fn offset(&self) -> usize {
        let (Self::Exact { offset, .. } | Self::Alike(Swap { at: offset, .. })) = *self;
        offset
    }

    const fn moved_by(self, start: usize) -> Self {
        match self {
            Self::Exact { name, offset } => Self::Exact {
                name,
                offset: start + offset,
            },
            Self::Alike(swap) => Self::Alike(Swap {
                at: start + swap.at,
                meant: start + swap.meant,
                ..swap
            }),
        }
    }
}

impl<'a> Sides<'a> {
    /// The first stray, in types whose bytes agree.
    pub(super) const fn first_stray(&self) -> Option<Stray<'a>> {
        let exact = match (self.shader.shape(), self.rust.shape()) {
            (Shape::Struct, Shape::Struct) => self.stray_member(),
            (
                Shape::Sequence(SequenceShape {
                    element: shader,
                    stride,
                    ..
                }),
                Shape::Sequence(SequenceShape {
                    element: rust,
                    stride: ours_too,
                    ..
                }),
            ) if stride == ours_too => {
                return Self {
                    shader,
                    rust,
                    ..*self
                }
                .first_stray();
            }
            _ if !self.shader.innermost().is_struct() && !self.rust.innermost().is_struct() => {
                return None;
            }
            _ => match (wrapped(&self.shader), wrapped(&self.rust)) {
                (Some(shader), _) => return Self { shader, ..*self }.first_stray(),
                (_, Some(rust)) => return Self { rust, ..*self }.first_stray(),
                _ => self.stray_inside(self.shader, 0),
            },
        };
        if exact.is_some() {
            return exact;
        }
        if let Some(swap) = self.first_swap() {
            Some(Stray::Alike(swap))
        } else {
            None
        }
    }

    const fn stray_member(&self) -> Option<Stray<'a>> {
        let mut index = 0;
        while let Some(member @ Child { name, offset, .. }) = self.shader.child(index) {
            let field = partner(&self.shader, &member, &self.rust);
            if !matches!(field, Some(field) if same_letters(field.name, name))
                && !lists(self.exceptions.any_names, name)
            {
                let is_ours = match self.rust.child_named(name) {
                    // A member may be named after something that it holds.
                    Some(namesake) if is_namesake(namesake.name, name) => {
                        !has_name_at(self.shader, name, namesake.offset)
                    }
                    _ => field.is_none() && self.is_regrouped_name(name),
                };
                if is_ours && !has_name_at(self.rust, name, offset) {
                    return Some(Stray::Exact { name, offset });
                }
            }
            if let Some(field) = field {
                if let Some(stray) = (Self {
                    shader: member.tree,
                    rust: field.tree,
                    ..*self
                })
                .first_stray()
                {
                    return Some(stray.moved_by(offset));
                }
            } else if let Some(stray) = self.stray_inside(member.tree, offset) {
                return Some(stray);
            }
            index += 1;
        }
        None
    }

    /// Judges the names in `tree`, which is at offset `start` and does not correspond to a single
    /// field.
    const fn stray_inside(&self, mut tree: Tree<'a>, start: usize) -> Option<Stray<'a>> {
        // If the names of two elements are in place, so are those of all.
        let mut second = None;
        while let Shape::Sequence(SequenceShape {
            element,
            len,
            stride,
        }) = tree.shape()
        {
            (tree, second) = (
                element,
                if len == 1 {
                    second
                } else {
                    Some(start + stride)
                },
            );
        }
        let mut index = 0;
        while let Some(Child {
            name,
            offset,
            tree: inner,
            ..
        }) = tree.child(index)
        {
            index += 1;
            if is_named_as_padding(name) {
                continue;
            }
            if self.is_regrouped_name(name)
                && !has_name_at(self.rust, name, start + offset)
                && !lists(self.exceptions.any_names, name)
            {
                return Some(Stray::Exact {
                    name,
                    offset: start + offset,
                });
            }
            if let Some(stray) = self.stray_inside(inner, start + offset) {
                return Some(stray);
            }
        }
        if let Some(second) = second {
            self.stray_inside(tree, second)
        } else {
            None
        }
    }

    /// Whether Rust has the name in a field that does not correspond to a single member.
    const fn is_regrouped_name(&self, name: &str) -> bool {
        let mut index = 0;
        while let Some(field) = self.rust.child(index) {
            if (is_namesake(field.name, name) || has_name(field.tree, name))
                && partner(&self.rust, &field, &self.shader).is_none()
            {
                return true;
            }
            index += 1;
        }
        index == 0 && has_name(self.rust, name)
    }
}

/// Padding has so few possible names that only an identical one counts.
const fn is_namesake(a: &str, b: &str) -> bool {
    same_letters(a, b) && (same_name(a, b) || !is_named_as_padding(a))
}

/// Where the first child after `child` starts that is not padding.
const fn next_start(parent: &Tree<'_>, child: &Child<'_>) -> usize {
    let mut index = child.index + 1;
    while let Some(next) = parent.child(index) {
        if !is_named_as_padding(next.name) {
            return next.offset;
        }
        index += 1;
    }
    ENDLESS
}

/// The child of `other` that starts with `child`, if each ends before the other's next sibling.
pub(super) const fn partner<'a>(
    parent: &Tree<'a>,
    child: &Child<'a>,
    other: &Tree<'a>,
) -> Option<Child<'a>> {
    let Some(partner) = other.child_from(child.offset) else {
        return None;
    };
    let (end, partners_end) = (child.end(), partner.end());
    let is_partner = partner.offset == child.offset
        && (end == partners_end
            || (end <= next_start(other, &partner) && partners_end <= next_start(parent, child)));
    if is_partner { Some(partner) } else { None }
}

/// What a struct wraps, if it has nothing else but padding.
const fn wrapped<'a>(tree: &Tree<'a>) -> Option<Tree<'a>> {
    match tree.child(0) {
        Some(first) if first.offset == 0 && next_start(tree, &first) == ENDLESS => Some(first.tree),
        _ => None,
    }
}

const fn has_name(tree: Tree<'_>, name: &str) -> bool {
    let (tree, mut index) = (tree.innermost(), 0);
    while let Some(child) = tree.child(index) {
        if is_namesake(child.name, name) || has_name(child.tree, name) {
            return true;
        }
        index += 1;
    }
    false
}

const fn has_name_at(tree: Tree<'_>, name: &str, offset: usize) -> bool {
    let Some(child) = tree.descendant_over(offset) else {
        return false;
    };
    (child.offset == offset && same_letters(child.name, name))
        || has_name_at(child.tree, name, offset - child.offset)
}
