//! Copies one declaration, and those that it needs, into a text for naga.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::ops::Range;
use std::sync::Arc;

use naga::front::wgsl::{EnableExtension, ImplementedEnableExtension};

use super::branch::{Doubt, Doubts};
use super::defs::Def;
use super::outline::{Category, Outline, Siblings};
use super::scope::{Id, Scope};
use crate::data::{Cause, Place};
use crate::failure::{Failure, quoted};
use crate::module::{Module, Origin};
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

/// `roots` are the declarations of the name that was asked for.
pub(super) fn extract(scope: &Scope, roots: &[Id], extra: Extra<'_>) -> Result<Module, Failure> {
    let mut extract = Extract::new(scope, roots[0]);
    extract.need(roots);
    while let Some(id) = extract.pending.pop() {
        extract.declaration(id, extra == Extra::Numbers && roots.contains(&id));
    }
    if let Extra::Declaration(text) = extra {
        extract.text += text;
    }
    extract.refuse_doubts(roots[0])?;
    if let Some(failure) = extract.failure {
        return Err(failure);
    }
    let files = scope.outlines.iter().map(|outline| outline.kept.part.file.clone()).collect();
    Module::build(&extract.text, Origin::Parts(files, extract.lines)).map_err(|failure| {
        match failure.text.split('`').nth(1) {
            Some(name) if failure.cause == Cause::Unresolved => undeclared(name, failure.place()),
            _ => failure,
        }
    })
}

fn undeclared(name: &str, place: Place<'_>) -> Failure {
    let text = format!(
        "no part declares `{name}`; list the file that does, or if it is a constant, put \"{name}=...\" in `defs`"
    );
    Failure::new(Cause::Unresolved, place, text)
}

struct Extract<'a> {
    scope: &'a Scope,
    text: String,
    /// The part and the line that each line of `text` is from.
    lines: Vec<(usize, usize)>,
    /// What each needed declaration is called in `text`.
    names: HashMap<Id, String>,
    taken: HashSet<&'a str>,
    pending: Vec<Id>,
    /// The undecided conditions on what is needed, each with its part.
    doubts: Vec<(usize, Arc<Doubt>)>,
    seen: HashSet<*const Doubt>,
    /// The first fault. It waits, since an undecided condition may be its cause.
    failure: Option<Failure>,
}

impl<'a> Extract<'a> {
    fn new(scope: &'a Scope, root: Id) -> Self {
        // The `enable` lines may well be in a part that is not listed.
        let extensions = ImplementedEnableExtension::all().iter().map(|&each| EnableExtension::from(each).to_ident());
        Self {
            scope,
            text: format!("enable {};", extensions.collect::<Vec<_>>().join(", ")),
            lines: vec![(root.part, 0)],
            names: HashMap::new(),
            taken: HashSet::new(),
            pending: Vec::new(),
            doubts: Vec::new(),
            seen: HashSet::new(),
            failure: None,
        }
    }

