//! Turns a [`CopyTable`] into the loads and stores of one group of elements, at compile time.

use core::ops::Range;

use crate::codec::copy_table::{CopyTable, LARGEST};
use crate::layout::min;

const WORD: usize = 4;
pub(super) const LANES: usize = 8;
/// The bytes of one register.
pub(super) const STORE: usize = WORD * LANES;
const MOST_LOADS: usize = 128;
/// Two of the largest elements, which is enough for whole stores if they are aligned to 16 bytes.
const LARGEST_GROUP: usize = 2 * LARGEST;

/// The sizes in bytes that one load can have. The single byte is for a `bool`.
const LOAD_SIZES: [usize; 5] = [1, 4, 8, 16, 32];

#[derive(Clone, Copy)]
pub(super) struct Load {
    /// The offset of its first byte from the start of the group.
    pub(super) from: usize,
    /// One of `LOAD_SIZES`. A `CopySource` guarantees all of these bytes.
    pub(super) len: usize,
    /// For each lane of the store, the loaded word that goes there.
    pub(super) order: [u32; LANES],
    /// For each lane of the store, all ones if it keeps that word, and otherwise zero.
    pub(super) mask: [u32; LANES],
    /// The store that follows, if this is its last load.
    pub(super) store: Option<Store>,
}

impl Load {
    const NOTHING: Self = Self {
        from: 0,
        len: 0,
        order: [0, 1, 2, 3, 4, 5, 6, 7],
        mask: [0; LANES],
        store: None,
    };
}

#[derive(Clone, Copy)]
pub(super) struct Store {
    /// The offset from the start of the group's output.
    pub(super) to: usize,
    /// Only a group's last store can be shorter than a register.
    pub(super) len: usize,
}

/// The loads for a few elements.
pub(super) struct Group {
    pub(super) loads: [Load; MOST_LOADS],
    pub(super) len: usize,
    pub(super) elements: usize,
    /// The bytes of the whole group in the source.
    pub(super) from_stride: usize,
    /// The bytes of the whole group in the target.
    pub(super) to_stride: usize,
}

impl Group {
    /// The smallest group that fills two or more whole stores. If that needs too many loads, it is
    /// one element, which ends in a short store.
    pub(super) const fn best(table: &Option<CopyTable>) -> Option<Self> {
        let Some(table) = table else { return None };
        if has_many_bools(table) {
            return None;
        }
        let mut elements = 1;
        loop {
            let bytes = elements * table.to_stride;
            if bytes.is_multiple_of(STORE) && bytes >= 2 * STORE {
                break;
            }
            elements *= 2;
        }
        match Self::new(table, elements) {
            None => Self::new(table, 1),
            whole => whole,
        }
    }

    const fn new(table: &CopyTable, elements: usize) -> Option<Self> {
        let Some(mut words) = WordMap::new(table, elements) else {
            return None;
        };
        let mut group = Self {
            loads: [Load::NOTHING; MOST_LOADS],
            len: 0,
            elements,
            from_stride: elements * table.from_stride,
            to_stride: elements * table.to_stride,
        };
        let mut to = 0;
        while to < group.to_stride {
            if group.len == MOST_LOADS {
                return None;
            }
            let mut load = words.take_load(to / WORD);
            if words.earliest_source(to / WORD).is_none() {
                let len = min(group.to_stride - to, STORE);
                load.store = Some(Store { to, len });
                to += STORE;
            }
            group.loads[group.len] = load;
            group.len += 1;
        }
        Some(group)
    }
}

/// Each `bool` needs a load of its own. If more than a quarter of the words are `bool`s, the code
/// that goes field by field is faster, because LLVM widens several at once there.
const fn has_many_bools(table: &CopyTable) -> bool {
    let mut bools = 0;
    let mut runs = table.runs();
    while let [run, rest @ ..] = runs {
        // A run with one byte after its last whole word ends in a `bool`.
        if run.len as usize % WORD == 1 {
            bools += 1;
        }
        runs = rest;
    }
    4 * bools > table.to_stride / WORD
}

/// Where one word of the target comes from.
#[derive(Clone, Copy)]
struct WordSource {
    /// The offset in bytes from the start of the group.
    from: usize,
    /// A whole word, or one byte that is followed by zeros.
    len: usize,
}

impl WordSource {
    /// Whether it is one of the words of a load of `len` bytes at `start`.
    const fn is_in(self, start: usize, len: usize) -> bool {
        if self.len < WORD {
            return self.from == start && len == self.len;
        }
        self.from >= start
            && self.from + WORD <= start + len
            && (self.from - start).is_multiple_of(WORD)
    }
}

