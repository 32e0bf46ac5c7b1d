//! Lower bounds on the misses and the score over a box of poses.
//!
//! A glance consults only the distance field. A close look follows each beam's tube through the
//! walls, and is as sharp as one likes for a small enough box.

use fewray_plane::internal::Vec2;

use super::lattice::{Cell, Pose};
use super::problem::{Probe, Problem, cost};
use crate::plan::Tube;

/// Tubes that open wider than this seldom prove what a glance cannot.
const WIDEST_USEFUL_SPREAD: f64 = 1.0 / 16.0;
/// The work of a glance apart from its readings.
const GLANCE_WORK: usize = 4;

/// A box of poses and the readings that are known to be far off in all of it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub cell: Cell,
    /// One bit for each of the first 64 readings; the others are tested anew each time.
    lost: u64,
}

impl From<Cell> for Node {
    fn from(cell: Cell) -> Self {
        Self { cell, lost: 0 }
    }
}

/// What a box must be able to offer to be kept.
#[derive(Clone, Copy, Debug)]
pub(super) struct Demand {
    pub outliers: usize,
    /// A score to beat. Without one, scores are not bounded and a miss is all that matters.
    pub ceiling: Option<f64>,
}

impl Demand {
    pub(super) fn fit(outliers: usize) -> Self {
        Self { outliers, ceiling: None }
    }

    /// The residuals between which a better bound makes a difference.
    fn window(&self, probe: &Probe) -> [f64; 2] {
        match self.ceiling {
            Some(_) => [0.0, probe.cutoff],
            None => [probe.error, probe.error],
        }
    }
}

/// A box that may meet the demand.
#[derive(Clone, Copy, Debug)]
pub(super) struct Verdict {
    pub node: Node,
    /// No pose in the box has fewer.
    misses: usize,
    /// Only for a demand with a ceiling.
    pub score: f64,
}

impl Verdict {
    fn new(node: Node) -> Self {
        let misses = node.lost.count_ones() as usize;
        Self { node, misses, score: misses as f64 }
    }

    /// Takes in a reading's least residual, proven and estimated; `None` if that is the end of the box.
    #[inline]
    fn add(
        &mut self,
        index: usize,
        probe: &Probe,
        [residual, estimate]: [f64; 2],
        demand: Demand,
    ) -> Option<()> {
        if residual >= demand.window(probe)[1] {
            self.node.lost |= bit(index);
        }
        self.misses += usize::from(residual >= probe.error);
        if let Some(ceiling) = demand.ceiling {
            self.score += cost(estimate.max(0.0), probe.cutoff);
            if self.score >= ceiling {
                return None;
            }
        }
        (self.misses <= demand.outliers).then_some(())
    }
}

fn bit(index: usize) -> u64 {
    if index < 64 { 1 << index } else { 0 }
}

/// How the centre of a box does, as far as a close look finds out in passing.
#[derive(Clone, Copy, Debug)]
pub(super) struct Centre {
    pub misses: usize,
    pub score: f64,
}

impl Problem<'_> {
    pub(super) fn children(&self, node: Node) -> impl Iterator<Item = Node> + use<> {
        self.lattice.children(node.cell).map(move |cell| Node { cell, ..node })
    }

    /// Whether any pose of the box may fit, by the tests that pay at its size.
    pub(super) fn sift(&self, node: Node, outliers: usize) -> Option<Verdict> {
        match self.repays_close_look(node.cell) {
            true => Some(self.examine(node, outliers)?.0),
            false => self.glance(node, Demand::fit(outliers)),
        }
    }

    pub(super) fn repays_close_look(&self, cell: Cell) -> bool {
        cell.depth >= self.lattice.cluster_depth
            || self.lattice.level(cell.depth).spread <= WIDEST_USEFUL_SPREAD
    }

    /// A beam misses by at least the distance from its supposed end to the nearest wall.
    ///
    /// The misses are a true bound. The score is the ranking's estimate, which can be higher.
    pub(super) fn glance(&self, node: Node, demand: Demand) -> Option<Verdict> {
        let Pose { position, heading } = self.lattice.centre(node.cell);
        let field = &self.plan.field;
        self.work.spend(GLANCE_WORK + self.probes.len());
        if field.clearance(position) < -self.radius(node.cell.depth) {
            return None;
        }
        let facing = Vec2::at_angle(heading);
        let mut verdict = Verdict::new(node);
        for (index, probe) in self.open_probes(node) {
            let clearance = field.clearance(position + probe.end.turned(facing)).abs();
            let sway = self.sway(probe, node.cell.depth);
            verdict.add(index, probe, [clearance - sway, clearance - probe.doubt(sway)], demand)?;
        }
        Some(verdict)
    }

    /// A glance, and then a close look, at whether any pose of the box may fit.
    pub(super) fn examine(&self, node: Node, outliers: usize) -> Option<(Verdict, Centre)> {
        let demand = Demand::fit(outliers);
        self.look_closely(self.glance(node, demand)?.node, demand)
    }

    pub(super) fn look_closely(&self, node: Node, demand: Demand) -> Option<(Verdict, Centre)> {
        let Pose { position, heading } = self.lattice.centre(node.cell);
        let (level, slack) = (self.lattice.level(node.cell.depth), self.plan.frame.slack);
        if self.plan.is_outside(position, self.radius(node.cell.depth), &self.work) {
            return None;
        }
        let facing = Vec2::at_angle(heading);
        let mut verdict = Verdict::new(node);
        let mut centre = Centre { misses: verdict.misses, score: verdict.score };
        for (index, probe) in self.open_probes(node) {
            let direction = probe.direction.turned(facing);
            let shift = level.side / 2.0 * (direction.x.abs() + direction.y.abs());
            let tube = Tube {
                origin: position + probe.sensor.turned(facing),
                direction,
                play: shift + level.half_angle * probe.arm + slack,
                spread: level.spread,
                stretch: level.stretch,
            };
            let (least, central) =
                self.plan.least_residual(&tube, probe.range, demand.window(probe), &self.work);
            verdict.add(index, probe, [least; 2], demand)?;

            let residual = central.map_or(f64::INFINITY, |range| (range - probe.range).abs());
            centre.misses += usize::from(residual > probe.error);
            centre.score += cost(residual, probe.cutoff);
        }
        Some((verdict, centre))
    }

    fn open_probes(&self, node: Node) -> impl Iterator<Item = (usize, &Probe)> {
        self.probes.iter().enumerate().filter(move |&(index, _)| node.lost & bit(index) == 0)
    }
}
