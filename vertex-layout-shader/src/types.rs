//! Turns one of naga's types into nodes and members.

use std::collections::HashMap;

use naga::{ArraySize, Handle, ScalarKind, StructMember, TypeInner};

use crate::data::{Cause, Member, Node, SourceLine};
use crate::failure::Failure;
use crate::limits::DEEPEST_TYPE;
use crate::module::Module;
use crate::slang::{SlangWrapper, as_matrix};

/// Two files may each declare a `Light`, but naga gets both in one text. So the second is called
/// `Light__in_part_2` there, after the index of its file. Messages show the original name.
pub(crate) const RENAMED: &str = "__in_part_";

/// Older releases of naga allow names that naga 31 reserves, or that it would confuse with an
/// address space, as in `var<uniform> uniform`. In an excerpt, such a name has this suffix.
const RESERVED: &str = "__is_reserved";

/// A type and all the types in it. Each node comes after the nodes that it refers to.
pub(crate) struct Types<'a> {
    /// The struct or variable that was asked for, as if it were a member at offset 0.
    pub(crate) root: Member<'a>,
    pub(crate) nodes: Vec<Node<'a>>,
    pub(crate) members: Vec<Member<'a>>,
    /// For each member, whether it has a `@location` or a `@builtin`.
    pub(crate) is_io: Vec<bool>,
    pub(crate) has_atomics: bool,
    /// The nodes of the row-major matrices in Slang's WGSL output.
    pub(crate) row_major: Vec<usize>,
    /// For each node, the largest `@align` in it, at any depth.
    pub(crate) declared_aligns: Vec<usize>,
    /// For each node, how many structs and arrays deep it goes.
    depths: Vec<usize>,
    /// The node of each type that has been added.
    known: HashMap<Handle<naga::Type>, usize>,
    pub(crate) module: &'a Module,
}

impl<'a> Types<'a> {
    /// Converts `ty`, which is the type of the struct or variable `name`.
    pub(crate) fn of(
        module: &'a Module,
        ty: Handle<naga::Type>,
        name: &'a str,
        source_line: SourceLine<'a>,
    ) -> Result<Self, Failure> {
        let mut types = Self {
            root: Member {
                name,
                offset: 0,
                node: 0,
                source_line,
            },
            nodes: Vec::new(),
            members: Vec::new(),
            is_io: Vec::new(),
            has_atomics: false,
            row_major: Vec::new(),
            declared_aligns: Vec::new(),
            depths: Vec::new(),
            known: HashMap::new(),
            module,
        };
        let Some(node) = types.add(ty, DEEPEST_TYPE) else {
            let text = format!(
                "structs and arrays are nested more than {DEEPEST_TYPE} deep, which is the limit"
            );
            return Err(Failure::new(Cause::TooLarge, source_line, text));
        };
        types.root.node = node;
        Ok(types)
    }

    /// The members of a struct. Any other node has none.
    pub(crate) fn members_of(&self, node: Node<'_>) -> &[Member<'a>] {
        match node {
            Node::Struct { first, count, .. } => &self.members[first..][..count],
            _ => &[],
        }
    }

