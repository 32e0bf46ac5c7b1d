//! The integer lattice on which polygons are overlaid.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{IntOverlayOptions, Overlay};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::core::solver::Solver;
use i_overlay::i_float::int::point::IntPoint;

use super::region::Region;

pub(super) type Node = IntPoint<i64>;

/// A closed chain with the inside on its left.
pub(super) type Contour = Vec<Node>;

/// The multiples of a power of two. Each is an `f64`, so what is valid on the lattice stays valid.
#[derive(Clone, Copy)]
pub(super) struct Lattice {
    step: f64,
}

impl Lattice {
    /// A lattice much finer than `tolerance`, if `f64` has one for coordinates up to `magnitude`.
    pub(super) fn new(magnitude: f64, tolerance: f64) -> Option<Self> {
        let finest = (4.0 * f64::EPSILON * magnitude).max(tolerance / 65536.0);
        let step = f64::from_bits(finest.to_bits() & f64::INFINITY.to_bits());
        (step > 0.0 && 4.0 * step <= tolerance).then_some(Self { step })
    }

    pub(super) fn steps(self, length: f64) -> f64 {
        length / self.step
    }

    pub(super) fn nearest(self, position: [f64; 2]) -> Node {
        let [x, y] = position.map(|coordinate| self.steps(coordinate).round() as i64);
        Node::new(x, y)
    }

    /// What the contours wind around counter-clockwise.
    pub(super) fn regions(self, contours: Vec<Contour>) -> Vec<Region> {
        let ring = |contour: Contour| {
            contour.iter().map(|node| [node.x, node.y].map(|at| at as f64 * self.step)).collect()
        };
        let region = |shape: Vec<Contour>| {
            let mut rings = shape.into_iter().map(ring);
            Some(Region { outer: rings.next()?, holes: rings.collect() })
        };
        overlay(&contours, IntOverlayOptions::ogc()).into_iter().filter_map(region).collect()
    }
}

/// The boundary of what the contours wind around counter-clockwise.
pub(super) fn union(contours: Vec<Contour>) -> Vec<Contour> {
    overlay(&contours, IntOverlayOptions::default()).into_iter().flatten().collect()
}

fn overlay(contours: &[Contour], options: IntOverlayOptions<u128>) -> Vec<Vec<Contour>> {
    Overlay::from_subj_custom(contours, options, Solver::default())
        .overlay(OverlayRule::Subject, FillRule::Positive)
}
