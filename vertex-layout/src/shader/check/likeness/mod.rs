//! The likeness test, which looks for names that suggest a swap. It runs unless the user asks for
//! exact names.
//!
//! # The problem
//!
//! Two fields of one type can be exchanged without changing an offset or a type, so only their
//! names can show the mistake. But a shader may call its members whatever it likes. Requiring equal
//! names would reject `pos` for `position`, and ignoring names would accept `normal, position` for
//! `position, normal`.
//!
//! # The test
//!
//! A [`NameTable`] has a row for each Rust field, with the shader's name for the same bytes. The
//! test fails on any of three kinds of [`Evidence`]:
//!
//! | Rust's fields | The shader | Evidence |
//! |---|---|---|
//! | `fill_color, line_color` | `lineColor, other` | It is another field's very name (`letters`) |
//! | `zoom, pan` | `u_pan, u_zoom` | It resembles another field more than its own (`words`) |
//! | `transform: Mat2` | `model_1, model_0` | The numbers count the other way (`numbering`) |
//!
//! The weaker a resemblance is, the more support it needs. Take Rust's `position, center`:
//!
//! - `corner, world_position` passes. `world_position` resembles the wrong field, but it has a word
//!   of its own, and `corner` does not look misplaced.
//! - `corner, a_position` fails, because `a_` adds no meaning and leaves the wrong field's name.
//! - `quad_center, world_position` fails, because each name resembles the other's field.
//!
//! # It must not get stricter
//!
//! All of this is a guess, and every stricter guess has rejected programs that were right. A user
//! who wants every swap found gives the option `names`, which replaces this test with `exact`.

mod letters;
mod numbering;
mod words;

pub(super) use letters::NameLetters;
pub(super) use numbering::Counter;
pub(super) use words::SplitName;

use numbering::CountingOrder;
use words::Likeness;

/// Every row is compared with every other, and const evaluation is slow. No device has half as
/// many vertex attributes.
const MOST_ROWS: usize = 64;

pub(super) struct NameTable {
    rows: [NameRow; MOST_ROWS],
    len: usize,
}

/// A Rust field, and the shader's name for the same data.
#[derive(Clone, Copy)]
pub(super) struct NameRow {
    /// The location or the offset.
    pub(super) at: usize,
    pub(super) grouping: Grouping,
    /// Whether the shader reads the field at all.
    pub(super) is_read: bool,
    pub(super) rust: SplitName,
    /// Empty if the field is not read, or if the name is in `any_names`.
    pub(super) shader: SplitName,
    pub(super) rust_letters: Option<NameLetters>,
    pub(super) shader_letters: Option<NameLetters>,
}

/// How the two sides of a row correspond.
#[derive(Clone, Copy)]
pub(super) enum Grouping {
    /// An input reads an attribute of the vertex buffer with this index.
    Attribute { buffer: usize },
    /// One member of a struct has the bytes of one field.
    WholeField,
    /// The two structs group these bytes differently.
    Regrouped,
}

/// Two locations or offsets whose names seem to have been exchanged.
#[derive(Clone, Copy)]
pub(super) struct Swap {
    /// Where the shader has the misplaced name.
    pub(super) at: usize,
    /// Where the name seems to belong.
    pub(super) meant: usize,
    pub(super) evidence: Evidence,
}

#[derive(Clone, Copy)]
pub(super) enum Evidence {
    /// The name is that of the field at `meant`, apart from letter case and underscores.
    SameName,
    /// The name resembles the field at `meant`.
    Resemblance,
    /// The names at the two places are numbered in the opposite order to the fields.
    Order,
}

impl NameTable {
    pub(super) const EMPTY: Self = Self {
        rows: [NameRow::new(0, Grouping::WholeField); MOST_ROWS],
        len: 0,
    };

    pub(super) const fn has_room(&self) -> bool {
        self.len < MOST_ROWS
    }

    pub(super) const fn push(&mut self, row: &NameRow) {
        self.rows[self.len] = *row;
        self.len += 1;
    }

    const fn rows(&self) -> &[NameRow] {
        self.rows.split_at(self.len).0
    }

