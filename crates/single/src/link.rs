//! Links the arcs of one edge into loops, by the names of their ends.
//!
//! The arcs are those for a reading just above the one asked about, which is never critical. So
//! each name begins exactly one arc and ends exactly one. Arcs that have no length at the reading
//! itself are linked like the rest, and dropped afterwards.

use std::cmp::Ordering;
use std::ops::Range;

use fewray_contacts::internal::{Ceiling, Label, ResultEdge, cmp_parallel};
use fewray_curves::internal::{ArcRecord, End, Faces};
use fewray_curves::{AnswerSide, Feature};
use fewray_map::{EdgeId, VertexId};
use fewray_rtd::internal::{Branch, HeadingId, QueryLength, Spoke};

use crate::nest::faces_of_loops;

/// A point of one edge's chart, named the same way by both arcs that meet there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Name(u64);

impl Name {
    /// Where a spoke is as long as the reading; `floor` is `None` if the spoke begins at its
    /// vertex.
    fn root(vertex: VertexId, floor: Option<EdgeId>, branch: Branch) -> Self {
        let floor = floor.map_or(0, |floor| floor.index() as u64 + 1);
        Self((vertex.index() as u64 + 1) << 32 | floor << 1 | branch as u64)
    }

    /// The beam along an event's chain. One along the edge itself can slide, up to the far end.
    fn fixed(heading: HeadingId, at_far_end: bool) -> Self {
        Self((heading.index() as u64) << 1 | u64::from(at_far_end))
    }

    fn heading(self) -> Option<HeadingId> {
        u32::try_from(self.0).ok().map(|word| HeadingId::new(word as usize >> 1))
    }
}

/// An arc, directed so that the answer is on its left.
#[derive(Clone, Copy, Debug)]
struct Directed {
    feature: Feature,
    side: AnswerSide,
    is_point: bool,
    /// `None` for an arc along the edge, which takes them from its neighbours.
    ends: Option<[End; 2]>,
    to: Name,
}

/// Buffers for linking one edge after another.
#[derive(Debug, Default)]
pub(crate) struct Linker {
    unlinked: Vec<Option<Directed>>,
    /// The name at which each arc begins, and its position.
    beginnings: Vec<(Name, usize)>,
    /// Some of them, in the order in which loops start at them.
    starts: Vec<(Name, usize)>,
    /// The arcs loop by loop, and whether each is a mere point.
    arcs: Vec<ArcRecord>,
    points: Vec<bool>,
    loops: Vec<Range<usize>>,
}

impl Linker {
    pub(crate) fn begin(&mut self) {
        self.unlinked.clear();
        self.beginnings.clear();
        self.arcs.clear();
        self.points.clear();
        self.loops.clear();
    }

    pub(crate) fn push(&mut self, ceiling: &Ceiling<'_>, stored: ResultEdge, is_point: bool) {
        let names = directed_names(ceiling, &stored);
        let [first, second] = stored.ends.map(|end| stored.end(ceiling.events, end));
        let mut ends = first.zip(second).map(<[End; 2]>::from);
        if runs_backwards(&stored) {
            ends.iter_mut().for_each(|ends| ends.reverse());
        }
        self.beginnings.push((names[0], self.unlinked.len()));
        self.unlinked.push(Some(Directed {
            feature: stored.feature,
            side: stored.side,
            is_point,
            ends,
            to: names[1],
        }));
    }

    /// Adds the edge's patches to `faces`, in O(k log k) for k arcs.
    pub(crate) fn finish(
        &mut self,
        ceiling: &Ceiling<'_>,
        reading: &QueryLength,
        faces: &mut Faces,
    ) {
        self.beginnings.sort_unstable_by_key(|&(name, _)| name);
        let mut tried = 0;
        while self.arcs.len() < self.unlinked.len() {
            self.choose_starts(ceiling, tried);
            tried += self.starts.len();
            for index in 0..self.starts.len() {
                let start = self.starts[index].1;
                if let Some(Directed { ends: Some([from, _]), .. }) = self.unlinked[start] {
                    self.follow(start, from);
                }
            }
        }
        let Ceiling { boundary, edge: ceiling, .. } = *ceiling;
        if let [only] = &self.loops[..] {
            faces.begin_patch(ceiling);
            return self.emit(only.clone(), faces);
        }
        let loops: Vec<&[ArcRecord]> =
            self.loops.iter().map(|range| &self.arcs[range.clone()]).collect();
        for (outer, index) in faces_of_loops(boundary, ceiling, reading, &loops) {
            if outer == index {
                faces.begin_patch(ceiling);
            }
            self.emit(self.loops[index].clone(), faces);
        }
    }

