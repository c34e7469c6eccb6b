//! Finds the member that makes two structs differ: one that is missing, extra or moved.

use super::pair::{Pair, describe, partly_padding_hint, reorder_hint, undeclared_hint};
use crate::layout::{Composition, Rule, min};
use crate::message::{Message, message};
use crate::shader::check::error::CheckErrorKind::{MemberCount, Offset, SwappedNames};
use crate::shader::check::error::Mismatch;
use crate::shader::check::exceptions::lists;
use crate::shader::check::names::{is_named_as_padding, same_letters};
use crate::shader::check::tree::{Child, Parts, Tree};

/// A struct on each side.
pub(super) struct Members<'p, 'a> {
    pair: &'p Pair<'a>,
    theirs: Tree<'a>,
    ours: Tree<'a>,
    /// The shader's members, not counting padding.
    count: usize,
}

impl<'p, 'a> Members<'p, 'a> {
    pub(super) const fn of(pair: &'p Pair<'a>) -> Self {
        let members = Self {
            pair,
            theirs: pair.theirs.tree,
            ours: pair.ours.tree,
            count: 0,
        };
        Self {
            count: members.rank(members.theirs.count()),
            ..members
        }
    }

    /// Explains a fault at `offset`, unless the two group their bytes too differently there.
    pub(super) const fn blame(&self, offset: usize, is_of_names: bool) -> Result<(), Mismatch<'a>> {
        let (member, field) = (self.theirs.child_over(offset), self.ours.child_over(offset));
        let (member, field) = match (self.namesakes(member, field), member, field) {
            (Some(namesakes), ..) => namesakes,
            (None, Some(member), Some(field)) if member.offset == field.offset => (member, field),
            (None, Some(_), None) if self.ours.padding_over(offset).is_some() => return Ok(()),
            (None, Some(member), None)
                if self.count > self.ours.count() && member.offset == offset =>
            {
                return Err(self.extra(&member));
            }
            (None, None, Some(field))
                if self.count < self.ours.count() && field.offset == offset =>
            {
                return Err(self.missing(&field, true));
            }
            _ if self.count != self.ours.count() => return Ok(()),
            // All before `offset` has its match, so a counterpart by position cannot be earlier.
            (None, Some(member), None) => match self.ours.child(self.rank(member.index)) {
                Some(field) if field.offset >= member.offset => (member, field),
                _ => return Ok(()),
            },
            (None, None, Some(field)) => match self.ranked(field.index) {
                Some(member) if member.offset >= field.offset => (member, field),
                _ => return Ok(()),
            },
            _ => return Ok(()),
        };
        let pair = Pair {
            theirs: self.pair.theirs.child(&member),
            ours: self.pair.ours.child(&field),
            ..*self.pair
        };
        if member.offset != field.offset {
            Err(self.moved(&member, &field, &pair))
        } else if is_of_names && pair.sides().first_difference().is_some() {
            Ok(())
        } else {
            match (pair.compare(), self.ours.padding_over(offset)) {
                (Err(error), Some(padding)) if offset < member.end() => Err(Mismatch {
                    text: message!("{}{}", error.text, partly_padding_hint(padding.name)),
                    ..error
                }),
                (result, _) => result,
            }
        }
    }

    /// A member and a field of one name. Of two such pairs, the earlier may have moved the later.
    const fn namesakes(
        &self,
        member: Option<Child<'a>>,
        field: Option<Child<'a>>,
    ) -> Option<(Child<'a>, Child<'a>)> {
        let field_of_member = if let Some(member) = member {
            self.ours.child_named(member.name)
        } else {
            None
        };
        let member_of_field = if let Some(field) = field {
            self.theirs.child_named(field.name)
        } else {
            None
        };
        match (
            (self.judged(member), field_of_member),
            (self.judged(member_of_field), field),
        ) {
            ((Some(member), Some(own)), (Some(_), Some(field)))
                if member.offset <= field.offset =>
            {
                Some((member, own))
            }
            (_, (Some(member), Some(field))) | ((Some(member), Some(field)), _) => {
                Some((member, field))
            }
            _ => None,
        }
    }

    /// The member, unless its name is listed in `any_names`.
    const fn judged(&self, member: Option<Child<'a>>) -> Option<Child<'a>> {
        if matches!(member, Some(member) if lists(self.pair.exceptions.any_names, member.name)) {
            None
        } else {
            member
        }
    }

    const fn moved(&self, member: &Child<'a>, field: &Child<'a>, pair: &Pair<'a>) -> Mismatch<'a> {
        let is_later = member.offset > field.offset;
        let (side, later, other) = if is_later {
            (&self.theirs, member, &self.ours)
        } else {
            (&self.ours, field, &self.theirs)
        };
        // What the later of the two comes after, if that takes the place of the earlier.
        let intruder = match side.child_from(later.offset - 1).0 {
            Some(before) if before.end() > min(member.offset, field.offset) => Some(before),
            _ => None,
        };
        let (rank, mut kind) = (self.rank(member.index), Offset);
        match intruder {
            _ if !same_letters(member.name, field.name) => {}
            _ if self.count == self.ours.count() && rank != field.index && rank < self.count => {
                let instead = self.ours.child(rank).unwrap();
                let text = message!(
                    "`{}` in the shader is member {}, where Rust has `{}`; in Rust `{}` is member {}{}",
                    pair.theirs.path,
                    rank + 1,
                    self.pair.ours.child(&instead).path,
                    field.name,
                    field.index + 1,
                    reorder_hint(member.name)
                );
                return Mismatch {
                    kind: SwappedNames,
                    source_line: pair.theirs.source_line,
                    text,
                };
            }
            Some(intruder) if other.child_named(intruder.name).is_some() => kind = SwappedNames,
            Some(intruder) if is_later && self.count > self.ours.count() => {
                return self.extra(&intruder);
            }
            Some(intruder) if !is_later && self.count < self.ours.count() => {
                return self.missing(&intruder, false);
            }
            _ => {}
        }
        let hint = if matches!(kind, Offset) {
            message!("{}{}", array_hint(member, field), pair.cast_hint())
        } else {
            Message::EMPTY
        };
        let (rule, cause) = (self.pair.ours.rule(), self.resized_before(member));
        let ours = message!(
            "is at offset {} under `{}`{}{}",
            field.offset,
            rule,
            cause,
            hint
        );
        pair.differ(kind, message!("is at offset {}", member.offset), ours)
    }

    /// An earlier member of another size than its field matches as far as their bytes overlap, but
    /// moves what follows.
    const fn resized_before(&self, moved: &Child<'a>) -> Message {
        let mut index = 0;
        while let (true, Some(member)) = (index < moved.index, self.theirs.child(index)) {
            match self.ours.child_named(member.name) {
                Some(field)
                    if field.tree.size() != member.tree.size() && !member.tree.is_struct() =>
                {
                    let (theirs, ours) = (describe(member.tree), describe(field.tree));
                    return message!(
                        "; before it, `{}` {} in the shader but {} in Rust",
                        member.name,
                        theirs,
                        ours
                    );
                }
                _ => index += 1,
            }
        }
        Message::EMPTY
    }

    const fn extra(&self, member: &Child<'a>) -> Mismatch<'a> {
        let is_runtime_sized = matches!(member.tree.parts(), Parts::Sequence { len: 0, .. });
        let fix = if is_runtime_sized {
            "; for a runtime-sized array, use `HeaderAndArray`"
        } else {
            ""
        };
        let cause = message!(
            "Rust has no `{}` as member {}{}",
            member.name,
            self.rank(member.index) + 1,
            fix
        );
        Mismatch {
            source_line: self.pair.theirs.child(member).source_line,
            ..self.differ_in_count(cause)
        }
    }

    const fn missing(&self, field: &Child<'a>, moves_nothing: bool) -> Mismatch<'a> {
        let names = if moves_nothing {
            self.with_later_omissions(field)
        } else {
            Message::new(field.name)
        };
        let fix = undeclared_hint(names.as_str(), self.pair.ours.rule(), moves_nothing);
        self.differ_in_count(message!(
            "the shader has no `{}` as member {}{}",
            field.name,
            field.index + 1,
            fix
        ))
    }

    /// The field's name, and those of later fields that the shader leaves out, with `", "` between
    /// them.
    const fn with_later_omissions(&self, first: &Child<'a>) -> Message {
        let (mut names, mut index) = (Message::new(first.name), first.index + 1);
        while let (false, Some(field)) = (is_named_as_padding(first.name), self.ours.child(index)) {
            let is_declared = self.theirs.child_over(field.offset).is_some()
                || self.theirs.child_named(field.name).is_some();
            if !is_declared
                && !is_named_as_padding(field.name)
                && !lists(self.pair.exceptions.unread, field.name)
            {
                names = message!("{}\", \"{}", names, field.name);
            }
            index += 1;
        }
        names
    }

    const fn differ_in_count(&self, cause: Message) -> Mismatch<'a> {
        let theirs = message!(
            "has {} member{}",
            self.count,
            if self.count == 1 { "" } else { "s" }
        );
        self.pair.differ(
            MemberCount,
            theirs,
            message!("has {}; {}", self.ours.count(), cause),
        )
    }

    const fn is_counted(&self, member: &Child<'a>) -> bool {
        matches!(self.ours.child_from(member.offset).0, Some(field) if field.offset == member.offset)
            || !(is_named_as_padding(member.name)
                || self.ours.padding_over(member.offset).is_some())
    }

    /// How many of the members before `index` are not padding.
    const fn rank(&self, mut index: usize) -> usize {
        let mut rank = 0;
        while index > 0 {
            index -= 1;
            rank += self.is_counted(&self.theirs.child(index).unwrap()) as usize;
        }
        rank
    }

    const fn ranked(&self, mut rank: usize) -> Option<Child<'a>> {
        let mut index = 0;
        while let Some(member) = self.theirs.child(index) {
            match (self.is_counted(&member), rank) {
                (true, 0) => return Some(member),
                (is_counted, _) => (index, rank) = (index + 1, rank - is_counted as usize),
            }
        }
        None
    }
}

/// A vector has the bytes of the shader's array, but not its alignment. Under `std140` an array
/// would not have the right bytes, so there is no hint.
const fn array_hint(member: &Child<'_>, field: &Child<'_>) -> Message {
    match (member.tree.parts(), field.tree) {
        (Parts::Sequence { .. }, Tree::Rust(ty))
            if matches!(ty.composition(), Composition::Vector(leaf) if leaf.components > 1 && leaf.format.is_none())
                && matches!(ty.rule, Rule::Wgsl | Rule::Std430 | Rule::Metal)
                && member.offset < field.offset =>
        {
            message!(
                "; `{}` is a vector in Rust, unless it has `#[layout(array)]`",
                field.name
            )
        }
        _ => Message::EMPTY,
    }
}
