//! Copies elements 32 bytes of output at a time.
//!
//! Each store is the `or` of a few masked loads. A load starts wherever puts its words in the right
//! lanes, and its mask keeps it from touching anything else, so padding comes out as zero and nothing
//! is shuffled. Elements go in groups that fill whole stores: two of 16 bytes share one.

use core::arch::x86_64::*;

use bytemuck::{bytes_of, cast};

use crate::codec::kernels::Route;
use crate::layout::{Run, Runs};

const WORD: usize = 4;
const LANES: usize = 8;
const STORE: usize = WORD * LANES;
const MOST_LOADS: usize = 32;

#[derive(Clone, Copy)]
struct Load {
    /// Where the first lane would be, from the start of the group.
    from: isize,
    mask: [i32; LANES],
    /// Where the store goes, and how many bytes it has. All but the last load of a store have 0.
    to: usize,
    stored: usize,
}

struct Group {
    loads: [Load; MOST_LOADS],
    len: usize,
    elements: usize,
    from_stride: usize,
    to_stride: usize,
}

impl Group {
    const fn best(runs: &Option<Runs>) -> Option<Self> {
        let Some(runs) = runs else { return None };
        let mut elements = 1;
        while !(elements * runs.to_stride).is_multiple_of(STORE) || elements * runs.to_stride < 2 * STORE {
            elements *= 2;
        }
        match Self::new(runs, elements) {
            None => Self::new(runs, 1),
            whole => whole,
        }
    }

    const fn new(runs: &Runs, elements: usize) -> Option<Self> {
        let (from_stride, to_stride) = (elements * runs.from_stride, elements * runs.to_stride);
        let Some(mut shifts) = shifts(runs, elements) else { return None };
        let blank = Load { from: 0, mask: [0; LANES], to: 0, stored: 0 };
        let mut group = Self { loads: [blank; MOST_LOADS], len: 0, elements, from_stride, to_stride };
        let mut to = 0;
        while to < to_stride {
            if group.len == MOST_LOADS {
                return None;
            }
            // One load takes all the words of this store that move as far as the first one left does.
            let (load, mut shift, mut is_last, mut lane) = (&mut group.loads[group.len], None, true, 0);
            while lane < LANES {
                match (shifts[to / WORD + lane], shift) {
                    (Some(this), Some(chosen)) if this != chosen => is_last = false,
                    (Some(this), _) => (shift, load.mask[lane], shifts[to / WORD + lane]) = (Some(this), -1, None),
                    (None, _) => {}
                }
                lane += 1;
            }
            load.from = if let Some(shift) = shift { to as isize + shift } else { 0 };
            if is_last {
                (load.to, load.stored) = (to, if to_stride - to < STORE { to_stride - to } else { STORE });
                to += STORE;
            }
            group.len += 1;
        }
        Some(group)
    }
}

/// For each word of a group's output, how far away its source is. `None` if the runs split a word.
const fn shifts(runs: &Runs, elements: usize) -> Option<[Option<isize>; Runs::LARGEST / WORD]> {
    if !runs.to_stride.is_multiple_of(WORD) || elements * runs.to_stride > Runs::LARGEST {
        return None;
    }
    let (mut shifts, mut rest) = ([None; Runs::LARGEST / WORD], runs.as_slice());
    while let [Run { from, to, len }, later @ ..] = rest {
        if !(*to | *len).is_multiple_of(WORD) {
            return None;
        }
        let mut step = 0;
        while step < elements * *len {
            let (element, byte) = (step / *len, step % *len);
            let (from, to) = (element * runs.from_stride + *from + byte, element * runs.to_stride + *to + byte);
            shifts[to / WORD] = Some(from as isize - to as isize);
            step += WORD;
        }
        rest = later;
    }
    Some(shifts)
}

/// # Safety
///
/// As for `Kernel::copy`, and the processor must have AVX2.
#[inline(always)]
pub(super) unsafe fn copy<R: Route>(from: *const u8, to: *mut u8, count: usize) -> usize {
    let Some(group) = (const { &Group::best(R::RUNS) }) else { return 0 };
    let groups = count / group.elements;
    for index in 0..groups {
        let (from, to) = (from.wrapping_add(index * group.from_stride), to.wrapping_add(index * group.to_stride));
        let mut vector: __m256 = cast([0; LANES]);
        // Written out, so that each load is a constant. LLVM does not always unroll a loop.
        macro_rules! steps {
            ($($step:literal)+) => {$(
                if $step < group.len {
                    // SAFETY: the group is among the caller's elements.
                    unsafe { step(&group.loads[$step], from, to, &mut vector) };
                }
            )+};
        }
        steps!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31);
    }
    groups * group.elements
}

/// # Safety
///
/// `from` and `to` must be the starts of a group that `load` belongs to.
#[inline(always)]
unsafe fn step(load: &Load, from: *const u8, to: *mut u8, vector: &mut __m256) {
    // SAFETY: a masked load touches only its lanes, which are in a run. The store is inside the group.
    unsafe {
        *vector = _mm256_or_ps(*vector, _mm256_maskload_ps(from.wrapping_offset(load.from).cast(), cast(load.mask)));
        if load.stored > 0 {
            to.add(load.to).copy_from_nonoverlapping(bytes_of(vector).as_ptr(), load.stored);
            *vector = _mm256_setzero_ps();
        }
    }
}
