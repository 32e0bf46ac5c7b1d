//! The integer lattice on which polygons are overlaid.

use fewray_plane::internal::Vec2;
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{IntOverlayOptions, Overlay};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::core::solver::Solver;

use super::contour::{Contour, Node, is_hairline, straightened, width};
use super::region::Region;

/// The multiples of a power of two. Each is an `f64`, so what is valid on the lattice stays valid.
#[derive(Clone, Copy)]
pub(super) struct Lattice {
    step: f64,
    /// How far a chord may be from its curve, in steps.
    sag: f64,
}

impl Lattice {
    /// A lattice much finer than `sag`, if `f64` has one for coordinates up to `magnitude`.
    pub(super) fn new(magnitude: f64, sag: f64) -> Option<Self> {
        let finest = (4.0 * f64::EPSILON * magnitude).max(sag / 65536.0);
        let step = f64::from_bits(finest.to_bits() & f64::INFINITY.to_bits());
        (step > 0.0 && 4.0 * step <= sag).then_some(Self { step, sag: sag / step })
    }

    pub(super) fn nearest(self, position: Vec2) -> Node {
        let Vec2 { x, y } = position / self.step;
        Node::new(x.round() as i64, y.round() as i64)
    }

    /// The boundary of what the contours wind around counter-clockwise. It is cleaned of what
    /// rounding and chords leave between shadows that abut, since that slows every later overlay.
    pub(super) fn union(self, contours: &[Contour]) -> Vec<Contour> {
        let shapes = overlay(contours, IntOverlayOptions::default()).into_iter();
        let rings = shapes.flat_map(|shape| shape.into_iter().enumerate());
        rings
            .filter(|(index, ring)| *index == 0 || !self.is_sliver(ring))
            .map(|(_, ring)| straightened(ring, self.noise()))
            .collect()
    }

    /// What the contours wind around counter-clockwise, without slivers.
    pub(super) fn regions(self, contours: &[Contour]) -> Vec<Region> {
        let ring = |contour: &Contour| {
            let place = |node: &Node| [node.x, node.y].map(|at| at as f64 * self.step);
            (!self.is_sliver(contour)).then(|| contour.iter().map(place).collect())
        };
        let region = |shape: Vec<Contour>| {
            let (outer, holes) = shape.split_first()?;
            Some(Region { outer: ring(outer)?, holes: holes.iter().filter_map(ring).collect() })
        };
        overlay(contours, IntOverlayOptions::ogc()).into_iter().filter_map(region).collect()
    }

    /// Whether a ring is no wider than two chords can make one where the true curves leave none.
    fn is_sliver(self, ring: &Contour) -> bool {
        width(ring) <= 2.0 * self.sag || is_hairline(ring, self.noise())
    }

    /// Above what rounding to the lattice does, unless the lattice is coarse.
    fn noise(self) -> f64 {
        self.sag / 8192.0
    }
}

fn overlay(contours: &[Contour], options: IntOverlayOptions<u128>) -> Vec<Vec<Contour>> {
    Overlay::from_subj_custom(contours, options, Solver::default())
        .overlay(OverlayRule::Subject, FillRule::Positive)
}
