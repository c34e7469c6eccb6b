//! The variables that a bind group supplies, and the stages that use each.
//!
//! | Question | For a whole file | For parts |
//! |---|---|---|
//! | Which variables does an entry point use? | `calls`, on naga's module | `parts/variables.rs`, on tokens |
//! | What must be bound to a variable? | `kind` | `kind`, on an excerpt |

mod calls;
mod kind;
mod stages;

use std::sync::Arc;

pub(crate) use calls::{VariableSet, variables_of_entry_points};
pub use kind::{Resource, ResourceKind, SampleType};
pub use stages::Stages;

use crate::block::BlockDeclaration;
use crate::data::{BlockLayout, SourceLine};
use crate::failure::Failure;
use crate::module::Module;
use crate::parts::Extra;
use crate::source::ParsedShader;
use crate::types::name_of;

/// An entry point of a shader.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EntryPointName {
    /// Its name.
    pub name: String,
    /// Its one stage.
    pub stage: Stages,
}

/// A variable that has a `@group` and a `@binding`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    /// Its name.
    pub name: String,
    /// Its `@group`.
    pub group: u32,
    /// Its `@binding`.
    pub binding: u32,
    /// The stages of the entry points that use it, among those that were asked about.
    pub stages: Stages,
    file: String,
    line: usize,
    /// For a shader in parts, the part that declares it. Another part may use the same name.
    pub(crate) part: Option<usize>,
}

/// The variables that some entry points use, directly or through any calls.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct UsedVariables {
    /// Each variable once.
    pub variables: Vec<Variable>,
    /// What had to be assumed in finding them.
    pub warnings: Vec<Failure>,
}

impl Variable {
    /// The variable `name` of a module, if it has a group and a binding number. No stage uses it
    /// yet.
    pub(crate) fn named(module: &Module, name: &str) -> Option<Self> {
        let variables = &module.naga.global_variables;
        let (handle, _) = variables
            .iter()
            .find(|(_, each)| name_of(&each.name) == name)?;
        Self::of_handle(module, handle)
    }

    fn of_handle(module: &Module, handle: naga::Handle<naga::GlobalVariable>) -> Option<Self> {
        let variables = &module.naga.global_variables;
        let numbers = variables[handle].binding?;
        let source_line = module.source_line(variables.get_span(handle));
        Some(Self {
            name: name_of(&variables[handle].name).into(),
            group: numbers.group,
            binding: numbers.binding,
            stages: Stages::NONE,
            file: source_line.file.into(),
            line: source_line.line,
            part: None,
        })
    }

    /// Where it is declared.
    #[must_use]
    pub fn source_line(&self) -> SourceLine<'_> {
        SourceLine {
            file: &self.file,
            line: self.line,
        }
    }
}

impl UsedVariables {
    /// The variable that the Rust field `field` stands for, whether it is used or only declared.
    ///
    /// That is the variable which `renames` pairs with the field. Without such an entry, it is the
    /// one of the field's name, apart from letter case and underscores.
    pub fn of_field(
        &self,
        shader: &ParsedShader,
        field: &str,
        renames: &[(&str, &str)],
    ) -> Result<Option<Variable>, Failure> {
        let declared = shader.variable_names();
        let Some(name) = variable_name(&declared, field, renames) else {
            return Ok(None);
        };
        let mut used = self.variables.iter().filter(|each| each.name == name);
        match (used.next(), used.next()) {
            (Some(only), None) => Ok(Some(only.clone())),
            // Several parts declare the name, or none uses it. The first file says which is meant.
            _ => {
                let meant = shader.declared_variable(name)?;
                let is_meant = |each: &&Variable| each.name == name && each.part == meant.part;
                let used = self.variables.iter().find(is_meant);
                Ok(Some(used.cloned().unwrap_or(meant)))
            }
        }
    }
}

fn variable_name<'a>(
    declared: &[&'a str],
    field: &str,
    renames: &[(&str, &str)],
) -> Option<&'a str> {
    let find =
        |is_wanted: &dyn Fn(&str) -> bool| declared.iter().copied().find(|name| is_wanted(name));
    let is_free = |name: &str| !renames.iter().any(|&(variable, _)| variable == name);
    find(&|name| renames.contains(&(name, field)))
        .or_else(|| find(&|name| name == field && is_free(name)))
        .or_else(|| find(&|name| letters(name).eq(letters(field)) && is_free(name)))
}

