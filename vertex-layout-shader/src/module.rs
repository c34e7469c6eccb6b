//! Has naga parse a text, and knows where each thing in the result came from.

use std::io::ErrorKind;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread;

use naga::Span;

use crate::data::{Cause, SourceLine};
use crate::failure::Failure;
use crate::limits::{
    check_size, check_size_attributes, integer, is_slow_to_resolve, match_brackets, stack_size,
};
use crate::tokens::{Kind, Token, normalize, tokenize};

/// naga 31 requires these `enable` lines. naga 29 has the same features without them, and rejects
/// the lines.
const ONCE_IMPLIED: &str = "enable wgpu_f64, wgpu_binding_array, wgpu_per_vertex; ";

/// A parsed shader.
pub struct Module {
    pub(crate) naga: naga::Module,
    pub(crate) origin: Origin,
    /// The tokens of the text that naga's spans refer to.
    tokens: Vec<Token>,
    /// The position and the value of each `@align` that has a literal. naga's module does not keep
    /// them.
    aligns: Vec<(u32, usize)>,
}

/// Whose text it is.
pub(crate) enum Origin {
    File(String),
    /// The names of the parts, and for each line the part and the line that it was copied from.
    Parts(Vec<String>, Vec<(usize, usize)>),
}

impl Origin {
    pub(crate) fn source_line(&self, line: usize) -> SourceLine<'_> {
        match self {
            Self::File(file) => SourceLine { file, line },
            Self::Parts(files, lines) => {
                let (part, line) = line
                    .checked_sub(1)
                    .and_then(|index| lines.get(index))
                    .map_or((0, 0), |&at| at);
                SourceLine {
                    file: &files[part],
                    line,
                }
            }
        }
    }
}

impl Module {
    fn new(naga: naga::Module, origin: Origin, source: &str, tokens: Vec<Token>) -> Self {
        let attributes = tokens
            .windows(4)
            .filter(|window| window[0].is(b'@') && window[1].text(source) == "align");
        let aligns = attributes.filter_map(|window| {
            Some((window[0].start, integer(window[3].text(source))? as usize))
        });
        Self {
            naga,
            origin,
            aligns: aligns.collect(),
            tokens,
        }
    }

    /// The largest `@align` in a struct's declaration, or 1.
    pub(crate) fn declared_align(&self, declaration: Span) -> usize {
        let range = declaration.to_range().unwrap_or_default();
        let from = self
            .aligns
            .partition_point(|&(at, _)| (at as usize) < range.start);
        self.aligns[from..]
            .iter()
            .take_while(|&&(at, _)| (at as usize) < range.end)
            .fold(1, |most, &(_, align)| most.max(align))
    }

    /// Parses one complete, valid file. If naga would be slow on it, this checks only its syntax,
    /// and returns `None`.
    pub(crate) fn parse(file: &str, source: &str) -> Result<Option<Self>, Failure> {
        check_size(file, source.len() as u64)?;
        let source = [ONCE_IMPLIED, &normalize(source)].concat();
        let parsed = Text::new(&source).and_then(|text| {
            if is_slow_to_resolve(&source, &text.tokens, &text.partners) {
                return text.check_syntax().map(|()| None);
            }
            Ok(Some(Self::new(
                text.parse()?,
                Origin::File(file.into()),
                &source,
                text.tokens,
            )))
        });
        parsed.map_err(|failure| {
            with_advice(
                Failure {
                    file: file.into(),
                    ..failure
                },
                &source,
            )
        })
    }

    /// Copies a module. With the text that it was parsed from, places have lines.
    #[must_use]
    pub fn from_naga(file: &str, module: &naga::Module, source: Option<&str>) -> Self {
        let source = source
            .filter(|source| u32::try_from(source.len()).is_ok())
            .unwrap_or_default();
        let tokens = tokenize(file, source).unwrap_or_default();
        Self::new(module.clone(), Origin::File(file.into()), source, tokens)
    }

