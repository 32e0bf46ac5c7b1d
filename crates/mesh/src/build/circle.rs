//! The one predicate that Delaunay triangles need beyond turns.

use fewray_exact::VertexId;
use fewray_exact::internal::{Field, Grid, Span, sign_of};

/// Each product passes at most 11 roundings of 2⁻⁵³, so this share of their sizes bounds the error.
const DOUBT: f64 = 8.0 * f64::EPSILON;
/// Integers below this are not rounded at all.
const EXACT_BELOW: f64 = (1u64 << 53) as f64;

/// Whether `point` is strictly inside the circle through a counter-clockwise `triangle`.
#[inline]
pub(crate) fn in_circle(grid: &Grid, triangle: [VertexId; 3], point: VertexId) -> bool {
    let exactly = || {
        let spans = triangle.map(|vertex| Span::new(point, vertex));
        !triangle.contains(&point) && sign_of!(F => lifted_volume::<F>(grid, spans)).is_gt()
    };
    grid.words().and_then(|words| quickly(words, triangle, point)).unwrap_or_else(exactly)
}

#[inline]
fn quickly(words: &[[i64; 2]], [a, b, c]: [VertexId; 3], point: VertexId) -> Option<bool> {
    let [x, y] = words[point.index()];
    let offset =
        |to: VertexId| [(words[to.index()][0] - x) as f64, (words[to.index()][1] - y) as f64];
    let (a, b, c) = (offset(a), offset(b), offset(c));
    let (mut volume, mut size) = (0.0, 0.0);
    for (u, v, w) in [(a, b, c), (b, c, a), (c, a, b)] {
        let (lift, plus, minus) = (u[0] * u[0] + u[1] * u[1], v[0] * w[1], v[1] * w[0]);
        volume += lift * (plus - minus);
        size += lift * (plus.abs() + minus.abs());
    }
    (volume.abs() > DOUBT * size || size < EXACT_BELOW).then_some(volume > 0.0)
}

fn lifted_volume<F: Field>(grid: &Grid, [a, b, c]: [Span; 3]) -> F {
    let term = |u, v, w| grid.dot::<F>(u, u) * grid.cross::<F>(v, w);
    term(a, b, c) + term(b, c, a) + term(c, a, b)
}
