//! The paper's figures, with the experiments cut short.

use std::collections::BTreeSet;
use std::fs;

use crate::support::{fewray, run};

/// The panels of each figure: those that the paper's caption names, and then ours.
const PANELS: [&str; 22] = [
    "abcd", "abcdef", "abcdef", "abc", "a", "ab", "abc", "abc", "abc", "abcde", "abcdef", "abcd",
    "abcd", "abc", "abc", "abcd", "abc", "abcde", "ab", "1234", "abcd", "abcde",
];

/// Texts that must stand in a drawing by themselves. A subscript is one of its own.
const LABELS: [(&str, &str); 18] = [
    ("figure-01-a", "d"),
    ("figure-01-c", "x|y|θ"),
    ("figure-03-a", "u|v|Before: 3 cells will end"),
    ("figure-04-a", "tl|tr|t|b|l|r|C|θ"),
    ("figure-04-b", "O(θ, x)|x"),
    ("figure-05-a", "O|z̄|γ|θ − γ|π/2 + γ|π/2 − θ"),
    ("figure-07-b", "v|p|l|d"),
    ("figure-08-c", "Ψ|l|r"),
    ("figure-09-a", "e|d"),
    ("figure-10-b", "e|v₁|v₂|d|its arc on χ(v₁)"),
    ("figure-11-c", "e|e₁|v₃|its beam: Philo's line|the paper's chord, with equal angles"),
    ("figure-11-f", "v₄|e₃|e₄"),
    ("figure-12-a", "e|e₁|v₁|v₂|d"),
    ("figure-13-b", "u|v|e₁|e₂|e₃|e₄"),
    ("figure-14-b", "u|e₁|e₂|v₁|v₇"),
    ("figure-15-a", "d₁|d₂"),
    ("figure-22-a", "v|e₁|e₂|s̄"),
    ("correction-1-a", "Philo's line: 125 long|equal angles: 128.693 long"),
];

/// The panels of release 0.1.0, by name and last letter.
const RELEASED: &str = "unit-square-d events-f opening-b decomposition-b curve-types-c \
    cell-positions-c suboptimal-single-c result-vertices-b changes-e suboptimal-antipodal-c single-d \
    antipodal-c three-rooms-e sixteen-gon-b regular-polygons-d overlay-d";

#[test]
fn the_page_shows_every_figure_beside_what_the_paper_says() {
    let parent = tempfile::tempdir().unwrap();
    let folder = parent.path().join("new");
    let run = run(fewray("reproduce --up-to 32 -o").arg(&folder), "");
    assert_eq!(run.code, Some(0), "{}", run.stderr);
    let read = |name: &str| fs::read_to_string(folder.join(name)).unwrap();
    let page = read("index.html");

    let links = page.split("href=\"").skip(1).map(up_to_quote);
    let (anchors, mut expected): (BTreeSet<_>, BTreeSet<_>) =
        links.map(String::from).partition(|link| link.starts_with('#'));
    assert!(anchors.iter().all(|anchor| page.contains(&format!("id=\"{}\"", &anchor[1..]))));
    for (number, marks) in (1..).zip(PANELS) {
        for mark in marks.chars() {
            let stem = format!("figure-{number:02}-{mark}");
            assert!(
                ["svg", "png", "pdf"].iter().all(|it| expected.contains(&format!("{stem}.{it}")))
            );
            assert!(read(&format!("{stem}.svg")).contains(&format!(">Figure {number} ({mark})<")));
        }
    }
    for (name, last) in RELEASED.split(' ').map(|name| name.split_at(name.len() - 1)) {
        for letter in 'a'..=last.parse().unwrap() {
            expected.extend(["svg", "png"].map(|extension| format!("{name}{letter}.{extension}")));
        }
    }
    expected.insert("index.html".into());
    let written = fs::read_dir(&folder).unwrap().map(|it| it.unwrap().file_name().into_string());
    assert_eq!(written.map(Result::unwrap).collect::<BTreeSet<_>>(), expected);
    assert_eq!(read("changes-e.svg"), read("figure-11-f.svg"));

    for (stem, labels) in LABELS {
        let svg = read(&format!("{stem}.svg"));
        for label in labels.split('|') {
            assert!(svg.contains(&format!(">{label}</text>")), "{stem} lacks {label}");
        }
    }
    let findings = findings(&page);
    for (figure, marks) in [11, 12, 22].map(|figure| (figure, PANELS[figure - 1])) {
        let section = findings.split(&format!("Figure {figure}.")).nth(1).unwrap();
        for (mark, told) in marks.chars().zip(section.split("Dying: ").skip(1)) {
            assert_draws_what_is_told(&read(&format!("figure-{figure}-{mark}.svg")), told);
        }
    }

    let exponents = read("exponents.csv");
    let untimed = exponents.lines().filter(|row| !row.contains("seconds")).collect::<Vec<_>>();
    let counts = read("suboptimal-single.csv") + &read("suboptimal-antipodal.csv");
    insta::assert_snapshot!(findings + &counts + &untimed.join("\n"));
}

/// The headings, and the rows that set a result beside a claim, except those of times.
fn findings(page: &str) -> String {
    let is_wanted = |line: &&str| {
        line.starts_with("<h2>")
            || line.starts_with("<tr><td>") && !line.contains("output-sensitive one")
    };
    let text = |line: &str| {
        let cells = line.replace("</td><td", " | <td");
        let pieces = cells.split('<').filter_map(|piece| Some(piece.split_once('>')?.1));
        pieces.collect::<String>().trim_end_matches([' ', '|']).to_owned() + "\n"
    };
    page.lines().filter(is_wanted).map(text).collect()
}

/// Each arc that is said to die is in sight with an orange label, and each that is born with a green
/// one. Shares that die or are born have their tint.
fn assert_draws_what_is_told(svg: &str, told: &str) {
    let (dying, born) = told.lines().next().unwrap().split_once("Born: ").unwrap();
    for (told, ink, tint) in [(dying, "#e0661a", "#f4c9af"), (born, "#11936a", "#acd9cb")] {
        let start = format!("fill=\"{ink}\">");
        let mut drawn: Vec<_> =
            svg.split(&start).skip(1).filter_map(|it| it.split('<').next()).collect();
        drawn.sort_unstable();
        let listed = told.split(['(', ')']).nth(1).unwrap_or("");
        assert_eq!(drawn.join(", "), listed, "{told}");
        // One such fill is the legend's.
        let fills = svg.matches(&format!("<path fill=\"{tint}\"")).count();
        assert_eq!(fills, if told.contains(" 0 shares") { 1 } else { 2 }, "{told}");
    }
}

#[test]
fn a_file_in_the_way_of_the_folder_is_named() {
    let run = run(&mut fewray("reproduce -o apartment.wkt"), "");
    assert_eq!(run.code, Some(1));
    assert!(run.stderr.contains("apartment.wkt: cannot make the folder"), "{}", run.stderr);
}

fn up_to_quote(text: &str) -> &str {
    text.split('"').next().unwrap()
}
