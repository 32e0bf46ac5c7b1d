//! A bound on many boxes of the table's level at once, in which the table and the distance field
//! each see to the readings that the other cannot rule out.

use fewray_plane::internal::Vec2;

use super::problem::cost;
use super::table_level::TableLevel;

/// What is added up over the readings.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Total {
    /// A true lower bound on the misses.
    Misses,
    /// The best-first search's estimate of the least score.
    Estimate,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub square: u32,
    pub total: f64,
    position: Vec2,
}

/// The squares, at one box of headings, whose total is below `ceiling`, in their order.
///
/// It goes reading by reading, which leaves no branch to mispredict.
pub(super) fn boxes_below(
    level: TableLevel,
    turn: u32,
    squares: &[u32],
    kind: Total,
    ceiling: f64,
) -> Vec<Entry> {
    let problem = level.problem;
    let entry = |&square: &u32| {
        let position = problem.tree.centre(level.box_at(square, turn)).position().into();
        Entry { square, total: 0.0, position }
    };
    let mut entries: Vec<Entry> = squares.iter().map(entry).collect();
    let facing = Vec2::at_angle(level.heading(turn));
    for reading in &problem.readings {
        problem.work.spend(1 + entries.len());
        let end = reading.end.turned(facing);
        let end_shift = problem.end_shift(reading, problem.tree.table_depth);
        let shift = if kind == Total::Misses { end_shift } else { reading.likely_shift(end_shift) };
        let cone = (reading.arm == 0.0).then(|| level.cone(reading, turn));
        let mut kept = 0;
        for index in 0..entries.len() {
            let mut entry = entries[index];
            let tabled = cone.as_ref().map_or(0.0, |cone| cone.least_residual(entry.square));
            let residual =
                tabled.max(problem.index.field.clearance(entry.position + end).abs() - shift);
            entry.total += match kind {
                Total::Misses => f64::from(u8::from(residual > reading.error)),
                Total::Estimate => cost(residual.max(0.0), reading.cutoff),
            };
            entries[kept] = entry;
            kept += usize::from(entry.total < ceiling);
        }
        entries.truncate(kept);
    }
    entries
}
