//! Has naga parse a text, and knows where each thing in the result came from.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread;

use naga::Span;

use crate::data::{Cause, Place};
use crate::failure::Failure;
use crate::limits::{check_chains, check_size, check_size_attributes, match_brackets};
use crate::tokens::{Kind, Token, normalize, tokenize};

/// naga 31 wants these lines. naga 29 has the same things without them, and refuses the lines.
const ONCE_IMPLIED: &str = "enable wgpu_f64, wgpu_binding_array, wgpu_per_vertex; ";

/// Enough for naga, unoptimised, on any text within the limits. Only what is used is ever touched.
const STACK: usize = 256 << 20;

/// A parsed shader.
pub struct Module {
    pub(crate) naga: naga::Module,
    pub(crate) origin: Origin,
    /// The tokens of the text that naga's spans refer to.
    tokens: Vec<Token>,
}

/// Whose text it is.
pub(crate) enum Origin {
    File(String),
    /// The names of the parts, and for each line the part and the line that it was copied from.
    Parts(Vec<String>, Vec<(usize, usize)>),
}

impl Origin {
    pub(crate) fn place(&self, line: usize) -> Place<'_> {
        match self {
            Self::File(file) => Place { file, line },
            Self::Parts(files, lines) => {
                let (part, line) = line.checked_sub(1).and_then(|index| lines.get(index)).map_or((0, 0), |&at| at);
                Place { file: &files[part], line }
            }
        }
    }
}

impl Module {
    /// Parses one whole, valid file. `file` is only a name for messages.
    pub fn parse(file: &str, source: &str) -> Result<Self, Failure> {
        check_size(file, source.len() as u64)?;
        let source = [ONCE_IMPLIED, &normalize(source)].concat();
        Self::build(&source, Origin::File(file.into())).map_err(|failure| {
            let need = match failure.cause {
                Cause::Syntax | Cause::Unresolved if has_extensions(&source) => "imports or needs a preprocessor",
                Cause::Unresolved => "is joined with others",
                _ => return failure,
            };
            let text = format!(
                "{}; check a shader that {need} as a list of parts, [{file:?}, ...], \
                 or at run time with `Shader::from_parts`",
                failure.text
            );
            Failure { cause: Cause::Syntax, text, ..failure }
        })
    }

    /// Copies a module. With the text that it was parsed from, places have lines.
    #[must_use]
    pub fn from_naga(file: &str, module: &naga::Module, source: Option<&str>) -> Self {
        let source = source.filter(|source| u32::try_from(source.len()).is_ok()).unwrap_or_default();
        let tokens = tokenize(file, source).unwrap_or_default();
        Self { naga: module.clone(), origin: Origin::File(file.into()), tokens }
    }

    pub(crate) fn build(source: &str, origin: Origin) -> Result<Self, Failure> {
        match parse_within_limits(source) {
            Ok((naga, tokens)) => Ok(Self { naga, origin, tokens }),
            Err(Failure { cause, line, text, .. }) => Err(Failure::new(cause, origin.place(line), text)),
        }
    }

    pub(crate) fn place(&self, span: Span) -> Place<'_> {
        self.origin.place(within(&self.tokens, span).first().map_or(0, |token| token.line as usize))
    }

    /// naga keeps no span for a member, but a struct has one colon for each.
    pub(crate) fn member_places(&self, declaration: Span) -> impl Iterator<Item = Place<'_>> {
        let colons = within(&self.tokens, declaration).iter().filter(|token| token.is(b':'));
        colons.map(|colon| colon.line as usize).chain(std::iter::repeat(0)).map(|line| self.origin.place(line))
    }
}

/// The tokens that start in `span`.
fn within(tokens: &[Token], span: Span) -> &[Token] {
    let range = span.to_range().unwrap_or_default();
    let index = |offset| tokens.partition_point(|token| (token.start as usize) < offset);
    tokens.get(index(range.start)..index(range.end)).unwrap_or_default()
}

/// Whether the text has preprocessor lines, or WESL's imports, paths or conditions.
fn has_extensions(source: &str) -> bool {
    let is_extension = |(token, next): (&Token, &Token)| match token.kind {
        Kind::Mark(b'#') | Kind::Path => true,
        Kind::Mark(b'@') => next.text(source) == "if",
        _ => token.text(source) == "import",
    };
    tokenize("", source).is_ok_and(|tokens| tokens.iter().zip(tokens.iter().skip(1)).any(is_extension))
}

/// A failure has a line of `source`, and no file yet.
fn parse_within_limits(source: &str) -> Result<(naga::Module, Vec<Token>), Failure> {
    let tokens = tokenize("", source)?;
    match_brackets("", source, &tokens)?;
    check_chains("", source, &tokens)?;
    check_size_attributes("", source, &tokens)?;

    let refuse = |cause, line, text| Err(Failure::new(cause, Place { file: "", line }, text));
    let line_of = |span: Span| span.to_range().map_or(0, |range| source[..range.start].matches('\n').count() + 1);
    match on_a_large_stack(|| declarations(source)) {
        Some(Ok(module)) => match overflowed_struct(&module) {
            Some(span) => refuse(Cause::TooLarge, line_of(span), "a `@size` in this struct is too large".into()),
            None => Ok((module, tokens)),
        },
        Some(Err(error)) => {
            let is_missing = error.message().starts_with("no definition in scope");
            let cause = if is_missing { Cause::Unresolved } else { Cause::Syntax };
            let line = error.labels().next().map_or(0, |(span, _)| line_of(span));
            refuse(cause, line, format!("invalid WGSL: {}", error.message()))
        }
        None => refuse(Cause::Syntax, 0, "naga failed on this shader, as it does if a `@size` is too large".into()),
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
        let naga::TypeInner::Struct { ref members, span } = ty.inner else { return false };
        let limits = members.iter().skip(1).map(|next| next.offset).chain([span]);
        members.iter().zip(limits).any(|(member, limit)| {
            let size = module.types[member.ty].inner.try_size(module.to_ctx()).unwrap_or(0);
            member.offset.saturating_add(size) > limit
        })
    };
    let mut declared = module.types.iter().map(|(handle, ty)| (module.types.get_span(handle), ty));
    declared.find(|(span, ty)| span.is_defined() && has_overflowed(ty)).map(|(span, _)| span)
}

/// `None` if `work` panics. Where there are no threads, it runs on the caller's stack.
fn on_a_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> Option<T> {
    thread::scope(|scope| match thread::Builder::new().stack_size(STACK).spawn_scoped(scope, &work) {
        Ok(thread) => thread.join().ok(),
        Err(_) => catch_unwind(AssertUnwindSafe(&work)).ok(),
    })
}