    fn outline(&self, id: Id) -> &'a Outline {
        &self.scope.outlines[id.part]
    }

    fn place(&self, id: Id, index: usize) -> Place<'a> {
        self.outline(id).kept.part.place(self.outline(id).token(index))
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
            let [first, second] = [first, second].map(|id| self.place(id, self.scope.declaration(id).name));
            let text = format!("`{own}` is declared here and on line {}; keep one", first.line);
            self.fail(Failure::new(Cause::Syntax, second, text));
        }
        let name = if self.taken.insert(own) { own.into() } else { format!("{own}{RENAMED}{}", ids[0].part) };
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
            Category::Struct | Category::VertexEntry if name + 2 < end && outline.after(name + 1) == end => {
                self.write(id, name + 1, outline.text(name + 1));
                self.list(id, name + 2..end - 1);
                self.write(id, end - 1, outline.text(end - 1));
            }
            _ => self.copy(id, name + 1..end),
        }
        self.text += match declaration.category {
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
            let is_next = |index| {
                outline.text(index - 1) == "," && (outline.text(index) == "@" || outline.text(index + 1) == ":")
            };
            let mut item = rest.start..outline.after(rest.start);
            while item.end < rest.end && !is_next(item.end) {
                item.end = outline.after(item.end);
            }
            rest.start = item.end;

            let attributes = outline.take_attributes(&mut item);
            for condition in attributes.iter().filter(|attribute| attribute.is_condition()) {
                self.doubt(id, outline.kept.doubts_at(condition.tokens.start));
            }
            let Some(doubts) = outline.decide(&attributes, &mut siblings, &self.scope.defs) else { continue };
            self.doubt(id, &doubts);
            // The others, such as `@interpolate`, change neither a layout nor a location.
            for attribute in attributes.iter().filter(|each| matches!(each.name, "size" | "align" | "location")) {
                self.copy(id, attribute.tokens.clone());
            }
            // Which built-in value it is does not matter, and naga may not know its name.
            for attribute in attributes.iter().filter(|each| each.name == "builtin") {
                self.write(id, attribute.tokens.start, "@builtin(vertex_index) ");
            }
            self.copy(id, item);
        }
    }

    /// Copies tokens, with a value or the extract's own name for each name that they use.
    fn copy(&mut self, id: Id, mut rest: Range<usize>) {
        let outline = self.outline(id);
        while let Some(index) = rest.next() {
            let is_used = !matches!(outline.text(index - 1), "@" | ".") && outline.text(index + 1) != ":";
            if outline.token(index).is(b'#') {
                rest.start = self.substitute(id, index);
            } else if outline.token(index).is_word() && is_used {
                rest.start = self.reference(id, index);
            } else {
                self.write(id, index, outline.text(index));
            }
        }
    }

    /// Returns the index after the name.
    fn reference(&mut self, id: Id, start: usize) -> usize {
        let reference = self.scope.resolve(id, start);
        for doubts in reference.doubts {
            self.doubt(id, doubts);
        }
        let text = match self.scope.defs.get(reference.name) {
            _ if !reference.targets.is_empty() => self.need(&reference.targets),
            Def::Value(value) if value.starts_with(['-', '+']) => format!("({value})"),
            Def::Value(value) => value.clone(),
            _ => {
                if reference.is_foreign {
                    self.fail(undeclared(reference.name, self.place(id, start)));
                }
                reference.name.into()
            }
        };
        self.write(id, start, &text);
        reference.end
    }

    /// `#NAME`, or `#{NAME}` with any suffix such as `u`. Returns the index after it.
    fn substitute(&mut self, id: Id, start: usize) -> usize {
        let outline = self.outline(id);
        let (name, end) = match [1, 2, 3].map(|step| outline.text(start + step)) {
            ["{", name, "}"] => (name, start + 4),
            [name, ..] => (name, start + 2),
        };
        let Def::Value(value) = self.scope.defs.get(name) else {
            let text = format!("`{name}` has no value; put \"{name}=...\" in `defs`");
            self.fail(Failure::new(Cause::Unresolved, self.place(id, start), text));
            return end;
        };
        let has_suffix = outline.kept.tokens.get(end).is_some_and(|next| next.is_word() && is_joined(outline, end));
        let suffix = if has_suffix { outline.text(end) } else { "" };
        self.write(id, start, &[value.strip_suffix(suffix).unwrap_or(value), suffix].concat());
        end + usize::from(has_suffix)
    }

    /// Writes `text` in place of the token at `index`.
    fn write(&mut self, id: Id, index: usize, text: &str) {
        let outline = self.outline(id);
        self.doubt(id, outline.kept.doubts_at(index));
        let line = (id.part, outline.token(index).line as usize);
        if self.lines.last() != Some(&line) {
            self.lines.push(line);
            self.text.push('\n');
        } else if !is_joined(outline, index) {
            self.text.push(' ');
        }
        self.text += text;
    }

    fn doubt(&mut self, id: Id, mut doubts: &Doubts) {
        while let Some(doubt) = doubts.as_ref().filter(|doubt| self.seen.insert(Arc::as_ptr(doubt))) {
            self.doubts.push((id.part, Arc::clone(doubt)));
            doubts = &doubt.earlier;
        }
    }

    fn refuse_doubts(&self, root: Id) -> Result<(), Failure> {
        let place = |(part, doubt): &(usize, Arc<Doubt>)| Place {
            file: &self.scope.outlines[*part].kept.part.file,
            line: doubt.line,
        };
        if let Some(unreadable) = self.doubts.iter().find(|(_, doubt)| doubt.names.is_empty()) {
            let text = "this condition cannot be read; it may have names, integers, `!`, `&&`, `||` and comparisons, \
                        and an `else` must follow an `if`";
            return Err(Failure::new(Cause::Syntax, place(unreadable), text));
        }
        let Some(first) = self.doubts.first() else { return Ok(()) };
        let names: BTreeSet<_> = self.doubts.iter().flat_map(|(_, doubt)| &doubt.names).map(String::as_str).collect();
        let text = format!(
            "`{}` depends on {}; list in `defs` the names that are on, even if none is, \
             and give any that is compared its value, as in \"NAME=8\"",
            self.scope.name(root),
            quoted(names.into_iter())
        );
        Err(Failure::new(Cause::Unresolved, place(first), text))
    }
}

/// Whether nothing stands between a token and the one before it.
fn is_joined(outline: &Outline, index: usize) -> bool {
    index > 0 && outline.token(index - 1).end == outline.token(index).start
}
