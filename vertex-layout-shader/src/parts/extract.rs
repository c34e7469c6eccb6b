//! Copies one declaration, and those that it needs, into a text for naga.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::ops::Range;
use std::sync::Arc;

use naga::front::wgsl::{EnableExtension, ImplementedEnableExtension};

use super::branch::{Doubt, Doubts};
use super::defs::Def;
use super::excerpt::{Excerpt, undeclared};
use super::outline::{Category, Outline, Siblings};
use super::scope::{Id, Reference, Scope};
use crate::data::{Cause, SourceLine};
use crate::failure::{Failure, quoted};
use crate::limits::LARGEST_EXCERPT;
use crate::tokens::{Kind, integer};
use crate::types::RENAMED;

/// What a question needs in the text, besides the types of the declaration that it is about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extra<'a> {
    Nothing,
    /// The declaration's group, binding, access mode and workgroup size.
    Numbers,
    /// A declaration of ours, which refers to the one that was asked for.
    Declaration(&'a str),
}

impl Excerpt {
    /// `roots` are the declarations of the name that was asked for.
    pub(super) fn new(scope: &Scope, roots: &[Id], extra: Extra<'_>) -> Result<Self, Failure> {
        let mut extract = Extract::new(scope, roots[0]);
        extract.run(roots, extra == Extra::Numbers);
        if let Extra::Declaration(text) = extra {
            extract.out.text += text;
        }
        if extract.tokens > LARGEST_EXCERPT {
            let text = format!(
                "`{}` and the declarations that it needs exceed the limit of {LARGEST_EXCERPT} tokens",
                scope.name(roots[0])
            );
            return Err(Failure::new(
                Cause::TooLarge,
                extract.source_line(roots[0], scope.declaration(roots[0]).name),
                text,
            ));
        }
        extract.reject_doubts(roots[0])?;
        extract.out.files = scope
            .outlines
            .iter()
            .map(|outline| outline.kept.part.file.clone())
            .collect();
        extract.failure.map_or(Ok(extract.out), Err)
    }
}

struct Extract<'a> {
    scope: &'a Scope,
    out: Excerpt,
    /// How many tokens the declarations so far have.
    tokens: usize,
    /// What each needed declaration is called in the excerpt.
    names: HashMap<Id, String>,
    taken: HashSet<&'a str>,
    pending: Vec<Id>,
    /// The undecided conditions on what is needed, each with its part.
    doubts: Vec<(usize, Arc<Doubt>)>,
    seen: HashSet<*const Doubt>,
    /// The first error. It is reported last, because an undecided condition may be its cause.
    failure: Option<Failure>,
    /// The excerpt is only compared with that of a namesake, so it includes every meaning of an
    /// ambiguous name.
    is_for_comparison: bool,
    /// The namesakes that have been compared already.
    compared: HashSet<Vec<Vec<Id>>>,
}

impl<'a> Extract<'a> {
    fn new(scope: &'a Scope, root: Id) -> Self {
        // The `enable` lines may well be in a part that is not listed.
        let extensions = ImplementedEnableExtension::all()
            .iter()
            .map(|&each| EnableExtension::from(each).to_ident());
        let text = format!("enable {};", extensions.collect::<Vec<_>>().join(", "));
        Self {
            scope,
            out: Excerpt {
                text,
                lines: vec![(root.part, 0)],
                ..Excerpt::default()
            },
            tokens: 0,
            names: HashMap::new(),
            taken: HashSet::new(),
            pending: Vec::new(),
            doubts: Vec::new(),
            seen: HashSet::new(),
            failure: None,
            is_for_comparison: false,
            compared: HashSet::new(),
        }
    }

    fn run(&mut self, roots: &[Id], with_numbers: bool) {
        self.need(roots);
        while let Some(id) = self.pending.pop() {
            self.tokens += self.scope.declaration(id).tokens.len();
            if self.tokens <= LARGEST_EXCERPT {
                self.declaration(id, with_numbers && roots.contains(&id));
            }
        }
    }

