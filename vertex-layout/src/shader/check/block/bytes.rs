//! Decides whether both sides give each byte the same meaning, however they group the bytes.
//!
//! One sweep goes over the offsets. Where both sides are in arrays, it looks at one common period
//! and skips the rest, so its time does not grow with their lengths.

use crate::layout::{Scalar, min};
use crate::message::same_text;
use crate::shader::check::exceptions::{Exceptions, lists};
use crate::shader::check::locate::{AtOffset, Repetition};
use crate::shader::check::memo::PassedPairs;
use crate::shader::check::names::{is_named_as_padding, same_letters};
use crate::shader::check::tree::{ENDLESS, Tree};

/// A type of the shader and a Rust type, which start at the same byte.
#[derive(Clone, Copy)]
pub(super) struct Sides<'a> {
    pub(super) shader: Tree<'a>,
    pub(super) rust: Tree<'a>,
    pub(super) exceptions: &'a Exceptions<'a>,
}

impl<'a> Sides<'a> {
    /// Two other types, with the same exceptions.
    pub(super) const fn with(&self, shader: Tree<'a>, rust: Tree<'a>) -> Self {
        Self {
            shader,
            rust,
            exceptions: self.exceptions,
        }
    }

    /// The first offset that the shader misreads, or that only one side has a use for.
    pub(super) const fn first_difference(&self) -> Option<usize> {
        self.sweep(0, ENDLESS, &mut PassedPairs::new())
    }

    const fn sweep(
        &self,
        mut offset: usize,
        end: usize,
        passed: &mut PassedPairs,
    ) -> Option<usize> {
        while offset < end {
            offset = self.skip_nested_structs(offset, passed);
            if offset >= end {
                break;
            }
            match self.end_of_agreement(offset, end, passed) {
                Ok(next) => offset = next,
                Err(difference) => return Some(difference),
            }
        }
        None
    }

    /// While both sides have a struct of structs at `offset`, compares those two alone, and returns
    /// how far they agree. What surrounds them may still excuse their first difference.
    const fn skip_nested_structs(&self, mut offset: usize, passed: &mut PassedPairs) -> usize {
        while let (Some(member), Some(field)) =
            (self.shader.child_at(offset), self.rust.child_at(offset))
        {
            let Some((shader, rust)) = structs_of_structs(member.tree, field.tree) else {
                break;
            };
            if !passed.contains(&shader, &rust) {
                let Some(difference) = self.with(shader, rust).sweep(0, ENDLESS, passed) else {
                    passed.insert(&shader, &rust);
                    continue;
                };
                return offset + min(difference, rust.size());
            }
            offset = offset.saturating_add(data_size(field.tree));
        }
        offset
    }

    /// One step of the sweep. Returns the offset to go on from, or that of a difference.
    const fn end_of_agreement(
        &self,
        offset: usize,
        limit: usize,
        passed: &mut PassedPairs,
    ) -> Result<usize, usize> {
        let shader = self.shader.locate(offset);
        let rust = self.rust.locate(offset);
        if let Some(period) = common_repetition(&shader, &rust, offset, limit) {
            return match self.sweep(offset, offset + period.stride, passed) {
                Some(difference) => Err(difference),
                None => Ok(period.end),
            };
        }
        let is_unread = shader.vector.is_none();
        if agree(&shader, &rust) || (is_unread && self.may_go_unread(&rust, offset)) {
            return Ok(min(shader.end, rust.end));
        }
        match self.end_of_padding(offset) {
            Some(end) => Ok(end),
            None => Err(offset),
        }
    }

    /// Whether the shader may ignore the data that Rust has at `offset`.
    pub(super) const fn may_go_unread(&self, rust: &AtOffset<'_>, offset: usize) -> bool {
        self.is_listed_as_unread(offset) || self.is_spare_component(rust, offset)
    }

    const fn is_listed_as_unread(&self, offset: usize) -> bool {
        if self.exceptions.unread.is_empty() {
            return false;
        }
        let mut tree = self.rust;
        let mut within = offset;
        while let Some(field) = tree.descendant_over(within) {
            if lists(self.exceptions.unread, field.name) {
                return true;
            }
            tree = field.tree;
            within -= field.offset;
        }
        false
    }

    /// Whether this is the fourth component of a vector that the shader reads as three. The last
    /// row of a 4×4 matrix does not count, because it holds a projection.
    const fn is_spare_component(&self, rust: &AtOffset<'_>, offset: usize) -> bool {
        let Some(stored) = rust.vector else {
            return false;
        };
        let is_fourth = stored.components == 4 && offset >= rust.end - stored.width;
        if !is_fourth {
            return false;
        }
        let shader = self.shader.locate(rust.start);
        let Some(read) = shader.vector else {
            return false;
        };
        let reads_three = read.components == 3 && read.width == stored.width;
        let is_last_row = has_four_columns(&shader) && has_four_columns(rust);
        reads_three && shader.start == rust.start && !is_last_row
    }

