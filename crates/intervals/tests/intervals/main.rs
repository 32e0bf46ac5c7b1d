//! The interval tree, the run sweep and the sort against naive models.

mod changes;
mod sort;
mod sweep;
mod tree;

use fewray_intervals::internal::{Level, Lifetime};
use rand::SeedableRng;
use rand_pcg::Pcg64;

/// One generator for each of `count` seeds, or `FEWRAY_SEEDS` times as many.
fn generators(count: u64) -> impl Iterator<Item = Pcg64> {
    let factor = std::env::var("FEWRAY_SEEDS").map_or(1, |text| text.parse().unwrap());
    (0..count * factor).map(Pcg64::seed_from_u64)
}

fn lifetime(birth: u32, death: u32) -> Lifetime {
    Lifetime { birth: Level(birth), death: Level(death) }
}
