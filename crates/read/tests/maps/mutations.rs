//! Damaged files of every format give a sound map or a printable error.

use fewray_read::{LoadedMap, ReadError, ReadOptions, read_map_from};
use fewray_testkit::fuzz::{assert_printable, fuzz};
use fewray_testkit::validity::is_valid;

use crate::formats::FIXTURES;
use crate::images::{jpeg, offices};
use crate::support::{Folder, fixture};

const WORDS: [&str; 8] =
    ["EMPTY", "&a ", "*a", "- ", "\n---\n", "!!x ", "\u{1E}", "CIRCULARSTRING"];

fn survives(
    name: &str,
    original: &[u8],
    read: impl Fn(&[u8], &ReadOptions) -> Result<LoadedMap, ReadError>,
) {
    fuzz(name, original, &WORDS, 500, |seed, bytes| {
        let options = ReadOptions::new().with_repair(seed % 2 == 0).with_max_pixels(100_000);
        let Ok(loaded) = read(bytes, &options).inspect_err(assert_printable) else {
            return false;
        };
        loaded.warnings().iter().for_each(assert_printable);
        let needs_check = seed % 8 == 0 && loaded.map().vertex_count() < 40;
        assert!(!needs_check || is_valid(loaded.map().rooms()));
        true
    });
}

#[test]
fn polygons() {
    for name in FIXTURES.map(|(name, _)| name).into_iter().chain(["studio.wkb"]) {
        survives(name, &fixture(name), |bytes, options| read_map_from(bytes, options));
    }
}

#[test]
fn mixed_geometries() {
    let wkt = "SRID=1;GEOMETRYCOLLECTION (MULTIPOINT (1 1), MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE (\
               (0 0, 9 0), CIRCULARSTRING (9 0, 9 4, 9 9), (9 9, 0 9, 0 0)))), LINESTRING (1 1, 1 5))\n\
               POLYGON ((2 2, 8 2, 8 8, 2 8), (3 3, 7 3, 7 7, 3 7))\nTRIANGLE ((4 4, 5 4, 4 5))";
    let sequence = "\u{1E}{\"type\": \"Polygon\", \"crs\": {\"a\": \"\\u00e9\"}, \"coordinates\": [[[0, 0], [9, 0], [0, 9]]]}\n\
                    \u{1E}{\"type\": \"Polygon\", \"z\": NaN, \"coordinates\": [[[1, 1], [3, 1], [1, 3]]]}";
    for (name, text) in [("WKT", wkt), ("sequence", sequence)] {
        survives(name, text.as_bytes(), |bytes, options| read_map_from(bytes, options));
    }
}

#[test]
fn ros_maps() {
    let folder = Folder::new("mutations");
    for name in
        ["attic.pgm", "attic.png", "attic.bmp", "attic.gif", "attic.tiff", "attic.indexed.tiff"]
    {
        survives(name, &fixture(name), |image, options| folder.read(Folder::YAML, image, options));
    }
    let lossy = jpeg(&offices(24, 205), 75);
    survives("JPEG", &lossy, |image, options| folder.read(Folder::YAML, image, options));
    let image = fixture("attic.png");
    survives("YAML", Folder::YAML.as_bytes(), |yaml, options| folder.read(yaml, &image, options));
}