    /// The next of the sorted beginnings, with those at the same heading. The sweep leaves parallel
    /// chains in no particular order, so they go by their place.
    fn choose_starts(&mut self, ceiling: &Ceiling<'_>, tried: usize) {
        let (grid, rest) = (ceiling.boundary.grid(), &self.beginnings[tried..]);
        let line = |heading: HeadingId| ceiling.events[heading.event()];
        let is_parallel = |name: Name| {
            rest[0].0.heading().zip(name.heading()).is_some_and(|(a, b)| {
                a.is_backwards() == b.is_backwards() && grid.cross_sign(line(a), line(b)).is_eq()
            })
        };
        self.starts.clear();
        self.starts.push(rest[0]);
        self.starts.extend(rest[1..].iter().take_while(|(name, _)| is_parallel(*name)));
        self.starts.sort_by(|a, b| match a.0.heading().zip(b.0.heading()) {
            Some((a, b)) if a != b => cmp_parallel(grid, line(a), line(b)),
            _ => Ordering::Equal,
        });
    }

    fn follow(&mut self, mut position: usize, mut reached: End) {
        let first = self.arcs.len();
        while let Some(arc) = self.unlinked[position].take() {
            let [from, to] = arc.ends.unwrap_or([reached; 2]);
            self.arcs.push(ArcRecord { feature: arc.feature, side: arc.side, from });
            self.points.push(arc.is_point);
            let next = self.beginnings.binary_search_by_key(&arc.to, |&(name, _)| name);
            (position, reached) =
                (self.beginnings[next.expect("an arc begins where one ends")].1, to);
        }
        self.loops.push(first..self.arcs.len());
    }

    /// Adds a loop without its points. Arcs that only a point had kept apart become one.
    fn emit(&self, range: Range<usize>, faces: &mut Faces) {
        let (arcs, points) = (&self.arcs[range.clone()], &self.points[range]);
        if !points.contains(&true) {
            return faces.push_loop(arcs.iter().copied());
        }
        let mut kept: Vec<ArcRecord> =
            arcs.iter().zip(points).filter(|(_, point)| !**point).map(|(arc, _)| *arc).collect();
        let continues = |a: &ArcRecord, b: &ArcRecord| a.feature == b.feature && a.side == b.side;
        kept.dedup_by(|later, earlier| continues(earlier, later));
        if let [first, .., last] = &kept[..]
            && continues(last, first)
        {
            kept.remove(0);
        }
        if !kept.is_empty() {
            faces.push_loop(kept);
        }
    }
}

/// Whether an arc with the answer on its left runs against its stored order.
fn runs_backwards(stored: &ResultEdge) -> bool {
    matches!(stored.side, AnswerSide::Left | AnswerSide::Clockwise)
}

/// The names at which an arc begins and ends, with the answer on its left.
pub(crate) fn directed_names(ceiling: &Ceiling<'_>, stored: &ResultEdge) -> [Name; 2] {
    let [first, second] = names(ceiling, stored);
    if runs_backwards(stored) { [second, first] } else { [first, second] }
}

/// The names of an arc's ends, in their stored order.
fn names(ceiling: &Ceiling<'_>, stored: &ResultEdge) -> [Name; 2] {
    let Ceiling { boundary, edge: ceiling, along, .. } = *ceiling;
    let root = |vertex, floor, branch| {
        let [_, behind] = Spoke { vertex, ceiling, floor }.distant_edges(boundary);
        Name::root(vertex, behind.and(Some(floor)), branch)
    };
    let edge = boundary.span(ceiling);
    [0, 1].map(|end| match (stored.feature, stored.ends[end].label()) {
        (Feature::Vertex(vertex), Label::Root(floor, branch)) => {
            root(vertex, EdgeId::new(floor), branch)
        }
        (Feature::Edge(floor), Label::Root(vertex, branch)) => {
            root(VertexId::new(vertex), floor, branch)
        }
        (feature, Label::Fixed(heading)) => {
            let (far_vertex, far_end) =
                if heading == along { (edge.to, 1) } else { (edge.from, 0) };
            let at_far_end = match feature {
                Feature::Heading => end == far_end,
                _ => {
                    feature == Feature::Vertex(far_vertex)
                        && (heading == along || heading == along.opposite())
                }
            };
            Name::fixed(heading, at_far_end)
        }
        (_, Label::Root(..)) => unreachable!("an arc along its edge has one heading"),
    })
}
