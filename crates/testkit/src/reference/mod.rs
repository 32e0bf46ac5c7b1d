//! Both kinds of answer by brute force, on maps with small coordinates.
//!
//! Every direction through two vertices is an event. Between two events the map is cut into
//! trapezoids from scratch, in integers. There is no visibility graph, no sweep and no ranking.
//!
//! Whether a pose is in an answer follows the definition: it is a limit of poses that give the
//! reading, found by turning the heading a little either way and comparing lengths in rationals.
//! Whole arcs are found in `f64`, where lengths within [`TIE`] are equal. On a small grid, lengths
//! that differ do so by far more.

mod arcs;
mod chart;
mod plan;
mod probes;
mod readings;
mod sectors;
mod wall;

pub use arcs::{Guide, Sweep, joined};
pub use chart::Chart;
pub use probes::{Isolated, Probe};
pub use readings::{Case, CriticalCase, beside, critical_cases};

use fewray_map::{EdgeId, Map, Point, Rational};

use plan::Plan;
use sectors::Sector;

/// Lengths and places that are closer than this are the same.
pub const TIE: f64 = 1e-9;

/// A map, cut into trapezoids at every heading.
#[derive(Debug)]
pub struct Reference {
    map: Map,
    plan: Plan,
    /// Counter-clockwise from +x.
    sectors: Vec<Sector>,
}

impl Reference {
    /// Cuts a map whose coordinates have at most three decimals, in O(n⁴) or so.
    pub fn new(map: &Map) -> Self {
        let plan = Plan::new(map);
        Self { map: map.clone(), sectors: plan.sectors(), plan }
    }

    /// The map.
    pub fn map(&self) -> &Map {
        &self.map
    }

    /// The coordinates for rods that end on `edge`.
    pub fn chart(&self, edge: EdgeId) -> Chart<'_> {
        Chart::new(&self.plan, edge)
    }

    fn point(&self, vertex: fewray_map::VertexId) -> &Point {
        self.map.vertex(vertex).expect("the map's own vertex")
    }
}

fn is_tie(a: f64, b: f64) -> bool {
    approx::abs_diff_eq!(a, b, epsilon = TIE)
}

fn quotient(numerator: &Rational, denominator: &Rational) -> Rational {
    numerator.checked_div(denominator).expect("a denominator that is not zero")
}
