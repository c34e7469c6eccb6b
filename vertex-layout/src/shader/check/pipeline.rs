//! The checks that the derives `BindGroup` and `VertexBuffers` make at compile time.
//!
//! The layout of a field is `None` if the field has the wrong type. rustc reports that elsewhere,
//! so there is then nothing to check.

use core::num::NonZeroU32;

use vertex_layout_shader::{BlockLayout, Input};

use super::block::{self, BlockPair};
use super::error::require;
use super::exceptions::Exceptions;
use super::vertex;
use crate::layout::{Buffers, StructInfo};
use crate::message::{Message, message};

/// Compares each of a shader's vertex entry points with `buffers`, which are made of `fields`.
#[track_caller]
pub const fn assert_vertex_buffers(
    file: &str,
    entry_points: &[&[Input<'_>]],
    mut fields: &[Option<&StructInfo>],
    buffers: Buffers,
    exceptions: &Exceptions<'_>,
) {
    while let [field, later @ ..] = fields {
        if field.is_none() {
            return;
        }
        fields = later;
    }
    require(vertex::options_exist(
        file,
        entry_points,
        buffers,
        exceptions,
    ));
    let mut rest = entry_points;
    while let [inputs, later @ ..] = rest {
        require(vertex::compare_inputs(inputs, buffers, exceptions));
        rest = later;
    }
}

/// Requires each name in one shader's options to be in at least one of the group's buffers.
#[track_caller]
pub const fn assert_group_options<const N: usize>(
    buffers: [(&BlockLayout<'_>, Option<&'static StructInfo>); N],
    exceptions: &Exceptions<'_>,
) {
    let [(block, Some(info)), ..] = *buffers.as_slice() else {
        return;
    };
    let mut pairs = [BlockPair { block, info }; N];
    let mut index = 0;
    while index < N {
        let (block, Some(info)) = buffers[index] else {
            return;
        };
        pairs[index] = BlockPair { block, info };
        index += 1;
    }
    require(block::options_exist(&pairs, exceptions));
}

/// Compares a variable with the contents of its buffer.
#[track_caller]
pub const fn assert_buffer(
    block: &BlockLayout<'_>,
    contents: Option<&'static StructInfo>,
    exceptions: &Exceptions<'_>,
) {
    if let Some(info) = contents {
        require(block::compare_buffer(block, info, exceptions));
    }
}

/// The `count` of a `binding_array`. `declared` is its length in the shader, or 0 if it has none.
/// `field_len` is the length of the field's type, if that is an array.
pub const fn binding_count(declared: u32, field_len: Option<Option<usize>>) -> Option<NonZeroU32> {
    match field_len {
        Some(Some(len)) if declared == 0 => NonZeroU32::new(len as u32),
        _ => NonZeroU32::new(declared),
    }
}

/// Requires [`binding_count`] to be known, and the field to have no more elements than that.
#[track_caller]
pub const fn assert_binding_count(name: &str, declared: u32, field_len: Option<Option<usize>>) {
    match field_len {
        Some(None | Some(0)) if declared == 0 => message!(
            "`{}` is a `binding_array` with no length, but a layout needs one; give it a length in \
             the shader, or make the field an array, as in `&[&wgpu::TextureView; 16]`",
            name
        )
        .panic(),
        Some(Some(len)) if declared > 0 && len > declared as usize => message!(
            "`{}` has {} elements in the shader, but the field has {}; use the same length",
            name,
            declared,
            len
        )
        .panic(),
        _ => {}
    }
}

/// Stops const evaluation with a message that the derive has written.
#[track_caller]
pub const fn reject(text: &str) {
    Message::new(text).panic()
}
