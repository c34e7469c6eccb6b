//! Finds the struct or the buffer variable that a name refers to.

use std::collections::BTreeSet;

use super::language::SourceLanguage;
use super::layout::SpirvLayout;
use super::names::{slang_struct_name, struct_name, without_number};
use super::spec::class::{PUSH_CONSTANT, SHADER_RECORD_BUFFER, STORAGE_BUFFER, UNIFORM};
use super::spec::decoration::{ARRAY_STRIDE, BINDING, DESCRIPTOR_SET, OFFSET};
use super::{GlobalVariable, Id, Spirv, SpirvType};
use crate::data::Cause;
use crate::failure::Failure;
use crate::limits::DEEPEST_TYPE;

/// The most types of one name that are compared with each other.
const MOST_COPIES: usize = 32;

/// A uniform block, a storage block or push constants, with each name that it can be asked for by.
struct BufferVariable<'a> {
    id: Id,
    block: Id,
    variable_name: Option<&'a str>,
    block_name: Option<&'a str>,
    /// Its set and binding, as in `(0, 2)`, or `push_constant`.
    address: Option<String>,
}

impl<'a> BufferVariable<'a> {
    fn name(&self) -> Option<&'a str> {
        self.variable_name.or(self.block_name)
    }

    /// Slang puts the `uniform` parameters of an entry point in a block of their own.
    fn may_hold_parameters(&self) -> bool {
        self.address.as_deref() == Some("push_constant")
            || self.variable_name == Some("entryPointParams")
    }
}

impl Spirv {
    /// The layout of the struct `name`.
    pub(crate) fn struct_layout<'a>(&'a self, name: &'a str) -> Result<SpirvLayout<'a>, Failure> {
        let spellings = self.struct_copies(name);
        let Some(copies) = spellings.iter().find(|copies| !copies.is_empty()) else {
            return Err(self.struct_not_found(name));
        };
        let strides = self.strides_of(copies);
        match self.common_layout(copies, name)? {
            Some(mut layout) if strides.len() <= 1 => {
                layout.stride = strides.first().copied();
                Ok(layout)
            }
            _ => {
                let text = format!(
                    "the struct `{name}` has several layouts in this module, as it does if both \
                     `std140` and `std430` blocks use it; check each buffer that holds it by its \
                     binding instead"
                );
                Err(self.failure(Cause::Unresolved, text))
            }
        }
    }

    /// The structs that may be `name`, from the most direct spelling of it to the least.
    ///
    /// Compilers make a copy of a struct for each layout. They also make one with no layout, for
    /// local variables, which is ignored.
    pub(super) fn struct_copies(&self, name: &str) -> [BTreeSet<Id>; 3] {
        let spellings: [fn(&str) -> &str; 3] = [|name| name, struct_name, slang_struct_name];
        spellings.map(|spelling| {
            let copies = self.structs().filter(|&(_, own)| spelling(own) == name);
            copies.map(|(id, _)| id).collect()
        })
    }

    /// The structs that have a layout and a name.
    fn structs(&self) -> impl Iterator<Item = (Id, &str)> {
        self.types.iter().filter_map(|(&id, ty)| {
            let SpirvType::Struct(_) = ty else {
                return None;
            };
            self.decoration((id, Some(0)), OFFSET)?;
            Some((id, self.name((id, None))?))
        })
    }

    fn struct_not_found(&self, name: &str) -> Failure {
        let spelling = match self.language {
            SourceLanguage::Slang => slang_struct_name,
            _ => struct_name,
        };
        let present: BTreeSet<_> = self.structs().map(|(_, name)| spelling(name)).collect();
        let mut failure = Failure::not_found(&self.file, "struct", name, present);
        failure.text += if self.names.is_empty() {
            "; the module has no names, so check the buffer by its set and binding, as in `(0, 2)`"
        } else {
            "; SPIR-V has a layout only for the structs that a buffer uses"
        };
        failure
    }

    /// The strides of the arrays of these structs, and of the buffer addresses that point to them.
    fn strides_of(&self, copies: &BTreeSet<Id>) -> BTreeSet<u32> {
        let strides = self.types.iter().filter_map(|(&id, ty)| {
            // The stride of an address does not matter if the shader only reads the first element.
            let is_never_indexed = self.used_pointers.get(&id) == Some(&false);
            let element = match *ty {
                SpirvType::Array { element, .. } => element,
                SpirvType::Pointer { pointee, .. }
                    if ty.is_buffer_address() && !is_never_indexed =>
                {
                    pointee?
                }
                _ => return None,
            };
            let stride = self.decoration((id, None), ARRAY_STRIDE);
            stride.filter(|_| copies.contains(&element))
        });
        strides.collect()
    }

