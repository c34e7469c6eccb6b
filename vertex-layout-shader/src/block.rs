//! Finds a struct or a variable in a module.

use naga::{AddressSpace, Handle, TypeInner};

use crate::data::{BlockLayout, SourceLine, Unportable, Usage};
use crate::failure::Failure;
use crate::module::Module;
use crate::types::{Types, name_of};
use crate::{address_space, portable};

/// A declaration that was asked for.
pub(crate) struct Root<'a> {
    module: &'a Module,
    name: &'a str,
    ty: Handle<naga::Type>,
    source_line: SourceLine<'a>,
    pub(crate) usage: Usage,
}

impl<'a> Root<'a> {
    pub(crate) fn of_struct(module: &'a Module, name: &'a str) -> Result<Self, Failure> {
        let types = &module.naga.types;
        // naga declares structs of its own, under names that WGSL reserves.
        let structs = || {
            let all = types
                .iter()
                .filter(|(_, ty)| matches!(ty.inner, TypeInner::Struct { .. }));
            all.map(|(handle, ty)| (handle, name_of(&ty.name)))
                .filter(|(_, name)| !name.starts_with("__"))
        };
        let Some((ty, _)) = structs().find(|&(_, other)| other == name) else {
            let present = structs().map(|(_, name)| name);
            return Err(Failure::not_found(
                module.origin.source_line(0).file,
                "struct",
                name,
                present,
            ));
        };
        let is_held = types.iter().any(|(_, other)| match other.inner {
            TypeInner::Array { base, .. } => base == ty,
            TypeInner::Struct { ref members, .. } => members.iter().any(|member| member.ty == ty),
            _ => false,
        });
        let usage = if is_held { Usage::Held } else { Usage::Alone };
        Ok(Self {
            module,
            name,
            ty,
            source_line: module.source_line(types.get_span(ty)),
            usage,
        })
    }

    pub(crate) fn of_binding(module: &'a Module, name: &'a str) -> Result<Self, Failure> {
        let variables = &module.naga.global_variables;
        let bindings = || {
            variables
                .iter()
                .filter_map(|(handle, variable)| match variable.space {
                    AddressSpace::Uniform => Some((handle, variable, Usage::Uniform)),
                    AddressSpace::Storage { .. } => Some((handle, variable, Usage::Storage)),
                    AddressSpace::Immediate => Some((handle, variable, Usage::Immediate)),
                    _ => None,
                })
        };
        let Some((handle, variable, usage)) =
            bindings().find(|(_, variable, _)| name_of(&variable.name) == name)
        else {
            let present = bindings().map(|(_, variable, _)| name_of(&variable.name));
            return Err(Failure::not_found(
                module.origin.source_line(0).file,
                "buffer binding",
                name,
                present,
            ));
        };
        // Each element of a `binding_array` is a buffer of its own.
        let ty = match module.naga.types[variable.ty].inner {
            TypeInner::BindingArray { base, .. } => base,
            _ => variable.ty,
        };
        Ok(Self {
            module,
            name,
            ty,
            source_line: module.source_line(variables.get_span(handle)),
            usage,
        })
    }

    pub(crate) fn read<T>(self, reader: impl FnOnce(&BlockLayout<'_>) -> T) -> Result<T, Failure> {
        let Self {
            module,
            name,
            ty,
            source_line,
            usage,
        } = self;
        let types = Types::of(module, ty, source_line)?;
        address_space::check(&types, name, source_line, usage)?;
        let failures = [Usage::Uniform, usage]
            .map(|usage| portable::check(&types, name, source_line, usage).err());
        let [unportable_as_uniform, unportable] = failures.each_ref().map(|failure| {
            failure.as_ref().map(|failure| Unportable {
                cause: failure.cause,
                source_line: failure.source_line(),
                text: &failure.text,
            })
        });
        let (nodes, members) = (&types.nodes, &types.members);
        Ok(reader(&BlockLayout {
            name,
            source_line,
            usage,
            nodes,
            members,
            row_major: &[],
            unportable_as_uniform,
            unportable,
        }))
    }
}
