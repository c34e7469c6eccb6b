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
use crate::shader::check::tree::{ENDLESS, Parts, Tree};

impl Sides<'_> {
    /// Looks for names that suggest a swap. The names inside a member that corresponds to one field
    /// are left out, because they are judged on their own.
    pub(super) const fn first_swap(&self) -> Option<Swap> {
        let (mut table, mut offset) = (Table::EMPTY, 0);
        while offset < self.ours.size() && table.has_room() {
            offset = self.add_row(&mut table, offset);
        }
        table.first_swap()
    }

    /// Adds the names that both sides have for the byte `offset`, and returns the next offset to
    /// look at.
    const fn add_row(&self, table: &mut Table, offset: usize) -> usize {
        let (member, field) = (self.theirs.child_over(offset), self.ours.child_over(offset));
        let mut are_partners = false;
        if let (Some(member), Some(field)) = (member, field) {
            are_partners = partner(&self.theirs, &member, &self.ours).is_some();
            if are_partners && same_letters(member.name, field.name) {
                return field.end();
            }
        }
        let (read, stored) = (self.theirs.locate(offset), self.ours.locate(offset));
        if stored.vector.is_none() {
            return stored.until;
        }
        let (mut theirs, mut ours) = (Cursor::new(self.theirs), Cursor::new(self.ours));
        let is_read = read.vector.is_some();
        // A lone scalar has no name to compare.
        if !ours.enter(offset) || (is_read && !theirs.enter(offset)) {
            return ENDLESS;
        }
        while is_read && !are_partners && !is_named_as_padding(theirs.name) {
            let is_same = theirs.start == ours.start && theirs.end == ours.end;
            let is_ours_larger = ours.end - ours.start >= theirs.end - theirs.start;
            if (is_same && ours.is_vector())
                || !(if is_ours_larger {
                    &mut ours
                } else {
                    &mut theirs
                })
                .enter(offset)
            {
                break;
            }
        }
        if theirs.repeats_until > 0 && ours.repeats_until > 0 {
            return min(theirs.repeats_until, ours.repeats_until);
        }
        let is_judged = is_read
            && !is_named_as_padding(theirs.name)
            && !lists(self.exceptions.any_names, theirs.name);
        if is_judged || (ours.start == offset && !is_named_as_padding(ours.name)) {
            let name = if is_judged {
                Name::new(theirs.path.as_str())
            } else {
                Name::EMPTY
            };
            table.push(offset, 0, &Name::new(ours.path.as_str()), &name);
        }
        if are_partners {
            ours.end
        } else {
            min(ours.end, if is_read { theirs.end } else { read.until })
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
        !matches!(self.tree, Some(tree) if !matches!(tree.parts(), Parts::Vector(_)))
    }

    /// Moves one level down, towards the byte `offset`. Returns whether there is such a level.
    const fn enter(&mut self, offset: usize) -> bool {
        let (Some(tree), within) = (self.tree, offset - self.start) else {
            return false;
        };
        let (element, stride, size) = match tree.parts() {
            Parts::Vector(vector) if vector.components > 1 => (None, vector.width, vector.width),
            Parts::Sequence {
                element,
                stride: stride @ 1..,
                ..
            } => (Some(element), stride, element.size()),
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
