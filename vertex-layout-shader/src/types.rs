//! Turns one of naga's types into nodes and members.

use std::collections::HashMap;

use naga::{ArraySize, Handle, ScalarKind, TypeInner};

use crate::data::{Cause, Member, Node, SourceLine};
use crate::failure::Failure;
use crate::limits::DEEPEST_TYPE;
use crate::module::Module;

/// Follows the name of a declaration that shares its name with one in another part.
pub(crate) const RENAMED: &str = "__in_part_";

/// A type and all that it holds, each after its own parts.
pub(crate) struct Types<'a> {
    pub(crate) nodes: Vec<Node<'a>>,
    pub(crate) members: Vec<Member<'a>>,
    /// For each member, whether it has a `@location` or a `@builtin`.
    pub(crate) is_io: Vec<bool>,
    pub(crate) has_atomics: bool,
    /// For each node, the largest `@align` in it, at any depth.
    pub(crate) declared_aligns: Vec<usize>,
    /// For each node, how many structs and arrays deep it goes.
    depths: Vec<usize>,
    known: HashMap<Handle<naga::Type>, usize>,
    module: &'a Module,
}

impl<'a> Types<'a> {
    /// `source_line` is what to blame if the type is too deep.
    pub(crate) fn of(
        module: &'a Module,
        root: Handle<naga::Type>,
        source_line: SourceLine<'_>,
    ) -> Result<Self, Failure> {
        let mut types = Self {
            nodes: Vec::new(),
            members: Vec::new(),
            is_io: Vec::new(),
            has_atomics: false,
            declared_aligns: Vec::new(),
            depths: Vec::new(),
            known: HashMap::new(),
            module,
        };
        if types.add(root, DEEPEST_TYPE).is_none() {
            let text = format!(
                "structs and arrays are nested more than {DEEPEST_TYPE} deep, which is the limit"
            );
            return Err(Failure::new(Cause::TooLarge, source_line, text));
        }
        Ok(types)
    }

    pub(crate) fn members_of(&self, node: Node<'_>) -> &[Member<'a>] {
        if let Node::Struct { first, count, .. } = node {
            &self.members[first..][..count]
        } else {
            &[]
        }
    }

    /// The first member whose type is `found`, inside any arrays and matrices, or else the variable
    /// `name` itself.
    pub(crate) fn find(
        &self,
        name: &'a str,
        source_line: SourceLine<'a>,
        found: impl Fn(Node<'_>) -> bool,
    ) -> Option<Member<'a>> {
        let root = Member {
            name,
            offset: 0,
            node: self.nodes.len() - 1,
            source_line,
        };
        let element = |node: &Node<'_>| {
            if let Node::Sequence { element, .. } = *node {
                Some(self.nodes[element])
            } else {
                None
            }
        };
        let mut all = self.members.iter().copied().chain([root]);
        all.find(|member| std::iter::successors(Some(self.nodes[member.node]), element).any(&found))
    }

    /// The type's node, unless it goes more than `room` deep.
    fn add(&mut self, handle: Handle<naga::Type>, room: usize) -> Option<usize> {
        if let Some(&index) = self.known.get(&handle) {
            return (self.depths[index] <= room).then_some(index);
        }
        let module = self.module;
        let ty = &module.naga.types[handle];
        self.has_atomics |= matches!(ty.inner, TypeInner::Atomic(_));
        let index = match ty.inner {
            TypeInner::Matrix {
                columns,
                rows,
                scalar,
            } => {
                let element = self.push(leaf(&TypeInner::Vector { size: rows, scalar }), 0);
                let stride = (rows as usize).next_power_of_two() * usize::from(scalar.width);
                self.push(
                    Node::Sequence {
                        element,
                        len: columns as usize,
                        stride,
                        is_matrix: true,
                    },
                    0,
                )
            }
            TypeInner::Array {
                base,
                size: size @ (ArraySize::Constant(_) | ArraySize::Dynamic),
                stride,
            } => {
                let len = if let ArraySize::Constant(len) = size {
                    len.get() as usize
                } else {
                    0
                };
                let element = self.add(base, room.checked_sub(1)?)?;
                let node = Node::Sequence {
                    element,
                    len,
                    stride: stride as usize,
                    is_matrix: false,
                };
                self.push(node, self.depths[element] + 1)
            }
            TypeInner::Struct { ref members, span } => {
                let (declaration, room) =
                    (module.naga.types.get_span(handle), room.checked_sub(1)?);
                let own = members.iter().zip(module.member_lines(declaration)).map(
                    |(member, source_line)| {
                        let node = self.add(member.ty, room)?;
                        Some(Member {
                            name: name_of(&member.name),
                            offset: member.offset as usize,
                            node,
                            source_line,
                        })
                    },
                );
                let own: Vec<_> = own.collect::<Option<_>>()?;
                let depth = own
                    .iter()
                    .map(|member| self.depths[member.node])
                    .max()
                    .unwrap_or(0);
                let name = name_of(&ty.name);
                let node = Node::Struct {
                    name: name.split_once(RENAMED).map_or(name, |(name, _)| name),
                    size: span as usize,
                    first: self.members.len(),
                    count: own.len(),
                    source_line: module.source_line(declaration),
                };
                self.members.extend(own);
                self.is_io
                    .extend(members.iter().map(|member| member.binding.is_some()));
                self.push(node, depth + 1)
            }
            ref other => self.push(leaf(other), 0),
        };
        self.declared_aligns[index] = match self.nodes[index] {
            Node::Sequence { element, .. } => self.declared_aligns[element],
            node @ Node::Struct { .. } => {
                let inner = self
                    .members_of(node)
                    .iter()
                    .map(|member| self.declared_aligns[member.node]);
                inner.fold(
                    module.declared_align(module.naga.types.get_span(handle)),
                    usize::max,
                )
            }
            _ => 1,
        };
        self.known.insert(handle, index);
        Some(index)
    }

    fn push(&mut self, node: Node<'a>, depth: usize) -> usize {
        self.nodes.push(node);
        self.depths.push(depth);
        self.declared_aligns.push(1);
        self.nodes.len() - 1
    }
}

/// A scalar, an atomic or a vector; anything else is opaque.
pub(crate) fn leaf(ty: &TypeInner) -> Node<'static> {
    let (scalar, components) = match *ty {
        TypeInner::Scalar(scalar) | TypeInner::Atomic(scalar) => (scalar, 1),
        TypeInner::Vector { size, scalar } => (scalar, size as usize),
        _ => return Node::Opaque,
    };
    let name = match (scalar.kind, scalar.width) {
        (ScalarKind::Float, 2) => "f16",
        (ScalarKind::Float, 4) => "f32",
        (ScalarKind::Float, 8) => "f64",
        (ScalarKind::Sint, 2) => "i16",
        (ScalarKind::Sint, 4) => "i32",
        (ScalarKind::Sint, 8) => "i64",
        (ScalarKind::Uint, 2) => "u16",
        (ScalarKind::Uint, 4) => "u32",
        (ScalarKind::Uint, 8) => "u64",
        (ScalarKind::Bool, _) => "bool",
        _ => return Node::Opaque,
    };
    Node::Leaf {
        scalar: name,
        width: scalar.width.into(),
        components,
    }
}

pub(crate) fn name_of(name: &Option<String>) -> &str {
    name.as_deref().unwrap_or("?")
}
