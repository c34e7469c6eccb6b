//! How much an input's name is like an attribute's.

use crate::layout::min;
use crate::shader::check::names::{is_one_of, split_word};

/// Words that only say that something is an input.
const DECORATIONS: &[&str] = &["a", "attr", "attrib", "attribute", "in", "input", "v", "vs"];

/// Any more words than this are passed over.
const MOST_WORDS: usize = 8;

/// A name, or a path such as `lights[1].color`, taken apart once so that comparing it is cheap.
#[derive(Clone, Copy)]
pub(super) struct Name {
    words: [Word; MOST_WORDS],
    len: usize,
    /// The first word of the field's own name, after those of the fields around it.
    own: usize,
    /// A hash of all but the numbers, and one of all before the field's own name.
    stem: u64,
    parent: u64,
    /// Its numbers, each plus one, as the digits of one.
    numbers: u64,
}

#[derive(Clone, Copy)]
struct Word {
    /// The first sixteen letters in lower case, the first in the lowest byte.
    letters: u128,
    len: usize,
    is_decoration: bool,
}

/// How an input's name compares with an attribute's.
#[derive(Clone, Copy)]
pub(super) struct Likeness {
    /// The attribute's words that the input has too, perhaps shortened.
    pub(super) shared: usize,
    /// The words that only one of the two has.
    unshared: usize,
    /// The input has every word of the field's own name, or none that the attribute lacks.
    pub(super) is_alike: bool,
    /// The input is the field's own name, but for decorations and letter case.
    pub(super) is_own_name: bool,
    /// The input is the whole path, likewise.
    pub(super) is_path: bool,
}

impl Likeness {
    pub(super) const fn is_above(&self, other: &Self) -> bool {
        self.shared > other.shared || (self.shared == other.shared && self.unshared < other.unshared)
    }
}

impl Name {
    pub(super) const EMPTY: Self =
        Self { words: [Word::new(&[]); MOST_WORDS], len: 0, own: 0, stem: 0, parent: 0, numbers: 0 };

    pub(super) const fn new(text: &str) -> Self {
        let (mut name, mut rest) = (Self::EMPTY, text.as_bytes());
        while let Some((letters, later)) = split_word(rest) {
            let (word, is_number) = (Word::new(letters), letters[0].is_ascii_digit());
            // A tuple's index is a name, and says nothing of an order.
            let is_field = rest[0] == b'.' || rest.len() == text.len();
            if is_field && !is_number {
                (name.own, name.parent) = (name.len, name.stem);
            }
            let mut hash = 1;
            if is_number && !is_field {
                let number =
                    if let Ok(digits) = str::from_utf8(letters) { u16::from_str_radix(digits, 10) } else { Ok(0) };
                name.numbers = name.numbers << 16 | if let Ok(number) = number { number as u64 + 1 } else { 0 };
            } else {
                hash = (word.letters ^ word.letters >> 61) as u64;
            }
            name.stem = (name.stem ^ hash).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
            if !is_number && name.len < MOST_WORDS {
                name.words[name.len] = word;
                name.len += 1;
            }
            rest = later;
        }
        // Alone, `a` or `v` is the name itself.
        if name.own + 1 == name.len {
            name.words[name.own].is_decoration = false;
        }
        name
    }

    /// Whether this comes before `other`, if the two differ only in their numbers.
    pub(super) const fn is_before(&self, other: &Self) -> Option<bool> {
        if self.stem == other.stem && self.numbers != other.numbers { Some(self.numbers < other.numbers) } else { None }
    }

    pub(super) const fn is_sibling_of(&self, other: &Self) -> bool {
        self.parent == other.parent
    }

    /// Numbers count for little, since a shader may count from 1.
    pub(super) const fn likeness_to(&self, attribute: &Self) -> Likeness {
        let (ours, own, theirs) =
            (attribute.find(0, self), attribute.find(attribute.own, self), self.find(0, attribute));
        let is_all_theirs = ours.found > 0 && theirs.lacking == 0;
        let is_own_name =
            is_all_theirs && own.lacking + own.shortened == 0 && own.found > 0 && self.numbers == attribute.numbers;
        Likeness {
            shared: ours.found,
            unshared: ours.lacking + theirs.lacking,
            is_alike: is_all_theirs || (own.found > 0 && own.lacking == 0),
            is_own_name,
            is_path: is_own_name && ours.lacking == 0,
        }
    }

    /// Looks in `other` for each word from `first` on that is no decoration.
    const fn find(&self, first: usize, other: &Self) -> Tally {
        let (mut tally, mut index) = (Tally { found: 0, shortened: 0, lacking: 0 }, first);
        while index < self.len {
            let (word, mut at) = (&self.words[index], 0);
            while at < other.len && !word.is_like(&other.words[at]) {
                at += 1;
            }
            match (word.is_decoration, at < other.len) {
                (true, _) => {}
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

struct Tally {
    found: usize,
    /// Those found only as `pos` is in `position`.
    shortened: usize,
    lacking: usize,
}

impl Word {
    const fn new(text: &[u8]) -> Self {
        let mut word = Self { letters: 0, len: 0, is_decoration: is_one_of(text, DECORATIONS) };
        while word.len < text.len() && word.len < 16 {
            word.letters |= (text[word.len].to_ascii_lowercase() as u128) << (8 * word.len);
            word.len += 1;
        }
        word
    }

    /// Whether they are the same, or one is at least three letters that start the other.
    const fn is_like(&self, other: &Self) -> bool {
        let common = (self.letters ^ other.letters).trailing_zeros() as usize / 8;
        common == 16 || (common >= 3 && common >= min(self.len, other.len))
    }
}
