//! Joins what the listed shaders say into one layout, and rejects what does not fit together.

use syn::Error;
use vertex_layout_shader::{Cause, Failure, Resource, ResourceKind, SampleType, Stages, Variable};

use super::shaders::{FieldDeclaration, GroupShader};
use crate::errors::Errors;
use crate::options::name;
use crate::pipeline::{ResourceField, ResourceStruct};

pub(super) struct GroupLayout<'a> {
    pub(super) group: u32,
    /// In the order of their binding numbers.
    pub(super) bindings: Vec<GroupBinding<'a>>,
}

/// A field, and what all shaders together need of it.
pub(super) struct GroupBinding<'a> {
    pub(super) field: &'a ResourceField,
    /// The field's position in the struct.
    pub(super) index: usize,
    /// Its variable in the first shader that has one.
    pub(super) variable: &'a Variable,
    pub(super) resource: Resource,
    pub(super) stages: Stages,
}

impl<'a> GroupLayout<'a> {
    /// Each step runs only if those before it passed. A misspelt field would otherwise be reported
    /// twice, because its variable then has no field.
    pub(super) fn new(
        model: &'a ResourceStruct<'_>,
        shaders: &'a [GroupShader],
    ) -> syn::Result<Self> {
        let fields = model.fields.iter().enumerate();
        let bindings = fields.map(|(index, field)| GroupBinding::new(field, index, shaders));
        let mut bindings = Errors::collect(bindings)?;

        let group = commonest_group(&bindings);
        Errors::collect(
            bindings
                .iter()
                .map(|each| each.require_group(group, &bindings)),
        )?;
        bindings.sort_by_key(|each| each.variable.binding);
        Errors::collect(
            bindings
                .windows(2)
                .map(|pair| require_two_numbers(&pair[0], &pair[1])),
        )?;
        require_all_variables(model, shaders, group)?;
        Errors::collect(bindings.iter().map(GroupBinding::check_options))?;
        Ok(Self { group, bindings })
    }
}

