//! The paper's figures, with the experiments cut short.

use std::fs;

use crate::support::{fewray, run};

#[test]
fn the_page_shows_every_figure_and_the_counts_grow_as_the_paper_says() {
    let parent = tempfile::tempdir().unwrap();
    let folder = parent.path().join("new");
    let run = run(fewray("reproduce --up-to 32 -o").arg(&folder), "");
    assert_eq!(run.code, Some(0), "{}", run.stderr);
    let read = |name: &str| fs::read_to_string(folder.join(name)).unwrap();

    let page = read("index.html");
    let mut linked: Vec<_> = page.split("href=\"").skip(1).map(up_to_quote).collect();
    linked.push("index.html");
    linked.sort_unstable();
    let mut written: Vec<_> =
        fs::read_dir(&folder).unwrap().map(|it| it.unwrap().file_name()).collect();
    written.sort_unstable();
    assert_eq!(written, linked);

    let figures = page.split("<section id=\"").skip(1).map(|section| {
        format!("{}: {} panels\n", up_to_quote(section), section.matches("<img").count())
    });
    let exponents = read("exponents.csv");
    let untimed = exponents.lines().filter(|row| !row.contains("seconds")).collect::<Vec<_>>();
    let counts = read("suboptimal-single.csv") + &read("suboptimal-antipodal.csv");
    insta::assert_snapshot!(figures.collect::<String>() + &counts + &untimed.join("\n"));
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
