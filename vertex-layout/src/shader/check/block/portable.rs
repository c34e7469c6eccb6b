//! Requires the shader of a `portable` struct to be portable too.

use crate::layout::StructInfo;
use crate::message::message;
use crate::shader::check::error::{CheckErrorKind, Mismatch};
use crate::shader::check::tree::Tree;
use vertex_layout_shader::{BlockLayout, Unportable, Usage};

/// `theirs` is the type of `block`, and has the bytes of `info`.
pub(super) const fn check<'a>(
    block: &BlockLayout<'a>,
    theirs: Tree<'_>,
    info: &StructInfo,
) -> Result<(), Mismatch<'a>> {
    let size = theirs.size();
    // A struct does not say how it is bound, but one that is rounded to 16 bytes may well be a
    // uniform.
    let (is_uniform, is_rounded) = match block.usage {
        Usage::Uniform => (true, true),
        Usage::Alone | Usage::Held if info.tail.is_none() => {
            (info.is_uniform, info.size.is_multiple_of(16))
        }
        _ => (false, false),
    };
    if (is_uniform || is_rounded) && !size.is_multiple_of(16) {
        let text = message!(
            "`{}` in the shader has {} bytes, but `{}` is `portable`, and WebGL2 requires the size of a uniform to be \
             a multiple of 16; end the shader's struct with padding members up to {} bytes{}",
            block.name,
            size,
            info.name,
            size.next_multiple_of(16),
            if info.size < size.next_multiple_of(16) {
                ", and Rust's with a `#[layout(padding)]` field"
            } else {
                ""
            }
        );
        return Err(Mismatch {
            kind: CheckErrorKind::Size,
            source_line: block.source_line,
            text,
        });
    }
    let unportable = if is_uniform {
        block.unportable_as_uniform
    } else {
        block.unportable
    };
    let Some(Unportable {
        cause,
        source_line,
        text,
    }) = unportable
    else {
        return Ok(());
    };
    Err(Mismatch {
        kind: CheckErrorKind::of(cause),
        source_line,
        text: message!("`{}` is `portable`, but {}", info.name, text),
    })
}