/// If the fields are in several groups, the few that differ are the mistake. A tie goes to the
/// first.
fn commonest_group(bindings: &[GroupBinding<'_>]) -> u32 {
    let groups = || bindings.iter().map(|each| each.variable.group);
    let frequency = |group: &u32| groups().filter(|each| each == group).count();
    groups().rev().max_by_key(frequency).unwrap_or(0)
}

impl<'a> GroupBinding<'a> {
    fn new(
        field: &'a ResourceField,
        index: usize,
        shaders: &'a [GroupShader],
    ) -> syn::Result<Self> {
        let mut declarations = shaders
            .iter()
            .filter_map(|shader| shader.declarations[index].as_ref());
        let Some(first) = declarations.next() else {
            return Err(undeclared(field, shaders));
        };
        let mut binding = Self {
            field,
            index,
            variable: &first.variable,
            resource: first.resource.clone(),
            stages: first.variable.stages,
        };
        for other in declarations {
            binding.join(other)?;
        }
        Ok(binding)
    }

    /// One shader may read less of a buffer or of an array than another, so the largest size
    /// counts.
    fn join(&mut self, other: &FieldDeclaration) -> syn::Result<()> {
        let here = declaration_text(self.variable, &self.resource);
        let there = declaration_text(&other.variable, &other.resource);
        if here != there {
            let first = self.variable.source_line();
            let mut text = format!(
                "`{}` is `{there}` here, but `{here}` at {}:{}; shaders that share a group must \
                 agree, so change one of them",
                other.variable.name, first.file, first.line
            );
            if other.variable.group != self.variable.group {
                text += ", or write a struct for each group number, with the same `visibility` on \
                         their fields if one bind group is to serve both";
            }
            return Err(in_shader(self.field, &other.variable, text));
        }
        self.stages.insert(other.variable.stages);
        self.resource.min_size = self.resource.min_size.max(other.resource.min_size);
        self.resource.count = self.resource.count.max(other.resource.count);
        Ok(())
    }

    fn require_group(&self, group: u32, all: &[Self]) -> syn::Result<()> {
        let in_group = all.iter().find(|each| each.variable.group == group);
        let Some(other) = in_group.filter(|_| self.variable.group != group) else {
            return Ok(());
        };
        let text = format!(
            "`{}` is in group {}, but `{}` is in group {group}; a struct is one group, so move this \
             field to another struct",
            self.variable.name, self.variable.group, other.variable.name
        );
        Err(in_shader(self.field, self.variable, text))
    }

    fn check_options(&self) -> syn::Result<()> {
        let options = &self.field.options;
        let kind = &self.resource.kind;
        let is_array = self.resource.count.is_some();
        let can_filter = matches!(
            kind,
            ResourceKind::Sampler {
                is_comparison: false
            } | ResourceKind::Texture {
                sample_type: SampleType::Float,
                ..
            }
        );
        let rules = [
            (name(&options.holds), kind.is_buffer(), "a buffer"),
            (
                name(&options.dynamic),
                kind.is_buffer() && !is_array,
                "a single buffer",
            ),
            (
                name(&options.unfilterable),
                can_filter,
                "a float texture or a `sampler`",
            ),
        ];
        for (option, is_allowed, place) in rules {
            if let (Some(option), false) = (option, is_allowed) {
                let text = format!(
                    "`{option}` is for {place}, but `{}` in the shader is `{}`; remove it",
                    self.variable.name,
                    self.resource.describe()
                );
                return Err(Error::new(option.span(), text));
            }
        }
        Ok(())
    }
}

/// All in which two shaders must agree.
fn declaration_text(variable: &Variable, resource: &Resource) -> String {
    format!(
        "@group({}) @binding({}) {}",
        variable.group,
        variable.binding,
        resource.describe()
    )
}

/// An error at a field, which starts with the file and the line of a variable.
fn in_shader(field: &ResourceField, variable: &Variable, text: String) -> Error {
    Error::new(
        field.span,
        Failure::new(Cause::Type, variable.source_line(), text),
    )
}

fn undeclared(field: &ResourceField, shaders: &[GroupShader]) -> Error {
    let mut unclaimed = Vec::new();
    for shader in shaders {
        let claimed: Vec<_> = shader.supplied().map(|each| each.name.as_str()).collect();
        let names = shader.parsed.variable_names();
        unclaimed.extend(names.into_iter().filter(|name| !claimed.contains(name)));
    }
    unclaimed.sort_unstable();
    unclaimed.dedup();

    let name = field.name().unwrap_or_default();
    let fix = if unclaimed.is_empty() {
        "remove the field, or list the shader that has it".into()
    } else {
        format!(
            "give the field the name of its variable, or remove it; those with no field are `{}`",
            unclaimed.join("`, `")
        )
    };
    Error::new(
        field.span,
        format!("no listed shader declares a variable `{name}`; {fix}"),
    )
}

fn require_two_numbers(first: &GroupBinding<'_>, second: &GroupBinding<'_>) -> syn::Result<()> {
    let number = first.variable.binding;
    if second.variable.binding != number {
        return Ok(());
    }
    let text = format!(
        "`{}` and `{}` both have `@binding({number})`, so one group cannot supply both; give each \
         a struct of its own that lists its entry points, or if they are one resource, keep one \
         field and pair the names in `names`",
        first.variable.name, second.variable.name
    );
    Err(in_shader(second.field, second.variable, text))
}

/// Requires a field for each variable of the group that a listed entry point uses.
fn require_all_variables(
    model: &ResourceStruct<'_>,
    shaders: &[GroupShader],
    group: u32,
) -> syn::Result<()> {
    let mut errors = Errors::default();
    let mut reported = Vec::new();
    for shader in shaders {
        let supplied: Vec<_> = shader.supplied().collect();
        for variable in &shader.used.variables {
            if variable.group != group
                || supplied.contains(&variable)
                || reported.contains(&&variable.name)
            {
                continue;
            }
            reported.push(&variable.name);
            let mut text = format!(
                "`{}` is in group {group} and an entry point uses it, but `{}` has no field for \
                 it; add a field `{}`",
                variable.name,
                model.name(),
                variable.name
            );
            if shader.attribute.entry_points.is_empty() {
                text += ", or list only the entry points that this group is for";
            }
            let failure = Failure::new(Cause::NotFound, variable.source_line(), text);
            errors.push(Error::new(shader.attribute.span, failure));
        }
    }
    errors.finish()
}