/// A group's table, word by word.
struct WordMap {
    /// The source of each word of the target that no load has taken yet.
    sources: [Option<WordSource>; LARGEST_GROUP / WORD],
    /// For each byte of the source, whether a `CopySource` guarantees that it is initialised.
    is_readable: [bool; LARGEST_GROUP],
}

impl WordMap {
    /// `None` if the group is large, or a word of the target is neither one word of the source nor
    /// one byte of it.
    const fn new(table: &CopyTable, elements: usize) -> Option<Self> {
        let from_size = elements * table.from_stride;
        let to_size = elements * table.to_stride;
        if !table.to_stride.is_multiple_of(WORD)
            || from_size > LARGEST_GROUP
            || to_size > LARGEST_GROUP
        {
            return None;
        }
        let mut words = Self {
            sources: [None; LARGEST_GROUP / WORD],
            is_readable: [false; LARGEST_GROUP],
        };
        if table.is_reading {
            // The GPU's padding is in a `&[u8]`, and so is initialised too.
            words.mark_readable(0, from_size);
        }
        let mut runs = table.runs();
        while let [run, rest @ ..] = runs {
            let len = run.len as usize;
            if !(run.to as usize).is_multiple_of(WORD) || len % WORD > 1 {
                return None;
            }
            let mut element = 0;
            while element < elements {
                let from = element * table.from_stride + run.from as usize;
                let to = element * table.to_stride + run.to as usize;
                words.add(from, to, len);
                element += 1;
            }
            runs = rest;
        }
        Some(words)
    }

    const fn add(&mut self, from: usize, to: usize, len: usize) {
        self.mark_readable(from, len);
        let mut done = 0;
        while done < len {
            self.sources[(to + done) / WORD] = Some(WordSource {
                from: from + done,
                len: min(len - done, WORD),
            });
            done += WORD;
        }
    }

    const fn mark_readable(&mut self, start: usize, len: usize) {
        let mut byte = start;
        while byte < start + len {
            self.is_readable[byte] = true;
            byte += 1;
        }
    }

    /// The next load for the store at `first_word`, or no load if the store is all padding.
    const fn take_load(&mut self, first_word: usize) -> Load {
        let mut load = Load::NOTHING;
        let Some(earliest) = self.earliest_source(first_word) else {
            return load;
        };
        let bytes = self.best_load(first_word, earliest);
        load.from = bytes.start;
        load.len = bytes.end - bytes.start;
        let mut lane = 0;
        while lane < LANES {
            if let Some(source) = self.sources[first_word + lane] {
                if source.is_in(load.from, load.len) {
                    load.order[lane] = ((source.from - load.from) / WORD) as u32;
                    load.mask[lane] = u32::MAX;
                    self.sources[first_word + lane] = None;
                }
            }
            lane += 1;
        }
        load
    }

    /// Of the words that the store at `first_word` still needs, the first in the source.
    const fn earliest_source(&self, first_word: usize) -> Option<WordSource> {
        let mut earliest: Option<WordSource> = None;
        let mut lane = 0;
        while lane < LANES {
            if let Some(source) = self.sources[first_word + lane] {
                match earliest {
                    Some(other) if other.from < source.from => {}
                    _ => earliest = Some(source),
                }
            }
            lane += 1;
        }
        earliest
    }

    /// Of the loads that hold `earliest` and may be read, the smallest that serves the most lanes.
    const fn best_load(&self, first_word: usize, earliest: WordSource) -> Range<usize> {
        let mut best = earliest.from..earliest.from + earliest.len;
        let mut most_lanes = 1;
        let mut sizes = LOAD_SIZES.as_slice();
        while let [len, larger @ ..] = sizes {
            // It starts at `earliest`, or as little before as keeps it clear of what follows.
            let mut start = earliest.from;
            while earliest.is_in(start, *len) {
                if self.can_read(start, *len) {
                    let lanes = self.lanes_served(first_word, start, *len);
                    if lanes > most_lanes {
                        best = start..start + *len;
                        most_lanes = lanes;
                    }
                    break;
                }
                if start < WORD {
                    break;
                }
                start -= WORD;
            }
            sizes = larger;
        }
        best
    }

    const fn lanes_served(&self, first_word: usize, start: usize, len: usize) -> usize {
        let mut count = 0;
        let mut lane = 0;
        while lane < LANES {
            if let Some(source) = self.sources[first_word + lane] {
                if source.is_in(start, len) {
                    count += 1;
                }
            }
            lane += 1;
        }
        count
    }

    const fn can_read(&self, start: usize, len: usize) -> bool {
        if start + len > self.is_readable.len() {
            return false;
        }
        let mut byte = start;
        while byte < start + len {
            if !self.is_readable[byte] {
                return false;
            }
            byte += 1;
        }
        true
    }
}
