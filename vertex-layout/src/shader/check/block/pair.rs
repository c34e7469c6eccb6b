//! A type on each side with its path, and the sentences that tell them apart.

use super::bytes::{Sides, is_read_as_words};
use crate::layout::{Composition, Scalar};
use crate::message::{Message, message};
use crate::shader::check::error::{CheckErrorKind, Mismatch};
use crate::shader::check::names::is_named_as_padding;
use crate::shader::check::reflect::{Node, Place};
use crate::shader::check::tree::{Child, Parts, Tree, wgsl_vector};

/// A type, and how a message names it: `Globals.lights[i].range`.
#[derive(Clone, Copy)]
pub(super) struct Named<'a> {
    pub(super) tree: Tree<'a>,
    pub(super) path: Message,
    /// On the shader's side, the nearest declaration.
    pub(super) place: Place<'a>,
}

#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    pub(super) theirs: Named<'a>,
    pub(super) ours: Named<'a>,
}

impl<'a> Named<'a> {
    pub(super) const fn child(&self, child: &Child<'a>) -> Self {
        let place = if let Some(place) = self.tree.place(Some(child.index)) { place } else { self.place };
        Self { tree: child.tree, path: message!("{}.{}", self.path, child.name), place }
    }

    pub(super) const fn element(&self, element: Tree<'a>) -> Self {
        Self { tree: element, path: message!("{}[i]", self.path), place: self.place }
    }

    /// The innermost member, field or element that has the byte `offset`.
    pub(super) const fn at(mut self, mut offset: usize) -> Self {
        loop {
            if let Parts::Sequence { element, len, stride: stride @ 1.. } = self.tree.parts() {
                if len > 0 && offset / stride >= len {
                    return self;
                }
                self = Self { tree: element, path: message!("{}[{}]", self.path, offset / stride), ..self };
                offset %= stride;
            } else if let Some(child) = self.tree.child_over(offset) {
                (self, offset) = (self.child(&child), offset - child.offset);
            } else {
                return self;
            }
        }
    }

    /// The rule that placed a type of ours.
    pub(super) const fn rule(&self) -> &'static str {
        if let Tree::Rust(ty) = self.tree { ty.rule.name() } else { "wgsl" }
    }
}

impl<'a> Pair<'a> {
    pub(super) const fn sides(&self) -> Sides<'a> {
        Sides { theirs: self.theirs.tree, ours: self.ours.tree }
    }

    pub(super) const fn differ(&self, kind: CheckErrorKind, theirs: Message, ours: Message) -> Mismatch<'a> {
        let text =
            message!("`{}` in the shader {}, but `{}` in Rust {}", self.theirs.path, theirs, self.ours.path, ours);
        Mismatch { kind, place: self.theirs.place, text }
    }

    pub(super) const fn differ_in_type(&self) -> Mismatch<'a> {
        let ours = message!("{}{}", describe(self.ours.tree), padding_hint(self.ours.path.as_str()));
        self.differ(CheckErrorKind::Type, describe(self.theirs.tree), ours)
    }

    pub(super) const fn differ_in_stride(&self, theirs: usize, ours: usize) -> Mismatch<'a> {
        let theirs = message!("has a stride of {} bytes", theirs);
        self.differ(CheckErrorKind::Stride, theirs, message!("has {} under `{}`", ours, self.ours.rule()))
    }
}

/// For a field of ours, by its name or its path.
pub(super) const fn padding_hint(path: &str) -> &'static str {
    let mut parent = path.as_bytes();
    while let [rest @ .., 0..b'.' | b'/'..=u8::MAX] = parent {
        parent = rest;
    }
    if is_named_as_padding(path.split_at(parent.len()).1) {
        "; if it holds no data, mark it `#[layout(padding)]`, though a rule that pads needs no padding fields"
    } else {
        ""
    }
}

const fn describe(tree: Tree<'_>) -> Message {
    let Tree::Rust(ty) = tree else { return message!("is `{}`", spell(tree)) };
    match (ty.format, ty.innermost().composition()) {
        (Some(format), Composition::Vector(leaf)) if is_read_as_words(leaf) => message!(
            "is `{}` stored as `{}`, which a shader unpacks from `{}`",
            ty.kind.name(),
            format.name(),
            wgsl_vector("u32", leaf.size() / 4)
        ),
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
        (_, Parts::Vector(vector)) if !vector.scalar.is_empty() => wgsl_vector(vector.scalar, vector.components),
        (_, Parts::Sequence { element, len, .. }) => match element.parts() {
            Parts::Vector(column) if tree.is_matrix() => {
                message!("mat{}x{}<{}>", len, column.components, column.scalar)
            }
            _ if len == 0 => message!("array<{}>", spell(element)),
            _ => message!("array<{}, {}>", spell(element), len),
        },
        _ => message!("a type that no buffer can hold"),
    }
}
