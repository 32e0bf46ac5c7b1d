//! From the name of an end to its exact pose. `solve` does the same in floating point.

use std::cmp::Ordering;

use fewray_exact::internal::{Exact, Symbolic, algebraic_square};
use fewray_map::{EdgeId, Length, Map};
use fewray_rtd::internal::Branch;

use super::vector::{Line, Place, Vector, cross, direction, dot, moved, place, position, scaled};
use crate::end::End;

/// Where the sensor is on the rod. That of a pair is at its first reading from the end that it faces.
pub(super) enum Sensor {
    AtRear,
    FacingTip(Symbolic),
    FacingRear(Symbolic),
}

/// A rod with its tip on a ceiling.
pub(super) struct ExactRod<'a> {
    pub(super) map: &'a Map,
    pub(super) ceiling: Line,
    pub(super) square: Symbolic,
    pub(super) length: Symbolic,
    pub(super) sensor: Sensor,
}

impl<'a> ExactRod<'a> {
    pub(super) fn new(map: &'a Map, ceiling: EdgeId, length: &Length, sensor: Sensor) -> Self {
        let square = Symbolic::from(&algebraic_square(length));
        Self { map, ceiling: Line::of(map, ceiling), length: square.sqrt(), square, sensor }
    }

    /// The sensor's position, and the unit vector of its heading.
    pub(super) fn pose(&self, end: End) -> [Place; 2] {
        let (tip, back) = self.lay(end);
        let rear = moved(&tip, &1.into(), &back);
        let unit = scaled(&back, &(&self.length * &self.square.reciprocal()));
        let forwards = unit.each_ref().map(|part| -part);
        match &self.sensor {
            Sensor::AtRear => [rear, forwards],
            Sensor::FacingTip(reading) => [moved(&tip, reading, &unit), forwards],
            Sensor::FacingRear(reading) => [moved(&rear, reading, &forwards), unit],
        }
    }

    /// The tip, and the vector from there to the rear.
    fn lay(&self, end: End) -> (Place, Place) {
        let (map, ceiling) = (self.map, &self.ceiling);
        match end {
            End::Root { vertex, floor, branch } => {
                self.on_spoke(&position(map, vertex), &Line::of(map, floor), branch)
            }
            End::Through { vertex, heading } => {
                let (vertex, heading) = (position(map, vertex), direction(map, heading));
                let steps = ratio(ceiling.height(&vertex), cross(&heading, &ceiling.along));
                let back = scaled(&place(&heading), &-&self.steps(&heading));
                (moved(&place(&vertex), &steps, &place(&heading)), back)
            }
            End::From { floor, heading } => {
                let (floor, heading) = (Line::of(map, floor), direction(map, heading));
                let (steps, slant) = (self.steps(&heading), cross(&floor.along, &ceiling.along));
                // The tip is as high over the floor as the rod rises.
                let rise = &steps * &ratio(cross(&floor.along, &heading), slant.clone());
                let along = &rise - &ratio(floor.height(&ceiling.start), slant);
                let tip = moved(&place(&ceiling.start), &along, &place(&ceiling.along));
                (tip, scaled(&place(&heading), &-&steps))
            }
        }
    }

    /// The multiple of `heading` that is as long as the rod.
    fn steps(&self, heading: &Vector) -> Symbolic {
        &self.length * &ratio(1.into(), dot(heading, heading)).sqrt()
    }

    fn on_spoke(&self, vertex: &Vector, floor: &Line, branch: Branch) -> (Place, Place) {
        let ceiling = &self.ceiling;
        let (ahead, behind) = (ceiling.height(vertex), floor.height(vertex));
        let slant = cross(&ceiling.along, &floor.along);
        if behind.signum().is_eq() || slant.signum().is_eq() {
            let rise = ceiling.height(if behind.signum().is_eq() { vertex } else { &floor.start });
            let back = self.leaning(ceiling, &rise, branch);
            return (moved(&place(vertex), &ratio(-ahead, rise), &back), back);
        }
        if ahead.signum().is_eq() {
            return (place(vertex), scaled(&self.leaning(floor, &behind, branch), &(-1).into()));
        }
        // From where the lines meet, the vertex is at a + b, the tip at (1 + 1/k)·a and the rear
        // at (1 + k)·b. So the rod's square, times k², is (1 + k)²·|a − k·b|².
        let part = |line: &Line, share: Exact| line.along.each_ref().map(|part| part * &share);
        let (a, b) = (part(ceiling, -(&behind / &slant)), part(floor, &ahead / &slant));
        let (p, q, r) = (dot(&a, &a), dot(&b, &b), dot(&a, &b) * 2.into());
        let quartic = [p.clone(), &p + &p - r.clone(), &p + &q - (&r + &r), &q + &q - r, q];
        let turns_with_k = cross(&a, &b).signum().is_lt();
        let is_greatest = turns_with_k == (branch == Branch::Rising);
        let extreme = if is_greatest { Ordering::Greater } else { Ordering::Less };
        let [k, reciprocal] = self.square.solve_quartic(&quartic, extreme);
        let (a, b, one) = (place(&a), place(&b), Symbolic::from(1));
        let tip = moved(&moved(&place(vertex), &reciprocal, &a), &-&one, &b);
        (tip, moved(&scaled(&b, &(&one + &k)), &-&(&one + &reciprocal), &a))
    }

    /// The rod as a vector that leaves `line` and reaches this height over it.
    fn leaning(&self, line: &Line, height: &Exact, branch: Branch) -> Place {
        let ([x, y], size) = (&line.along, dot(&line.along, &line.along));
        let across = ratio(height.clone(), size.clone());
        let along = (&(&self.square * &ratio(1.into(), size)) - &across.squared()).sqrt();
        let along = if branch == Branch::Rising { -&along } else { along };
        moved(&scaled(&place(&[-y.clone(), x.clone()]), &across), &along, &place(&line.along))
    }
}

/// 0/0 is 0: a rod that lies along its ceiling has its tip at the vertex that names it.
fn ratio(numerator: Exact, denominator: Exact) -> Symbolic {
    if numerator.signum().is_eq() { 0.into() } else { (&(numerator / denominator)).into() }
}
