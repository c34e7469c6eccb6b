//! A type on each side with its path, and the sentences that describe how they differ.

use super::bytes::Sides;
use crate::layout::{Composition, Scalar};
use crate::message::{Message, message, same_text};
use crate::shader::check::error::{CheckErrorKind, Mismatch};
use crate::shader::check::exceptions::Exceptions;
use crate::shader::check::names::is_named_as_padding;
use crate::shader::check::tree::{Child, Parts, Tree, wgsl_vector};
use vertex_layout_shader::{Node, SourceLine};

/// A type, and how a message names it: `Globals.lights[i].range`.
#[derive(Clone, Copy)]
pub(super) struct Named<'a> {
    pub(super) tree: Tree<'a>,
    pub(super) path: Message,
    /// On the shader's side, the nearest declaration.
    pub(super) source_line: SourceLine<'a>,
}

#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    pub(super) theirs: Named<'a>,
    pub(super) ours: Named<'a>,
    pub(super) exceptions: &'a Exceptions<'a>,
}

impl<'a> Named<'a> {
    pub(super) const fn child(&self, child: &Child<'a>) -> Self {
        let source_line = if let Some(source_line) = self.tree.source_line(Some(child.index)) {
            source_line
        } else {
            self.source_line
        };
        Self {
            tree: child.tree,
            path: message!("{}.{}", self.path, child.name),
            source_line,
        }
    }

    pub(super) const fn element(&self, element: Tree<'a>) -> Self {
        Self {
            tree: element,
            path: message!("{}[i]", self.path),
            source_line: self.source_line,
        }
    }

    /// The innermost member, field or element that has the byte `offset`.
    pub(super) const fn at(mut self, mut offset: usize) -> Self {
        loop {
            if let Parts::Sequence {
                element,
                len,
                stride: stride @ 1..,
            } = self.tree.parts()
            {
                if len > 0 && offset / stride >= len {
                    return self;
                }
                self = Self {
                    tree: element,
                    path: message!("{}[{}]", self.path, offset / stride),
                    ..self
                };
                offset %= stride;
            } else if let Some(child) = self.tree.child_over(offset) {
                (self, offset) = (self.child(&child), offset - child.offset);
            } else {
                return self;
            }
        }
    }

    /// The last name in the path, without any index.
    pub(super) const fn last_name(&self) -> &str {
        let path = self.path.as_str();
        let (mut start, mut end) = (path.len(), path.len());
        while start > 0 && path.as_bytes()[start - 1] != b'.' {
            start -= 1;
            end = if path.as_bytes()[start] == b'[' {
                start
            } else {
                end
            };
        }
        path.split_at(end).0.split_at(start).1
    }

    /// The layout rule of a Rust type.
    pub(super) const fn rule(&self) -> &'static str {
        if let Tree::Rust(ty) = self.tree {
            ty.rule.name()
        } else {
            "wgsl"
        }
    }
}

impl<'a> Pair<'a> {
    pub(super) const fn sides(&self) -> Sides<'a> {
        Sides {
            theirs: self.theirs.tree,
            ours: self.ours.tree,
            exceptions: self.exceptions,
        }
    }

    pub(super) const fn differ(
        &self,
        kind: CheckErrorKind,
        theirs: Message,
        ours: Message,
    ) -> Mismatch<'a> {
        let text = message!(
            "`{}` in the shader {}, but `{}` in Rust {}",
            self.theirs.path,
            theirs,
            self.ours.path,
            ours
        );
        Mismatch {
            kind,
            source_line: self.theirs.source_line,
            text,
        }
    }

    pub(super) const fn differ_in_type(&self) -> Mismatch<'a> {
        let ours = message!(
            "{}{}{}",
            describe(self.ours.tree),
            padding_hint(self.ours.last_name()),
            self.cast_hint()
        );
        self.differ(CheckErrorKind::Type, describe(self.theirs.tree), ours)
    }

    /// A flat array has the scalars of a matrix or of an array of vectors, but not their alignment
    /// or padding.
    pub(super) const fn cast_hint(&self) -> Message {
        let (
            Parts::Sequence {
                element,
                len: columns @ 1..,
                stride,
            },
            Parts::Sequence {
                element: ours, len, ..
            },
        ) = (self.theirs.tree.parts(), self.ours.tree.parts())
        else {
            return Message::EMPTY;
        };
        let (Parts::Vector(column), Parts::Vector(ours)) = (element.parts(), ours.parts()) else {
            return Message::EMPTY;
        };
        let rows = len / columns;
        // The last row of a 4×4 matrix may not go unread.
        let has_spare_row =
            rows * column.width == stride && !(columns == 4 && self.theirs.tree.is_matrix());
        let is_flat =
            ours.components == 1 && same_text(ours.scalar, column.scalar) && rows * columns == len;
        if is_flat && rows > 1 && (rows == column.components || has_spare_row) {
            message!(
                "; to store it as {} vectors, add `#[layout(cast = [[{}; {}]; {}])]`",
                columns,
                ours.scalar,
                rows,
                columns
            )
        } else {
            Message::EMPTY
        }
    }

    pub(super) const fn differ_in_stride(&self, theirs: usize, ours: usize) -> Mismatch<'a> {
        let theirs = message!("has a stride of {} bytes", theirs);
        self.differ(
            CheckErrorKind::Stride,
            theirs,
            message!("has a stride of {} under `{}`", ours, self.ours.rule()),
        )
    }
}

