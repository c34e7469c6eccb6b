//! Requires each member of a struct to have exactly the name of the field that it reads.
//!
//! The bytes of the two sides agree already. A sweep goes over the offsets, and at each it descends
//! on both sides until they have the same bytes. For the shader's `size_x: f32, size_y: f32` and
//! Rust's `size: Vec2`, that gives the paths `.size_x` and `.size[0]`, and the one must spell the
//! other. Two structs that correspond start a sweep of their own.

use super::identical::are_identical;
use super::pair::{NamedType, Pair};
use crate::layout::min;
use crate::message::{Message, check, message};
use crate::shader::check::cursor::PathCursor;
use crate::shader::check::error::CheckErrorKind::SwappedNames;
use crate::shader::check::error::Mismatch;
use crate::shader::check::exact::{
    IndexOrigin, NameEntries, PathStep, Speller, has_names, hint_for_name, only_name,
    split_first_step,
};
use crate::shader::check::exceptions::lists;
use crate::shader::check::memo::PassedPairs;
use crate::shader::check::names::{is_only_padding, same_letters, strip_letters};
use crate::shader::check::tree::{NameTest, Tree};

pub(super) const fn compare<'a>(
    pair: &Pair<'a>,
    entries: NameEntries<'a>,
) -> Result<(), Mismatch<'a>> {
    // An entry can require a member to read a field of another name than its own.
    if entries.is_empty() && are_identical(&pair.shader.tree, &pair.rust.tree) {
        return Ok(());
    }
    compare_types(pair, entries, &mut PassedPairs::new())
}

const fn compare_types<'a>(
    pair: &Pair<'a>,
    entries: NameEntries<'a>,
    passed: &mut PassedPairs,
) -> Result<(), Mismatch<'a>> {
    let Pair { shader, rust, .. } = pair;
    if !pair.sides().has_names_to_compare(shader.last_name()) {
        return Ok(());
    }
    if let (Some(read), Some(stored)) = (shader.tree.as_sequence(), rust.tree.as_sequence()) {
        if read.stride == stored.stride {
            let elements = pair.with(shader.element(read.element), rust.element(stored.element));
            return compare_types(&elements, entries, passed);
        }
    }
    match (shader.tree.only_child(), rust.tree.only_child()) {
        (Some(member), _) if !rust.tree.is_struct() => {
            compare_types(&pair.with(shader.child(&member), *rust), entries, passed)
        }
        (_, Some(field)) if !shader.tree.is_struct() => {
            compare_types(&pair.with(*shader, rust.child(&field)), entries, passed)
        }
        _ if passed.contains(&shader.tree, &rust.tree) => Ok(()),
        _ => {
            check!(NameSweep::new(pair, entries, passed).run());
            passed.insert(&shader.tree, &rust.tree);
            Ok(())
        }
    }
}

/// The comparison of the names in one pair of types.
struct NameSweep<'p, 'a> {
    pair: &'p Pair<'a>,
    entries: NameEntries<'a>,
    speller: Speller<'a>,
    passed: &'p mut PassedPairs,
    origin: IndexOrigin,
    /// The offset of the member that reads fields called only `x`, `y` and so on. There can be one
    /// at most, because two such members could be exchanged unnoticed.
    reader_of_bare_letters: Option<usize>,
}

/// Where the descent has got to on each side.
#[derive(Clone, Copy)]
struct Descent<'a> {
    shader: PathCursor<'a>,
    rust: PathCursor<'a>,
    /// The two have the same bytes, apart from padding.
    is_level: bool,
}

impl<'p, 'a> NameSweep<'p, 'a> {
    const fn new(
        pair: &'p Pair<'a>,
        entries: NameEntries<'a>,
        passed: &'p mut PassedPairs,
    ) -> Self {
        let owner = match pair.rust.tree.info() {
            Some(info) => info.name,
            None => "",
        };
        Self {
            pair,
            entries,
            speller: Speller::new(entries, owner),
            passed,
            origin: IndexOrigin::UNKNOWN,
            reader_of_bare_letters: None,
        }
    }

