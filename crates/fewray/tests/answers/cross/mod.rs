//! Crossing two answers, against brute force and in symmetric cases with known results.

mod random;
mod symmetric;

use std::f64::consts::PI;

use fewray::{AntipodalAnswer, CrossAnswer, Locator, Map, Rational};
use fewray_testkit::floats::{Walls, Xy, distance, distance_to_segment, tip};

use crate::locators;

/// A map with both structures.
struct Site {
    walls: Walls,
    curves: Locator,
    cells: Locator,
}

impl Site {
    fn new(map: &Map) -> Self {
        let [curves, cells] = locators(map);
        Self { walls: Walls::new(map), curves, cells }
    }

    fn of(wkt: &str) -> Self {
        Self::new(&wkt.parse().unwrap())
    }

    fn answers(&self, readings: [f64; 4]) -> [AntipodalAnswer; 2] {
        pairs(readings).map(|[ahead, behind]| self.curves.antipodal(ahead, behind).unwrap())
    }

    /// The crossing of the maximal curves, each of whose poses is checked against the walls.
    fn cross(&self, readings: [f64; 4]) -> CrossAnswer {
        let [first, second] = pairs(readings);
        let answer = self.curves.cross(first, second).unwrap();
        let check = |side: usize, position, heading| {
            let pair = [readings[2 * side], readings[2 * side + 1]];
            assert!(self.gives(position, heading, pair), "{pair:?} at {position:?}, {heading}");
        };
        for (index, point) in answer.points().iter().enumerate() {
            for (side, headings) in [point.first(), point.second()].into_iter().enumerate() {
                assert!(
                    !headings.is_empty() && headings.is_sorted_by(|a, b| a + 1e-9 < *b),
                    "{point:?}"
                );
                headings.iter().for_each(|&heading| check(side, point.position(), heading));
            }
            let mut earlier = answer.points()[..index].iter().rev().take(20);
            assert!(earlier.all(|other| distance(other.position(), point.position()) > 1e-12));
        }
        for stretch in answer.stretches() {
            let lines =
                [stretch.first(), stretch.second()].map(|passage| passage.polyline(0.01).unwrap());
            assert!(
                lines[0]
                    .iter()
                    .map(|pose| pose.position())
                    .eq(lines[1].iter().map(|pose| pose.position()))
            );
            for (side, line) in lines.iter().enumerate() {
                line.iter().for_each(|pose| check(side, pose.position(), pose.heading()));
            }
        }
        answer
    }

    fn cross_by_cells(&self, readings: [f64; 4]) -> CrossAnswer {
        let [first, second] = pairs(readings);
        self.cells.cross(first, second).unwrap()
    }

    /// Whether both beams end on walls and cross none.
    fn gives(&self, position: Xy, heading: f64, [ahead, behind]: [f64; 2]) -> bool {
        let slack = 1e-11 + 1e-15 * position[0].hypot(position[1]);
        let chord = [tip(position, heading, ahead), tip(position, heading + PI, behind)];
        let is_on_wall = |end| {
            self.walls.edges().iter().any(|&edge| distance_to_segment(edge, end) < 10.0 * slack)
        };
        chord.into_iter().all(is_on_wall) && !self.walls.blocks(chord, 10.0 * slack)
    }
}

fn pairs(readings: [f64; 4]) -> [[Rational; 2]; 2] {
    let [a, b, c, d] = readings.map(|reading| Rational::from_f64_shortest(reading).unwrap());
    [[a, b], [c, d]]
}
