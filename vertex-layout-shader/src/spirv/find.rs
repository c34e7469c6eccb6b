//! Finds the struct or the buffer variable that a name refers to.

use std::collections::BTreeSet;

use super::layout::Layout;
use super::names::struct_name;
use super::spec::class::{PUSH_CONSTANT, SHADER_RECORD_BUFFER, STORAGE_BUFFER, UNIFORM};
use super::spec::decoration::{ARRAY_STRIDE, BINDING, DESCRIPTOR_SET, OFFSET};
use super::{Id, Spirv, Type};
use crate::data::{BlockLayout, Cause};
use crate::failure::Failure;
use crate::limits::DEEPEST_TYPE;

/// The most types of one name that are compared with each other.
const MOST_COPIES: usize = 32;

/// A uniform block, a storage block or push constants, with each name that it can be asked for by.
struct Buffer<'a> {
    block: Id,
    variable_name: Option<&'a str>,
    block_name: Option<&'a str>,
    /// Its set and binding, as in `(0, 2)`, or `push_constant`.
    address: Option<String>,
}

impl Spirv {
    /// The struct `name`. Compilers make a copy of a struct for each layout, and one with no layout
    /// for local variables, which is ignored.
    pub(crate) fn read_struct<T>(
        &self,
        name: &str,
        reader: impl FnOnce(&BlockLayout<'_>) -> T,
    ) -> Result<T, Failure> {
        let has_layout = |id| {
            matches!(self.ty(id), Type::Struct(_))
                && self.decoration((id, Some(0)), OFFSET).is_some()
        };
        let structs = self.types.keys().filter(|&&id| has_layout(id));
        let structs: Vec<_> = structs
            .filter_map(|&id| Some((id, self.name((id, None))?)))
            .collect();
        let named = |spelling: fn(&str) -> &str| -> BTreeSet<Id> {
            structs
                .iter()
                .filter(|(_, other)| spelling(other) == name)
                .map(|&(id, _)| id)
                .collect()
        };
        let Some(copies) = [named(|name| name), named(struct_name)]
            .into_iter()
            .find(|found| !found.is_empty())
        else {
            let present: BTreeSet<_> = structs.iter().map(|(_, name)| struct_name(name)).collect();
            let failure = Failure::not_found(&self.file, "struct", name, present.into_iter());
            let hint = if self.names.is_empty() {
                "the module has no names, so check the buffer by its set and binding, as in `(0, 2)`"
            } else {
                "SPIR-V has a layout only for the structs that a buffer uses"
            };
            return Err(Failure {
                text: format!("{}; {hint}", failure.text),
                ..failure
            });
        };

        let strides = self.types.iter().filter_map(|(&id, ty)| match ty {
            Type::Array { element, .. } if copies.contains(element) => {
                self.decoration((id, None), ARRAY_STRIDE)
            }
            _ => None,
        });
        let strides: BTreeSet<_> = strides.collect();
        match self.common_layout(&copies, name)? {
            Some(layout) if strides.len() <= 1 => {
                Ok(layout.read(name, strides.first().copied(), reader))
            }
            _ => {
                let text = format!(
                    "the struct `{name}` has several layouts in this module, as it does if both `std140` and \
                     `std430` blocks use it; check each buffer that holds it by its binding instead"
                );
                Err(self.failure(Cause::Unresolved, text))
            }
        }
    }

    /// The buffer whose variable or block is called `name`, or that is at the address `name`.
    pub(crate) fn read_binding<T>(
        &self,
        name: &str,
        reader: impl FnOnce(&BlockLayout<'_>) -> T,
    ) -> Result<T, Failure> {
        let buffers = self.buffers();
        let address: String = name
            .split_whitespace()
            .collect::<String>()
            .replace(',', ", ");
        let those = |fits: &dyn Fn(&Buffer<'_>) -> bool| {
            buffers.iter().filter(|each| fits(each)).collect::<Vec<_>>()
        };
        let by_variable = those(&|buffer| buffer.variable_name == Some(name));
        let by_block = those(&|buffer| buffer.block_name == Some(name));
        let by_address = those(&|buffer| buffer.address.as_ref() == Some(&address));
        let label = by_address
            .first()
            .and_then(|buffer| buffer.variable_name.or(buffer.block_name));

        let Some(found) = [by_variable, by_block, by_address]
            .into_iter()
            .find(|found| !found.is_empty())
        else {
            let labels: BTreeSet<_> = buffers.iter().filter_map(Buffer::label).collect();
            return Err(Failure::not_found(
                &self.file,
                "buffer binding",
                name,
                labels.into_iter(),
            ));
        };
        let label = label.filter(|_| {
            found
                .iter()
                .all(|buffer| buffer.address.as_ref() == Some(&address))
        });
        let label = label.unwrap_or(name);
        match self.common_layout(&found.iter().map(|buffer| buffer.block).collect(), label)? {
            Some(layout) => Ok(layout.read(label, None, reader)),
            None => {
                let text = format!(
                    "`{name}` refers to several buffers with different layouts; choose one by the name of its \
                     variable, or by its set and binding, as in `(0, 2)`"
                );
                Err(self.failure(Cause::Unresolved, text))
            }
        }
    }

    fn buffers(&self) -> Vec<Buffer<'_>> {
        let buffers = self.variables.iter().filter_map(|(&id, variable)| {
            let address = match variable.storage_class {
                UNIFORM | STORAGE_BUFFER => {
                    // Modules for OpenGL have no descriptor sets.
                    let set = self.decoration((id, None), DESCRIPTOR_SET).unwrap_or(0);
                    self.decoration((id, None), BINDING)
                        .map(|binding| format!("({set}, {binding})"))
                }
                PUSH_CONSTANT => Some("push_constant".into()),
                SHADER_RECORD_BUFFER => None,
                _ => return None,
            };
            // In an array of descriptors, each element is a buffer of its own.
            let element = |&ty: &Id| {
                if let Type::Array { element, .. } = *self.ty(ty) {
                    Some(element)
                } else {
                    None
                }
            };
            let block = std::iter::successors(variable.ty, element)
                .take(DEEPEST_TYPE)
                .last()?;
            let block_name = self.name((block, None)).map(struct_name);
            Some(Buffer {
                block,
                variable_name: self.name((id, None)),
                block_name,
                address,
            })
        });
        buffers.collect()
    }

    /// The layout of the types `copies`, if they all have the same.
    fn common_layout(
        &self,
        copies: &BTreeSet<Id>,
        name: &str,
    ) -> Result<Option<Layout<'_>>, Failure> {
        let mut layouts = copies.iter().map(|&id| Layout::of(self, id, name));
        let Some(first) = layouts
            .next()
            .transpose()?
            .filter(|_| copies.len() <= MOST_COPIES)
        else {
            return Ok(None);
        };
        for other in layouts {
            if !first.agrees_with(&other?) {
                return Ok(None);
            }
        }
        Ok(Some(first))
    }
}

impl Buffer<'_> {
    fn label(&self) -> Option<&str> {
        self.variable_name
            .or(self.block_name)
            .or(self.address.as_deref())
    }
}
