//! Turns a struct type and its decorations into nodes and members.

use std::borrow::Cow;
use std::collections::HashMap;

use super::language::SourceLanguage;
use super::names::{struct_name, unnamed};
use super::spec::decoration::{ARRAY_STRIDE, MATRIX_STRIDE, OFFSET, ROW_MAJOR};
use super::{Id, Spirv, SpirvType, SpirvVector};
use crate::data::{BlockLayout, Cause, Member, Node, Usage};
use crate::failure::Failure;
use crate::limits::DEEPEST_TYPE;
use crate::slang::{SlangWrapper, as_matrix};

/// A struct and all the types that it contains, each after the types in it.
pub(crate) struct SpirvLayout<'a> {
    module: &'a Spirv,
    /// What messages call it.
    pub(super) name: &'a str,
    /// The stride of an array of the struct, which fixes its size.
    pub(super) stride: Option<u32>,
    nodes: Vec<Node<'a>>,
    members: Vec<SpirvMember<'a>>,
    row_major: Vec<usize>,
    /// The path of the first square matrix that may be row-major or column-major.
    pub(super) matrix_of_unknown_order: Option<String>,
    /// The path of the first array whose length relies on the default of a specialisation constant,
    /// and that constant.
    pub(super) default_length: Option<(String, Id)>,
    known: HashMap<(Id, MatrixDecorations), AddedType>,
}

#[derive(PartialEq)]
struct SpirvMember<'a> {
    name: Cow<'a, str>,
    offset: u64,
    ty: AddedType,
}

/// The decorations that a member passes down, through any arrays, to its matrix.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct MatrixDecorations {
    stride: Option<u32>,
    has_row_major: bool,
}

/// A type that has a node.
#[derive(Clone, Copy, PartialEq)]
struct AddedType {
    node: usize,
    /// Where its last byte of data ends. SPIR-V gives a type no size, and the next member may start
    /// right there.
    end: u64,
    is_runtime_sized: bool,
    /// How many structs and arrays deep it goes.
    depth: usize,
}

impl<'a> SpirvLayout<'a> {
    /// `name` is what messages call the struct `id`.
    pub(super) fn of(module: &'a Spirv, id: Id, name: &'a str) -> Result<Self, Failure> {
        let mut layout = Self {
            module,
            name,
            stride: None,
            nodes: Vec::new(),
            members: Vec::new(),
            row_major: Vec::new(),
            matrix_of_unknown_order: None,
            default_length: None,
            known: HashMap::new(),
        };
        let root = layout.add(id, MatrixDecorations::default(), name, DEEPEST_TYPE)?;
        if root.end == 0 {
            return Err(module.failure(Cause::Type, format!("`{name}` has no members")));
        }
        Ok(layout)
    }

