//! One view of a shader's types and of ours, so that whatever walks them is written once.

use super::names::same_letters;
use crate::layout::{Composition, FieldInfo, GpuType, StoredVector, StructInfo, TypeKind, min};
use crate::message::{Message, message, same_text};
use vertex_layout_shader::{BlockLayout, Node, SourceLine};

/// Where a runtime-sized array ends.
pub(super) const ENDLESS: usize = usize::MAX;

/// A type on either side.
#[derive(Clone, Copy)]
pub(super) enum Tree<'a> {
    Shader(&'a BlockLayout<'a>, usize),
    Rust(GpuType),
}

pub(super) enum Parts<'a> {
    Vector(Vector<'a>),
    /// A runtime-sized array has a `len` of 0.
    Sequence {
        element: Tree<'a>,
        len: usize,
        stride: usize,
    },
    Struct,
}

/// A vector, or with one component a scalar.
#[derive(Clone, Copy)]
pub(super) struct Vector<'a> {
    pub(super) scalar: &'a str,
    pub(super) width: usize,
    pub(super) components: usize,
    /// On Rust's side, how it is stored.
    pub(super) leaf: Option<StoredVector>,
}

/// A member or a field.
#[derive(Clone, Copy)]
pub(super) struct Child<'a> {
    pub(super) index: usize,
    pub(super) name: &'a str,
    pub(super) offset: usize,
    pub(super) tree: Tree<'a>,
}

impl Child<'_> {
    pub(super) const fn end(&self) -> usize {
        self.offset.saturating_add(self.tree.size())
    }
}

