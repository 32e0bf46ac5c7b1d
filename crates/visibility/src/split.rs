//! The search at the heart of the algorithm: which funnels of a door see a new corner.
//!
//! A funnel is *visible* if the corner lies strictly inside its gap, *low* if the corner is on or
//! below the gap's lower edge, and *high* if on or above its upper edge. Both parents of a visible
//! funnel are visible. Between two visible funnels the sequence has a run of low ones and then a
//! run of high ones, and the search jumps over both.

use fewray_exact::internal::Grid;
use fewray_exact::{Orientation, VertexId};

use crate::funnel::{Door, Forest, Run, Sides};
use crate::rows::{FunnelId, Row};
use crate::steps;

/// A visible funnel, with all that is needed to divide it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Visible {
    pub(crate) funnel: FunnelId,
    /// In each row, the slot of the first child that the apex does not hide from the corner.
    pub(crate) cut: Sides<u32>,
    /// The hidden funnels up to the next visible one, by the side of the corner on which they look
    /// out: the high run passes below it and the low run above.
    pub(crate) hidden: Sides<Option<Run>>,
}

/// A look from a new corner, the `eye`, back through a door.
pub(crate) struct Search<'a> {
    pub(crate) grid: &'a Grid,
    pub(crate) forest: &'a Forest,
    pub(crate) door: Door,
    pub(crate) eye: VertexId,
}

impl Search<'_> {
    /// Lists the visible funnels in sequence order, in amortized O(1) each.
    pub(crate) fn list_visible(&self, visible: &mut Vec<Visible>) {
        visible.clear();
        let mut funnel = self.door.lower;
        while funnel != self.door.upper {
            let cut = self.cuts(funnel);
            let past_low = self.first_past_low_run(funnel, cut.lower);
            let past_high = self.first_past_high_run(past_low);
            let low = self.run_until(self.forest[funnel].next, past_low);
            let high = self.run_until(past_low, past_high);
            visible.push(Visible { funnel, cut, hidden: Sides { lower: high, upper: low } });
            funnel = past_high;
        }
        visible.push(Visible { funnel, cut: self.cuts(funnel), hidden: Sides::default() });
    }

    fn run_until(&self, first: FunnelId, end: FunnelId) -> Option<Run> {
        (first != end).then(|| Run { first, last: self.forest[end].previous })
    }

    /// The first funnel after `visible` that is not low: its first lower child in view, or else the
    /// first funnel after its whole lower subtree.
    fn first_past_low_run(&self, visible: FunnelId, cut: u32) -> FunnelId {
        let Forest { rows, .. } = self.forest;
        let visible = &self.forest[visible];
        if visible.children.lower.is_empty() {
            return visible.next;
        }
        if cut < visible.children.lower.end {
            return rows.child(cut);
        }
        let mut slot = visible.slot.lower;
        while rows.is_last(slot) {
            steps::count(1);
            slot = self.forest[rows.parent(slot)].slot.lower;
        }
        rows.child(slot + 1)
    }

    /// The first visible funnel from `past_low` on, which is the nearest of its visible upper
    /// ancestors. Climbing to it would visit hidden funnels, so this comes down from the upper
    /// parent of the funnel before, which is always visible.
    fn first_past_high_run(&self, past_low: FunnelId) -> FunnelId {
        if !self.is_high(past_low) {
            return past_low;
        }
        let Forest { rows, .. } = self.forest;
        let slot = self.forest[self.forest[past_low].previous].slot.upper;
        let (mut visible, mut child) = (rows.parent(slot), rows.child(slot - 1));
        while !self.is_high(child) {
            visible = child;
            child = rows.child(self.forest[visible].children.upper.end - 1);
        }
        visible
    }

    #[inline]
    fn is_high(&self, id: FunnelId) -> bool {
        steps::count(1);
        let funnel = &self.forest[id];
        id != self.door.upper
            && self.grid.orientation(self.eye, funnel.apex.vertex, funnel.upper_vertex)
                != Orientation::Clockwise
    }

    #[inline]
    fn cuts(&self, id: FunnelId) -> Sides<u32> {
        let funnel = &self.forest[id];
        // Most funnels are leaves, which are not worth a call.
        let cut = |row: Row, inwards| {
            if row.is_empty() { row.start } else { self.cut(funnel.apex.vertex, row, inwards) }
        };
        Sides {
            lower: cut(funnel.children.lower, Orientation::Clockwise),
            upper: cut(funnel.children.upper, Orientation::CounterClockwise),
        }
    }

    /// The slot of the first child to which the path from the eye over `apex` turns `inwards`.
    fn cut(&self, apex: VertexId, children: Row, inwards: Orientation) -> u32 {
        partition_point_from_ends(children, |slot| {
            steps::count(1);
            let child = &self.forest[self.forest.rows.child(slot)];
            self.grid.orientation(self.eye, apex, child.apex.vertex) != inwards
        })
    }
}

/// The first slot of `row` that is not hidden, given that the hidden ones come first.
///
/// Doubling strides from both ends make the cost logarithmic in the smaller part. Over all the cuts
/// of a row that adds up to its length, which bisection alone would exceed.
#[inline]
fn partition_point_from_ends(row: Row, is_hidden: impl Fn(u32) -> bool) -> u32 {
    let Row { mut start, mut end } = row;
    let mut stride = 1;
    while end - start >= 2 * stride {
        if !is_hidden(start + stride - 1) {
            end = start + stride - 1;
            break;
        }
        start += stride;
        if is_hidden(end - stride) {
            start = end - stride + 1;
            break;
        }
        end -= stride;
        stride *= 2;
    }
    while start < end {
        let middle = start.midpoint(end);
        if is_hidden(middle) {
            start = middle + 1;
        } else {
            end = middle;
        }
    }
    start
}