    pub(crate) fn build(source: &str, origin: Origin) -> Result<Self, Failure> {
        match Text::new(source).and_then(|text| Ok((text.parse()?, text.tokens))) {
            Ok((naga, tokens)) => Ok(Self::new(naga, origin, source, tokens)),
            Err(Failure {
                cause, line, text, ..
            }) => Err(Failure::new(cause, origin.source_line(line), text)),
        }
    }

    pub(crate) fn source_line(&self, span: Span) -> SourceLine<'_> {
        self.origin.source_line(
            within(&self.tokens, span)
                .first()
                .map_or(0, |token| token.line as usize),
        )
    }

    /// naga keeps no span for a member, but a struct has one colon for each.
    pub(crate) fn member_lines(&self, declaration: Span) -> impl Iterator<Item = SourceLine<'_>> {
        let colons = within(&self.tokens, declaration)
            .iter()
            .filter(|token| token.is(b':'));
        colons
            .map(|colon| colon.line as usize)
            .chain(std::iter::repeat(0))
            .map(|line| self.origin.source_line(line))
    }
}

/// The tokens that start in `span`.
fn within(tokens: &[Token], span: Span) -> &[Token] {
    let range = span.to_range().unwrap_or_default();
    let index = |offset| tokens.partition_point(|token| (token.start as usize) < offset);
    tokens
        .get(index(range.start)..index(range.end))
        .unwrap_or_default()
}

/// Says what to do about a file that fails because it is not meant to be complete WGSL.
fn with_advice(failure: Failure, source: &str) -> Failure {
    let (mut text, file) = (failure.text.clone(), &failure.file);
    let need = match (failure.cause, placeholder(source, failure.line)) {
        (Cause::TooLarge, _) => return failure,
        (_, Some(placeholder)) => {
            text = Failure::template(placeholder, failure.source_line()).text;
            "has placeholders only in declarations that do not matter"
        }
        _ if has_extensions(source) => "has imports or needs a preprocessor",
        (Cause::Unresolved, _) => "is joined with others",
        _ => return failure,
    };
    text += &format!(
        "; if the shader {need}, pass it as a list of parts, [{file:?}, ...], or at run time to `Shader::from_parts`"
    );
    Failure {
        cause: Cause::Syntax,
        text,
        ..failure
    }
}

/// The first thing like `{{NAME}}`, `{% tag %}`, `${name}` or `$NAME` on a line.
fn placeholder(source: &str, line: usize) -> Option<&str> {
    let code = source
        .lines()
        .nth(line.checked_sub(1)?)?
        .split("//")
        .next()?;
    let rest = [("{{", "}}"), ("{%", "%}"), ("${", "}")]
        .iter()
        .find_map(|(open, close)| {
            let rest = &code[code.find(open)?..];
            Some(&rest[..rest.find(close)? + close.len()])
        });
    rest.or_else(|| {
        code[code.find('$')?..]
            .split(|c: char| !c.is_alphanumeric() && !"$_".contains(c))
            .next()
    })
}

/// Whether the text has preprocessor lines, or WESL's imports, paths or conditions.
fn has_extensions(source: &str) -> bool {
    let is_extension = |(token, next): (&Token, &Token)| match token.kind {
        Kind::Mark(b'#') | Kind::Path => true,
        Kind::Mark(b'@') => next.text(source) == "if",
        _ => token.text(source) == "import",
    };
    tokenize("", source)
        .is_ok_and(|tokens| tokens.iter().zip(tokens.iter().skip(1)).any(is_extension))
}

/// A text that is within the limits. A failure has a line of it, but no file yet.
struct Text<'a> {
    source: &'a str,
    tokens: Vec<Token>,
    partners: Vec<usize>,
    stack_size: usize,
}

impl<'a> Text<'a> {
    fn new(source: &'a str) -> Result<Self, Failure> {
        let tokens = tokenize("", source)?;
        let (partners, stack_size) = (
            match_brackets("", source, &tokens)?,
            stack_size(source, &tokens)?,
        );
        check_size_attributes("", source, &tokens)?;
        Ok(Self {
            source,
            tokens,
            partners,
            stack_size,
        })
    }

