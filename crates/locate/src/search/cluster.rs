//! Joining neighbouring boxes into clusters.

use std::collections::HashSet;

use super::bound::Node;
use super::lattice::{Cell, Lattice, Pose};
use super::problem::Problem;
use super::work::Deadline;

/// What it takes to visit a box's neighbours, in units of work.
const NEIGHBOURS_WORK: usize = 26;

/// A connected set of boxes of one depth; never empty.
#[derive(Debug)]
pub(super) struct Cluster {
    /// Sorted.
    cells: Vec<Cell>,
}

impl Cluster {
    /// Grows from `seed` through every neighbour that `joins`, which must accept no box twice.
    fn grow(lattice: &Lattice, seed: Cell, mut joins: impl FnMut(Cell) -> bool) -> Self {
        let (mut cells, mut done) = (vec![seed], 0);
        while let Some(&cell) = cells.get(done) {
            cells.extend(lattice.neighbours(cell).filter(|&neighbour| joins(neighbour)));
            done += 1;
        }
        cells.sort_unstable();
        Self { cells }
    }

    /// The connected parts of a set of boxes of one depth, in the order of their first boxes.
    pub(super) fn split(lattice: &Lattice, cells: &[Cell]) -> Vec<Self> {
        let mut left: HashSet<Cell> = cells.iter().copied().collect();
        let mut clusters = Vec::new();
        for &seed in cells {
            if left.remove(&seed) {
                clusters.push(Self::grow(lattice, seed, |cell| left.remove(&cell)));
            }
        }
        clusters
    }

    /// Every pose there is.
    pub(super) fn everything(lattice: &Lattice) -> Self {
        Self { cells: lattice.roots().collect() }
    }

    pub(super) fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub(super) fn depth(&self) -> u32 {
        self.cells[0].depth
    }

    pub(super) fn contains(&self, lattice: &Lattice, pose: Pose) -> bool {
        self.cells.binary_search(&lattice.cell_of(pose, self.depth())).is_ok()
    }
}

impl Problem<'_> {
    /// Whether a box holds a pose that fits, or a part of the bounds' resolution that may.
    pub(super) fn may_fit(&self, node: Node, outliers: usize) -> bool {
        self.examine(node, outliers).is_some_and(|(verdict, centre)| {
            centre.misses <= outliers
                || node.cell.depth >= self.lattice.bounds_depth
                || self.children(verdict.node).any(|child| self.may_fit(child, outliers))
        })
    }

    /// The cluster that a box belongs to; `None` if the deadline comes first.
    pub(super) fn flood(&self, seed: Cell, outliers: usize, deadline: Deadline) -> Option<Cluster> {
        let mut seen = HashSet::from([seed]);
        let cluster = Cluster::grow(&self.lattice, seed, |cell| {
            !self.work.is_past(deadline) && seen.insert(cell) && {
                self.work.spend(NEIGHBOURS_WORK);
                self.may_fit(cell.into(), outliers)
            }
        });
        (!self.work.is_past(deadline)).then_some(cluster)
    }
}
