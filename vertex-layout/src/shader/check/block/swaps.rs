//! Runs the likeness test on two types whose bytes agree.
//!
//! A member that has the bytes of one field corresponds to that field, whatever it is called, and
//! the names inside the two are compared only with each other. Where the sides group their bytes
//! differently, whole paths are compared, such as `dx` with `d[0]`.

use super::bytes::Sides;
use crate::layout::min;
use crate::shader::check::cursor::PathCursor;
use crate::shader::check::exceptions::lists;
use crate::shader::check::likeness::{Grouping, NameLetters, NameRow, NameTable, SplitName, Swap};
use crate::shader::check::memo::PassedPairs;
use crate::shader::check::names::{is_named_as_padding, same_letters};
use crate::shader::check::tree::{Child, ENDLESS, Shape, Tree};

impl<'a> Sides<'a> {
    /// The first swap that the names suggest. `name` is the shader's name for the whole.
    pub(super) const fn first_swap(&self, name: &str) -> Option<Swap> {
        self.find_swap(name, &mut PassedPairs::new())
    }

    const fn find_swap(&self, name: &str, passed: &mut PassedPairs) -> Option<Swap> {
        if !self.has_names_to_compare(name) {
            return None;
        }
        match (self.shader.shape(), self.rust.shape()) {
            (Shape::Struct, Shape::Struct) => self.swap_in_structs(passed),
            (Shape::Sequence(shader), Shape::Sequence(rust)) if shader.stride == rust.stride => {
                self.with(shader.element, rust.element)
                    .find_swap(name, passed)
            }
            _ => match (only_data(&self.shader), only_data(&self.rust)) {
                (Some(member), _) => self
                    .with(member.tree, self.rust)
                    .find_swap(member.name, passed),
                (_, Some(field)) => self.with(self.shader, field.tree).find_swap(name, passed),
                _ => self.swap_at_this_level(),
            },
        }
    }

    /// A vector or a matrix has no names inside it, so its own `name` in `any_names` frees it.
    pub(super) const fn has_names_to_compare(&self, name: &str) -> bool {
        let has_members = self.shader.innermost().is_struct();
        let has_fields = self.rust.innermost().is_struct();
        has_members || (has_fields && !lists(self.exceptions.any_names, name))
    }

    const fn swap_in_structs(&self, passed: &mut PassedPairs) -> Option<Swap> {
        if passed.contains(&self.shader, &self.rust) {
            return None;
        }
        let mut index = 0;
        while let Some(member) = self.shader.child(index) {
            index += 1;
            let Some(field) = self.field_of(&member) else {
                continue;
            };
            if let Some(mut swap) = self
                .with(member.tree, field.tree)
                .find_swap(member.name, passed)
            {
                swap.at += member.offset;
                swap.meant += member.offset;
                return Some(swap);
            }
        }
        let swap = self.swap_at_this_level();
        if swap.is_none() {
            passed.insert(&self.shader, &self.rust);
        }
        swap
    }

