//! Sorting machine words, in steps between which the work can be cancelled.

use fewray_cancel::internal::checkpoint;

/// Up to this length a sort stays in one core's cache, and takes a few milliseconds.
const SHORT: usize = 1 << 17;

/// From this length on, a radix sort repays its tables.
const RADIX_FROM: usize = 256;

/// Sorts `words` in increasing order, in O(m log m) and on all cores.
pub fn sort_words(words: &mut [u64]) {
    checkpoint();
    if words.len() <= SHORT {
        return words.sort_unstable();
    }
    let (lower, _, upper) = words.select_nth_unstable(words.len() / 2);
    rayon::join(|| sort_words(lower), || sort_words(upper));
}

/// Sorts words of which no two are equal. A few are placed by counting, which has no branch to
/// mispredict.
#[inline]
pub(crate) fn sort_distinct(words: &mut [u64]) {
    let mut sorted = [0; 16];
    let Some(sorted) = sorted.get_mut(..words.len()) else { return words.sort_unstable() };
    for &word in &*words {
        sorted[words.iter().filter(|&&other| other < word).count()] = word;
    }
    words.copy_from_slice(sorted);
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
    if (RADIX_FROM..SHORT).contains(&words.len()) {
        radsort::sort_by_key(&mut words, |&word| Keyed(word).key());
    } else {
        sort_words(&mut words);
    }
    words.into_iter().map(Keyed).collect()
}
