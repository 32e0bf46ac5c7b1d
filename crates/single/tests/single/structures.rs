//! Each structure by itself, on maps small enough to read.

use fewray_contacts::internal::{Label, ResultEdge};
use fewray_curves::{Feature, SingleAnswer};
use fewray_intervals::internal::Level;
use fewray_map::Map;
use fewray_rtd::Decomposition;
use fewray_rtd::internal::tables;
use fewray_single::internal::changes;

use crate::{Methods, number, wkt};

const TRIANGLE: &str = "POLYGON ((0 0, 14 0, 5 12, 0 0))";
/// Its first edge sees a reflex vertex, and has changes of all five types.
const DART: &str = "POLYGON ((0 0, 12 0, 11 9, 5 4, 2 10, 0 0))";

fn feature(feature: Feature) -> String {
    match feature {
        Feature::Vertex(vertex) => format!("v{}", vertex.index()),
        Feature::Edge(edge) => format!("e{}", edge.index()),
        _ => "heading".to_owned(),
    }
}

#[test]
fn changes_of_one_edge() {
    let mut lines = vec![DART.to_owned()];
    let changes = changes(&Decomposition::new(&wkt(DART)).unwrap());
    for change in changes.iter().filter(|change| change.edge().index() == 0) {
        let beam = change.heading().map_or("shortest".to_owned(), |heading| {
            format!("at {:.1}°", heading.to_radians().to_degrees())
        });
        lines.push(format!(
            "{:6.3} {:3} arcs of {}, beam through v{} {beam}",
            change.reading().to_f64(),
            change.paper_type().map_or("-".to_owned(), |kind| kind.to_string()),
            feature(change.feature()),
            change.vertex().index(),
        ));
    }
    insta::assert_snapshot!(lines.join("\n"));
}

fn tree_of_first_edge(map: &Map) -> String {
    let (methods, decomposition) = (Methods::new(map), Decomposition::new(map).unwrap());
    let length =
        |level: Level| level.rank().map_or(0.0, |it| methods.lengths[it.0 as usize].to_f64());
    let ends = |piece: ResultEdge| {
        let other = if matches!(piece.feature, Feature::Vertex(_)) { 'e' } else { 'v' };
        piece.ends.map(|end| match end.label() {
            Label::Root(number, branch) => format!("{other}{number} {branch:?}"),
            Label::Fixed(heading) => {
                format!(
                    "{:.1}°",
                    tables(&decomposition).direction(heading).to_radians().to_degrees()
                )
            }
        })
    };
    let own = methods.trees.items().filter(|(edge, ..)| edge.index() == 0);
    let mut lines: Vec<String> = own
        .map(|(_, lifetime, piece)| {
            let ([from, to], side) = (ends(piece), piece.side);
            let (birth, death) = (length(lifetime.birth), length(lifetime.death));
            format!(
                "{} [{birth:6.3}, {death:6.3}) {from} to {to}, answer {side:?}",
                feature(piece.feature)
            )
        })
        .collect();
    lines.sort();
    format!("{map}\n{}", lines.join("\n"))
}

#[test]
fn tree_of_a_triangle() {
    insta::assert_snapshot!(tree_of_first_edge(&wkt(TRIANGLE)));
}

#[test]
fn tree_of_a_rectangle() {
    insta::assert_snapshot!(tree_of_first_edge(&wkt("POLYGON ((0 0, 4 0, 4 3, 0 3, 0 0))")));
}

fn patches(answer: &SingleAnswer) -> String {
    let line = |patch: fewray_curves::Patch<'_>| {
        let arcs: Vec<String> = patch.outer().arcs().map(|arc| feature(arc.feature())).collect();
        format!("  e{}: {}", patch.edge().index(), arcs.join(" "))
    };
    let mut lines: Vec<String> = answer.patches().map(line).collect();
    lines.sort();
    lines.join("\n")
}

#[test]
fn shares_of_the_sorted_cells() {
    let methods = Methods::new(&wkt(TRIANGLE));
    let shares = ["1", "13.5", "14.5"].map(|d| {
        let (answer, work) = methods.cells.query(number(d));
        format!("{d}: {} pairs of cells\n{}", work.items_examined, patches(&answer))
    });
    insta::assert_snapshot!(format!("{TRIANGLE}\n{}", shares.join("\n")));
}
