//! Evaluated ends against roots found by bisection in 256 bits, from the map's exact coordinates.

use fewray::{Arc, EdgeId, Feature, Rational, VertexId};
use fewray_testkit::floats::edge_ends;
use rug::Float;

use crate::cases::{Case, for_cases};

const BITS: u32 = 256;

type Xy = [Float; 2];

fn float(value: &Rational) -> Float {
    let part = |text: &str| Float::with_val(BITS, Float::parse(text).unwrap());
    let text = value.to_string();
    text.split_once('/').map_or_else(|| part(&text), |(above, below)| part(above) / part(below))
}

fn vertex(case: &Case, vertex: VertexId) -> Xy {
    let point = case.map.vertex(vertex).unwrap();
    [float(point.x()), float(point.y())]
}

/// How far a line through `from` at a heading runs to the line of `edge`.
fn reach(case: &Case, from: &Xy, heading: &Float, edge: EdgeId) -> Float {
    let [[ax, ay], [bx, by]] = case.map.edge(edge).unwrap().map(|end| vertex(case, end));
    let (dx, dy) = (bx - &ax, by - &ay);
    ((ax - &from[0]) * &dy - (ay - &from[1]) * &dx)
        / (heading.clone().cos() * dy - heading.clone().sin() * dx)
}

/// The pose, near `guess`, whose beam passes through `pole` from `floor` to `ceiling`, unless the
/// beam's length does not cross the reading there.
fn true_pose(
    case: &Case,
    pole: &Xy,
    [floor, ceiling]: [EdgeId; 2],
    guess: f64,
) -> Option<[f64; 3]> {
    let excess = |heading: &Float| {
        reach(case, pole, heading, ceiling) - reach(case, pole, heading, floor) - float(&case.exact)
    };
    let [mut low, mut high] = [-1e-13, 1e-13].map(|step| Float::with_val(BITS, guess) + step);
    let low_is_short = excess(&low) < 0;
    if (excess(&high) < 0) == low_is_short {
        return None;
    }
    for _ in 0..120 {
        let middle = (low.clone() + &high) / 2;
        let end = if (excess(&middle) < 0) == low_is_short { &mut low } else { &mut high };
        *end = middle;
    }
    let back = reach(case, pole, &low, floor);
    let (x, y) = (low.clone().cos() * &back + &pole[0], low.clone().sin() * back + &pole[1]);
    Some([x.to_f64(), y.to_f64(), low.to_f64()])
}

/// Whether the beam runs along one of the edges, or is as long as the reading just at its shortest.
fn has_no_simple_root(case: &Case, pole: VertexId, edges: [EdgeId; 2], heading: f64) -> bool {
    let is_along = |&edge: &EdgeId| {
        let [from, to] = edge_ends(&case.map, edge);
        ((to[1] - from[1]).atan2(to[0] - from[0]) - heading).sin().abs() < 1e-13
    };
    let excess = |turn: f64| {
        let heading = Float::with_val(BITS, heading) + turn;
        let [behind, ahead] = edges.map(|edge| reach(case, &vertex(case, pole), &heading, edge));
        (ahead - behind - float(&case.exact)).to_f64()
    };
    edges.iter().any(is_along)
        || [-1e-8, 0.0, 1e-8].iter().all(|&turn| excess(turn).abs() < case.slack)
}

/// The vertex and the edges that fix the corner between an arc and the next.
fn corner(arc: Arc<'_>) -> Option<(VertexId, [EdgeId; 2])> {
    match [arc.feature(), arc.next().feature()] {
        [Feature::Vertex(pole), Feature::Edge(floor)]
        | [Feature::Edge(floor), Feature::Vertex(pole)] => {
            Some((pole, [floor, arc.boundary_loop().patch().edge()]))
        }
        _ => None,
    }
}

#[test]
fn corners_between_a_vertex_and_an_edge_are_accurate() {
    let mut checked = 0;
    for_cases(|case| {
        let [answer, _] = case.singles();
        for arc in answer.arcs() {
            let Some((pole, edges)) = corner(arc) else { continue };
            // Where the two edges meet at the vertex, the corner is no root.
            if edges.iter().all(|&edge| case.map.edge(edge).unwrap().contains(&pole)) {
                continue;
            }
            let found = arc.end_poses()[1].to_array();
            let Some(truth) = true_pose(&case, &vertex(&case, pole), edges, found[2]) else {
                assert!(has_no_simple_root(&case, pole, edges, found[2]), "{arc:?}");
                continue;
            };
            let error = (0..3).map(|axis| (found[axis] - truth[axis]).abs()).fold(0.0, f64::max);
            assert!(error <= case.slack / 10.0, "{found:?} is not {truth:?}");
            checked += 1;
        }
    });
    assert!(checked > 500);
}
