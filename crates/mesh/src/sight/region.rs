//! The seen region as users get it.

use std::f64::consts::TAU;
use std::fmt;
use std::sync::Arc;

use fewray_exact::{Algebraic, Point, Rational};
use fewray_map::{EdgeId, Map};

use super::algebraic;
use super::mark::{Mark, Viewpoint};
use super::trace::{Along, trace};
use crate::mesh::{Mesh, cross};
use crate::reach::Reach;
use crate::spot::Spot;

/// The visibility polygon of a point, or its part within a range.
///
/// It is the closure of what the point sees through open space, so a gap of no width adds nothing.
/// Its sides run counter-clockwise, and none has length 0. A point on the boundary is a corner of
/// its own region, once for each wedge of free space that meets there.
///
/// Which sides there are is decided exactly. Coordinates are worked out when they are asked for.
#[derive(Clone)]
pub struct Sight {
    mesh: Arc<Mesh>,
    viewpoint: Viewpoint,
    /// The eye, rounded.
    centre: [f64; 2],
    sides: Vec<(Mark, Along)>,
}

/// A side of a [`Sight`]: part of a wall, the edge of a shadow, or an arc at the range. It ends
/// where the next one starts.
#[derive(Clone, Copy)]
pub struct SightSide<'a> {
    sight: &'a Sight,
    start: Mark,
    along: Along,
}

impl Sight {
    pub(crate) fn new(mesh: &Arc<Mesh>, eye: Spot, range: Option<&Rational>) -> Self {
        let (centre, radius) = (eye.point.to_f64(), range.map_or(f64::INFINITY, Rational::to_f64));
        let range = range.map(|range| (range.clone(), Reach::new(mesh, range)));
        let viewpoint = Viewpoint { eye, range, radius };
        Self { mesh: mesh.clone(), sides: trace(mesh, &viewpoint), viewpoint, centre }
    }

    /// The map that is seen.
    pub fn map(&self) -> &Map {
        &self.mesh.map
    }

    /// The point that sees.
    pub fn eye(&self) -> &Point {
        &self.viewpoint.eye.point
    }

    /// How far it sees, if that is limited.
    pub fn range(&self) -> Option<&Rational> {
        self.viewpoint.range.as_ref().map(|(range, _)| range)
    }

    /// The sides, counter-clockwise.
    pub fn sides(&self) -> impl ExactSizeIterator<Item = SightSide<'_>> + Clone {
        self.sides.iter().map(|&(start, along)| SightSide { sight: self, start, along })
    }

    /// The exact start of each side, or `None` if the range cuts the region.
    pub fn corners(&self) -> Option<Vec<Point>> {
        self.sides().map(|side| side.start().filter(|_| side.arc_angle().is_none())).collect()
    }

    /// The [`SightSide::points`] of all sides, as a ring that is not closed.
    pub fn polygon(&self, tolerance: f64) -> Vec<[f64; 2]> {
        let mut ring = Vec::with_capacity(self.sides.len());
        self.sides().for_each(|side| side.add_points(tolerance, &mut ring));
        ring
    }

    /// The area, rounded. Arcs count as they are, not as chords.
    pub fn area(&self) -> f64 {
        let offsets: Vec<_> = self.sides().map(|side| side.offset()).collect();
        let doubled = self.sides().enumerate().map(|(at, side)| match side.along {
            Along::Wall(_) => cross(offsets[at], offsets[(at + 1) % offsets.len()]),
            Along::Shadow => 0.0,
            Along::Arc(angle) => angle * self.viewpoint.radius.powi(2),
        });
        doubled.sum::<f64>() / 2.0
    }

    /// The area as text that SymPy reads: a fraction, unless arcs add square roots and `acos`.
    pub fn exact_area(&self) -> String {
        algebraic::area(&self.viewpoint, &self.mesh, &self.sides)
    }
}

impl SightSide<'_> {
    /// Where it starts, or `None` where the range cuts a wall or a shadow, which takes a square root.
    pub fn start(&self) -> Option<Point> {
        self.sight.viewpoint.exact(&self.sight.mesh, self.start)
    }

    /// The coordinates of its start, with that square root if there is one.
    pub fn exact_start(&self) -> [Algebraic; 2] {
        algebraic::position(&self.sight.viewpoint, &self.sight.mesh, self.start)
    }

    /// The wall that it lies on, even if that is seen edge on. Shadows and arcs have none.
    pub fn wall(&self) -> Option<EdgeId> {
        if let Along::Wall(wall) = self.along { Some(wall) } else { None }
    }

    /// For an arc, its angle in radians around the eye.
    pub fn arc_angle(&self) -> Option<f64> {
        if let Along::Arc(angle) = self.along { Some(angle) } else { None }
    }

    /// Its start, to within 10⁻¹⁰ of the map's size and a rounding, but not its end.
    ///
    /// An arc adds the points whose chords stay within `tolerance` of it, though no fewer than 8 and
    /// no more than 65,536 to a whole turn.
    pub fn points(&self, tolerance: f64) -> Vec<[f64; 2]> {
        let mut points = Vec::new();
        self.add_points(tolerance, &mut points);
        points
    }

    #[inline]
    fn add_points(&self, tolerance: f64, points: &mut Vec<[f64; 2]>) {
        let Sight { mesh, viewpoint, centre, .. } = self.sight;
        let place = |[x, y]: [f64; 2]| [centre[0] + x, centre[1] + y];
        points.push(match self.start {
            Mark::Corner(corner) => mesh.boundary().position(mesh.vertex(corner)),
            _ => place(self.offset()),
        });
        if let Along::Arc(angle) = self.along {
            // A chord over the angle a is at most r·a²/8 from its arc.
            let step = (8.0 * tolerance.max(0.0) / viewpoint.radius).sqrt().min(TAU / 8.0);
            let count = (angle / step.max(TAU / 65536.0)).ceil();
            let [x, y] = self.offset();
            points.extend((1..count as u32).map(|index| {
                let (sin, cos) = (angle * f64::from(index) / count).sin_cos();
                place([x * cos - y * sin, x * sin + y * cos])
            }));
        }
    }

    #[inline]
    fn offset(&self) -> [f64; 2] {
        self.sight.viewpoint.offset(&self.sight.mesh, self.start)
    }
}

impl fmt::Debug for Sight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Sight from {:?} ", self.eye())?;
        f.debug_list().entries(self.sides()).finish()
    }
}

impl fmt::Debug for SightSide<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SightSide")
            .field("start", &self.points(f64::INFINITY)[0])
            .field("wall", &self.wall())
            .field("arc_angle", &self.arc_angle())
            .finish()
    }
}
