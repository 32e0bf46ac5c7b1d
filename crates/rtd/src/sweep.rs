//! The rotational sweep.
//!
//! An event is a chain of corners on one line, each seeing the next. Just before it each corner is
//! to the left of the one before, and just after it to the right. So
//!
//! - the sliver between two neighbours closes, and a new one opens with the sides exchanged;
//! - a cell beside the line that touches several of the corners passes from the last to the first
//!   on the left, and from the first to the last on the right.
//!
//! This covers both of the paper's event types and every degenerate one, in time linear in the
//! chain. Corners at one point, where rings touch, have no free space in common and never meet.

use fewray_cancel::internal::checkpoint;
use fewray_exact::internal::Span;
use fewray_map::EdgeId;
use fewray_map::internal::{Boundary, CornerId};

use crate::chains::{Chains, VisibilityEdge};
use crate::fan::{FanBuilder, Fans};
use crate::heading::HeadingId;
use crate::record::{CellId, CellRecord};
use crate::start::first_trapezoids;

/// What half a turn leaves behind.
#[derive(Debug)]
pub(crate) struct Swept {
    pub(crate) cells: Vec<CellRecord>,
    /// Each event's chain, from its first corner to its last.
    pub(crate) events: Vec<Span>,
    /// The event of each edge, along the edge.
    pub(crate) edge_headings: Vec<HeadingId>,
    pub(crate) fans: Fans,
    /// A bit for each cell that opens as a sliver.
    pub(crate) slivers: Vec<u64>,
}

pub(crate) fn sweep(boundary: &Boundary, edges: &[VisibilityEdge]) -> Swept {
    let mut sweep = Sweep::new(boundary, edges);
    let first_slots = sweep.slots.clone();
    Chains::new(boundary).visit(edges, |chain, new_direction| sweep.cross(chain, new_direction));
    sweep.finish(&first_slots)
}

/// A side of the line through a corner, as seen along the heading.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
}

/// The cells with a spoke through one corner. Where the corner's obstacle lies on one side of the
/// line, that side has two; the one behind is told apart by having its ceiling end at the corner.
#[derive(Clone, Copy, Default)]
struct Slots([[u32; 2]; 2]);

impl Slots {
    fn cell(self, side: Side, under_own_edge: bool) -> usize {
        self.0[side as usize][usize::from(under_own_edge)] as usize
    }
}

/// The free space on both sides of one visibility edge of a chain.
#[derive(Clone, Copy)]
struct Flanks {
    /// The ceiling to the left of the edge, or the edge itself if it is a wall that faces right.
    ceiling: EdgeId,
    /// The floor to the right of the edge, or the edge itself if it is a wall that faces left.
    floor: EdgeId,
    /// Whether each side is free.
    free: [bool; 2],
}

struct Sweep<'a> {
    boundary: &'a Boundary,
    /// The first trapezoids, then the cells as they open.
    cells: Vec<CellRecord>,
    first_count: usize,
    /// Cells from this position on opened in the current direction.
    fresh_from: usize,
    slots: Vec<Slots>,
    events: Vec<Span>,
    edge_headings: Vec<HeadingId>,
    fans: FanBuilder,
    slivers: Vec<u64>,
    flanks: Vec<Flanks>,
    /// Cells beside the current chain, with their side of it and the corner they pass to.
    handovers: Vec<(usize, Side, CornerId)>,
}

impl<'a> Sweep<'a> {
    fn new(boundary: &'a Boundary, edges: &[VisibilityEdge]) -> Self {
        let mut cells = first_trapezoids(boundary);
        let (corners, first_count) = (boundary.edge_count(), cells.len());
        let most_cells = 3 * edges.len() - corners;
        cells.reserve_exact(most_cells);
        let mut sweep = Self {
            boundary,
            cells,
            first_count,
            fresh_from: first_count,
            slots: vec![Slots::default(); corners],
            events: Vec::with_capacity(edges.len()),
            edge_headings: vec![HeadingId::new(0); corners],
            fans: FanBuilder::new(corners, edges),
            slivers: vec![0; most_cells.div_ceil(64)],
            flanks: Vec::new(),
            handovers: Vec::new(),
        };
        (0..first_count).for_each(|cell| sweep.attach(cell, sweep.cells[cell]));
        sweep
    }

    fn cross(&mut self, chain: &[CornerId], new_direction: bool) {
        if new_direction {
            self.fresh_from = self.cells.len();
        }
        let heading = HeadingId::new(self.events.len());
        let [first, last] = [chain[0], chain[chain.len() - 1]].map(|end| self.boundary.vertex(end));
        let line = Span::new(first, last);
        self.events.push(line);

        // Everything is read from the slots before anything is written to them.
        self.close_slivers(chain, heading);
        self.handovers.clear();
        self.find_left_cells(chain, line);
        self.find_right_cells(chain, line);
        for index in 0..self.handovers.len() {
            let (cell, side, corner) = self.handovers[index];
            self.hand_over(cell, side, corner, heading);
        }
        for (index, &[from, to]) in chain.array_windows().enumerate() {
            let Flanks { ceiling, floor, .. } = self.flanks[index];
            self.fans.push(from, heading, ceiling);
            self.fans.push(to, heading.opposite(), floor);
            let sliver = self.open(CellRecord::opened([ceiling, floor], [from, to], heading));
            self.slivers[sliver.position() / 64] |= 1 << (sliver.position() % 64);
        }
    }

