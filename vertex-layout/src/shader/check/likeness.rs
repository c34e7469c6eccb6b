//! Measures how much a name in the shader resembles a name in Rust.

use super::names::{is_one_of, split_word};
use crate::layout::min;

/// Words that only say that something is an input.
const DECORATIONS: &[&str] = &["attr", "attrib", "attribute", "in", "input", "vs"];
/// Letters that only say what kind of variable something is, if they come first, as in `u_time`.
const PREFIXES: &[&str] = &["a", "i", "m", "u", "v"];

/// Any further words are ignored.
const MOST_WORDS: usize = 8;

/// A name, or a path such as `lights[1].color`. It is split into words once, so that comparing it
/// is cheap.
#[derive(Clone, Copy)]
pub(super) struct Name {
    words: [Word; MOST_WORDS],
    len: usize,
    /// The first word of the last step of the path.
    own: usize,
    /// Sets of words, with one bit for each word's first three letters: all of them, those that are
    /// not decorations, and those of the last step that are not decorations.
    masks: [u64; 3],
    /// A hash of everything but the numbers.
    stem: u64,
    /// A hash of the steps before the last.
    parent: u64,
    /// Each number plus one, in 16 bits of its own.
    numbers: u64,
    /// The first digit of a two-digit number. It may be a row, as in `m21`.
    row: Option<u8>,
}

#[derive(Clone, Copy)]
struct Word {
    /// The first sixteen letters in lower case, the first in the lowest byte.
    letters: u128,
    len: usize,
    is_decoration: bool,
}

/// How the shader's name compares with a Rust path.
#[derive(Clone, Copy)]
pub(super) struct Likeness {
    /// How many words of the path the name also has, perhaps shortened.
    pub(super) shared: usize,
    /// The weight of the words that only one of the two has.
    unshared: usize,
    /// The name has every word of the path's last step, or no word that the path lacks.
    pub(super) is_alike: bool,
    /// The name is the path's last step, apart from decorations and letter case.
    pub(super) is_own_name: bool,
    /// The name is the whole path, apart from decorations and letter case.
    pub(super) is_path: bool,
}

impl Likeness {
    pub(super) const fn is_above(&self, other: &Self) -> bool {
        self.shared > other.shared
            || (self.shared == other.shared && self.unshared < other.unshared)
    }
}

impl Name {
    /// It resembles no other name.
    pub(super) const EMPTY: Self = {
        let word = Word {
            letters: 0,
            len: 0,
            is_decoration: false,
        };
        Self {
            words: [word; MOST_WORDS],
            len: 0,
            own: 0,
            masks: [0; 3],
            stem: 0,
            parent: 0,
            numbers: 0,
            row: None,
        }
    };

    pub(super) const fn new(text: &str) -> Self {
        let (mut name, mut rest) = (Self::EMPTY, text.as_bytes());
        while let Some((letters, later)) = split_word(rest) {
            let starts_a_step = matches!(rest, [b'.', ..] | [b']', b'.', ..])
                || (rest.len() == text.len() && rest[0] != b'[');
            let (word, is_number) = (
                Word::new(letters, starts_a_step),
                letters[0].is_ascii_digit(),
            );
            if starts_a_step && !is_number {
                (name.own, name.parent) = (name.len, name.stem);
            }
            let mut hash = 1;
            // A tuple's index is a name, and implies no order.
            if is_number && !starts_a_step {
                let number = if let Ok(digits) = str::from_utf8(letters) {
                    u16::from_str_radix(digits, 10)
                } else {
                    Ok(0)
                };
                name.numbers = name.numbers << 16
                    | if let Ok(number) = number {
                        number as u64 + 1
                    } else {
                        0
                    };
                name.row = if let [row, _] = *letters {
                    Some(row)
                } else {
                    None
                };
            } else if let Some((family, index)) = component(letters) {
                (hash, name.numbers) = (family, name.numbers << 16 | index);
            } else {
                hash = (word.letters ^ word.letters >> 61) as u64;
            }
            name.stem = (name.stem ^ hash)
                .wrapping_mul(0x9e37_79b9_7f4a_7c15)
                .rotate_left(29);
            if !is_number && name.len < MOST_WORDS {
                name.words[name.len] = word;
                name.len += 1;
            }
            rest = later;
        }
        // On its own, `u` or `v` is the name itself.
        if name.own + 1 == name.len {
            name.words[name.own].is_decoration = false;
        }
        let mut index = 0;
        while index < name.len {
            let Word {
                letters,
                is_decoration,
                ..
            } = name.words[index];
            let bit = 1 << ((letters as u32 & 0xff_ffff).wrapping_mul(0x9e37_79b9) >> 26);
            name.masks[0] |= bit;
            name.masks[1] |= if is_decoration { 0 } else { bit };
            name.masks[2] |= if is_decoration || index < name.own {
                0
            } else {
                bit
            };
            index += 1;
        }
        name
    }

