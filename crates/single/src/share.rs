//! One cell's share of a single reading's answer: where its opening is greater than the reading.
//!
//! The longer spoke is convex in the heading, so the share is the whole range of headings or a part
//! at either end of it. Each part is bounded by the longer spoke on one side, and on the other by
//! the shorter spoke where that exceeds the reading, else by the floor.

use fewray_curves::internal::{ArcRecord, End, Faces};
use fewray_curves::{AnswerSide, Feature};
use fewray_exact::internal::Span;
use fewray_rtd::internal::{Branch, CellId, Chord, QueryLength, Slice, Spoke, Tables, Trend};

/// Adds the cell's patches, at most two, to `faces`.
pub(crate) fn push_share(tables: &Tables, id: CellId, reading: &QueryLength, faces: &mut Faces) {
    let (boundary, cell) = (tables.boundary(), tables.cell(id));
    let slice = tables.slice(&cell);
    let headings = slice.spans;
    let compare = |chord: Chord| chord.cmp_reading(boundary, reading);
    let exceeds = |spoke| headings.map(|heading| compare(Chord::At(spoke, heading)).is_gt());
    let reaches = exceeds(slice.high);
    if reaches == [false, false] {
        return;
    }
    // A sliver is one point of the chart, unless it lies along the ceiling.
    let crosses_ceiling =
        |heading| boundary.grid().cross_sign(heading, boundary.span(cell.ceiling)).is_ne();
    let high_trend = slice.high.trend(boundary, headings);
    let share = Share {
        slice,
        headings,
        is_parallel: tables.widening(&cell).is_eq(),
        is_pointed: [
            tables.opens_as_sliver(id) && crosses_ceiling(headings[0]),
            tables.closes_as_sliver(id) && crosses_ceiling(headings[1]),
        ],
        low_exceeds: exceeds(slice.low),
        low_suffices: compare(slice.low.least_within(boundary, headings)).is_ge(),
        high_trend,
    };
    let is_whole = reaches == [true, true]
        && (high_trend != Trend::Dips || compare(Chord::Shortest(slice.high)).is_gt());
    let parts = [
        ([true, true], is_whole),
        ([true, false], !is_whole && reaches[0]),
        ([false, true], !is_whole && reaches[1]),
    ];
    for (touches, _) in parts.into_iter().filter(|&(_, exists)| exists) {
        let mut arcs = share.outline(touches);
        if tables.widening(&cell).is_lt() {
            mirror(&mut arcs);
        }
        faces.begin_patch(cell.ceiling);
        faces.push_loop(arcs);
    }
}

/// Pairs are for the first heading and the last.
struct Share {
    slice: Slice,
    headings: [Span; 2],
    is_parallel: bool,
    is_pointed: [bool; 2],
    low_exceeds: [bool; 2],
    /// Whether the shorter spoke is nowhere shorter than the reading.
    low_suffices: bool,
    high_trend: Trend,
}

impl Share {
    /// The loop of the part that touches the first heading, the last or both, if the longer spoke
    /// is the left one.
    fn outline(&self, touches: [bool; 2]) -> Vec<ArcRecord> {
        use AnswerSide::{Clockwise, CounterClockwise, Left, Right};
        let Slice { low, high, .. } = self.slice;
        let through = |spoke: Spoke, end: usize| End::Through {
            vertex: spoke.vertex,
            heading: self.headings[end],
        };
        let on_floor = |end: usize| End::From { floor: low.floor, heading: self.headings[end] };
        let fills_cell = touches == [true, true] && self.low_suffices;
        let on_low_spoke = [0, 1].map(|end| touches[end] && (fills_cell || self.low_exceeds[end]));

        let mut arcs = Vec::with_capacity(6);
        let mut arc = |feature, side, from| arcs.push(ArcRecord { feature, side, from });
        let start = if touches[0] { through(high, 0) } else { End::root(high, Branch::Rising) };
        arc(Feature::Vertex(high.vertex), Right, start);
        if touches[1] && !self.is_pointed[1] {
            arc(Feature::Heading, Clockwise, through(high, 1));
        }
        if on_low_spoke[1] {
            arc(Feature::Vertex(low.vertex), Left, through(low, 1));
        }
        if !fills_cell && !self.floor_shrinks_to_point() {
            let side = match (self.is_parallel, touches[0]) {
                (false, _) => Left,
                (true, true) => Clockwise,
                (true, false) => CounterClockwise,
            };
            let from = match (touches[1], on_low_spoke[1]) {
                (false, _) => End::root(high, Branch::Falling),
                (true, true) => End::root(low, Branch::Rising),
                (true, false) => on_floor(1),
            };
            arc(Feature::Edge(low.floor), side, from);
        }
        if on_low_spoke[0] && !fills_cell {
            arc(Feature::Vertex(low.vertex), Left, End::root(low, Branch::Falling));
        }
        if touches[0] && !self.is_pointed[0] {
            arc(
                Feature::Heading,
                CounterClockwise,
                if on_low_spoke[0] { through(low, 0) } else { on_floor(0) },
            );
        }
        arcs
    }

    /// For a part short of the whole range: whether both spokes come down to the reading only where
    /// they meet.
    fn floor_shrinks_to_point(&self) -> bool {
        self.low_suffices
            && match self.high_trend {
                Trend::Monotone(Branch::Rising) => self.is_pointed[0],
                Trend::Monotone(Branch::Falling) => self.is_pointed[1],
                Trend::Dips => false,
            }
    }
}

/// Exchanges left and right, and runs the loop backwards to keep the patch on its left.
fn mirror(arcs: &mut [ArcRecord]) {
    let first = arcs[0].from;
    for index in 0..arcs.len() {
        arcs[index].from = arcs.get(index + 1).map_or(first, |next| next.from);
        arcs[index].side = match arcs[index].side {
            AnswerSide::Left => AnswerSide::Right,
            AnswerSide::Right => AnswerSide::Left,
            side => side,
        };
    }
    arcs.reverse();
}
