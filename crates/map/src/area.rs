//! The exact area, by the shoelace formula.

use fewray_exact::internal::{Exact, Grid, Span};
use fewray_exact::{Rational, VertexId};

use crate::outline::Outline;

/// How many terms are added without a gcd. Unreduced denominators would multiply without bound.
const UNREDUCED_TERMS: usize = 64;

pub(crate) fn area(outline: &Outline) -> Rational {
    let unit = Exact::from(outline.grid.frame().unit());
    (shoelace(&outline.grid, outline.ends()) * (&unit * &unit) / Exact::from(2)).to_rational()
}

/// Twice the signed area in grid units. Summing by halves keeps most operands short.
fn shoelace(grid: &Grid, edges: &[[VertexId; 2]]) -> Exact {
    if edges.len() > UNREDUCED_TERMS {
        let (first, second) = edges.split_at(edges.len() / 2);
        return Exact::from(&(shoelace(grid, first) + shoelace(grid, second)).to_rational());
    }
    let from_first = |vertex| Span::new(VertexId::new(0), vertex);
    edges.iter().fold(Exact::from(0), |sum, &[a, b]| sum + grid.cross(from_first(a), from_first(b)))
}
