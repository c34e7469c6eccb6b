//! Says what to do about a single file that naga 31 does not accept.

use crate::data::Cause;
use crate::failure::Failure;
use crate::tokens::{Kind, starts_a_declaration, tokenize};

/// Extends the error of a whole file with how to check the file as a list of parts.
pub(crate) fn with_advice(mut failure: Failure, source: &str) -> Failure {
    let case = if failure.cause == Cause::TooLarge {
        return with_older_naga(failure);
    } else if let Some(placeholder) = placeholder(source, failure.line) {
        failure = Failure::template(placeholder, failure.source_line());
        "has placeholders only in declarations that do not matter"
    } else if has_extensions(source) {
        "has imports or needs a preprocessor"
    } else if failure.cause == Cause::Unresolved {
        "is joined with others"
    } else if is_broken_in_every_release(&failure, source) {
        return failure;
    } else {
        return with_older_naga(failure);
    };
    failure.cause = Cause::Syntax;
    failure.text += &format!(
        "; if the shader {case}, write its path as a list, [{:?}, ...], or at run time use \
         `Shader::from_parts`, which checks only what is needed",
        failure.file
    );
    failure
}

/// The user's wgpu may have an older naga, which accepts some things that naga 31 does not.
fn with_older_naga(mut failure: Failure) -> Failure {
    failure.text += &format!(
        "; if your release of wgpu accepts this shader, write its path as a list, [{:?}], which \
         checks only what is needed",
        failure.file
    );
    failure
}

/// Whether it is a comment or a bracket that is left open, or a slip in the syntax of a struct.
fn is_broken_in_every_release(failure: &Failure, source: &str) -> bool {
    let Some(message) = failure.text.strip_prefix("invalid WGSL: ") else {
        return true;
    };
    let tokens = tokenize("", source).unwrap_or_default();
    let before = tokens
        .iter()
        .filter(|token| token.line as usize <= failure.line);
    let mut words = before.map(|token| token.text(source));
    let keyword = words.rfind(|word| starts_a_declaration(word));
    message.starts_with("expected") && keyword == Some("struct")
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