    /// Whether a buffer that suits one of the two also suits the other.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        // The names of the structs may differ.
        let shape = |node: &Node<'_>| match node {
            Node::Struct { first, count, .. } => format!("{first} {count}"),
            _ => format!("{node:?}"),
        };
        self.nodes
            .iter()
            .map(shape)
            .eq(other.nodes.iter().map(shape))
            && self.members == other.members
            && self.row_major == other.row_major
    }

    /// Lends the layout to `reader`.
    pub(crate) fn read<T>(mut self, reader: impl FnOnce(&BlockLayout<'_>) -> T) -> T {
        if let (Some(Node::Struct { size, .. }), Some(stride)) =
            (self.nodes.last_mut(), self.stride)
        {
            *size = stride as usize;
        }
        let source_line = self.module.source_line();
        let members = self.members.iter().map(|member| Member {
            name: &member.name,
            offset: member.offset as usize,
            node: member.ty.node,
            source_line,
        });
        let members: Vec<_> = members.collect();
        // The restrictions of WGSL and WebGL2 on uniforms do not apply, so a uniform block counts
        // as storage.
        let usage = if self.stride.is_some() {
            Usage::Held
        } else {
            Usage::Storage
        };
        reader(&BlockLayout {
            name: self.name,
            source_line,
            usage,
            nodes: &self.nodes,
            members: &members,
            row_major: &self.row_major,
            has_ignored_attribute: false,
            has_signed_bools: self.module.language == SourceLanguage::Slang,
            unportable_as_uniform: None,
            unportable: None,
        })
    }

    fn too_deep(&self) -> Failure {
        let text = format!("structs and arrays nest past the limit of {DEEPEST_TYPE}");
        self.module.failure(Cause::TooLarge, text)
    }

    /// Adds a type unless it has a node already. `path` names it in messages.
    fn add(
        &mut self,
        id: Id,
        mut matrix: MatrixDecorations,
        path: &str,
        levels_left: usize,
    ) -> Result<AddedType, Failure> {
        if matches!(self.module.ty(id), SpirvType::Struct(_)) {
            matrix = MatrixDecorations::default();
        }
        let added = match self.known.get(&(id, matrix)) {
            Some(&added) => added,
            None => self.add_new(id, matrix, path, levels_left)?,
        };
        if added.depth > levels_left {
            return Err(self.too_deep());
        }
        if added.end > u32::MAX.into() {
            let text = format!("`{path}` is larger than 4 GiB");
            return Err(self.module.failure(Cause::TooLarge, text));
        }
        self.known.insert((id, matrix), added);
        Ok(added)
    }

    fn add_new(
        &mut self,
        id: Id,
        matrix: MatrixDecorations,
        path: &str,
        levels_left: usize,
    ) -> Result<AddedType, Failure> {
        let module = self.module;
        if let Some(vector) = module.vector(id) {
            return Ok(self.add_vector(vector));
        }
        match module.ty(id) {
            &SpirvType::Matrix {
                column,
                count: count @ 2..=4,
            } => self.add_matrix(column, count as usize, matrix, path),
            SpirvType::Array { .. } | SpirvType::Struct(_) if levels_left == 0 => {
                Err(self.too_deep())
            }
            &SpirvType::Array { element, length } => {
                let len = self.array_length(length, path)?;
                let element = self.add(element, matrix, path, levels_left - 1)?;
                let stride = module.decoration((id, None), ARRAY_STRIDE);
                let mut array = self.add_sequence(element, len, stride, false, path)?;
                array.depth += 1;
                Ok(array)
            }
            SpirvType::Struct(members) => self.add_struct(id, members, path, levels_left - 1),
            _ => {
                let text = format!("`{path}` has a type that no Rust field can match");
                Err(module.failure(Cause::Type, text))
            }
        }
    }

    /// It is 0 for a runtime-sized array.
    fn array_length(&mut self, constant: Option<Id>, path: &str) -> Result<usize, Failure> {
        let Some(constant) = constant else {
            return Ok(0);
        };
        let length = self.module.array_length(constant, path)?;
        if let Some(id) = length.default_of {
            self.default_length.get_or_insert_with(|| (path.into(), id));
        }
        Ok(length.value as usize)
    }

    fn push(&mut self, node: Node<'a>) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn add_vector(&mut self, vector: SpirvVector) -> AddedType {
        AddedType {
            node: self.push(vector.node()),
            end: (vector.width * vector.components) as u64,
            is_runtime_sized: false,
            depth: 0,
        }
    }

    /// The node describes the vectors as they are in memory, which under `RowMajor` are the rows.
    fn add_matrix(
        &mut self,
        column: Id,
        columns: usize,
        decorations: MatrixDecorations,
        path: &str,
    ) -> Result<AddedType, Failure> {
        let module = self.module;
        let Some(mut vector) = module.vector(column).filter(|it| it.components > 1) else {
            return Err(module.invalid(path, "is a matrix whose columns are not vectors"));
        };
        let mut len = columns;
        if decorations.has_row_major {
            std::mem::swap(&mut len, &mut vector.components);
        }
        let element = self.add_vector(vector);
        let matrix = self.add_sequence(element, len, decorations.stride, true, path)?;

        let may_be_rows =
            module.language == SourceLanguage::GlslOrHlsl || decorations.has_row_major;
        match module.language.transposes() {
            Some(transposes) if transposes != decorations.has_row_major => {
                self.row_major.push(matrix.node);
            }
            None if may_be_rows && len == vector.components => {
                self.matrix_of_unknown_order
                    .get_or_insert_with(|| path.into());
            }
            _ => {}
        }
        Ok(matrix)
    }

    /// A runtime-sized array has a `len` of 0.
    fn add_sequence(
        &mut self,
        element: AddedType,
        len: usize,
        stride: Option<u32>,
        is_matrix: bool,
        path: &str,
    ) -> Result<AddedType, Failure> {
        let Some(stride) = stride else {
            return Err(self.module.invalid(path, "has no stride decoration"));
        };
        if element.end == 0 || element.end > stride.into() || element.is_runtime_sized {
            let fault = format!("has elements that do not fit its stride of {stride} bytes");
            return Err(self.does_not_fit(path, &fault));
        }
        let node = Node::Sequence {
            element: element.node,
            len,
            stride: stride as usize,
            is_matrix,
        };
        let last_offset = len.saturating_sub(1) as u64 * u64::from(stride);
        Ok(AddedType {
            node: self.push(node),
            end: last_offset + element.end,
            is_runtime_sized: len == 0,
            depth: element.depth,
        })
    }

    fn add_struct(
        &mut self,
        id: Id,
        types: &[Id],
        path: &str,
        levels_left: usize,
    ) -> Result<AddedType, Failure> {
        let mut members = Vec::new();
        for (index, &ty) in (0..).zip(types) {
            members.push(self.member(id, index, ty, path, levels_left)?);
        }
        // An empty struct takes no bytes, and explicit offsets may come in any order.
        members.retain(|member| member.ty.end > 0);
        members.sort_by_key(|member| member.offset);

        let name = self.module.name((id, None)).unwrap_or("struct");
        if let ([only], Some(wrapper)) = (&members[..], SlangWrapper::of(name)) {
            if only.offset == 0 {
                return Ok(self.unwrap(only.ty, wrapper));
            }
        }

        let mut whole = AddedType {
            node: 0,
            end: 0,
            is_runtime_sized: false,
            depth: 1,
        };
        for member in &members {
            if member.offset < whole.end || whole.is_runtime_sized {
                let path = format!("{path}.{}", member.name);
                return Err(self.does_not_fit(&path, "overlaps the member before it"));
            }
            whole.end = member.offset + member.ty.end;
            whole.is_runtime_sized = member.ty.is_runtime_sized;
            whole.depth = whole.depth.max(member.ty.depth + 1);
        }
        whole.node = self.push(Node::Struct {
            name: struct_name(name),
            size: whole.end as usize,
            first: self.members.len(),
            count: members.len(),
            source_line: self.module.source_line(),
        });
        self.members.extend(members);
        Ok(whole)
    }

    /// Adds the type of one member of the struct `owner`, which messages call `path`.
    fn member(
        &mut self,
        owner: Id,
        index: u32,
        ty: Id,
        path: &str,
        levels_left: usize,
    ) -> Result<SpirvMember<'a>, Failure> {
        let module = self.module;
        let target = (owner, Some(index));
        let name = match module.name(target) {
            Some(name) => Cow::from(name),
            None => Cow::from(unnamed(index)),
        };
        // A long path is cut short, so that the time to build it does not grow with the names in
        // the file. The user did not write a wrapper's member.
        let path = match module.name((owner, None)).and_then(SlangWrapper::of) {
            Some(_) => path.into(),
            None => format!("{path:.200}.{name:.100}"),
        };
        let Some(offset) = module.decoration(target, OFFSET) else {
            return Err(module.invalid(&path, "has no `Offset` decoration"));
        };
        let matrix = MatrixDecorations {
            stride: module.decoration(target, MATRIX_STRIDE),
            has_row_major: module.decoration(target, ROW_MAJOR).is_some(),
        };
        Ok(SpirvMember {
            name,
            offset: offset.into(),
            ty: self.add(ty, matrix, &path, levels_left)?,
        })
    }

    /// The error for something that is larger than the space that the decorations give it.
    fn does_not_fit(&self, path: &str, fault: &str) -> Failure {
        if !self.module.constants.are_specialised {
            return self.module.invalid(path, fault);
        }
        let text = format!(
            "with these `defs`, `{path}` {fault}; offsets do not follow a specialisation constant, \
             so make the array that it sizes the last member of its block"
        );
        self.module.failure(Cause::Offset, text)
    }

    /// Gives back the type that the user wrote. The node is a copy, because other members may share
    /// the array.
    fn unwrap(&mut self, array: AddedType, wrapper: SlangWrapper) -> AddedType {
        let matrix = as_matrix(&self.nodes, array.node).filter(|_| wrapper != SlangWrapper::Array);
        let node = self.push(matrix.unwrap_or(self.nodes[array.node]));
        if matrix.is_some() && wrapper == SlangWrapper::RowMajorMatrix {
            self.row_major.push(node);
        }
        AddedType { node, ..array }
    }
}
