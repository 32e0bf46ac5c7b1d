//! One reading at a known heading: the part of each trapezoid that is higher than the reading.

use fewray_cancel::internal::checkpoint;
use fewray_curves::HeadingAnswer;
use fewray_curves::internal::{Spot, single_heading_answer};
use fewray_exact::internal::Stated;
use fewray_map::internal::boundary;
use fewray_rtd::internal::{QueryLength, Section};

/// The maximal segments of positions with this positive reading, in O(n + k log k).
pub fn at_heading(section: &Section, reading: Stated) -> HeadingAnswer {
    let length = QueryLength::new(boundary(section.map()), &reading);
    let mut segments = Vec::new();
    for &sides in section.trapezoids() {
        checkpoint();
        let room = sides.map(|side| section.cmp_length(side, &length));
        let end = |at: usize| match room[at].is_ge() {
            true => Spot::Through(sides[at]),
            false => Spot::Across(sides),
        };
        if room.iter().any(|room| room.is_gt()) {
            segments.push([end(0), end(1)]);
        }
    }
    segments.sort_by_key(|[right, _]| right.ceiling());
    segments.dedup_by(|later, earlier| match (earlier[1], later[0]) {
        (Spot::Through(a), Spot::Through(b))
            if a.ceiling == b.ceiling && section.are_in_line(a.vertex, b.vertex) =>
        {
            earlier[1] = later[1];
            true
        }
        _ => false,
    });
    single_heading_answer(section, reading, &length, segments)
}
