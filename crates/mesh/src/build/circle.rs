//! The one predicate that Delaunay triangles need beyond turns.

use fewray_exact::VertexId;
use fewray_exact::internal::{Field, Grid, Span, sign_of};

/// Whether `point` is strictly inside the circle through a counter-clockwise `triangle`.
pub(crate) fn in_circle(grid: &Grid, triangle: [VertexId; 3], point: VertexId) -> bool {
    let spans = triangle.map(|vertex| Span::new(point, vertex));
    !triangle.contains(&point) && sign_of!(F => lifted_volume::<F>(grid, spans)).is_gt()
}

#[inline]
fn lifted_volume<F: Field>(grid: &Grid, [a, b, c]: [Span; 3]) -> F {
    let term = |u, v, w| grid.dot::<F>(u, u) * grid.cross::<F>(v, w);
    term(a, b, c) + term(b, c, a) + term(c, a, b)
}
