//! The sweep over d at each of the paper's five types of change (section 4.1, figure 11), and where
//! two antipodal curves merge (section 5.3).
//!
//! Each snapshot lists the result edges of one edge e just before, at and just after a critical
//! length, for the features that the change involves. An end is at a fixed heading, or where a
//! spoke is exactly d long: before its shortest heading (↘), or after it (↗).

use std::fmt::Write;

use fewray_contacts::internal::{Contacts, Label, ResultEdge, Rule, Surface};
use fewray_curves::Feature;
use fewray_intervals::internal::{Bound, RunSweep};
use fewray_map::{EdgeId, Length, Map, VertexId};
use fewray_rtd::Decomposition;
use fewray_rtd::internal::{Branch, QueryLength, Spoke, Tables, tables};

/// A spike from each side. The beam through both tips has the direction (−3, 4).
const TWO_SPIKES: &str =
    "POLYGON ((0 -3, 12 1, 12 2, 7 3, 12 4, 12 10, 0 10, 0 8, 4 7, 0 6, 0 -3))";
const ONE_SPIKE: &str = "POLYGON ((0 -3, 12 0, 12 8, 0 8, 0 5, 9 4, 0 3, 0 -3))";
const DART: &str = "POLYGON ((0 0, 200 0, 27 64, 0 200, 0 0))";
const TRIANGLE: &str = "POLYGON ((0 0, 14 0, 5 12, 0 0))";

/// A vertex as `(x y)`, and an edge as `(x y, x y)`.
fn name(tables: &Tables, feature: Feature) -> String {
    let point = |vertex| tables.map().vertex(vertex).map(|it| format!("{} {}", it.x(), it.y()));
    match feature {
        Feature::Vertex(vertex) => format!("({})", point(vertex).unwrap()),
        Feature::Edge(edge) => {
            let span = tables.boundary().span(edge);
            format!("({}, {})", point(span.from).unwrap(), point(span.to).unwrap())
        }
        _ => unreachable!("a contact is with a vertex or an edge"),
    }
}

fn contacts(map: &str) -> Contacts {
    Contacts::new(&Decomposition::new(&map.parse::<Map>().unwrap()).unwrap())
}

fn describe(tables: &Tables, ceiling: EdgeId, arc: ResultEdge) -> String {
    let [from, to] = arc.ends.map(|end| match end.label() {
        Label::Fixed(at) => format!("{:.2}°", tables.direction(at).to_radians().to_degrees()),
        Label::Root(number, branch) => {
            let arrow = if branch == Branch::Falling { '↘' } else { '↗' };
            let Feature::Vertex(vertex) = arc.feature else {
                let vertex = Feature::Vertex(VertexId::new(number));
                return format!("touching {} {arrow}", name(tables, vertex));
            };
            let floor = EdgeId::new(number);
            match (Spoke { vertex, ceiling, floor }).distant_edges(tables.boundary()) {
                [_, None] => format!("starting at the vertex {arrow}"),
                _ => format!("starting on {} {arrow}", name(tables, Feature::Edge(floor))),
            }
        }
    });
    format!("{}: from {from} to {to}", name(tables, arc.feature))
}

/// The result edges that `features` have under the edge `e`, for each of three lengths.
fn listing(map: &str, rule: Rule, e: &str, features: &[&str], lengths: [&str; 3]) -> String {
    let contacts = contacts(map);
    let tables = tables(contacts.decomposition());
    let mut arcs = Vec::new();
    for contact in (0..contacts.count()).map(|index| contacts.contact(index)) {
        contact.result_edges(rule, &mut RunSweep::default(), |lifetime, arc| {
            arcs.push((contact.ceiling, lifetime, arc));
            if let Surface::Floor(floor, _) = contact.surface {
                arcs.push((floor, lifetime, arc.flipped(contact.ceiling)));
            }
        });
    }
    arcs.retain(|&(ceiling, _, arc)| {
        name(tables, Feature::Edge(ceiling)) == e
            && features.contains(&name(tables, arc.feature).as_str())
    });
    let mut text = format!("{map}\ne = {e}\n");
    for (length, when) in lengths.into_iter().zip(["before", "at", "after"]) {
        let d = QueryLength::new(tables.boundary(), fewray_testkit::number(length));
        let level = contacts.critical_lengths().level(tables.boundary(), &d);
        assert_eq!(level.is_critical(), when == "at", "{length}");
        let alive = arcs.iter().filter(|(_, lifetime, _)| lifetime.contains(level));
        let mut lines: Vec<String> = alive
            .map(|&(ceiling, lifetime, arc)| {
                let is_point = arc.is_born_as_point && lifetime.birth == level;
                let remark = if is_point { ", a single pose" } else { "" };
                format!("  {}{remark}\n", describe(tables, ceiling, arc))
            })
            .collect();
        lines.sort();
        write!(text, "\n{when}, d = {length}\n{}", lines.concat()).unwrap();
    }
    text
}

