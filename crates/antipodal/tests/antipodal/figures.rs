//! The curves of one pair of edges just before, at and just after the chord at which two merge.
//! Every answer is compared with brute force as it is printed.

use fewray_curves::AntipodalAnswer;
use fewray_map::EdgeId;
use fewray_testkit::named::{PHILO, TRIANGLE};
use fewray_testkit::text::{edge, pose};
use insta::assert_snapshot;
use itertools::Itertools;

use crate::Methods;

/// The curves whose chords go from the bottom edge to `ahead`, by their first headings.
fn curves(answer: &AntipodalAnswer, ahead: EdgeId) -> String {
    let own = answer.curves().filter(|it| (it.behind().index(), it.ahead()) == (0, ahead));
    let ends = own.map(|curve| curve.end_poses().map(|end| end.to_array()));
    let sorted = ends.sorted_by(|a, b| a[0][2].total_cmp(&b[0][2]));
    sorted.map(|[from, to]| format!("    {} to {}\n", pose(from), pose(to))).join("")
}

fn around(about: &str, wkt: &str, ahead: usize, chords: [&str; 3]) -> String {
    let (methods, ahead) = (Methods::of(wkt), EdgeId::new(ahead));
    let listing = |(when, chord)| {
        let answers = methods.checked(chord);
        let [shares, merged] = [0, 1].map(|method| curves(&answers[method], ahead));
        format!("{when}, chord {chord}\n  by cell\n{shares}  merged\n{merged}")
    };
    format!(
        "Section 5.3 and figure 15: {about}\n{wkt}\n\
         A line is an arc of poses (x y heading) with 1/4 of the chord ahead to {},\n\
         and 3/4 behind to the bottom edge.\n\n{}",
        edge(methods.map(), ahead),
        ["before", "at", "after"].into_iter().zip(chords).map(listing).join("\n")
    )
}

#[test]
fn a_merge_at_a_height_of_a_triangle() {
    let about = "two arcs are one up to the chord from (0 0) to (8.96 6.72).";
    assert_snapshot!(around(about, TRIANGLE, 1, ["11.1", "11.2", "11.3"]));
}

#[test]
fn a_merge_at_philos_line() {
    let about = "two arcs are one up to the chord from (75 0) through (27 64) to (0 100).";
    assert_snapshot!(around(about, PHILO, 3, ["124.9", "125", "125.1"]));
}
