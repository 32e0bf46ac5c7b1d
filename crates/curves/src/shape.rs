//! The curves that the sensor follows, as seen from above.

use std::f64::consts::FRAC_PI_2;

use fewray_plane::internal::Vec2;

use crate::trace::{Motion, Trace};

/// The plane curve that an arc or a curve of poses lies on, with its parameters rounded to `f64`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum Shape {
    /// The beam ends at a vertex.
    #[non_exhaustive]
    Circle {
        /// That vertex.
        centre: [f64; 2],
        /// The reading.
        radius: f64,
    },
    /// The beam passes through a vertex on its way to an edge: a conchoid of Nicomedes.
    #[non_exhaustive]
    Conchoid {
        /// That vertex.
        pole: [f64; 2],
        /// The ends of that edge.
        directrix: [[f64; 2]; 2],
        /// The reading.
        distance: f64,
    },
    /// The chord slides between two edges that are not parallel.
    #[non_exhaustive]
    Ellipse {
        /// Where the edges' lines meet.
        centre: [f64; 2],
        /// The semi-major and the semi-minor axis.
        semi_axes: [f64; 2],
        /// The angle of the major axis, in radians counter-clockwise from +x, modulo π.
        rotation: f64,
    },
    /// The sensor moves along a line.
    #[non_exhaustive]
    Segment {
        /// The ends of the stretch that it covers. On an edge it may turn back at one of them.
        ends: [[f64; 2]; 2],
    },
    /// The sensor cannot move.
    #[non_exhaustive]
    Point {
        /// Where it is.
        position: [f64; 2],
    },
}

impl Trace<'_> {
    /// The shape for a sensor at the rear end of the rod.
    pub(crate) fn rear_shape(&self) -> Shape {
        let chart = &self.chart;
        let distance = chart.rod.length;
        match self.motion {
            Motion::Rest | Motion::Slide => self.segment(),
            Motion::Pivot => Shape::Circle {
                centre: chart.to_map(Vec2::new(self.ends[0].along, 0.0)),
                radius: distance,
            },
            Motion::Graze { pole } => {
                let directrix =
                    [chart.span.from, chart.span.to].map(|end| chart.boundary.position(end));
                Shape::Conchoid { pole: chart.to_map(pole), directrix, distance }
            }
            Motion::Lean { .. } => {
                // The sensor turns back where the rod is perpendicular to the ceiling.
                let [from, to] = self.ends;
                let share = (FRAC_PI_2 - from.angle) / (to.angle - from.angle);
                if !(share > 0.0 && share < 1.0) {
                    return self.segment();
                }
                let nearest = if from.back.x.abs() > to.back.x.abs() { from } else { to };
                Shape::Segment {
                    ends: [nearest, self.at(share)].map(|end| chart.pose(end).position()),
                }
            }
        }
    }

    pub(crate) fn segment(&self) -> Shape {
        Shape::Segment { ends: self.end_poses().map(|pose| pose.position()) }
    }

    /// The ellipse of a leaning rod, whose ceiling starts at this height over the floor.
    pub(crate) fn ellipse(&self, floor: Vec2, start_height: f64) -> Shape {
        // The sensor is at the centre plus [[a, b], [0, d]]·(cos, sin) of the rod's angle. The
        // axes are that matrix's singular values.
        let (length, reach) = (self.chart.rod.length, self.chart.rod.reach);
        let (a, b, d) = (reach - length, length * floor.x / floor.y, reach);
        let major = ((a + d).hypot(b) + (a - d).hypot(b)) / 2.0;
        let tilt = ((-b).atan2(a + d) + b.atan2(a - d)) / 2.0;
        Shape::Ellipse {
            centre: self.chart.to_map(Vec2::new(start_height / floor.y, 0.0)),
            semi_axes: [major, (a * d).abs() / major],
            rotation: (self.chart.base_heading + tilt).rem_euclid(std::f64::consts::PI),
        }
    }
}
