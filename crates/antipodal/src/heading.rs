//! A pair at a known heading: the chords along it that are as long as the sum.

use std::cmp::Ordering::{Equal, Greater, Less};
use std::collections::BTreeSet;

use fewray_cancel::internal::checkpoint;
use fewray_curves::HeadingAnswer;
use fewray_curves::internal::{Spot, pair_heading_answer};
use fewray_exact::internal::{Exact, StatedPair};
use fewray_map::internal::boundary;
use fewray_rtd::internal::{QueryLength, Section, Spoke};

/// The positions with these readings, in O(n + k log k).
///
/// A side of a trapezoid may graze a vertex or run along a wall, and then no pose has it as its
/// chord. So the sides count only as the ends of segments, and chords that end at a vertex come
/// from their own list.
pub fn at_heading(section: &Section, readings: StatedPair) -> HeadingAnswer {
    let boundary = boundary(section.map());
    let chord = QueryLength::new(boundary, readings.sum());
    let (mut segments, mut points) = (Vec::new(), Vec::new());
    for &sides in section.trapezoids() {
        checkpoint();
        match sides.map(|side| section.cmp_length(side, &chord)) {
            [Equal, Equal] => segments.push(sides),
            [Less, Greater] | [Greater, Less] => points.push(Spot::Across(sides)),
            _ => {}
        }
    }
    let tip = |spoke: &Spoke| {
        checkpoint();
        spoke.ends_at::<Exact>(boundary, section.beam())[0].clone()
    };
    let segment_ends: BTreeSet<_> = segments.as_flattened().iter().map(tip).collect();
    let alone = section.vertex_chords(&chord).filter(|spoke| !segment_ends.contains(&tip(spoke)));
    points.extend(alone.map(Spot::Through));
    let segments = segments.into_iter().map(|sides| sides.map(Spot::Through)).collect();
    pair_heading_answer(section, readings, &chord, segments, points)
}
