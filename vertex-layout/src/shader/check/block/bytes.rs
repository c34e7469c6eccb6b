//! Whether both sides mean the same by each byte, however they group them.
//!
//! One sweep goes over the offsets. Where both sides are in arrays, it looks at one period of the
//! two and skips the rest, so its time does not grow with their lengths.

use crate::layout::{Scalar, StoredVector, min};
use crate::message::same_text;
use crate::shader::check::names::is_named_as_padding;
use crate::shader::check::tree::{ENDLESS, Parts, Repeat, Spot, Tree};

/// A shader's type and ours, which start at the same byte.
#[derive(Clone, Copy)]
pub(super) struct Sides<'a> {
    pub(super) theirs: Tree<'a>,
    pub(super) ours: Tree<'a>,
}

impl Sides<'_> {
    /// The first offset that one side misreads, or that only one has a use for.
    pub(super) const fn first_difference(&self) -> Option<usize> {
        self.sweep(0, ENDLESS)
    }

    const fn sweep(&self, mut offset: usize, end: usize) -> Option<usize> {
        while offset < end {
            let (theirs, ours) = (self.theirs.locate(offset), self.ours.locate(offset));
            offset = if let Some(repeat) = common_repeat(theirs.repeats(), ours.repeats(), offset, end) {
                if let Some(difference) = self.sweep(offset, offset + repeat.stride) {
                    return Some(difference);
                }
                repeat.end
            } else if agree(&theirs, &ours) || (theirs.vector.is_none() && self.is_spare_lane(&ours, offset)) {
                min(theirs.until, ours.until)
            } else if let Some(end) = self.end_of_padding(offset) {
                end
            } else {
                return Some(offset);
            };
        }
        None
    }

    /// The fourth component of a vector that the shader reads as three. The last row of a 4×4 matrix is
    /// none: a projection lives in it.
    const fn is_spare_lane(&self, ours: &Spot<'_>, offset: usize) -> bool {
        let Some(vector) = ours.vector else { return false };
        if vector.components != 4 || offset < ours.until - vector.width {
            return false;
        }
        let theirs = self.theirs.locate(ours.start);
        matches!(theirs.vector, Some(read) if read.components == 3 && read.width == vector.width)
            && theirs.start == ours.start
            && !(theirs.is_in_four_columns && ours.is_in_four_columns)
    }

    /// Where a member of the shader ends that has the byte `offset` and is only padding.
    const fn end_of_padding(&self, offset: usize) -> Option<usize> {
        let (mut tree, mut start) = (self.theirs, 0);
        loop {
            if let Parts::Sequence { element, stride: stride @ 1.., .. } = tree.parts() {
                (tree, start) = (element, offset - (offset - start) % stride);
                continue;
            }
            let Some(member) = tree.child_over(offset - start) else { return None };
            let end = start.saturating_add(member.end());
            (tree, start) = (member.tree, start + member.offset);
            if self.is_blank(start, end, is_named_as_padding(member.name)) {
                return Some(end);
            }
        }
    }

    /// Whether Rust has only padding fields in these bytes, or with `takes_gaps` no data.
    const fn is_blank(&self, mut offset: usize, end: usize, takes_gaps: bool) -> bool {
        while offset < end {
            let ours = self.ours.locate(offset);
            let is_gap = ours.vector.is_none() || self.is_spare_lane(&ours, offset);
            if !(ours.is_padding_field || (takes_gaps && is_gap)) {
                return false;
            }
            offset = ours.until;
        }
        true
    }
}

/// Whether both have a gap, or scalars that match in kind and in place.
const fn agree(theirs: &Spot<'_>, ours: &Spot<'_>) -> bool {
    match (theirs.vector, ours.vector) {
        (None, None) => true,
        (Some(read), Some(stored)) => {
            let is_word = matches!(stored.leaf, Some(leaf) if is_read_as_words(leaf));
            (same_text(read.scalar, stored.scalar) || (is_word && same_text(read.scalar, Scalar::U32.name())))
                && theirs.start.abs_diff(ours.start) % read.width == 0
        }
        _ => false,
    }
}

/// Narrow components that fill whole words, for `unpack4x8unorm`, `unpack2x16float` and their kin.
pub(super) const fn is_read_as_words(leaf: StoredVector) -> bool {
    leaf.scalar.size() < 4 && leaf.size() % 4 == 0 && (leaf.format.is_some() || leaf.scalar.is_narrow_integer())
}

/// The farthest stretch from `offset`, and before `limit`, in which both sides repeat together.
const fn common_repeat(mut theirs: &[Repeat], ours: &[Repeat], offset: usize, limit: usize) -> Option<Repeat> {
    let mut best: Option<Repeat> = None;
    while let [one, inner @ ..] = theirs {
        let mut rest = ours;
        while let [other, inner @ ..] = rest {
            let (stride, end) = (lcm(one.stride, other.stride), min(min(one.end, other.end), limit));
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
