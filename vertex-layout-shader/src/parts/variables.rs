//! Finds the entry points of a shader in parts, and the variables that they use.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::sync::{Arc, PoisonError};

use naga::keywords::wgsl::BUILTIN_IDENTIFIERS;

use super::bodies::{FreeName, free_names};
use super::branches::Undecided;
use super::includes::Inclusion;
use super::outline::Category;
use super::resolve::Resolution;
use super::scope::{DeclarationId, Scope};
use super::warnings::Guess;
use super::{Extra, Parts};
use crate::data::{Cause, SourceLine};
use crate::failure::{Failure, quoted};
use crate::module::Module;
use crate::resources::{EntryPointName, Stages, UsedVariables, Variable};

/// For each variable, by its part and its name, the stages that use it.
type StagesOfVariables = BTreeMap<(usize, String), Stages>;

impl Parts {
    pub(crate) fn entry_points(&self) -> Result<Vec<EntryPointName>, Failure> {
        let scope = self.first_scope()?;
        let describe = |id| EntryPointName {
            name: scope.name(id).into(),
            stage: scope.declaration(id).stage,
        };
        Ok(scope.entry_points().into_iter().map(describe).collect())
    }

    pub(crate) fn variable_names(&self) -> Vec<&str> {
        let Ok(scope) = self.first_scope() else {
            return Vec::new();
        };
        let variables = scope.all().filter(|&id| scope.is_bound_variable(id));
        variables.map(|id| scope.name(id)).collect()
    }

    /// The variable that the first file means by `name`.
    pub(crate) fn declared_variable(&self, name: &str) -> Result<Variable, Failure> {
        let scope = self.first_scope()?;
        let Some(root) = scope.resolve_root(name, &|id| scope.is_bound_variable(id)) else {
            return Err(Failure::not_found(
                self.first_file(),
                "variable",
                name,
                self.variable_names(),
            ));
        };
        self.variable(root.candidates[0][0].part, name)
    }

    /// Many groups ask about the same entry points, so the answer is kept.
    pub(crate) fn used_variables(
        &self,
        entry_points: &[&str],
    ) -> Result<Arc<UsedVariables>, Failure> {
        let mut known = self
            .used_variables
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        let answer = known.entry(entry_points.join(" "));
        answer
            .or_insert_with(|| self.find_used_variables(entry_points).map(Arc::new))
            .clone()
    }

    fn find_used_variables(&self, entry_points: &[&str]) -> Result<UsedVariables, Failure> {
        let (stages, warnings) = self.in_each_dialect(
            "the entry points",
            |scope| UseFinder::run(scope, entry_points),
            |first, second| first.0 == second.0,
        )?;
        let mut variables = Vec::new();
        for ((part, name), stages) in stages {
            let mut variable = self.variable(part, &name)?;
            variable.stages = stages;
            variables.push(variable);
        }
        Ok(UsedVariables {
            variables,
            warnings,
        })
    }

    /// Reads only the numbers. The type of a variable in another group may need files that are not
    /// listed.
    fn variable(&self, part: usize, name: &str) -> Result<Variable, Failure> {
        let module = self.extract_bound(Some(part), name, Extra::OnlyNumbers)?;
        let Some(mut variable) = Variable::named(&module, name) else {
            let text = format!("`{name}` needs both a `@group` and a `@binding`");
            return Err(Failure::new(
                Cause::Syntax,
                module.origin.source_line(2),
                text,
            ));
        };
        variable.part = Some(part);
        Ok(variable)
    }

    pub(crate) fn extract_variable(
        &self,
        variable: &Variable,
        extra: Extra<'_>,
    ) -> Result<Module, Failure> {
        self.extract_bound(variable.part, &variable.name, extra)
    }

    fn extract_bound(
        &self,
        part: Option<usize>,
        name: &str,
        extra: Extra<'_>,
    ) -> Result<Module, Failure> {
        let scope = self.first_scope()?;
        let root = scope.resolve_root_in(part, name, &|id| scope.is_bound_variable(id));
        let category = root.map_or(Category::Binding, |root| {
            scope.declaration(root.candidates[0][0]).category
        });
        self.extract_in(part, category, name, extra)
    }
}

