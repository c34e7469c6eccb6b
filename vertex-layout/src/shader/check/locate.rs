//! Finds what a type has at a given byte.

use super::tree::{ENDLESS, SequenceShape, Shape, Tree, VectorShape};
use crate::layout::min;

/// Each array that counts at least doubles the size, and no type has 4 GiB.
const MOST_REPETITIONS: usize = 32;

/// What a type has at one byte.
pub(super) struct AtOffset<'a> {
    /// `None` in a gap.
    pub(super) vector: Option<VectorShape<'a>>,
    /// Where the vector starts.
    pub(super) start: usize,
    /// Where the vector or the gap ends.
    pub(super) end: usize,
    /// The name of the `#[layout(padding)]` field, if the gap is one.
    pub(super) padding: Option<&'static str>,
    /// The matrix of which the vector is a column.
    pub(super) matrix: Option<SequenceShape<'a>>,
    repetitions: [Repetition; MOST_REPETITIONS],
    depth: usize,
}

/// An array around a byte. Up to the offset `end`, bytes that are `stride` apart mean the same.
#[derive(Clone, Copy)]
pub(super) struct Repetition {
    pub(super) stride: usize,
    pub(super) end: usize,
}

impl<'a> Tree<'a> {
    pub(super) const fn locate(self, offset: usize) -> AtOffset<'a> {
        let mut found = AtOffset::GAP;
        let mut tree = self;
        while let Some(inner) = found.enter(tree, offset - found.start) {
            tree = inner;
        }
        found
    }
}

impl<'a> AtOffset<'a> {
    const GAP: Self = Self {
        vector: None,
        start: 0,
        end: ENDLESS,
        padding: None,
        matrix: None,
        repetitions: [Repetition { stride: 0, end: 0 }; MOST_REPETITIONS],
        depth: 0,
    };

    /// The arrays around the byte, from the outermost in.
    pub(super) const fn repetitions(&self) -> &[Repetition] {
        self.repetitions.split_at(self.depth).0
    }

    /// Notes what `tree` says about its byte `within`, and returns the part of it to look at next.
    const fn enter(&mut self, tree: Tree<'a>, within: usize) -> Option<Tree<'a>> {
        match tree.shape() {
            Shape::Vector(vector) => {
                if within < vector.size() {
                    self.vector = Some(vector);
                    self.end = self.start + vector.size();
                }
                None
            }
            Shape::Sequence(sequence) => {
                let index = some!(sequence.index_over(within));
                self.enter_element(&sequence, index);
                if tree.is_matrix() {
                    self.matrix = Some(sequence);
                }
                Some(sequence.element)
            }
            Shape::Struct => self.enter_struct(tree, within),
        }
    }

    const fn enter_struct(&mut self, tree: Tree<'a>, within: usize) -> Option<Tree<'a>> {
        if let Some(padding) = tree.padding_over(within) {
            self.padding = Some(padding.name);
            self.end = self.start + padding.end();
            return None;
        }
        let earlier_children = tree.children_up_to(within);
        if let Some(next) = tree.child(earlier_children) {
            self.end_within(next.offset);
        }
        let index = some!(earlier_children.checked_sub(1));
        let child = some!(tree.child(index));
        self.start += child.offset;
        Some(child.tree)
    }

    const fn enter_element(&mut self, sequence: &SequenceShape<'a>, index: usize) {
        let size = sequence.size();
        let stride = sequence.stride;
        if self.depth > 0 && self.repetitions[self.depth - 1].stride == size {
            // Rows with nothing between them are one long row.
            self.repetitions[self.depth - 1].stride = stride;
        } else if sequence.len != 1 && self.depth < MOST_REPETITIONS {
            let end = min(self.end, self.start.saturating_add(size));
            self.repetitions[self.depth] = Repetition { stride, end };
            self.depth += 1;
        }
        self.start += index * stride;
        self.end_within(stride);
    }

    /// Notes that what is at the byte ends at most `size` bytes after `start`.
    const fn end_within(&mut self, size: usize) {
        self.end = min(self.end, self.start.saturating_add(size));
    }
}
