//! Finds names that suggest a swap, for vertex inputs and struct members alike.
//!
//! A shader may use any names, so the less exact a name is, the more evidence it takes.

use super::likeness::{Likeness, Name};

/// Twice the locations that any device has. Further names are only judged if they are exactly a
/// field's.
const MOST_ROWS: usize = 64;

/// Pairs each Rust field with the shader's name for the same data.
pub(super) struct Table {
    rows: [Row; MOST_ROWS],
    len: usize,
}

#[derive(Clone, Copy)]
struct Row {
    /// The location or the offset.
    at: usize,
    buffer: usize,
    rust: Name,
    shader: Name,
    /// How much the shader's name resembles another field, if that is more than it resembles its
    /// own.
    astray: Option<Likeness>,
}

/// Two locations or offsets whose names seem to have been exchanged.
#[derive(Clone, Copy)]
pub(super) struct Swap {
    /// Where the shader has the misplaced name.
    pub(super) at: usize,
    /// Where the name seems to belong.
    pub(super) meant: usize,
    /// The evidence is that the two names are numbered in the wrong order.
    pub(super) is_numbered: bool,
}

impl Table {
    pub(super) const EMPTY: Self = {
        let row = Row {
            at: 0,
            buffer: 0,
            rust: Name::EMPTY,
            shader: Name::EMPTY,
            astray: None,
        };
        Self {
            rows: [row; MOST_ROWS],
            len: 0,
        }
    };

    pub(super) const fn has_room(&self) -> bool {
        self.len < MOST_ROWS
    }

    /// `shader` is empty if the shader does not read the field, or if its name is not to be judged.
    pub(super) const fn push(&mut self, at: usize, buffer: usize, rust: &Name, shader: &Name) {
        self.rows[self.len] = Row {
            at,
            buffer,
            rust: *rust,
            shader: *shader,
            astray: None,
        };
        self.len += 1;
    }

    pub(super) const fn first_swap(&mut self) -> Option<Swap> {
        let (rows, mut index) = (self.rows.split_at_mut(self.len).0, 0);
        while index < rows.len() {
            rows[index].astray = rows[index].better_likeness(rows);
            index += 1;
        }
        let mut rest = &*rows;
        while let [row, later @ ..] = rest {
            if let Some(meant) = row.named_after(rows) {
                return Some(Swap {
                    at: row.at,
                    meant,
                    is_numbered: false,
                });
            }
            if let Some(meant) = row.misnumbered_with(later) {
                return Some(Swap {
                    at: row.at,
                    meant,
                    is_numbered: true,
                });
            }
            rest = later;
        }
        None
    }
}

impl Row {
    /// The likeness to the field that the shader's name resembles most, unless that is its own
    /// field.
    const fn better_likeness(&self, mut rows: &[Self]) -> Option<Likeness> {
        let (mut best, mut is_better) = (self.shader.likeness_to(&self.rust), false);
        while let ([other, later @ ..], false) = (rows, self.shader.is_empty()) {
            if self.shader.may_be_like(&other.rust) {
                let likeness = self.shader.likeness_to(&other.rust);
                if likeness.is_alike && likeness.is_above(&best) {
                    (best, is_better) = (likeness, true);
                }
            }
            rows = later;
        }
        if is_better { Some(best) } else { None }
    }

    /// `world_position` may well read `center` although there is a field `position`. That is a
    /// mistake only if the name that reads `position` fits elsewhere too, or if the name is plainly
    /// `position` and nothing else.
    const fn named_after(&self, mut rows: &[Self]) -> Option<usize> {
        while let ([meant, later @ ..], Some(best)) = (rows, self.astray) {
            let likeness = self.shader.likeness_to(&meant.rust);
            rows = later;
            if !likeness.is_alike || best.is_above(&likeness) {
                continue;
            }
            let (in_place, exchanged) = (
                meant.shader.likeness_to(&meant.rust),
                meant.shader.likeness_to(&self.rust),
            );
            let is_mutual =
                meant.astray.is_some() || (exchanged.is_alike && !in_place.is_above(&exchanged));
            let is_plain = (likeness.is_path
                || (likeness.is_own_name && self.rust.is_sibling_of(&meant.rust)))
                && self.buffer == meant.buffer
                && self.shader.likeness_to(&self.rust).shared == 0
                && in_place.shared == 0;
            if is_mutual || is_plain {
                return Some(meant.at);
            }
        }
        None
    }

    /// Names that differ only in a number must count in the same direction as the fields that they
    /// read.
    const fn misnumbered_with(&self, mut others: &[Self]) -> Option<usize> {
        while let [other, later @ ..] = others {
            let orders = (
                self.shader.is_before(&other.shader),
                self.rust.is_before(&other.rust),
            );
            if self.buffer == other.buffer
                && matches!(orders, (Some(shader), Some(rust)) if shader != rust)
            {
                return Some(other.at);
            }
            others = later;
        }
        None
    }
}