impl Scope {
    fn is_bound_variable(&self, id: DeclarationId) -> bool {
        let declaration = self.declaration(id);
        let is_variable = matches!(declaration.category, Category::Binding | Category::Handle);
        is_variable && !declaration.numbers.is_empty()
    }

    /// A composer keeps only the entry points of the file that it starts from. Parts that are
    /// joined as text keep all of theirs.
    fn entry_points(&self) -> Vec<DeclarationId> {
        let mut all = self.entry_points_of_all_parts();
        let imports = &self.outlines[0].code.imports;
        let is_composed = imports.named.values().next().is_some() || !imports.wildcards.is_empty();
        if is_composed && all.iter().any(|id| id.part == 0) {
            all.retain(|id| id.part == 0);
        }
        all
    }

    fn entry_points_of_all_parts(&self) -> Vec<DeclarationId> {
        let is_entry_point = |&id: &DeclarationId| {
            self.declaration(id).stage != Stages::NONE && self.inclusions[id.part] != Inclusion::Off
        };
        self.all().filter(is_entry_point).collect()
    }

    /// The warning that `entry_points` has left some out.
    fn ignored_entry_points(&self) -> Option<Failure> {
        let kept = self.entry_points();
        let mut ignored = self.entry_points_of_all_parts();
        ignored.retain(|id| !kept.contains(id));
        if ignored.is_empty() {
            return None;
        }
        let text = format!(
            "the check assumed that only this file's entry points use the group, and not {}; list \
             the entry points after the files",
            quoted(ignored.iter().map(|&id| self.name(id)))
        );
        Some(Failure::new(
            Cause::Unresolved,
            SourceLine::file(self.file(0)),
            text,
        ))
    }
}

/// Follows the calls from some entry points.
struct UseFinder<'a> {
    scope: &'a Scope,
    stages: StagesOfVariables,
    guesses: Vec<Guess>,
    /// The names that may be functions or variables, but that no listed part declares.
    unknown: BTreeSet<&'a str>,
    /// An uncertain `#include` could change the body of a function.
    depends_on_include: bool,
}

impl<'a> UseFinder<'a> {
    fn run(scope: &'a Scope, names: &[&str]) -> Result<(StagesOfVariables, Vec<Failure>), Failure> {
        let mut finder = Self {
            scope,
            stages: BTreeMap::new(),
            guesses: Vec::new(),
            unknown: BTreeSet::new(),
            depends_on_include: false,
        };
        for entry in finder.entry_points(names)? {
            finder.follow(entry)?;
        }
        let mut warnings = scope.unsettled(finder.guesses, Extra::Numbers);
        if names.is_empty() {
            warnings.extend(scope.ignored_entry_points());
        }
        if finder.depends_on_include {
            warnings.extend(scope.definitions.uncertain_include.clone());
        }
        if !finder.unknown.is_empty() {
            let text = format!(
                "no listed file declares {}, so the check assumed that no variable of this group \
                 is used through that; list the missing files",
                quoted(finder.unknown)
            );
            warnings.push(Failure::new(
                Cause::Unresolved,
                SourceLine::file(scope.file(0)),
                text,
            ));
        }
        Ok((finder.stages, warnings))
    }

    fn entry_points(&self, names: &[&str]) -> Result<Vec<DeclarationId>, Failure> {
        let scope = self.scope;
        if names.is_empty() {
            return Ok(scope.entry_points());
        }
        let mut entry_points = Vec::new();
        for name in names {
            let is_entry_point = |id| scope.declaration(id).stage != Stages::NONE;
            let Some(root) = scope.resolve_root(name, &is_entry_point) else {
                let present = scope.entry_points().into_iter().map(|id| scope.name(id));
                return Err(Failure::not_found(
                    scope.file(0),
                    "entry point",
                    name,
                    present,
                ));
            };
            entry_points.extend(&root.candidates[0]);
        }
        Ok(entry_points)
    }

