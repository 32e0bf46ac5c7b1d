//! The maps that the layers' benchmarks share.

use fewray_map::Map;

use crate::{building, jittered_polygon, regular_polygon, shared_map};

/// Polygons, a building, and real maps where the reference data is present.
pub fn bench_maps() -> Vec<(&'static str, Map)> {
    let mut maps = vec![
        ("jittered-256", jittered_polygon(256)),
        ("regular-256", regular_polygon(256)),
        ("building-10000", building(10_000)),
    ];
    maps.extend(
        ["lab", "game-5315"].into_iter().filter_map(|name| Some((name, shared_map(name)?))),
    );
    maps
}
