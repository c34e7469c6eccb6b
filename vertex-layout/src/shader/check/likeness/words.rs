//! Measures how much a name in the shader resembles a path in Rust, word by word.
//!
//! `u_viewProj` has the words `view` and `proj`, and the decoration `u`. Against `view_matrix` it
//! shares one word, and each side has one that the other lacks. Against `view_projection` it shares
//! two, because `proj` is the start of `projection`, so it resembles that field more.

use super::numbering::{Counter, Numbering, is_counting_letter};
use crate::layout::min;
use crate::shader::check::names::{is_one_of, split_word};

/// Words that only say that something is an input.
const DECORATIONS: &[&str] = &["attr", "attrib", "attribute", "in", "input", "vs"];
/// Letters that only say what kind of variable something is, if they come first, as in `u_time`.
const PREFIXES: &[&str] = &["a", "i", "m", "u", "v"];

/// Any further words are ignored.
const MOST_WORDS: usize = 8;
/// Any further letters of a word are ignored.
const MOST_LETTERS: usize = size_of::<u128>();
/// A word must have this many letters to stand for a longer one.
const SHORTEST_ABBREVIATION: usize = 3;

/// A name, or a path such as `lights[1].color`. It is split into words once, so that comparing it
/// is cheap.
#[derive(Clone, Copy)]
pub(in crate::shader::check) struct SplitName {
    words: [NameWord; MOST_WORDS],
    len: usize,
    /// The index of the first word in the path's last step, which is `color` above.
    last_step: usize,
    /// A hash of the steps before the last.
    parent: u64,
    sets: WordSets,
    pub(super) numbering: Numbering,
}

#[derive(Clone, Copy)]
struct NameWord {
    /// The letters in lower case, with the first in the lowest byte.
    letters: u128,
    len: usize,
    is_decoration: bool,
}

/// Sets of a name's words, for a quick test. Each word sets one bit, which its first letters
/// choose.
#[derive(Clone, Copy)]
struct WordSets {
    all: u64,
    /// Those that are not decorations.
    meaningful: u64,
    meaningful_in_last_step: u64,
}

/// How the shader's name compares with a Rust path.
#[derive(Clone, Copy)]
pub(super) struct Likeness {
    /// How many words of the path the name also has, perhaps shortened.
    pub(super) shared: usize,
    /// The weight of the words that only one of the two has.
    unshared: usize,
    /// The name has every word of the path's last step.
    pub(super) covers_last_step: bool,
    /// The name covers the last step, or has no word that the path lacks.
    pub(super) resembles: bool,
    /// The name is the path's last step, apart from decorations and letter case.
    pub(super) is_last_step: bool,
    /// The name is the whole path, apart from decorations and letter case.
    pub(super) is_whole_path: bool,
}

/// The result of looking for one name's words in another.
struct WordCounts {
    found: usize,
    /// The words that were found only in another length, as `pos` is in `position`.
    shortened: usize,
    lacking: usize,
    /// The decorations that were not found. No other count includes decorations.
    lacking_decorations: usize,
}

impl Likeness {
    pub(super) const fn is_above(&self, other: &Self) -> bool {
        if self.shared == other.shared {
            return self.unshared < other.unshared;
        }
        self.shared > other.shared
    }
}

impl SplitName {
    /// It resembles no other name.
    pub(in crate::shader::check) const EMPTY: Self = Self {
        words: [NameWord::new(&[], false); MOST_WORDS],
        len: 0,
        last_step: 0,
        parent: 0,
        sets: WordSets::EMPTY,
        numbering: Numbering::EMPTY,
    };

    /// If the path ends in an index, `last_index` says what that index counts.
    pub(in crate::shader::check) const fn new(path: &str, last_index: Counter) -> Self {
        let mut name = Self::EMPTY;
        let mut rest = path.as_bytes();
        while let Some((text, later)) = split_word(rest) {
            let is_index = matches!(rest, [b'[', ..] | [b']', b'[', ..]);
            let is_first = rest.len() == path.len() && !is_index;
            let starts_a_step = is_first || matches!(rest, [b'.', ..] | [b']', b'.', ..]);
            if !text[0].is_ascii_digit() {
                name.push_word(text, starts_a_step);
            } else if starts_a_step {
                // A tuple's index is a name, and implies no order.
                name.numbering
                    .push_word(text, NameWord::new(text, true).hash());
            } else {
                let counter = match (is_index, later) {
                    (false, _) => Counter::Digits,
                    (true, [b']']) => last_index,
                    (true, _) => Counter::Element,
                };
                name.numbering.push_digits(text, counter);
            }
            rest = later;
        }
        // On its own, `u` or `v` is the name itself.
        if name.last_step + 1 == name.len {
            name.words[name.last_step].is_decoration = false;
        }
        name.sets = WordSets::of(&name);
        name
    }

    const fn push_word(&mut self, text: &[u8], starts_a_step: bool) {
        if starts_a_step {
            self.last_step = self.len;
            self.parent = self.numbering.stem;
        }
        let word = NameWord::new(text, starts_a_step);
        self.numbering.push_word(text, word.hash());
        if self.len < MOST_WORDS {
            self.words[self.len] = word;
            self.len += 1;
        }
    }

    pub(super) const fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub(super) const fn is_sibling_of(&self, other: &Self) -> bool {
        self.parent == other.parent
    }

