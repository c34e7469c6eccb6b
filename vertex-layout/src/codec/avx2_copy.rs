//! Copies by a table with AVX2, 32 bytes of output at a time.
//!
//! Each store is the `or` of a few loads. A load starts wherever puts its words in the right lanes,
//! and its mask clears the other lanes. So padding comes out as zero, and nothing is shuffled.
//! Elements go in groups that fill whole stores: two elements of 16 bytes share one.

use core::arch::x86_64::*;

use bytemuck::{bytes_of, cast};

use super::copy_table::{CopySource, CopyTable, LARGEST, Run};
use super::kernels::Simd;
use super::{Encode, Kernel, Out, Placement};

const WORD: usize = 4;
const LANES: usize = 8;
const STORE: usize = WORD * LANES;
const MOST_LOADS: usize = 32;
/// An output of this size is stored past the caches, which saves reading each line of it before it
/// is overwritten.
pub(super) const LEAST_TO_STREAM: usize = 16 << 20;

/// Repeats `body` for each index. With a constant index each load is a constant, and LLVM does not
/// always unroll a loop.
macro_rules! unrolled {
    (|$index:ident in LANES| $body:expr) => {
        unrolled!($index $body, 0 1 2 3 4 5 6 7);
    };
    (|$index:ident in MOST_LOADS| $body:expr) => {
        unrolled!($index $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31);
    };
    ($index:ident $body:expr, $($value:literal)+) => {$(
        let $index: usize = $value;
        $body;
    )+};
}

#[derive(Clone, Copy)]
struct Load {
    /// The offset of the first lane from the start of the group.
    from: isize,
    mask: [i32; LANES],
    /// Whether all lanes may be read, even those that the mask clears. Otherwise it reads word by
    /// word.
    is_readable: bool,
    /// The offset and the size of the store that follows, if this is its last load.
    store: Option<(usize, usize)>,
}

/// The loads for a few elements.
struct Group {
    loads: [Load; MOST_LOADS],
    len: usize,
    elements: usize,
    from_stride: usize,
    to_stride: usize,
}

impl Group {
    const fn best(table: &Option<CopyTable>) -> Option<Self> {
        let Some(table) = table else { return None };
        let mut elements = 1;
        while (elements * table.to_stride) % STORE != 0 || elements * table.to_stride < 2 * STORE {
            elements *= 2;
        }
        match Self::new(table, elements) {
            None => Self::new(table, 1),
            whole => whole,
        }
    }

    const fn new(table: &CopyTable, elements: usize) -> Option<Self> {
        let Some(mut words) = Words::new(table, elements) else {
            return None;
        };
        let (from_stride, to_stride) = (elements * table.from_stride, elements * table.to_stride);
        let blank = Load {
            from: 0,
            mask: [0; LANES],
            is_readable: true,
            store: None,
        };
        let mut group = Self {
            loads: [blank; MOST_LOADS],
            len: 0,
            elements,
            from_stride,
            to_stride,
        };
        let mut to = 0;
        while to < to_stride {
            if group.len == MOST_LOADS {
                return None;
            }
            // One load takes all the words of this store that move as far as the first one that is
            // left.
            let (load, mut first, mut is_last, mut lane) =
                (&mut group.loads[group.len], None, true, 0);
            while lane < LANES {
                let source = &mut words.sources[to / WORD + lane];
                match (*source, first) {
                    (Some(word), Some(first)) if word - lane as isize != first => is_last = false,
                    (Some(word), _) => {
                        (first, load.mask[lane], *source) = (Some(word - lane as isize), -1, None)
                    }
                    (None, _) => {}
                }
                lane += 1;
            }
            let first = if let Some(first) = first { first } else { 0 };
            (load.from, load.is_readable) = (first * WORD as isize, words.are_readable(first));
            if is_last {
                load.store = Some((
                    to,
                    if to_stride - to < STORE {
                        to_stride - to
                    } else {
                        STORE
                    },
                ));
                to += STORE;
            }
            group.len += 1;
        }
        Some(group)
    }
}

/// A group's table, word by word.
struct Words {
    /// For each word of the target, the word of the source that it comes from.
    sources: [Option<isize>; LARGEST / WORD],
    /// For each word of the source, whether a `CopySource` guarantees that it is initialised.
    is_readable: [bool; LARGEST / WORD],
}

impl Words {
    /// `None` if the group is large, or a run splits a word.
    const fn new(table: &CopyTable, elements: usize) -> Option<Self> {
        let CopyTable {
            from_stride,
            to_stride,
            ..
        } = *table;
        if (from_stride | to_stride) % WORD != 0
            || elements * from_stride > LARGEST
            || elements * to_stride > LARGEST
        {
            return None;
        }
        let mut words = Self {
            sources: [None; LARGEST / WORD],
            is_readable: [false; LARGEST / WORD],
        };
        let mut word = 0;
        while table.is_reading && word < elements * from_stride / WORD {
            (words.is_readable[word], word) = (true, word + 1);
        }
        let mut runs = table.runs();
        while let [Run { from, to, len }, rest @ ..] = runs {
            if (*from | *to | *len) % WORD != 0 {
                return None;
            }
            let mut step = 0;
            while step < elements * *len {
                let (element, byte) = (step / *len, step % *len);
                let source = (element * from_stride + *from + byte) / WORD;
                words.sources[(element * to_stride + *to + byte) / WORD] = Some(source as isize);
                words.is_readable[source] = true;
                step += WORD;
            }
            runs = rest;
        }
        Some(words)
    }