impl<'a> Tree<'a> {
    pub(super) const fn parts(&self) -> Parts<'a> {
        match *self {
            Self::Shader(block, node) => match block.nodes[node] {
                Node::Leaf {
                    scalar,
                    width,
                    components,
                } => Parts::Vector(Vector {
                    scalar,
                    width,
                    components,
                    leaf: None,
                }),
                Node::Sequence {
                    element,
                    len,
                    stride,
                    ..
                } => Parts::Sequence {
                    element: Self::Shader(block, element),
                    len,
                    stride,
                },
                Node::Struct { .. } => Parts::Struct,
                Node::Opaque => Parts::Vector(Vector {
                    scalar: "",
                    width: 1,
                    components: 1,
                    leaf: None,
                }),
            },
            Self::Rust(ty) => match ty.composition() {
                Composition::Vector(
                    leaf @ StoredVector {
                        scalar, components, ..
                    },
                ) => Parts::Vector(Vector {
                    scalar: scalar.name(),
                    width: scalar.size(),
                    components,
                    leaf: Some(leaf),
                }),
                Composition::Array {
                    element,
                    len,
                    stride,
                } => Parts::Sequence {
                    element: Self::Rust(element),
                    len,
                    stride,
                },
                Composition::Struct(_) => Parts::Struct,
            },
        }
    }

    /// The type, if it is the shader's.
    pub(super) const fn node(&self) -> Option<Node<'a>> {
        if let Self::Shader(block, node) = *self {
            Some(block.nodes[node])
        } else {
            None
        }
    }

    /// The layout, if this is a Rust struct.
    pub(super) const fn info(&self) -> Option<&'static StructInfo> {
        if let Self::Rust(GpuType {
            kind: TypeKind::Struct(info),
            ..
        }) = *self
        {
            Some(info)
        } else {
            None
        }
    }

    pub(super) const fn is_struct(&self) -> bool {
        matches!(self.parts(), Parts::Struct)
    }

    pub(super) const fn is_matrix(&self) -> bool {
        match *self {
            Self::Shader(block, node) => matches!(
                block.nodes[node],
                Node::Sequence {
                    is_matrix: true,
                    ..
                }
            ),
            Self::Rust(ty) => ty.is_matrix(),
        }
    }

    pub(super) const fn size(&self) -> usize {
        match (*self, self.parts()) {
            (_, Parts::Vector(vector)) => vector.width * vector.components,
            (_, Parts::Sequence { len: 0, .. }) => ENDLESS,
            (_, Parts::Sequence { len, stride, .. }) => len.saturating_mul(stride),
            (Self::Shader(block, node), Parts::Struct) => {
                if let Node::Struct { size, .. } = block.nodes[node] {
                    size
                } else {
                    unreachable!()
                }
            }
            (Self::Rust(ty), Parts::Struct) => ty.extent().size,
        }
    }

    /// How many members or fields it has; none if it is no struct.
    pub(super) const fn count(&self) -> usize {
        match (self.node(), self.info()) {
            (Some(Node::Struct { count, .. }), _) => count,
            (_, Some(info)) => info.fields.len() + info.tail.is_some() as usize,
            _ => 0,
        }
    }

    pub(super) const fn child(&self, index: usize) -> Option<Child<'a>> {
        match *self {
            Self::Shader(block, node) => match block.nodes[node] {
                Node::Struct { first, count, .. } if index < count => {
                    let member = &block.members[first + index];
                    Some(Child {
                        index,
                        name: member.name,
                        offset: member.offset,
                        tree: Self::Shader(block, member.node),
                    })
                }
                _ => None,
            },
            Self::Rust(_) => {
                let Some(info) = self.info() else { return None };
                let Some(field) = info.member(index) else {
                    return None;
                };
                Some(Child {
                    index,
                    name: field.name,
                    offset: field.offset,
                    tree: Self::Rust(field.ty),
                })
            }
        }
    }

    /// The last child that starts at or before `offset`, and where the one after that starts.
    pub(super) const fn child_from(&self, offset: usize) -> (Option<Child<'a>>, usize) {
        let (mut found, mut next, mut low, mut high) = (None, ENDLESS, 0, self.count());
        while low < high {
            let child = self.child(low.midpoint(high)).unwrap();
            if child.offset <= offset {
                (found, low) = (Some(child), child.index + 1);
            } else {
                (next, high) = (child.offset, child.index);
            }
        }
        (found, next)
    }

    /// The child whose bytes include the one at `offset`.
    pub(super) const fn child_over(&self, offset: usize) -> Option<Child<'a>> {
        match self.child_from(offset).0 {
            Some(child) if offset < child.end() => Some(child),
            _ => None,
        }
    }

    pub(super) const fn child_named(&self, name: &str) -> Option<Child<'a>> {
        // This runs for each pair of a member and a field, so it does without a `Child` where it
        // can.
        let mut index = 0;
        if let Some(&StructInfo { fields, .. }) = self.info() {
            while index < fields.len() && !same_letters(fields[index].name, name) {
                index += 1;
            }
        }
        while let Some(child) = self.child(index) {
            if same_letters(child.name, name) {
                return Some(child);
            }
            index += 1;
        }
        None
    }

    /// The vector or the struct inside any arrays and matrices.
    pub(super) const fn innermost(self) -> Self {
        if let Parts::Sequence { element, .. } = self.parts() {
            element.innermost()
        } else {
            self
        }
    }

    /// Whether a whole block has a member or a field of exactly this name, at any depth.
    pub(super) const fn contains(self, name: &str) -> bool {
        if let Self::Shader(&BlockLayout { mut members, .. }, _) = self {
            while let [member, rest @ ..] = members {
                if same_text(member.name, name) {
                    return true;
                }
                members = rest;
            }
            return false;
        }
        let (tree, mut index) = (self.innermost(), 0);
        while let Some(child) = tree.child(index) {
            if same_text(child.name, name) || child.tree.contains(name) {
                return true;
            }
            index += 1;
        }
        false
    }

    /// Steps through any arrays to the child that contains the byte `offset`. Its offset counts
    /// from `self`.
    pub(super) const fn descendant_over(mut self, offset: usize) -> Option<Child<'a>> {
        let mut within = offset;
        while let Parts::Sequence {
            element,
            len,
            stride,
        } = self.parts()
        {
            if stride == 0 || (len > 0 && within / stride >= len) {
                return None;
            }
            (self, within) = (element, within % stride);
        }
        let Some(child) = self.child_over(within) else {
            return None;
        };
        Some(Child {
            offset: offset - within + child.offset,
            ..child
        })
    }

    /// The only child of a struct that has nothing else.
    pub(super) const fn only_child(&self) -> Option<Child<'a>> {
        match self.child(0) {
            Some(child) if child.offset == 0 && self.count() == 1 => Some(child),
            _ => None,
        }
    }

    pub(super) const fn unwrapped(mut self) -> Self {
        while let Some(child) = self.only_child() {
            self = child.tree;
        }
        self
    }

    /// Where the shader declares this struct's member `index`, or without that the struct.
    pub(super) const fn source_line(&self, index: Option<usize>) -> Option<SourceLine<'a>> {
        let Self::Shader(block, node) = *self else {
            return None;
        };
        match (block.nodes[node], index) {
            (Node::Struct { first, .. }, Some(index)) => {
                Some(block.members[first + index].source_line)
            }
            (Node::Struct { source_line, .. }, None) => Some(source_line),
            _ => None,
        }
    }

    /// The `#[layout(padding)]` field that contains the byte `offset`.
    pub(super) const fn padding_over(&self, offset: usize) -> Option<&'static FieldInfo> {
        let Some(&StructInfo { mut paddings, .. }) = self.info() else {
            return None;
        };
        while let [padding, rest @ ..] = paddings {
            if padding.offset <= offset && offset < padding.end() {
                return Some(padding);
            }
            paddings = rest;
        }
        None
    }

    /// What is at this byte offset.
    pub(super) const fn locate(mut self, offset: usize) -> Spot<'a> {
        let mut spot = Spot::NOTHING;
        loop {
            let within = offset - spot.start;
            match self.parts() {
                Parts::Vector(vector) => {
                    if within < vector.width * vector.components {
                        (spot.vector, spot.until) =
                            (Some(vector), spot.start + vector.width * vector.components);
                    }
                    return spot;
                }
                Parts::Sequence { len, stride, .. }
                    if stride == 0 || (len > 0 && within / stride >= len) =>
                {
                    return spot;
                }
                Parts::Sequence {
                    element,
                    len,
                    stride,
                } => {
                    spot.enter(len, stride, within / stride);
                    spot.is_in_four_columns = len == 4 && self.is_matrix();
                    self = element;
                }
                Parts::Struct => {
                    if let Some(padding) = self.padding_over(within) {
                        (spot.padding, spot.until) =
                            (Some(padding.name), spot.start + padding.end());
                        return spot;
                    }
                    let (child, next) = self.child_from(within);
                    spot.until = min(spot.until, spot.start.saturating_add(next));
                    let Some(child) = child else { return spot };
                    (self, spot.start) = (child.tree, spot.start + child.offset);
                }
            }
        }
    }
}

