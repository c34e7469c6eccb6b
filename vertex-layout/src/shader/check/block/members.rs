//! Finds the member that makes two structs differ: one that is missing, extra or moved.

use super::hints;
use super::pair::{Pair, describe};
use crate::layout::min;
use crate::message::{Message, message};
use crate::shader::check::error::CheckErrorKind::{MemberCount, Offset, SwappedNames};
use crate::shader::check::error::Mismatch;
use crate::shader::check::exceptions::lists;
use crate::shader::check::names::{is_named_as_padding, same_letters};
use crate::shader::check::tree::{Child, ENDLESS, Tree};

/// A struct on each side.
pub(super) struct StructPair<'p, 'a> {
    pair: &'p Pair<'a>,
    shader: Tree<'a>,
    rust: Tree<'a>,
    /// The number of the shader's members that are not padding.
    member_count: usize,
    field_count: usize,
}

/// A member, and the field that it is meant to read.
#[derive(Clone, Copy)]
struct Counterparts<'a> {
    member: Child<'a>,
    field: Child<'a>,
}

impl<'p, 'a> StructPair<'p, 'a> {
    pub(super) const fn of(pair: &'p Pair<'a>) -> Self {
        let mut structs = Self {
            pair,
            shader: pair.shader.tree,
            rust: pair.rust.tree,
            member_count: 0,
            field_count: pair.rust.tree.count(),
        };
        structs.member_count = structs.position(structs.shader.count());
        structs
    }

