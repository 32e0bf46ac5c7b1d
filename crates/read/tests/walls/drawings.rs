//! Layers, units, double walls and faults of whole drawings.

use fewray_read::{LengthUnit, Limit, MapFormat, ReadErrorKind, ReadOptions, read_map_from};
use itertools::Itertools;

use crate::support::{drawing, is_free, read, said, sample, size};

fn layers(names: &[&str]) -> ReadOptions {
    ReadOptions::new().with_layers(names.iter().copied())
}

#[test]
fn double_walls_are_solid_and_their_doors_open() {
    let loaded = read(&sample("office.dxf"), &layers(&["walls"])).unwrap();
    // Two rooms of 3.68 by 4.58, a door of 0.98 by 0.22, and an entrance of 0.98 by 0.21.
    assert_eq!((loaded.format(), size(&loaded).as_str()), (MapFormat::Dxf, "34.1302 1 0"));
    assert!(
        said(&loaded, "millimetres, so the drawing is 8 × 5 m")
            && said(&loaded, "faces of one wall")
    );
}

#[test]
fn closed_outlines_of_walls_are_no_rooms() {
    let ring = |low: f64, high: f64| {
        format!(
            "0 LWPOLYLINE 70 1 10 {low} 20 {low} 10 {high} 20 {low} 10 {high} 20 {high} 10 {low} 20 {high} "
        )
    };
    for (rings, expected) in [
        (ring(0.0, 5.0) + &ring(1.0, 2.0), "24 1 1"),
        (ring(-0.3, 5.3) + &ring(0.0, 5.0), "24.8004 1 0"),
        (ring(-0.3, 5.3) + &ring(0.0, 5.0) + &ring(1.0, 2.0), "23.76 1 1"),
    ] {
        assert_eq!(size(&read(&drawing("", &rings), &ReadOptions::new()).unwrap()), expected);
    }
}

#[test]
fn layers_are_listed_and_chosen() {
    let office = sample("office.dxf");
    let visible = read(&office, &ReadOptions::new()).unwrap();
    let rows = visible.layers().iter().map(|layer| {
        let entities = layer.entities().map(|(kind, count)| format!("{count} {kind}")).join(" ");
        format!("{} {} {} {entities}", layer.name(), layer.is_read(), layer.is_hidden())
    });
    let expected = [
        "COLUMNS true false 2 CIRCLE 1 INSERT",
        "DOORS true false 1 ARC 1 LINE",
        "NOTES true false 1 TEXT",
        "OLD false true 1 LINE",
        "WALLS true false 4 LWPOLYLINE",
    ];
    assert_eq!(rows.collect_vec(), expected);
    assert!(said(&visible, r#"frozen: "OLD""#) && said(&visible, r#"such as "WALLS""#));

    let bound = office.replace("WALLS", r"plan$0$W\U+00C4NDE");
    let chosen = read(&bound, &layers(&["wände", "OLD", "columns"])).unwrap();
    let places = [[6.0, 1.5], [6.0, 3.5], [2.0, 1.0], [3.5, 2.0]];
    assert_eq!(places.map(|at| is_free(&chosen, at)), [false, false, false, true]);

    for (options, cause) in [
        (layers(&["WALS"]), r#"layer "WALS"; the layers are "COLUMNS", "#),
        (layers(&["NOTES"]), "no line"),
        (layers(&["OLD"]), "one straight line"),
        (ReadOptions::new().with_max_vertices(10), "--max-vertices"),
    ] {
        let error = read(&office, &options).unwrap_err();
        assert!(error.to_string().contains(cause) && error.layers().len() == 5, "{error}");
    }
}

#[test]
fn the_unit_may_be_set() {
    let square = drawing("", "0 LWPOLYLINE 70 1 10 0 20 0 10 100 20 0 10 100 20 100 10 0 20 100");
    assert!(said(
        &read(&square, &ReadOptions::new()).unwrap(),
        "no unit; in metres the drawing is 100 × 100 m"
    ));
    let header = format!("0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n{square}");
    assert!(said(&read(&header, &ReadOptions::new()).unwrap(), "0.1 × 0.1 m, which is small"));
    let inches = ReadOptions::new().with_unit(LengthUnit::Inches);
    assert_eq!(size(&read(&header, &inches).unwrap()), "6.4516 1 0");
    assert!(said(&read("POLYGON ((0 0, 1 0, 0 1))", &inches).unwrap(), "--unit applies only"));
}

#[test]
fn a_drawing_reads_the_same_however_it_is_saved() {
    let office = sample("office.dxf");
    for text in [
        office.replace('\n', "\r\n"),
        format!("\u{FEFF}999\nby hand\n{office}\n\n"),
        office.replace("\n3900\n", "\n 3900,0 \n").replace("\nOffice\n", "\n\n"),
        office.replace("  0\nEOF\n", ""),
    ] {
        assert_eq!(size(&read(&text, &layers(&["WALLS"])).unwrap()), "34.1302 1 0");
    }
}

#[test]
fn faults_are_named() {
    let office = sample("office.dxf");
    let cycle =
        "0 BLOCK 2 A 0 INSERT 2 B 10 0 20 0 0 ENDBLK 0 BLOCK 2 B 0 INSERT 2 a 10 0 20 0 0 ENDBLK";
    for (text, cause) in [
        (office[..office.find("DOORS").unwrap()].to_owned(), "cut off"),
        (office.replacen("8000", "8OOO", 1), r#"line 84: group 10 needs a number, not "8OOO""#),
        (office.replacen("8000\n", "", 1), "line 103: expected a DXF group code"),
        (drawing("", "0 LINE 10 0 20 0 11 1"), r#"this "LINE" lacks group 21"#),
        (drawing(cycle, "0 INSERT 2 A 10 0 20 0"), r#"block "a" inside itself"#),
        ("AC1032\0\0\0\0\0".into(), "a DWG drawing"),
        ("AutoCAD Binary DXF\r\n\u{1A}\0".into(), "a binary DXF"),
    ] {
        let message = read_map_from(text.as_bytes(), &ReadOptions::new()).unwrap_err().to_string();
        assert!(message.contains(cause), "{cause}: {message}");
    }
}

#[test]
fn blocks_that_multiply_meet_a_limit() {
    let chain = |depth: usize, copies: &str| {
        let block =
            |at| format!("0 BLOCK 2 B{at} 0 INSERT 2 B{} 10 0 20 0 {copies} 0 ENDBLK ", at + 1);
        let blocks = (0..depth).map(block).join("") + &format!("0 BLOCK 2 B{depth} 0 ENDBLK");
        let options = ReadOptions::new().with_max_file_size(100_000);
        read(&drawing(&blocks, "0 INSERT 2 B0 10 0 20 0"), &options).unwrap_err().kind()
    };
    assert_eq!(chain(30, "70 2"), ReadErrorKind::Limit(Limit::FileSize));
    assert_eq!(chain(1, "70 1e9 71 1e9"), ReadErrorKind::Limit(Limit::FileSize));
    assert_eq!(chain(40, ""), ReadErrorKind::Limit(Limit::Nesting));
}
