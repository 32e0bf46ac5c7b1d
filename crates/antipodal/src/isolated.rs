//! Chords that cannot move without changing their length: the isolated poses of an answer.
//!
//! Such a chord joins two vertices, or is a vertex's perpendicular to an edge, and its length is a
//! strict local extreme among the chords near it. That depends only on the edges at its ends.

use std::cmp::Ordering;

use fewray_cancel::internal::checkpoint;
use fewray_curves::CurveKind;
use fewray_curves::internal::{CurveRecord, End};
use fewray_exact::internal::Span;
use fewray_intervals::internal::paced;
use fewray_map::internal::{Boundary, CornerId};
use fewray_map::{EdgeId, VertexId};
use fewray_mesh::internal::Sector;
use fewray_rtd::internal::{Branch, Chord, QueryLength, Spoke, Tables};
use itertools::Itertools;

/// The isolated chords of a map, shortest first.
#[derive(Debug)]
pub(crate) struct IsolatedChords(Box<[Isolated]>);

/// Chords of one length are listed in this order. One between corners begins at the one that is
/// first by x and then by y.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Isolated {
    Between(CornerId, CornerId),
    Perpendicular(CornerId, EdgeId),
}

impl IsolatedChords {
    /// Finds them in O(E), and sorts them.
    pub(crate) fn new(tables: &Tables) -> Self {
        let boundary = tables.boundary();
        let slivers = tables.slivers(0..tables.stored_count());
        let pairs = paced(slivers).map(|id| tables.cell(id)).map(|cell| (cell.left, cell.right));
        let mut chords: Vec<Isolated> = pairs
            .filter(|&(from, to)| is_isolated(boundary, from, to))
            .map(|(from, to)| Isolated::Between(from, to))
            .collect();
        for corner in (0..boundary.edge_count()).map(CornerId::new) {
            checkpoint();
            let edges = [boundary.outgoing(corner), boundary.incoming(corner)];
            let wedge = [tables.edge_heading(edges[0]), tables.edge_heading(edges[1]).opposite()];
            let sectors = tables.fan(corner, wedge);
            let walls = sectors.map(|it| (it.edge, [tables.span(it.begin), tables.span(it.end)]));
            chords.extend(perpendiculars(boundary, corner, walls));
        }
        let measured = paced(chords).map(|it| (it.chord(boundary).on_grid(boundary), it));
        let sorted = measured.sorted_by(|a, b| {
            checkpoint();
            a.cmp(b)
        });
        Self(paced(sorted).map(|(_, chord)| chord).collect())
    }

    /// Each chord, with a vertex at its end and its pose.
    pub(crate) fn all(
        &self,
        boundary: &Boundary,
    ) -> impl Iterator<Item = (Chord, VertexId, CurveRecord)> {
        self.0.iter().map(|isolated| {
            let (Isolated::Between(corner, _) | Isolated::Perpendicular(corner, _)) = *isolated;
            (isolated.chord(boundary), boundary.vertex(corner), isolated.record(boundary))
        })
    }

    /// Each chord of this length, in O(log n + k).
    pub(crate) fn poses(
        &self,
        boundary: &Boundary,
        length: &QueryLength,
    ) -> impl Iterator<Item = CurveRecord> {
        let compare = |isolated: &Isolated| isolated.chord(boundary).cmp_reading(boundary, length);
        let longer = &self.0[self.0.partition_point(|isolated| compare(isolated).is_lt())..];
        let equal = &longer[..longer.partition_point(|isolated| compare(isolated).is_eq())];
        equal.iter().map(|isolated| isolated.record(boundary))
    }
}

/// Adds the chords of one length that begin at a corner, given its fan within that length.
pub(crate) fn push_isolated(
    boundary: &Boundary,
    corner: CornerId,
    sectors: &[Sector],
    length: &QueryLength,
    chords: &mut Vec<Isolated>,
) {
    let ray = |seen| Span::new(boundary.vertex(corner), boundary.vertex(seen));
    let fits = |chord: &Isolated| chord.chord(boundary).cmp_reading(boundary, length).is_eq();
    for &Sector { to, .. } in sectors {
        let chord = Isolated::Between(corner, to);
        let is_forwards = boundary.grid().cmp_xy(ray(to).from, ray(to).to).is_lt();
        chords.extend(
            (is_forwards && fits(&chord) && is_isolated(boundary, corner, to)).then_some(chord),
        );
    }
    let walls = sectors.iter().filter_map(|it| Some((it.wall?, [ray(it.from), ray(it.to)])));
    chords.extend(perpendiculars(boundary, corner, walls).filter(fits));
}

impl Isolated {
    fn chord(self, boundary: &Boundary) -> Chord {
        match self {
            Self::Between(from, to) => {
                Chord::Between(Span::new(boundary.vertex(from), boundary.vertex(to)))
            }
            Self::Perpendicular(corner, ceiling) => Chord::Shortest(Spoke {
                vertex: boundary.vertex(corner),
                ceiling,
                floor: boundary.incoming(corner),
            }),
        }
    }

