//! Cutting polygons and polylines at a plane. It is where `room`, a linear function, is 0.

use itertools::Itertools;

/// The part of a polygon where there is room.
pub fn cut_polygon<const N: usize>(
    corners: &[[f64; N]],
    room: impl Fn([f64; N]) -> f64,
) -> Vec<[f64; N]> {
    let mut kept = Vec::new();
    for (&from, &to) in corners.iter().circular_tuple_windows() {
        kept.extend((room(from) > 0.0).then_some(from));
        kept.extend(crossing(from, to, &room));
    }
    kept
}

/// The parts of a polyline where there is room.
pub fn cut_polyline<const N: usize>(
    points: &[[f64; N]],
    room: impl Fn([f64; N]) -> f64,
) -> Vec<Vec<[f64; N]>> {
    let mut parts =
        vec![Vec::from_iter(points.first().copied().filter(|&first| room(first) > 0.0))];
    for (&from, &to) in points.iter().tuple_windows() {
        let last = parts.len() - 1;
        let cut = crossing(from, to, &room);
        parts[last].extend(cut);
        if room(to) > 0.0 {
            parts[last].push(to);
        } else if cut.is_some() {
            parts.push(Vec::new());
        }
    }
    parts.retain(|part| !part.is_empty());
    parts
}

fn crossing<const N: usize>(
    from: [f64; N],
    to: [f64; N],
    room: impl Fn([f64; N]) -> f64,
) -> Option<[f64; N]> {
    let (here, there) = (room(from), room(to));
    let part = |axis: usize| from[axis] + here / (here - there) * (to[axis] - from[axis]);
    ((here > 0.0) != (there > 0.0)).then(|| std::array::from_fn(part))
}
