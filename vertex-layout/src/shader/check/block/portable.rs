//! Requires the shader of a `portable` struct to be portable too.

use vertex_layout_shader::{BlockLayout, Usage};

use crate::layout::StructInfo;
use crate::message::message;
use crate::shader::check::error::{CheckErrorKind, Mismatch};
use crate::shader::check::tree::Tree;

/// `shader` is the type of `block`, and has the bytes of `info`.
pub(super) const fn check<'a>(
    block: &BlockLayout<'a>,
    shader: Tree<'_>,
    info: &StructInfo,
) -> Result<(), Mismatch<'a>> {
    let is_plain_struct = matches!(block.usage, Usage::Alone | Usage::Held) && info.tail.is_none();
    let is_uniform = matches!(block.usage, Usage::Uniform) || (is_plain_struct && info.is_uniform);
    // A struct does not say how it is bound, but one that is rounded to 16 bytes may well be a
    // uniform.
    let may_be_uniform = is_uniform || (is_plain_struct && info.size.is_multiple_of(16));
    if may_be_uniform && !shader.size().is_multiple_of(16) {
        return Err(size_not_rounded(block, shader.size(), info));
    }

    let unportable = if is_uniform {
        block.unportable_as_uniform
    } else {
        block.unportable
    };
    let Some(unportable) = unportable else {
        return Ok(());
    };
    let kind = CheckErrorKind::of(unportable.cause);
    let text = message!("`{}` is `portable`, but {}", info.name, unportable.text);
    Err(Mismatch::new(kind, unportable.source_line, text))
}

const fn size_not_rounded<'a>(
    block: &BlockLayout<'a>,
    size: usize,
    info: &StructInfo,
) -> Mismatch<'a> {
    let rounded = size.next_multiple_of(16);
    let mut text = message!(
        "`{}` in the shader has {} bytes, but `{}` is `portable`, and WebGL2 requires the size of \
         a uniform to be a multiple of 16; end the shader's struct with padding members up to {} \
         bytes",
        block.name,
        size,
        info.name,
        rounded
    );
    if info.size < rounded {
        text.push(", and Rust's with a `#[layout(padding)]` field");
    }
    Mismatch::new(CheckErrorKind::Size, block.source_line, text)
}
