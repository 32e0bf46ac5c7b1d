//! Closed chains of points, with their inside on the left.

use fewray_plane::internal::Vec2;

use crate::rings::edges;

pub(super) type Contour = Vec<Vec2>;

pub(super) type Segment = [Vec2; 2];

pub(super) fn sides(contour: &[Vec2]) -> impl Iterator<Item = Segment> {
    edges(contour).map(|(&from, &to)| [from, to])
}

/// A quarter turn counter-clockwise.
pub(super) fn left_of(direction: Vec2) -> Vec2 {
    Vec2::new(-direction.y, direction.x)
}

/// Negative if the contour runs clockwise.
pub(super) fn area(contour: &[Vec2]) -> f64 {
    sides(contour).map(|[from, to]| (from - contour[0]).cross(to - from)).sum::<f64>() / 2.0
}

pub(super) fn perimeter(contour: &[Vec2]) -> f64 {
    sides(contour).map(|[from, to]| from.distance(to)).sum()
}

pub(super) fn surrounds(contour: &[Vec2], point: Vec2) -> bool {
    let passes_right = |&[from, to]: &Segment| {
        (from.y > point.y) != (to.y > point.y)
            && ((to - from).cross(point - from) > 0.0) == (to.y > from.y)
    };
    sides(contour).filter(passes_right).count() % 2 == 1
}

/// The lower left and the upper right corner.
pub(crate) fn bounds(points: impl IntoIterator<Item = Vec2>) -> [Vec2; 2] {
    let nothing = [Vec2::splat(f64::INFINITY), Vec2::splat(f64::NEG_INFINITY)];
    points.into_iter().fold(nothing, |[low, high], point| [low.min(point), high.max(point)])
}

pub(super) fn convex_hull(mut points: Vec<Vec2>) -> Contour {
    points.sort_by(|a, b| (a.x + 0.0).total_cmp(&(b.x + 0.0)).then(a.y.total_cmp(&b.y)));
    let mut hull = Vec::new();
    for _ in ["below", "above"] {
        let start = hull.len();
        for &point in &points {
            while let [.., before, last] = hull[start..]
                && Vec2::cross(last - before, point - last) <= 0.0
            {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        points.reverse();
    }
    hull
}

/// The contour on the lattice without the kinks and nicks that rounding gave its slanted sides.
/// A side along an axis keeps its ends.
pub(super) fn straightened(contour: &[Vec2]) -> Contour {
    const ROUNDING: f64 = 2.5;
    let is_exact = |side: Vec2| side.x * side.y == 0.0 && side.length() > ROUNDING;
    let is_kink = |before: Vec2, corner: Vec2, after: Vec2| {
        let (arriving, leaving) = (corner - before, after - corner);
        !is_exact(arriving)
            && !is_exact(leaving)
            && arriving.cross(leaving).abs() <= ROUNDING * before.distance(after)
    };
    let mut kept: Contour = Vec::new();
    for &point in contour {
        while let [.., before, corner] = kept[..]
            && is_kink(before, corner, point)
        {
            kept.pop();
        }
        kept.push(point);
    }
    loop {
        match kept[..] {
            [first, .., before, last] if is_kink(before, last, first) => kept.pop(),
            [first, after, .., last] if is_kink(last, first, after) => Some(kept.remove(0)),
            _ => return kept,
        };
    }
}
