//! Says what to do about a single file that is not complete WGSL.

use crate::data::Cause;
use crate::failure::Failure;
use crate::tokens::{Kind, tokenize};

/// Extends the error of a whole file, if the file could be checked as a list of parts.
pub(crate) fn with_advice(mut failure: Failure, source: &str) -> Failure {
    if failure.cause == Cause::TooLarge {
        return failure;
    }
    let case = if let Some(placeholder) = placeholder(source, failure.line) {
        failure = Failure::template(placeholder, failure.source_line());
        "has placeholders only in declarations that do not matter"
    } else if has_extensions(source) {
        "has imports or needs a preprocessor"
    } else if failure.cause == Cause::Unresolved {
        "is joined with others"
    } else {
        return failure;
    };
    failure.cause = Cause::Syntax;
    failure.text += &format!(
        "; if the shader {case}, pass it as a list of parts, [{:?}, ...], or at run time to \
         `Shader::from_parts`",
        failure.file
    );
    failure
}

/// The first thing like `{{NAME}}`, `{% tag %}`, `${name}` or `$NAME` on a line.
fn placeholder(source: &str, line: usize) -> Option<&str> {
    let line = source.lines().nth(line.checked_sub(1)?)?;
    let code = line.split("//").next()?;
    for (open, close) in [("{{", "}}"), ("{%", "%}"), ("${", "}")] {
        let Some(start) = code.find(open) else {
            continue;
        };
        if let Some(len) = code[start..].find(close) {
            return Some(&code[start..start + len + close.len()]);
        }
    }
    let from_dollar = &code[code.find('$')?..];
    let ends_the_name = |c: char| !c.is_alphanumeric() && !"$_".contains(c);
    from_dollar.split(ends_the_name).next()
}

/// Whether the text has preprocessor lines, or WESL's imports, paths or conditions.
fn has_extensions(source: &str) -> bool {
    let tokens = tokenize("", source).unwrap_or_default();
    tokens.windows(2).any(|pair| match pair[0].kind {
        Kind::Mark(b'#') | Kind::Path => true,
        Kind::Mark(b'@') => pair[1].text(source) == "if",
        _ => pair[0].text(source) == "import",
    })
}
