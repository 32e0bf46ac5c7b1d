//! All polylines of an answer, evaluated on all cores.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};

use fewray_plane::Pose;
use rayon::prelude::*;

use crate::chart::Chart;
use crate::error::ToleranceError;
use crate::trace::Trace;

/// Polylines in a block: enough to make its allocations negligible.
const BLOCK: usize = 256;

/// Polylines up to this long are in proportion to the answer itself, and do not count to the limit.
const SHORT: usize = 16;

/// A list of polylines, in the order of an answer's arcs or curves.
#[derive(Clone, Default, PartialEq)]
pub struct Polylines {
    blocks: Vec<Block>,
}

#[derive(Clone, Default, PartialEq)]
struct Block {
    poses: Vec<Pose>,
    /// Where each polyline ends in `poses`.
    ends: Vec<usize>,
}

impl Block {
    fn push(&mut self, poses: impl Iterator<Item = Pose>) {
        self.poses.extend(poses);
        self.ends.push(self.poses.len());
    }

    fn line(&self, index: usize) -> &[Pose] {
        &self.poses[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }
}

impl Polylines {
    /// The number of polylines.
    pub fn len(&self) -> usize {
        self.blocks.last().map_or(0, |last| (self.blocks.len() - 1) * BLOCK + last.ends.len())
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    /// The polyline at a position.
    pub fn get(&self, index: usize) -> Option<&[Pose]> {
        (index < self.len()).then(|| self.line(index))
    }

    /// The polylines in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[Pose]> + Clone {
        (0..self.len()).map(|index| self.line(index))
    }

    fn line(&self, index: usize) -> &[Pose] {
        self.blocks[index / BLOCK].line(index % BLOCK)
    }

    /// For each of `count` traces, the polylines of the sensors of its N charts.
    pub(crate) fn evaluate<'a, const N: usize>(
        count: usize,
        trace: impl Fn(usize) -> (Trace<'a>, [Chart<'a>; N]) + Sync,
        tolerance: f64,
        max_points: usize,
    ) -> Result<Self, ToleranceError> {
        let (per_block, spent) = (BLOCK / N, AtomicUsize::new(0));
        let evaluate_block = |number: usize| {
            let traces: Vec<_> = (number * per_block..count).take(per_block).map(&trace).collect();
            let counts = traces.iter().map(|(trace, _)| trace.point_count(tolerance));
            let counts: Vec<usize> = counts.collect::<Result<_, _>>()?;
            let long: usize = counts
                .iter()
                .filter(|&&count| count > SHORT)
                .map(|&count| N * count.min(max_points + 1))
                .sum();
            if spent.fetch_add(long, Ordering::Relaxed).saturating_add(long) > max_points {
                return Err(ToleranceError::TooManyPoints(max_points));
            }
            let poses = Vec::with_capacity(N * counts.iter().sum::<usize>());
            let (mut block, mut points) =
                (Block { poses, ends: Vec::with_capacity(BLOCK) }, Vec::new());
            for ((trace, charts), &count) in traces.iter().zip(&counts) {
                points.clear();
                trace.visit(tolerance, count, |point| points.push(point));
                charts
                    .iter()
                    .for_each(|chart| block.push(points.iter().map(|&point| chart.pose(point))));
            }
            Ok(block)
        };
        // Collected before any error is picked, so that the first in order wins on any number of threads.
        let blocks: Vec<_> = (0..count.div_ceil(per_block))
            .into_par_iter()
            .with_min_len(4)
            .map(evaluate_block)
            .collect();
        Ok(Self { blocks: blocks.into_iter().collect::<Result<_, _>>()? })
    }
}

impl<Line: AsRef<[Pose]>> FromIterator<Line> for Polylines {
    fn from_iter<I: IntoIterator<Item = Line>>(lines: I) -> Self {
        let mut blocks = Vec::new();
        for (index, line) in lines.into_iter().enumerate() {
            blocks.resize_with(index / BLOCK + 1, Block::default);
            blocks[index / BLOCK].push(line.as_ref().iter().copied());
        }
        Self { blocks }
    }
}

impl fmt::Debug for Polylines {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
