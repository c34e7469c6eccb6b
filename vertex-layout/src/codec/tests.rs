//! Runs every way by name, in every build, and compares it with the simplest: field by field with
//! the fallback kernel.
//!
//! Each input and output is a heap block of its exact size, so a memory checker sees any access
//! past its end.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::any::type_name;
use core::mem::MaybeUninit;

use fastrand::Rng;

use super::copy_table::CopyTable;
use super::numbers::{read_whole, write_whole};
use super::slices::*;
use super::{Out, ReadResult};
use crate::object::StructPlacement;
use crate::{BufferObject, FieldType, Readable, f16};

type NamedWriter<T> = (&'static str, fn(&[T], Out<'_>));
type NamedReader<T> = (&'static str, fn(&[u8], &mut [MaybeUninit<T>]) -> ReadResult);

/// Every way that can serve `T`, whether or not this build would choose it.
fn ways<T: Readable>() -> (Vec<NamedWriter<T>>, Vec<NamedReader<T>>) {
    let mut writers: Vec<NamedWriter<T>> = vec![
        ("chosen", write::<T, StructPlacement<T>>),
        ("convert", write_converted::<T, StructPlacement<T>>),
    ];
    let mut readers: Vec<NamedReader<T>> = vec![
        ("chosen", read::<T, StructPlacement<T>>),
        ("convert", read_converted::<T, StructPlacement<T>>),
    ];
    if choose::<T, StructPlacement<T>>(false) == Way::Whole {
        writers.push(("whole", write_whole));
    }
    if choose::<T, StructPlacement<T>>(true) == Way::Whole {
        readers.push(("whole", read_whole));
    }
    if CopyTable::new::<T, StructPlacement<T>>(false).is_some() {
        writers.push(("table", write_by_table::<T, StructPlacement<T>>));
    }
    if CopyTable::new::<T, StructPlacement<T>>(true).is_some() {
        readers.push(("table", read_by_table::<T, StructPlacement<T>>));
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    {
        writers.push(("avx2", write_by_avx2::<T, StructPlacement<T>, false>));
        writers.push((
            "streamed avx2",
            write_by_avx2::<T, StructPlacement<T>, true>,
        ));
        readers.push(("avx2", read_by_avx2::<T, StructPlacement<T>>));
    }
    (writers, readers)
}

/// The values, in a block of their exact size. Their padding is uninitialised, unless `read` wrote
/// to it.
fn read_with<T: Readable>((name, read): NamedReader<T>, bytes: &[u8]) -> Box<[T]> {
    let mut room = Box::new_uninit_slice(bytes.len() / T::SIZE);
    assert!(
        read(bytes, &mut room).is_ok(),
        "{name} rejects a {}",
        type_name::<T>()
    );
    // SAFETY: a read that succeeds initialises every value.
    unsafe { room.assume_init() }
}

/// The bytes, written over old data, `shift` bytes into a block.
fn write_with<T: Readable>((_, write): NamedWriter<T>, values: &[T], shift: usize) -> Vec<u8> {
    let mut block = vec![0xee; shift + values.len() * T::SIZE];
    write(values, Out::new(&mut block[shift..]));
    assert!(block.drain(..shift).all(|byte| byte == 0xee));
    block
}

fn assert_all_ways_agree<T: Readable>() {
    let simplest_writer: NamedWriter<T> = ("fields", write_by_fields::<T, StructPlacement<T>>);
    let simplest_reader: NamedReader<T> = ("fields", read_by_fields::<T, StructPlacement<T>>);
    let (writers, readers) = ways::<T>();
    let mut rng = Rng::with_seed(T::SIZE as u64);
    // Every count that makes up to eight vectors or two groups, and one that makes several batches
    // of any way.
    let small_counts = 0..=(256 / T::SIZE).max(17);
    let large_count = if T::SIZE < 100 { 131 } else { 19 };
    for count in small_counts.chain([large_count]) {
        let shift = [0, 1, 16, 4, 7][count % 5];
        let mut input = vec![0; shift + count * T::SIZE];
        rng.fill(&mut input);
        let values = read_with(simplest_reader, &input[shift..]);
        let expected = write_with(simplest_writer, &values, 0);
        for (writer, shift) in writers
            .iter()
            .flat_map(|&writer| [(writer, shift), (writer, 16 - shift)])
        {
            assert!(
                write_with(writer, &values, shift) == expected,
                "{}: {count} of {}",
                writer.0,
                type_name::<T>()
            );
        }
        for &reader in &readers {
            let again = write_with(simplest_writer, &read_with(reader, &input[shift..]), 0);
            assert!(
                again == expected,
                "{} reading {count} of {}",
                reader.0,
                type_name::<T>()
            );
        }
    }
}

/// Another seed gives other structs.
const SEED: u64 = 19;

/// SplitMix64's mixing, as an index into the types below.
const fn draw(shape: u64, field: u64) -> u64 {
    let mut x = (SEED << 16 | shape << 8 | field).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    x = (x ^ x >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    (x ^ x >> 31) % 16
}

struct Drawn<const INDEX: u64>;

trait Is {
    type Type;
}

macro_rules! types {
    ($($index:literal $ty:ty,)+) => { $(impl Is for Drawn<$index> { type Type = $ty; })+ };
}

#[derive(FieldType, Clone)]
#[layout(crate = crate)]
struct Newtype([u32; 3]);

types! {
    0 f32, 1 u32, 2 [f32; 2], 3 [i32; 3], 4 [f32; 3], 5 [f32; 4], 6 [[f32; 2]; 2], 7 [[f32; 3]; 3], 8 [[f32; 4]; 4],
    9 [Newtype; 3], 10 [f32; 5], 11 f64, 12 [f64; 3], 13 [f16; 2], 14 [[u32; 3]; 11], 15 [u16; 3],
}

macro_rules! seeded {
    ($($test:ident $rule:ident $shape:literal: $($field:literal)+;)+) => {$(
        #[test]
        fn $test() {
            #[derive(BufferObject)]
            #[layout($rule, crate = crate)]
            struct Seeded($(<Drawn<{ draw($shape, $field) }> as Is>::Type),+);

            assert_all_ways_agree::<Seeded>();
        }
    )+};
}

seeded! {
    std140_1 std140 0: 0;
    std140_3 std140 1: 0 1 2;
    std140_7 std140 2: 0 1 2 3 4 5 6;
    std430_2 std430 3: 0 1;
    std430_3 std430 4: 0 1 2;
    std430_5 std430 5: 0 1 2 3 4;
    std430_12 std430 6: 0 1 2 3 4 5 6 7 8 9 10 11;
    metal_2 metal 7: 0 1;
    metal_6 metal 8: 0 1 2 3 4 5;
    packed_4 packed 9: 0 1 2 3;
    packed_9 packed 10: 0 1 2 3 4 5 6 7 8;
    scalar_3 scalar 11: 0 1 2;
    scalar_8 scalar 12: 0 1 2 3 4 5 6 7;
}

macro_rules! chosen {
    ($($test:ident $writes:ident $reads:ident $(#[$attribute:meta])* ($($fields:tt)+);)+) => {$(
        #[test]
        fn $test() {
            #[derive(BufferObject)]
            #[layout(crate = crate)]
            $(#[$attribute])*
            struct Chosen($($fields)+);

            assert_all_ways_agree::<Chosen>();
            assert_eq!([false, true].map(choose::<Chosen, StructPlacement<Chosen>>), [$writes, $reads]);
        }
    )+};
}

const WHOLE: Way = Way::Whole;
const CONVERT: Way = Way::Convert;
const FIELDS: Way = Way::Fields;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
const COPY: Way = if cfg!(debug_assertions) {
    Way::Table
} else {
    Way::Avx2
};
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
const COPY: Way = if cfg!(debug_assertions) {
    Way::Table
} else {
    Way::Fields
};

#[derive(BufferObject)]
#[layout(scalar, crate = crate)]
struct Uneven(u64, u32);

chosen! {
    dense WHOLE WHOLE #[repr(C)] ([f32; 3], u32);
    one_vector COPY COPY ([f32; 3]);
    vertex COPY COPY ([f32; 3], [f32; 4], [f32; 2]);
    single_bytes COPY COPY #[layout(std430)] (u8, [u16; 3], u8, u32);
    many_columns COPY COPY ([[[f32; 3]; 3]; 10], u32);
    hand_written_padding COPY COPY (u32, #[layout(padding)] [u8; 6], [f32; 3]);
    unaligned COPY COPY #[repr(C, packed)] #[layout(std430, copied)] (u8, [f32; 3], f64);
    skipped COPY FIELDS (f32, #[layout(skip)] core::cell::Cell<u32>, [f32; 3], #[layout(skip)] Box<u8>);
    booleans COPY FIELDS (bool, [bool; 3], f32);
    only_booleans COPY FIELDS (bool);
    booleans_after_words COPY FIELDS #[repr(C)] ([f32; 3], bool, [f32; 4], [bool; 4], [[bool; 2]; 5], [u32; 9]);
    booleans_among_bytes COPY FIELDS #[repr(C)] #[layout(std430)] (u8, bool, u32, u8, [u32; 8], u8);
    lone_bytes COPY COPY #[repr(C)] #[layout(std430)] (u32, u8, [f32; 4], u8);
    too_many_booleans FIELDS FIELDS ([bool; 70], f32);
    nearly_no_padding COPY COPY (u32, [f32; 62], [[f32; 2]; 47], u32);
    many_runs COPY COPY ([[f32; 4]; 4], [[[f32; 3]; 3]; 18], [[f32; 3]; 5], u32);
    as_large_as_a_table COPY COPY ([[f32; 4]; 4], [[[f32; 3]; 3]; 14], [f32; 65]);
    large FIELDS FIELDS (u32, [[f32; 3]; 70], [[[f32; 3]; 3]; 3]);
    short_last_element FIELDS FIELDS #[layout(scalar)] ([Uneven; 70], u32);
    converted CONVERT CONVERT #[layout(packed)] (
        #[layout(format = Float16x4)] [f32; 3],
        #[layout(format = Snorm8x4)] [f32; 3],
        #[layout(format = Unorm10_10_10_2)] [f32; 4],
        #[layout(format = Unorm16x2)] [[f64; 2]; 40],
    );
}

#[cfg(feature = "glam-034")]
chosen! {
    simd_types_with_gaps COPY COPY (glam_034::Vec3A, f32, glam_034::Mat3A, glam_034::Affine2, glam_034::Affine3A);
    many_gaps COPY COPY ([glam_034::Vec3A; 40]);
}

/// Without this, the comparisons above could pass with `avx2_copy` leaving all the work to
/// `fields`.
#[test]
#[cfg(all(target_arch = "x86_64", feature = "std"))]
fn the_avx2_copy_takes_all_whole_groups() {
    use super::avx2_copy;
    use super::copy_table::CopySource;

    #[derive(BufferObject, Clone)]
    #[layout(crate = crate)]
    struct Point([f32; 3]);

    let mut values = vec![Point([1.0; 3]); 19];
    let mut bytes = [0; 19 * 16];
    assert_eq!(
        avx2_copy::copy::<_, StructPlacement<Point>, false, false>(
            CopySource::of_values(&values),
            Out::new(&mut bytes)
        ),
        16
    );
    values.clear();
    let out = Out::of_uninit(&mut values.spare_capacity_mut()[..19]);
    assert_eq!(
        avx2_copy::copy::<Point, StructPlacement<Point>, true, false>(
            CopySource::of_bytes(&bytes, 19),
            out
        ),
        16
    );
}

/// The comparisons above would also pass if these types had a table but no group.
#[test]
#[cfg(all(target_arch = "x86_64", feature = "std"))]
fn the_avx2_copy_takes_a_few_bools_and_a_large_element() {
    fn copied<T: Readable>() -> usize {
        let mut bytes = vec![0; 4 * T::SIZE];
        let values = crate::from_bytes::<T>(&bytes).unwrap();
        let source = super::copy_table::CopySource::of_values(&values);
        super::avx2_copy::copy::<T, StructPlacement<T>, false, false>(source, Out::new(&mut bytes))
    }

    #[derive(BufferObject)]
    #[layout(crate = crate)]
    struct Particle([f32; 3], bool, [f32; 3], u32);
    #[derive(BufferObject)]
    #[layout(crate = crate)]
    struct Skeleton([[[f32; 3]; 3]; 20], [[f32; 3]; 3]);
    #[derive(BufferObject)]
    #[layout(crate = crate)]
    struct Switches([bool; 8]);

    assert_eq!(copied::<Particle>(), 4);
    assert_eq!(copied::<Skeleton>(), 4);
    assert_eq!(copied::<Switches>(), 0);
}