/// What a type has at one byte.
pub(super) struct Spot<'a> {
    /// `None` in a gap.
    pub(super) vector: Option<Vector<'a>>,
    /// Where the vector starts.
    pub(super) start: usize,
    /// Where the vector or the gap ends.
    pub(super) until: usize,
    /// The name of the `#[layout(padding)]` field, if the gap is one.
    pub(super) padding: Option<&'static str>,
    /// The vector is a column of a matrix of four.
    pub(super) is_in_four_columns: bool,
    /// Each at least doubles the size, so no type has more.
    repeats: [Repeat; 32],
    depth: usize,
}

/// An array around a [`Spot`]: up to `end`, its bytes mean the same every `stride`.
#[derive(Clone, Copy)]
pub(super) struct Repeat {
    pub(super) stride: usize,
    pub(super) end: usize,
}

impl Spot<'_> {
    const NOTHING: Self = Self {
        vector: None,
        start: 0,
        until: ENDLESS,
        padding: None,
        is_in_four_columns: false,
        repeats: [Repeat { stride: 0, end: 0 }; 32],
        depth: 0,
    };

    /// From the outermost array in.
    pub(super) const fn repeats(&self) -> &[Repeat] {
        self.repeats.split_at(self.depth).0
    }

    /// Steps into the element `index` of an array.
    const fn enter(&mut self, len: usize, stride: usize, index: usize) {
        let size = if len == 0 {
            ENDLESS
        } else {
            len.saturating_mul(stride)
        };
        if self.depth > 0 && self.repeats[self.depth - 1].stride == size {
            // Rows with nothing between them are one long row.
            self.repeats[self.depth - 1].stride = stride;
        } else if len != 1 && self.depth < self.repeats.len() {
            self.repeats[self.depth] = Repeat {
                stride,
                end: min(self.until, self.start.saturating_add(size)),
            };
            self.depth += 1;
        }
        self.start += index * stride;
        self.until = min(self.until, self.start.saturating_add(stride));
    }
}

pub(super) const fn wgsl_vector(scalar: &str, components: usize) -> Message {
    if components == 1 {
        Message::new(scalar)
    } else {
        message!("vec{}<{}>", components, scalar)
    }
}