    /// The first swap for which there is evidence of any kind.
    pub(super) const fn first_swap(&self) -> Option<Swap> {
        if let Some(swap) = self.first_same_name() {
            return Some(swap);
        }
        let rows = self.rows();
        let mut elsewhere = [None; MOST_ROWS];
        let mut index = 0;
        while index < rows.len() {
            elsewhere[index] = rows[index].likeness_elsewhere(rows);
            index += 1;
        }

        let mut index = 0;
        while index < rows.len() {
            let row = &rows[index];
            if let Some(best) = &elsewhere[index] {
                if let Some(meant) = row.named_after(best, rows, &elsewhere) {
                    return Some(row.swap_with(meant, Evidence::Resemblance));
                }
            }
            index += 1;
            if let Some(other) = row.out_of_order_with(rows.split_at(index).1) {
                return Some(row.swap_with(other, Evidence::Order));
            }
        }
        None
    }

    /// The first name in the shader that is the very name of another field.
    pub(super) const fn first_same_name(&self) -> Option<Swap> {
        let mut rest = self.rows();
        while let [row, later @ ..] = rest {
            if let Some(meant) = row.field_of_same_name(self.rows()) {
                return Some(row.swap_with(meant, Evidence::SameName));
            }
            rest = later;
        }
        None
    }
}

impl NameRow {
    /// A row with no names yet.
    pub(super) const fn new(at: usize, grouping: Grouping) -> Self {
        Self {
            at,
            grouping,
            is_read: false,
            rust: SplitName::EMPTY,
            shader: SplitName::EMPTY,
            rust_letters: None,
            shader_letters: None,
        }
    }

    const fn swap_with(&self, meant: &Self, evidence: Evidence) -> Swap {
        Swap {
            at: self.at,
            meant: meant.at,
            evidence,
        }
    }

    const fn is_in_buffer_of(&self, other: &Self) -> bool {
        match (self.grouping, other.grouping) {
            (Grouping::Attribute { buffer }, Grouping::Attribute { buffer: its }) => buffer == its,
            _ => true,
        }
    }

