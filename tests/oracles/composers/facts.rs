//! What is compared: the variable `view` and the constant `MAX`, as the main file sees them.

use std::sync::Arc;

use naga_30::{ArraySize, Expression, Handle, Module, Type, TypeInner};
use vertex_layout_shader::naga::Literal;
use vertex_layout_shader::{BlockLayout, Failure, Node, ParsedShader, Part, Parts};

use crate::Project;

#[derive(Debug, PartialEq)]
pub(crate) struct Facts {
    pub(crate) group: u32,
    pub(crate) binding: u32,
    /// The offsets, sizes, lengths and strides in the variable's type.
    pub(crate) layout: String,
    pub(crate) max: u32,
}

impl Facts {
    /// The entry point has `MAX` as its workgroup size, and uses only `view`, itself or through a
    /// call. So the names that the composer gave them do not matter.
    pub(crate) fn of_module(module: &Module) -> Self {
        let entry = &module.entry_points[0];
        let called = module.functions.iter().map(|(_, function)| function);
        let functions = [&entry.function].into_iter().chain(called);
        let mut expressions = functions.flat_map(|function| function.expressions.iter());
        let variable = expressions.find_map(|(_, expression)| match expression {
            Expression::GlobalVariable(handle) => Some(&module.global_variables[*handle]),
            _ => None,
        });
        let variable = variable.unwrap();
        let binding = variable.binding.unwrap();
        Self {
            group: binding.group,
            binding: binding.binding,
            layout: describe_type(module, variable.ty),
            max: entry.workgroup_size[0],
        }
    }

    #[track_caller]
    pub(crate) fn of_wgsl(text: &str) -> Self {
        match naga_30::front::wgsl::parse_str(text) {
            Ok(module) => Self::of_module(&module),
            Err(error) => panic!("{}", error.emit_to_string(text)),
        }
    }

    /// What our reader finds, and the warnings that the macros would give.
    pub(crate) fn read(project: &Project) -> Result<(Self, Vec<Failure>), Failure> {
        let parts = parts(project)?;
        let Literal::U32(max) = parts.constant("MAX")? else {
            panic!("`MAX` is not a `u32`");
        };
        let shader = ParsedShader::Parts(Arc::clone(&parts));
        let facts = shader.read_buffer_binding("view", |block, binding| Self {
            group: binding.group,
            binding: binding.binding,
            layout: describe_block(block),
            max,
        })?;
        let mut warnings = parts.warnings("view", true);
        warnings.extend(parts.warnings("MAX", false));
        Ok((facts, warnings))
    }
}

pub(crate) fn parts(project: &Project) -> Result<Arc<Parts>, Failure> {
    let mut list = Vec::new();
    for (path, text) in &project.files {
        list.push(Arc::new(Part::new(path, text)?));
    }
    let defs: Vec<_> = project.defs.iter().map(String::as_str).collect();
    Parts::new(list, Some(&defs)).map(Arc::new)
}

fn describe_type(module: &Module, ty: Handle<Type>) -> String {
    match &module.types[ty].inner {
        TypeInner::Struct { members, span } => {
            let members = members
                .iter()
                .map(|member| format!("{}: {}, ", member.offset, describe_type(module, member.ty)));
            format!("{{ {}size {span} }}", members.collect::<String>())
        }
        TypeInner::Array {
            base,
            size: ArraySize::Constant(len),
            stride,
        } => {
            format!("[{}; {len} every {stride}]", describe_type(module, *base))
        }
        other => format!("{} bytes", other.size(module.to_ctx())),
    }
}

pub(crate) fn describe_block(block: &BlockLayout<'_>) -> String {
    describe_node(block, block.nodes.len() - 1)
}

fn describe_node(block: &BlockLayout<'_>, node: usize) -> String {
    match block.nodes[node] {
        Node::Struct {
            size, first, count, ..
        } => {
            let members = block.members[first..][..count].iter().map(|member| {
                format!("{}: {}, ", member.offset, describe_node(block, member.node))
            });
            format!("{{ {}size {size} }}", members.collect::<String>())
        }
        Node::Sequence {
            element,
            len,
            stride,
            ..
        } => {
            format!("[{}; {len} every {stride}]", describe_node(block, element))
        }
        Node::Leaf {
            width, components, ..
        } => format!("{} bytes", width * components),
        Node::Opaque => unreachable!(),
    }
}
