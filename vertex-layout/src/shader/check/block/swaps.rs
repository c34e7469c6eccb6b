//! Pairs the members of a shader's struct with the fields at the same offsets, so that their names
//! can be compared.

use super::bytes::Sides;
use super::names::partner;
use crate::layout::min;
use crate::message::{Message, message};
use crate::shader::check::exceptions::lists;
use crate::shader::check::likeness::Name;
use crate::shader::check::names::{is_named_as_padding, same_letters};
use crate::shader::check::swaps::{Swap, Table};
use crate::shader::check::tree::{ENDLESS, SequenceShape, Shape, Tree};

impl Sides<'_> {
    /// Looks for names that suggest a swap. The names inside a member that corresponds to one field
    /// are left out, because they are judged on their own.
    pub(super) const fn first_swap(&self) -> Option<Swap> {
        let (mut table, mut offset) = (Table::EMPTY, 0);
        while offset < self.rust.size() && table.has_room() {
            offset = self.add_row(&mut table, offset);
        }
        table.first_swap()
    }

    /// Adds the names that both sides have for the byte `offset`, and returns the next offset to
    /// look at.
    const fn add_row(&self, table: &mut Table, offset: usize) -> usize {
        let (member, field) = (self.shader.child_over(offset), self.rust.child_over(offset));
        let mut are_partners = false;
        if let (Some(member), Some(field)) = (member, field) {
            are_partners = partner(&self.shader, &member, &self.rust).is_some();
            if are_partners && same_letters(member.name, field.name) {
                return field.end();
            }
        }
        let (read, stored) = (self.shader.locate(offset), self.rust.locate(offset));
        if stored.vector.is_none() {
            return stored.end;
        }
        let (mut shader, mut rust) = (Cursor::new(self.shader), Cursor::new(self.rust));
        let is_read = read.vector.is_some();
        // A lone scalar has no name to compare.
        if !rust.enter(offset) || (is_read && !shader.enter(offset)) {
            return ENDLESS;
        }
        while is_read && !are_partners && !is_named_as_padding(shader.name) {
            let is_same = shader.start == rust.start && shader.end == rust.end;
            let is_ours_larger = rust.end - rust.start >= shader.end - shader.start;
            if (is_same && rust.is_vector())
                || !(if is_ours_larger {
                    &mut rust
                } else {
                    &mut shader
                })
                .enter(offset)
            {
                break;
            }
        }
        if shader.repeats_until > 0 && rust.repeats_until > 0 {
            return min(shader.repeats_until, rust.repeats_until);
        }
        let is_judged = is_read
            && !is_named_as_padding(shader.name)
            && !lists(self.exceptions.any_names, shader.name);
        if is_judged || (rust.start == offset && !is_named_as_padding(rust.name)) {
            let name = if is_judged {
                Name::new(shader.path.as_str())
            } else {
                Name::EMPTY
            };
            table.push(offset, 0, &Name::new(rust.path.as_str()), &name);
        }
        if are_partners {
            rust.end
        } else {
            min(rust.end, if is_read { shader.end } else { read.end })
        }
    }
}

/// A member, an element or a component, and the path to it.
struct Cursor<'a> {
    /// `None` for a component of a vector.
    tree: Option<Tree<'a>>,
    path: Message,
    /// The last name in the path.
    name: &'a str,
    start: usize,
    end: usize,
    /// If this is past the fourth element of an array, the end of that array, and otherwise 0. Once
    /// both sides are that far into arrays, their names only repeat.
    repeats_until: usize,
}

impl<'a> Cursor<'a> {
    const fn new(tree: Tree<'a>) -> Self {
        Self {
            tree: Some(tree),
            path: Message::EMPTY,
            name: "",
            start: 0,
            end: tree.size(),
            repeats_until: 0,
        }
    }

    const fn is_vector(&self) -> bool {
        !matches!(self.tree, Some(tree) if !matches!(tree.shape(), Shape::Vector(_)))
    }

    /// Moves one level down, towards the byte `offset`. Returns whether there is such a level.
    const fn enter(&mut self, offset: usize) -> bool {
        let (Some(tree), within) = (self.tree, offset - self.start) else {
            return false;
        };
        let (element, stride, size) = match tree.shape() {
            Shape::Vector(vector) if vector.components > 1 => (None, vector.width, vector.width),
            Shape::Sequence(SequenceShape {
                element,
                stride: stride @ 1..,
                ..
            }) => (Some(element), stride, element.size()),
            _ => {
                let Some(child) = tree.child_over(within) else {
                    return false;
                };
                self.path.push(".");
                self.path.push(child.name);
                (self.tree, self.name) = (Some(child.tree), child.name);
                (self.start, self.end) = (
                    self.start + child.offset,
                    self.start.saturating_add(child.end()),
                );
                return true;
            }
        };
        if within / stride >= 4 && self.repeats_until == 0 {
            self.repeats_until = self.end;
        }
        self.path.push(message!("[{}]", within / stride).as_str());
        (self.tree, self.start) = (element, offset - within % stride);
        self.end = self.start + size;
        true
    }
}
