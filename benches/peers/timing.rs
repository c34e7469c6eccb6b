//! Times contenders in turns, so that noise falls on all alike. The debug benchmark compiles this
//! file too.

use std::time::Instant;

use fastrand::Rng;

/// A row's name, and each contender's name and time. The first contender is ours.
pub(crate) type Row = (String, Vec<(&'static str, f64)>);

pub(crate) const OURS: &str = "vertex-layout";

/// The least time of one call of `run` for each contender, in nanoseconds. Other work on the
/// machine can only add to a time, so the least of many short samples moves least between runs.
pub(crate) fn least_times(
    contenders: usize,
    rounds: usize,
    repeats: usize,
    mut run: impl FnMut(usize),
) -> Vec<f64> {
    let mut least = vec![f64::INFINITY; contenders];
    let mut order: Vec<usize> = (0..contenders).collect();
    let mut rng = Rng::with_seed(1);
    for _ in 0..rounds {
        rng.shuffle(&mut order);
        for &contender in &order {
            // The caches then hold what this contender leaves in them, not what the last one did.
            run(contender);
            let start = Instant::now();
            for _ in 0..repeats {
                run(contender);
            }
            let time = start.elapsed().as_secs_f64() * 1e9 / repeats as f64;
            least[contender] = least[contender].min(time);
        }
    }
    least
}

/// A contender's name, and a closure that handles all of a row's elements once.
pub(crate) type Contender<'a> = (&'static str, &'a mut dyn FnMut());

/// The times of contenders that stay in the cache, in nanoseconds an element.
pub(crate) fn row(name: String, elements: usize, contenders: &mut [Contender<'_>]) -> Row {
    let (rounds, repeats) = if cfg!(debug_assertions) {
        (61, 1)
    } else {
        (301, 10)
    };
    let times = least_times(contenders.len(), rounds, repeats, |index| {
        contenders[index].1()
    });
    let names = contenders.iter().map(|(name, _)| *name);
    let times = times.into_iter().map(|time| time / elements as f64);
    (name, names.zip(times).collect())
}