    pub(crate) fn record(self, boundary: &Boundary) -> CurveRecord {
        let grid = boundary.grid();
        let point = |ahead, behind, end| CurveRecord {
            kind: CurveKind::Point,
            ahead,
            behind,
            ends: [end; 2],
        };
        match self {
            Self::Between(from, to) => {
                let heading = Span::new(boundary.vertex(from), boundary.vertex(to));
                let ahead =
                    facing_edge(boundary, to, |edge| grid.cross_sign(heading, edge).is_gt());
                let behind =
                    facing_edge(boundary, from, |edge| grid.cross_sign(heading, edge).is_lt());
                point(ahead, behind, End::Through { vertex: heading.to, heading })
            }
            Self::Perpendicular(corner, wall) => {
                let own = facing_edge(boundary, corner, |edge| {
                    grid.dot_sign(boundary.span(wall), edge).is_lt()
                });
                point(
                    wall,
                    own,
                    End::Root {
                        vertex: boundary.vertex(corner),
                        floor: own,
                        branch: Branch::Rising,
                    },
                )
            }
        }
    }
}

/// The lower-numbered of a corner's edges that face a beam. One always does.
fn facing_edge(boundary: &Boundary, corner: CornerId, faces: impl Fn(Span) -> bool) -> EdgeId {
    let (incoming, outgoing) = (boundary.incoming(corner), boundary.outgoing(corner));
    let (lower, higher) = (incoming.min(outgoing), incoming.max(outgoing));
    if faces(boundary.span(lower)) { lower } else { higher }
}

/// What happens to a chord's length when its end at a corner slips off to one side.
#[derive(Clone, Copy, PartialEq)]
enum Slip {
    /// The end slides along an edge, and the length changes this way to first order.
    Slides(Ordering),
    /// The end slides along an edge in line with the chord. Only a chord whose other end has
    /// slipped to the same side reaches that edge.
    Extends,
    /// No edge is there: the length jumps.
    Escapes,
}

/// The slip to the left, for a chord that arrives along `heading`.
#[inline(always)]
fn left_slip(boundary: &Boundary, corner: CornerId, heading: Span) -> Slip {
    slip(boundary, heading, boundary.span(boundary.outgoing(corner)), Ordering::Greater)
}

#[inline(always)]
fn right_slip(boundary: &Boundary, corner: CornerId, heading: Span) -> Slip {
    slip(boundary, heading, boundary.span(boundary.incoming(corner)).reversed(), Ordering::Less)
}

/// The slip to one side of `heading`, given the edge that leads `away` from the corner there.
#[inline(always)]
fn slip(boundary: &Boundary, heading: Span, away: Span, side: Ordering) -> Slip {
    match boundary.grid().cross_sign(heading, away) {
        Ordering::Equal => Slip::Extends,
        turn if turn == side => Slip::Slides(boundary.grid().dot_sign(heading, away)),
        _ => Slip::Escapes,
    }
}

/// Whether a visibility edge is strictly inside the map, with no chord near it as long.
fn is_isolated(boundary: &Boundary, from: CornerId, to: CornerId) -> bool {
    let is_wall = |a, b| boundary.end_corner(boundary.outgoing(a)) == b;
    if is_wall(from, to) || is_wall(to, from) {
        return false;
    }
    let heading = Span::new(boundary.vertex(from), boundary.vertex(to));
    let (head_left, tail_right) =
        (left_slip(boundary, to, heading), left_slip(boundary, from, heading.reversed()));
    if cancel(head_left, tail_right, false) {
        return false;
    }
    let (head_right, tail_left) =
        (right_slip(boundary, to, heading), right_slip(boundary, from, heading.reversed()));
    !(cancel(head_left, tail_left, true)
        || cancel(head_right, tail_right, true)
        || cancel(head_right, tail_left, false))
}

/// Whether both ends can slip so that the length stays the same. Turning lengthens a chord to
/// second order, which lets a perpendicular edge make up for one that shortens it.
fn cancel(head: Slip, tail: Slip, same_side: bool) -> bool {
    use Ordering::{Equal, Less};
    match (head, tail) {
        (Slip::Slides(Less), other) | (other, Slip::Slides(Less)) => match other {
            Slip::Slides(change) => change.is_ge(),
            Slip::Extends => same_side,
            Slip::Escapes => false,
        },
        (Slip::Slides(Equal), Slip::Slides(Equal)) => same_side,
        _ => false,
    }
}

/// Those from a corner to the walls that it sees, each between two headings. A perpendicular is
/// isolated when both edges at its vertex lead away from the wall.
fn perpendiculars(
    boundary: &Boundary,
    corner: CornerId,
    walls: impl Iterator<Item = (EdgeId, [Span; 2])>,
) -> impl Iterator<Item = Isolated> {
    let grid = boundary.grid();
    let edges = [boundary.outgoing(corner), boundary.incoming(corner)];
    let [outgoing, incoming] = edges.map(|edge| boundary.span(edge));
    let is_reflex = grid.cross_sign(incoming, outgoing).is_lt();
    walls.take_while(move |_| is_reflex).filter_map(move |(edge, [begin, end])| {
        let wall = boundary.span(edge);
        (grid.dot_sign(begin, wall).is_lt()
            && grid.dot_sign(end, wall).is_gt()
            && grid.cross_sign(wall, outgoing).is_gt()
            && grid.cross_sign(wall, incoming).is_lt())
        .then_some(Isolated::Perpendicular(corner, edge))
    })
}
