//! A node of the branch and bound, and what prunes it.

use super::box_tree::{BoxId, BoxTree};
use super::problem::{ScaledReading, cost};

/// A box of poses and the readings that are known to be far off in all of it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub id: BoxId,
    /// One bit for each of the first 64 readings; the others are tested anew each time.
    far_off: u64,
}

impl Node {
    pub(super) fn branch(self, tree: &BoxTree) -> impl Iterator<Item = Self> + use<> {
        tree.children(self.id).map(move |id| Self { id, ..self })
    }

    /// The readings that are not yet known to be far off, with their places.
    pub(super) fn open<T>(self, readings: &[T]) -> impl Iterator<Item = (usize, &T)> {
        readings.iter().enumerate().filter(move |&(index, _)| self.far_off & bit(index) == 0)
    }
}

impl From<BoxId> for Node {
    fn from(id: BoxId) -> Self {
        Self { id, far_off: 0 }
    }
}

/// What a box must be able to offer to be kept.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limits {
    pub outliers: usize,
    /// A score to beat. Without one, scores are not bounded and a miss is all that matters.
    pub ceiling: Option<f64>,
}

impl Limits {
    pub(super) fn fit(outliers: usize) -> Self {
        Self { outliers, ceiling: None }
    }

    /// The residuals between which a better bound makes a difference.
    pub(super) fn window(&self, reading: &ScaledReading) -> [f64; 2] {
        match self.ceiling {
            Some(_) => [0.0, reading.cutoff],
            None => [reading.error, reading.error],
        }
    }
}

/// A box that may be within the limits, and the least that its poses miss and score.
#[derive(Clone, Copy, Debug)]
pub(super) struct LowerBound {
    pub node: Node,
    /// No pose in the box has fewer.
    pub misses: usize,
    /// Only for limits with a ceiling.
    pub score: f64,
}

impl LowerBound {
    pub(super) fn new(node: Node) -> Self {
        let misses = node.far_off.count_ones() as usize;
        Self { node, misses, score: misses as f64 }
    }

    /// Takes in a reading's least residual, proven and estimated; `None` if that prunes the box.
    #[inline]
    pub(super) fn add(
        &mut self,
        index: usize,
        reading: &ScaledReading,
        [residual, estimate]: [f64; 2],
        limits: Limits,
    ) -> Option<()> {
        if residual >= limits.window(reading)[1] {
            self.node.far_off |= bit(index);
        }
        self.misses += usize::from(residual >= reading.error);
        if let Some(ceiling) = limits.ceiling {
            self.score += cost(estimate.max(0.0), reading.cutoff);
            if self.score >= ceiling {
                return None;
            }
        }
        (self.misses <= limits.outliers).then_some(())
    }
}

fn bit(index: usize) -> u64 {
    if index < 64 { 1 << index } else { 0 }
}
