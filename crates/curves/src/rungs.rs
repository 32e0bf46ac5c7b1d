//! A strip as a ladder: its segments at headings so close that straight lines can join them.

use crate::chart::ChartPoint;
use crate::strip::Strip;

/// The ends of a strip's segment at one angle.
pub(crate) type Rung = [ChartPoint; 2];

/// The turn over which a rod of this length keeps within `tolerance` of its chord.
pub(crate) fn greatest_turn(length: f64, tolerance: f64) -> f64 {
    (8.0 * tolerance / length).sqrt().min(0.5)
}

impl Strip<'_> {
    /// Calls `visit` with each rung in turn, from the least angle. Between two, the rod's turn and
    /// the bend of a side each move the strip by at most `tolerance`.
    pub(crate) fn visit_rungs<E>(
        &self,
        tolerance: f64,
        visit: &mut impl FnMut(Rung) -> Result<(), E>,
    ) -> Result<(), E> {
        let [low, high] = self.angles;
        let rows = ((high - low) / greatest_turn(self.sides[0].chart.rod.length, tolerance)).ceil();
        let mut below = self.rung(low);
        visit(below)?;
        for row in 1..=rows as usize {
            let above = self.rung(high - (high - low) * (1.0 - row as f64 / rows));
            self.climb([below, above], tolerance, visit)?;
            below = above;
        }
        Ok(())
    }

    /// Visits as many rungs after the first as the sides need, and then the second.
    fn climb<E>(
        &self,
        [below, above]: [Rung; 2],
        tolerance: f64,
        visit: &mut impl FnMut(Rung) -> Result<(), E>,
    ) -> Result<(), E> {
        let (low, high) = (below[0].angle, above[0].angle);
        let strays = |share: f64| {
            let truth = self.rung(low + share * (high - low));
            (0..2).any(|side| {
                let (from, to) = (below[side].along, above[side].along);
                (from + share * (to - from) - truth[side].along).abs() > 0.8 * tolerance
            })
        };
        let is_thin = (high - low) * self.sides[0].chart.rod.length <= tolerance;
        if is_thin || !(strays(1.0 / 3.0) || strays(2.0 / 3.0)) {
            return visit(above);
        }
        let middle = self.rung(low.midpoint(high));
        self.climb([below, middle], tolerance, visit)?;
        self.climb([middle, above], tolerance, visit)
    }
}