    /// The first member for whose type, elements or columns `is_wanted` holds. The root counts as
    /// the last member.
    pub(crate) fn find_member(&self, is_wanted: impl Fn(Node<'_>) -> bool) -> Option<Member<'a>> {
        let element_of = |node: &Node<'_>| match *node {
            Node::Sequence { element, .. } => Some(self.nodes[element]),
            _ => None,
        };
        let mut members = self.members.iter().copied().chain([self.root]);
        members.find(|member| {
            let own_type = self.nodes[member.node];
            std::iter::successors(Some(own_type), element_of).any(&is_wanted)
        })
    }

    /// Returns the type's node, or `None` if it has more than `levels_left` levels of structs and
    /// arrays.
    fn add(&mut self, handle: Handle<naga::Type>, levels_left: usize) -> Option<usize> {
        if let Some(&index) = self.known.get(&handle) {
            return (self.depths[index] <= levels_left).then_some(index);
        }
        let ty = &self.module.naga.types[handle].inner;
        self.has_atomics |= matches!(ty, TypeInner::Atomic(_));
        let index = match *ty {
            TypeInner::Matrix {
                columns,
                rows,
                scalar,
            } => {
                let column = leaf(&TypeInner::Vector { size: rows, scalar });
                let matrix = Node::Sequence {
                    element: self.push(column, 0, 1),
                    len: columns as usize,
                    stride: (rows as usize).next_power_of_two() * usize::from(scalar.width),
                    is_matrix: true,
                };
                self.push(matrix, 0, 1)
            }
            TypeInner::Array {
                base,
                size: ArraySize::Constant(len),
                stride,
            } => self.add_array(base, len.get(), stride, levels_left)?,
            TypeInner::Array {
                base,
                size: ArraySize::Dynamic,
                stride,
            } => self.add_array(base, 0, stride, levels_left)?,
            TypeInner::Struct { ref members, span } => {
                self.add_struct(handle, members, span, levels_left)?
            }
            _ => self.push(leaf(ty), 0, 1),
        };
        self.known.insert(handle, index);
        Some(index)
    }

    fn add_array(
        &mut self,
        element: Handle<naga::Type>,
        len: u32,
        stride: u32,
        levels_left: usize,
    ) -> Option<usize> {
        let element = self.add(element, levels_left.checked_sub(1)?)?;
        let array = Node::Sequence {
            element,
            len: len as usize,
            stride: stride as usize,
            is_matrix: false,
        };
        Some(self.push(
            array,
            self.depths[element] + 1,
            self.declared_aligns[element],
        ))
    }

    fn add_struct(
        &mut self,
        handle: Handle<naga::Type>,
        members: &'a [StructMember],
        size: u32,
        levels_left: usize,
    ) -> Option<usize> {
        let module = self.module;
        let declaration = module.naga.types.get_span(handle);
        let levels_left = levels_left.checked_sub(1)?;

        // Nested structs add their members on the way, so this struct's are added afterwards.
        let mut own_members = Vec::new();
        let mut depth = 0;
        let mut declared_align = module.declared_align(declaration);
        for (member, source_line) in members.iter().zip(module.member_lines(declaration)) {
            let node = self.add(member.ty, levels_left)?;
            depth = depth.max(self.depths[node]);
            declared_align = declared_align.max(self.declared_aligns[node]);
            own_members.push(Member {
                name: name_of(&member.name),
                offset: member.offset as usize,
                node,
                source_line,
            });
        }

        let name = name_of(&module.naga.types[handle].name);
        if let ([only], Some(SlangWrapper::RowMajorMatrix)) =
            (&mut own_members[..], SlangWrapper::of(name))
        {
            only.node = self.add_row_major(only.node);
        }
        let node = Node::Struct {
            name: name.split_once(RENAMED).map_or(name, |(name, _)| name),
            size: size as usize,
            first: self.members.len(),
            count: own_members.len(),
            source_line: module.source_line(declaration),
        };
        self.members.extend(own_members);
        for member in members {
            self.is_io.push(member.binding.is_some());
        }
        Some(self.push(node, depth + 1, declared_align))
    }

    /// Adds a copy of an array as a row-major matrix. Other members may share the array itself.
    fn add_row_major(&mut self, array: usize) -> usize {
        let Some(matrix) = as_matrix(&self.nodes, array) else {
            return array;
        };
        let node = self.push(matrix, 0, 1);
        self.row_major.push(node);
        node
    }

    fn push(&mut self, node: Node<'a>, depth: usize, declared_align: usize) -> usize {
        self.nodes.push(node);
        self.depths.push(depth);
        self.declared_aligns.push(declared_align);
        self.nodes.len() - 1
    }
}

/// Whether a node is an array, as opposed to a matrix or anything else.
pub(crate) fn is_array(node: Node<'_>) -> bool {
    matches!(node, Node::Sequence { is_matrix, .. } if !is_matrix)
}

/// The node of a scalar, an atomic or a vector. Any other type is opaque.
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

/// A name from naga's module, for comparisons and messages.
pub(crate) fn name_of(name: &Option<String>) -> &str {
    let name = name.as_deref().unwrap_or("?");
    name.strip_suffix(RESERVED).unwrap_or(name)
}

/// A name that naga accepts, and that [`name_of`] turns back into `name`.
pub(crate) fn unreserved(name: &str) -> String {
    let is_in_var = matches!(
        name,
        "uniform" | "storage" | "immediate" | "read" | "read_write"
    );
    if is_in_var || naga::keywords::wgsl::RESERVED.contains(&name) {
        format!("{name}{RESERVED}")
    } else {
        name.into()
    }
}
