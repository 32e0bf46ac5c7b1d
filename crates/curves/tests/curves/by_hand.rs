//! Answers from records, without any search.

use fewray_curves::AnswerSide::{self, Clockwise, CounterClockwise, Left, Right};
use fewray_curves::internal::{
    ArcRecord, CurveRecord, End, Faces, antipodal_answer, single_answer,
};
use fewray_curves::{AntipodalAnswer, CurveKind, Feature, SingleAnswer};
use fewray_exact::internal::Span;
use fewray_map::internal::boundary;
use fewray_map::{EdgeId, Map, Rational, VertexId};
use fewray_rtd::internal::{Branch, QueryLength};
use fewray_testkit::named::{RECTANGLE, SQUARE};
use fewray_testkit::{number, wkt};

/// A patch's edge, and the arcs of its only loop.
type Outline = (usize, Vec<(Feature, AnswerSide, End)>);

/// The rod through a vertex, at the heading from one vertex to another.
fn through(vertex: usize, [from, to]: [usize; 2]) -> End {
    let heading = Span::new(VertexId::new(from), VertexId::new(to));
    End::Through { vertex: VertexId::new(vertex), heading }
}

/// The rod that starts on an edge, at the heading from one vertex to another.
fn leaning(floor: usize, [from, to]: [usize; 2]) -> End {
    let heading = Span::new(VertexId::new(from), VertexId::new(to));
    End::From { floor: EdgeId::new(floor), heading }
}

fn root(vertex: usize, floor: usize, branch: Branch) -> End {
    End::Root { vertex: VertexId::new(vertex), floor: EdgeId::new(floor), branch }
}

fn vertex(index: usize) -> Feature {
    Feature::Vertex(VertexId::new(index))
}

fn single(map: &Map, reading: &str, outlines: impl IntoIterator<Item = Outline>) -> SingleAnswer {
    let (reading, mut faces) = (number(reading), Faces::default());
    for (edge, arcs) in outlines {
        faces.begin_patch(EdgeId::new(edge));
        faces.push_loop(arcs.iter().map(|&(feature, side, from)| ArcRecord {
            feature,
            side,
            from,
        }));
    }
    single_answer(map, reading.clone(), QueryLength::new(boundary(map), &reading), faces)
}

fn pair(
    map: &str,
    readings: [&str; 2],
    curves: impl IntoIterator<Item = (CurveKind, [usize; 2], [End; 2])>,
) -> AntipodalAnswer {
    let (map, readings): (_, [Rational; 2]) = (wkt(map), readings.map(number));
    let chord = QueryLength::new(boundary(&map), &(&readings[0] + &readings[1]));
    let records = curves.into_iter().map(|(kind, edges, ends)| {
        let [ahead, behind] = edges.map(EdgeId::new);
        CurveRecord { kind, ahead, behind, ends }
    });
    antipodal_answer(&map, readings, chord, records.collect())
}

/// The whole answer in a rectangle, for a reading shorter than its sides.
pub(crate) fn frame(rectangle: &Map, reading: &str) -> SingleAnswer {
    let hexagon = |edge: usize| {
        // The patch's edge runs from a to b. An edge has the number of its first vertex.
        let [a, b, c, d] = [0, 1, 2, 3].map(|step| (edge + step) % 4);
        let arcs = vec![
            (Feature::Edge(EdgeId::new(d)), Left, leaning(d, [a, b])),
            (vertex(a), Left, through(a, [d, a])),
            (Feature::Heading, CounterClockwise, through(a, [b, a])),
            (Feature::Edge(EdgeId::new(b)), Right, leaning(b, [b, a])),
            (vertex(b), Right, through(b, [c, b])),
            (Feature::Heading, Clockwise, through(b, [a, b])),
        ];
        (edge, arcs)
    };
    single(rectangle, reading, (0..4).map(hexagon))
}

/// Beams of length 2 that end on the bottom wall between the room's corner (0 0) and the pillar's
/// corner (3 1), at headings from 225° to 270°.
pub(crate) fn beside_a_pillar() -> SingleAnswer {
    let map = wkt("POLYGON ((0 0, 6 0, 6 6, 0 6, 0 0), (3 1, 5 2, 5 1, 3 1))");
    let (slanted, down) = ([2, 0], [3, 0]);
    let arcs = vec![
        (vertex(0), Left, through(0, down)),
        (Feature::Heading, CounterClockwise, through(0, slanted)),
        (vertex(4), Right, through(4, slanted)),
        (Feature::Heading, Clockwise, through(4, down)),
    ];
    single(&map, "2", [(0, arcs)])
}

/// The chords across the corner (1 0) of the unit square, for a sum of at most 1.
pub(crate) fn across_a_corner(readings: [&str; 2]) -> AntipodalAnswer {
    pair(SQUARE, readings, [(CurveKind::Arc, [1, 0], [leaning(0, [0, 1]), leaning(0, [1, 2])])])
}

/// The chords from the bottom of the unit square to its top, for a sum of 1.
pub(crate) fn across_the_square(readings: [&str; 2]) -> AntipodalAnswer {
    pair(SQUARE, readings, [(CurveKind::Segment, [2, 0], [through(1, [1, 2]), through(0, [0, 3])])])
}

/// Chords of 3.75 across the corner (4 0) of the rectangle, which its height of 3 cuts short.
pub(crate) fn cut_short() -> AntipodalAnswer {
    let ends = [leaning(0, [0, 1]), root(2, 0, Branch::Falling)];
    pair(RECTANGLE, ["1.25", "2.5"], [(CurveKind::Arc, [1, 0], ends)])
}

/// A diagonal of the rectangle.
pub(crate) fn diagonal() -> AntipodalAnswer {
    pair(RECTANGLE, ["1", "4"], [(CurveKind::Point, [1, 0], [through(0, [0, 2]); 2])])
}
