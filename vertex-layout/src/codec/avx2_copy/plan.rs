//! Turns a [`CopyTable`] into the loads and stores of one group of elements, at compile time.

use crate::codec::copy_table::{CopyTable, LARGEST, Run};
use crate::layout::min;

const WORD: usize = 4;
pub(super) const LANES: usize = 8;
/// The bytes of one register.
pub(super) const STORE: usize = WORD * LANES;
const MOST_LOADS: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Load {
    /// The offset of the first lane from the start of the group.
    pub(super) from: isize,
    /// The bits to keep in each lane.
    pub(super) mask: [u32; LANES],
    /// Whether all lanes may be read, even those that the mask clears.
    pub(super) is_readable: bool,
    /// The store that follows, if this is its last load.
    pub(super) store: Option<Store>,
}

impl Load {
    const NOTHING: Self = Self {
        from: 0,
        mask: [0; LANES],
        is_readable: false,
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
            if words.is_taken(to / WORD) {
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

/// A group's table, word by word.
struct WordMap {
    /// For each word of the target that no load has taken yet, the word of the source that it comes
    /// from.
    sources: [Option<isize>; LARGEST / WORD],
    /// For each word of the source, whether a `CopySource` guarantees that it is initialised.
    is_readable: [bool; LARGEST / WORD],
}

impl WordMap {
    /// `None` if the group is large, or a run splits a word.
    const fn new(table: &CopyTable, elements: usize) -> Option<Self> {
        let from_size = elements * table.from_stride;
        let to_size = elements * table.to_stride;
        let is_whole_words = table.from_stride % WORD == 0 && table.to_stride % WORD == 0;
        if !is_whole_words || from_size > LARGEST || to_size > LARGEST {
            return None;
        }
        let mut words = Self {
            sources: [None; LARGEST / WORD],
            is_readable: [false; LARGEST / WORD],
        };
        if table.is_reading {
            // The GPU's padding is in a `&[u8]`, and so is initialised too.
            let mut word = 0;
            while word < from_size / WORD {
                words.is_readable[word] = true;
                word += 1;
            }
        }
        let mut runs = table.runs();
        while let [run, rest @ ..] = runs {
            if run.from % WORD != 0 || run.to % WORD != 0 || run.len % WORD != 0 {
                return None;
            }
            let mut element = 0;
            while element < elements {
                words.add(Run {
                    from: element * table.from_stride + run.from,
                    to: element * table.to_stride + run.to,
                    len: run.len,
                });
                element += 1;
            }
            runs = rest;
        }
        Some(words)
    }

    const fn add(&mut self, run: Run) {
        let mut done = 0;
        while done < run.len {
            let source = (run.from + done) / WORD;
            let target = (run.to + done) / WORD;
            self.sources[target] = Some(source as isize);
            self.is_readable[source] = true;
            done += WORD;
        }
    }

    /// The next load for the store at `first_word`. It takes the first word that is left, and all
    /// others that move by the same distance.
    const fn take_load(&mut self, first_word: usize) -> Load {
        let mut load = Load::NOTHING;
        let mut load_start = None;
        let mut lane = 0;
        while lane < LANES {
            if let Some(source) = self.sources[first_word + lane] {
                let start = source - lane as isize;
                let fits = match load_start {
                    Some(load_start) => start == load_start,
                    None => true,
                };
                if fits {
                    load_start = Some(start);
                    load.mask[lane] = u32::MAX;
                    self.sources[first_word + lane] = None;
                }
            }
            lane += 1;
        }
        if let Some(start) = load_start {
            load.from = start * WORD as isize;
            load.is_readable = self.can_load_whole(start);
        }
        load
    }

    /// Whether the store at `first_word` needs no more loads.
    const fn is_taken(&self, first_word: usize) -> bool {
        let mut lane = 0;
        while lane < LANES {
            if self.sources[first_word + lane].is_some() {
                return false;
            }
            lane += 1;
        }
        true
    }

    const fn can_load_whole(&self, start: isize) -> bool {
        if start < 0 || start as usize + LANES > self.is_readable.len() {
            return false;
        }
        let mut lane = 0;
        while lane < LANES {
            if !self.is_readable[start as usize + lane] {
                return false;
            }
            lane += 1;
        }
        true
    }
}
