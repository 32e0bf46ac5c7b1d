//! Past a limit, the refusal names it and the way round it.

use fewray_testkit::regular_polygon;

use crate::support::{SQUARE, printed, refusal};

#[test]
fn each_limit_is_named() {
    let hundred_gon = regular_polygon(100).to_string();
    let refusals = [
        ("single - 1e999999999", SQUARE),
        ("single - 1e200", SQUARE),
        ("info -", "POLYGON ((0 0, 1e999999999 0, 0 1, 0 0))"),
        ("info -", "POLYGON ((0 0, 1e200 0, 0 1, 0 0))"),
        ("single - 0.5 --tolerance 1e-300", SQUARE),
        ("single apartment.wkt 0.5 --json --tolerance 1e-15", ""),
        ("antipodal - 1 1 --max-memory 2MB --method output-sensitive", &hundred_gon),
        ("single - 1 --max-memory 10kB", &hundred_gon),
        ("info - --max-vertices 3", SQUARE),
        ("info - --max-file-size 10", SQUARE),
        ("info formats/attic.yaml --max-pixels 10", ""),
        ("info - --repair --max-crossings 0", "POLYGON ((0 0, 2 2, 2 0, 0 2))"),
    ];
    let entry = |(words, input)| format!("$ fewray {words}\n{}", refusal(1, words, input));
    insta::assert_snapshot!(refusals.map(entry).concat());
    printed("antipodal - 1 1 --max-memory 2MB --method cells", &hundred_gon);
    printed("antipodal - 1 1 --max-memory 2MB", &hundred_gon);
}

/// Its five billion visibility edges would take terabytes.
#[cfg(target_os = "linux")]
#[test]
fn a_convex_polygon_of_100_000_vertices_gets_no_index_under_a_memory_cap() {
    let parabola: String = (0..100_000u64).map(|x| format!("{x} {}\n", x * x)).collect();
    let capped = |words: &str| {
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", r#"ulimit -v 2000000 && exec "$0" "$@""#, env!("CARGO_BIN_EXE_fewray")]);
        crate::support::run(shell.args(words.split(' ')), &parabola)
    };
    for words in
        ["single - 1 --method output-sensitive", "antipodal - 1 1 --method cells", "visibility -"]
    {
        let run = capped(words);
        assert_eq!(run.code, Some(1), "{run:?}");
        assert!(run.stderr.contains("past the memory limit") && run.stderr.contains("coarser map"));
    }
    assert_eq!(capped("measure - 2 5 90deg").stdout, "199993 ahead and 1 behind\n");
}