    fn file(&self, part: usize) -> &'a str {
        &self.scope.outlines[part].kept.part.file
    }

    fn outline(&self, id: Id) -> &'a Outline {
        &self.scope.outlines[id.part]
    }

    fn source_line(&self, id: Id, index: usize) -> SourceLine<'a> {
        self.outline(id)
            .kept
            .part
            .source_line(self.outline(id).token(index))
    }

    fn fail(&mut self, failure: Failure) {
        self.failure.get_or_insert(failure);
    }

    /// Queues the declarations of one name in one part, and returns what they are called.
    fn need(&mut self, ids: &[Id]) -> String {
        if let Some(name) = self.names.get(&ids[0]) {
            return name.clone();
        }
        let own = self.scope.name(ids[0]);
        if let [first, second, ..] = *ids {
            let [first, second] =
                [first, second].map(|id| self.source_line(id, self.scope.declaration(id).name));
            let text = format!(
                "`{own}` is declared here and on line {}; keep one",
                first.line
            );
            self.fail(Failure::new(Cause::Syntax, second, text));
        }
        let name = if self.taken.insert(own) {
            own.into()
        } else {
            format!("{own}{RENAMED}{}", ids[0].part)
        };
        self.names.extend(ids.iter().map(|&id| (id, name.clone())));
        self.pending.extend(ids);
        name
    }

    fn declaration(&mut self, id: Id, with_numbers: bool) {
        let (outline, declaration) = (self.outline(id), self.scope.declaration(id));
        let (Range { start, end }, name) = (declaration.tokens.clone(), declaration.name);
        self.doubt(id, &declaration.doubts);
        for attribute in declaration.numbers.iter().filter(|_| with_numbers) {
            self.write(id, attribute.start, "@");
            self.copy(id, attribute.start + 1..attribute.end);
        }
        let spelled: String = (start..name).map(|index| outline.text(index)).collect();
        let head = match (declaration.category, outline.text(start + 2)) {
            (Category::ComputeEntry, _) => "@compute fn",
            (Category::Binding, "push_constant") if with_numbers => "var<immediate>",
            (Category::Binding, _) if with_numbers => &spelled,
            (Category::VertexEntry, _) => "@vertex fn",
            (Category::Binding, "immediate") => "var<immediate>",
            (Category::Binding, "uniform") => "@group(0) @binding(0) var<uniform>",
            (Category::Binding, _) => "@group(0) @binding(0) var<storage, read_write>",
            _ => outline.text(start),
        };
        for index in start..name {
            self.doubt(id, outline.kept.doubts_at(index));
        }
        self.write(id, start, head);
        self.write(id, name, &self.names[&id].clone());
        match declaration.category {
            Category::Struct | Category::VertexEntry
                if name + 2 < end && outline.after(name + 1) == end =>
            {
                self.write(id, name + 1, outline.text(name + 1));
                self.list(id, name + 2..end - 1);
                self.write(id, end - 1, outline.text(end - 1));
            }
            _ => self.copy(id, name + 1..end),
        }
        self.out.text += match declaration.category {
            Category::VertexEntry => " {} ",
            Category::ComputeEntry => "() {} ",
            _ => " ",
        };
    }

    /// Members or parameters, of which any may have a condition.
    fn list(&mut self, id: Id, mut rest: Range<usize>) {
        let (outline, mut siblings) = (self.outline(id), Siblings::new(None));
        while !rest.is_empty() {
            // A comma in `array<T, 4>` is followed by neither an attribute nor a name and a colon.
            let is_next = |index, angles: isize| {
                outline.text(index - 1) == ","
                    && (angles == 0 || outline.text(index) == "@" || outline.text(index + 1) == ":")
            };
            let (mut item, mut angles) = (rest.start..outline.after(rest.start), 0);
            while item.end < rest.end && !is_next(item.end, angles) {
                angles += isize::from(outline.text(item.end) == "<")
                    - isize::from(outline.text(item.end) == ">");
                item.end = outline.after(item.end);
            }
            rest.start = item.end;

            let attributes = outline.take_attributes(&mut item);
            for condition in attributes
                .iter()
                .filter(|attribute| attribute.is_condition())
            {
                self.doubt(id, outline.kept.doubts_at(condition.tokens.start));
            }
            let Some(doubts) = outline.decide(&attributes, &mut siblings, &self.scope.defs) else {
                continue;
            };
            self.doubt(id, &doubts);
            // The others, such as `@interpolate`, change neither a layout nor a location.
            for attribute in attributes
                .iter()
                .filter(|each| matches!(each.name, "size" | "align" | "location"))
            {
                self.copy(id, attribute.tokens.clone());
            }
            // Which built-in value it is does not matter, and naga may not know its name.
            for attribute in attributes.iter().filter(|each| each.name == "builtin") {
                self.write(id, attribute.tokens.start, "@builtin(vertex_index) ");
            }
            self.copy(id, item);
        }
    }

    /// Copies tokens. Each name that they use is replaced by its value, or by its name in the
    /// excerpt.
    fn copy(&mut self, id: Id, mut rest: Range<usize>) {
        let (outline, declaration) = (self.outline(id), self.scope.declaration(id));
        while let Some(index) = rest.next() {
            let is_used =
                !matches!(outline.text(index - 1), "@" | ".") && outline.text(index + 1) != ":";
            let is_body = declaration.category == Category::Struct
                && outline.after(index) == declaration.tokens.end;
            match outline.token(index).kind {
                Kind::Mark(b'#') => rest.start = self.substitute(id, index),
                Kind::Word if is_used => rest.start = self.reference(id, index),
                Kind::Quoted if outline.text(index + 1) == "::" => {
                    rest.start = self.reference(id, index)
                }
                Kind::Mark(mark @ (b'$' | b'{')) if !is_body => {
                    let end = outline.after((index + usize::from(mark == b'$')).min(rest.end - 1));
                    let text = outline.kept.part.span(&outline.kept.tokens[index..end]);
                    self.fail(Failure::template(text, self.source_line(id, index)));
                    rest.start = end;
                }
                _ => self.write(id, index, outline.text(index)),
            }
        }
    }

    /// Returns the index after the name.
    fn reference(&mut self, id: Id, start: usize) -> usize {
        let (reference, source_line) = (self.scope.resolve(id, start), self.source_line(id, start));
        let name = reference.name;
        for doubts in &reference.doubts {
            self.doubt(id, doubts);
        }
        let text = match (
            reference.choices.first(),
            self.scope.defs.get(name),
            reference.lacking,
        ) {
            (Some(first), ..) => {
                self.judge(&reference, source_line);
                self.need(first)
            }
            (_, Def::Value(value), _) if value.starts_with(['-', '+']) => format!("({value})"),
            (_, Def::Value(value), _) => value.clone(),
            (_, _, Some(part)) => {
                let text = format!(
                    "`{name}` is imported from `{}`, which does not declare it",
                    self.file(part)
                );
                self.fail(Failure::new(Cause::Unresolved, source_line, text));
                name.into()
            }
            _ => {
                if reference.is_foreign {
                    self.fail(undeclared(name, source_line));
                }
                name.into()
            }
        };
        self.write(id, start, &text);
        reference.end
    }

    /// Fails if a name has several meanings that differ, and warns if its one meaning is a guess.
    fn judge(
        &mut self,
        Reference {
            name,
            choices,
            unlisted,
            ..
        }: &Reference<'_>,
        source_line: SourceLine<'_>,
    ) {
        if self.is_for_comparison {
            choices.iter().for_each(|choice| _ = self.need(choice));
        } else if choices.len() > 1 && !self.agree(choices) {
            let fix = match unlisted {
                Some(module) => format!("list the file of `{module}`"),
                None => "list only the one that is meant".into(),
            };
            let files = quoted(choices.iter().map(|choice| self.file(choice[0].part)));
            let text = format!(
                "`{name}` could be from any of {files}, and their declarations differ; {fix}"
            );
            self.fail(Failure::new(Cause::Unresolved, source_line, text));
        } else if let Some(module) = unlisted {
            let text = format!(
                "no listed file seems to be the module `{module}`, so `{name}` was taken from `{}`; list the file of \
                 `{module}`",
                self.file(choices[0][0].part)
            );
            if self.out.warnings.iter().all(|earlier| earlier.text != text) {
                self.out
                    .warnings
                    .push(Failure::new(Cause::Unresolved, source_line, text));
            }
        }
    }

    /// Whether namesakes are declared alike, along with all that they need.
    fn agree(&mut self, choices: &[Vec<Id>]) -> bool {
        if !self.compared.insert(choices.into()) {
            return true;
        }
        let mut excerpt = |choice: &Vec<Id>| {
            let mut extract = Self {
                is_for_comparison: true,
                tokens: self.tokens,
                ..Self::new(self.scope, choice[0])
            };
            extract.run(choice, false);
            self.tokens = extract.tokens;
            extract.failure.is_none().then_some(extract.out)
        };
        let first = excerpt(&choices[0]);
        first.is_some_and(|first| {
            choices[1..]
                .iter()
                .all(|other| excerpt(other).is_some_and(|it| it.is_like(&first)))
        })
    }

    /// Replaces `#NAME`, or `#{NAME}` with any suffix such as `u`. Returns the index after it.
    fn substitute(&mut self, id: Id, start: usize) -> usize {
        let (outline, source_line) = (self.outline(id), self.source_line(id, start));
        let (name, end) = match [1, 2, 3].map(|step| outline.text(start + step)) {
            ["{", name, "}"] => (name, start + 4),
            [name, ..] => (name, start + 2),
        };
        let missing = Failure::new(
            Cause::Unresolved,
            source_line,
            format!("`{name}` has no value; put \"{name}=...\" in `defs`"),
        );
        let value = match self.scope.defs.get(name) {
            Def::Value(value) => value,
            // This is what naga_oil writes for a flag.
            Def::On => {
                self.out.missing_value.get_or_insert(missing);
                "true"
            }
            _ => {
                let is_directive = end == start + 2 && name.starts_with(char::is_lowercase);
                self.fail(if is_directive {
                    Failure::template(&format!("#{name}"), source_line)
                } else {
                    missing
                });
                return end;
            }
        };
        let has_suffix = outline
            .kept
            .tokens
            .get(end)
            .is_some_and(|next| next.is_word() && is_joined(outline, end));
        let suffix = if has_suffix { outline.text(end) } else { "" };
        self.write(
            id,
            start,
            &[value.strip_suffix(suffix).unwrap_or(value), suffix].concat(),
        );
        end + usize::from(has_suffix)
    }

    /// Writes `text` in place of the token at `index`.
    fn write(&mut self, id: Id, index: usize, text: &str) {
        let outline = self.outline(id);
        self.doubt(id, outline.kept.doubts_at(index));
        let line = (id.part, outline.token(index).line as usize);
        if self.out.lines.last() != Some(&line) {
            self.out.lines.push(line);
            self.out.text.push('\n');
        } else if !is_joined(outline, index) {
            self.out.text.push(' ');
        }
        self.out.text += text;
    }

    fn doubt(&mut self, id: Id, mut doubts: &Doubts) {
        while let Some(doubt) = doubts
            .as_ref()
            .filter(|doubt| self.seen.insert(Arc::as_ptr(doubt)))
        {
            self.doubts.push((id.part, Arc::clone(doubt)));
            doubts = &doubt.earlier;
        }
    }

    fn reject_doubts(&self, root: Id) -> Result<(), Failure> {
        let source_line = |(part, doubt): &(usize, Arc<Doubt>)| SourceLine {
            file: self.file(*part),
            line: doubt.line,
        };
        if let Some(unreadable) = self.doubts.iter().find(|(_, doubt)| doubt.names.is_empty()) {
            let text = "this condition cannot be read; it may contain names, integers, `!`, `&&`, `||` and \
                        comparisons, and an `else` must follow an `if`";
            return Err(Failure::new(Cause::Syntax, source_line(unreadable), text));
        }
        let Some(first) = self.doubts.first() else {
            return Ok(());
        };
        let names: BTreeSet<_> = self
            .doubts
            .iter()
            .flat_map(|(_, doubt)| &doubt.names)
            .map(String::as_str)
            .collect();
        let is_zero = |name: &&&str| matches!(self.scope.defs.get(name), Def::Value(value) if integer(value) == Some(0));
        let fix = match names.iter().find(is_zero) {
            Some(name) => format!(
                "in `@if`, a value of 0 does not say whether `{name}` is on or off, so to turn it on, add \"{name}\" \
                 to `defs`, and to turn it off, remove \"{name}=0\""
            ),
            None => "list the names that are on in `defs`, or write `defs = []` if none is, and give a value to any \
                     name that is compared, as in \"NAME=8\""
                .into(),
        };
        let text = format!(
            "`{}` depends on {}; {fix}",
            self.scope.name(root),
            quoted(names.into_iter())
        );
        Err(Failure::new(Cause::Unresolved, source_line(first), text))
    }
}

/// Whether nothing stands between a token and the one before it.
fn is_joined(outline: &Outline, index: usize) -> bool {
    index > 0 && outline.token(index - 1).end == outline.token(index).start
}
