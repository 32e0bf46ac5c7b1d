//! The run sweep on one contact for each of the paper's five types of change (section 4.1,
//! figure 11) and for a merge (section 5.3), just before, at and just after the critical length.
//!
//! The two functions are polylines here, so a run's ends can be found with a ruler.

use std::fmt::Write;

use fewray_intervals::internal::{Bound, Level, Rank, RunSweep};

/// The low and the high function, each as its breakpoints: a heading in degrees, and a length.
type Functions<'a> = [&'a [(u32, u32)]; 2];

fn listing(functions: Functions<'_>, critical: u32) -> String {
    let mut text = String::new();
    let mut breakpoints = Vec::new();
    for (bound, function) in [Bound::Low, Bound::High].into_iter().zip(functions) {
        let points: Vec<_> = function.iter().map(|(at, d)| format!("{d} at {at}°")).collect();
        writeln!(text, "{bound:?}: {}", points.join(", ")).unwrap();
        breakpoints.extend(function.iter().map(|&(heading, length)| (heading, bound, length)));
    }
    breakpoints.sort_by_key(|&(heading, ..)| heading);
    // Every whole length is its own rank.
    let events = breakpoints.iter().map(|&(_, bound, length)| (bound, Level::at(Rank(length))));
    let mut runs = Vec::new();
    RunSweep::default().sweep(events, |run| runs.push(run));
    runs.sort_by_key(|run| run.from.map(|[before, _]| breakpoints[before].0));

    let levels =
        [Level::above(Rank(critical - 1)), Level::at(Rank(critical)), Level::above(Rank(critical))];
    for (level, offset) in levels.into_iter().zip([-0.5, 0.0, 0.5]) {
        let d = f64::from(critical) + offset;
        let end = |between: Option<[usize; 2]>, outermost: usize| {
            let Some(between) = between else { return format!("{}°", breakpoints[outermost].0) };
            let [[x0, d0], [x1, d1]] =
                between.map(|at| [breakpoints[at].0, breakpoints[at].2].map(f64::from));
            format!("{}° on {:?}", x0 + (x1 - x0) * (d - d0) / (d1 - d0), breakpoints[between[0]].1)
        };
        writeln!(text, "d = {d}").unwrap();
        for run in runs.iter().filter(|run| run.lifetime.contains(level)) {
            let [from, to] = [end(run.from, 0), end(run.to, breakpoints.len() - 1)];
            writeln!(text, "  from {from} to {to}").unwrap();
        }
    }
    text
}

#[test]
fn the_five_types_of_change_and_a_merge() {
    let cases: [(&str, Functions<'_>, u32); 6] = [
        (
            "Type I, figure 11(a): the rod reaches a second vertex, at 90°, and an end is fixed there",
            [&[(50, 2), (90, 4)], &[(50, 8), (90, 9)]],
            4,
        ),
        (
            "Type II, figure 11(b): the rod through two vertices, at 90°, runs out of room behind",
            [&[(50, 2), (90, 4)], &[(50, 8), (90, 6)]],
            6,
        ),
        (
            "Type III, figure 11(c): the rod outgrows the shortest chord, at 70°, and a run splits",
            [&[(50, 2), (90, 4)], &[(50, 8), (70, 6), (90, 10)]],
            6,
        ),
        (
            "Type IV, figure 11(d, e): the rod outgrows the longest chord, at 70°, and a run ends",
            [&[(50, 2), (90, 4)], &[(50, 6), (70, 8), (90, 7)]],
            8,
        ),
        (
            "Type V, figure 11(f): the rod reaches a vertex along its perpendicular, at 90°",
            [&[(50, 5), (90, 3), (110, 4)], &[(50, 8), (110, 9)]],
            3,
        ),
        (
            "A merge, section 5.3: two runs meet at 70°",
            [&[(50, 2), (70, 4), (90, 3)], &[(50, 8), (90, 9)]],
            4,
        ),
    ];
    let listings = cases.map(|(title, functions, d)| format!("{title}\n{}", listing(functions, d)));
    insta::assert_snapshot!(listings.join("\n"));
}
