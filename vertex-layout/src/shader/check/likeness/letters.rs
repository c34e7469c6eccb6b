//! Recognises the very same name in other letters, such as `lineColor` for `line_color`.

use crate::layout::mix;
use crate::shader::check::names::{
    is_named_as_padding, parse_number, split_digits, trim_underscores,
};

/// A name without its underscores and letter case. It holds hashes, so that it is small and quick
/// to compare.
#[derive(Clone, Copy)]
pub(in crate::shader::check) struct NameLetters {
    whole: u64,
    /// What comes before `number`.
    stem: u64,
    /// The number that ends the name.
    number: Option<u32>,
}

impl NameLetters {
    pub(in crate::shader::check) const fn new(name: &str) -> Self {
        // Padding has so few possible names that only an identical one counts.
        let is_exact = is_named_as_padding(name);
        let name = trim_underscores(name).as_bytes();
        let (stem, digits) = split_digits(name);
        let stem = hash(0, stem, is_exact);
        Self {
            whole: hash(stem, digits, is_exact),
            stem,
            number: parse_number(digits),
        }
    }

    pub(super) const fn is(&self, other: &Option<Self>) -> bool {
        matches!(other, Some(other) if other.whole == self.whole)
    }

    /// Whether this is `other` with the next number, as `uv2` is for `uv1`.
    pub(super) const fn follows(&self, other: &Self) -> bool {
        match (self.number, other.number) {
            (Some(next @ 1..), Some(previous)) => self.stem == other.stem && next - 1 == previous,
            _ => false,
        }
    }

    /// Whether this is `other` with the number 0.
    pub(super) const fn is_number_zero_of(&self, other: &Self) -> bool {
        self.stem == other.stem && matches!(self.number, Some(0))
    }
}

/// Adds `text` to `state`.
const fn hash(mut state: u64, mut text: &[u8], is_exact: bool) -> u64 {
    while let [byte, rest @ ..] = text {
        if is_exact {
            state = mix(state, *byte as u64);
        } else if *byte != b'_' {
            state = mix(state, byte.to_ascii_lowercase() as u64);
        }
        text = rest;
    }
    state
}
