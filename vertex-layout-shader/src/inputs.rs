//! What a vertex entry point reads.

use naga::{Binding, Expression, ShaderStage, Span, TypeInner};

use crate::data::{Cause, Input, Node};
use crate::failure::Failure;
use crate::module::Module;
use crate::types::{leaf, name_of};

/// What the vertex entry point `name` reads from vertex buffers. Either all inputs have a location,
/// or none.
pub(crate) fn inputs<'a>(module: &'a Module, name: &str) -> Result<Vec<Input<'a>>, Failure> {
    let entries = || {
        module
            .naga
            .entry_points
            .iter()
            .filter(|entry| entry.stage == ShaderStage::Vertex)
    };
    let Some(entry) = entries().find(|entry| entry.name == name) else {
        let present = entries().map(|entry| entry.name.as_str());
        return Err(Failure::not_found(
            module.origin.source_line(0).file,
            "vertex entry point",
            name,
            present,
        ));
    };
    let (types, function) = (&module.naga.types, &entry.function);

    let mut spans = vec![Span::UNDEFINED; function.arguments.len()];
    for (handle, expression) in function.expressions.iter() {
        let &Expression::FunctionArgument(index) = expression else {
            continue;
        };
        if let Some(span) = spans.get_mut(index as usize) {
            *span = function.expressions.get_span(handle);
        }
    }

    let mut declared = Vec::new();
    for (argument, span) in function.arguments.iter().zip(spans) {
        if let TypeInner::Struct { members, .. } = &types[argument.ty].inner {
            let placed = members
                .iter()
                .zip(module.member_lines(types.get_span(argument.ty)));
            declared.extend(placed.map(|(member, source_line)| {
                (&member.name, &member.binding, member.ty, source_line)
            }));
        } else {
            declared.push((
                &argument.name,
                &argument.binding,
                argument.ty,
                module.source_line(span),
            ));
        }
    }

    let located = declared
        .into_iter()
        .filter_map(|(name, binding, ty, source_line)| {
            let location = match *binding {
                Some(Binding::Location { location, .. }) => Some(location),
                Some(Binding::BuiltIn(_)) => return None,
                None => None,
            };
            let (scalar, components) = match leaf(&types[ty].inner) {
                Node::Leaf {
                    scalar, components, ..
                } => (scalar, components),
                _ => ("a type that is not a scalar or a vector", 1),
            };
            Some(Input {
                name: name_of(name),
                location,
                scalar,
                components,
                source_line,
            })
        });
    let inputs: Vec<_> = located.collect();
    match inputs.iter().find(|input| input.location.is_none()) {
        Some(input) if inputs.iter().any(|other| other.location.is_some()) => {
            let text = format!(
                "`{}` has no `@location`, but other inputs of `{name}` have one; give it a `@location` or a `@builtin`",
                input.name
            );
            Err(Failure::new(Cause::Syntax, input.source_line, text))
        }
        _ => Ok(inputs),
    }
}