fn letters(name: &str) -> impl Iterator<Item = u8> {
    let bytes = name.bytes().filter(|&byte| byte != b'_');
    bytes.map(|byte| byte.to_ascii_lowercase())
}

impl ParsedShader {
    /// Every entry point, in the order of the text.
    pub fn entry_points(&self) -> Result<Vec<EntryPointName>, Failure> {
        if let Self::Parts(parts) = self {
            return parts.entry_points();
        }
        let describe = |entry: &naga::EntryPoint| EntryPointName {
            name: entry.name.clone(),
            stage: Stages::of(entry.stage),
        };
        Ok(self
            .whole()?
            .naga
            .entry_points
            .iter()
            .map(describe)
            .collect())
    }

    /// The variables that these entry points use. An empty list means all entry points.
    pub fn used_variables(&self, entry_points: &[&str]) -> Result<Arc<UsedVariables>, Failure> {
        if let Self::Parts(parts) = self {
            return parts.used_variables(entry_points);
        }
        let module = self.whole()?;
        for name in entry_points {
            module.entry_point(name, "entry point", |_| true)?;
        }
        let mut stages = vec![Stages::NONE; module.naga.global_variables.len()];
        for (entry, used) in module.naga.entry_points.iter().zip(&module.used_variables) {
            if entry_points.is_empty() || entry_points.contains(&entry.name.as_str()) {
                for handle in used {
                    stages[handle.index()].insert(Stages::of(entry.stage));
                }
            }
        }
        let handles = module
            .naga
            .global_variables
            .iter()
            .map(|(handle, _)| handle);
        let used = handles
            .zip(stages)
            .filter(|&(_, stages)| stages != Stages::NONE);
        let variables = used.filter_map(|(handle, stages)| {
            let variable = Variable::of_handle(module, handle)?;
            Some(Variable { stages, ..variable })
        });
        Ok(Arc::new(UsedVariables {
            variables: variables.collect(),
            warnings: Vec::new(),
        }))
    }

    /// The name of each variable that has a `@group` and a `@binding`.
    #[must_use]
    pub fn variable_names(&self) -> Vec<&str> {
        match self {
            Self::Whole(module) => {
                let variables = module.naga.global_variables.iter().map(|(_, each)| each);
                let bound = variables.filter(|each| each.binding.is_some());
                bound.map(|each| name_of(&each.name)).collect()
            }
            Self::Parts(parts) => parts.variable_names(),
            Self::Spirv(_) => Vec::new(),
        }
    }

    fn declared_variable(&self, name: &str) -> Result<Variable, Failure> {
        if let Self::Parts(parts) = self {
            return parts.declared_variable(name);
        }
        Variable::named(self.whole()?, name)
            .ok_or_else(|| Failure::not_found(self.file(), "variable", name, self.variable_names()))
    }

    /// What must be bound to a variable. For a buffer, `reader` also gets the layout of its
    /// contents.
    pub fn read_resource<T>(
        &self,
        variable: &Variable,
        reader: impl FnOnce(&BlockLayout<'_>) -> T,
    ) -> Result<(Resource, Option<T>), Failure> {
        let module = match self {
            Self::Parts(parts) => &Arc::new(parts.extract_variable(variable, Extra::Numbers)?),
            _ => self.whole()?,
        };
        let resource = Resource::of(module, variable)?;
        if !resource.kind.is_buffer() {
            return Ok((resource, None));
        }
        let contents = BlockDeclaration::of_binding(module, &variable.name)?.read(reader)?;
        Ok((resource, Some(contents)))
    }

    /// What had to be assumed about a variable's declaration.
    #[must_use]
    pub fn variable_warnings(&self, variable: &Variable) -> Vec<Failure> {
        match self {
            Self::Parts(parts) => parts.warnings_in(variable.part, &variable.name, true),
            _ => Vec::new(),
        }
    }
}
