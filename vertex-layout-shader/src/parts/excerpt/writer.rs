//! Keeps track of what an excerpt needs, and of where each line of it came from.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use naga::front::wgsl::{EnableExtension, ImplementedEnableExtension};

use super::{Excerpt, ExcerptRequest, Extra};
use crate::data::{Cause, SourceLine};
use crate::failure::{Failure, quoted};
use crate::limits::LARGEST_EXCERPT;
use crate::parts::branches::{Undecided, UndecidedCondition};
use crate::parts::defs::Def;
use crate::parts::outline::Outline;
use crate::parts::scope::{Candidate, DeclarationId, Scope};
use crate::tokens::integer;
use crate::types::{RENAMED, unreserved};

pub(super) struct ExcerptWriter<'a> {
    pub(super) scope: &'a Scope,
    pub(super) request: ExcerptRequest<'a>,
    pub(super) excerpt: Excerpt,
    /// The number of tokens in the declarations so far.
    pub(super) tokens: usize,
    /// What each needed declaration is called in the excerpt.
    pub(super) names: HashMap<DeclarationId, String>,
    taken_names: HashSet<&'a str>,
    /// The declarations that are needed, but not yet written.
    pending: Vec<DeclarationId>,
    /// The undecided conditions on what is needed, each with its part.
    undecided: Vec<(usize, Arc<UndecidedCondition>)>,
    seen_conditions: HashSet<*const UndecidedCondition>,
    /// The first error. It is reported last, because an undecided condition may be its cause.
    failure: Option<Failure>,
    /// The excerpt is only to be compared with another, so it includes every meaning of an
    /// ambiguous name.
    pub(super) is_for_comparison: bool,
    /// The meanings of the ambiguous names that have been compared already.
    pub(super) compared: HashSet<Vec<Candidate>>,
}

impl<'a> ExcerptWriter<'a> {
    pub(super) fn new(scope: &'a Scope, request: ExcerptRequest<'a>) -> Self {
        // The shader's `enable` lines may be in a part that is not listed, so all are enabled.
        let extensions: Vec<_> = ImplementedEnableExtension::all()
            .iter()
            .map(|&each| EnableExtension::from(each).to_ident())
            .collect();
        Self {
            scope,
            request,
            excerpt: Excerpt {
                text: format!("enable {};", extensions.join(", ")),
                lines: vec![(request.root[0].part, 0)],
                ..Excerpt::default()
            },
            tokens: 0,
            names: HashMap::new(),
            taken_names: HashSet::new(),
            pending: Vec::new(),
            undecided: Vec::new(),
            seen_conditions: HashSet::new(),
            failure: None,
            is_for_comparison: false,
            compared: HashSet::new(),
        }
    }

    /// Writes an excerpt to compare with another, and adds its size to `tokens`.
    pub(super) fn for_comparison(
        scope: &'a Scope,
        request: ExcerptRequest<'a>,
        tokens: &mut usize,
    ) -> Option<Excerpt> {
        let mut writer = Self::new(scope, request);
        writer.is_for_comparison = true;
        writer.tokens = *tokens;
        writer.run();
        *tokens = writer.tokens;
        let is_complete = writer.failure.is_none() && writer.tokens <= LARGEST_EXCERPT;
        is_complete.then_some(writer.excerpt)
    }

    pub(super) fn run(&mut self) {
        let root = self.request.root;
        self.need_as(root, self.request.name);
        while let Some(id) = self.pending.pop() {
            self.tokens += self.scope.declaration(id).tokens.len();
            if self.tokens <= LARGEST_EXCERPT {
                let needs_numbers =
                    matches!(self.request.extra, Extra::Numbers | Extra::OnlyNumbers);
                let with_numbers = needs_numbers && root.contains(&id);
                self.write_declaration(id, with_numbers);
            }
        }
    }

    pub(super) fn finish(self) -> Result<Excerpt, Failure> {
        self.reject_undecided()?;
        match self.failure {
            Some(failure) => Err(failure),
            None => Ok(self.excerpt),
        }
    }

    pub(super) fn outline(&self, id: DeclarationId) -> &'a Outline {
        &self.scope.outlines[id.part]
    }

    pub(super) fn fail(&mut self, failure: Failure) {
        self.failure.get_or_insert(failure);
    }

    /// Queues the declarations of one name in one part, and returns what they are called.
    pub(super) fn need(&mut self, ids: &[DeclarationId]) -> String {
        self.need_as(ids, self.scope.name(ids[0]))
    }

    fn need_as(&mut self, ids: &[DeclarationId], name: &'a str) -> String {
        if let Some(name) = self.names.get(&ids[0]) {
            return name.clone();
        }
        if let [first, second, ..] = *ids {
            let line = self.scope.source_line(first).line;
            let text = format!("`{name}` is declared here and on line {line}; keep one");
            self.fail(Failure::new(
                Cause::Syntax,
                self.scope.source_line(second),
                text,
            ));
        }
        let name = if self.taken_names.insert(name) {
            unreserved(name)
        } else {
            format!("{name}{RENAMED}{}", ids[0].part)
        };
        for &id in ids {
            self.names.insert(id, name.clone());
            self.pending.push(id);
        }
        name
    }

    /// Writes `text` in place of the token at `index` in the part of `id`.
    pub(super) fn write(&mut self, id: DeclarationId, index: usize, text: &str) {
        let outline = self.outline(id);
        self.depend_on(id, outline.code.undecided_at(index));
        let line = (id.part, outline.token(index).line as usize);
        if self.excerpt.lines.last() != Some(&line) {
            self.excerpt.lines.push(line);
            self.excerpt.text.push('\n');
        } else if !outline.touches_previous(index) {
            self.excerpt.text.push(' ');
        }
        self.excerpt.text += text;
    }

    /// Notes that the excerpt depends on conditions in the part of `id`.
    pub(super) fn depend_on(&mut self, id: DeclarationId, undecided: &Undecided) {
        for condition in undecided.iter() {
            // The rest of the list was seen along with it.
            if !self.seen_conditions.insert(Arc::as_ptr(condition)) {
                break;
            }
            self.undecided.push((id.part, Arc::clone(condition)));
        }
    }

    fn reject_undecided(&self) -> Result<(), Failure> {
        let mut names = BTreeSet::new();
        let mut first_line = None;
        for (part, condition) in &self.undecided {
            let source_line = SourceLine {
                file: self.scope.file(*part),
                line: condition.line,
            };
            if condition.names.is_empty() {
                let text = "this condition cannot be read; it may contain names, integers, `!`, \
                            `&&`, `||` and comparisons, and an `else` must follow an `if`";
                return Err(Failure::new(Cause::Syntax, source_line, text));
            }
            first_line.get_or_insert(source_line);
            names.extend(condition.names.iter().map(String::as_str));
        }
        let Some(source_line) = first_line else {
            return Ok(());
        };

        let is_zero = |name| match self.scope.definitions.defs.get(name) {
            Def::Value(value) => integer(value) == Some(0),
            _ => false,
        };
        let fix = match names.iter().find(|name| is_zero(name)) {
            Some(name) => format!(
                "in `@if`, a value of 0 does not say whether `{name}` is on or off, so to turn it \
                 on, add \"{name}\" to `defs`, and to turn it off, remove \"{name}=0\""
            ),
            None => "list the names that are on in `defs`, or write `defs = []` if none is, and \
                     give a value to any name that is compared, as in \"NAME=8\""
                .into(),
        };
        let text = format!(
            "`{}` depends on {}; {fix}",
            self.request.name,
            quoted(names)
        );
        Err(Failure::new(Cause::Unresolved, source_line, text))
    }
}
