//! Runs naga's WGSL front end, so that no text can crash the caller.

use std::io::ErrorKind;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread;

use naga::front::wgsl::ParseError;
use naga::{Span, TypeInner};

use crate::data::{Cause, SourceLine};
use crate::failure::Failure;
use crate::limits::{check_size_attributes, is_slow_to_resolve, match_brackets};
use crate::resources::{VariableSet, variables_of_entry_points};
use crate::stack::stack_size;
use crate::tokens::{Token, tokenize};

/// A text that is within the limits, so naga may parse it. Each failure has a line of this text,
/// but no file, which the caller adds.
pub(crate) struct MeasuredSource<'a> {
    source: &'a str,
    pub(crate) tokens: Vec<Token>,
    partners: Vec<usize>,
    stack_size: usize,
}

/// A module, and all that a check needs to know about its function bodies.
pub(crate) struct Declarations {
    pub(crate) module: naga::Module,
    /// For each entry point, the variables that it uses.
    pub(crate) used_variables: Vec<VariableSet>,
}

impl Declarations {
    pub(crate) fn of(module: naga::Module) -> Self {
        Self {
            used_variables: variables_of_entry_points(&module),
            module,
        }
    }
}

impl<'a> MeasuredSource<'a> {
    pub(crate) fn new(source: &'a str) -> Result<Self, Failure> {
        let tokens = tokenize("", source)?;
        let partners = match_brackets("", source, &tokens)?;
        let stack_size = stack_size(source, &tokens)?;
        check_size_attributes(source, &tokens)?;
        Ok(Self {
            source,
            tokens,
            partners,
            stack_size,
        })
    }

    pub(crate) fn is_slow_to_resolve(&self) -> bool {
        is_slow_to_resolve(self.source, &self.tokens, &self.partners)
    }

    pub(crate) fn parse(&self) -> Result<Declarations, Failure> {
        let parsed = self.run(|| parse_declarations(self.source))?;
        let declarations = parsed.map_err(|error| self.invalid(&error))?;
        if let Some(span) = overflowed_struct(&declarations.module) {
            let text = "a `@size` in this struct is too large";
            return Err(Failure::new(Cause::TooLarge, self.source_line(span), text));
        }
        Ok(declarations)
    }

    /// Checks the syntax, without the slow work of resolving types and expressions.
    ///
    /// naga has no function that only parses. But it parses the whole text before it resolves
    /// anything, so we append a `)`. If that is the first error, everything before it is valid
    /// syntax, and naga has stopped before the slow part.
    pub(crate) fn check_syntax(&self) -> Result<(), Failure> {
        let with_bracket = [self.source, "\n)"].concat();
        let Err(error) = self.run(|| parse_declarations(&with_bracket))? else {
            return Ok(());
        };
        let position = span_of(&error).to_range().unwrap_or_default();
        let is_at_bracket = position.start > self.source.len();
        if is_at_bracket && error.message().starts_with("expected global item") {
            Ok(())
        } else {
            Err(self.invalid(&error))
        }
    }

    /// Runs naga on a thread with enough stack. On a target without threads, it uses the caller's
    /// stack.
    fn run<T: Send>(&self, work: impl Fn() -> T + Sync) -> Result<T, Failure> {
        let no_line = SourceLine::file("");
        let outcome = thread::scope(|scope| {
            let builder = thread::Builder::new().stack_size(self.stack_size);
            builder
                .spawn_scoped(scope, &work)
                .map(|thread| thread.join())
        });
        let outcome = match outcome {
            Ok(outcome) => outcome,
            Err(error) if error.kind() == ErrorKind::Unsupported => {
                catch_unwind(AssertUnwindSafe(&work))
            }
            Err(error) => {
                let text = format!(
                    "the shader needs a thread with {} MiB of stack, which could not be started: \
                     {error}",
                    self.stack_size >> 20
                );
                return Err(Failure::new(Cause::TooLarge, no_line, text));
            }
        };
        outcome.map_err(|_panic| {
            let text = "naga failed on this shader, as it does if a `@size` is too large";
            Failure::new(Cause::Syntax, no_line, text)
        })
    }

    fn invalid(&self, error: &ParseError) -> Failure {
        let cause = if error.message().starts_with("no definition in scope") {
            Cause::Unresolved
        } else {
            Cause::Syntax
        };
        let text = format!("invalid WGSL: {}", error.message());
        Failure::new(cause, self.source_line(span_of(error)), text)
    }

    fn source_line(&self, span: Span) -> SourceLine<'static> {
        let Some(range) = span.to_range() else {
            return SourceLine::file("");
        };
        let before = self.source.get(..range.start).unwrap_or(self.source);
        SourceLine {
            file: "",
            line: before.matches('\n').count() + 1,
        }
    }
}

fn span_of(error: &ParseError) -> Span {
    let first_label = error.labels().next();
    first_label.map_or(Span::UNDEFINED, |(span, _)| span)
}

/// Dropping statements recurses too, so they are dropped here, on the large stack.
fn parse_declarations(source: &str) -> Result<Declarations, ParseError> {
    let mut declarations = Declarations::of(naga::front::wgsl::parse_str(source)?);
    declarations.module.functions.clear();
    for entry in &mut declarations.module.entry_points {
        entry.function.body = naga::Block::new();
    }
    Ok(declarations)
}

/// Finds a struct in which a member reaches past the start of the next one. An optimised build of
/// naga gives such a struct when a huge `@size` makes an offset wrap around.
fn overflowed_struct(module: &naga::Module) -> Option<Span> {
    for (handle, ty) in module.types.iter() {
        let declaration = module.types.get_span(handle);
        let TypeInner::Struct {
            members,
            span: size,
        } = &ty.inner
        else {
            continue;
        };
        let next_offsets = members.iter().skip(1).map(|next| next.offset);
        for (member, limit) in members.iter().zip(next_offsets.chain([*size])) {
            let member_size = module.types[member.ty].inner.try_size(module.to_ctx());
            let end = member.offset.saturating_add(member_size.unwrap_or(0));
            if declaration.is_defined() && end > limit {
                return Some(declaration);
            }
        }
    }
    None
}
