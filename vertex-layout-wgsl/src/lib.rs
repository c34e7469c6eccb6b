//! The WGSL reader of `vertex-layout`. Depend on that crate, with its feature `shader-check`.
//!
//! It turns a shader into plain data that a `const fn` can walk, for the macros while compiling and
//! for `Shader` at run time. Lines count from 1, and 0 means that the line is unknown.

#![allow(missing_docs)]

use std::borrow::Cow;

pub use naga;
use naga::{ArraySize, Binding, Expression, Handle, Module, ScalarKind, ShaderStage, Span, TypeInner};

/// The most bytes of WGSL that are parsed.
pub const LARGEST_SOURCE: u64 = 4 << 20;

/// Something that a vertex entry point reads from a location.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub name: &'a str,
    pub location: u32,
    pub scalar: &'a str,
    pub lanes: usize,
    pub line: usize,
}

/// A type. It refers to other nodes, and to members, by index.
#[derive(Clone, Copy)]
pub enum Node<'a> {
    Leaf {
        scalar: &'a str,
        lanes: usize,
    },
    /// A runtime-sized array has a `len` of 0.
    Sequence {
        element: usize,
        len: usize,
        stride: usize,
        is_matrix: bool,
    },
    Struct {
        name: &'a str,
        size: usize,
        first: usize,
        count: usize,
        line: usize,
    },
    /// A texture, a pointer or the like.
    Opaque,
}

#[derive(Clone, Copy)]
pub struct Member<'a> {
    pub name: &'a str,
    pub offset: usize,
    pub node: usize,
    pub line: usize,
}

/// Why there is nothing to compare.
pub struct Failure {
    pub line: usize,
    pub text: String,
}

/// `file:line`
pub fn place(file: &str, line: usize) -> String {
    if line == 0 { file.into() } else { format!("{file}:{line}") }
}

pub fn check_size(size: u64) -> Result<(), Failure> {
    if size <= LARGEST_SOURCE {
        return Ok(());
    }
    Err(Failure {
        line: 0,
        text: format!("the shader has {size} bytes, but the limit is {} MiB", LARGEST_SOURCE >> 20),
    })
}

/// The module, and the text that its spans refer to.
pub fn parse(source: &str) -> Result<(Module, Cow<'_, str>), Failure> {
    check_size(source.len() as u64)?;
    let source = source.trim_start_matches('\u{feff}');
    let source: Cow<'_, str> =
        if source.contains('\r') { source.replace("\r\n", "\n").replace('\r', "\n").into() } else { source.into() };
    match naga::front::wgsl::parse_str(&source) {
        Ok(module) => Ok((module, source)),
        Err(error) => {
            let line = error.labels().next().map_or(0, |(span, _)| Lines::of(&source).of_span(span));
            let is_directive =
                source.lines().nth(line.saturating_sub(1)).is_some_and(|text| text.trim_start().starts_with('#'));
            let fix =
                if is_directive { "; run the preprocessor first, and check its output with `Shader`" } else { "" };
            Err(Failure { line, text: format!("invalid WGSL: {}{fix}", error.message()) })
        }
    }
}

/// What the vertex entry point `name` reads from locations.
pub fn inputs<'a>(module: &'a Module, source: &str, name: &str) -> Result<Vec<Input<'a>>, Failure> {
    let entries = || module.entry_points.iter().filter(|entry| entry.stage == ShaderStage::Vertex);
    let Some(entry) = entries().find(|entry| entry.name == name) else {
        return Err(missing("vertex entry point", name, entries().map(|entry| entry.name.as_str())));
    };
    let (lines, function) = (Lines::of(source), &entry.function);

    let mut declared = Vec::new();
    for (index, argument) in function.arguments.iter().enumerate() {
        if let TypeInner::Struct { members, .. } = &module.types[argument.ty].inner {
            let with_lines = members.iter().zip(lines.of_members(module.types.get_span(argument.ty)));
            declared.extend(with_lines.map(|(member, line)| (&member.name, &member.binding, member.ty, line)));
        } else {
            let is_this =
                |expression: &Expression| matches!(expression, Expression::FunctionArgument(n) if *n as usize == index);
            let expression = function.expressions.iter().find(|(_, expression)| is_this(expression));
            let line = expression.map_or(0, |(handle, _)| lines.of_span(function.expressions.get_span(handle)));
            declared.push((&argument.name, &argument.binding, argument.ty, line));
        }
    }

    let located = declared.into_iter().filter_map(|(name, binding, ty, line)| {
        let &Some(Binding::Location { location, .. }) = binding else { return None };
        let (scalar, lanes) = leaf(&module.types[ty].inner).unwrap_or(("a type that is no scalar or vector", 1));
        Some(Input { name: name_of(name), location, scalar, lanes, line })
    });
    Ok(located.collect())
}

