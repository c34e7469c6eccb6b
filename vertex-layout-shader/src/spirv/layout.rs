//! From a struct type and its decorations to nodes and members.

use std::borrow::Cow;
use std::collections::HashMap;

use super::names::{Wrapper, slang_wrapper, struct_name, unnamed};
use super::spec::decoration::{ARRAY_STRIDE, MATRIX_STRIDE, OFFSET, ROW_MAJOR};
use super::spec::language::{ESSL, GLSL, HLSL, SLANG};
use super::{Id, Spirv, Type, Vector};
use crate::data::{BlockLayout, Cause, Member, Node, Usage};
use crate::failure::Failure;
use crate::limits::DEEPEST_TYPE;

/// A struct and all the types that it contains, each after its own parts.
pub(super) struct Layout<'a> {
    module: &'a Spirv,
    nodes: Vec<Node<'a>>,
    /// The name, the offset and the node of each member.
    members: Vec<(Cow<'a, str>, usize, usize)>,
    row_major: Vec<usize>,
    /// Whether a matrix that is row-major in the source language has the `RowMajor` decoration, if
    /// that is known.
    row_major_is_decorated: Option<bool>,
    known: HashMap<(Id, MatrixLayout), Placed>,
}

/// The decorations that a member passes down, through any arrays, to its matrix.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct MatrixLayout {
    stride: Option<u32>,
    has_row_major: bool,
}

/// A type that has been added.
#[derive(Clone, Copy)]
struct Placed {
    node: usize,
    /// Where its last byte of data ends. SPIR-V gives a type no size, and the next member may start
    /// right there.
    end: u64,
    is_runtime_sized: bool,
    /// How many structs and arrays deep it goes.
    depth: usize,
}

impl<'a> Layout<'a> {
    /// `name` is what messages call the struct `id`.
    pub(super) fn of(module: &'a Spirv, id: Id, name: &str) -> Result<Self, Failure> {
        // HLSL and Slang write `floatRxC` as a SPIR-V matrix of R columns, which exchanges the two
        // decorations.
        let is_in = |languages: [u32; 2]| {
            !module.languages.is_empty()
                && module
                    .languages
                    .iter()
                    .all(|language| languages.contains(language))
        };
        let mut layout = Self {
            module,
            nodes: Vec::new(),
            members: Vec::new(),
            row_major: Vec::new(),
            row_major_is_decorated: is_in([GLSL, ESSL])
                .then_some(true)
                .or(is_in([HLSL, SLANG]).then_some(false)),
            known: HashMap::new(),
        };
        let root = layout.add(id, MatrixLayout::default(), name, DEEPEST_TYPE)?;
        if root.end == 0 {
            return Err(module.failure(Cause::Type, format!("`{name}` has no members")));
        }
        Ok(layout)
    }

