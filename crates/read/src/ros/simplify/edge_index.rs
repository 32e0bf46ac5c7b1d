//! Square buckets that find the edges near a path.

use crate::ros::trace::{STEPS_PER_CELL, Spot};

/// Edges are never taken out: a stale entry only costs its caller a needless test.
pub(super) struct EdgeIndex {
    side: i64,
    columns: i64,
    buckets: Vec<Vec<usize>>,
}

impl EdgeIndex {
    /// An index of the rectangle from the origin to `size`, with about a bucket per edge at most.
    pub(super) fn new(size: Spot, edge_count: usize) -> Self {
        let bucket_count = |side: i64| ((size[0] / side + 1) * (size[1] / side + 1)) as usize;
        let mut side = 4 * STEPS_PER_CELL;
        while bucket_count(side) > edge_count.max(1) {
            side *= 2;
        }
        Self { side, columns: size[0] / side + 1, buckets: vec![Vec::new(); bucket_count(side)] }
    }

    pub(super) fn insert(&mut self, id: usize, ends: [Spot; 2]) {
        for bucket in self.buckets_along(ends, 0, bounds(&[ends])) {
            if !self.buckets[bucket].contains(&id) {
                self.buckets[bucket].push(id);
            }
        }
    }

    /// Every edge with a point in the segments' bounding box and within `reach` of one, and more.
    pub(super) fn near(&self, segments: &[[Spot; 2]], reach: f64) -> Vec<usize> {
        let clip = bounds(segments);
        let along = |&ends: &[Spot; 2]| self.buckets_along(ends, reach.ceil() as i64, clip);
        let buckets = distinct(segments.iter().flat_map(along));
        distinct(buckets.into_iter().flat_map(|bucket| self.buckets[bucket].iter().copied()))
    }

    fn buckets_along(
        &self,
        ends: [Spot; 2],
        reach: i64,
        [low, high]: [Spot; 2],
    ) -> impl Iterator<Item = usize> + use<> {
        let (side, columns) = (self.side, self.columns);
        let (a, b) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
        let y_at =
            move |x: i64| a[1] + (x.clamp(a[0], b[0]) - a[0]) * (b[1] - a[1]) / (b[0] - a[0]);
        let between = move |from: i64, to: i64, axis: usize| {
            (from - reach).max(low[axis]) / side..=(to + reach).min(high[axis]) / side
        };
        between(a[0], b[0], 0).flat_map(move |column| {
            let sides = [column * side - reach, (column + 1) * side + reach];
            let [left, right] = if a[0] == b[0] { [a[1], b[1]] } else { sides.map(y_at) };
            // One more step each way makes up for the division's rounding.
            let rows = between(left.min(right) - 1, left.max(right) + 1, 1);
            rows.map(move |row| (row * columns + column) as usize)
        })
    }
}

fn bounds(segments: &[[Spot; 2]]) -> [Spot; 2] {
    let widen = |[low, high]: [Spot; 2], at: &Spot| {
        [[low[0].min(at[0]), low[1].min(at[1])], [high[0].max(at[0]), high[1].max(at[1])]]
    };
    segments.iter().flatten().fold([[i64::MAX; 2], [i64::MIN; 2]], widen)
}

fn distinct(ids: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut ids: Vec<usize> = ids.collect();
    ids.sort_unstable();
    ids.dedup();
    ids
}
