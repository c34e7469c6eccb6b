//! The WGSL text of one declaration and of all that it needs, which is all that naga parses.

mod declarations;
mod names;
mod writer;

use writer::ExcerptWriter;

use super::naga_oil::KeptAttributes;
use super::scope::{Candidate, DeclarationId, Scope};
use super::warnings::Guess;
use crate::data::{Cause, SourceLine};
use crate::failure::Failure;
use crate::limits::LARGEST_EXCERPT;
use crate::module::{ImportedStructs, Module, Origin};

/// What a check needs in the text, besides the types of the declaration that it is about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extra<'a> {
    Nothing,
    /// The declaration's group, binding, access mode and workgroup size.
    Numbers,
    /// A variable's group and binding, without its type.
    OnlyNumbers,
    /// A declaration of ours, which refers to the one that was asked for.
    Declaration(&'a str),
}

/// What to copy into an excerpt.
#[derive(Clone, Copy)]
pub(super) struct ExcerptRequest<'a> {
    pub(super) root: &'a [DeclarationId],
    /// What to call it. This is not its own name if an import renames it.
    pub(super) name: &'a str,
    pub(super) extra: Extra<'a>,
    pub(super) attributes: KeptAttributes,
}

#[derive(Default)]
pub(super) struct Excerpt {
    text: String,
    /// The part and the line that each line of `text` is from.
    lines: Vec<(usize, usize)>,
    /// The error to report if the text is invalid, because it has `true` in place of a name without
    /// a value.
    missing_value: Option<Failure>,
    imported_structs: ImportedStructs,
    /// The names whose meaning was not certain.
    pub(super) guesses: Vec<Guess>,
    /// An uncertain `#include` could change the text.
    pub(super) depends_on_include: bool,
}

impl Excerpt {
    pub(super) fn new(scope: &Scope, request: ExcerptRequest<'_>) -> Result<Self, Failure> {
        let mut writer = ExcerptWriter::new(scope, request);
        writer.run();
        if writer.tokens > LARGEST_EXCERPT {
            let text = format!(
                "`{}` and the declarations that it needs exceed the limit of {LARGEST_EXCERPT} \
                 tokens",
                request.name
            );
            let source_line = scope.source_line(request.root[0]);
            return Err(Failure::new(Cause::TooLarge, source_line, text));
        }
        let mut excerpt = writer.finish()?;
        if let Extra::Declaration(text) = request.extra {
            excerpt.text += text;
        }
        Ok(excerpt)
    }

    pub(super) fn parse(self, scope: &Scope) -> Result<Module, Failure> {
        let files = scope.outlines.iter().map(|outline| outline.file().into());
        let origin = Origin::Parts {
            files: files.collect(),
            lines: self.lines,
        };
        let failure = match Module::parse_excerpt(&self.text, origin) {
            Ok(mut module) => {
                module.imported_structs = self.imported_structs;
                return Ok(module);
            }
            Err(failure) => failure,
        };
        if let Some(missing_value) = self.missing_value {
            return Err(missing_value);
        }
        match failure.text.split('`').nth(1) {
            Some(name) if failure.cause == Cause::Unresolved => {
                Err(undeclared(name, failure.source_line()))
            }
            _ => Err(failure),
        }
    }

    /// Whether two texts are the same, apart from spacing, commas and WGSL's short names for
    /// vectors and matrices.
    pub(super) fn is_same_as(&self, other: &Self) -> bool {
        let plain = |text: &str| {
            text.replace(|c: char| c.is_whitespace() || c == ',', "")
                .replace("<f32>", "f")
                .replace("<f16>", "h")
                .replace("<i32>", "i")
                .replace("<u32>", "u")
        };
        plain(&self.text) == plain(&other.text)
    }
}

/// Whether the candidates are declared in the same way, along with all that they need.
///
/// It adds the tokens that it copies to `tokens`, and gives up when that passes the limit.
pub(super) fn are_the_same(
    scope: &Scope,
    candidates: &[Candidate],
    extra: Extra<'_>,
    tokens: &mut usize,
) -> bool {
    let name = scope.name(candidates[0][0]);
    let mut excerpts = candidates.iter().map(|root| {
        let request = ExcerptRequest {
            root,
            name,
            extra,
            attributes: KeptAttributes::All,
        };
        ExcerptWriter::for_comparison(scope, request, tokens)
    });
    let Some(first) = excerpts.next().flatten() else {
        return false;
    };
    excerpts.all(|other| other.is_some_and(|other| other.is_same_as(&first)))
}

fn undeclared(name: &str, source_line: SourceLine<'_>) -> Failure {
    let text = format!(
        "no part declares `{name}`; list the file that does, or if it is a constant, put \
         \"{name}=...\" in `defs`"
    );
    Failure::new(Cause::Unresolved, source_line, text)
}