    /// Whether a buffer that suits one of the two also suits the other.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        let same_node = |pair| match pair {
            (
                &Node::Struct { first, count, .. },
                &Node::Struct {
                    first: start,
                    count: len,
                    ..
                },
            ) => (first, count) == (start, len),
            (ours, theirs) => format!("{ours:?}") == format!("{theirs:?}"),
        };
        self.nodes.len() == other.nodes.len()
            && self.nodes.iter().zip(&other.nodes).all(same_node)
            && (&self.members, &self.row_major) == (&other.members, &other.row_major)
    }

    /// `stride` is that of an array of this struct, which fixes its size.
    pub(super) fn read<T>(
        mut self,
        name: &str,
        stride: Option<u32>,
        reader: impl FnOnce(&BlockLayout<'_>) -> T,
    ) -> T {
        if let (Some(Node::Struct { size, .. }), Some(stride)) = (self.nodes.last_mut(), stride) {
            *size = stride as usize;
        }
        let source_line = self.module.source_line();
        let members = self.members.iter().map(|(name, offset, node)| Member {
            name,
            offset: *offset,
            node: *node,
            source_line,
        });
        reader(&BlockLayout {
            name,
            source_line,
            // The restrictions of WGSL and WebGL2 on uniforms do not apply, so a uniform block
            // counts as storage.
            usage: if stride.is_some() {
                Usage::Held
            } else {
                Usage::Storage
            },
            nodes: &self.nodes,
            members: &members.collect::<Vec<_>>(),
            row_major: &self.row_major,
            has_imported_struct: false,
            unportable_as_uniform: None,
            unportable: None,
        })
    }

    fn invalid(&self, path: &str, fault: &str) -> Failure {
        self.module
            .failure(Cause::Syntax, format!("invalid SPIR-V: `{path}` {fault}"))
    }

    fn too_deep(&self) -> Failure {
        self.module.failure(
            Cause::TooLarge,
            format!("structs and arrays nest past the limit of {DEEPEST_TYPE}"),
        )
    }

    /// `path` names the type in messages, and `room` is how deep it may go.
    fn add(
        &mut self,
        id: Id,
        matrix: MatrixLayout,
        path: &str,
        room: usize,
    ) -> Result<Placed, Failure> {
        let module = self.module;
        let matrix = if matches!(module.ty(id), Type::Struct(_)) {
            MatrixLayout::default()
        } else {
            matrix
        };
        if let Some(&placed) = self.known.get(&(id, matrix)) {
            return if placed.depth <= room {
                Ok(placed)
            } else {
                Err(self.too_deep())
            };
        }
        let placed = match (module.ty(id), module.vector(id)) {
            (_, Some(vector)) => self.leaf(vector),
            (
                &Type::Matrix {
                    column,
                    count: count @ 2..=4,
                },
                _,
            ) => self.matrix(column, count as usize, matrix, path)?,
            (Type::Array { .. } | Type::Struct(_), _) if room == 0 => return Err(self.too_deep()),
            (&Type::Array { element, length }, _) => {
                let len = length.map_or(Ok(0), |constant| module.array_length(constant, path))?;
                let element = self.add(element, matrix, path, room - 1)?;
                self.sequence(
                    element,
                    len,
                    module.decoration((id, None), ARRAY_STRIDE),
                    false,
                    path,
                )?
            }
            (Type::Struct(members), _) => self.structure(id, members, path, room - 1)?,
            _ => {
                return Err(module.failure(
                    Cause::Type,
                    format!("`{path}` has a type that no Rust field can match"),
                ));
            }
        };
        if placed.end > u32::MAX.into() {
            return Err(module.failure(Cause::TooLarge, format!("`{path}` is larger than 4 GiB")));
        }
        self.known.insert((id, matrix), placed);
        Ok(placed)
    }

    fn push(&mut self, node: Node<'a>) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn leaf(
        &mut self,
        Vector {
            scalar,
            width,
            components,
        }: Vector,
    ) -> Placed {
        let node = self.push(Node::Leaf {
            scalar,
            width,
            components,
        });
        Placed {
            node,
            end: (width * components) as u64,
            is_runtime_sized: false,
            depth: 0,
        }
    }

    /// The node describes the vectors as they are in memory, which under `RowMajor` are the rows.
    fn matrix(
        &mut self,
        column: Id,
        columns: usize,
        layout: MatrixLayout,
        path: &str,
    ) -> Result<Placed, Failure> {
        let Some(column) = self
            .module
            .vector(column)
            .filter(|column| column.components > 1)
        else {
            return Err(self.invalid(path, "is a matrix whose columns are not vectors"));
        };
        let rows = column.components;
        let (len, components) = if layout.has_row_major {
            (rows, columns)
        } else {
            (columns, rows)
        };
        let vector = self.leaf(Vector {
            components,
            ..column
        });
        let matrix = self.sequence(vector, len, layout.stride, true, path)?;
        if self.row_major_is_decorated == Some(layout.has_row_major) {
            self.row_major.push(matrix.node);
        }
        Ok(matrix)
    }

    /// A runtime-sized array has a `len` of 0.
    fn sequence(
        &mut self,
        element: Placed,
        len: usize,
        stride: Option<u32>,
        is_matrix: bool,
        path: &str,
    ) -> Result<Placed, Failure> {
        let Some(stride) = stride else {
            return Err(self.invalid(path, "has no stride decoration"));
        };
        if element.end == 0 || element.end > stride.into() || element.is_runtime_sized {
            return Err(self.invalid(
                path,
                &format!("has elements that do not fit its stride of {stride} bytes"),
            ));
        }
        Ok(Placed {
            node: self.push(Node::Sequence {
                element: element.node,
                len,
                stride: stride as usize,
                is_matrix,
            }),
            end: len.saturating_sub(1) as u64 * u64::from(stride) + element.end,
            is_runtime_sized: len == 0,
            depth: element.depth + usize::from(!is_matrix),
        })
    }

    fn structure(
        &mut self,
        id: Id,
        types: &[Id],
        path: &str,
        room: usize,
    ) -> Result<Placed, Failure> {
        let module = self.module;
        let mut members = Vec::new();
        for (index, &ty) in (0..).zip(types) {
            let decoration = |decoration| module.decoration((id, Some(index)), decoration);
            let name = module
                .name((id, Some(index)))
                .map_or_else(|| unnamed(index).into(), Cow::from);
            // A long path is cut short, so that the time to build it does not grow with the names
            // in the file.
            let path = format!("{path:.200}.{name:.100}");
            let Some(offset) = decoration(OFFSET) else {
                return Err(self.invalid(&path, "has no `Offset` decoration"));
            };
            let layout = MatrixLayout {
                stride: decoration(MATRIX_STRIDE),
                has_row_major: decoration(ROW_MAJOR).is_some(),
            };
            members.push((name, u64::from(offset), self.add(ty, layout, &path, room)?));
        }
        // An empty struct takes no bytes, and explicit offsets may come in any order.
        members.retain(|(.., placed)| placed.end > 0);
        members.sort_by_key(|&(_, offset, _)| offset);

        let name = module.name((id, None)).unwrap_or("struct");
        if let ([(_, 0, only)], Some(wrapper)) = (&members[..], slang_wrapper(name)) {
            return Ok(self.unwrap(*only, wrapper));
        }
        let mut whole = Placed {
            node: 0,
            end: 0,
            is_runtime_sized: false,
            depth: 1,
        };
        for (name, offset, placed) in &members {
            if *offset < whole.end || whole.is_runtime_sized {
                return Err(
                    self.invalid(&format!("{path}.{name}"), "overlaps the member before it")
                );
            }
            whole = Placed {
                end: offset + placed.end,
                depth: whole.depth.max(placed.depth + 1),
                ..*placed
            };
        }
        let (first, count, size) = (self.members.len(), members.len(), whole.end as usize);
        self.members.extend(
            members
                .into_iter()
                .map(|(name, offset, placed)| (name, offset as usize, placed.node)),
        );
        let node = self.push(Node::Struct {
            name: struct_name(name),
            size,
            first,
            count,
            source_line: module.source_line(),
        });
        Ok(Placed { node, ..whole })
    }

    /// Gives back the type that the user wrote. The node is a copy, because other members may share
    /// the array.
    fn unwrap(&mut self, array: Placed, wrapper: Wrapper) -> Placed {
        let mut node = self.nodes[array.node];
        if let (
            Node::Sequence {
                element,
                len: 2..=4,
                is_matrix,
                ..
            },
            Wrapper::Matrix { is_row_major },
        ) = (&mut node, wrapper)
        {
            *is_matrix = matches!(
                self.nodes[*element],
                Node::Leaf {
                    components: 2..,
                    ..
                }
            );
            if *is_matrix && is_row_major {
                self.row_major.push(self.nodes.len());
            }
        }
        Placed {
            node: self.push(node),
            ..array
        }
    }
}
