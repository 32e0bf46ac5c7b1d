//! Sorting machine words, on all cores.
//!
//! Sorting is most of the cost of building the structures. Dealing words into buckets by their
//! value takes about half the time of comparing them, and splits between threads without a merge.

use rayon::prelude::*;

/// Up to this length, comparing is faster than dealing.
const COMPARE_UP_TO: usize = 256;

/// Below this length, another thread costs more than it saves.
const PARALLEL_FROM: usize = 1 << 14;

/// More buckets than this no longer fit the first-level cache.
const MOST_BUCKETS: usize = 1 << 10;

/// Lengths that repay a radix sort's tables, and stay in one core's cache during its passes.
const RADIX_LENGTHS: std::ops::Range<usize> = 256..1 << 17;

/// Sorts `words` in increasing order, in O(m log m).
pub fn sort_words(words: &mut [u64]) {
    if words.len() <= COMPARE_UP_TO {
        return words.sort_unstable();
    }
    let mut dealt = vec![0; words.len()];
    if words.len() < PARALLEL_FROM {
        return sort_with(words, &mut dealt);
    }
    let buckets = Buckets::for_words(words);
    let share = words.len().div_ceil(rayon::current_num_threads());
    let hands: Vec<_> = (words.par_chunks(share).zip(dealt.par_chunks_mut(share)))
        .map(|(words, dealt)| (buckets.deal(words, dealt), &*dealt))
        .collect();
    let parts = |bucket: usize| {
        hands.iter().map(move |(ends, dealt)| &dealt[ends[bucket]..ends[bucket + 1]])
    };
    let mut rest = words;
    let targets: Vec<&mut [u64]> = (0..buckets.count)
        .filter_map(|bucket| rest.split_off_mut(..parts(bucket).map(<[u64]>::len).sum()))
        .collect();
    targets.into_par_iter().enumerate().for_each_init(Vec::new, |spare, (bucket, target)| {
        spare.clear();
        parts(bucket).for_each(|part| spare.extend_from_slice(part));
        target.copy_from_slice(spare);
        sort_with(target, spare);
    });
}

fn sort_with(words: &mut [u64], spare: &mut [u64]) {
    if words.len() <= COMPARE_UP_TO || words.is_sorted() {
        return words.sort_unstable();
    }
    let ends = Buckets::for_words(words).deal(words, spare);
    words.copy_from_slice(spare);
    let half = words.len() / 2;
    for &[begin, end] in ends.array_windows() {
        match end - begin {
            0 | 1 => {}
            // Dealing again only what has at least halved bounds the depth.
            size if size > half => words[begin..end].sort_unstable(),
            _ => sort_with(&mut words[begin..end], &mut spare[begin..end]),
        }
    }
}

/// Equal ranges of values; the outer two also take whatever lies beyond.
#[derive(Clone, Copy)]
struct Buckets {
    least: u64,
    shift: u32,
    count: usize,
}

impl Buckets {
    /// Spans most of a sample, so that a few outliers do not crowd the rest into one bucket.
    fn for_words(words: &[u64]) -> Self {
        let mut sample: [u64; 16] = std::array::from_fn(|index| words[index * words.len() / 16]);
        sample.sort_unstable();
        let count = (words.len() / 32).next_power_of_two().min(MOST_BUCKETS);
        let (least, spread) = (sample[1], sample[15] - sample[1]);
        Self { least, shift: (spread.max(1).ilog2() + 1).saturating_sub(count.ilog2()), count }
    }

    fn of(self, word: u64) -> usize {
        (word.saturating_sub(self.least) >> self.shift).min(self.count as u64 - 1) as usize
    }

    /// Copies `words` to `dealt` bucket by bucket, and returns the buckets' boundaries.
    fn deal(self, words: &[u64], dealt: &mut [u64]) -> Vec<usize> {
        let mut ends = vec![0; self.count + 1];
        words.iter().for_each(|&word| ends[self.of(word) + 1] += 1);
        let mut total = 0;
        for end in &mut ends {
            (*end, total) = (total, total + *end);
        }
        for &word in words {
            let end = &mut ends[self.of(word) + 1];
            dealt[*end] = word;
            *end += 1;
        }
        ends
    }
}

/// A key with the position that it came from.
#[derive(Clone, Copy, Debug)]
pub struct Keyed(u64);

impl Keyed {
    /// The key.
    #[inline]
    pub fn key(self) -> u32 {
        (self.0 >> 32) as u32
    }

    /// Its position before sorting.
    #[inline]
    pub fn position(self) -> usize {
        self.0 as u32 as usize
    }
}

/// The keys in increasing order, equal ones in their given order.
pub fn sort_keyed(keys: impl Iterator<Item = u32>) -> Vec<Keyed> {
    let mut words: Vec<u64> = keys.zip(0..).map(|(key, at)| u64::from(key) << 32 | at).collect();
    if RADIX_LENGTHS.contains(&words.len()) {
        radsort::sort_by_key(&mut words, |&word| Keyed(word).key());
    } else {
        sort_words(&mut words);
    }
    words.into_iter().map(Keyed).collect()
}