    /// If the byte `offset` is in a member of the shader that is only padding, returns where that
    /// member ends.
    const fn end_of_padding(&self, offset: usize) -> Option<usize> {
        let mut tree = self.shader;
        let mut start = 0;
        while let Some(member) = tree.descendant_over(offset - start) {
            tree = member.tree;
            start += member.offset;
            let end = start.saturating_add(data_size(tree));
            if self.is_padding(member.name, start, end) {
                return Some(end);
            }
        }
        None
    }

    /// Whether Rust has no data in these bytes, and the member's name shows that the shader expects
    /// none.
    const fn is_padding(&self, name: &str, mut offset: usize, end: usize) -> bool {
        let is_declared = is_named_as_padding(name) || lists(self.exceptions.any_names, name);
        let has_underscore = matches!(name.as_bytes(), [b'_', ..]);
        while offset < end {
            let rust = self.rust.locate(offset);
            let fits = match rust.padding {
                Some(field) => is_declared || has_underscore || same_letters(name, field),
                None => is_declared && (rust.vector.is_none() || self.may_go_unread(&rust, offset)),
            };
            if !fits {
                return false;
            }
            offset = rust.end;
        }
        true
    }
}

/// The two structs of one size that these types are, or are equal arrays of, if Rust's holds other
/// structs.
const fn structs_of_structs<'a>(shader: Tree<'a>, rust: Tree<'a>) -> Option<(Tree<'a>, Tree<'a>)> {
    if let (Some(read), Some(stored)) = (shader.as_sequence(), rust.as_sequence()) {
        if read.len != stored.len || read.stride != stored.stride {
            return None;
        }
        return structs_of_structs(read.element, stored.element);
    }
    let holds_structs = some!(rust.info()).fingerprint.is_some();
    if holds_structs && shader.is_struct() && shader.size() == rust.size() {
        return Some((shader, rust));
    }
    None
}

const fn has_four_columns(side: &AtOffset<'_>) -> bool {
    matches!(side.matrix, Some(matrix) if matrix.len == 4)
}

/// The size without the gap after an array's last element. In SPIR-V, the next member may start in
/// that gap.
const fn data_size(tree: Tree<'_>) -> usize {
    match tree.as_sequence() {
        Some(array) if array.len > 0 => (array.len - 1) * array.stride + data_size(array.element),
        _ => tree.size(),
    }
}

/// Whether both sides have a gap, or scalars of the same type at the same offsets.
///
/// A 32-bit integer may also read narrower scalars. The sweep rejects it at any byte that they do
/// not fill.
const fn agree(shader: &AtOffset<'_>, rust: &AtOffset<'_>) -> bool {
    let (Some(read), Some(stored)) = (shader.vector, rust.vector) else {
        return shader.vector.is_none() && rust.vector.is_none();
    };
    let is_word =
        same_text(read.scalar, Scalar::U32.name()) || same_text(read.scalar, Scalar::I32.name());
    let is_bool = matches!(stored.stored, Some(vector) if vector.host.is(Scalar::Bool) && vector.format.is_none());
    let can_read = same_text(read.scalar, stored.scalar)
        || (is_word && stored.width < 4)
        || (is_bool && read.may_be_bool && read.width == stored.width);
    let shift = shader.start.abs_diff(rust.start);
    can_read && shift.is_multiple_of(stored.width) && !are_matrices_of_two_shapes(shader, rust)
}

/// Four columns of three floats have the bytes of three columns of four, but the shader would
/// multiply by nonsense. A matrix that fits in one column of the other is only being packed.
const fn are_matrices_of_two_shapes(shader: &AtOffset<'_>, rust: &AtOffset<'_>) -> bool {
    let (Some(read), Some(stored)) = (shader.matrix, rust.matrix) else {
        return false;
    };
    let is_packed = stored.size() <= read.stride || read.size() <= stored.stride;
    read.stride != stored.stride && !is_packed
}

/// The longest stretch from `offset`, and before `limit`, in which both sides repeat together.
const fn common_repetition(
    shader: &AtOffset<'_>,
    rust: &AtOffset<'_>,
    offset: usize,
    limit: usize,
) -> Option<Repetition> {
    let mut longest = Repetition { stride: 0, end: 0 };
    let mut shader_arrays = shader.repetitions();
    while let [shader_array, inner @ ..] = shader_arrays {
        shader_arrays = inner;
        let mut rust_arrays = rust.repetitions();
        while let [rust_array, inner @ ..] = rust_arrays {
            rust_arrays = inner;
            let stride = least_common_multiple(shader_array.stride, rust_array.stride);
            let end = min(shader_array.end, rust_array.end);
            let end = min(end, limit);
            let repeats = stride < end - offset;
            if repeats && end >= longest.end {
                longest = Repetition { stride, end };
            }
        }
    }
    if longest.end > 0 { Some(longest) } else { None }
}

const fn least_common_multiple(a: usize, b: usize) -> usize {
    (a / greatest_common_divisor(a, b)).saturating_mul(b)
}

const fn greatest_common_divisor(a: usize, b: usize) -> usize {
    if b == 0 {
        return a;
    }
    greatest_common_divisor(b, a % b)
}
