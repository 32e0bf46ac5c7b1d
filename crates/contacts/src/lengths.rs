//! The distinct critical lengths, in exact order.

use fewray_cancel::internal::checkpoint;
use fewray_intervals::internal::{Level, Rank, joined, paced, sort_words};
use fewray_map::Length;
use fewray_map::internal::Boundary;
use fewray_rtd::internal::{Chord, QueryLength};
use rayon::prelude::*;

/// One name for each distinct critical length, shortest first: the paper's 𝒟, completed.
#[derive(Debug)]
pub struct CriticalLengths {
    sorted: Vec<Chord>,
}

/// Squares up to this share one key, since an estimate has no relative accuracy near underflow.
const NEGLIGIBLE: f64 = 1e-280;

/// With this many low bits of an `f64` dropped, a step of the key is at least 2⁻³³ of the square.
/// That is far more than [`Chord::SHARPNESS`], so keys more than one step apart are in true order.
const LEAST_INDEX_BITS: u32 = 20;

/// About how many lengths one thread ranks at a time.
const BATCH: usize = 1 << 14;

impl CriticalLengths {
    /// The distinct lengths of `chords` and the rank of each, in O(m log m).
    ///
    /// A word holds the leading bits of a chord's squared length above its position. Sorting the
    /// words orders all but the close calls, which are then neighbours and get compared exactly.
    pub(crate) fn new(boundary: &Boundary, chords: &[Chord]) -> (Self, Vec<Rank>) {
        let index_bits = (chords.len().ilog2() + 1).max(LEAST_INDEX_BITS);
        let words = Words { index_bits };
        let key = |chord: &Chord| {
            chord.estimate(boundary).value().max(NEGLIGIBLE).to_bits() >> index_bits
        };
        let mut sorted: Vec<u64> = chords
            .par_iter()
            .enumerate()
            .with_min_len(BATCH)
            .inspect(|(at, _)| {
                if at.is_multiple_of(BATCH) {
                    checkpoint()
                }
            })
            .map(|(at, chord)| words.pack(key(chord), at))
            .collect();
        sort_words(&mut sorted);

        let mut batches = words.split_between_clusters(&mut sorted);
        let distinct: Vec<Vec<Chord>> =
            batches.par_iter_mut().map(|batch| words.rank_batch(boundary, chords, batch)).collect();
        let (mut ranks, mut below) = (vec![Rank(0); chords.len()], 0);
        for (batch, distinct) in batches.iter().zip(&distinct) {
            checkpoint();
            for &word in batch.iter() {
                ranks[words.position(word)] = Rank((below + words.key(word)) as u32);
            }
            below += distinct.len() as u64;
        }
        (Self { sorted: joined(distinct) }, ranks)
    }

    /// Where a reading lies among the critical lengths, in O(log m) exact comparisons.
    pub fn level(&self, boundary: &Boundary, reading: &QueryLength) -> Level {
        match self.sorted.binary_search_by(|chord| chord.cmp_reading(boundary, reading)) {
            Ok(rank) => Level::at(Rank(rank as u32)),
            Err(0) => Level::BOTTOM,
            Err(next) => Level::above(Rank(next as u32 - 1)),
        }
    }

    /// Those from one level to another, both included, in map units and rounded.
    pub fn rounded_within(&self, boundary: &Boundary, [first, last]: [Level; 2]) -> Vec<f64> {
        let unit = boundary.grid().frame().unit_f64();
        let chords = &self.sorted[first.0 as usize / 2..(last.0 as usize).div_ceil(2)];
        paced(chords.iter()).map(|chord| chord.estimate(boundary).value().sqrt() * unit).collect()
    }

    /// How many there are. The first is 0.
    pub fn count(&self) -> usize {
        self.sorted.len()
    }

    /// The length of a rank, in map units.
    pub fn at(&self, boundary: &Boundary, rank: Rank) -> Length {
        self.sorted[rank.0 as usize].length(boundary)
    }

    /// The critical lengths in map units, shortest first.
    pub fn iter(&self, boundary: &Boundary) -> impl ExactSizeIterator<Item = Length> {
        self.sorted.iter().map(|chord| chord.length(boundary))
    }
}

/// How a key and a position share a word.
#[derive(Clone, Copy)]
struct Words {
    index_bits: u32,
}

impl Words {
    fn pack(self, key: u64, position: usize) -> u64 {
        key << self.index_bits | position as u64
    }

    fn key(self, word: u64) -> u64 {
        word >> self.index_bits
    }

    fn position(self, word: u64) -> usize {
        (word & ((1 << self.index_bits) - 1)) as usize
    }

    fn are_close(self, lower: u64, upper: u64) -> bool {
        self.key(upper) - self.key(lower) <= 1
    }

    fn split_between_clusters(self, mut rest: &mut [u64]) -> Vec<&mut [u64]> {
        let mut batches = Vec::new();
        while !rest.is_empty() {
            let cut = (BATCH..rest.len()).find(|&at| !self.are_close(rest[at - 1], rest[at]));
            let (batch, later) = rest.split_at_mut(cut.unwrap_or(rest.len()));
            batches.push(batch);
            rest = later;
        }
        batches
    }

    /// Replaces each key by the rank within the batch, and returns a chord of each rank.
    fn rank_batch(self, boundary: &Boundary, chords: &[Chord], batch: &mut [u64]) -> Vec<Chord> {
        checkpoint();
        let mut distinct = Vec::new();
        let (mut named, mut lengths) = (Vec::new(), Vec::new());
        for cluster in batch.chunk_by_mut(|&lower, &upper| self.are_close(lower, upper)) {
            let first = chords[self.position(cluster[0])];
            if cluster[1..].iter().all(|&word| chords[self.position(word)] == first) {
                cluster.iter_mut().for_each(|word| {
                    *word = self.pack(distinct.len() as u64, self.position(*word))
                });
                distinct.push(first);
                continue;
            }
            checkpoint();
            named.clear();
            named.extend(
                cluster.iter().map(|&word| (chords[self.position(word)], self.position(word))),
            );
            named.sort_unstable_by_key(|&(chord, _)| chord);
            let mut end = 0;
            lengths.clear();
            lengths.extend(named.chunk_by(|a, b| a.0 == b.0).map(|same| {
                end += same.len();
                (same[0].0.on_grid(boundary), end - same.len()..end)
            }));
            lengths.sort_unstable_by(|a, b| a.0.cmp(&b.0));
            let mut words = cluster.iter_mut();
            for equal in lengths.chunk_by(|a, b| a.0 == b.0) {
                let positions = equal.iter().flat_map(|(_, range)| &named[range.clone()]);
                positions
                    .zip(&mut words)
                    .for_each(|(&(_, at), word)| *word = self.pack(distinct.len() as u64, at));
                distinct.push(named[equal[0].1.start].0);
            }
        }
        distinct
    }
}
