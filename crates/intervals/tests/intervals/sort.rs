//! The parallel sort is the stable sort, with any number of threads.

use fewray_intervals::internal::{sort_keyed, sort_words};
use rand::Rng;

use crate::generators;

#[test]
fn equal_keys_keep_their_order() {
    for (mut rng, threads) in generators(4).zip([1, 2, 3, 8]) {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        for count in [0, 1, 255, 256, 1000, 140_001] {
            for [least, most] in [[7, 7], [0, 3], [1 << 20, 1 << 21], [0, u32::MAX]] {
                let keys: Vec<u32> = (0..count).map(|_| rng.random_range(least..=most)).collect();
                let sorted = pool.install(|| sort_keyed(keys.iter().copied()));
                let mut expected: Vec<_> = keys.into_iter().zip(0..).collect();
                expected.sort();
                assert!(sorted.iter().map(|keyed| (keyed.key(), keyed.position())).eq(expected));
            }
        }
    }
}

#[test]
fn words_of_any_spread_are_sorted() {
    let spreads: [fn(u64) -> u64; 4] = [
        |word| word,
        |word| word >> (word % 64),
        |word| u64::MAX - word % 3,
        |word| if word % 100 == 0 { word } else { (1 << 40) + word % 5000 },
    ];
    for mut rng in generators(2) {
        for spread in spreads {
            let count = rng.random_range(0..600_000);
            let mut words: Vec<u64> = (0..count).map(|_| spread(rng.random())).collect();
            let mut expected = words.clone();
            expected.sort();
            sort_words(&mut words);
            assert!(words == expected);
        }
    }
}
