//! The parallel sort is the stable sort, with any number of threads.

use fewray_intervals::internal::sort_keyed;
use rand::Rng;

use crate::generators;

#[test]
fn equal_keys_keep_their_order() {
    for (mut rng, threads) in generators(4).zip([1, 2, 3, 8]) {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        for count in [0, 1, 100, 8191, 8192, 70_001] {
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
