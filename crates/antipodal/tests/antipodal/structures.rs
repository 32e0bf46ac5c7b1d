//! Each structure by itself, on maps small enough to read.

use fewray_contacts::internal::Label;
use fewray_curves::Feature;
use fewray_intervals::internal::{Level, Lifetime};
use fewray_map::{EdgeId, Map, VertexId};
use fewray_rtd::Decomposition;
use fewray_rtd::internal::tables;
use fewray_testkit::named::{RECTANGLE, TRIANGLE};
use fewray_testkit::number;
use fewray_testkit::text::{degrees, edge, vertex};
use itertools::Itertools;

use crate::{Methods, split};

/// The lengths of a lifetime, with a square bracket at an end that belongs to it.
fn interval(methods: &Methods, Lifetime { birth, death }: Lifetime) -> String {
    let length =
        |level: Level| level.rank().map_or(0.0, |it| methods.lengths[it.0 as usize].to_f64());
    let open = if birth.is_critical() { '[' } else { '(' };
    let close = if death.is_critical() { ')' } else { ']' };
    format!("{open}{:.3}, {:.3}{close}", length(birth), length(death))
}

fn merged_intervals(text: &str) -> String {
    let methods = Methods::of(text);
    let (map, decomposition) = (methods.map(), Decomposition::new(methods.map()).unwrap());
    let lines = methods.built.merged.items().map(|(lifetime, (ceiling, piece))| {
        let Feature::Edge(floor) = piece.feature else { panic!("{piece:?} has no floor") };
        let [from, to] = piece.ends.map(|end| match end.label() {
            Label::Root(id, branch) => {
                format!("{} {branch:?}", vertex(map, VertexId::new(id)))
            }
            Label::Fixed(id) => degrees(tables(&decomposition).direction(id).to_radians()),
        });
        let kind = if piece.has_one_heading() { "segment" } else { "arc" };
        let (edges, life) = (edges(map, ceiling, floor), interval(&methods, lifetime));
        ((ceiling, floor, lifetime), format!("{edges} {life} {kind}: {from} to {to}"))
    });
    let about = "Section 5.3: the stored curves, with the chords that they last for. A curve ends at a\n\
                 heading, or where the chord touches a vertex (figure 15), on the side of the shortest\n\
                 such chord where chords are falling or rising as the heading grows.";
    format!("{about}\n{map}\n{}", lines.sorted().map(|(_, line)| line).join("\n"))
}

fn edges(map: &Map, ahead: EdgeId, behind: EdgeId) -> String {
    format!("facing {} from {}", edge(map, ahead), edge(map, behind))
}

#[test]
fn merged_intervals_of_a_triangle() {
    insta::assert_snapshot!(merged_intervals(TRIANGLE));
}

#[test]
fn merged_intervals_of_a_rectangle() {
    insta::assert_snapshot!(merged_intervals(RECTANGLE));
}

#[test]
fn shares_of_the_cell_tree() {
    let methods = Methods::of(TRIANGLE);
    let line = |curve: fewray_curves::Curve<'_>| {
        let [from, to] = curve.end_poses().map(|pose| pose.heading().to_degrees());
        format!(
            "  {}: {from:5.1}° to {to:5.1}°",
            edges(methods.map(), curve.ahead(), curve.behind())
        )
    };
    let shares = ["1", "13.5", "14.5"].map(|chord| {
        let work = methods.built.cells.query(split(&number(chord))).1;
        let curves = methods.checked(chord)[0].curves().map(line).sorted().join("\n");
        format!("chord {chord}: {} pairs of cells\n{curves}", work.items_examined)
    });
    let about = "Section 5.1: each cell's share of the curves, by its headings.";
    insta::assert_snapshot!(format!("{about}\n{TRIANGLE}\n{}", shares.join("\n")));
}
