//! A module that naga has parsed, and the file and the line of each thing in it.

use naga::{EntryPoint, ShaderStage, Span};

use crate::advice::with_advice;
use crate::data::SourceLine;
use crate::failure::Failure;
use crate::front_end::{Declarations, MeasuredSource};
use crate::limits::check_size;
use crate::resources::VariableSet;
use crate::tokens::{Token, integer, literal_attributes, normalize, tokenize};
use crate::types::unreserved;

/// naga 31 requires these `enable` lines. naga 29 has the same features without them, and rejects
/// the lines. They go before the first line of a file, so that no line number changes.
const ONCE_IMPLIED: &str = "enable wgpu_f64, wgpu_binding_array, wgpu_per_vertex; ";

/// A parsed shader.
pub struct Module {
    pub(crate) naga: naga::Module,
    /// For each entry point, the variables that it uses.
    pub(crate) used_variables: Vec<VariableSet>,
    /// The user's own text of a whole file, if it is known.
    pub(crate) text: Option<String>,
    pub(crate) origin: Origin,
    pub(crate) imported_structs: ImportedStructs,
    /// The tokens of the text that naga's spans refer to.
    tokens: Vec<Token>,
    /// The position and the value of each `@align` that has a literal. naga's module does not keep
    /// them.
    aligns: Vec<(usize, usize)>,
}

/// Whether a module has structs that naga_oil imports, and so strips of `@align` and `@size`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum ImportedStructs {
    #[default]
    None,
    WithoutAttributes,
    WithAttributes,
}

/// Where the text that naga parsed came from.
pub(crate) enum Origin {
    /// It is the whole of this file.
    File(String),
    /// It was copied from several parts.
    Parts {
        files: Vec<String>,
        /// For each line of the text, an index into `files`, and the line in that file.
        lines: Vec<(usize, usize)>,
    },
}

impl Origin {
    /// Translates a line of the parsed text, where 0 stands for no particular line.
    pub(crate) fn source_line(&self, line: usize) -> SourceLine<'_> {
        match self {
            Self::File(file) => SourceLine { file, line },
            Self::Parts { files, lines } => {
                match line.checked_sub(1).and_then(|index| lines.get(index)) {
                    Some(&(part, line)) => SourceLine {
                        file: &files[part],
                        line,
                    },
                    None => SourceLine::file(&files[0]),
                }
            }
        }
    }

    /// Gives a failure in the parsed text its real file and line.
    fn locate(&self, failure: Failure) -> Failure {
        Failure::new(failure.cause, self.source_line(failure.line), failure.text)
    }
}

impl Module {
    fn new(declarations: Declarations, origin: Origin, source: &str, tokens: Vec<Token>) -> Self {
        let aligns = literal_attributes(source, &tokens, "align")
            .filter_map(|(at, literal)| Some((at.start as usize, integer(literal)? as usize)))
            .collect();
        Self {
            naga: declarations.module,
            used_variables: declarations.used_variables,
            text: None,
            origin,
            imported_structs: ImportedStructs::None,
            tokens,
            aligns,
        }
    }

    /// Parses one complete file. If naga would be slow on it, this checks only its syntax, and
    /// returns `None`.
    pub(crate) fn parse(file: &str, text: &str) -> Result<Option<Self>, Failure> {
        check_size(file, text.len() as u64)?;
        let mut source = [ONCE_IMPLIED, &normalize(text)].concat();
        rename_push_constants(&mut source);
        let origin = Origin::File(file.into());
        let explain = |failure| with_advice(origin.locate(failure), &source);

        let measured = MeasuredSource::new(&source).map_err(explain)?;
        if measured.is_slow_to_resolve() {
            measured.check_syntax().map_err(explain)?;
            return Ok(None);
        }
        let declarations = measured.parse().map_err(explain)?;
        let mut module = Self::new(declarations, origin, &source, measured.tokens);
        module.text = Some(text.into());
        Ok(Some(module))
    }

