//! Each structure by itself, on maps small enough to read.

use fewray_contacts::internal::Label;
use fewray_curves::Feature;
use fewray_intervals::internal::{Level, Lifetime};
use fewray_rtd::Decomposition;
use fewray_rtd::internal::tables;

use crate::{Methods, number, split, wkt};

const TRIANGLE: &str = "POLYGON ((0 0, 14 0, 5 12, 0 0))";

/// The lengths of a lifetime, with a square bracket at an end that belongs to it.
fn interval(methods: &Methods, Lifetime { birth, death }: Lifetime) -> String {
    let length =
        |level: Level| level.rank().map_or(0.0, |it| methods.lengths[it.0 as usize].to_f64());
    let open = if birth.is_critical() { '[' } else { '(' };
    let close = if death.is_critical() { ')' } else { ']' };
    format!("{open}{:.3}, {:.3}{close}", length(birth), length(death))
}

fn merged_intervals(map: &str) -> String {
    let (methods, decomposition) =
        (Methods::new(&wkt(map)), Decomposition::new(&wkt(map)).unwrap());
    let mut lines = Vec::new();
    for (lifetime, (ceiling, piece)) in methods.merged.items() {
        let Feature::Edge(floor) = piece.feature else { panic!("{piece:?} has no floor") };
        let [from, to] = piece.ends.map(|end| match end.label() {
            Label::Root(vertex, branch) => format!("v{vertex} {branch:?}"),
            Label::Fixed(heading) => {
                format!(
                    "{:.1}°",
                    tables(&decomposition).direction(heading).to_radians().to_degrees()
                )
            }
        });
        let (kind, life) =
            (if piece.has_one_heading() { "segment" } else { "arc" }, interval(&methods, lifetime));
        let line =
            format!("e{} from e{} {life} {kind}: {from} to {to}", ceiling.index(), floor.index());
        lines.push(((ceiling, floor, lifetime), line));
    }
    lines.sort();
    lines.into_iter().fold(map.to_owned(), |text, (_, line)| text + "\n" + &line)
}

#[test]
fn merged_intervals_of_a_triangle() {
    insta::assert_snapshot!(merged_intervals(TRIANGLE));
}

#[test]
fn merged_intervals_of_a_rectangle() {
    insta::assert_snapshot!(merged_intervals("POLYGON ((0 0, 4 0, 4 3, 0 3, 0 0))"));
}

#[test]
fn shares_of_the_cell_tree() {
    let methods = Methods::new(&wkt(TRIANGLE));
    let shares = ["1", "13.5", "14.5"].map(|chord| {
        let (answer, work) = methods.cells.query(split(&number(chord)));
        let line = |curve: fewray_curves::Curve<'_>| {
            let [from, to] = curve.end_poses().map(|pose| pose.heading().to_degrees());
            format!(
                "  e{} from e{}: {from:5.1}° to {to:5.1}°",
                curve.ahead().index(),
                curve.behind().index()
            )
        };
        let mut lines: Vec<String> = answer.curves().map(line).collect();
        lines.sort();
        format!("{chord}: {} pairs of cells\n{}", work.items_examined, lines.join("\n"))
    });
    insta::assert_snapshot!(format!("{TRIANGLE}\n{}", shares.join("\n")));
}
