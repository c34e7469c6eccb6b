//! One view of a shader's types and of Rust's, so that whatever walks them is written once.

use vertex_layout_shader::{BlockLayout, Node, SourceLine};

use super::exact::mentions;
use super::memo::PassedPairs;
use super::names::same_letters;
use crate::layout::{Composition, FieldInfo, GpuType, StoredVector, StructInfo, TypeKind};
use crate::message::{Message, message, same_bytes, same_text};

/// The size of a runtime-sized array, and so the offset at which it ends.
pub(super) const ENDLESS: usize = usize::MAX;

/// A type on either side.
#[derive(Clone, Copy)]
pub(super) enum Tree<'a> {
    /// A node of the block, by its index.
    Shader(&'a BlockLayout<'a>, usize),
    Rust(GpuType),
}

/// The outermost level of a type.
pub(super) enum Shape<'a> {
    Vector(VectorShape<'a>),
    Sequence(SequenceShape<'a>),
    Struct,
}

/// A vector, or with one component a scalar.
#[derive(Clone, Copy)]
pub(super) struct VectorShape<'a> {
    /// The scalar's name in WGSL. It is empty for a type that no buffer can hold.
    pub(super) scalar: &'a str,
    /// The size of one component.
    pub(super) width: usize,
    pub(super) components: usize,
    /// On the shader's side, it is a signed integer that may be a `bool` in the source.
    pub(super) may_be_bool: bool,
    /// On Rust's side, how the vector is stored.
    pub(super) stored: Option<StoredVector>,
}

/// An array, or the columns of a matrix.
#[derive(Clone, Copy)]
pub(super) struct SequenceShape<'a> {
    pub(super) element: Tree<'a>,
    /// 0 for a runtime-sized array.
    pub(super) len: usize,
    pub(super) stride: usize,
}

/// A member of a shader's struct, or a field of a Rust struct.
#[derive(Clone, Copy)]
pub(super) struct Child<'a> {
    pub(super) index: usize,
    pub(super) name: &'a str,
    pub(super) offset: usize,
    pub(super) tree: Tree<'a>,
}

/// What to look for among the names in a type.
#[derive(Clone, Copy)]
pub(super) enum NameTest<'a> {
    /// Exactly this text.
    Text(&'a str),
    /// This name, apart from letter case and underscores.
    Letters(&'a str),
    /// Whatever this half of an entry in the option `names` could refer to.
    Entry(&'a str),
}

impl NameTest<'_> {
    pub(super) const fn accepts(self, name: &str) -> bool {
        match self {
            Self::Text(text) => same_text(text, name),
            Self::Letters(letters) => same_letters(letters, name),
            Self::Entry(entry) => mentions(entry, name),
        }
    }
}

impl VectorShape<'_> {
    pub(super) const fn size(&self) -> usize {
        self.width * self.components
    }
}

impl SequenceShape<'_> {
    pub(super) const fn size(&self) -> usize {
        if self.len == 0 {
            return ENDLESS;
        }
        self.len.saturating_mul(self.stride)
    }

    /// The index of the element that contains the byte `offset`.
    pub(super) const fn index_over(&self, offset: usize) -> Option<usize> {
        if self.stride == 0 || offset >= self.size() {
            return None;
        }
        Some(offset / self.stride)
    }
}

impl Child<'_> {
    pub(super) const fn end(&self) -> usize {
        self.offset.saturating_add(self.tree.size())
    }
}

impl<'a> Shape<'a> {
    const fn of_node(block: &'a BlockLayout<'a>, node: usize) -> Self {
        match block.nodes[node] {
            Node::Leaf {
                scalar,
                width,
                components,
            } => Self::Vector(VectorShape {
                scalar,
                width,
                components,
                may_be_bool: block.has_signed_bools && matches!(scalar.as_bytes(), [b'i', ..]),
                stored: None,
            }),
            Node::Sequence {
                element,
                len,
                stride,
                ..
            } => Self::Sequence(SequenceShape {
                element: Tree::Shader(block, element),
                len,
                stride,
            }),
            Node::Struct { .. } => Self::Struct,
            Node::Opaque => Self::Vector(VectorShape {
                scalar: "",
                width: 1,
                components: 1,
                may_be_bool: false,
                stored: None,
            }),
        }
    }

