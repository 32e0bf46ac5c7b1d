//! Map generators, brute-force references and the harness for Fewray's tests and benchmarks.
//!
//! Everything here is seeded or fixed, and panics on misuse.

mod bench_maps;
mod building;
mod files;
pub mod floats;
pub mod fuzz;
mod grid_maps;
pub mod harness;
pub mod named;
pub mod plane;
mod polygons;
pub mod property;
pub mod rays;
pub mod recorded;
pub mod reference;
pub mod text;
pub mod transform;
pub mod validity;
pub mod visibility;

pub use bench_maps::bench_maps;
pub use building::{building, colonnade};
pub use files::{fixture_map, fixtures_dir, shared_dir, shared_map};
pub use grid_maps::{grid_map, large_grid_map, sized_grid_map};
pub use plane::point;
pub use polygons::{jittered_polygon, regular_polygon};

/// The number that a text means.
pub fn number(text: &str) -> fewray_map::Rational {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The map that a text means.
pub fn wkt(text: &str) -> fewray_map::Map {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// A random generator that gives the same numbers on every machine.
pub fn rng(seed: u64) -> rand_pcg::Pcg64 {
    rand::SeedableRng::seed_from_u64(seed)
}