    const fn field_of_same_name<'r>(&self, rows: &'r [Self]) -> Option<&'r Self> {
        let name = some!(&self.shader_letters);
        if name.is(&self.rust_letters) || self.counts_from_one(rows) {
            return None;
        }
        let mut rest = rows;
        while let [other, later @ ..] = rest {
            // If the other field is read under that name too, the shader just uses the name twice.
            let is_misplaced = name.is(&other.rust_letters) && !name.is(&other.shader_letters);
            if is_misplaced && self.is_in_scope_of(other) {
                return Some(other);
            }
            rest = later;
        }
        None
    }

    /// Whether the name of the field `other` should mean that field in this row too.
    const fn is_in_scope_of(&self, other: &Self) -> bool {
        match (self.grouping, other.grouping) {
            // An instance's `offset` may be called `position` beside a vertex's own `position`.
            (Grouping::Attribute { .. }, _) => self.is_in_buffer_of(other) || !other.is_read,
            // The shader's `uv.x` does not conflict with a Rust field `x` that another member
            // reads.
            (Grouping::Regrouped, Grouping::WholeField) => false,
            _ => self.rust.is_sibling_of(&other.rust),
        }
    }

    /// Whether this is, say, `model_1` for `model[0]`, in a shader that has no `model_0`.
    const fn counts_from_one(&self, mut rows: &[Self]) -> bool {
        let (Some(shader), Some(rust)) = (&self.shader_letters, &self.rust_letters) else {
            return false;
        };
        if !shader.follows(rust) {
            return false;
        }
        while let [other, later @ ..] = rows {
            if matches!(&other.shader_letters, Some(name) if name.is_number_zero_of(shader)) {
                return false;
            }
            rows = later;
        }
        true
    }

    /// The greatest likeness of the shader's name to another field, if the name fits that field
    /// better than its own.
    const fn likeness_elsewhere(&self, mut rows: &[Self]) -> Option<Likeness> {
        if self.shader.is_empty() {
            return None;
        }
        let own = self.shader.likeness_to(&self.rust);
        let mut best = own;
        let mut is_sign_of_swap = false;
        while let [other, later @ ..] = rows {
            rows = later;
            if !self.shader.may_resemble(&other.rust) {
                continue;
            }
            let likeness = self.shader.likeness_to(&other.rust);
            if likeness.resembles && likeness.is_above(&best) {
                best = likeness;
                // `delta_seconds` may read `delta_time`, although there is a field `seconds`.
                is_sign_of_swap = likeness.shared > own.shared || likeness.is_last_step;
            }
        }
        if is_sign_of_swap { Some(best) } else { None }
    }

    /// The field that this row's name was meant for. `best` is this row's entry in `elsewhere`,
    /// which holds the [`likeness_elsewhere`](Self::likeness_elsewhere) of each row.
    const fn named_after<'r>(
        &self,
        best: &Likeness,
        rows: &'r [Self],
        elsewhere: &[Option<Likeness>],
    ) -> Option<&'r Self> {
        let mut index = 0;
        while index < rows.len() {
            let meant = &rows[index];
            let is_misplaced_too = elsewhere[index].is_some();
            index += 1;
            let likeness = self.shader.likeness_to(&meant.rust);
            if !likeness.resembles || best.is_above(&likeness) {
                continue;
            }
            let could_exchange = likeness.covers_last_step && meant.fits_as_well(self);
            if is_misplaced_too || could_exchange || self.plainly_names(meant, &likeness) {
                return Some(meant);
            }
        }
        None
    }

    /// Whether the shader's name in this row fits the field of `other` as well as it fits its own.
    const fn fits_as_well(&self, other: &Self) -> bool {
        let in_place = self.shader.likeness_to(&self.rust);
        let exchanged = self.shader.likeness_to(&other.rust);
        exchanged.resembles && !in_place.is_above(&exchanged)
    }

    /// Whether the name is that of `meant` and nothing more, and neither of the two shader names
    /// shares a word with its own field. That is evidence enough without a second misplaced name.
    const fn plainly_names(&self, meant: &Self, likeness: &Likeness) -> bool {
        let is_sibling = self.rust.is_sibling_of(&meant.rust);
        let is_its_name = likeness.is_whole_path || (likeness.is_last_step && is_sibling);
        let is_input = matches!(self.grouping, Grouping::Attribute { .. });
        is_its_name
            && !self
                .shader
                .differs_in_meaningful_prefix(&meant.rust, is_input)
            && self.is_in_buffer_of(meant)
            && !self.shares_a_word()
            && !meant.shares_a_word()
    }

    /// Whether the shader's name has a word of its own field's path.
    const fn shares_a_word(&self) -> bool {
        self.shader.likeness_to(&self.rust).shared > 0
    }

    /// Names that differ only in a number must count in the same direction as their fields.
    const fn out_of_order_with<'r>(&self, mut others: &'r [Self]) -> Option<&'r Self> {
        while let [other, later @ ..] = others {
            others = later;
            let Some(shader) = self.shader.numbering.direction_to(&other.shader.numbering) else {
                continue;
            };
            let Some(rust) = self.rust.numbering.direction_to(&other.rust.numbering) else {
                continue;
            };
            let is_opposite = shader.ascends != rust.ascends;
            if is_opposite && self.is_in_buffer_of(other) && self.must_agree(&shader, &rust) {
                return Some(other);
            }
        }
        None
    }

    /// Whether the numbers on the two sides count the same thing. An index alone does not say what
    /// an element means: `stride: [u32; 2]` may hold `stride_y, stride_x`.
    const fn must_agree(&self, shader: &CountingOrder, rust: &CountingOrder) -> bool {
        use Counter::{Component, Digits, Element, Letter};
        let is_input = matches!(self.grouping, Grouping::Attribute { .. });
        match (shader.counter, rust.counter) {
            // `weight_1` for `weights[0]` is a swap, but `c3` for `bounds[0]` need not be.
            (Digits, Element | Component) => is_input || self.shares_a_word(),
            (Element | Component, Digits) => self.shares_a_word(),
            // The shader's code will call the components `x`, `y`, `z` or `r`, `g`, `b`.
            (Component, Letter) => true,
            (Element | Component, _) | (_, Element | Component) => false,
            _ => true,
        }
    }
}
