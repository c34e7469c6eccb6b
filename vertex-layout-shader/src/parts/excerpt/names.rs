//! Replaces the names in a declaration: by what they are called in the excerpt, or by their values.

use super::writer::ExcerptWriter;
use super::{Extra, are_the_same, undeclared};
use crate::data::{Cause, SourceLine};
use crate::failure::{Failure, quoted};
use crate::parts::defs::Def;
use crate::parts::resolve::Resolution;
use crate::parts::scope::DeclarationId;
use crate::parts::warnings::Guess;

impl<'a> ExcerptWriter<'a> {
    /// Writes the name or the path that starts at `start`, and returns the index after it.
    pub(super) fn write_name(&mut self, id: DeclarationId, start: usize) -> usize {
        let source_line = self.outline(id).source_line(start);
        let (resolution, end) = self.scope.resolve(id, start);
        for undecided in &resolution.undecided {
            self.depend_on(id, undecided);
        }
        let text = match resolution.candidates.first() {
            Some(first) => {
                self.check_meanings(&resolution, source_line);
                self.need(first)
            }
            None => self.undeclared_name(&resolution, source_line),
        };
        self.write(id, start, &text);
        end
    }

    /// Fails if a name has several meanings that differ, and notes it if its meaning is a guess.
    fn check_meanings(&mut self, resolution: &Resolution<'_>, source_line: SourceLine<'_>) {
        let candidates = &resolution.candidates;
        if self.is_for_comparison {
            for candidate in candidates {
                self.need(candidate);
            }
            return;
        }
        self.excerpt
            .guesses
            .extend(Guess::of(self.scope, resolution, source_line));

        let is_new = candidates.len() > 1 && self.compared.insert(candidates.clone());
        if !is_new || are_the_same(self.scope, candidates, Extra::Nothing, &mut self.tokens) {
            return;
        }
        let fix = match &resolution.unlisted {
            Some(module) => format!("list the file of `{module}`"),
            None => "list only the one that is meant".into(),
        };
        let files = candidates.iter().map(|each| self.scope.file(each[0].part));
        let text = format!(
            "`{}` could be from any of {}, and their declarations differ; {fix}",
            resolution.name,
            quoted(files)
        );
        self.fail(Failure::new(Cause::Unresolved, source_line, text));
    }

    /// The text for a name that no part declares. It may have a value, or be one of WGSL's own.
    fn undeclared_name(
        &mut self,
        resolution: &Resolution<'_>,
        source_line: SourceLine<'_>,
    ) -> String {
        let name = resolution.name;
        match self.def(name) {
            Def::Value(value) if value.starts_with(['-', '+']) => return format!("({value})"),
            Def::Value(value) => return value.clone(),
            _ => {}
        }
        if let Some(part) = resolution.missing_from {
            let file = self.scope.file(part);
            let text = format!("`{name}` is imported from `{file}`, which does not declare it");
            self.fail(Failure::new(Cause::Unresolved, source_line, text));
        } else if resolution.is_imported {
            self.fail(undeclared(name, source_line));
        }
        name.into()
    }

    fn def(&mut self, name: &str) -> &'a Def {
        let definitions = &self.scope.definitions;
        self.excerpt.depends_on_include |= definitions.assumed.contains(name);
        definitions.defs.get(name)
    }

    /// Writes the value of `#NAME`, or of `#{NAME}` with any suffix such as `u`. It returns the
    /// index after it.
    pub(super) fn write_def(&mut self, id: DeclarationId, start: usize) -> usize {
        let outline = self.outline(id);
        let source_line = outline.source_line(start);
        let has_braces = outline.text(start + 1) == "{" && outline.text(start + 3) == "}";
        let name = outline.text(if has_braces { start + 2 } else { start + 1 });
        let mut end = if has_braces { start + 4 } else { start + 2 };

        let text = format!("`{name}` has no value; put \"{name}=...\" in `defs`");
        let missing_value = Failure::new(Cause::Unresolved, source_line, text);
        let mut value = match self.def(name) {
            Def::Value(value) => value.clone(),
            // This is what naga_oil writes for a flag.
            Def::On => {
                self.excerpt.missing_value.get_or_insert(missing_value);
                "true".into()
            }
            _ if !has_braces && name.starts_with(char::is_lowercase) => {
                self.fail(Failure::template(&format!("#{name}"), source_line));
                return end;
            }
            _ => {
                self.fail(missing_value);
                return end;
            }
        };

        let next = outline.code.tokens.get(end);
        if next.is_some_and(|next| next.is_word()) && outline.touches_previous(end) {
            let suffix = outline.text(end);
            if !value.ends_with(suffix) {
                value += suffix;
            }
            end += 1;
        }
        self.write(id, start, &value);
        end
    }
}