    fn follow(&mut self, entry: DeclarationId) -> Result<(), Failure> {
        let scope = self.scope;
        let stage = scope.declaration(entry).stage;
        let mut visited = HashSet::from([entry]);
        let mut pending = vec![entry];
        while let Some(function) = pending.pop() {
            let outline = &scope.outlines[function.part];
            let declaration = scope.declaration(function);
            self.require_decided(function, &declaration.undecided)?;
            self.depends_on_include |= outline.code.is_assumed(declaration.function.clone());

            for name in free_names(
                outline,
                declaration.function.clone(),
                &scope.definitions.defs,
            ) {
                for id in self.resolve(function, &name)? {
                    if scope.is_bound_variable(id) {
                        let variable = (id.part, scope.name(id).into());
                        self.stages
                            .entry(variable)
                            .or_insert(Stages::NONE)
                            .insert(stage);
                    } else if visited.insert(id) {
                        pending.push(id);
                    }
                }
            }
        }
        Ok(())
    }

    /// The functions and bound variables that a name in `function` refers to.
    fn resolve(
        &mut self,
        function: DeclarationId,
        name: &FreeName,
    ) -> Result<Vec<DeclarationId>, Failure> {
        let scope = self.scope;
        let outline = &scope.outlines[function.part];
        let (resolution, end) = scope.resolve_in_body(function, name.start);
        if resolution.candidates.is_empty() {
            let is_type = match outline.text(name.start - 1) {
                ":" => true,
                // As in `array<light, 4>`, but not in `depth < shadow(uv)`.
                "<" => outline.text(end).starts_with([',', '>', '<']),
                _ => false,
            };
            if !is_type && may_use_variables(&resolution) {
                self.unknown.insert(resolution.name);
            }
            return Ok(Vec::new());
        }

        let mut found = resolution.candidates.concat();
        found.retain(|&id| {
            scope.is_bound_variable(id) || !scope.declaration(id).function.is_empty()
        });
        if !found.is_empty() {
            self.require_decided(function, &name.undecided)?;
            self.require_decided(function, outline.code.undecided_at(name.start))?;
            self.guesses.extend(Guess::of(
                scope,
                &resolution,
                outline.source_line(name.start),
            ));
        }
        Ok(found)
    }

    fn require_decided(
        &self,
        function: DeclarationId,
        undecided: &Undecided,
    ) -> Result<(), Failure> {
        let Some(condition) = undecided.iter().next() else {
            return Ok(());
        };
        let source_line = SourceLine {
            file: self.scope.file(function.part),
            line: condition.line,
        };
        let text = format!(
            "which variables `{}` uses depends on this condition; list the names that are on in \
             `defs`, or write `defs = []` if none is, and give a value to any name that is \
             compared, as in \"NAME=8\"",
            self.scope.name(function)
        );
        Err(Failure::new(Cause::Unresolved, source_line, text))
    }
}

/// Whether a name that no part declares could be a variable, or a function that uses one. A name in
/// capitals is taken for a constant, and a capitalised one for a type.
fn may_use_variables(resolution: &Resolution<'_>) -> bool {
    let name = resolution.name;
    if name.starts_with(char::is_uppercase) {
        return false;
    }
    resolution.is_imported || !is_built_in(name)
}

/// Whether a word is WGSL's own: a function, a type such as `vec4f`, or a keyword.
fn is_built_in(name: &str) -> bool {
    const FAMILIES: [&str; 7] = [
        "texture", "subgroup", "rayQuery", "coop", "vec", "mat", "atomic",
    ];
    let is_in_family = |family: &&str| {
        let rest = name.strip_prefix(family);
        rest.is_some_and(|rest| {
            rest.starts_with(|next: char| next.is_ascii_uppercase() || next.is_ascii_digit())
        })
    };
    BUILTIN_IDENTIFIERS.contains(&name)
        || naga::keywords::wgsl::RESERVED.contains(&name)
        || matches!(name, "_" | "i16" | "u16" | "read" | "write" | "read_write")
        || FAMILIES.iter().any(is_in_family)
}
