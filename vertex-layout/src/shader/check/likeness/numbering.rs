//! Finds the order of two names that differ only in a number, such as `uv0` and `uv1`.

use crate::layout::mix;
use crate::shader::check::names::parse_number;

/// Any further numbers count as ordinary words.
const MOST_NUMBERS: usize = 4;

/// What a number in a name or a path is.
#[derive(Clone, Copy)]
pub(in crate::shader::check) enum Counter {
    /// Digits in a name: `model_1`.
    Digits,
    /// One of `x`, `y`, `z` or of `r`, `g`, `b`. A `w` or an `a` may be first or last, so it is no
    /// number.
    Letter,
    /// The index of a column in a matrix, or of a vector in an array.
    Column,
    /// The index of a component in a vector.
    Component,
    /// The index of any other element in an array.
    Element,
}

#[derive(Clone, Copy)]
struct Ordinal {
    value: u32,
    counter: Counter,
    is_color: bool,
}

/// The numbers in a name, and a hash of the rest.
#[derive(Clone, Copy)]
pub(super) struct Numbering {
    /// A hash of the words, and of where the numbers stand between them.
    pub(super) stem: u64,
    numbers: [Ordinal; MOST_NUMBERS],
    len: usize,
    /// The first digit of a two-digit number. It may be a row, as in `m21`.
    row: Option<u8>,
}

/// How the one number in which two names differ changes from the first to the second.
pub(super) struct CountingOrder {
    pub(super) ascends: bool,
    pub(super) counter: Counter,
}

impl Numbering {
    pub(super) const EMPTY: Self = Self {
        stem: 0,
        numbers: [Ordinal::new(0, Counter::Digits); MOST_NUMBERS],
        len: 0,
        row: None,
    };

    /// Adds digits that are part of a name, or an index in brackets.
    pub(super) const fn push_digits(&mut self, digits: &[u8], counter: Counter) {
        let value = match parse_number(digits) {
            Some(value) => value,
            None => u32::MAX,
        };
        self.row = match *digits {
            [row, _] => Some(row),
            _ => None,
        };
        self.push(Ordinal::new(value, counter), b'0');
    }

    /// Adds a word, which may be a letter that counts. `hash` identifies any other word.
    pub(super) const fn push_word(&mut self, word: &[u8], hash: u64) {
        match Ordinal::of_letter(word) {
            Some(letter) if letter.is_color => self.push(letter, b'r'),
            Some(letter) => self.push(letter, b'x'),
            None => self.stem = mix(self.stem, hash),
        }
    }

    /// `first` stands for the number in the hash, so that `uv_x` has no order with `uv_1`.
    const fn push(&mut self, number: Ordinal, first: u8) {
        self.stem = mix(self.stem, first as u64);
        if self.len < MOST_NUMBERS {
            self.numbers[self.len] = number;
            self.len += 1;
        } else {
            self.stem = mix(self.stem, number.value as u64);
        }
    }

    /// Whether the two have the same numbers. `size_x` has those of `size[0]`.
    pub(super) const fn has_numbers_of(&self, other: &Self) -> bool {
        self.len == other.len && self.next_difference(other, 0).is_none()
    }

    /// `None` unless the two names differ in exactly one number that implies an order.
    pub(super) const fn direction_to(&self, other: &Self) -> Option<CountingOrder> {
        if self.len == 0 || self.stem != other.stem {
            return None;
        }
        // The elements `m21` and `m12` of a matrix may be in either order.
        if matches!((self.row, other.row), (Some(row), Some(other_row)) if row != other_row) {
            return None;
        }
        let index = some!(self.next_difference(other, 0));
        if self.next_difference(other, index + 1).is_some() {
            return None;
        }
        let from = self.numbers[index];
        let to = other.numbers[index];
        // Without a `g`, `b` and `r` may well be bottom and right.
        if from.is_color && from.value.abs_diff(to.value) == 2 {
            return None;
        }
        Some(CountingOrder {
            ascends: from.value < to.value,
            counter: from.counter,
        })
    }

    const fn next_difference(&self, other: &Self, mut index: usize) -> Option<usize> {
        while index < self.len {
            if self.numbers[index].value != other.numbers[index].value {
                return Some(index);
            }
            index += 1;
        }
        None
    }
}

pub(super) const fn is_counting_letter(word: &[u8]) -> bool {
    Ordinal::of_letter(word).is_some()
}

impl Ordinal {
    const fn new(value: u32, counter: Counter) -> Self {
        Self {
            value,
            counter,
            is_color: false,
        }
    }

    const fn of_letter(word: &[u8]) -> Option<Self> {
        let [letter] = word else {
            return None;
        };
        let letter = letter.to_ascii_lowercase();
        let value = match letter {
            b'x' | b'r' => 0,
            b'y' | b'g' => 1,
            b'z' | b'b' => 2,
            _ => return None,
        };
        Some(Self {
            value,
            counter: Counter::Letter,
            is_color: letter < b'x',
        })
    }
}
