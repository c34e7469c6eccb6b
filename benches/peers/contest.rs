//! Checks that contenders agree, and times them in turns so that noise falls on all alike.

use std::hint::black_box;
use std::time::Instant;

use bytemuck::{Pod, Zeroable, cast_slice, cast_slice_mut};
use fastrand::Rng;
use vertex_layout::{Readable, extend_from_bytes, from_bytes, to_bytes, write_bytes};

use crate::report::{Report, against_first, median};

pub(crate) trait Workload: Readable + PartialEq {
    fn random(rng: &mut Rng) -> Self;
}

/// Fills the output, which is exactly as long as the values need.
pub(crate) type Writer<T> = (&'static str, fn(&[T], &mut [u8]));
/// Makes the vector hold the values. It holds those of the last call.
pub(crate) type Reader<T> = (&'static str, fn(&[u8], &mut Vec<T>));

const OURS: &str = "vertex-layout";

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

/// The median time of each contender, in nanoseconds an element.
pub(crate) fn race(
    contenders: usize,
    count: usize,
    bytes: usize,
    mut run: impl FnMut(usize),
) -> Vec<f64> {
    let (rounds, repeats) = if bytes < 4 << 20 { (301, 40) } else { (21, 1) };
    let mut times = vec![Vec::new(); contenders];
    let mut order: Vec<usize> = (0..contenders).collect();
    let mut rng = Rng::with_seed(1);
    for _ in 0..rounds {
        rng.shuffle(&mut order);
        for &contender in &order {
            // The caches then hold what this contender leaves in them, not what the last one did.
            run(contender);
            let start = Instant::now();
            (0..repeats).for_each(|_| run(contender));
            times[contender].push(start.elapsed().as_secs_f64() * 1e9 / (repeats * count) as f64);
        }
    }
    times.into_iter().map(median).collect()
}

pub(crate) fn run<T: Workload>(
    (table, name): (&'static str, &str),
    count: usize,
    writers: &[Writer<T>],
    readers: &[Reader<T>],
    report: &mut Report,
) {
    let values = values::<T>(count);
    let (mut source, mut out) = (Buffer::new(count * T::SIZE), Buffer::new(count * T::SIZE));
    source.bytes_mut().copy_from_slice(&to_bytes(&values));

    let writers = [
        &[(
            OURS,
            (|values, out| _ = write_bytes(values, out).unwrap()) as fn(&[T], &mut [u8]),
        )],
        writers,
    ]
    .concat();
    for (contender, write) in &writers {
        out.bytes_mut().fill(0);
        write(&values, out.bytes_mut());
        assert!(
            out.bytes() == source.bytes(),
            "{contender} writes other bytes for {name}"
        );
    }
    let times = race(
        writers.len() + 1,
        count,
        count * T::SIZE,
        |index| match writers.get(index) {
            Some((_, write)) => write(black_box(&values), black_box(out.bytes_mut())),
            None => black_box(out.bytes_mut()).copy_from_slice(black_box(source.bytes())),
        },
    );
    let names = writers.iter().map(|(name, _)| *name).chain(["memcpy"]);
    report.add(
        table,
        format!("write {name}, {} bytes", T::SIZE),
        against_first(&names.zip(times).collect::<Vec<_>>()),
    );

    let ours: fn(&[u8], &mut Vec<T>) = |bytes, values| {
        values.clear();
        extend_from_bytes(values, bytes).unwrap();
    };
    let (readers, expected, mut read) = (
        [&[(OURS, ours)], readers].concat(),
        from_bytes::<T>(source.bytes()).unwrap(),
        values,
    );
    for (contender, reader) in &readers {
        read.clear();
        reader(source.bytes(), &mut read);
        assert!(
            read == expected,
            "{contender} reads other values for {name}"
        );
    }
    let times = race(readers.len(), count, count * T::SIZE, |index| {
        readers[index].1(black_box(source.bytes()), black_box(&mut read))
    });
    let names = readers.iter().map(|(name, _)| *name);
    report.add(
        table,
        format!("read {name}"),
        against_first(&names.zip(times).collect::<Vec<_>>()),
    );
}

pub(crate) fn flatness<T: Workload>(name: &str, report: &mut Report) {
    let times = [("1000000", 1_000_000), ("10000000", 10_000_000)].map(|(heading, count)| {
        let (values, mut out) = (values::<T>(count), Buffer::new(count * T::SIZE));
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
