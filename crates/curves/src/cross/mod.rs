//! Two antipodal pairs from one spot: where their answers meet, seen from above.
//!
//! An R-tree pairs up the curves that may meet. Each pair is solved in `f64`, and each position is
//! then corrected by Newton's method on the curves' exact equations.

mod answer;
mod conic;
mod family;
mod meet;
mod polish;
mod polynomial;
mod stretch;
mod trail;

use std::sync::atomic::{AtomicUsize, Ordering};

use fewray_cancel::internal::checkpoint;
use fewray_map::internal::boundary;
use fewray_plane::internal::Vec2;
use rayon::prelude::*;

use crate::curve::AntipodalAnswer;

pub use self::answer::{CrossAnswer, CrossError, CrossPoint};
use self::family::Family;
use self::meet::{Meeting, meet};
use self::polish::{Polisher, Spot};
pub use self::stretch::{Passage, Stretch, stretch_polylines_within};

/// Places closer than this share of the map's size are one place: 2⁻⁴², a thousand roundings.
const RESOLUTION: f64 = 1024.0 * f64::EPSILON;

/// The shortest reading whose curves stand out from the resolution, as a share of the map's size.
const SHORTEST_READING: f64 = 1e-9;

/// The most pairs of curves that are solved: under a minute's work.
const MAX_PAIRS: usize = 20_000_000;

/// A place where a curve of the first answer meets one of the second.
#[derive(Clone, Copy)]
struct Encounter {
    /// Relative to the map's corner.
    place: Vec2,
    curves: [usize; 2],
}

impl AntipodalAnswer {
    /// The positions that are in both answers, computed on all cores: where a robot is that read
    /// both pairs from one spot, at any angle to each other.
    ///
    /// # Errors
    /// If the answers are about different maps, a reading is tiny beside the map, or too many
    /// curves come near each other.
    pub fn cross(&self, second: &Self) -> Result<CrossAnswer, CrossError> {
        cross(self, second)
    }
}

fn cross(first: &AntipodalAnswer, second: &AntipodalAnswer) -> Result<CrossAnswer, CrossError> {
    let size = common_size([first, second])?;
    let resolution = RESOLUTION * size;
    let (first, second) =
        rayon::join(|| Family::new(first, resolution), || Family::new(second, resolution));
    let mut families = [first, second];

    let (mut encounters, mut stretches) = (Vec::new(), Vec::new());
    for (curves, meeting) in meetings(&families, resolution)? {
        encounters.extend(meeting.places.into_iter().map(|place| Encounter { place, curves }));
        if let Some(ranges) = meeting.overlap {
            let sides = [0, 1].map(|side| (families[side].curve(curves[side]), ranges[side]));
            stretches.push(Stretch::new(sides));
            (0..2).for_each(|side| families[side].mark_shared(curves[side], ranges[side]));
        }
    }

    Ok(CrossAnswer::new(points(&families, encounters, resolution), stretches))
}

/// One polished point for each place, but for those that the stretches account for.
fn points(
    families: &[Family<'_>; 2],
    encounters: Vec<Encounter>,
    resolution: f64,
) -> Vec<CrossPoint> {
    let polisher = Polisher::new(families.each_ref().map(Family::answer), resolution);
    let polish = |Encounter { place, curves }| {
        checkpoint();
        let trails = [0, 1].map(|side| &families[side].trails()[curves[side]]);
        let is_on_both =
            |place| trails.iter().all(|trail| trail.nearest(place, 2.0 * resolution).is_some());
        polisher.polish([0, 1].map(|side| families[side].curve(curves[side])), place, is_on_both)
    };
    let with_headings = |spot: Spot| {
        checkpoint();
        let passes = families.each_ref().map(|family| family.passes(spot.place));
        let is_new = passes.iter().flatten().any(|pass| !pass.is_shared);
        let headings = passes.map(|side| side.iter().map(|pass| pass.heading).collect());
        is_new.then(|| CrossPoint::new(spot.position, headings))
    };
    let encounters = distinct(encounters, |encounter| encounter.place, resolution);
    let spots = encounters.into_par_iter().with_min_len(16).map(polish).collect();
    let spots = distinct(spots, |spot: &Spot| spot.place, resolution);
    let mut points: Vec<_> =
        spots.into_par_iter().with_min_len(64).filter_map(with_headings).collect();
    points.sort_by(|a, b| {
        let ([ax, ay], [bx, by]) = (a.position(), b.position());
        ax.total_cmp(&bx).then(ay.total_cmp(&by))
    });
    points
}

/// The larger side of the box around the answers' map.
fn common_size(answers: [&AntipodalAnswer; 2]) -> Result<f64, CrossError> {
    let [map, other] = answers.map(AntipodalAnswer::map);
    if !std::ptr::eq(boundary(map), boundary(other)) && map.rooms() != other.rooms() {
        return Err(CrossError::DifferentMaps);
    }
    let [low, high] = map.bounds();
    let size = (high.x() - low.x()).max(high.y() - low.y()).to_f64();
    let mut readings = answers.iter().flat_map(|answer| answer.readings());
    if readings.any(|reading| reading.to_f64() < SHORTEST_READING * size) {
        return Err(CrossError::ReadingTooShort);
    }
    Ok(size)
}

/// The pairs of curves that meet, in the order of the curves.
fn meetings(
    [first, second]: &[Family<'_>; 2],
    resolution: f64,
) -> Result<Vec<([usize; 2], Meeting)>, CrossError> {
    let indices = || (0..first.trails().len()).into_par_iter().with_min_len(64);
    let pairs = AtomicUsize::new(0);
    let is_within_limit = |index: usize| {
        checkpoint();
        let count = second.near(&first.trails()[index]).count();
        pairs.fetch_add(count, Ordering::Relaxed) + count <= MAX_PAIRS
    };
    if !indices().all(is_within_limit) {
        return Err(CrossError::TooManyPairs(MAX_PAIRS));
    }
    let meetings_of = |index: usize| {
        checkpoint();
        let trail = &first.trails()[index];
        let mut others: Vec<_> = second.near(trail).collect();
        others.sort_unstable();
        others.into_iter().filter_map(move |other| {
            Some(([index, other], meet(trail, &second.trails()[other], resolution)?))
        })
    };
    Ok(indices().flat_map_iter(meetings_of).collect())
}

/// One item for each place.
fn distinct<T>(mut items: Vec<T>, place: impl Fn(&T) -> Vec2, resolution: f64) -> Vec<T> {
    // Sorting along a slant keeps apart the many places that share an x or a y.
    let key = |item: &T| place(item).dot(Vec2::new(0.5403, 0.8414));
    items.sort_by(|a, b| key(a).total_cmp(&key(b)));
    let (mut kept, radius) = (Vec::<T>::new(), 4.0 * resolution);
    for item in items {
        let mut close = kept.iter().rev().take_while(|other| key(&item) - key(other) <= radius);
        if !close.any(|other| place(&item).distance(place(other)) <= radius) {
            kept.push(item);
        }
    }
    kept
}