    const fn of_rust_type(ty: &GpuType) -> Self {
        match ty.composition() {
            Composition::Vector(stored) => Self::Vector(VectorShape {
                scalar: stored.scalar.name(),
                width: stored.scalar.size(),
                components: stored.components,
                may_be_bool: false,
                stored: Some(stored),
            }),
            Composition::Array {
                element,
                len,
                stride,
            } => Self::Sequence(SequenceShape {
                element: Tree::Rust(element),
                len,
                stride,
            }),
            Composition::Struct(_) => Self::Struct,
        }
    }
}

impl<'a> Tree<'a> {
    /// The type of the block itself, which is its last node.
    pub(super) const fn of_block(block: &'a BlockLayout<'a>) -> Self {
        Self::Shader(block, block.nodes.len() - 1)
    }

    pub(super) const fn shape(&self) -> Shape<'a> {
        match self {
            Self::Shader(block, node) => Shape::of_node(block, *node),
            Self::Rust(ty) => Shape::of_rust_type(ty),
        }
    }

    /// The type, if it is the shader's.
    pub(super) const fn node(&self) -> Option<Node<'a>> {
        match *self {
            Self::Shader(block, node) => Some(block.nodes[node]),
            Self::Rust(_) => None,
        }
    }

    /// The layout, if this is a Rust struct.
    pub(super) const fn info(&self) -> Option<&'static StructInfo> {
        let Self::Rust(ty) = self else {
            return None;
        };
        match ty.kind {
            TypeKind::Struct(info) => Some(info),
            _ => None,
        }
    }

    pub(super) const fn as_vector(&self) -> Option<VectorShape<'a>> {
        match self.shape() {
            Shape::Vector(vector) => Some(vector),
            _ => None,
        }
    }

    pub(super) const fn as_sequence(&self) -> Option<SequenceShape<'a>> {
        match self.shape() {
            Shape::Sequence(sequence) => Some(sequence),
            _ => None,
        }
    }

    pub(super) const fn is_struct(&self) -> bool {
        matches!(self.shape(), Shape::Struct)
    }

    pub(super) const fn is_matrix(&self) -> bool {
        match *self {
            Self::Shader(block, node) => match block.nodes[node] {
                Node::Sequence { is_matrix, .. } => is_matrix,
                _ => false,
            },
            Self::Rust(ty) => ty.is_matrix(),
        }
    }

    pub(super) const fn size(&self) -> usize {
        match (self.shape(), self, self.node()) {
            (Shape::Vector(vector), ..) => vector.size(),
            (Shape::Sequence(sequence), ..) => sequence.size(),
            (Shape::Struct, Self::Rust(ty), _) => ty.extent().size,
            (Shape::Struct, _, Some(Node::Struct { size, .. })) => size,
            (Shape::Struct, ..) => unreachable!(),
        }
    }

    /// The number of members or fields, which is 0 for a type that is not a struct.
    pub(super) const fn count(&self) -> usize {
        match (self.node(), self.info()) {
            (Some(Node::Struct { count, .. }), _) => count,
            (_, Some(info)) if info.tail.is_some() => info.fields.len() + 1,
            (_, Some(info)) => info.fields.len(),
            _ => 0,
        }
    }

    pub(super) const fn child(&self, index: usize) -> Option<Child<'a>> {
        if let Self::Shader(block, node) = *self {
            let member = match block.nodes[node] {
                Node::Struct { first, count, .. } if index < count => &block.members[first + index],
                _ => return None,
            };
            return Some(Child {
                index,
                name: member.name,
                offset: member.offset,
                tree: Self::Shader(block, member.node),
            });
        }
        let info = some!(self.info());
        let field = some!(info.member(index));
        Some(Child {
            index,
            name: field.name,
            offset: field.offset,
            tree: Self::Rust(field.ty),
        })
    }

    /// The number of children that start at or before `offset`.
    pub(super) const fn children_up_to(&self, offset: usize) -> usize {
        let mut low = 0_usize;
        let mut high = self.count();
        while low < high {
            let middle = low.midpoint(high);
            if self.child(middle).unwrap().offset <= offset {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }

    /// The last child that starts at or before `offset`.
    pub(super) const fn child_from(&self, offset: usize) -> Option<Child<'a>> {
        let index = some!(self.children_up_to(offset).checked_sub(1));
        self.child(index)
    }

    /// The child that starts at `offset`.
    pub(super) const fn child_at(&self, offset: usize) -> Option<Child<'a>> {
        match self.child_from(offset) {
            Some(child) if child.offset == offset => Some(child),
            _ => None,
        }
    }

    /// The child that contains the byte `offset`.
    pub(super) const fn child_over(&self, offset: usize) -> Option<Child<'a>> {
        match self.child_from(offset) {
            Some(child) if offset < child.end() => Some(child),
            _ => None,
        }
    }

    /// The child of this name, apart from letter case and underscores.
    pub(super) const fn child_named(&self, name: &str) -> Option<Child<'a>> {
        let mut index = 0;
        // This runs for each pair of a member and a field, so it skips Rust's fields without making
        // a `Child` of each.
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
        match self.as_sequence() {
            Some(sequence) => sequence.element.innermost(),
            None => self,
        }
    }

    /// Whether a whole block has a member or a field that passes the test, at any depth.
    pub(super) const fn contains(self, name: NameTest<'_>) -> bool {
        if let Self::Shader(&BlockLayout { mut members, .. }, _) = self {
            while let [member, rest @ ..] = members {
                if name.accepts(member.name) {
                    return true;
                }
                members = rest;
            }
            return false;
        }
        self.has_field(name, &mut PassedPairs::new())
    }

    const fn has_field(self, name: NameTest<'_>, searched: &mut PassedPairs) -> bool {
        let tree = self.innermost();
        if searched.contains(&tree, &tree) {
            return false;
        }
        let mut index = 0;
        while let Some(child) = tree.child(index) {
            if name.accepts(child.name) || child.tree.has_field(name, searched) {
                return true;
            }
            index += 1;
        }
        searched.insert(&tree, &tree);
        matches!(name, NameTest::Entry(_)) && tree.has_padding_field(name)
    }

    const fn has_padding_field(&self, name: NameTest<'_>) -> bool {
        let Some(&StructInfo { mut paddings, .. }) = self.info() else {
            return false;
        };
        while let [padding, rest @ ..] = paddings {
            if name.accepts(padding.name) {
                return true;
            }
            paddings = rest;
        }
        false
    }

    /// Steps through any arrays to the child that contains the byte `offset`. The child's offset
    /// counts from the start of `self`.
    pub(super) const fn descendant_over(self, offset: usize) -> Option<Child<'a>> {
        let mut tree = self;
        let mut start = 0;
        while let Some(sequence) = tree.as_sequence() {
            let index = some!(sequence.index_over(offset - start));
            start += index * sequence.stride;
            tree = sequence.element;
        }
        let mut child = some!(tree.child_over(offset - start));
        child.offset += start;
        Some(child)
    }

    /// The only child of a struct that has nothing else.
    pub(super) const fn only_child(&self) -> Option<Child<'a>> {
        if self.count() == 1 {
            self.child_at(0)
        } else {
            None
        }
    }

    /// The type inside any structs that have only one child.
    pub(super) const fn unwrapped(mut self) -> Self {
        while let Some(child) = self.only_child() {
            self = child.tree;
        }
        self
    }

    /// Where the shader declares this struct's member `index`.
    pub(super) const fn member_line(&self, index: usize) -> Option<SourceLine<'a>> {
        match (self, self.node()) {
            (Self::Shader(block, _), Some(Node::Struct { first, .. })) => {
                Some(block.members[first + index].source_line)
            }
            _ => None,
        }
    }

    /// The `#[layout(padding)]` field that contains the byte `offset`.
    pub(super) const fn padding_over(&self, offset: usize) -> Option<&'static FieldInfo> {
        let mut paddings = some!(self.info()).paddings;
        while let [padding, rest @ ..] = paddings {
            if padding.offset <= offset && offset < padding.end() {
                return Some(padding);
            }
            paddings = rest;
        }
        None
    }
}

/// A scalar or a vector as WGSL writes it.
pub(super) const fn wgsl_vector(scalar: &str, components: usize) -> Message {
    if components == 1 {
        Message::new(scalar)
    } else {
        message!("vec{}<{}>", components, scalar)
    }
}

/// Whether the two scalars are, say, `u32` and `i32`.
pub(super) const fn differ_only_in_sign(a: &str, b: &str) -> bool {
    match (a.as_bytes(), b.as_bytes()) {
        ([b'u', a_bits @ ..], [b'i', b_bits @ ..]) | ([b'i', a_bits @ ..], [b'u', b_bits @ ..]) => {
            same_bytes(a_bits, b_bits)
        }
        _ => false,
    }
}