    /// Parses a text that was copied together from parts.
    pub(crate) fn parse_excerpt(source: &str, origin: Origin) -> Result<Self, Failure> {
        let locate = |failure| origin.locate(failure);
        let measured = MeasuredSource::new(source).map_err(locate)?;
        let declarations = measured.parse().map_err(locate)?;
        Ok(Self::new(declarations, origin, source, measured.tokens))
    }

    /// Copies a module. If `source` is the text that it was parsed from, errors have line numbers.
    #[must_use]
    pub fn from_naga(file: &str, module: &naga::Module, source: Option<&str>) -> Self {
        // A token's position has 32 bits.
        let source = source
            .filter(|source| u32::try_from(source.len()).is_ok())
            .unwrap_or_default();
        let tokens = tokenize(file, source).unwrap_or_default();
        let declarations = Declarations::of(module.clone());
        let mut module = Self::new(declarations, Origin::File(file.into()), source, tokens);
        module.text = Some(source.into());
        module
    }

    /// The file to name in a message that is about no one declaration.
    pub(crate) fn file(&self) -> &str {
        self.origin.source_line(0).file
    }

    /// The entry point `name`, among those of the wanted stages. The error calls those `noun`.
    pub(crate) fn entry_point(
        &self,
        name: &str,
        noun: &str,
        is_wanted: impl Fn(ShaderStage) -> bool,
    ) -> Result<&EntryPoint, Failure> {
        let all = &self.naga.entry_points;
        let wanted = || all.iter().filter(|entry| is_wanted(entry.stage));
        wanted()
            .find(|entry| entry.name == name || entry.name == unreserved(name))
            .ok_or_else(|| {
                let present = wanted().map(|entry| entry.name.as_str());
                Failure::not_found(self.file(), noun, name, present)
            })
    }

    /// The largest `@align` in a struct's declaration, or 1.
    pub(crate) fn declared_align(&self, declaration: Span) -> usize {
        let range = declaration.to_range().unwrap_or_default();
        let first = self.aligns.partition_point(|&(at, _)| at < range.start);
        self.aligns[first..]
            .iter()
            .take_while(|&&(at, _)| at < range.end)
            .map(|&(_, align)| align)
            .fold(1, usize::max)
    }

    pub(crate) fn source_line(&self, span: Span) -> SourceLine<'_> {
        let first = self.tokens_in(span).first();
        let line = first.map_or(0, |token| token.line as usize);
        self.origin.source_line(line)
    }

    /// The line of each member of a struct. naga keeps no span for a member, but a struct has one
    /// colon for each. The iterator never ends, because a module may have come without its text.
    pub(crate) fn member_lines(&self, declaration: Span) -> impl Iterator<Item = SourceLine<'_>> {
        self.tokens_in(declaration)
            .iter()
            .filter(|token| token.is(b':'))
            .map(|colon| colon.line as usize)
            .chain(std::iter::repeat(0))
            .map(|line| self.origin.source_line(line))
    }

    /// The tokens that start in `span`.
    fn tokens_in(&self, span: Span) -> &[Token] {
        let tokens = &self.tokens;
        let range = span.to_range().unwrap_or_default();
        let index_at = |offset| tokens.partition_point(|token| (token.start as usize) < offset);
        let indices = index_at(range.start)..index_at(range.end);
        tokens.get(indices).unwrap_or_default()
    }
}

/// Up to wgpu 27, `var<immediate>` was called `var<push_constant>`, which naga 31 rejects.
fn rename_push_constants(source: &mut String) {
    if !source.contains("push_constant") {
        return;
    }
    // If this fails, it is reported when the text is parsed.
    let tokens = tokenize("", source).unwrap_or_default();
    for window in tokens.windows(3) {
        let [var, bracket, space] = *window else {
            continue;
        };
        if var.text(source) == "var" && bracket.is(b'<') && space.text(source) == "push_constant" {
            // The spaces keep all later tokens in their places.
            source.replace_range(space.start as usize..space.end as usize, "immediate    ");
        }
    }
}