/// The advice for a Rust field whose type does not match the shader's.
const fn padding_hint(field: &str) -> &'static str {
    if is_named_as_padding(field) {
        "; if it holds no data, mark it `#[layout(padding)]`"
    } else {
        ""
    }
}

/// The advice for a Rust field where the shader declares nothing.
pub(super) const fn undeclared_hint(field: &str, rule: &str, is_harmless: bool) -> Message {
    if is_named_as_padding(field) && same_text(rule, "host") {
        Message::new(padding_hint(field))
    } else if is_named_as_padding(field) {
        message!(
            "{}, or remove it, because a rule that inserts padding needs no padding fields",
            padding_hint(field)
        )
    } else if is_harmless {
        message!(
            "; if this shader does not need it, list \"{}\" in `unread`",
            field
        )
    } else {
        Message::EMPTY
    }
}

/// The advice for a member that reads both data and the padding field `padding`.
pub(super) const fn partly_padding_hint(padding: &str) -> Message {
    message!(
        "; the member extends into the padding field `{}`, so make the member smaller, or if it is meant to read that \
         field, remove the field's `#[layout(padding)]`",
        padding
    )
}

/// The advice for a member whose name suggests a swap.
pub(super) const fn reorder_hint(member: &str) -> Message {
    message!(
        "; use the same order on both sides, or if this is intended, list \"{}\" in `any_names`",
        member
    )
}

pub(super) const fn describe(tree: Tree<'_>) -> Message {
    let Tree::Rust(ty) = tree else {
        return message!("is `{}`", spell(tree));
    };
    match (ty.format, ty.innermost().composition()) {
        (Some(format), Composition::Vector(leaf))
            if leaf.scalar.size() < 4 && leaf.size().is_multiple_of(4) =>
        {
            message!(
                "is `{}` stored as `{}`, which a shader unpacks from `{}`",
                ty.kind.name(),
                format.name(),
                wgsl_vector("u32", leaf.size() / 4)
            )
        }
        (Some(format), _) => message!("is `{}` stored as `{}`", ty.kind.name(), format.name()),
        (_, Composition::Vector(leaf)) if leaf.host.is(Scalar::Bool) => {
            message!("is `{}` stored as `{}`", ty.kind.name(), leaf.scalar.name())
        }
        _ => message!("is `{}`", ty.kind.name()),
    }
}

/// A shader's type in WGSL.
const fn spell(tree: Tree<'_>) -> Message {
    match (tree.node(), tree.parts()) {
        (Some(Node::Struct { name, .. }), _) => Message::new(name),
        (_, Parts::Vector(vector)) if !vector.scalar.is_empty() => {
            wgsl_vector(vector.scalar, vector.components)
        }
        (_, Parts::Sequence { element, len, .. }) => match element.parts() {
            Parts::Vector(column) if tree.is_matrix() => {
                message!("mat{}x{}<{}>", len, column.components, column.scalar)
            }
            _ if len == 0 => message!("array<{}>", spell(element)),
            _ => message!("array<{}, {}>", spell(element), len),
        },
        _ => message!("a type that cannot be stored in a buffer"),
    }
}
