//! The curve that the sensor is on, as a polynomial that vanishes there.

use fewray_exact::internal::Symbolic;

use super::equation::Bivariate;
use super::rod::{ExactRod, Sensor};
use super::vector::{Line, Place, Vector, cross, dot, place, position};
use crate::feature::Feature;

impl ExactRod<'_> {
    /// For a rod that keeps to `feature`, and whose sensor passes `through` a point.
    pub(super) fn locus(&self, feature: Feature, through: &Place) -> Bivariate {
        let ceiling = &self.ceiling;
        match feature {
            Feature::Vertex(vertex) => self.about(&position(self.map, vertex)),
            Feature::Edge(floor)
                if let floor = Line::of(self.map, floor)
                    && cross(&ceiling.along, &floor.along).signum().is_ne() =>
            {
                self.leaning_on(&floor)
            }
            _ => height_over(&ceiling.along, through),
        }
    }

    /// A circle, or a conchoid. Along the rod, distances are in proportion to heights.
    fn about(&self, vertex: &Vector) -> Bivariate {
        let offsets = [[1, 0], [0, 1]]
            .map(|axis| Bivariate::linear(axis.map(Symbolic::from), &place(vertex)));
        let distance = offsets[0].squared().plus(&offsets[1].squared());
        let less_square = -&self.square;
        if self.ceiling.height(vertex).signum().is_eq() {
            return distance.plus(&Bivariate::constant(less_square));
        }
        let over_vertex = height_over(&self.ceiling.along, &place(vertex));
        let over_ceiling = height_over(&self.ceiling.along, &place(&self.ceiling.start));
        over_ceiling.squared().times(&distance).plus(&over_vertex.squared().scaled(&less_square))
    }

    /// The floor itself, or an ellipse. The sensor's heights over the two lines give the rod's
    /// direction, and that is a unit vector.
    fn leaning_on(&self, floor: &Line) -> Bivariate {
        let [ahead, behind] =
            [&self.ceiling, floor].map(|line| height_over(&line.along, &place(&line.start)));
        let [to_tip, to_rear] = match &self.sensor {
            Sensor::AtRear => return behind,
            Sensor::FacingTip(reading) => [reading.clone(), &self.length - reading],
            Sensor::FacingRear(reading) => [&self.length - reading, reading.clone()],
        };
        let (a, b) = (&self.ceiling.along, &floor.along);
        let (ahead, behind) = (ahead.scaled(&to_rear), behind.scaled(&to_tip));
        let size = (&(&to_tip * &to_rear) * &(&cross(a, b)).into()).squared();
        let terms = [
            (ahead.squared(), dot(b, b)),
            (ahead.times(&behind), dot(a, b) * 2.into()),
            (behind.squared(), dot(a, a)),
        ];
        terms.iter().fold(Bivariate::constant(-&size), |sum, (term, factor)| {
            sum.plus(&term.scaled(&factor.into()))
        })
    }
}

/// The distance to the left of the line through a point, times the length of `along`.
fn height_over(along: &Vector, through: &Place) -> Bivariate {
    let [x, y] = place(along);
    Bivariate::linear([-&y, x], through)
}
