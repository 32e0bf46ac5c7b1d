//! The stages of preparing a map, timed one by one.

use std::hint::black_box;
use std::time::Instant;

use fewray::{Decomposition, Map};
use fewray_antipodal::internal::{CellTree, MergedCurves};
use fewray_contacts::internal::Contacts;
use fewray_exact::internal::fallback_count;
use fewray_intervals::internal::sort_words;
use fewray_single::internal::{ArcTrees, SortedCells};
use rand::Rng;

/// Repeats go on for this many seconds, and at least `LEAST_RUNS` times.
const PATIENCE: f64 = 1.0;
const LEAST_RUNS: usize = 3;

pub(crate) fn least_time<T>(work: impl Fn() -> T) -> f64 {
    least_time_on(|| (), |()| work())
}

/// Leaves out making the input and freeing the result.
fn least_time_on<I, T>(input: impl Fn() -> I, work: impl Fn(I) -> T) -> f64 {
    let (started, mut least, mut runs) = (Instant::now(), f64::INFINITY, 0);
    while runs < LEAST_RUNS || started.elapsed().as_secs_f64() < PATIENCE {
        let input = input();
        let start = Instant::now();
        let result = black_box(work(input));
        (least, runs) = (least.min(start.elapsed().as_secs_f64()), runs + 1);
        drop(result);
    }
    least
}

pub(crate) fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    pool.expect("a thread pool").install(work)
}

pub(crate) fn decompose(map: &Map) -> Decomposition {
    Decomposition::new(map).expect("a map within the limit")
}

pub(crate) fn cell_methods(map: &Map) -> (CellTree, SortedCells) {
    let decomposition = decompose(map);
    (CellTree::new(&decomposition), SortedCells::new(&decomposition))
}

pub(crate) fn output_sensitive(map: &Map) -> (ArcTrees, MergedCurves) {
    let contacts = Contacts::new(&decompose(map));
    (ArcTrees::new(&contacts), MergedCurves::new(&contacts))
}

/// Seconds on one thread, from the validated map to both structures of a method.
pub(crate) struct Stages {
    pub(crate) edges: usize,
    pub(crate) fallbacks: u64,
    pub(crate) cell_methods: f64,
    pub(crate) output_sensitive: f64,
}

impl Stages {
    pub(crate) fn of(map: &Map) -> Self {
        on_threads(1, || {
            let before = fallback_count();
            output_sensitive(map);
            Self {
                fallbacks: fallback_count() - before,
                edges: decompose(map).visibility_edge_count(),
                cell_methods: least_time(|| cell_methods(map)),
                output_sensitive: least_time(|| output_sensitive(map)),
            }
        })
    }
}

/// Hands `row` the timing of each piece of work that runs on all cores.
pub(crate) fn parallel_parts(map: &Map, row: impl Fn(&str, &(dyn Fn() -> f64 + Sync))) {
    let decomposition = decompose(map);
    let contacts = Contacts::new(&decomposition);
    let answer = ArcTrees::new(&contacts).query(fewray::Rational::from(2)).0;
    let mut random = fewray_testkit::rng(1);
    let words: Vec<u64> = (0..2_000_000).map(|_| random.random()).collect();
    row("the per-edge sweeps", &|| least_time(|| ArcTrees::new(&contacts)));
    row("finding and ranking the critical lengths", &|| {
        least_time(|| Contacts::new(&decomposition))
    });
    let sorted = |mut words: Vec<u64>| {
        sort_words(&mut words);
        words
    };
    row("sorting 2 million words", &|| least_time_on(|| words.clone(), sorted));
    row("evaluating curves", &|| least_time(|| answer.polylines(2e-3)));
    row("all preparation", &|| least_time(|| output_sensitive(map)));
}
