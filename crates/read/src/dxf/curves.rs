//! Curves as chains of points.

use std::f64::consts::TAU;

use fewray_plane::internal::Vec2;

/// How finely an entity's curves are drawn.
#[derive(Clone, Copy)]
pub(super) struct Detail {
    /// How far a chord should be from its arc at most, in the entity's own units.
    pub(super) sag: f64,
    /// A line may be cut short once it has more points than this.
    pub(super) most: usize,
}

impl Detail {
    pub(super) fn gather(self, points: impl Iterator<Item = Vec2>) -> Vec<Vec2> {
        points.take(self.most.saturating_add(1)).collect()
    }

    /// A multiple of four, so that a circle keeps its extremes.
    fn chords_per_turn(self, radius: f64) -> f64 {
        4.0 * (TAU / 4.0 * (radius / (8.0 * self.sag)).sqrt()).ceil().clamp(12.0, 180.0)
    }
}

const CHORDS_PER_SPAN: usize = 16;

/// The angle counter-clockwise from one angle to another, which is a full turn if they agree.
pub(super) fn sweep(from: f64, to: f64) -> f64 {
    let sweep = (to - from).rem_euclid(TAU);
    // Files give a full turn to as few as five decimals.
    if (1e-5..TAU - 1e-5).contains(&sweep) || (sweep < 1e-5 && 0.0 < to - from && to - from < 1.0) {
        sweep
    } else {
        TAU
    }
}

/// An arc of the ellipse with these half axes, closed if it is a full turn.
pub(super) fn arc(
    centre: Vec2,
    [first, second]: [Vec2; 2],
    start: f64,
    sweep: f64,
    detail: Detail,
) -> Vec<Vec2> {
    let per_turn = detail.chords_per_turn(first.hypot().max(second.hypot()));
    let chords = (sweep.abs() / TAU * per_turn - 1e-6).ceil().max(1.0) as usize;
    let point = |index: usize| {
        let index = if sweep == TAU { index % chords } else { index };
        let turned = Vec2::at_angle(start + sweep * index as f64 / chords as f64);
        centre + first * turned.x + second * turned.y
    };
    (0..=chords).map(point).collect()
}

/// A vertex of a polyline, with the tangent of a quarter of the angle of the arc that leaves it.
pub(super) type Bulged = (Vec2, f64);

pub(super) fn polyline(vertices: &[Bulged], is_closed: bool, detail: Detail) -> Vec<Vec2> {
    let ends = vertices.iter().skip(1).chain(vertices.first().filter(|_| is_closed));
    let stretch = |(&(from, bulge), &(to, _)): (&Bulged, &Bulged)| {
        let mut between = Vec::new();
        if bulge.abs() > 1e-6 && from != to {
            let left = |vector: Vec2| Vec2::new(-vector.y, vector.x);
            let centre = (from + to) / 2.0 + left(to - from) * ((1.0 / bulge - bulge) / 4.0);
            between =
                arc(centre, [from - centre, left(from - centre)], 0.0, 4.0 * bulge.atan(), detail);
            between.pop();
        }
        between.into_iter().skip(1).chain([to])
    };
    let first = vertices.first().map(|&(point, _)| point);
    detail.gather(first.into_iter().chain(vertices.iter().zip(ends).flat_map(stretch)))
}

/// The outline of a chain that is drawn `width` wide: two closed lines if it is closed, else one.
pub(super) fn band(mut chain: Vec<Vec2>, width: f64) -> Vec<Vec<Vec2>> {
    chain.dedup();
    let normal = |&[from, to]: &[Vec2; 2]| Vec2::new(from.y - to.y, to.x - from.x).normalized();
    let mut normals: Vec<Vec2> = chain.array_windows().map(normal).collect();
    let (Some(&first), Some(&last)) = (normals.first(), normals.last()) else { return Vec::new() };
    let is_closed = chain.first() == chain.last();
    normals.insert(0, if is_closed { last } else { first });
    normals.push(if is_closed { first } else { last });
    let [mut left, right] = [width / 2.0, -width / 2.0].map(|offset| {
        let mitre = |(&point, &[a, b]): (&Vec2, &[Vec2; 2])| {
            point + (a + b) * (offset / (1.0 + a.dot(b)).max(0.25))
        };
        chain.iter().zip(normals.array_windows()).map(mitre).collect::<Vec<_>>()
    });
    if is_closed {
        return vec![left, right];
    }
    left.extend(right.into_iter().rev().chain([left[0]]));
    vec![left]
}

/// A rational B-spline by de Boor's algorithm, from control points with their weights. `None` if
/// the knots do not fit them.
pub(super) fn spline(
    degree: usize,
    knots: &[f64],
    controls: &[(Vec2, f64)],
) -> Option<impl Iterator<Item = Vec2>> {
    let is_sound = (1..=25).contains(&degree)
        && controls.len() > degree
        && knots.len() == controls.len() + degree + 1
        && knots.is_sorted()
        && controls.iter().all(|&(_, weight)| weight > 0.0);
    let point = move |span: usize, at: f64| {
        let near = &controls[span - degree..=span];
        let mut blend: Vec<_> =
            near.iter().map(|&(point, weight)| (point * weight, weight)).collect();
        for round in 1..=degree {
            for index in (round..=degree).rev() {
                let (low, high) = (knots[span - degree + index], knots[span + 1 + index - round]);
                let (share, (a, b)) = ((at - low) / (high - low), (blend[index - 1], blend[index]));
                blend[index] = (a.0 + (b.0 - a.0) * share, a.1 + (b.1 - a.1) * share);
            }
        }
        blend[degree].0 / blend[degree].1
    };
    let chords = if degree == 1 { 1 } else { CHORDS_PER_SPAN };
    let stretch = move |(count, span): (usize, usize)| {
        let (start, step) = (knots[span], (knots[span + 1] - knots[span]) / chords as f64);
        (usize::from(count > 0)..=chords).map(move |chord| point(span, start + step * chord as f64))
    };
    let spans = (degree..controls.len()).filter(|&span| knots[span] < knots[span + 1]);
    is_sound.then(|| spans.enumerate().flat_map(stretch))
}