    /// Explains a difference at `offset`. It returns `Ok` if the two group their bytes too
    /// differently there for one member to be the cause.
    pub(super) const fn explain(
        &self,
        offset: usize,
        is_of_names: bool,
    ) -> Result<(), Mismatch<'a>> {
        let member = self.shader.child_over(offset);
        let field = self.rust.child_over(offset);
        if let Some(counterparts) = self.counterparts_by_name(member, field) {
            return self.compare(&counterparts, offset, is_of_names);
        }
        let counterparts = match (member, field) {
            (Some(member), Some(field)) if member.offset == field.offset => {
                Some(Counterparts { member, field })
            }
            (Some(_), None) if self.rust.padding_over(offset).is_some() => None,
            (Some(member), None) if self.has_more_members() && member.offset == offset => {
                return Err(self.extra(&member));
            }
            (None, Some(field)) if self.has_more_fields() && field.offset == offset => {
                return Err(self.missing(&field, true));
            }
            _ => self.counterparts_by_position(member, field),
        };
        match counterparts {
            Some(counterparts) => self.compare(&counterparts, offset, is_of_names),
            None => Ok(()),
        }
    }

    const fn compare(
        &self,
        counterparts: &Counterparts<'a>,
        offset: usize,
        is_of_names: bool,
    ) -> Result<(), Mismatch<'a>> {
        let Counterparts { member, field } = counterparts;
        if member.offset != field.offset {
            return Err(self.moved(counterparts));
        }
        let pair = self.pair_of(counterparts);
        // The bytes of the whole structs agree, so a difference here is only one of grouping.
        if is_of_names && pair.sides().first_difference().is_some() {
            return Ok(());
        }
        match (pair.compare(), self.rust.padding_over(offset)) {
            (Err(error), Some(padding)) if offset < member.end() => {
                Err(error.with_hint(hints::partly_padding(padding.name)))
            }
            (result, _) => result,
        }
    }

    const fn pair_of(&self, counterparts: &Counterparts<'a>) -> Pair<'a> {
        let member = self.pair.shader.child(&counterparts.member);
        let field = self.pair.rust.child(&counterparts.field);
        self.pair.with(member, field)
    }

    /// Pairs `member` or `field` with the one of the same name on the other side. If both have one,
    /// the one that starts earlier is chosen, because it may have moved the other.
    const fn counterparts_by_name(
        &self,
        member: Option<Child<'a>>,
        field: Option<Child<'a>>,
    ) -> Option<Counterparts<'a>> {
        match (
            self.with_field_of_its_name(member),
            self.with_member_of_its_name(field),
        ) {
            (Some(of_member), Some(of_field))
                if of_member.member.offset <= of_field.field.offset =>
            {
                Some(of_member)
            }
            (of_member, None) => of_member,
            (_, of_field) => of_field,
        }
    }

    const fn with_field_of_its_name(&self, member: Option<Child<'a>>) -> Option<Counterparts<'a>> {
        let member = some!(member);
        let field = some!(self.rust.child_named(member.name));
        self.unless_name_is_free(Counterparts { member, field })
    }

    const fn with_member_of_its_name(&self, field: Option<Child<'a>>) -> Option<Counterparts<'a>> {
        let field = some!(field);
        let member = some!(self.shader.child_named(field.name));
        self.unless_name_is_free(Counterparts { member, field })
    }

    /// The name of a member in `any_names` says nothing about its field.
    const fn unless_name_is_free(&self, both: Counterparts<'a>) -> Option<Counterparts<'a>> {
        if lists(self.pair.exceptions.any_names, both.member.name) {
            return None;
        }
        Some(both)
    }

    /// Pairs a member that has no field at its offset with the field in the same position, or the
    /// reverse. Everything before the difference matches, so the counterpart cannot start earlier.
    const fn counterparts_by_position(
        &self,
        member: Option<Child<'a>>,
        field: Option<Child<'a>>,
    ) -> Option<Counterparts<'a>> {
        if self.member_count != self.field_count {
            return None;
        }
        match (member, field) {
            (Some(member), None) => {
                let field = some!(self.rust.child(self.position(member.index)));
                if field.offset >= member.offset {
                    return Some(Counterparts { member, field });
                }
            }
            (None, Some(field)) => {
                let member = some!(self.member_in_position(field.index));
                if member.offset >= field.offset {
                    return Some(Counterparts { member, field });
                }
            }
            _ => {}
        }
        None
    }

    /// The error for a member that is at another offset than its field.
    const fn moved(&self, counterparts: &Counterparts<'a>) -> Mismatch<'a> {
        let Counterparts { member, field } = counterparts;
        let pair = self.pair_of(counterparts);
        let mut kind = Offset;
        if same_letters(member.name, field.name) {
            if let Some(error) = self.in_another_position(counterparts) {
                return error;
            }
            let member_is_later = member.offset > field.offset;
            let other_side = if member_is_later {
                self.rust
            } else {
                self.shader
            };
            match self.inserted_before(counterparts) {
                Some(inserted) if other_side.child_named(inserted.name).is_some() => {
                    kind = SwappedNames;
                }
                Some(inserted) if member_is_later && self.has_more_members() => {
                    return self.extra(&inserted);
                }
                Some(inserted) if !member_is_later && self.has_more_fields() => {
                    return self.missing(&inserted, false);
                }
                _ => {}
            }
        }

        let in_shader = message!("is at offset {}", member.offset);
        let in_rust = message!(
            "is at offset {} under `{}`{}",
            field.offset,
            self.pair.rust.rule(),
            self.resized_before(member)
        );
        let error = pair.differ(kind, in_shader, in_rust);
        if matches!(kind, SwappedNames) {
            return error;
        }
        hints::with_padding_vector(error, &self.pair.sides())
            .with_hint(hints::store_as_array(member, field))
            .with_hint(hints::cast_flat_array(&pair.sides()))
    }

    /// The error for two structs with equally many members that are declared in different orders.
    const fn in_another_position(&self, counterparts: &Counterparts<'a>) -> Option<Mismatch<'a>> {
        let Counterparts { member, field } = counterparts;
        let position = self.position(member.index);
        if self.member_count != self.field_count || position == field.index {
            return None;
        }
        let instead = some!(self.rust.child(position));
        let shader = self.pair.shader.child(member);
        let text = message!(
            "`{}` in the shader is member {}, where Rust has `{}`; in Rust `{}` is member {}{}",
            shader.path,
            position + 1,
            self.pair.rust.child(&instead).path,
            field.name,
            field.index + 1,
            hints::reorder(member.name)
        );
        Some(Mismatch::new(SwappedNames, shader.source_line, text))
    }

    /// The child that has pushed one of the counterparts to a later offset than the other.
    ///
    /// For the shader's `{ a, extra, b }` and Rust's `{ a, b }`, the member `b` is the later one.
    /// `extra` comes just before it, and covers the offset of Rust's `b`, so the result is `extra`.
    const fn inserted_before(&self, counterparts: &Counterparts<'a>) -> Option<Child<'a>> {
        let Counterparts { member, field } = counterparts;
        let previous = if member.offset > field.offset {
            some!(self.shader.child_from(member.offset - 1))
        } else {
            some!(self.rust.child_from(field.offset - 1))
        };
        if previous.end() <= min(member.offset, field.offset) {
            return None;
        }
        Some(previous)
    }

    /// Names an earlier member that has another size than its field. The two match as far as their
    /// bytes overlap, but they move what follows.
    const fn resized_before(&self, moved: &Child<'a>) -> Message {
        let mut index = 0;
        while index < moved.index {
            let member = self.shader.child(index).unwrap();
            index += 1;
            let Some(field) = self.rust.child_named(member.name) else {
                continue;
            };
            if field.tree.size() != member.tree.size() && !member.tree.is_struct() {
                return message!(
                    "; before it, `{}` {} in the shader but {} in Rust",
                    member.name,
                    describe(member.tree),
                    describe(field.tree)
                );
            }
        }
        Message::EMPTY
    }

    /// The error for a member that Rust lacks.
    const fn extra(&self, member: &Child<'a>) -> Mismatch<'a> {
        let position = self.position(member.index);
        let cause = message!(
            "Rust has no `{}` as member {}, at offset {}",
            member.name,
            position + 1,
            member.offset
        );
        let mut error = self.differ_in_count(cause);
        error.source_line = self.pair.shader.child(member).source_line;
        if member.tree.size() == ENDLESS && !member.tree.is_struct() {
            return error.with_hint(message!(
                "; for a runtime-sized array, use `HeaderAndArray`"
            ));
        }
        hints::with_padding_vector(error, &self.pair.sides())
    }

    /// The error for a field that the shader lacks.
    const fn missing(&self, field: &Child<'a>, moves_nothing: bool) -> Mismatch<'a> {
        let names = if moves_nothing && !is_named_as_padding(field.name) {
            self.with_later_omissions(field)
        } else {
            Message::new(field.name)
        };
        let position = field.index + 1;
        let cause = message!("the shader has no `{}` as member {}", field.name, position);
        let hint = hints::undeclared_field(names.as_str(), self.pair.rust.rule(), moves_nothing);
        self.differ_in_count(cause).with_hint(hint)
    }

    /// The field's name, and those of later fields that the shader leaves out, with `", "` between
    /// them.
    const fn with_later_omissions(&self, first: &Child<'a>) -> Message {
        let mut names = Message::new(first.name);
        let mut index = first.index + 1;
        while let Some(field) = self.rust.child(index) {
            let is_declared = self.shader.child_over(field.offset).is_some()
                || self.shader.child_named(field.name).is_some();
            let is_excused =
                is_named_as_padding(field.name) || lists(self.pair.exceptions.unread, field.name);
            if !is_declared && !is_excused {
                names = message!("{}\", \"{}", names, field.name);
            }
            index += 1;
        }
        names
    }

    const fn differ_in_count(&self, cause: Message) -> Mismatch<'a> {
        let plural = if self.member_count == 1 { "" } else { "s" };
        let shader = message!("has {} member{}", self.member_count, plural);
        let rust = message!("has {}; {}", self.field_count, cause);
        self.pair.differ(MemberCount, shader, rust)
    }

    const fn has_more_members(&self) -> bool {
        self.member_count > self.field_count
    }

    const fn has_more_fields(&self) -> bool {
        self.member_count < self.field_count
    }

    /// Whether the member has a position, which padding does not.
    const fn is_counted(&self, member: &Child<'a>) -> bool {
        if self.rust.child_at(member.offset).is_some() {
            return true;
        }
        !is_named_as_padding(member.name) && self.rust.padding_over(member.offset).is_none()
    }

    /// The position of the member `index` among those that are not padding, counted from 0.
    const fn position(&self, index: usize) -> usize {
        let mut position = 0;
        let mut earlier = 0;
        while earlier < index {
            if self.is_counted(&self.shader.child(earlier).unwrap()) {
                position += 1;
            }
            earlier += 1;
        }
        position
    }

    /// The inverse of [`position`](Self::position).
    const fn member_in_position(&self, position: usize) -> Option<Child<'a>> {
        let mut counted = 0;
        let mut index = 0;
        while let Some(member) = self.shader.child(index) {
            if self.is_counted(&member) {
                if counted == position {
                    return Some(member);
                }
                counted += 1;
            }
            index += 1;
        }
        None
    }
}
