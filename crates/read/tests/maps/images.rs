//! Images as programs save them, with a YAML file or alone.

use std::io::Cursor;

use fewray_read::{LoadedMap, MapFormat, ReadError, WarningKind, read_map_from};
use image::codecs::jpeg::JpegEncoder;
use image::{GrayImage, ImageBuffer, ImageFormat, Luma, LumaA};

use crate::support::{Folder, fixture, kinds, number, pgm, read, staircase};

fn bare(image: &[u8]) -> Result<LoadedMap, ReadError> {
    read_map_from(image, &staircase().with_resolution(1))
}

/// Slanted offices with unknown space round them.
pub(crate) fn offices(side: u32, unknown: u8) -> GrayImage {
    GrayImage::from_fn(side, side, |x, y| {
        let (u, v) = ((12 * x + 5 * y) / 13, (12 * y + 5 * (side - x)) / 13);
        let is_seen = x.abs_diff(side / 2).pow(2) + y.abs_diff(side / 2).pow(2) < side * side / 5;
        let is_wall = (u % 50 < 2 && v % 40 > 14) || (v % 40 < 2 && u % 50 > 14);
        Luma([if !is_seen {
            unknown
        } else if is_wall {
            0
        } else {
            254
        }])
    })
}

pub(crate) fn jpeg(image: &GrayImage, quality: u8) -> Vec<u8> {
    let mut file = Vec::new();
    JpegEncoder::new_with_quality(&mut file, quality).encode_image(image).unwrap();
    file
}

#[test]
fn an_image_alone_reads_as_with_the_usual_yaml() {
    let described =
        Folder::new("bare").read(Folder::YAML, fixture("attic.pgm"), &staircase()).unwrap();
    for name in
        ["attic.pgm", "attic.png", "attic.bmp", "attic.gif", "attic.tiff", "attic.indexed.tiff"]
    {
        let loaded = bare(&fixture(name)).unwrap();
        assert_eq!((loaded.map(), loaded.format()), (described.map(), MapFormat::Image), "{name}");
        assert!(read(fixture(name)).unwrap_err().to_string().contains("--resolution"), "{name}");
    }
    assert_eq!(kinds(&bare(b"POLYGON ((0 0, 4 0, 0 3))").unwrap()), [WarningKind::Skipped]);
}

#[test]
fn jpeg_noise_makes_no_specks() {
    for (unknown, quality) in [(205, 75), (205, 95), (0, 60), (128, 75)] {
        let image = offices(200, unknown);
        let exact = bare(&[b"P5 200 200 255 ", &image.as_raw()[..]].concat()).unwrap().into_map();
        let file = jpeg(&image, quality);
        let lossy = bare(&file).unwrap().into_map();
        let rings = |map: &fewray_map::Map| map.room_count() + map.hole_count();
        assert!(
            rings(&lossy).abs_diff(rings(&exact)) <= 2,
            "{unknown}, {quality}: {}",
            rings(&lossy)
        );
        let ratio = lossy.area().to_f64() / exact.area().to_f64();
        assert!((ratio - 1.0).abs() < 0.01, "{unknown}, {quality}: {ratio}");
        assert!(bare(&file[..file.len() / 2]).unwrap_err().to_string().contains("cut short"));
    }
}

#[test]
fn a_transparent_floor_is_named() {
    let plan = |white: u32| {
        let mut file = Cursor::new(Vec::new());
        let pixel =
            |x, y| LumaA(if x == 0 { [if y < white { 255_u8 } else { 0 }, 255] } else { [255, 0] });
        ImageBuffer::from_fn(9, 9, pixel).write_to(&mut file, ImageFormat::Png).unwrap();
        bare(file.get_ref())
    };
    assert!(plan(0).unwrap_err().to_string().contains("72 pixels are transparent"));
    assert!(plan(1).unwrap().warnings()[0].to_string().contains("72 pixels are transparent"));
}

#[test]
fn bytes_beyond_the_header_are_accounted_for() {
    // The first pixel is a line feed, and the fifth a space.
    let pixels = b"\n\xFE\xFE\xFE \xFE\0\0\xFE\xFE\xFE\xFE";
    let file = |header: &str, pixels: &[u8], end: &str| {
        [header.as_bytes(), pixels, end.as_bytes()].concat()
    };
    let expected = bare(&file("P5 4 3 255\n", pixels, "")).unwrap().into_map();
    assert_eq!(expected.area(), number("8"));
    for (file, warnings) in [
        (file("P5 4 3 255\r", pixels, ""), 0),
        (file("P5 4 3 255\n", pixels, "\n"), 0),
        (file("P5 4 3 255\n", pixels, "\0\0"), 1),
        (file("P5 4 3 255\n", pixels, "P5 1 1 255 a"), 1),
        (file("P5\r\n4 3\r\n255\r\n", pixels, ""), 1),
        (file("P5\r\n4 3\r\n255\r\n", pixels, "\r\n"), 1),
        (file("P5\r\n4 3\r\n255\r\n\r", pixels, ""), 1),
        (file("P5 4 3 255 \n", pixels, ""), 1),
        (file("P5 4 3 255\n\n", pixels, ""), 1),
        (file("P5 4 3 255\n# saved\n", pixels, ""), 1),
    ] {
        let loaded = bare(&file).unwrap();
        assert_eq!(
            (loaded.map(), loaded.warnings().len()),
            (&expected, warnings),
            "{}",
            file.escape_ascii()
        );
    }
    for file in [
        file("P5 3 3 255\n", pixels, ""),
        file("P5 4 2 255\n", pixels, ""),
        file("P2 2 1 255 255 255 0 0", b"", ""),
    ] {
        assert!(bare(&file).unwrap_err().to_string().contains("of its header account for"));
    }
}

#[test]
fn a_yaw_gets_a_word_on_amcl() {
    let yaml = Folder::YAML.replace("[0, 0, 0]", "[0, 0, 0.3]");
    let loaded = Folder::new("amcl").read(yaml, pgm([2, 2], |_, _| true), &staircase()).unwrap();
    assert!(loaded.warnings()[0].to_string().contains("AMCL ignores"));
}