    fn close_slivers(&mut self, chain: &[CornerId], heading: HeadingId) {
        let boundary = self.boundary;
        self.flanks.clear();
        for &[from, to] in chain.array_windows() {
            let (forward, backward) = (boundary.outgoing(from), boundary.outgoing(to));
            let runs_forward = boundary.end_corner(forward) == to;
            let runs_backward = boundary.end_corner(backward) == from;
            if runs_forward {
                self.edge_headings[forward.index()] = heading;
            } else if runs_backward {
                self.edge_headings[backward.index()] = heading.opposite();
            }
            self.cells[self.slots[from.index()].cell(Side::Left, runs_forward)].end = heading;
            let free = [!runs_backward, !runs_forward];
            self.flanks.push(Flanks { ceiling: backward, floor: forward, free });
        }
    }

    /// Walks forwards; a cell on the left ends at the chain's end or at an edge that leaves
    /// leftwards.
    fn find_left_cells(&mut self, chain: &[CornerId], line: Span) {
        let mut first = 0;
        for last in 1..chain.len() {
            let blocks = self.leaves_leftwards(chain[last], line);
            if !self.flanks[last - 1].free[Side::Left as usize] {
                first = last;
            } else if blocks || last == chain.len() - 1 {
                let cell = self.slots[chain[last].index()].cell(Side::Left, blocks);
                let ceiling = self.cells[cell].ceiling;
                self.flanks[first..last].iter_mut().for_each(|flanks| flanks.ceiling = ceiling);
                self.handovers.push((cell, Side::Left, chain[first]));
                first = last;
            }
        }
    }

    /// The same as [`Self::find_left_cells`], upside down.
    fn find_right_cells(&mut self, chain: &[CornerId], line: Span) {
        let mut last = chain.len() - 1;
        for first in (0..last).rev() {
            if !self.flanks[first].free[Side::Right as usize] {
                last = first;
            } else if first == 0 || self.leaves_leftwards(chain[first], line.reversed()) {
                let cell = self.slots[chain[first].index()].cell(Side::Right, false);
                let floor = self.cells[cell].floor;
                self.flanks[first..last].iter_mut().for_each(|flanks| flanks.floor = floor);
                self.handovers.push((cell, Side::Right, chain[last]));
                last = first;
            }
        }
    }

    #[inline(always)]
    fn leaves_leftwards(&self, corner: CornerId, line: Span) -> bool {
        let edge = self.boundary.span(self.boundary.outgoing(corner));
        self.boundary.grid().cross_sign(line, edge).is_gt()
    }

    /// Continues the cell on one side of a chain with its spoke through another corner.
    fn hand_over(&mut self, cell: usize, side: Side, corner: CornerId, heading: HeadingId) {
        let mut successor = self.cells[cell];
        match side {
            Side::Left => successor.right = corner,
            Side::Right => successor.left = corner,
        }
        if cell >= self.fresh_from {
            // A parallel chain has just moved the other spoke: a cell in between would have no
            // angle.
            self.cells[cell] = successor;
            self.attach(cell, successor);
        } else {
            self.cells[cell].end = heading;
            self.cells[cell].next =
                self.open(CellRecord { begin: heading, end: heading, ..successor });
        }
    }

    #[inline(always)]
    fn open(&mut self, cell: CellRecord) -> CellId {
        self.cells.push(cell);
        self.attach(self.cells.len() - 1, cell);
        CellId::upright(self.cells.len() - 1 - self.first_count)
    }

    #[inline(always)]
    fn attach(&mut self, cell: usize, CellRecord { ceiling, left, right, .. }: CellRecord) {
        let under_left = ceiling == self.boundary.incoming(left);
        let under_right = ceiling == self.boundary.outgoing(right);
        self.slots[left.index()].0[Side::Right as usize][usize::from(under_left)] = cell as u32;
        self.slots[right.index()].0[Side::Left as usize][usize::from(under_right)] = cell as u32;
    }

    /// The cells still open are the first trapezoids upside down, and end as those did.
    fn finish(mut self, first_slots: &[Slots]) -> Swept {
        let (first, cells) = self.cells.split_at_mut(self.first_count);
        for cell in cells.iter_mut().filter(|cell| cell.end == cell.begin) {
            let under_own_edge = cell.floor == self.boundary.outgoing(cell.left);
            let twin =
                first[first_slots[cell.left.index()].cell(Side::Left, under_own_edge)].flipped();
            (cell.end, cell.next) = (twin.end, twin.next);
        }
        checkpoint();
        self.cells.drain(..self.first_count);
        self.cells.shrink_to_fit();
        self.events.shrink_to_fit();
        let Self { cells, events, edge_headings, fans, slivers, .. } = self;
        Swept { cells, events, edge_headings, fans: fans.finish(), slivers }
    }
}
