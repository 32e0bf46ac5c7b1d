//! Quoted fields, and inputs too long to hold.

use std::fmt::Write;

use fewray_read::{QueryLines, ScanOptions, read_scans, read_scans_from, stream_scans_from};

use crate::describe;

#[test]
fn quoted_fields_are_text() {
    for (file, name) in [("doubled-quote", "12\" door"), ("two-lines", "kitchen,\nby the door")] {
        let path =
            fewray_testkit::fixtures_dir().join(format!("cases/reported/table-fields/{file}.csv"));
        let loaded = read_scans(path, &ScanOptions::new()).unwrap();
        let scans: Vec<_> =
            loaded.scans().iter().map(|scan| (scan.name(), scan.readings().len())).collect();
        assert_eq!(scans, [(name, 4)]);
    }
    for name in ["Room #1", "Room # 1", "12\" door", "a // b", "hall (east)", "a; b"] {
        let expected = format!("scan {name}: 0.0°=1\n");
        assert_eq!(describe(&format!("scan,bearing,range\n{name},0,1 # ahead, at last")), expected);
        let quoted = name.replace('"', "\"\"");
        assert_eq!(describe(&format!("bearing range scan\n0 1 \"{quoted}\" # a note")), expected);
    }
    assert_eq!(describe("bearing,range,scan\n0,1,Room #1"), "scan Room #1: 0.0°=1\n");
    assert_eq!(
        describe("scan,bearing,range\n\"a\n\n# b\", 0, \"1,5\""),
        "scan a\n\n# b: 0.0°=1.5\n"
    );
}

#[test]
fn broken_quotes_and_endless_titles_are_named() {
    let under_header = |rows: &str| describe(&format!("scan,bearing,range\na,0,1\n{rows}"));
    assert!(under_header("\"a,1,2\na,2,3\n").starts_with("error: line 3: a quote opens"));
    assert!(under_header("\"a,1,2\n\"a\",2,3\n").starts_with("error: line 3: the quotes of"));
    assert!(under_header("a,1,\"2\"5\n").starts_with("error: line 3: the quotes of"));
    assert!(
        describe(&("Title\n".repeat(10_001) + "bearing,range\n0,1")).contains("rows of titles")
    );
}

#[test]
fn later_rows_explain_or_contradict_a_decimal_mark() {
    assert_eq!(describe("bearing\trange\n0\t1,234\n0\t2,5"), "scan 1: 0.0°=1.234 0.0°=2.5\n");
    assert!(
        describe("bearing;range\n0;1.234\n0;2,5")
            .starts_with("error: line 2: \"1.234\" is ambiguous")
    );
}

#[test]
fn a_stream_that_spills_gives_the_scans_that_are_read_at_once() {
    let mut table = "scan,bearing,range\n".to_owned();
    for row in 0..120_000_u64 {
        writeln!(table, "{},{},{}", row * 7919 % 40_000, row % 5, 1 + row).unwrap();
    }
    let streamed = stream_scans_from(table.as_bytes(), &ScanOptions::new()).unwrap();
    assert_eq!(streamed.total(), 40_000);
    let streamed: Vec<_> = streamed.map(Result::unwrap).collect();
    for (first_row, scan) in (0_u64..).zip(&streamed) {
        assert_eq!(scan.name(), (first_row * 7919 % 40_000).to_string());
        let ranges = scan.readings().iter().map(|beam| beam.range() as u64);
        assert!(ranges.eq([1, 40_001, 80_001].map(|range| range + first_row)));
    }
    assert!(read_scans_from(table.as_bytes(), &ScanOptions::new()).unwrap().scans() == streamed);
}

#[test]
fn queries_have_the_same_fields_and_line_ends() {
    let text =
        "note,d\r\r\nRoom #1,2\r\r\n\"a \"\"b\"\", c\",3 # far\r\r\n\"open,4\r\r\nlast,5\n,,";
    let lines = QueryLines::new(text.as_bytes(), 1).map(Result::unwrap);
    let found = lines.map(|line| (line.number(), line.readings().ok().map(<[_]>::concat)));
    let expected = [(2, Some("2")), (3, Some("3")), (4, None), (5, Some("5"))];
    assert_eq!(found.collect::<Vec<_>>(), expected.map(|(line, d)| (line, d.map(String::from))));
}
