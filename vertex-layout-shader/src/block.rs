//! Finds a struct or a variable in a module.

use naga::{AddressSpace, Handle, TypeInner};

use crate::data::{BlockLayout, SourceLine, Unportable, Usage};
use crate::failure::Failure;
use crate::module::{ImportedStructs, Module};
use crate::types::{Types, name_of};
use crate::{address_space, portable};

/// The struct or the variable that a check asked for.
pub(crate) struct BlockDeclaration<'a> {
    module: &'a Module,
    name: &'a str,
    ty: Handle<naga::Type>,
    source_line: SourceLine<'a>,
    pub(crate) usage: Usage,
}

impl<'a> BlockDeclaration<'a> {
    pub(crate) fn of_struct(module: &'a Module, name: &'a str) -> Result<Self, Failure> {
        let types = &module.naga.types;
        let structs = || types.iter().filter(|(_, ty)| is_declared_struct(ty));
        let Some((ty, _)) = structs().find(|(_, ty)| name_of(&ty.name) == name) else {
            let present = structs().map(|(_, ty)| name_of(&ty.name));
            return Err(Failure::not_found(module.file(), "struct", name, present));
        };
        let is_held = types.iter().any(|(_, other)| match &other.inner {
            TypeInner::Array { base, .. } => *base == ty,
            TypeInner::Struct { members, .. } => members.iter().any(|member| member.ty == ty),
            _ => false,
        });
        Ok(Self {
            module,
            name,
            ty,
            source_line: module.source_line(types.get_span(ty)),
            usage: if is_held { Usage::Held } else { Usage::Alone },
        })
    }

    pub(crate) fn of_binding(module: &'a Module, name: &'a str) -> Result<Self, Failure> {
        let variables = &module.naga.global_variables;
        let mut present = Vec::new();
        for (handle, variable) in variables.iter() {
            let usage = match variable.space {
                AddressSpace::Uniform => Usage::Uniform,
                AddressSpace::Storage { .. } => Usage::Storage,
                AddressSpace::Immediate => Usage::Immediate,
                _ => continue,
            };
            if name_of(&variable.name) != name {
                present.push(name_of(&variable.name));
                continue;
            }
            // Each element of a `binding_array` is a buffer of its own.
            let ty = match module.naga.types[variable.ty].inner {
                TypeInner::BindingArray { base, .. } => base,
                _ => variable.ty,
            };
            return Ok(Self {
                module,
                name,
                ty,
                source_line: module.source_line(variables.get_span(handle)),
                usage,
            });
        }
        let file = module.file();
        Err(Failure::not_found(file, "buffer binding", name, present))
    }

    /// Lends the layout to `reader`, unless its address space does not allow the type.
    pub(crate) fn read<T>(self, reader: impl FnOnce(&BlockLayout<'_>) -> T) -> Result<T, Failure> {
        let types = Types::of(self.module, self.ty, self.name, self.source_line)?;
        address_space::check(&types, self.usage)?;

        // Only the Rust type says whether these two matter, so they are data and not errors.
        let as_uniform = portable::check(&types, Usage::Uniform).err();
        let as_declared = portable::check(&types, self.usage).err();
        Ok(reader(&BlockLayout {
            name: self.name,
            source_line: self.source_line,
            usage: self.usage,
            nodes: &types.nodes,
            members: &types.members,
            row_major: &types.row_major,
            has_ignored_attribute: self.module.imported_structs == ImportedStructs::WithAttributes,
            has_signed_bools: false,
            unportable_as_uniform: as_uniform.as_ref().map(unportable),
            unportable: as_declared.as_ref().map(unportable),
        }))
    }
}

/// naga declares structs of its own, under names that WGSL reserves.
fn is_declared_struct(ty: &naga::Type) -> bool {
    matches!(ty.inner, TypeInner::Struct { .. }) && !name_of(&ty.name).starts_with("__")
}

fn unportable(failure: &Failure) -> Unportable<'_> {
    Unportable {
        cause: failure.cause,
        source_line: failure.source_line(),
        text: &failure.text,
    }
}
