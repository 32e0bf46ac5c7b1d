//! Polygons inscribed in the unit circle, where every vertex sees every other.

use std::f64::consts::TAU;

use fewray_map::{Map, Point, Room};
use rand::Rng;

use crate::plane::ratio;

/// Coordinates have 15 decimals.
const SCALE: i64 = 10_i64.pow(15);

/// The regular `n`-gon to 15 decimals, whose diagonals are all nearly or exactly tied.
pub fn regular_polygon(n: usize) -> Map {
    inscribed((0..n).map(|index| index as f64 / n as f64))
}

/// An `n`-gon whose vertices are moved along the circle by up to 0.3 of their spacing.
pub fn jittered_polygon(n: usize) -> Map {
    let mut rng = crate::rng(n as u64);
    inscribed((0..n).map(|index| (index as f64 + rng.random_range(-0.3..0.3)) / n as f64))
}

fn inscribed(turns: impl Iterator<Item = f64>) -> Map {
    let round = |value: f64| ratio((value * SCALE as f64).round() as i64, SCALE);
    let ring = turns.map(|turn| Point::new(round((TAU * turn).cos()), round((TAU * turn).sin())));
    Map::new(vec![Room::new(ring.collect(), Vec::new())]).expect("at least three vertices")
}