    const fn are_readable(&self, first: isize) -> bool {
        let mut word = first;
        while word >= 0
            && (word as usize) < self.is_readable.len()
            && self.is_readable[word as usize]
        {
            word += 1;
            if word == first + LANES as isize {
                return true;
            }
        }
        false
    }
}

/// Copies the first elements, with zero between their runs, and returns how many. The caller copies
/// the rest, which are all of them if the processor lacks AVX2 or the table does not fit this way.
#[inline(always)]
pub(super) fn copy<T: Encode, P: Placement, const IS_READING: bool, const STREAMS: bool>(
    source: CopySource<'_, T, P, IS_READING>,
    out: Out<'_>,
) -> usize {
    // For one value, such as an iterator's, detecting the processor would not pay.
    let (Some(group), 2..) = (source.group(), source.count()) else {
        return 0;
    };
    let Some(kernel) = Simd::detect() else {
        return 0;
    };
    // In a long slice the second group may overlap the first, so that its stores and all later ones
    // are aligned.
    let stride = group.to_stride / group.elements;
    let is_aligned =
        |element: &usize| (out.as_ptr().addr() + element * stride).is_multiple_of(STORE);
    let lead = (0..group.elements)
        .find(is_aligned)
        .filter(|_| source.count() > 4 * STORE)
        .unwrap_or(0);
    if lead > 0 {
        copy_groups::<T, P, IS_READING, false>(source.part(0..group.elements), out, kernel);
    }
    let (source, out) = (source.part(lead..source.count()), out.skip(lead * stride));
    if STREAMS && (out.as_ptr().addr() | group.to_stride).is_multiple_of(STORE) {
        let done = copy_groups::<T, P, IS_READING, STREAMS>(source, out, kernel);
        // SAFETY: the target has SSE2. This orders the streamed stores before any other access to
        // those bytes.
        unsafe { _mm_sfence() };
        return lead + done;
    }
    lead + copy_groups::<T, P, IS_READING, false>(source, out, kernel)
}

impl<T: Encode, P: Placement, const IS_READING: bool> CopySource<'_, T, P, IS_READING> {
    #[inline(always)]
    fn group(&self) -> &'static Option<Group> {
        const { &Group::best(Self::TABLE) }
    }
}

/// Copies all whole groups, and returns the number of elements in them.
#[inline(always)]
fn copy_groups<T: Encode, P: Placement, const IS_READING: bool, const STREAMS: bool>(
    source: CopySource<'_, T, P, IS_READING>,
    out: Out<'_>,
    kernel: Simd,
) -> usize {
    kernel.enable(
        #[inline(always)]
        move || {
            let Some(group) = source.group() else {
                return 0;
            };
            let groups = source.count() / group.elements;
            for (index, out) in out
                .take(groups * group.to_stride)
                .chunks(group.to_stride)
                .enumerate()
            {
                let (start, mut vector) = (
                    source.start().wrapping_add(index * group.from_stride),
                    cast([0; LANES]),
                );
                unrolled!(|load in MOST_LOADS| if load < group.len {
                    group.loads[load].run::<STREAMS>(GroupStart(start, kernel), &mut vector, out);
                });
            }
            groups * group.elements
        },
    )
}

/// The start of a whole group in the `CopySource` that the loads were planned for, and proof that the
/// processor has AVX2.
struct GroupStart(*const u8, Simd);

impl Load {
    /// Adds the loaded words to `vector`, and stores that if it is complete.
    #[inline(always)]
    fn run<const STREAMS: bool>(
        &self,
        GroupStart(start, _kernel): GroupStart,
        vector: &mut __m256,
        out: Out<'_>,
    ) {
        let (from, mut words) = (start.wrapping_offset(self.from).cast::<u32>(), [0; LANES]);
        // SAFETY: the kernel proves that the processor has AVX2. The whole load reads only words
        // that the `CopySource` guarantees. The lanes of the mask are inside runs, which it guarantees
        // too. These reads need no alignment.
        unsafe {
            if self.is_readable {
                words = from.cast::<[u32; LANES]>().read_unaligned();
            } else {
                // AVX2 has a masked load, but it is no faster than this, and many in a row make
                // valgrind crash.
                unrolled!(|lane in LANES| if self.mask[lane] != 0 {
                    words[lane] = from.wrapping_add(lane).read_unaligned();
                });
            }
            *vector = _mm256_or_ps(*vector, _mm256_and_ps(cast(words), cast(self.mask)));
        }
        let Some((to, len)) = self.store else { return };
        if STREAMS {
            // SAFETY: the processor has AVX2, and `take` shows that the 32 bytes are writable.
            // `copy` streams only if every store is aligned, and ends with a fence.
            unsafe { _mm256_stream_ps(out.skip(to).take(STORE).as_ptr().cast(), *vector) };
        } else {
            out.skip(to).put(&bytes_of(vector)[..len]);
        }
        *vector = cast([0; LANES]);
    }
}
