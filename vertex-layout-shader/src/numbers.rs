//! The numbers that a shader states: bindings, constants and workgroup sizes.

use std::sync::Arc;

use naga::{AddressSpace, Expression, Handle, Literal, ShaderStage, StorageAccess, TypeInner};

use crate::block::BlockDeclaration;
use crate::data::{BlockLayout, Cause};
use crate::failure::Failure;
use crate::parts::{Category, Extra, Part, Parts};
use crate::source::ParsedShader;
use crate::types::{name_of, unreserved};

/// The name of the constant that we add to a shader, to learn the value of one of its own.
const PROBE: &str = "vertex_layout_probe";

/// Where a buffer variable is bound, and how.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BufferBinding {
    /// Its `@group`.
    pub group: u32,
    /// Its `@binding`.
    pub binding: u32,
    /// Whether it is a `uniform` variable, as opposed to a `storage` one.
    pub is_uniform: bool,
    /// Whether the shader may write to it.
    pub is_writable: bool,
    /// The size of its type, with one element in any runtime-sized array.
    pub min_size: u32,
}

impl ParsedShader {
    /// Like [`read_binding`](Self::read_binding), but the variable must have a group and a binding
    /// number.
    pub fn read_buffer_binding<T>(
        &self,
        name: &str,
        reader: impl FnOnce(&BlockLayout<'_>, BufferBinding) -> T,
    ) -> Result<T, Failure> {
        let module = self.module(Category::Binding, name, Extra::Numbers)?;
        BlockDeclaration::of_binding(&module, name)?.read(|block| {
            let binding = buffer_binding(&module.naga, name).map_err(|reason| {
                let text = format!(
                    "`{name}` {reason}; to check only its type, use `assert_wgsl_binding!`"
                );
                Failure::new(Cause::Type, block.source_line, text)
            })?;
            Ok(reader(block, binding))
        })?
    }

    /// The value of the scalar `const` called `name`.
    pub fn constant(&self, name: &str) -> Result<Literal, Failure> {
        if let Self::Parts(parts) = self {
            return parts.constant(name);
        }
        let module = self.whole()?;
        let concrete =
            initializer(&module.naga, name).and_then(|value| scalar(&module.naga, value));
        if let Some(value) = concrete {
            return Ok(value);
        }
        // naga drops abstract constants from a module, so they are looked up in the text.
        let part = Part::new(module.file(), module.text.as_deref().unwrap_or_default())?;
        Parts::new(vec![Arc::new(part)], None)?.constant(name)
    }

    /// The `@workgroup_size` of the entry point `name`, with 1 for each dimension that it leaves
    /// out.
    pub fn workgroup_size(&self, name: &str) -> Result<[u32; 3], Failure> {
        let module = self.module(Category::ComputeEntry, name, Extra::Numbers)?;
        let noun = Category::ComputeEntry.noun();
        let entry = module.entry_point(name, noun, ShaderStage::compute_like)?;
        let overrides = entry.workgroup_size_overrides.unwrap_or_default();
        if let Some(size) = overrides.into_iter().flatten().next() {
            let span = module.naga.global_expressions.get_span(size);
            let text = format!(
                "the workgroup size of `{name}` depends on an `override`, so it has no fixed \
                 value; declare a `const` instead, or keep the size in Rust and set the \
                 `override` when you create the pipeline"
            );
            return Err(Failure::new(Cause::Type, module.source_line(span), text));
        }
        Ok(entry.workgroup_size)
    }
}

/// An error continues a sentence that starts with the name of the variable.
fn buffer_binding(module: &naga::Module, name: &str) -> Result<BufferBinding, &'static str> {
    let mut variables = module.global_variables.iter();
    let found = variables.find(|(_, variable)| name_of(&variable.name) == name);
    let (_, variable) = found.ok_or("is not a variable")?;
    let is_writable = match variable.space {
        AddressSpace::Uniform => false,
        AddressSpace::Storage { access } => access != StorageAccess::LOAD,
        _ => return Err("holds immediate data, so it has no group or binding number"),
    };
    let naga::ResourceBinding { group, binding } =
        variable.binding.ok_or("has no `@group` and `@binding`")?;
    let min_size = match &module.types[variable.ty].inner {
        TypeInner::BindingArray { .. } => {
            return Err("is a `binding_array`, but a `Binding` describes one buffer");
        }
        ty => ty.try_size(module.to_ctx()).ok_or("is larger than 4 GiB")?,
    };
    Ok(BufferBinding {
        group,
        binding,
        is_uniform: variable.space == AddressSpace::Uniform,
        is_writable,
        min_size,
    })
}

impl Parts {
    /// The value of the scalar `const` called `name`.
    pub fn constant(&self, name: &str) -> Result<Literal, Failure> {
        let module = self.extract(Category::Constant, name, Extra::Nothing)?;
        let overrides = &module.naga.overrides;
        if let Some((handle, _)) = overrides
            .iter()
            .find(|(_, each)| name_of(&each.name) == name)
        {
            let source_line = module.source_line(overrides.get_span(handle));
            let text = format!(
                "`{name}` is an `override`, so it has no fixed value; declare it as a `const`, or \
                 keep the value in Rust and set the `override` when you create the pipeline"
            );
            return Err(Failure::new(Cause::Type, source_line, text));
        }
        let value = match initializer(&module.naga, name) {
            Some(expression) => scalar(&module.naga, expression),
            None => self.abstract_constant(name),
        };
        value.ok_or_else(|| {
            let text = format!(
                "the constant `{name}` is not a scalar; declare a `const` for each number that \
                 Rust needs, and build `{name}` from those"
            );
            // The first line of an excerpt is its `enable` line, and the declaration that was asked
            // for comes next.
            Failure::new(Cause::Type, module.origin.source_line(2), text)
        })
    }

    /// naga drops constants of abstract types, such as `const N = 4;`, from its module. So this
    /// adds `const vertex_layout_probe: i64 = N;` and reads that instead. Only an abstract integer
    /// converts to `i64`; if that fails, it tries `f64`. Neither conversion loses anything.
    fn abstract_constant(&self, name: &str) -> Option<Literal> {
        ["i64", "f64"].into_iter().find_map(|ty| {
            let probe = format!("const {PROBE}: {ty} = {};", unreserved(name));
            let extra = Extra::Declaration(&probe);
            let module = self.extract(Category::Constant, name, extra).ok()?;
            let expression = initializer(&module.naga, PROBE)?;
            match scalar(&module.naga, expression)? {
                Literal::I64(value) => Some(Literal::AbstractInt(value)),
                Literal::F64(value) => Some(Literal::AbstractFloat(value)),
                _ => None,
            }
        })
    }
}

fn initializer(module: &naga::Module, name: &str) -> Option<Handle<Expression>> {
    module
        .constants
        .iter()
        .find(|(_, each)| name_of(&each.name) == name)
        .map(|(_, each)| each.init)
}

/// The value of a constant expression, if it is a scalar.
fn scalar(module: &naga::Module, mut expression: Handle<Expression>) -> Option<Literal> {
    loop {
        match module.global_expressions[expression] {
            Expression::Constant(other) => expression = module.constants[other].init,
            Expression::Literal(value) => return Some(value),
            Expression::ZeroValue(ty) => {
                let TypeInner::Scalar(scalar) = module.types[ty].inner else {
                    return None;
                };
                return Literal::zero(scalar);
            }
            _ => return None,
        }
    }
}