/// Figure 11(a). The beam through both tips reaches the further one, (7 3), at 7 · 5/4.
#[test]
fn type_1_a_beam_through_two_vertices_reaches_the_further() {
    let (features, lengths) = (["(4 7)", "(7 3)", "(7 3, 12 4)"], ["8.7", "8.75", "8.8"]);
    let arcs = listing(TWO_SPIKES, Rule::FromAbove, "(12 10, 0 10)", &features, lengths);
    insta::assert_snapshot!(arcs);
}

/// Figure 11(b). That beam reaches the floor at (9.2 0.0667), after 149/12.
#[test]
fn type_2_a_beam_through_two_vertices_runs_out_of_room() {
    let (features, lengths) = (["(4 7)", "(7 3)", "(0 -3, 12 1)"], ["12.41", "149/12", "12.42"]);
    let arcs = listing(TWO_SPIKES, Rule::FromAbove, "(12 10, 0 10)", &features, lengths);
    insta::assert_snapshot!(arcs);
}

/// Figure 11(c). The shortest chord through (27 64) runs from (75 0) to (0 100).
#[test]
fn type_3_a_beam_that_touches_a_vertex_reaches_an_edge() {
    let (features, lengths) = (["(27 64)", "(0 0, 200 0)"], ["124.9", "125", "125.1"]);
    insta::assert_snapshot!(listing(DART, Rule::FromAbove, "(0 200, 0 0)", &features, lengths));
}

/// Figure 11(d, e). The chord from the floor through (9 4) is longest from (12 0) to (6 8).
#[test]
fn type_4_a_beam_from_an_edge_through_a_vertex_is_longest() {
    let (features, lengths) = (["(9 4)", "(0 -3, 12 0)"], ["9.99", "10", "10.01"]);
    insta::assert_snapshot!(listing(ONE_SPIKE, Rule::FromAbove, "(12 8, 0 8)", &features, lengths));
}

/// Figure 11(f). The tip (7 3) is 7 below e.
#[test]
fn type_5_a_beam_reaches_a_vertex_along_its_perpendicular() {
    let (features, lengths) = (["(7 3)", "(7 3, 12 4)"], ["6.99", "7", "7.01"]);
    let arcs = listing(TWO_SPIKES, Rule::FromAbove, "(12 10, 0 10)", &features, lengths);
    insta::assert_snapshot!(arcs);
}

/// Section 5.3, where d falls. Two curves meet in the altitude of (5 12), and are one from then on.
#[test]
fn two_antipodal_curves_merge() {
    let (features, lengths) = (["(0 0, 14 0)"], ["12.1", "12", "11.9"]);
    insta::assert_snapshot!(listing(TRIANGLE, Rule::Closure, "(5 12, 0 0)", &features, lengths));
}

/// Section 4.4: the lengths at all breakpoints, in the order of their headings. Every one is a
/// side or an altitude of a 3-4-5 triangle, or twice that.
#[test]
fn breakpoints_of_a_notched_rectangle() {
    let map = "POLYGON ((0 0, 8 0, 8 6, 4 3, 0 6, 0 0))";
    let contacts = contacts(map);
    let tables = tables(contacts.decomposition());
    let lengths: Vec<Length> = contacts.critical_lengths().iter(tables.boundary()).collect();
    let mut lines = Vec::new();
    for contact in (0..contacts.count()).map(|index| contacts.contact(index)) {
        let [low, high] = [Bound::Low, Bound::High].map(|bound| {
            let own = contact.breakpoints.iter().filter(|it| it.bound() == bound);
            own.map(|it| format!(" {:.1}", lengths[it.length.0 as usize].to_f64()))
                .collect::<String>()
        });
        let surface = match contact.surface {
            Surface::Floor(floor, _) => format!("from {}", name(tables, Feature::Edge(floor))),
            Surface::Vertex(vertex, _) => format!("past {}", name(tables, Feature::Vertex(vertex))),
        };
        let ceiling = name(tables, Feature::Edge(contact.ceiling));
        lines.push(format!("to {ceiling} {surface}: low{low}, high{high}"));
    }
    lines.sort();
    insta::assert_snapshot!(format!("{map}\n{}", lines.join("\n")));
}
