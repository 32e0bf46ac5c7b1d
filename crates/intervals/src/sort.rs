//! Sorting machine words, on all cores.

/// Below this length, another thread costs more than it saves.
const PARALLEL_FROM: usize = 1 << 13;

/// Sorts `words` in increasing order.
pub fn sort_words(words: &mut [u64]) {
    sort_in_parts(words, rayon::current_num_threads());
}

fn sort_in_parts(words: &mut [u64], parts: usize) {
    if parts < 2 || words.len() < PARALLEL_FROM {
        return words.sort_unstable();
    }
    let (lower, _, upper) = words.select_nth_unstable(words.len() / 2);
    let half = parts.div_ceil(2);
    rayon::join(|| sort_in_parts(lower, half), || sort_in_parts(upper, half));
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
    sort_words(&mut words);
    words.into_iter().map(Keyed).collect()
}