/// Every type and every member in the module, and the index of the struct `name`.
pub fn types<'a>(
    module: &'a Module,
    source: &str,
    name: &str,
) -> Result<(Vec<Node<'a>>, Vec<Member<'a>>, usize), Failure> {
    // naga declares structs of its own, under names that WGSL reserves.
    let structs = || {
        let all = module.types.iter().filter(|(_, ty)| matches!(ty.inner, TypeInner::Struct { .. }));
        all.map(|(handle, ty)| (handle, name_of(&ty.name))).filter(|(_, name)| !name.starts_with("__"))
    };
    let Some((root, _)) = structs().find(|&(_, other)| other == name) else {
        return Err(missing("struct", name, structs().map(|(_, name)| name)));
    };

    let lines = Lines::of(source);
    let (mut nodes, mut all_members) = (vec![Node::Opaque; module.types.len()], Vec::new());
    for (handle, ty) in module.types.iter() {
        nodes[handle.index()] = match ty.inner {
            TypeInner::Matrix { columns, rows, scalar } => {
                let (lanes, width) = (rows as usize, usize::from(scalar.width));
                nodes.push(Node::Leaf { scalar: scalar_name(scalar), lanes });
                Node::Sequence {
                    element: nodes.len() - 1,
                    len: columns as usize,
                    stride: lanes.next_power_of_two() * width,
                    is_matrix: true,
                }
            }
            TypeInner::Array { base, size: ArraySize::Constant(len), stride } => array(base, len.get(), stride),
            TypeInner::Array { base, size: ArraySize::Dynamic, stride } => array(base, 0, stride),
            TypeInner::Struct { ref members, span } => {
                let (first, declaration) = (all_members.len(), module.types.get_span(handle));
                all_members.extend(members.iter().zip(lines.of_members(declaration)).map(|(member, line)| Member {
                    name: name_of(&member.name),
                    offset: member.offset as usize,
                    node: member.ty.index(),
                    line,
                }));
                Node::Struct {
                    name: name_of(&ty.name),
                    size: span as usize,
                    first,
                    count: members.len(),
                    line: lines.of_span(declaration),
                }
            }
            ref other => leaf(other).map_or(Node::Opaque, |(scalar, lanes)| Node::Leaf { scalar, lanes }),
        };
    }
    Ok((nodes, all_members, root.index()))
}

fn array(element: Handle<naga::Type>, len: u32, stride: u32) -> Node<'static> {
    Node::Sequence { element: element.index(), len: len as usize, stride: stride as usize, is_matrix: false }
}

fn leaf(ty: &TypeInner) -> Option<(&'static str, usize)> {
    match *ty {
        TypeInner::Scalar(scalar) | TypeInner::Atomic(scalar) => Some((scalar_name(scalar), 1)),
        TypeInner::Vector { size, scalar } => Some((scalar_name(scalar), size as usize)),
        _ => None,
    }
}

fn scalar_name(scalar: naga::Scalar) -> &'static str {
    match (scalar.kind, scalar.width) {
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
        _ => "an unknown scalar",
    }
}

fn name_of(name: &Option<String>) -> &str {
    name.as_deref().unwrap_or("?")
}

fn missing<'a>(what: &str, name: &str, present: impl Iterator<Item = &'a str>) -> Failure {
    let present: Vec<_> = present.collect();
    let instead = if present.is_empty() { "none".to_string() } else { format!("`{}`", present.join("`, `")) };
    Failure { line: 0, text: format!("there is no {what} `{name}`; the shader has {instead}") }
}

/// Finds lines in a source text, which need not be the one that the spans came from.
struct Lines<'a> {
    source: &'a str,
    ends: Vec<usize>,
}

impl<'a> Lines<'a> {
    fn of(source: &'a str) -> Self {
        Self { source, ends: source.match_indices('\n').map(|(offset, _)| offset).collect() }
    }

    fn at(&self, offset: usize) -> usize {
        self.ends.partition_point(|&end| end < offset) + 1
    }

    fn of_span(&self, span: Span) -> usize {
        span.to_range()
            .filter(|range| !self.source.is_empty() && range.end <= self.source.len())
            .map_or(0, |range| self.at(range.start))
    }

    /// naga keeps no span for a member, but outside comments a struct has one colon for each.
    fn of_members(&self, declaration: Span) -> impl Iterator<Item = usize> + use<> {
        let range = declaration.to_range().unwrap_or_default();
        let text = self.source.as_bytes().get(range.clone()).unwrap_or_default();
        let (mut lines, mut rest, mut depth) = (Vec::new(), text, 0);
        loop {
            rest = match rest {
                [b'/', b'*', after @ ..] => {
                    depth += 1;
                    after
                }
                [b'*', b'/', after @ ..] if depth > 0 => {
                    depth -= 1;
                    after
                }
                [b'/', b'/', ..] if depth == 0 => {
                    &rest[rest.iter().position(|&byte| byte == b'\n').unwrap_or(rest.len())..]
                }
                [b':', after @ ..] if depth == 0 => {
                    lines.push(self.at(range.end - rest.len()));
                    after
                }
                [_, after @ ..] => after,
                [] => break lines.into_iter().chain(std::iter::repeat(0)),
            };
        }
    }
}
