//! Tells a shader struct's padding members from those that stand for fields.

use super::reflect::Member;
use super::same_bytes;
use crate::layout::StructInfo;

/// A cursor over the members that have to match the fields of `info`.
#[derive(Clone, Copy)]
pub(super) struct Members<'a> {
    pub(super) rest: &'a [Member<'a>],
    pub(super) info: &'a StructInfo,
}

impl<'a> Members<'a> {
    pub(super) const fn next(&mut self) -> Option<&'a Member<'a>> {
        while let [member, rest @ ..] = self.rest {
            self.rest = rest;
            if !is_named_as_padding(member.name) || self.has_field_at(member.offset) {
                return Some(member);
            }
        }
        None
    }

    pub(super) const fn count(mut self) -> usize {
        let mut count = 0;
        while self.next().is_some() {
            count += 1;
        }
        count
    }

    const fn has_field_at(&self, offset: usize) -> bool {
        let mut index = 0;
        while let Some(field) = self.info.member(index) {
            if field.offset == offset {
                return true;
            }
            index += 1;
        }
        false
    }
}

/// The first member, if only padding follows it.
pub(super) const fn only_member<'a>(mut members: &'a [Member<'a>]) -> Option<&'a Member<'a>> {
    while let [rest @ .., last] = members {
        if rest.is_empty() {
            return Some(last);
        }
        if !is_named_as_padding(last.name) {
            break;
        }
        members = rest;
    }
    None
}

/// `pad` or `padding`, with any underscores before it and any underscores or digits after it.
pub(super) const fn is_named_as_padding(name: &str) -> bool {
    let mut name = name.as_bytes();
    while let [b'_', rest @ ..] | [rest @ .., b'_' | b'0'..=b'9'] = name {
        name = rest;
    }
    same_bytes(name, b"pad") || same_bytes(name, b"padding")
}
