//! Descends through a type towards one byte, and keeps the path of names and indices on the way.

use super::likeness::Counter;
use super::tree::{Shape, Tree};
use crate::message::{Message, message};

/// A member, an element or a component of a type.
#[derive(Clone, Copy)]
pub(super) struct PathCursor<'a> {
    /// `None` for a component of a vector.
    pub(super) tree: Option<Tree<'a>>,
    /// The steps from the outer type, such as `.lights[1].color[0]`.
    pub(super) path: Message,
    /// The last name in the path.
    pub(super) name: &'a str,
    /// What the last index in the path counts.
    pub(super) last_index: Counter,
    pub(super) start: usize,
    pub(super) end: usize,
    /// The end of the outermost array in which this is past the fourth element. Once both sides are
    /// that far into arrays, their names only repeat.
    pub(super) repeats_until: Option<usize>,
}

impl<'a> PathCursor<'a> {
    pub(super) const fn new(tree: Tree<'a>) -> Self {
        Self {
            tree: Some(tree),
            path: Message::EMPTY,
            name: "",
            last_index: Counter::Element,
            start: 0,
            end: tree.size(),
            repeats_until: None,
        }
    }

    pub(super) const fn size(&self) -> usize {
        self.end - self.start
    }

    pub(super) const fn has_bytes_of(&self, other: &Self) -> bool {
        self.start == other.start && self.end == other.end
    }

    /// Whether this is a scalar or a vector.
    pub(super) const fn is_vector(&self) -> bool {
        match self.tree {
            Some(tree) => tree.as_vector().is_some(),
            None => true,
        }
    }

    /// Moves one level down, towards the byte `offset`. Returns whether there is such a level.
    pub(super) const fn enter(&mut self, offset: usize) -> bool {
        let Some(tree) = self.tree else {
            return false;
        };
        match tree.shape() {
            Shape::Vector(vector) if vector.components > 1 => {
                self.enter_index(offset, vector.width, Counter::Component);
                self.tree = None;
                self.end = self.start + vector.width;
                true
            }
            Shape::Sequence(sequence) if sequence.stride > 0 => {
                let counter = match sequence.element.as_vector() {
                    Some(vector) if vector.components > 1 => Counter::Column,
                    _ => Counter::Element,
                };
                self.enter_index(offset, sequence.stride, counter);
                self.tree = Some(sequence.element);
                self.end = self.start + sequence.element.size();
                true
            }
            _ => self.enter_child(tree, offset),
        }
    }

    const fn enter_index(&mut self, offset: usize, stride: usize, counter: Counter) {
        let index = (offset - self.start) / stride;
        if index >= 4 && self.repeats_until.is_none() {
            self.repeats_until = Some(self.end);
        }
        self.path.push(message!("[{}]", index).as_str());
        self.last_index = counter;
        self.start += index * stride;
    }

    const fn enter_child(&mut self, parent: Tree<'a>, offset: usize) -> bool {
        let Some(child) = parent.child_over(offset - self.start) else {
            return false;
        };
        self.path.push(".");
        self.path.push(child.name);
        self.tree = Some(child.tree);
        self.name = child.name;
        self.end = self.start.saturating_add(child.end());
        self.start += child.offset;
        true
    }
}
