//! A glance at many boxes of the table at once, in which the table and the field each see to the
//! readings that the other cannot rule out.

use fewray_plane::internal::Vec2;

use super::problem::{Problem, cost};
use crate::plan::Table;

/// What is added up over the readings.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Measure {
    /// A true lower bound on the misses.
    Misses,
    /// The ranking's estimate of the least score.
    Estimate,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub square: u32,
    pub total: f64,
    position: Vec2,
}

impl Problem<'_> {
    /// The squares, at one box of headings, whose total is below `ceiling`, in their order.
    ///
    /// It goes reading by reading, which leaves no branch to mispredict.
    pub(super) fn skim(
        &self,
        table: &Table,
        turn: u32,
        squares: &[u32],
        measure: Measure,
        ceiling: f64,
    ) -> Vec<Entry> {
        let entry = |&square: &u32| {
            let position = self.lattice.centre(self.table_cell(table, square, turn)).position;
            Entry { square, total: 0.0, position }
        };
        let mut entries: Vec<Entry> = squares.iter().map(entry).collect();
        let facing = Vec2::at_angle(self.table_heading(turn));
        for probe in &self.probes {
            self.work.spend(1 + entries.len());
            let end = probe.end.turned(facing);
            let sway = self.sway(probe, self.lattice.table_depth);
            let doubt = if measure == Measure::Misses { sway } else { probe.doubt(sway) };
            let cone = (probe.arm == 0.0).then(|| self.cone(table, probe, turn));
            let mut kept = 0;
            for index in 0..entries.len() {
                let mut entry = entries[index];
                let tabled = cone.as_ref().map_or(0.0, |cone| cone.least_residual(entry.square));
                let residual =
                    tabled.max(self.plan.field.clearance(entry.position + end).abs() - doubt);
                entry.total += match measure {
                    Measure::Misses => f64::from(u8::from(residual > probe.error)),
                    Measure::Estimate => cost(residual.max(0.0), probe.cutoff),
                };
                entries[kept] = entry;
                kept += usize::from(entry.total < ceiling);
            }
            entries.truncate(kept);
        }
        entries
    }
}