    /// The field that has the bytes of `member`. Either may be longer by some padding.
    const fn field_of(&self, member: &Child<'a>) -> Option<Child<'a>> {
        let field = some!(self.rust.child_at(member.offset));
        if member.end() == field.end() {
            return Some(field);
        }
        let member_fits = member.end() <= next_data(&self.rust, &field);
        let field_fits = field.end() <= next_data(&self.shader, member);
        if member_fits && field_fits {
            return Some(field);
        }
        None
    }

    /// Past the first full table, only a field's very name counts as evidence.
    const fn swap_at_this_level(&self) -> Option<Swap> {
        let mut offset = 0;
        let mut swap = self.next_table(&mut offset).first_swap();
        while swap.is_none() && offset < self.rust.size() {
            swap = self.next_table(&mut offset).first_same_name();
        }
        swap
    }

    /// Fills a table from `offset` on, and moves `offset` past its rows.
    const fn next_table(&self, offset: &mut usize) -> NameTable {
        let mut table = NameTable::EMPTY;
        while *offset < self.rust.size() && table.has_room() {
            *offset = self.add_row(&mut table, *offset);
        }
        table
    }

    /// Adds the names that both sides have for the byte `offset`, and returns the next offset to
    /// look at.
    const fn add_row(&self, table: &mut NameTable, offset: usize) -> usize {
        let mut grouping = Grouping::Regrouped;
        if let (Some(member), Some(field)) =
            (self.shader.child_over(offset), self.rust.child_over(offset))
        {
            if self.field_of(&member).is_some() {
                if same_letters(member.name, field.name) {
                    return field.end();
                }
                grouping = Grouping::WholeField;
            }
        }
        let stored = self.rust.locate(offset);
        if stored.vector.is_none() {
            return min(stored.end, self.add_padding_row(table, offset));
        }
        let read = self.shader.locate(offset);
        let mut row = NameRow::new(offset, grouping);
        row.is_read = read.vector.is_some();

        let mut shader = PathCursor::new(self.shader);
        let mut rust = PathCursor::new(self.rust);
        // A lone scalar has no name to compare.
        if !rust.enter(offset) || (row.is_read && !shader.enter(offset)) {
            return ENDLESS;
        }
        let is_regrouped = matches!(grouping, Grouping::Regrouped);
        if row.is_read && is_regrouped {
            descend_to_same_bytes(&mut shader, &mut rust, offset);
        }
        if let (Some(shader_end), Some(rust_end)) = (shader.repeats_until, rust.repeats_until) {
            return min(shader_end, rust_end);
        }
        if self.name_row(&mut row, &shader, &rust) {
            table.push(&row);
        }

        if !is_regrouped {
            rust.end
        } else if row.is_read {
            min(rust.end, shader.end)
        } else {
            min(rust.end, read.end)
        }
    }

    /// Rust has a gap at `offset`, so a member there is padding. Its name still counts if a field
    /// has it: in `t, gain, pad` for `t, pad`, the member `gain` gets no data.
    const fn add_padding_row(&self, table: &mut NameTable, offset: usize) -> usize {
        let Some(member) = self.shader.child_at(offset) else {
            return ENDLESS;
        };
        if !lists(self.exceptions.any_names, member.name) {
            let mut row = NameRow::new(offset, Grouping::WholeField);
            row.shader_letters = Some(NameLetters::new(member.name));
            table.push(&row);
        }
        member.end()
    }

    /// Whether the byte `offset` is in a member and in the field that corresponds to it.
    pub(super) const fn is_whole_field(&self, offset: usize) -> bool {
        let Some(member) = self.shader.child_over(offset) else {
            return false;
        };
        matches!(self.field_of(&member), Some(field) if offset < field.end())
    }

    /// Puts into the row those names that can be evidence. Returns whether there are any.
    const fn name_row(
        &self,
        row: &mut NameRow,
        shader: &PathCursor<'_>,
        rust: &PathCursor<'_>,
    ) -> bool {
        let is_compared = row.is_read && !lists(self.exceptions.any_names, shader.name);
        let has_words = is_compared && !is_named_as_padding(shader.name);
        let starts_a_field = rust.start == row.at;
        if has_words {
            row.shader = SplitName::new(shader.path.as_str(), shader.last_index);
        }
        if has_words || (starts_a_field && !is_named_as_padding(rust.name)) {
            row.rust = SplitName::new(rust.path.as_str(), rust.last_index);
        }

        // A member may be named after any of the fields around the scalar that it reads.
        let is_own_name = has_name_over(self.rust, shader.name, row.at);
        // Padding inside a member belongs to that member's struct, whatever Rust has of that name.
        let member = self.shader.child_over(row.at);
        let is_nested = !matches!(member, Some(member) if same_letters(member.name, shader.name));
        let is_nested_padding = is_nested && is_named_as_padding(shader.name);
        if is_compared && !shader.name.is_empty() && !is_own_name && !is_nested_padding {
            row.shader_letters = Some(NameLetters::new(shader.name));
        }
        let is_claimed = is_compared && is_own_name;
        if !rust.name.is_empty() && !is_claimed {
            row.rust_letters = Some(NameLetters::new(rust.name));
        }
        has_words || starts_a_field
    }
}

/// Enters the larger of the two, until both are one scalar or one vector with the same bytes.
const fn descend_to_same_bytes(
    shader: &mut PathCursor<'_>,
    rust: &mut PathCursor<'_>,
    offset: usize,
) {
    while !is_named_as_padding(shader.name) {
        if shader.has_bytes_of(rust) && rust.is_vector() {
            return;
        }
        let has_moved = if rust.size() >= shader.size() {
            rust.enter(offset)
        } else {
            shader.enter(offset)
        };
        if !has_moved {
            return;
        }
    }
}

/// Whether a child of this name contains the byte `offset`, at any depth.
const fn has_name_over(tree: Tree<'_>, name: &str, offset: usize) -> bool {
    let Some(child) = tree.descendant_over(offset) else {
        return false;
    };
    same_letters(child.name, name) || has_name_over(child.tree, name, offset - child.offset)
}

/// The offset of the first child after `child` that is not named as padding.
const fn next_data(parent: &Tree<'_>, child: &Child<'_>) -> usize {
    let mut index = child.index + 1;
    while let Some(next) = parent.child(index) {
        if !is_named_as_padding(next.name) {
            return next.offset;
        }
        index += 1;
    }
    ENDLESS
}

/// What a struct wraps, if it has nothing else but padding.
const fn only_data<'a>(tree: &Tree<'a>) -> Option<Child<'a>> {
    let first = some!(tree.child_at(0));
    if next_data(tree, &first) != ENDLESS {
        return None;
    }
    Some(first)
}