    const fn run(&mut self) -> Result<(), Mismatch<'a>> {
        // Past Rust's end there is only the padding that the outer struct's sweep looks at.
        let end = min(self.pair.shader.tree.size(), self.pair.rust.tree.size());
        let mut offset = 0;
        while offset < end {
            match self.compare_at(offset) {
                Ok(next) => offset = next,
                Err(mismatch) => return Err(mismatch),
            }
        }
        Ok(())
    }

    /// Compares the names of the byte `offset`, and returns the next offset to look at.
    const fn compare_at(&mut self, offset: usize) -> Result<usize, Mismatch<'a>> {
        let sides = self.pair.sides();
        let read = sides.shader.locate(offset);
        if read.vector.is_none() {
            return Ok(read.end);
        }
        let stored = sides.rust.locate(offset);
        if stored.vector.is_none() {
            return self.compare_with_gap(offset, stored.end, stored.padding);
        }
        if let Some(end) = end_of_joined_names(&sides.shader, &sides.rust, offset) {
            return Ok(end);
        }
        if let Some(end) = end_of_joined_names(&sides.rust, &sides.shader, offset) {
            return Ok(end);
        }

        let mut descent = Descent::new(sides.shader, sides.rust, offset);
        descent.is_level |= sides.is_whole_field(offset);
        self.descend(&mut descent, offset);
        let Descent { shader, rust, .. } = &descent;
        let end = descent.end();
        if is_only_padding(shader.name)
            && (is_only_padding(rust.name) || sides.may_go_unread(&stored, offset))
        {
            return Ok(end);
        }
        if !self.is_free(shader)
            && !self.is_unnamed_tail(rust)
            && !self.match_names(&mut descent, offset)
        {
            return Err(self.misnamed(&descent, offset));
        }
        if descent.is_level {
            check!(self.compare_inside(&descent));
        } else if self.is_free(&descent.shader) {
            return Ok(descent.shader.end);
        }
        Ok(descent.end())
    }

    /// Enters the larger side until the two are level. It stops early where a name settles the
    /// matter: at padding on both sides, or at a member in `any_names`.
    const fn descend(&self, descent: &mut Descent<'a>, offset: usize) {
        while !descent.is_level && !self.is_free(&descent.shader) {
            let is_padding =
                is_only_padding(descent.shader.name) && is_only_padding(descent.rust.name);
            if is_padding || !descent.enter_larger(offset) {
                return;
            }
        }
    }

    const fn is_free(&self, member: &PathCursor<'_>) -> bool {
        lists(self.pair.exceptions.any_names, member.name)
    }

    /// The user has no way to name the array of a `HeaderAndArray`.
    const fn is_unnamed_tail(&self, field: &PathCursor<'_>) -> bool {
        match self.pair.rust.tree.info() {
            Some(info) => matches!(info.tail, Some(tail) if field.start >= tail.offset),
            None => false,
        }
    }

    /// Whether the two paths agree. If they do so only inside a struct that wraps one child, the
    /// descent moves there.
    const fn match_names(&mut self, descent: &mut Descent<'a>, offset: usize) -> bool {
        let shader = descent.shader.path.as_str();
        let rust = descent.rust.path.as_str();
        if self.paths_agree(shader, rust, offset) {
            return true;
        }
        let mut inside = *descent;
        if !descent.is_level || !inside.enter_wrapper(offset) {
            return false;
        }
        if !self.is_free(&inside.shader) && !self.match_names(&mut inside, offset) {
            return false;
        }
        *descent = inside;
        true
    }

    const fn paths_agree(&mut self, shader: &str, rust: &str, offset: usize) -> bool {
        if shader.is_empty() || rust.is_empty() || !(has_names(shader) || has_names(rust)) {
            return true;
        }
        if let Some(member) = only_name(shader) {
            if self.member_spells(member, rust, offset) {
                return true;
            }
        }
        if let Some(field) = only_name(rust) {
            return self.field_spells(field, shader, offset);
        }
        // Neither is one name, as when `position: vec4f` reads `position: Vec3` and one more field.
        match (split_first_step(shader), split_first_step(rust)) {
            (Some((PathStep::Name(member), shader)), Some((PathStep::Name(field), rust))) => {
                !shader.is_empty()
                    && self.member_spells(member, field, offset)
                    && self.paths_agree(shader, rust, offset)
            }
            (Some((PathStep::Index(_), shader)), Some((PathStep::Index(_), rust))) => {
                self.paths_agree(shader, rust, offset)
            }
            _ => false,
        }
    }

    const fn member_spells(&mut self, member: &str, rust_path: &str, offset: usize) -> bool {
        let Some(found) = self.speller.spells(member, rust_path) else {
            return false;
        };
        if found.entry.is_none() && self.is_listed_for_a_field(member) {
            return false;
        }
        self.origin
            .accepts(start_of_child(&self.pair.rust.tree, offset), &found)
    }

    /// For a member that reads several fields, each of which must spell its part of the member.
    const fn field_spells(&mut self, field: &str, shader_path: &str, offset: usize) -> bool {
        let Some((_, part)) = split_first_step(shader_path) else {
            return false;
        };
        if only_name(shader_path).is_some() {
            return false;
        }
        let speller = self.speller.reversed();
        let member = start_of_child(&self.pair.shader.tree, offset);
        if let Some(found) = speller.spells(field, shader_path) {
            return self.origin.accepts(member, &found);
        }
        if matches!(self.reader_of_bare_letters, Some(other) if other != member) {
            return false;
        }
        let Some(found) = speller.spells(field, part) else {
            return false;
        };
        self.reader_of_bare_letters = Some(member);
        self.origin.accepts(member, &found)
    }

    /// Whether an entry says that this member reads a field of this struct.
    const fn is_listed_for_a_field(&self, member: &str) -> bool {
        let mut entries = self.entries;
        while let [(shader, rust), later @ ..] = entries {
            if same_letters(shader, member) && self.pair.rust.tree.child_named(rust).is_some() {
                return true;
            }
            entries = later;
        }
        false
    }

    const fn compare_inside(&mut self, descent: &Descent<'a>) -> Result<(), Mismatch<'a>> {
        let (Some(shader), Some(rust)) = (descent.shader.tree, descent.rust.tree) else {
            return Ok(());
        };
        if !shader.innermost().is_struct() && !rust.innermost().is_struct() {
            return Ok(());
        }
        let mut pair = self.named(descent);
        pair.shader.tree = shader;
        pair.rust.tree = rust;
        compare_types(&pair, self.entries, self.passed)
    }

    /// The pair's own types, under the longer paths of the descent.
    const fn named(&self, descent: &Descent<'a>) -> Pair<'a> {
        let shader = at_cursor(&self.pair.shader, &descent.shader);
        let rust = at_cursor(&self.pair.rust, &descent.rust);
        self.pair.with(shader, rust)
    }

    /// Rust has no data from `offset` to `end`, so the shader's member there must be padding.
    const fn compare_with_gap(
        &self,
        offset: usize,
        end: usize,
        padding_field: Option<&str>,
    ) -> Result<usize, Mismatch<'a>> {
        let mut member = PathCursor::new(self.pair.shader.tree);
        while member.enter(offset) {
            let has_name_of_field = match padding_field {
                Some(field) => self.speller.spells(member.name, field).is_some(),
                None => false,
            };
            if is_only_padding(member.name) || has_name_of_field || self.is_free(&member) {
                return Ok(min(member.end, end));
            }
        }
        let named = self.pair.shader.at(offset);
        let text = message!(
            "`{}` in the shader is at offset {}, where `{}` in Rust has only padding; add a field \
             for it, or if it is padding too, give it a name such as `_pad0`",
            named.path,
            offset,
            self.pair.rust.path
        );
        Err(Mismatch::new(SwappedNames, named.source_line, text))
    }

    const fn misnamed(&self, descent: &Descent<'a>, offset: usize) -> Mismatch<'a> {
        let Pair { shader, rust, .. } = self.named(descent);
        let text = message!(
            "`{}` in the shader reads `{}` in Rust, at offset {}",
            shader.path,
            rust.path,
            offset
        );
        Mismatch::new(SwappedNames, shader.source_line, text).with_hint(self.hint(descent))
    }

    const fn hint(&self, descent: &Descent<'a>) -> Message {
        let Descent { shader, rust, .. } = descent;
        if is_only_padding(shader.name) {
            return message!(
                "; padding may face only padding, so declare the member, or if this shader does \
                 not need the field, list \"{}\" in `unread`",
                rust.name
            );
        }
        let member = only_name(shader.path.as_str());
        if let (Some(member), true) = (member, descent.is_level) {
            let is_taken = self.is_listed_for_a_field(member)
                || self.pair.rust.tree.contains(NameTest::Letters(member));
            if is_only_padding(rust.name) && !is_taken {
                return message!(
                    "; the shader gets no data from padding, so make it a field called `{}`",
                    member
                );
            }
            return hint_for_name(&self.speller, member, rust.path.as_str(), is_taken);
        }
        let member = if shader.name.is_empty() {
            self.pair.shader.last_name()
        } else {
            shader.name
        };
        message!(
            "; the two sides group these bytes differently, so each field must be named after its \
             part of the member, as in `x, y, z, w` or `r, g, b, a`; if this is intended, list \
             \"{}\" in `any_names`",
            member
        )
    }
}

impl<'a> Descent<'a> {
    /// Starts one level below two types, unless one of them is a scalar.
    const fn new(shader: Tree<'a>, rust: Tree<'a>, offset: usize) -> Self {
        let mut shader = PathCursor::new(shader);
        let mut rust = PathCursor::new(rust);
        shader.enter(offset);
        rust.enter(offset);
        Self {
            is_level: shader.has_bytes_of(&rust),
            shader,
            rust,
        }
    }

    const fn enter_larger(&mut self, offset: usize) -> bool {
        let has_moved = if self.rust.size() >= self.shader.size() {
            self.rust.enter(offset) || self.shader.enter(offset)
        } else {
            self.shader.enter(offset)
        };
        self.is_level = self.shader.has_bytes_of(&self.rust);
        has_moved
    }

    const fn enter_wrapper(&mut self, offset: usize) -> bool {
        if is_wrapper(&self.rust) {
            return self.rust.enter(offset);
        }
        is_wrapper(&self.shader) && self.shader.enter(offset)
    }

    /// The next offset at which either side has another name.
    const fn end(&self) -> usize {
        match (self.shader.repeats_until, self.rust.repeats_until) {
            (Some(shader), Some(rust)) => min(shader, rust),
            _ => min(self.shader.end, self.rust.end),
        }
    }
}

const fn is_wrapper(cursor: &PathCursor<'_>) -> bool {
    matches!(cursor.tree, Some(tree) if tree.only_child().is_some())
}

/// `outer`, with the path of a cursor inside it and the line of the member that contains that.
const fn at_cursor<'a>(outer: &NamedType<'a>, cursor: &PathCursor<'a>) -> NamedType<'a> {
    let mut named = match outer.tree.child_over(cursor.start) {
        Some(child) => outer.child(&child),
        None => *outer,
    };
    named.path = message!("{}{}", outer.path, cursor.path);
    named
}

const fn start_of_child(parent: &Tree<'_>, offset: usize) -> usize {
    match parent.child_over(offset) {
        Some(child) => child.offset,
        None => 0,
    }
}

/// If the child of `whole` at `offset` joins the names of the children of `parts` that it covers,
/// as `position_radius` does for `position, radius`, returns where it ends.
const fn end_of_joined_names(whole: &Tree<'_>, parts: &Tree<'_>, offset: usize) -> Option<usize> {
    let joined = some!(whole.child_at(offset));
    let first = some!(parts.child_at(offset));
    if first.end() >= joined.end() || joined.tree.as_vector().is_none() {
        return None;
    }
    let last = some!(parts.child_from(joined.end() - 1));
    if last.index == first.index || last.end() != joined.end() {
        return None;
    }
    let mut name = joined.name.as_bytes();
    let mut index = last.index + 1;
    while index > first.index {
        index -= 1;
        let part = some!(parts.child(index));
        if part.tree.as_vector().is_none() {
            return None;
        }
        name = some!(strip_letters(name, part.name.as_bytes()));
    }
    if name.is_empty() {
        Some(joined.end())
    } else {
        None
    }
}
