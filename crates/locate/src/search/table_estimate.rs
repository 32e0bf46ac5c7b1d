//! An estimate of the least score in many boxes of the table's level at once, by the table and the
//! distance field.

use fewray_plane::internal::Vec2;

use super::scaled_reading::cost;
use super::table_level::TableLevel;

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
        let shift = reading.likely_shift(end_shift);
        let cone = (reading.arm == 0.0).then(|| level.cone(reading, turn));
        let mut kept = 0;
        for index in 0..entries.len() {
            let mut entry = entries[index];
            let tabled = cone.as_ref().map_or(0.0, |cone| cone.least_residual(entry.square));
            let residual =
                tabled.max(problem.index.walls.field.clearance(entry.position + end).abs() - shift);
            entry.total += cost(residual.max(0.0), reading.cutoff);
            entries[kept] = entry;
            kept += usize::from(entry.total < ceiling);
        }
        entries.truncate(kept);
    }
    entries
}
