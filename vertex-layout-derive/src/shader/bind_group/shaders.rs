//! Reads what one `#[wgsl]` attribute's shader says about each field.

use std::sync::Arc;

use proc_macro2::{Span, TokenStream};
use syn::Error;
use vertex_layout_shader::{Failure, ParsedShader, Resource, UsedVariables, Variable};

use crate::pipeline::{ResourceField, ResourceStruct};
use crate::shader::attribute::{WgslAttribute, private};
use crate::shader::data::DataWriter;
use crate::shader::load::LoadedShader;

pub(super) struct GroupShader {
    pub(super) attribute: WgslAttribute,
    pub(super) parsed: ParsedShader,
    /// What the listed entry points use, in any group.
    pub(super) used: Arc<UsedVariables>,
    /// For each field, its variable, if this shader declares one.
    pub(super) declarations: Vec<Option<FieldDeclaration>>,
    /// See [`WgslAttribute::items`].
    pub(super) items: TokenStream,
    /// See [`WgslAttribute::listed`].
    pub(super) listed: TokenStream,
}

/// A field's variable in one shader.
pub(super) struct FieldDeclaration {
    pub(super) variable: Variable,
    pub(super) resource: Resource,
    /// For a buffer, the `BlockLayout` of its contents.
    pub(super) block: Option<TokenStream>,
}

impl GroupShader {
    pub(super) fn read(
        mut attribute: WgslAttribute,
        model: &ResourceStruct<'_>,
    ) -> syn::Result<Self> {
        let renames = take_renames(&mut attribute, model)?;
        let renames: Vec<_> = renames
            .iter()
            .map(|(variable, field)| (variable.as_str(), field.as_str()))
            .collect();
        let shader = attribute.load()?;
        let parsed = &shader.parsed;
        let used = used_variables(&attribute, &shader)?;

        let mut declarations = Vec::new();
        let mut warnings = used.warnings.clone();
        for field in &model.fields {
            let declaration = FieldDeclaration::read(parsed, &used, field, &renames);
            let declaration = declaration.map_err(|failure| Error::new(field.span, failure))?;
            if let Some(found) = &declaration {
                warnings.extend(parsed.variable_warnings(&found.variable));
            }
            declarations.push(declaration);
        }

        let entry_points = parsed.entry_points().unwrap_or_default();
        let entry_points: Vec<_> = entry_points
            .iter()
            .map(|entry| entry.name.as_str())
            .collect();
        Ok(Self {
            parsed: parsed.clone(),
            used,
            declarations,
            items: attribute.items(&shader, warnings),
            listed: attribute.listed(&entry_points, &renames),
            attribute,
        })
    }

    /// The variables that have a field.
    pub(super) fn supplied(&self) -> impl Iterator<Item = &Variable> {
        let declarations = self.declarations.iter().flatten();
        declarations.map(|each| &each.variable)
    }
}

/// Removes the entries of `names` that pair a variable with a field, and returns them. The others
/// are for the members of buffers.
fn take_renames(
    attribute: &mut WgslAttribute,
    model: &ResourceStruct<'_>,
) -> syn::Result<Vec<(String, String)>> {
    if !attribute.options.has_literal_names() {
        return Ok(Vec::new());
    }
    let parsed = attribute.load()?.parsed;
    let variables = parsed.variable_names();
    let is_field = |name: &str| {
        model
            .fields
            .iter()
            .any(|field| field.name().as_deref() == Some(name))
    };
    Ok(attribute
        .options
        .take_names(|variable, field| variables.contains(&variable) && is_field(field)))
}

fn used_variables(
    attribute: &WgslAttribute,
    shader: &LoadedShader<'_>,
) -> syn::Result<Arc<UsedVariables>> {
    let result = shader.parsed.used_variables(&attribute.entry_point_names());
    result.map_err(|failure| {
        let span = missing_entry_point(attribute, &failure).unwrap_or(attribute.span);
        shader.error(failure, span)
    })
}

/// The token of the entry point that `failure` says is not there.
fn missing_entry_point(attribute: &WgslAttribute, failure: &Failure) -> Option<Span> {
    let quoted = failure.text.split('`').nth(1)?;
    let mut listed = attribute.entry_points.iter();
    listed
        .find(|name| name.value == quoted)
        .map(|name| name.span)
}

impl FieldDeclaration {
    fn read(
        shader: &ParsedShader,
        used: &UsedVariables,
        field: &ResourceField,
        renames: &[(&str, &str)],
    ) -> Result<Option<Self>, Failure> {
        let name = field.name().unwrap_or_default();
        let Some(variable) = used.of_field(shader, &name, renames)? else {
            return Ok(None);
        };
        let writer = DataWriter {
            private: &private(),
        };
        let (resource, block) = shader.read_resource(&variable, |block| writer.block(block))?;
        Ok(Some(Self {
            variable,
            resource,
            block,
        }))
    }
}
