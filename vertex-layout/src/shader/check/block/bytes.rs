//! Decides whether both sides give each byte the same meaning, however they group the bytes.
//!
//! One sweep goes over the offsets. Where both sides are in arrays, it looks at one common period
//! and skips the rest, so its time does not grow with their lengths.

use crate::layout::{Scalar, min};
use crate::message::same_text;
use crate::shader::check::exceptions::{Exceptions, lists};
use crate::shader::check::names::{is_named_as_padding, same_letters};
use crate::shader::check::tree::{ENDLESS, Parts, Repeat, Spot, Tree};

/// A shader's type and ours, which start at the same byte.
#[derive(Clone, Copy)]
pub(super) struct Sides<'a> {
    pub(super) theirs: Tree<'a>,
    pub(super) ours: Tree<'a>,
    pub(super) exceptions: &'a Exceptions<'a>,
}

impl Sides<'_> {
    /// The first offset that one side misreads, or that only one has a use for.
    pub(super) const fn first_difference(&self) -> Option<usize> {
        self.sweep(0, ENDLESS)
    }

    const fn sweep(&self, mut offset: usize, end: usize) -> Option<usize> {
        while offset < end {
            let (theirs, ours) = (self.theirs.locate(offset), self.ours.locate(offset));
            offset = if let Some(repeat) =
                common_repeat(theirs.repeats(), ours.repeats(), offset, end)
            {
                if let Some(difference) = self.sweep(offset, offset + repeat.stride) {
                    return Some(difference);
                }
                repeat.end
            } else if agree(&theirs, &ours)
                || (theirs.vector.is_none() && self.may_go_unread(&ours, offset))
            {
                min(theirs.until, ours.until)
            } else if let Some(end) = self.end_of_padding(offset) {
                end
            } else {
                return Some(offset);
            };
        }
        None
    }

    const fn may_go_unread(&self, ours: &Spot<'_>, offset: usize) -> bool {
        let (mut tree, mut within) = (self.ours, offset);
        while let (Some(field), [_, ..]) = (tree.descendant_over(within), self.exceptions.unread) {
            if lists(self.exceptions.unread, field.name) {
                return true;
            }
            (tree, within) = (field.tree, within - field.offset);
        }
        self.is_spare_component(ours, offset)
    }

    /// Whether this is the fourth component of a vector that the shader reads as three. The last
    /// row of a 4×4 matrix does not count, because it holds a projection.
    const fn is_spare_component(&self, ours: &Spot<'_>, offset: usize) -> bool {
        let Some(vector) = ours.vector else {
            return false;
        };
        if vector.components != 4 || offset < ours.until - vector.width {
            return false;
        }
        let theirs = self.theirs.locate(ours.start);
        matches!(theirs.vector, Some(read) if read.components == 3 && read.width == vector.width)
            && theirs.start == ours.start
            && !(theirs.is_in_four_columns && ours.is_in_four_columns)
    }

    /// If the byte `offset` is in a member of the shader that is only padding, returns where that
    /// member ends.
    pub(super) const fn end_of_padding(&self, offset: usize) -> Option<usize> {
        let (mut tree, mut start) = (self.theirs, 0);
        while let Some(member) = tree.descendant_over(offset - start) {
            let end = (start + member.offset).saturating_add(data_size(member.tree));
            (tree, start) = (member.tree, start + member.offset);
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
        while offset < end {
            let ours = self.ours.locate(offset);
            let fits = match ours.padding {
                Some(field) => {
                    is_declared
                        || matches!(name.as_bytes(), [b'_', ..])
                        || same_letters(name, field)
                }
                None => is_declared && (ours.vector.is_none() || self.may_go_unread(&ours, offset)),
            };
            if !fits {
                return false;
            }
            offset = ours.until;
        }
        true
    }
}

/// The size without the gap after an array's last element. In SPIR-V, the next member may start in
/// that gap.
const fn data_size(tree: Tree<'_>) -> usize {
    match tree.parts() {
        Parts::Sequence {
            element,
            len: len @ 1..,
            stride,
        } => (len - 1) * stride + data_size(element),
        _ => tree.size(),
    }
}

/// Whether both sides have a gap, or scalars of the same type at the same offsets.
///
/// A 32-bit integer may also read narrower scalars. The sweep rejects it at any byte that they do
/// not fill.
const fn agree(theirs: &Spot<'_>, ours: &Spot<'_>) -> bool {
    match (theirs.vector, ours.vector) {
        (None, None) => true,
        (Some(read), Some(stored)) => {
            let is_word = same_text(read.scalar, Scalar::U32.name())
                || same_text(read.scalar, Scalar::I32.name());
            (same_text(read.scalar, stored.scalar) || (is_word && stored.width < 4))
                && theirs
                    .start
                    .abs_diff(ours.start)
                    .is_multiple_of(stored.width)
        }
        _ => false,
    }
}

/// The farthest stretch from `offset`, and before `limit`, in which both sides repeat together.
const fn common_repeat(
    mut theirs: &[Repeat],
    ours: &[Repeat],
    offset: usize,
    limit: usize,
) -> Option<Repeat> {
    let mut best: Option<Repeat> = None;
    while let [one, inner @ ..] = theirs {
        let mut rest = ours;
        while let [other, inner @ ..] = rest {
            let (stride, end) = (
                lcm(one.stride, other.stride),
                min(min(one.end, other.end), limit),
            );
            if stride < end - offset && !matches!(best, Some(best) if best.end > end) {
                best = Some(Repeat { stride, end });
            }
            rest = inner;
        }
        theirs = inner;
    }
    best
}

const fn lcm(a: usize, b: usize) -> usize {
    let (mut divisor, mut rest) = (a, b);
    while rest > 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    (a / divisor).saturating_mul(b)
}
