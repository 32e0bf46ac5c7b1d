//! Properties of maps, run by proptest on the same maps every time. A failing map is shrunk.

mod shrink;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::env;
use std::ops::Range;

use fewray_map::Map;
use proptest::test_runner::{Config, TestError, TestRunner};

pub use shrink::Shrinking;

/// `0..count`, or the range in `FEWRAY_SEEDS`, such as `100..5000`, for a longer hunt.
pub fn seeds(count: u64) -> Range<u64> {
    let Ok(text) = env::var("FEWRAY_SEEDS") else { return 0..count };
    let (from, to) = text.split_once("..").expect("FEWRAY_SEEDS is FROM..TO");
    from.parse().expect("a first seed")..to.parse().expect("a last seed")
}

/// A [`grid_map`](crate::grid_map) for each of [`seeds`].
pub fn grid_maps(count: u64) -> impl Iterator<Item = Map> {
    seeds(count).map(crate::grid_map)
}

/// A [`large_grid_map`](crate::large_grid_map) for each of [`seeds`].
pub fn large_grid_maps(count: u64) -> impl Iterator<Item = Map> {
    seeds(count).map(crate::large_grid_map)
}

/// A [`sized_grid_map`](crate::sized_grid_map) for each of [`seeds`].
pub fn sized_grid_maps(count: u64, side: i64, vertices: usize) -> impl Iterator<Item = Map> {
    seeds(count).map(move |seed| crate::sized_grid_map(seed, side, vertices))
}

/// Runs a property, which fails by panicking, on each map. The first map that it fails on is
/// shrunk, and reported as WKT.
#[track_caller]
pub fn for_all(maps: impl IntoIterator<Item = Map>, mut property: impl FnMut(Map)) {
    for_all_seeded(maps, |map, _| property(map));
}

/// Like [`for_all`], with a seed for the property's own random choices. Shrinking keeps the seed.
#[track_caller]
pub fn for_all_seeded(maps: impl IntoIterator<Item = Map>, mut property: impl FnMut(Map, u64)) {
    for (map, seed) in maps.into_iter().zip(0..) {
        if let Some((smallest, reason)) = smallest_failure(&map, |map| property(map, seed)) {
            panic!("{reason}\nsmallest failing map: {smallest}\nshrunk from: {map}\nseed: {seed}");
        }
    }
}

/// What a map shrinks to while the property fails, and why it fails there.
fn smallest_failure(map: &Map, property: impl FnMut(Map)) -> Option<(Map, String)> {
    let config = Config {
        cases: 1,
        max_shrink_iters: 100_000,
        failure_persistence: None,
        ..Config::default()
    };
    let property = RefCell::new(property);
    let outcome = TestRunner::new(config).run(&Shrinking::new(map.clone()), |map| {
        property.borrow_mut()(map);
        Ok(())
    });
    match outcome.err()? {
        TestError::Fail(reason, smallest) => Some((smallest, reason.to_string())),
        TestError::Abort(reason) => panic!("proptest gave up on {map}: {reason}"),
    }
}
