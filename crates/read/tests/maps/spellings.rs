//! Files as people save them give the clean file's map, or a message with the line.

use insta::assert_snapshot;

use crate::formats::FIXTURES;
use crate::support::{fixture, outcomes, read, walls};

#[test]
fn encodings_line_ends_and_comments_change_nothing() {
    for (name, _) in FIXTURES {
        let text = String::from_utf8(fixture(name)).unwrap();
        let marked = format!("\u{FEFF}{text}");
        let variants: [Vec<u8>; 10] = [
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r\r\n").into(),
            text.replace('\n', "\r").into(),
            [b"# \xC9tage 2\n\n", text.as_bytes(), b"\n\n\x1A"].concat(),
            format!("// plan\n% by 2 of us\n{} # end", text.trim_end()).into(),
            format!("```\n{text}```\n").into(),
        ];
        for (index, variant) in variants.iter().enumerate() {
            let loaded = read(variant).unwrap_or_else(|error| panic!("{name}, {index}: {error}"));
            assert_eq!(loaded.map(), read(&text).unwrap().map(), "{name}, {index}");
        }
    }
}

#[test]
fn tables_in_any_spelling_give_one_triangle() {
    let triangle = walls(&"POLYGON ((0 0, 1234.5 0, 0 -2.25))".parse().unwrap());
    for input in [
        "0 0\n1234.5 0\n0 -2.25\n0 0",
        "  0   -2.25\n  1234.5   0\n  0   0",
        "x, y\n0, 0\n1234.5, 0\n0, -2.25",
        "0\t\t0\n1234.5\t0\n0 -2.25",
        "0;0\n1234,5;0\n0;-2,25",
        "sep=;\nX;Y;\n0;0;\n1.234,5;0;\n0;−2,25;",
        "0;0\n1\u{A0}234,5;0\n0;-2,25",
        "0,0 0,0\n1234,5 0,0\n0,0 -2,25",
        "\"x\",\"y\"\n\"0\",\"0\"\n\"1,234.5\",\"0\"\n\"0\",\"-2.25\"",
        "0,0\n\"1234,5\",0\n0,\"-2,25\"",
        "+0 0.0\n1.2345E+03 0\n0 -225e-2",
        "0 0;\n2469/2 0;\n0 -9/4;",
        "Second floor, surveyed in 2024\n\nx,y\nm,m\n0,0\n1234.5,0\n0,-2.25\n,\n",
        "Plan of x and y\n0 0\n1234.5 0\n0 -2.25",
        "y (m) x (m)\n0 0\n0 1234.5\n-2.25 0",
        "# y x\n0 0\n0 1234.5\n-2.25 0",
        "x,y\n#5,5\n0,0\n# a note\n1234.5,0 # a corner\n0,-2.25",
        ",id,Easting,Northing,z\n0,7,0,0,1\n1,8,1234.5,0,2\n2,9,0,-2.25,3",
        "a,b,c,d,x,y\np,q,r,s,0,0\np,q,r,s,1234.5,0\np,q,r,s,0,-2.25",
        "A 0 0\nB 1234.5 0\nC 0 -2.25",
        "0 0 2.4\n1234.5 0 2.4\n0 -2.25 2.4",
        "| x | y |\n|---|---|\n| 0 | 0 |\n| 1234.5 | 0 |\n| 0 | -2.25 |",
        "0 0\n\n1234.5 0\n\n0 -2.25\n\n0 0",
        "x,y\n0,0\n \n1234.5,0\n0,-2.25",
    ] {
        let loaded = read(input).unwrap_or_else(|error| panic!("{input:?}: {error}"));
        assert_eq!(walls(loaded.map()), triangle, "{input:?}");
        assert_eq!(loaded.warnings(), [], "{input:?}");
    }
}

#[test]
fn ambiguous_tables() {
    let inputs = [
        "0,0,0,0\n4,5,0,0\n0,0,3,5",
        "x,y\n0,0\n4,5,0\n0,3",
        "1 0 0\n2 4 0\n3 0 3",
        "0\t0\n1,234\t0\n0\t3",
        "0;0\n1.234;0\n0;3,5",
        "x,y\nn/a,0\n4,0\n4,3\n0,3",
        "0,0\n#N/A,#N/A\n4,3\n0,3",
        "O,0\n4,0\n4,3\n0,3",
        "0,0\n4,\n4,3\n0,3",
        "x (mm),y (m)\n0,0\n4,0\n0,3",
        "0 0\n4 0\n4 1\n\n4 3\n0 3\n0 0",
        "0;0\n1.2.2024;0\n0;3",
        "x,y\n",
        "0 0\n9 0\n0 9\n# hole\n1 2\n2 1\n1 1",
    ];
    assert_snapshot!(outcomes(&inputs, |input| read(input)));
}

#[test]
fn a_damaged_first_row_is_never_lost_in_silence() {
    let rows =
        ["0;0", "O.5,l.2", "(0 0)", "O,O", "NA,NA", "#REF!,#REF!", "?,?", "x0,0,", "0:0\nTitle"];
    for row in rows {
        for header in ["", "x,y\n"] {
            let input = format!("{header}{row}\n4,0\n4,3\n0,3");
            let is_silent = read(&input).is_ok_and(|loaded| loaded.warnings().is_empty());
            assert!(!is_silent, "{input:?}");
        }
    }
}

#[test]
fn unlabelled_rings() {
    let inputs = [
        "1 1\n2 1\n1 2\n\n0 0\n9 0\n0 9",
        "0 0\n9 0\n0 9\n0 0\n1 1\n2 1\n1 2\n1 1",
        "0 0\n9 0\n0 9\n\n1 1\n6 1\n1 6\n\n2 2\n3 2\n2 3\n\n10 0\n11 0\n10 1",
        "0 0\n9 0\n0 9\n\n1 1\n9 9\n1 2",
    ];
    assert_snapshot!(outcomes(&inputs, |input| read(input)));
}

#[test]
fn unlabelled_rings_nest_back_into_their_map() {
    for seed in 0..300 {
        let map = fewray_testkit::large_grid_map(seed);
        let rows = |ring: &[_]| ring.iter().chain(&ring[..1]).map(|at| format!("{at}\n")).collect();
        let mut rings: Vec<String> =
            map.rooms().iter().flat_map(|room| room.rings()).map(rows).collect();
        rings.reverse();
        let loaded = read(rings.join("\n")).unwrap_or_else(|error| panic!("{map}: {error}"));
        assert_eq!(walls(loaded.map()), walls(&map), "{map}");
    }
}
