//! Each structure by itself, on maps small enough to read.

use fewray_contacts::internal::Label;
use fewray_curves::Feature;
use fewray_intervals::internal::Level;
use fewray_map::{EdgeId, Map, VertexId};
use fewray_rtd::Decomposition;
use fewray_rtd::internal::tables;
use fewray_single::internal::changes;
use fewray_testkit::named::{RECTANGLE, TRIANGLE};
use fewray_testkit::text::{degrees, edge, vertex};
use fewray_testkit::{number, wkt};
use itertools::Itertools;

use crate::Methods;
use crate::figures::feature;

/// Its first edge sees a reflex vertex, and has changes of all five types.
const DART: &str = "POLYGON ((0 0, 12 0, 11 9, 5 4, 2 10, 0 0))";

#[test]
fn changes_of_one_edge() {
    let map = wkt(DART);
    let changes = changes(&Decomposition::new(&map).unwrap());
    let mut lines = changes.iter().filter(|change| change.edge().index() == 0).map(|change| {
        let beam = change.heading().map(|heading| format!("at {}", degrees(heading.to_radians())));
        format!(
            "{:6.3} {:3} arcs of {}, beam through {} {}",
            change.reading().to_f64(),
            change.paper_type().map_or("-".to_owned(), |kind| kind.to_string()),
            feature(&map, change.feature()),
            vertex(&map, change.vertex()),
            beam.unwrap_or("where shortest".to_owned()),
        )
    });
    let about = "Section 4.1 and figure 11: the bottom edge's critical readings, with their types.";
    insta::assert_snapshot!(format!("{about}\n{DART}\n{}", lines.join("\n")));
}

fn tree_of_first_edge(map: &Map) -> String {
    let (methods, decomposition) = (Methods::new(map), Decomposition::new(map).unwrap());
    let length =
        |level: Level| level.rank().map_or(0.0, |it| methods.lengths[it.0 as usize].to_f64());
    let own = methods.built.trees.items().filter(|(edge, ..)| edge.index() == 0);
    let lines = own.map(|(_, lifetime, piece)| {
        let [from, to] = piece.ends.map(|end| match (end.label(), piece.feature) {
            (Label::Root(id, branch), Feature::Vertex(_)) => {
                format!("{} {branch:?}", edge(map, EdgeId::new(id)))
            }
            (Label::Root(id, branch), _) => {
                format!("{} {branch:?}", vertex(map, VertexId::new(id)))
            }
            (Label::Fixed(id), _) => degrees(tables(&decomposition).direction(id).to_radians()),
        });
        let (feature, side) = (feature(map, piece.feature), piece.side);
        let [birth, death] = [lifetime.birth, lifetime.death].map(length);
        format!("{feature} [{birth:6.3}, {death:6.3}) {from} to {to}, answer {side:?}")
    });
    let about = "Section 4.3: the arcs stored for the bottom edge, with the readings that they last for.\n\
                 An arc ends at a heading, or where the beam meets a second feature, on the side of\n\
                 the shortest such chord where chords are falling or rising as the heading grows.";
    format!("{about}\n{map}\n{}", lines.sorted().join("\n"))
}

#[test]
fn tree_of_a_triangle() {
    insta::assert_snapshot!(tree_of_first_edge(&wkt(TRIANGLE)));
}

#[test]
fn tree_of_a_rectangle() {
    insta::assert_snapshot!(tree_of_first_edge(&wkt(RECTANGLE)));
}

#[test]
fn shares_of_the_sorted_cells() {
    let methods = Methods::of(TRIANGLE);
    let line = |patch: fewray_curves::Patch<'_>| {
        let mut arcs = patch.outer().arcs().map(|arc| feature(methods.map(), arc.feature()));
        format!("  facing {}: {}", edge(methods.map(), patch.edge()), arcs.join(", "))
    };
    let shares = ["1", "13.5", "14.5"].map(|d| {
        let work = methods.built.cells.query(number(d)).1;
        let patches = methods.checked(d)[0].patches().map(line).sorted().join("\n");
        format!("reading {d}: {} pairs of cells\n{patches}", work.items_examined)
    });
    let about = "Section 3.2 and figure 8: each cell's share, by what its arcs keep to.";
    insta::assert_snapshot!(format!("{about}\n{TRIANGLE}\n{}", shares.join("\n")));
}
