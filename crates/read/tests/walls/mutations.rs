//! Damaged drawings and lists of lines give a map or a printable error.

use fewray_read::{ReadOptions, read_map_from};
use fewray_testkit::fuzz::{assert_printable, fuzz};

use crate::support::{drawing, sample, thick};

const WORDS: [&str; 6] = [
    "\n42\n1e9",
    "\n43\n1",
    "\n70\n1",
    "\n230\n-1",
    "\n0\nVERTEX",
    "\n0\nINSERT\n2\nA\n10\n1\n20\n1",
];

const CURVES: &str = "0 ELLIPSE 10 0 20 0 11 9 21 1 40 0.8 41 0 42 6 \
    0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 41 1 10 1 20 3 41 2 10 2 20 0 41 1 \
    0 HATCH 91 2 92 2 93 2 10 3 20 0 42 1 10 4 20 0 92 1 93 1 72 3 10 -3 20 0 11 1 21 0 40 0.5 50 0 51 90 73 1 \
    0 POLYLINE 70 1 40 0.1 0 VERTEX 10 0 20 4 42 1 0 VERTEX 10 2 20 4 0 SEQEND \
    0 INSERT 2 A 10 0 20 -4 41 2 50 30 70 2 44 3";

#[test]
fn drawings_and_lines() {
    let curves = drawing("0 BLOCK 2 A 0 SOLID 10 0 20 0 11 1 21 0 12 0 22 1 0 ENDBLK", CURVES);
    let table = "x1,y1,x2,y2\n0,0,4,0\n4,0,4,3\n4,3,0,3\n0,3,0,0\n2,0,2,2\n".into();
    for (name, text) in [
        ("office", sample("office.dxf")),
        ("curves", curves),
        ("maze", sample("maze.wkt")),
        ("table", table),
    ] {
        fuzz(name, text.as_bytes(), &WORDS, 100, |seed, bytes| {
            let options = if seed % 2 == 0 { ReadOptions::new() } else { thick("0.1") };
            let options = options.with_max_file_size(20_000).with_max_vertices(5000);
            let outcome = read_map_from(bytes, &options).inspect_err(assert_printable);
            outcome.inspect(|loaded| loaded.warnings().iter().for_each(assert_printable)).is_ok()
        });
    }
}