    /// The layout of the buffer that `name` refers to: by its variable, its block, its address, or
    /// the entry point whose parameters it holds.
    pub(crate) fn binding_layout<'a>(&'a self, name: &'a str) -> Result<SpirvLayout<'a>, Failure> {
        let buffers: Vec<_> = self
            .variables
            .iter()
            .filter_map(|(&id, variable)| self.buffer(id, variable))
            .collect();
        let address = name.replace(char::is_whitespace, "").replace(',', ", ");
        let is_at_address = |buffer: &BufferVariable<'_>| buffer.address.as_ref() == Some(&address);
        let used = self.used_by_entry_point(name);

        let ways: [&dyn Fn(&BufferVariable<'_>) -> bool; 5] = [
            &|buffer| buffer.variable_name == Some(name),
            &|buffer| buffer.block_name == Some(name),
            &is_at_address,
            &|buffer| buffer.may_hold_parameters() && used.contains(&buffer.id),
            &|buffer| self.is_called_in_slang(buffer, name),
        ];
        let Some(is_meant) = ways.into_iter().find(|way| buffers.iter().any(way)) else {
            let labels = buffers
                .iter()
                .filter_map(|it| it.name().or(it.address.as_deref()));
            let present: BTreeSet<_> = labels.collect();
            return Err(Failure::not_found(
                &self.file,
                "buffer binding",
                name,
                present,
            ));
        };
        let found: Vec<_> = buffers.iter().filter(|buffer| is_meant(buffer)).collect();

        // Messages use a name if there is one, even if the user gave the address.
        let own_name = found[0].name().filter(|_| is_at_address(found[0]));
        let blocks = found.iter().map(|buffer| buffer.block).collect();
        let layout = self.common_layout(&blocks, own_name.unwrap_or(name))?;
        layout.ok_or_else(|| {
            let text = format!(
                "`{name}` refers to several buffers with different layouts; choose one by the name \
                 of its variable, by its set and binding, as in `(0, 2)`, or for push constants by \
                 the name of the entry point"
            );
            self.failure(Cause::Unresolved, text)
        })
    }

    fn is_called_in_slang(&self, buffer: &BufferVariable<'_>, name: &str) -> bool {
        let block_name = self.name((buffer.block, None)).map(slang_struct_name);
        let variable_name = buffer.variable_name.and_then(without_number);
        self.language == SourceLanguage::Slang && [block_name, variable_name].contains(&Some(name))
    }

    /// The functions and blocks that the entry point `name` uses, through any calls.
    fn used_by_entry_point(&self, name: &str) -> BTreeSet<Id> {
        let entry_points = self.entry_points.iter().filter(|entry| entry.name == name);
        let mut pending: Vec<Id> = entry_points.map(|entry| entry.function).collect();
        let mut used = BTreeSet::new();
        while let Some(id) = pending.pop() {
            if used.insert(id) {
                let uses = self.function_uses.range((id, 0)..=(id, Id::MAX));
                pending.extend(uses.map(|&(_, target)| target));
            }
        }
        used
    }

    /// Describes a variable, if it is a buffer.
    fn buffer(&self, id: Id, variable: &GlobalVariable) -> Option<BufferVariable<'_>> {
        let address = match variable.storage_class {
            UNIFORM | STORAGE_BUFFER => {
                // Modules for OpenGL have no descriptor sets.
                let set = self.decoration((id, None), DESCRIPTOR_SET).unwrap_or(0);
                let binding = self.decoration((id, None), BINDING);
                binding.map(|binding| format!("({set}, {binding})"))
            }
            PUSH_CONSTANT => Some("push_constant".into()),
            SHADER_RECORD_BUFFER => None,
            _ => return None,
        };
        // In an array of descriptors, each element is a buffer of its own.
        let mut block = variable.ty?;
        for _ in 0..DEEPEST_TYPE {
            match *self.ty(block) {
                SpirvType::Array { element, .. } => block = element,
                _ => break,
            }
        }
        Some(BufferVariable {
            id,
            block,
            variable_name: self.name((id, None)),
            block_name: self.name((block, None)).map(struct_name),
            address,
        })
    }

    /// The layout of the types `copies`, if they all have the same.
    pub(super) fn common_layout<'a>(
        &'a self,
        copies: &BTreeSet<Id>,
        name: &'a str,
    ) -> Result<Option<SpirvLayout<'a>>, Failure> {
        let mut layouts = copies.iter().map(|&id| SpirvLayout::of(self, id, name));
        let Some(first) = layouts.next().transpose()? else {
            return Ok(None);
        };
        if copies.len() > MOST_COPIES {
            return Ok(None);
        }
        for other in layouts {
            if !first.agrees_with(&other?) {
                return Ok(None);
            }
        }
        Ok(Some(first))
    }
}
