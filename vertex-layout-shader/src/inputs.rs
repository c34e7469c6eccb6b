//! What a vertex entry point reads.

use naga::{Binding, Expression, Handle, ShaderStage, Span, TypeInner};

use crate::data::{Cause, Input, Node, SourceLine};
use crate::failure::Failure;
use crate::module::Module;
use crate::types::{leaf, name_of};

/// What the vertex entry point `name` reads from vertex buffers. Either all inputs have a location,
/// or none.
pub(crate) fn inputs<'a>(module: &'a Module, name: &str) -> Result<Vec<Input<'a>>, Failure> {
    let is_vertex = |stage| stage == ShaderStage::Vertex;
    let function = &module
        .entry_point(name, "vertex entry point", is_vertex)?
        .function;
    let types = &module.naga.types;

    let mut inputs = Vec::new();
    for (argument, span) in function.arguments.iter().zip(argument_spans(function)) {
        if let TypeInner::Struct { members, .. } = &types[argument.ty].inner {
            let lines = module.member_lines(types.get_span(argument.ty));
            for (member, line) in members.iter().zip(lines) {
                inputs.extend(input(
                    module,
                    &member.name,
                    &member.binding,
                    member.ty,
                    line,
                ));
            }
        } else {
            let line = module.source_line(span);
            inputs.extend(input(
                module,
                &argument.name,
                &argument.binding,
                argument.ty,
                line,
            ));
        }
    }

    let has_locations = inputs.iter().any(|input| input.location.is_some());
    match inputs.iter().find(|input| input.location.is_none()) {
        Some(input) if has_locations => {
            let text = format!(
                "`{}` has no `@location`, but other inputs of `{name}` have one; give it a \
                 `@location` or a `@builtin`",
                input.name
            );
            Err(Failure::new(Cause::Syntax, input.source_line, text))
        }
        _ => Ok(inputs),
    }
}

/// naga keeps no span for an argument, but it has one for the expression that reads it.
fn argument_spans(function: &naga::Function) -> Vec<Span> {
    let mut spans = vec![Span::UNDEFINED; function.arguments.len()];
    for (handle, expression) in function.expressions.iter() {
        let &Expression::FunctionArgument(index) = expression else {
            continue;
        };
        if let Some(span) = spans.get_mut(index as usize) {
            *span = function.expressions.get_span(handle);
        }
    }
    spans
}

/// Describes an argument or a member, unless it is a built-in value.
fn input<'a>(
    module: &Module,
    name: &'a Option<String>,
    binding: &Option<Binding>,
    ty: Handle<naga::Type>,
    source_line: SourceLine<'a>,
) -> Option<Input<'a>> {
    let location = match *binding {
        Some(Binding::Location { location, .. }) => Some(location),
        Some(Binding::BuiltIn(_)) => return None,
        None => None,
    };
    let mut input = Input {
        name: name_of(name),
        location,
        scalar: "a type that is not a scalar or a vector",
        components: 1,
        source_line,
    };
    if let Node::Leaf {
        scalar, components, ..
    } = leaf(&module.naga.types[ty].inner)
    {
        input.scalar = scalar;
        input.components = components;
    }
    Some(input)
}