    fn parse(&self) -> Result<naga::Module, Failure> {
        let module = self
            .run(|| declarations(self.source))?
            .map_err(|error| self.invalid(&error))?;
        match overflowed_struct(&module) {
            Some(span) => Err(Failure::new(
                Cause::TooLarge,
                self.source_line(span),
                "a `@size` in this struct is too large",
            )),
            None => Ok(module),
        }
    }

    /// naga has no call that only parses. It parses everything before it resolves anything, so a
    /// stray bracket at the end stops it at the right moment.
    fn check_syntax(&self) -> Result<(), Failure> {
        let Err(error) = self.run(|| declarations(&[self.source, "\n)"].concat()))? else {
            return Ok(());
        };
        let start = error
            .labels()
            .next()
            .and_then(|(span, _)| span.to_range())
            .map_or(0, |range| range.start);
        if start > self.source.len() && error.message().starts_with("expected global item") {
            Ok(())
        } else {
            Err(self.invalid(&error))
        }
    }

    /// Runs naga on a thread with enough stack. On a target without threads, it uses the caller's
    /// stack.
    fn run<T: Send>(&self, work: impl Fn() -> T + Sync) -> Result<T, Failure> {
        let fail = |cause, text: String| Failure::new(cause, SourceLine::file(""), text);
        let result = thread::scope(|scope| {
            match thread::Builder::new()
                .stack_size(self.stack_size)
                .spawn_scoped(scope, &work)
            {
                Ok(thread) => Ok(thread.join()),
                Err(error) if error.kind() == ErrorKind::Unsupported => {
                    Ok(catch_unwind(AssertUnwindSafe(&work)))
                }
                Err(error) => {
                    let size = self.stack_size >> 20;
                    Err(fail(
                        Cause::TooLarge,
                        format!(
                            "the shader needs a thread with {size} MiB of stack, which could not be started: {error}"
                        ),
                    ))
                }
            }
        });
        result?.map_err(|_| {
            fail(
                Cause::Syntax,
                "naga failed on this shader, as it does if a `@size` is too large".into(),
            )
        })
    }

    fn invalid(&self, error: &naga::front::wgsl::ParseError) -> Failure {
        let cause = if error.message().starts_with("no definition in scope") {
            Cause::Unresolved
        } else {
            Cause::Syntax
        };
        let span = error
            .labels()
            .next()
            .map_or(Span::UNDEFINED, |(span, _)| span);
        Failure::new(
            cause,
            self.source_line(span),
            format!("invalid WGSL: {}", error.message()),
        )
    }

    fn source_line(&self, span: Span) -> SourceLine<'static> {
        let before = span
            .to_range()
            .map(|range| self.source.get(..range.start).unwrap_or(self.source));
        SourceLine {
            file: "",
            line: before.map_or(0, |before| before.matches('\n').count() + 1),
        }
    }
}

/// Statements are dropped here, since dropping them recurses too.
fn declarations(source: &str) -> Result<naga::Module, naga::front::wgsl::ParseError> {
    let mut module = naga::front::wgsl::parse_str(source)?;
    module.functions.clear();
    for entry in &mut module.entry_points {
        entry.function.body = naga::Block::new();
    }
    Ok(module)
}

/// A struct with a member that reaches past the next, as an optimised naga makes of a vast `@size`.
fn overflowed_struct(module: &naga::Module) -> Option<Span> {
    let has_overflowed = |ty: &naga::Type| {
        let naga::TypeInner::Struct { ref members, span } = ty.inner else {
            return false;
        };
        let limits = members.iter().skip(1).map(|next| next.offset).chain([span]);
        members.iter().zip(limits).any(|(member, limit)| {
            let size = module.types[member.ty]
                .inner
                .try_size(module.to_ctx())
                .unwrap_or(0);
            member.offset.saturating_add(size) > limit
        })
    };
    let mut declared = module
        .types
        .iter()
        .map(|(handle, ty)| (module.types.get_span(handle), ty));
    declared
        .find(|(span, ty)| span.is_defined() && has_overflowed(ty))
        .map(|(span, _)| span)
}
