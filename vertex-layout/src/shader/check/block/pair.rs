//! A type on each side with its path, and the sentence that says how the two differ.

use vertex_layout_shader::{Node, SourceLine};

use super::bytes::Sides;
use super::hints;
use crate::layout::{Composition, Scalar};
use crate::message::{Message, message};
use crate::shader::check::error::{CheckErrorKind, Mismatch};
use crate::shader::check::exceptions::Exceptions;
use crate::shader::check::tree::{Child, Shape, Tree, wgsl_vector};

/// A type, and how a message names it: `Globals.lights[i].range`.
#[derive(Clone, Copy)]
pub(super) struct NamedType<'a> {
    pub(super) tree: Tree<'a>,
    pub(super) path: Message,
    /// On the shader's side, the nearest declaration.
    pub(super) source_line: SourceLine<'a>,
}

/// [`Sides`] with their paths. Const evaluation is slow to build a path, so this is used only to
/// explain a difference.
#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    pub(super) shader: NamedType<'a>,
    pub(super) rust: NamedType<'a>,
    pub(super) exceptions: &'a Exceptions<'a>,
}

impl<'a> NamedType<'a> {
    pub(super) const fn child(&self, child: &Child<'a>) -> Self {
        let source_line = match self.tree.member_line(child.index) {
            Some(source_line) => source_line,
            None => self.source_line,
        };
        Self {
            tree: child.tree,
            path: message!("{}.{}", self.path, child.name),
            source_line,
        }
    }

    /// Any element of this array.
    pub(super) const fn element(&self, element: Tree<'a>) -> Self {
        Self {
            tree: element,
            path: message!("{}[i]", self.path),
            source_line: self.source_line,
        }
    }

    /// The innermost member, field or element that contains the byte `offset`.
    pub(super) const fn at(&self, offset: usize) -> Self {
        if let Some(child) = self.tree.child_over(offset) {
            return self.child(&child).at(offset - child.offset);
        }
        let Some(sequence) = self.tree.as_sequence() else {
            return *self;
        };
        let Some(index) = sequence.index_over(offset) else {
            return *self;
        };
        let element = Self {
            tree: sequence.element,
            path: message!("{}[{}]", self.path, index),
            source_line: self.source_line,
        };
        element.at(offset % sequence.stride)
    }

    /// The last name in the path, without any index: `lights` in `Globals.lights[2]`.
    pub(super) const fn last_name(&self) -> &str {
        let path = self.path.as_str();
        let mut start = path.len();
        let mut end = path.len();
        while start > 0 && path.as_bytes()[start - 1] != b'.' {
            start -= 1;
            if path.as_bytes()[start] == b'[' {
                end = start;
            }
        }
        let without_indices = path.split_at(end).0;
        without_indices.split_at(start).1
    }

    /// The layout rule of a Rust type.
    pub(super) const fn rule(&self) -> &'static str {
        match self.tree {
            Tree::Rust(ty) => ty.rule.name(),
            Tree::Shader(..) => "wgsl",
        }
    }
}

impl<'a> Pair<'a> {
    pub(super) const fn sides(&self) -> Sides<'a> {
        Sides {
            shader: self.shader.tree,
            rust: self.rust.tree,
            exceptions: self.exceptions,
        }
    }

    /// Two other types, with the same exceptions.
    pub(super) const fn with(&self, shader: NamedType<'a>, rust: NamedType<'a>) -> Self {
        Self {
            shader,
            rust,
            exceptions: self.exceptions,
        }
    }

    /// `shader` and `rust` each finish a clause, as "is at offset 4" does.
    pub(super) const fn differ(
        &self,
        kind: CheckErrorKind,
        shader: Message,
        rust: Message,
    ) -> Mismatch<'a> {
        let text = message!(
            "`{}` in the shader {}, but `{}` in Rust {}",
            self.shader.path,
            shader,
            self.rust.path,
            rust
        );
        Mismatch::new(kind, self.shader.source_line, text)
    }

    pub(super) const fn differ_in_type(&self) -> Mismatch<'a> {
        let shader = describe(self.shader.tree);
        let rust = describe(self.rust.tree);
        self.differ(CheckErrorKind::Type, shader, rust)
            .with_hint(hints::mark_as_padding(self.rust.last_name()))
            .with_hint(hints::cast_flat_array(&self.sides()))
            .with_hint(hints::reshape_matrix(&self.sides()))
            .with_hint(hints::change_scalar(&self.sides()))
    }

    pub(super) const fn differ_in_stride(&self, shader: usize, rust: usize) -> Mismatch<'a> {
        let shader = message!("has a stride of {} bytes", shader);
        let rust = message!("has a stride of {} under `{}`", rust, self.rust.rule());
        self.differ(CheckErrorKind::Stride, shader, rust)
    }
}

/// "is `vec3<f32>`", or for a Rust type also how it is stored.
pub(super) const fn describe(tree: Tree<'_>) -> Message {
    let Tree::Rust(ty) = tree else {
        return message!("is `{}`", wgsl_type(tree));
    };
    let name = ty.kind.name();
    let Composition::Vector(stored) = ty.innermost().composition() else {
        return message!("is `{}`", name);
    };
    let fills_words = stored.scalar.size() < 4 && stored.size().is_multiple_of(4);
    match ty.format {
        Some(format) if fills_words => message!(
            "is `{}` stored as `{}`, which a shader unpacks from `{}`",
            name,
            format.name(),
            wgsl_vector("u32", stored.size() / 4)
        ),
        Some(format) => message!("is `{}` stored as `{}`", name, format.name()),
        None if stored.host.is(Scalar::Bool) => {
            message!("is `{}` stored as `{}`", name, stored.scalar.name())
        }
        None => message!("is `{}`", name),
    }
}

/// A shader's type as WGSL writes it.
const fn wgsl_type(tree: Tree<'_>) -> Message {
    if let Some(Node::Struct { name, .. }) = tree.node() {
        return Message::new(name);
    }
    let sequence = match tree.shape() {
        Shape::Sequence(sequence) => sequence,
        Shape::Vector(vector) if !vector.scalar.is_empty() => {
            return wgsl_vector(vector.scalar, vector.components);
        }
        _ => return message!("a type that cannot be stored in a buffer"),
    };
    let len = sequence.len;
    match sequence.element.as_vector() {
        Some(column) if tree.is_matrix() => {
            message!("mat{}x{}<{}>", len, column.components, column.scalar)
        }
        _ if len == 0 => message!("array<{}>", wgsl_type(sequence.element)),
        _ => message!("array<{}, {}>", wgsl_type(sequence.element), len),
    }
}
