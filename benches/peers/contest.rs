//! Checks that contenders agree, and times them on slices.

use std::hint::black_box;

use bytemuck::{Pod, Zeroable, cast_slice, cast_slice_mut};
use fastrand::Rng;
use vertex_layout::{Readable, extend_from_bytes, from_bytes, to_bytes, write_bytes};

use crate::report::{Report, against_first};
use crate::timing::{OURS, Row, least_times};

pub(crate) trait Workload: Readable + PartialEq {
    fn random(rng: &mut Rng) -> Self;
}

/// Fills the output, which is exactly as long as the values need.
pub(crate) type Writer<T> = (&'static str, fn(&[T], &mut [u8]));
/// Makes the vector hold the values. It holds those of the last call.
pub(crate) type Reader<T> = (&'static str, fn(&[u8], &mut Vec<T>));

/// Bytes that start on a cache line, as mapped GPU memory does.
struct Buffer(Vec<Line>, usize);

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(64))]
struct Line([u8; 64]);

impl Buffer {
    fn new(len: usize) -> Self {
        Self(vec![Line([0; 64]); len.div_ceil(64)], len)
    }

    fn bytes(&self) -> &[u8] {
        &cast_slice(&self.0)[..self.1]
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        &mut cast_slice_mut(&mut self.0)[..self.1]
    }
}

pub(crate) fn values<T: Workload>(count: usize) -> Vec<T> {
    let rng = &mut Rng::with_seed(6);
    (0..count).map(|_| T::random(rng)).collect()
}

/// The time of each contender, in nanoseconds an element.
pub(crate) fn race(
    contenders: usize,
    count: usize,
    bytes: usize,
    run: impl FnMut(usize),
) -> Vec<f64> {
    let (rounds, repeats) = if bytes < 4 << 20 { (301, 10) } else { (11, 1) };
    let times = least_times(contenders, rounds, repeats, run);
    times.into_iter().map(|time| time / count as f64).collect()
}

pub(crate) fn run<T: Workload>(
    (table, name): (&'static str, &str),
    count: usize,
    writers: &[Writer<T>],
    readers: &[Reader<T>],
    report: &mut Report,
) {
    let values = values::<T>(count);
    let mut source = Buffer::new(count * T::SIZE);
    source.bytes_mut().copy_from_slice(&to_bytes(&values));
    report.add_times(table, time_writers(name, &values, source.bytes(), writers));
    report.add_times(table, time_readers(name, values, source.bytes(), readers));
}

fn time_writers<T: Workload>(
    name: &str,
    values: &[T],
    expected: &[u8],
    peers: &[Writer<T>],
) -> Row {
    let ours: Writer<T> = (OURS, |values, out| _ = write_bytes(values, out).unwrap());
    let writers = [&[ours], peers].concat();
    let mut out = Buffer::new(expected.len());
    for (contender, write) in &writers {
        out.bytes_mut().fill(0);
        write(values, out.bytes_mut());
        assert!(
            out.bytes() == expected,
            "{contender} writes other bytes for {name}"
        );
    }
    let times = race(writers.len() + 1, values.len(), expected.len(), |index| {
        let out = black_box(out.bytes_mut());
        match writers.get(index) {
            Some((_, write)) => write(black_box(values), out),
            None => out.copy_from_slice(black_box(expected)),
        }
    });
    let names = writers.iter().map(|(name, _)| *name).chain(["memcpy"]);
    (
        format!("write {name}, {} bytes", T::SIZE),
        names.zip(times).collect(),
    )
}

/// The readers refill `values`.
fn time_readers<T: Workload>(
    name: &str,
    mut values: Vec<T>,
    bytes: &[u8],
    peers: &[Reader<T>],
) -> Row {
    let ours: Reader<T> = (OURS, |bytes, values| {
        values.clear();
        extend_from_bytes(values, bytes).unwrap();
    });
    let readers = [&[ours], peers].concat();
    let expected = from_bytes::<T>(bytes).unwrap();
    for (contender, read) in &readers {
        values.clear();
        read(bytes, &mut values);
        assert!(
            values == expected,
            "{contender} reads other values for {name}"
        );
    }
    let times = race(readers.len(), expected.len(), bytes.len(), |index| {
        let (_, read) = readers[index];
        read(black_box(bytes), black_box(&mut values));
    });
    let names = readers.iter().map(|(name, _)| *name);
    (format!("read {name}"), names.zip(times).collect())
}

pub(crate) fn flatness<T: Workload>(name: &str, report: &mut Report) {
    let times = [("1000000", 1_000_000), ("10000000", 10_000_000)].map(|(heading, count)| {
        let values = values::<T>(count);
        let mut out = Buffer::new(count * T::SIZE);
        (
            heading,
            race(1, count, count * T::SIZE, |_| {
                _ = write_bytes(black_box(&values), black_box(out.bytes_mut())).unwrap()
            })[0],
        )
    });
    report.add(
        "Growth with the number of elements, in ns an element",
        format!("write {name}"),
        against_first(&times),
    );
}

/// `to_bytes` does not clear its new vector first. This shows what that gains.
pub(crate) fn allocation<T: Workload>(name: &str, report: &mut Report) {
    let values = values::<T>((48 << 10) / T::SIZE);
    let times = race(2, values.len(), 0, |contender| {
        if contender == 0 {
            black_box(to_bytes(black_box(&values)));
        } else {
            let mut out = vec![0; values.len() * T::SIZE];
            write_bytes(black_box(&values), black_box(&mut out)).unwrap();
        }
    });
    let times = [
        ("`to_bytes`", times[0]),
        ("zeros, then `write_bytes`", times[1]),
    ];
    report.add(
        "Into a new vector",
        format!("write {name}"),
        against_first(&times),
    );
}
