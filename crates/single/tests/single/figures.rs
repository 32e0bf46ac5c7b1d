//! The bottom edge's patches just before, at and just after a change of each of the paper's types.
//! Every answer is compared with brute force as it is printed.

use fewray_curves::{ChangeType, Feature, Patch};
use fewray_map::{Length, Map};
use fewray_rtd::Decomposition;
use fewray_single::internal::changes;
use fewray_testkit::named::PHILO;
use fewray_testkit::{number, text};
use insta::assert_snapshot;
use itertools::Itertools;

use crate::Methods;

/// The line through its reflex vertices (13 4) and (16 8) meets the bottom at (10 0). From there
/// they are 5 and 10 away, and the top is 15 away.
const HOURGLASS: &str = "POLYGON ((0 0, 26 0, 16 8, 25 12, 0 12, 13 4, 0 0))";

pub(crate) fn feature(map: &Map, feature: Feature) -> String {
    match feature {
        Feature::Vertex(vertex) => format!("vertex {}", text::vertex(map, vertex)),
        Feature::Edge(floor) => format!("edge {}", text::edge(map, floor)),
        _ => "one heading".to_owned(),
    }
}

fn loops(map: &Map, patch: Patch<'_>) -> String {
    let mut listing = String::new();
    for (index, chain) in patch.loops().enumerate() {
        let kind = if index == 0 { "patch" } else { "hole in it" };
        listing += &format!("  {kind}, {} arcs\n", chain.arcs().len());
        for arc in chain.arcs() {
            let from = text::pose(arc.end_poses()[0].to_array());
            listing += &format!("    {from:26} then {}\n", feature(map, arc.feature()));
        }
    }
    listing
}

fn around(about: &str, wkt: &str, kind: ChangeType, readings: [&str; 3]) -> String {
    let methods = Methods::of(wkt);
    let (map, [before, at, after]) =
        (methods.map(), readings.map(|d| Length::new(&number(d)).unwrap()));
    let mut changes = changes(&Decomposition::new(map).unwrap());
    changes.retain(|it| it.edge().index() == 0 && (&before..=&after).contains(&it.reading()));
    assert!(changes.iter().all(|it| *it.reading() == at), "{changes:?}");
    assert!(changes.iter().any(|it| it.paper_type() == Some(kind)), "{changes:?}");

    let listing = |(when, reading)| {
        let answer = &methods.checked(reading)[1];
        let own = answer.patches().filter(|patch| patch.edge().index() == 0);
        format!("{when}, reading {reading}\n{}", own.map(|patch| loops(map, patch)).join(""))
    };
    let legend = "A line is a corner (x y heading) of a patch on the bottom edge, and what the beam keeps to next.";
    let listings = ["before", "at", "after"].into_iter().zip(readings).map(listing).join("\n");
    format!("Type {kind}, {about}\n{wkt}\n{legend}\n\n{listings}")
}

#[test]
fn type_1() {
    let about = "figure 11(a): the beam through (13 4) reaches (16 8), and their arcs meet.";
    assert_snapshot!(around(about, HOURGLASS, ChangeType::I, ["9.9", "10", "10.1"]));
}

#[test]
fn type_2() {
    let about =
        "figure 11(b): the beam through (13 4) and (16 8) reaches the top, and their arcs part.";
    assert_snapshot!(around(about, HOURGLASS, ChangeType::II, ["14.9", "15", "15.1"]));
}

#[test]
fn type_3() {
    let about =
        "figure 11(c): the beam through (27 64) reaches the left wall, from (0 100) to (75 0).";
    assert_snapshot!(around(about, PHILO, ChangeType::III, ["124.9", "125", "125.1"]));
}

#[test]
fn type_4() {
    let about = "figure 11(d, e): the beam through (6 4) runs off the left wall's end, from (0 12) to (9 0).";
    let map = "POLYGON ((0 0, 20 0, 20 12, 0 12, 0 0), (6 4, 8 6, 10 5, 6 4))";
    assert_snapshot!(around(about, map, ChangeType::IV, ["14.9", "15", "15.1"]));
}

#[test]
fn type_5() {
    let about = "figure 11(f): the beam reaches (10 2) along its perpendicular, and a hole opens.";
    let map = "POLYGON ((0 0, 20 0, 20 9, 0 9, 0 0), (10 2, 8 3, 12 3, 10 2))";
    assert_snapshot!(around(about, map, ChangeType::V, ["1.9", "2", "2.1"]));
}
