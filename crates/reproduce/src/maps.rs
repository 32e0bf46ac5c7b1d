//! The maps of the figures.

use std::f64::consts::TAU;

use fewray::{AntipodalAnswer, Error, Locator, Map, Method, Point, Rational, Room};

use crate::geometry::ratio;
use crate::outcome::Outcome;

pub(crate) const UNIT_SQUARE: &str = "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))";

/// No three of its vertices are on a line.
pub(crate) const ROOM_WITH_HOLE: &str =
    "POLYGON ((0 0, 9 0.5, 10 4, 7.5 7.5, 4.5 6, 1 7, 0 0), (3.5 2.5, 5.5 4.2, 6.5 2, 3.5 2.5))";

pub(crate) const SIMPLE_POLYGONS: [&str; 3] = [
    "POLYGON ((0 0, 5 0.4, 5.4 2, 8.6 1.2, 9 5, 6 6.2, 4.2 4.2, 2.6 6, 0.4 5, 1.6 2.6, 0 0))",
    "POLYGON ((0 0, 4.4 0, 2.8 2.9, 0 0))",
    "POLYGON ((0 0, 6 0, 6 1.8, 2.6 1.8, 2.6 4, 0 4, 0 0))",
];

pub(crate) const THREE_ROOMS: &str = "POLYGON ((0 0, 14 0, 14 1.2,
    11.5 1.2, 11.5 1.7, 12.7 1.7, 12.7 5.4, 9.3 5.4, 9.3 1.7, 10.5 1.7, 10.5 1.2,
     7.5 1.2,  7.5 1.7,  8.7 1.7,  8.7 5.4, 5.3 5.4, 5.3 1.7,  6.5 1.7,  6.5 1.2,
     3.5 1.2,  3.5 1.7,  4.7 1.7,  4.7 5.4, 1.3 5.4, 1.3 1.7,  2.5 1.7,  2.5 1.2, 0 1.2, 0 0))";

/// Narrow enough for a short chord to fit where a long one does.
pub(crate) const RING: &str = "POLYGON ((0 0, 5 0.3, 7 1.6, 6.2 4.8, 3.4 4.2, 0.6 5, 0 0),
    (1.2 1.3, 3 3.1, 4.6 1.6, 1.2 1.3))";

/// The corner of [`dented_triangle`] that faces its reflex vertices.
pub(crate) const APEX: [f64; 2] = [10.0, 10.0];

pub(crate) fn locator(wkt: &str) -> Outcome<Locator> {
    papers_locator(wkt.parse().map_err(Error::from)?)
}

/// The answer for a sensor in the middle of a chord.
pub(crate) fn halves(locator: &Locator, chord: &Rational) -> Outcome<AntipodalAnswer> {
    let half = chord * &ratio(1, 2);
    Ok(locator.antipodal(&half, &half)?)
}

/// The regular polygon of radius 1, to 15 decimals, with a level edge on top.
pub(crate) fn regular_polygon(n: usize) -> Outcome<Locator> {
    const SCALE: i64 = 10_i64.pow(15);
    let round = |value: f64| ratio((value * SCALE as f64).round() as i64, SCALE);
    polygon((0..n).map(|index| {
        let (sin, cos) = (TAU * (index as f64 + 0.5) / n as f64).sin_cos();
        Point::new(round(-sin), round(cos))
    }))
}

/// A triangle of `n` vertices: all but three are reflex, on a parabola that bulges at [`APEX`].
pub(crate) fn dented_triangle(n: usize) -> Outcome<Locator> {
    let steps = n as i64 - 2;
    let part = |step: i64| ratio(10 * step * step + 16 * step * (steps - step), steps * steps);
    let dent = (0..=steps).map(|step| Point::new(part(step), part(steps - step)));
    polygon(dent.chain([Point::new(10, 10)]))
}

fn polygon(ring: impl Iterator<Item = Point>) -> Outcome<Locator> {
    let map = Map::new(vec![Room::new(ring.collect(), Vec::new())]).map_err(Error::from)?;
    papers_locator(map)
}

/// The figures are about the paper's structures, whichever method would be quickest.
fn papers_locator(map: Map) -> Outcome<Locator> {
    Ok(Locator::new(map)?.with_method(Method::OutputSensitive))
}