    /// A quick test that is true whenever [`Likeness::resembles`] is. Const evaluation is slow, and
    /// every pair of names is tested.
    pub(super) const fn may_resemble(&self, path: &Self) -> bool {
        let not_in_path = self.sets.meaningful & !path.sets.all;
        let not_in_name = path.sets.meaningful_in_last_step & !self.sets.all;
        not_in_path == 0 || not_in_name == 0
    }

    /// Numbers count for little, because a shader may count from 1.
    pub(super) const fn likeness_to(&self, path: &Self) -> Likeness {
        let of_path = path.find_words(0, self);
        let of_last_step = path.find_words(path.last_step, self);
        let of_name = self.find_words(0, path);

        let is_within_path = of_path.found > 0 && of_name.lacking == 0;
        let covers_last_step = of_last_step.found > 0 && of_last_step.lacking == 0;
        let is_last_step = is_within_path
            && covers_last_step
            && of_last_step.shortened == 0
            && self.numbering.has_numbers_of(&path.numbering);
        // Decorations only break ties, such as that of `min_v` with `u_min` and `v_min`.
        let words = of_path.lacking + of_name.lacking;
        let decorations = of_path.lacking_decorations + of_name.lacking_decorations;
        Likeness {
            shared: of_path.found,
            unshared: MOST_WORDS * words + decorations,
            covers_last_step,
            resembles: is_within_path || covers_last_step,
            is_last_step,
            is_whole_path: is_last_step && of_path.lacking == 0,
        }
    }

    /// Whether only one of the two has a prefix that can make it another thing. `i_position` may be
    /// an instance's position, beside the vertex's. For a vertex input, `m_` and `u_` are not the
    /// usual decorations either.
    pub(super) const fn differs_in_meaningful_prefix(&self, other: &Self, is_input: bool) -> bool {
        self.meaningful_prefix(is_input) != other.meaningful_prefix(is_input)
    }

    /// The letter, or 0 if there is none.
    const fn meaningful_prefix(&self, is_input: bool) -> u8 {
        if self.last_step >= self.len {
            return 0;
        }
        let word = &self.words[self.last_step];
        match word.letters as u8 {
            _ if word.len > 1 || !word.is_decoration => 0,
            letter @ b'i' => letter,
            letter @ (b'm' | b'u') if is_input => letter,
            _ => 0,
        }
    }

    /// Looks in `other` for each word from the index `first` on.
    const fn find_words(&self, first: usize, other: &Self) -> WordCounts {
        let mut counts = WordCounts {
            found: 0,
            shortened: 0,
            lacking: 0,
            lacking_decorations: 0,
        };
        let mut index = first;
        while index < self.len {
            let word = &self.words[index];
            match (word.is_decoration, other.word_like(word)) {
                (true, Some(_)) => {}
                (true, None) => counts.lacking_decorations += 1,
                (false, None) => counts.lacking += 1,
                (false, Some(like)) => {
                    counts.found += 1;
                    if like.len != word.len {
                        counts.shortened += 1;
                    }
                }
            }
            index += 1;
        }
        counts
    }

    const fn word_like(&self, word: &NameWord) -> Option<&NameWord> {
        let mut index = 0;
        while index < self.len {
            if word.is_like(&self.words[index]) {
                return Some(&self.words[index]);
            }
            index += 1;
        }
        None
    }
}

impl WordSets {
    const EMPTY: Self = Self {
        all: 0,
        meaningful: 0,
        meaningful_in_last_step: 0,
    };

    const fn of(name: &SplitName) -> Self {
        let mut sets = Self::EMPTY;
        let mut index = 0;
        while index < name.len {
            let word = &name.words[index];
            let bit = word.bit();
            sets.all |= bit;
            if !word.is_decoration {
                sets.meaningful |= bit;
            }
            if !word.is_decoration && index >= name.last_step {
                sets.meaningful_in_last_step |= bit;
            }
            index += 1;
        }
        sets
    }
}

impl NameWord {
    const fn new(text: &[u8], starts_a_step: bool) -> Self {
        let is_decoration = if text.len() == 1 {
            is_counting_letter(text) || (starts_a_step && is_one_of(text, PREFIXES))
        } else {
            is_one_of(text, DECORATIONS)
        };
        let len = min(text.len(), MOST_LETTERS);
        let mut letters = 0;
        let mut index = 0;
        while index < len {
            let letter = text[index].to_ascii_lowercase() as u128;
            letters |= letter << (8 * index);
            index += 1;
        }
        Self {
            letters,
            len,
            is_decoration,
        }
    }

    const fn hash(&self) -> u64 {
        (self.letters ^ (self.letters >> 61)) as u64
    }

    /// The word's bit in [`WordSets`]. Words that are alike start with the same three letters, and
    /// so have the same bit.
    const fn bit(&self) -> u64 {
        let first_three = self.letters as u32 & 0xff_ffff;
        let index = first_three.wrapping_mul(0x9e37_79b9) >> 26;
        1 << index
    }

    /// Whether the two are the same, or one is an abbreviation of the other.
    const fn is_like(&self, other: &Self) -> bool {
        let common_start = (self.letters ^ other.letters).trailing_zeros() as usize / 8;
        let is_abbreviation =
            common_start >= SHORTEST_ABBREVIATION && common_start >= min(self.len, other.len);
        common_start == MOST_LETTERS || is_abbreviation
    }
}
