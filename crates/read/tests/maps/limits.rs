//! Past a limit, the refusal names the limit and the way round it.

use std::io;

use fewray_read::{Limit, LoadedMap, ReadError, ReadErrorKind, ReadOptions, read_map_from};

use crate::formats::FIXTURES;
use crate::support::{Folder, fixture, pgm, read, staircase};

#[track_caller]
fn assert_past(result: Result<LoadedMap, ReadError>, limit: Limit, way_round: &str) {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), ReadErrorKind::Limit(limit), "{error}");
    assert!(error.to_string().contains(way_round), "{error}");
}

#[test]
fn file_size() {
    let at_most = |bytes| ReadOptions::new().with_max_file_size(bytes);
    assert!(read_map_from(&b"0 0\n1 0\n0 1"[..], &at_most(11)).is_ok());
    assert_past(
        read_map_from(&b"0 0\n1 0\n0 1"[..], &at_most(10)),
        Limit::FileSize,
        "--max-file-size",
    );
    assert_past(
        read_map_from(io::repeat(0), &ReadOptions::new()),
        Limit::FileSize,
        "--max-file-size",
    );
    assert_past(read("1e-2000 1e-2000\n".repeat(40_000)), Limit::FileSize, "exponents");
    let large_image =
        Folder::new("file_size").read(Folder::YAML, pgm([40, 40], |_, _| true), &at_most(999));
    assert_past(large_image, Limit::FileSize, "image: ");
}

#[test]
fn vertices() {
    let at_most = |vertices| staircase().with_max_vertices(vertices);
    for (name, _) in FIXTURES {
        assert!(read_map_from(&fixture(name)[..], &at_most(12)).is_ok(), "{name}");
        assert_past(
            read_map_from(&fixture(name)[..], &at_most(5)),
            Limit::Vertices,
            "--max-vertices",
        );
    }
    assert_past(read("99999999999999\n0 0"), Limit::Vertices, "--max-vertices");
    let (folder, board) = (Folder::new("vertices"), pgm([10, 10], |x, y| (x + y) % 2 == 0));
    assert!(folder.read(Folder::YAML, &board, &at_most(200)).is_ok());
    assert_past(
        folder.read(Folder::YAML, &board, &at_most(199)),
        Limit::Vertices,
        "--max-vertices",
    );
}

#[test]
fn pixels() {
    let folder = Folder::new("pixels_limit");
    let read = |image: &[u8], options| folder.read(Folder::YAML, image, &options);
    let small = pgm([5, 4], |_, _| true);
    assert!(read(&small, staircase().with_max_pixels(20)).is_ok());
    assert_past(read(&small, staircase().with_max_pixels(19)), Limit::Pixels, "--max-pixels");
    assert_past(read(b"P5 100000 100000 255 ", staircase()), Limit::Pixels, "--max-pixels");
    let lying = read(b"P5 1000000 1000000 255 ", staircase().with_max_pixels(u64::MAX));
    assert!(lying.unwrap_err().to_string().contains("cut short"));
}

#[test]
fn digits_and_exponents() {
    for template in
        ["POLYGON ((0 0, 1 0, 0 ?))", "[[0, 0], [1, 0], [0, ?]]", "3 0 0 1 0 0 ?", "0 0\n1 0\n0 ?"]
    {
        for (value, limit) in [("1e999999999", "exponent"), (&"7".repeat(100_000), "digits")] {
            let message = read(template.replace('?', value)).unwrap_err().to_string();
            assert!(message.contains("limit") && message.contains(limit), "{message}");
            assert!(message.len() < 200, "{message}");
        }
    }
}

#[test]
fn nesting() {
    for opening in ["[", "{\"geometry\": ", "GEOMETRYCOLLECTION ("] {
        assert_past(read(opening.repeat(100_000)), Limit::Nesting, "32 levels");
    }
    let yaml = format!("{}deep:\n{}", Folder::YAML, "- ".repeat(100_000));
    assert_past(read(yaml), Limit::Nesting, "32 levels");
}

#[test]
fn crossings() {
    let star = "POLYGON ((0 0, 5 3, -1 3, 4 0, 2 5))".as_bytes();
    let at_most = |crossings| ReadOptions::new().with_repair(true).with_max_crossings(crossings);
    assert!(read_map_from(star, &at_most(5)).is_ok());
    assert_past(read_map_from(star, &at_most(4)), Limit::Crossings, "--max-crossings");
}

#[test]
fn aliases_are_not_expanded() {
    let level = |n: u32| format!("a{n}: &a{n} [{}]\n", format!("*a{}, ", n - 1).repeat(9));
    let bomb = format!("a0: &a0 [x, x]\n{}", (1..40).map(level).collect::<String>());
    let folder = Folder::new("aliases");
    let read =
        |yaml: &str| folder.read(format!("{bomb}{yaml}"), pgm([1, 1], |_, _| true), &staircase());
    assert!(read(Folder::YAML).is_ok());
    let error = read(&Folder::YAML.replace("[0, 0, 0]", "*a39")).unwrap_err();
    assert!(error.to_string().contains("`origin`"), "{error}");
}
