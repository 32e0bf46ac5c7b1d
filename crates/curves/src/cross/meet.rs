//! Where two curves meet, to within the resolution.

use fewray_plane::internal::Vec2;

use super::trail::Trail;

/// The rank of a touch at which one trail changes sides of the other.
const CROSSING: usize = 4;

/// What two trails have in common.
pub(super) struct Meeting {
    /// Relative to the map's corner.
    pub(super) places: Vec<Vec2>,
    /// The range of each course along which they run together, ends matching. Neither turns by more
    /// than half a circle, so there is only one.
    pub(super) overlap: Option<[[f64; 2]; 2]>,
}

/// A place on the first trail that is on the second too.
#[derive(Clone, Copy)]
struct Touch {
    s: f64,
    /// Of several at one place, the lowest rank is the most accurate: an end, then the simple root
    /// of the highest derivative.
    rank: usize,
}

pub(super) fn meet(first: &Trail, second: &Trail, resolution: f64) -> Option<Meeting> {
    let is_shared = |s: f64| second.nearest(first.course.at(s), resolution).is_some();
    let ends = shared_ends(first, second, resolution);
    if let Some(overlap) = overlap(first, &ends, is_shared, resolution) {
        return Some(Meeting { places: Vec::new(), overlap: Some(overlap) });
    }

    let mut touches: Vec<_> = ends.iter().map(|&[s, _]| Touch { s, rank: 0 }).collect();
    for (roots, rank) in second.conic.candidates(&first.course).into_iter().zip(1..) {
        touches.extend(roots.into_iter().filter(|&s| is_shared(s)).map(|s| Touch { s, rank }));
    }
    touches.sort_by(|a, b| a.s.total_cmp(&b.s));
    // Where curves are tangent, rounding scatters roots along the way that they stay close.
    let places: Vec<_> = touches
        .chunk_by(|a, b| is_shared(a.s.midpoint(b.s)))
        .filter_map(|run| place_of(run, first))
        .collect();
    (!places.is_empty()).then_some(Meeting { places, overlap: None })
}

/// The one place that stands for touches between which the trails do not part.
fn place_of(run: &[Touch], first: &Trail) -> Option<Vec2> {
    let best = first.course.at(run.iter().min_by_key(|touch| touch.rank)?.s);
    // Between nearly parallel walls a run can be long. A crossing that far off is no rounding error.
    let crossings = run.iter().filter(|touch| touch.rank == CROSSING);
    let mut places = crossings.map(|touch| first.course.at(touch.s));
    Some(places.find(|&place| place.distance(best) > first.course.chord / 1000.0).unwrap_or(best))
}

/// The ends of each trail that lie on the other, as parameters of both, ascending on the first.
fn shared_ends(first: &Trail, second: &Trail, resolution: f64) -> Vec<[f64; 2]> {
    let mut ends = Vec::new();
    for end in [-1.0, 1.0] {
        ends.extend(second.nearest(first.course.at(end), resolution).map(|other| [end, other]));
        ends.extend(first.nearest(second.course.at(end), resolution).map(|own| [own, end]));
    }
    ends.sort_by(|a, b| a[0].total_cmp(&b[0]));
    ends
}

/// Two conics with five places in common are the same.
fn overlap(
    first: &Trail,
    ends: &[[f64; 2]],
    is_shared: impl Fn(f64) -> bool,
    resolution: f64,
) -> Option<[[f64; 2]; 2]> {
    let (from, to) = (ends.first()?, ends.last()?);
    let between = [0.2, 0.4, 0.6, 0.8].map(|share| from[0] + share * (to[0] - from[0]));
    let length = first.course.at(from[0]).distance(first.course.at(between[1]));
    (length > 16.0 * resolution && between.into_iter().all(is_shared))
        .then_some([[from[0], to[0]], [from[1], to[1]]])
}
