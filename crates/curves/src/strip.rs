//! A patch cut into strips, each one straight segment of poses wide at every heading.

use crate::chart::ChartPoint;
use crate::patch::Patch;
use crate::trace::Trace;

/// The poses between two arcs over a range of angles.
#[derive(Clone, Copy)]
pub(crate) struct Strip<'a> {
    /// The one nearer the start of the edge first.
    pub(crate) sides: [Trace<'a>; 2],
    pub(crate) angles: [f64; 2],
}

impl Strip<'_> {
    /// The ends of the segment at an angle.
    pub(crate) fn rung(&self, angle: f64) -> [ChartPoint; 2] {
        self.sides.each_ref().map(|side| side.at_angle(angle))
    }
}

impl<'a> Patch<'a> {
    /// Sweeps the chart by angle. No arc turns back, so the same arcs bound the patch from one arc's
    /// end to the next.
    pub(crate) fn strips(&self) -> Vec<Strip<'a>> {
        let mut traces: Vec<_> = self.traces().filter(|trace| trace.turns()).collect();
        traces.sort_by(|a, b| a.angles()[0].total_cmp(&b.angles()[0]));
        let mut levels: Vec<f64> = traces.iter().flat_map(Trace::angles).collect();
        levels.sort_by(f64::total_cmp);
        levels.dedup();

        let mut strips: Vec<Strip<'a>> = Vec::new();
        // For each arc, the last strip that it was the first side of, and that strip's other side.
        let mut latest: Vec<Option<(usize, usize)>> = vec![None; traces.len()];
        let mut waiting = (0..traces.len()).peekable();
        let mut crossed: Vec<(f64, usize)> = Vec::new();
        for slab in levels.windows(2) {
            let (low, high) = (slab[0], slab[1]);
            crossed.retain(|&(_, arc)| traces[arc].angles()[1] > low);
            while let Some(arc) = waiting.next_if(|&arc| traces[arc].angles()[0] <= low) {
                crossed.push((0.0, arc));
            }
            for (along, arc) in &mut crossed {
                *along = traces[*arc].at_angle(low.midpoint(high)).along;
            }
            crossed.sort_by(|a, b| a.0.total_cmp(&b.0));
            for &[(_, first), (_, second)] in crossed.as_chunks().0 {
                match latest[first] {
                    Some((strip, other)) if other == second && strips[strip].angles[1] == low => {
                        strips[strip].angles[1] = high;
                    }
                    _ => {
                        latest[first] = Some((strips.len(), second));
                        let sides = [traces[first], traces[second]];
                        strips.push(Strip { sides, angles: [low, high] });
                    }
                }
            }
        }
        strips
    }
}
