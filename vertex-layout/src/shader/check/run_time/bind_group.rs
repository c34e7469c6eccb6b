//! The method `check` of the derive `BindGroup`.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::num::NonZeroU32;

use vertex_layout_shader::{BlockLayout, Resource, Stages, Variable};

use super::listed::{ListedShader, check_as_listed};
use super::{CheckError, Shader};
use crate::layout::StructInfo;
use crate::message::Message;
use crate::shader::check::block;
use crate::shader::check::error::{CheckErrorKind, Mismatch};

/// A bind group's layout, as it was compiled.
#[derive(Clone, Copy, Debug)]
pub struct CompiledGroup<'a> {
    /// The struct's name.
    pub name: &'a str,
    /// Its `@group`.
    pub group: u32,
    /// Its fields, in the order of their binding numbers.
    pub fields: &'a [CompiledField<'a>],
    /// Whether the field with an index is visible to the stage with a name, such as `VERTEX`.
    pub is_visible: fn(usize, &str) -> bool,
}

/// One entry of a [`CompiledGroup`].
#[derive(Clone, Copy, Debug)]
pub struct CompiledField<'a> {
    /// The field's name.
    pub name: &'a str,
    /// Its `@binding`.
    pub binding: u32,
    /// What the reader's `Resource::describe` gave.
    pub kind: &'a str,
    /// The length of a `binding_array`.
    pub count: Option<NonZeroU32>,
    /// The minimum size of a buffer.
    pub min_size: u32,
    /// The contents of a buffer.
    pub contents: Option<&'static StructInfo>,
}

/// Requires that a pipeline could be made from `shader` and the compiled layout, and that it would
/// read the same data. A variable that no entry point uses cannot affect either.
///
/// # Errors
///
/// Returns the first mismatch.
pub fn check_bind_group(
    shader: &Shader,
    listed: &[ListedShader<'_>],
    compiled: &CompiledGroup<'_>,
) -> Result<(), CheckError> {
    check_as_listed(shader, listed, &|shader, listed| {
        compiled.check(shader, listed)
    })
}

impl CompiledGroup<'_> {
    fn check(&self, shader: &Shader, listed: &ListedShader<'_>) -> Result<(), CheckError> {
        let source = &shader.source;
        let present = source.entry_points().map_err(CheckError::unreadable)?;
        // An entry point may be gone. If all of the listed ones are, the empty list means all.
        let mut entry_points = listed.entry_points.to_vec();
        entry_points.retain(|name| present.iter().any(|entry| entry.name == *name));
        let used = source
            .used_variables(&entry_points)
            .map_err(CheckError::unreadable)?;

        // The caller's other pairs of names are for the members of buffers.
        let mut renames = listed.renames.to_vec();
        renames.retain(|&(_, rust)| self.fields.iter().any(|field| field.name == rust));

        let mut supplied = Vec::new();
        for (index, field) in self.fields.iter().enumerate() {
            let variable = used.of_field(source, field.name, &renames);
            let Some(variable) = variable.map_err(CheckError::unreadable)? else {
                continue;
            };
            if variable.stages != Stages::NONE {
                self.check_numbers(field, &variable)?;
                self.check_resource(field, &variable, shader, listed)?;
                self.check_stages(index, &variable)?;
                supplied.push(variable);
            }
        }

        let is_new = |each: &&Variable| each.group == self.group && !supplied.contains(each);
        match used.variables.iter().find(is_new) {
            Some(new) => {
                let text = format!(
                    "is in group {}, but `{}` has no field for it",
                    self.group, self.name
                );
                Err(error(CheckErrorKind::MemberCount, new, text))
            }
            None => Ok(()),
        }
    }

    fn check_numbers(
        &self,
        field: &CompiledField<'_>,
        variable: &Variable,
    ) -> Result<(), CheckError> {
        if variable.group == self.group && variable.binding == field.binding {
            return Ok(());
        }
        let text = format!(
            "has `@group({}) @binding({})`, but `{}` was compiled with `@group({}) @binding({})`",
            variable.group, variable.binding, self.name, self.group, field.binding
        );
        Err(error(CheckErrorKind::Offset, variable, text))
    }

    fn check_resource(
        &self,
        field: &CompiledField<'_>,
        variable: &Variable,
        shader: &Shader,
        listed: &ListedShader<'_>,
    ) -> Result<(), CheckError> {
        let compare = |block: &BlockLayout<'_>| match field.contents {
            Some(info) => {
                block::compare_buffer(block, info, listed.exceptions).map_err(Mismatch::into_error)
            }
            None => Ok(()),
        };
        let read = shader.source.read_resource(variable, compare);
        let (resource, contents) = read.map_err(CheckError::unreadable)?;

        let kind = resource.describe();
        if kind != field.kind {
            let text = format!(
                "is `{kind}`, but `{}` was compiled with `{}`",
                self.name, field.kind
            );
            return Err(error(CheckErrorKind::Type, variable, text));
        }
        contents.unwrap_or(Ok(()))?;
        self.check_sizes(field, variable, &resource)
    }

    /// A shader may need less than the layout guarantees, but not more.
    fn check_sizes(
        &self,
        field: &CompiledField<'_>,
        variable: &Variable,
        resource: &Resource,
    ) -> Result<(), CheckError> {
        let name = self.name;
        if let (Some(count), Some(compiled)) = (resource.count, field.count) {
            if count > compiled.get() {
                let text =
                    format!("has {count} elements, but `{name}` was compiled with {compiled}");
                return Err(error(CheckErrorKind::ArrayLength, variable, text));
            }
        }
        if resource.min_size > field.min_size {
            let text = format!(
                "needs {} bytes, but `{name}` was compiled with a minimum size of {}",
                resource.min_size, field.min_size
            );
            return Err(error(CheckErrorKind::Size, variable, text));
        }
        Ok(())
    }

    fn check_stages(&self, index: usize, variable: &Variable) -> Result<(), CheckError> {
        let mut stages = variable.stages.constants();
        let Some(stage) = stages.find(|stage| !(self.is_visible)(index, stage)) else {
            return Ok(());
        };
        let text = format!(
            "is used in the {} stage, to which `{}` was not compiled to be visible; to allow that \
             ahead of time, give the field `#[layout(visibility = wgpu::ShaderStages::{stage})]`",
            stage.to_lowercase(),
            self.name
        );
        Err(error(CheckErrorKind::Type, variable, text))
    }
}

/// `text` continues a sentence that starts with the name of the variable.
fn error(kind: CheckErrorKind, variable: &Variable, text: String) -> CheckError {
    let text = Message::new(&format!("`{}` {text}", variable.name));
    Mismatch::new(kind, variable.source_line(), text).into_error()
}
