//! Rings and geometries in tables.

use fewray_testkit::fuzz::{assert_printable, fuzz};

use crate::support::{number, read};

fn reported(name: &str) -> Vec<u8> {
    std::fs::read(fewray_testkit::fixtures_dir().join("cases/reported").join(name)).unwrap()
}

#[track_caller]
fn assert_map(text: impl AsRef<[u8]>, area: &str, holes: usize, said: &str) {
    let loaded = read(text).unwrap();
    let warnings: String = loaded.warnings().iter().map(ToString::to_string).collect();
    assert_eq!((loaded.map().area(), loaded.map().hole_count()), (number(area), holes));
    assert!(warnings.contains(said) && said.is_empty() == warnings.is_empty(), "{warnings}");
}

/// A row for each vertex, with the label of its place in the list.
fn labelled(header: &str, vertices: &str, label: impl Fn(usize) -> String) -> String {
    let rows = vertices.split(' ').enumerate().map(|(at, xy)| format!("{},{xy}\n", label(at)));
    format!("{header}\n{}", rows.collect::<String>())
}

#[test]
fn a_column_of_any_name_tells_the_rings_apart() {
    assert_map(reported("ring-id-column/map.csv"), "44", 1, "\"vid\" counts from the start again");
    let pillar = "0,0 8,0 8,6 0,6 2,4 4,4 4,2 2,2";
    assert_map(labelled("n,x,y", pillar, |at| (at % 4).to_string()), "44", 1, "new ring");
    assert_map(
        labelled("Point #,x,y", pillar, |at| format!("P{}", at % 4 + 1)),
        "44",
        1,
        "new ring",
    );
    for header in ["what,x,y", ""] {
        assert_map(
            labelled(header, pillar, |at| ["wall", "pillar"][at / 4].into()),
            "44",
            1,
            "new ring",
        );
    }
    let two_rooms = "0,0 4,0 4,3 0,3 5,0 7,0 7,3 5,3";
    assert_map(labelled("k,x,y", two_rooms, |at| (at / 4).to_string()), "18", 0, "new ring");
}

#[test]
fn a_column_that_describes_the_walls_of_one_ring_does_not_cut_it() {
    let hexagon = "0,0 2,-1 4,0 4,3 2,4 0,3";
    let text = labelled("material,x,y", hexagon, |at| ["brick", "glass"][at / 3].into());
    assert_map(text, "16", 0, "name the column ring");
    assert_map(labelled("n,x,y", hexagon, |at| at.to_string()), "16", 0, "");
    let closed = format!("{hexagon} 0,0");
    assert_map(labelled("wall_id,x,y", &closed, |at| (at / 4).to_string()), "16", 0, "");
}

#[test]
fn the_columns_beside_wkt_are_text() {
    assert_map(reported("table-fields/hash.csv"), "18", 0, "");
    assert_map(reported("table-fields/brackets.csv"), "12", 0, "");
    let (first, second) =
        ("POLYGON ((0 0, 4 0, 4 3, 0 3, 0 0))", "POLYGON ((5 0, 7 0,\n7 3, 5 3, 5 0))");
    for name in [
        "Room # 1",
        "Point (2nd)",
        "\"12\"\" door,\n# 2 (3 4)\"",
        "12\" door",
        "a // b :)",
        "[old]",
    ] {
        for by in [",", ";", "\t"] {
            assert_map(
                format!("name{by}WKT\n{name}{by}\"{first}\"\n{name}{by}\"{second}\"\n"),
                "18",
                0,
                "",
            );
            assert_map(format!("\"{first}\"{by}{name}\n\"{second}\"{by}{name}\n"), "18", 0, "");
        }
    }
    assert_map(format!("Room #1|{first}"), "12", 0, "");
    let damaged = format!("a,\"{first}\"\n\"b\nc\",d\ne,\"POLYGON ((5 0, 7 x, 7 3))\"");
    assert_eq!(read(damaged).unwrap_err().line(), Some(4));
}

mod mutations {
    use super::*;

    #[test]
    fn tables() {
        for name in ["ring-id-column/map.csv", "table-fields/hash.csv"] {
            fuzz(name, &reported(name), &["\"\"", " #", "mm"], 500, |_, bytes| {
                read(bytes).inspect_err(assert_printable).is_ok()
            });
        }
    }
}
