//! The YAML's keys and the rules from pixels to cells.

use std::io::Cursor;

use fewray_read::{MapFormat, ReadOptions, WarningKind, read_grid, read_map};
use fewray_testkit::fixtures_dir;
use image::{ImageBuffer, ImageFormat, Luma};
use insta::assert_snapshot;

use crate::support::{Folder, fixture, kinds, number, outcomes, pgm, staircase};

#[test]
fn attic() {
    let path = fixtures_dir().join("formats/attic.yaml");
    let options = [staircase(), ReadOptions::new(), staircase().with_min_area(number("0.1"))];
    let reports = options.map(|options| {
        let loaded = read_map(&path, &options).unwrap();
        assert_eq!(loaded.format(), MapFormat::Ros);
        format!("{}\n{}\n", loaded.tracing().unwrap(), loaded.map())
    });
    assert_snapshot!(reports.join("\n"));
}

#[test]
fn every_image_format_gives_the_same_map() {
    let folder = Folder::new("image_formats");
    let read = |image| folder.read(Folder::YAML, fixture(image), &staircase()).unwrap();
    for image in ["attic.png", "attic.bmp"] {
        assert_eq!(read(image).map(), read("attic.pgm").map());
        assert_eq!(read(image).tracing(), read("attic.pgm").tracing());
    }
}

#[test]
fn pixels_become_cells_as_in_nav2() {
    let folder = Folder::new("pixels");
    let mut wide = Cursor::new(Vec::new());
    let pixels = ImageBuffer::<Luma<u16>, _>::from_raw(3, 1, vec![65535_u16, 52685, 255]).unwrap();
    pixels.write_to(&mut wide, ImageFormat::Png).unwrap();
    // A change to the YAML, an image, and its free, occupied and unknown cells.
    let rows: [([&str; 2], &[u8], [u64; 3]); 11] = [
        (["", ""], b"P2 5 1 255 206 205 90 89 0", [1, 2, 2]),
        (["negate: 0", "negate: true"], b"P2 4 1 255 0 49 50 255", [2, 1, 1]),
        (["0.196", "0.2"], b"P2 2 1 255 204 203", [1, 0, 1]),
        (["0.196", "0"], b"P2 2 1 255 255 254", [1, 0, 1]),
        (["0.196", "0.9"], b"P2 2 1 255 50 0", [1, 1, 0]),
        (["negate: 0", "negate: 0\nmode: Scale"], b"P2 4 1 255 205 204 90 89", [1, 1, 2]),
        (["negate: 0", "negate: 1\nmode: RAW"], b"P2 4 1 255 0 100 50 255", [1, 1, 2]),
        (["0.196", "0.2"], b"P2 3 1 15 12 11 0", [1, 1, 1]),
        (["", ""], b"P2 3 1 65535 65535 52685 255", [1, 1, 1]),
        (["", ""], wide.get_ref(), [1, 1, 1]),
        (["", ""], b"P3 4 1 255  255 0 0  0 255 0  0 0 255  255 255 0", [1, 2, 1]),
    ];
    for (index, ([from, to], image, expected)) in rows.into_iter().enumerate() {
        let loaded = folder.read(Folder::YAML.replacen(from, to, 1), image, &staircase()).unwrap();
        let cells = loaded.tracing().unwrap();
        let found = [cells.free_cells(), cells.occupied_cells(), cells.unknown_cells()];
        assert_eq!(found, expected, "row {index}");
    }
}

#[test]
fn yaml_in_any_style_gives_the_same_map() {
    let (folder, image) = (Folder::new("styles"), pgm([3, 2], |x, y| x == 0 || y == 0));
    let read = |yaml: &str| folder.read(yaml, &image, &staircase()).unwrap();
    for yaml in [
        format!(
            "\u{FEFF}---\n# saved\n{}extra: {{a: [1, 2]}}\n",
            Folder::YAML.replace('\n', " # note\r\n")
        ),
        Folder::YAML.replace("[0, 0, 0]", "\n- &zero 0.0\n- *zero\n- -0.0"),
        Folder::YAML.replace(": image", ": \"./image\"").replace(": 1", ": 1e0"),
        format!("```yaml\n{}```", Folder::YAML.replace(": ", ":\u{A0}")),
        format!("{{{}}}", Folder::YAML.trim().replace('\n', ", ")),
    ] {
        assert_eq!(read(&yaml).map(), read(Folder::YAML).map(), "{yaml}");
    }
    let moved = read(&Folder::YAML.replace(": image", ": /no/such/robot/image"));
    assert_eq!(
        (moved.map(), kinds(&moved)),
        (read(Folder::YAML).map(), vec![WarningKind::Assumed])
    );
}

#[test]
fn faults_in_the_yaml() {
    let folder = Folder::new("faults");
    // Each input replaces the line with its key; a bare key removes the line.
    let inputs = [
        "image",
        "negate",
        "resolution: -0.05",
        "resolution: 0,05",
        "origin: [0, 0]",
        "origin: [0, 0, 0, 0, 0]",
        "origin: [.nan, 0, 0]",
        "origin: [0, 0, 0",
        "negate: maybe",
        "negate: 0\nnegate: 1",
        "negate: 0\nmode: binary",
        "negate: 1",
    ];
    let report = outcomes(&inputs, |input| {
        let key = input.split(':').next().unwrap();
        let replacement = if key == input { "" } else { input };
        let lines =
            Folder::YAML.lines().map(|line| if line.starts_with(key) { replacement } else { line });
        folder.read(lines.collect::<Vec<_>>().join("\n"), pgm([2, 2], |_, _| true), &staircase())
    });
    let from_file_name = |line: &str| match line.split_once("map.yaml") {
        Some((_, rest)) => format!("  error: map.yaml{rest}\n"),
        None => format!("{line}\n"),
    };
    assert_snapshot!(report.lines().map(from_file_name).collect::<String>());
}

#[test]
fn a_fault_in_the_image_names_the_image() {
    let folder = Folder::new("bad_images");
    for (image, cause) in [(&b"P5 4 4 255 abc"[..], "cut short"), (b"<svg/>", "no PGM, PNG")] {
        let error = folder.read(Folder::YAML, image, &staircase()).unwrap_err();
        assert!(
            error.file().unwrap().ends_with("image") && error.to_string().contains(cause),
            "{error}"
        );
    }
}

#[test]
fn a_grid_is_traced_as_its_image_was() {
    for name in ["formats/attic.yaml", "cases/yaw.yaml"] {
        let loaded = read_map(fixtures_dir().join(name), &ReadOptions::new()).unwrap();
        let again = read_grid(loaded.occupancy().unwrap(), &ReadOptions::new()).unwrap();
        assert_eq!((again.map(), again.occupancy()), (loaded.map(), loaded.occupancy()));
    }
}