    /// A quick test that is true whenever [`Likeness::is_alike`] is. Const evaluation is slow, and
    /// every pair of names is tested.
    pub(super) const fn may_be_like(&self, path: &Self) -> bool {
        self.masks[1] & !path.masks[0] == 0 || path.masks[2] & !self.masks[0] == 0
    }

    pub(super) const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Whether this comes before `other`, if the two differ only in one number. The elements of a
    /// matrix, such as `m21` and `m12`, may be in either order.
    pub(super) const fn is_before(&self, other: &Self) -> Option<bool> {
        let changes = self.numbers ^ other.numbers;
        let is_one_change =
            changes != 0 && changes >> (changes.trailing_zeros() / 16 * 16) < 1 << 16;
        let is_other_row =
            matches!((self.row, other.row), (Some(row), Some(other)) if row != other);
        if self.stem == other.stem && is_one_change && !is_other_row {
            Some(self.numbers < other.numbers)
        } else {
            None
        }
    }

    pub(super) const fn is_sibling_of(&self, other: &Self) -> bool {
        self.parent == other.parent
    }

    /// Numbers count for little, because a shader may count from 1.
    pub(super) const fn likeness_to(&self, path: &Self) -> Likeness {
        let (rust, own, shader) = (
            path.find(0, self),
            path.find(path.own, self),
            self.find(0, path),
        );
        let is_all_theirs = rust.found > 0 && shader.lacking == 0;
        let is_own_name = is_all_theirs
            && own.lacking + own.shortened == 0
            && own.found > 0
            && self.numbers == path.numbers;
        Likeness {
            shared: rust.found,
            // Decorations only break ties, such as that of `min_v` with `u_min` and `v_min`.
            unshared: MOST_WORDS * (rust.lacking + shader.lacking)
                + rust.decorations
                + shader.decorations,
            is_alike: is_all_theirs || (own.found > 0 && own.lacking == 0),
            is_own_name,
            is_path: is_own_name && rust.lacking == 0,
        }
    }

    /// Looks in `other` for each word from `first` on.
    const fn find(&self, first: usize, other: &Self) -> Tally {
        let (mut tally, mut index) = (
            Tally {
                found: 0,
                shortened: 0,
                lacking: 0,
                decorations: 0,
            },
            first,
        );
        while index < self.len {
            let (word, mut at) = (&self.words[index], 0);
            while at < other.len && !word.is_like(&other.words[at]) {
                at += 1;
            }
            match (word.is_decoration, at < other.len) {
                (true, is_found) => tally.decorations += !is_found as usize,
                (false, false) => tally.lacking += 1,
                (false, true) => {
                    tally.found += 1;
                    tally.shortened += (word.len != other.words[at].len) as usize;
                }
            }
            index += 1;
        }
        tally
    }
}

/// The letters `x`, `y` and `z` count as numbers do, and so do `r`, `g` and `b`. A `w` or an `a`
/// may be first or last.
const fn component(word: &[u8]) -> Option<(u64, u64)> {
    let [letter] = word else { return None };
    match letter.to_ascii_lowercase() {
        letter @ b'x'..=b'z' => Some((2, (letter - b'w') as u64)),
        b'r' => Some((3, 1)),
        b'g' => Some((3, 2)),
        b'b' => Some((3, 3)),
        _ => None,
    }
}

struct Tally {
    found: usize,
    /// The words that were found only in another length, as `pos` is in `position`.
    shortened: usize,
    lacking: usize,
    /// The decorations that were not found. No other count includes decorations.
    decorations: usize,
}

impl Word {
    const fn new(text: &[u8], is_first: bool) -> Self {
        let is_decoration = if text.len() == 1 {
            (is_first && is_one_of(text, PREFIXES)) || component(text).is_some()
        } else {
            is_one_of(text, DECORATIONS)
        };
        let mut word = Self {
            letters: 0,
            len: 0,
            is_decoration,
        };
        while word.len < text.len() && word.len < 16 {
            word.letters |= (text[word.len].to_ascii_lowercase() as u128) << (8 * word.len);
            word.len += 1;
        }
        word
    }

    /// Whether they are the same, or one has at least three letters and is the start of the other.
    const fn is_like(&self, other: &Self) -> bool {
        let common = (self.letters ^ other.letters).trailing_zeros() as usize / 8;
        common == 16 || (common >= 3 && common >= min(self.len, other.len))
    }
}
