//! Damaged files of every format give a sound map or a printable error.

use fewray_read::{LoadedMap, ReadError, ReadOptions, read_map_from};
use fewray_testkit::rng;
use fewray_testkit::validity::is_valid;
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::formats::FIXTURES;
use crate::support::{Folder, fixture};

const INSERTS: [&str; 30] = [
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ",",
    ";",
    "\"",
    "\\",
    "\n",
    "\n\n",
    "\t",
    " ",
    "#",
    "-",
    ".",
    "/0",
    "e9",
    "e-400",
    "e999999999",
    "99999999999999999999",
    "NaN",
    "null",
    "EMPTY",
    "é",
    "−",
    "\u{A0}",
    "&a ",
    "*a",
];

fn mutated(original: &[u8], rng: &mut impl Rng) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..rng.random_range(1..4) {
        // Favours the start, where headers are.
        let reach = if rng.random_bool(0.3) { bytes.len().min(40) } else { bytes.len() };
        let at = rng.random_range(0..=reach);
        let span = at..(at + rng.random_range(1..12)).min(bytes.len());
        match (rng.random_range(0..12), bytes[at..].iter().position(u8::is_ascii_digit)) {
            (0, _) => bytes.truncate(at),
            (1, _) => drop(bytes.drain(span)),
            (2, _) => drop(bytes.splice(at..at, bytes[span].to_vec())),
            (3, _) if at < bytes.len() => bytes[at] = rng.random(),
            (4..8, Some(digit)) => bytes[at + digit] = rng.random_range(b'0'..=b'9'),
            _ => drop(bytes.splice(at..at, INSERTS.choose(rng).unwrap().bytes())),
        }
    }
    bytes
}

/// Reads many mutants, some of which must load and some of which must be refused.
fn survives(
    name: &str,
    original: &[u8],
    read: impl Fn(&[u8], &ReadOptions) -> Result<LoadedMap, ReadError>,
) {
    const MUTANTS: u64 = 500;
    let mut maps = 0;
    for seed in 0..MUTANTS {
        let options = ReadOptions::new().with_repair(seed % 2 == 0);
        match read(&mutated(original, &mut rng(seed)), &options) {
            Ok(loaded) => {
                maps += 1;
                let needs_check = seed % 8 == 0 && loaded.map().vertex_count() < 40;
                assert!(!needs_check || is_valid(loaded.map().rooms()), "{name}, seed {seed}");
            }
            Err(error) => {
                let message = error.to_string();
                let is_printable = message.len() < 1200 && !message.contains(char::is_control);
                assert!(is_printable, "{name}, seed {seed}: {message:?}");
            }
        }
    }
    assert!(0 < maps && maps < MUTANTS, "{name}: {maps} maps");
}

#[test]
fn polygons() {
    for (name, _) in FIXTURES {
        survives(name, &fixture(name), |bytes, options| read_map_from(bytes, options));
    }
}

#[test]
fn ros_maps() {
    let folder = Folder::new("mutations");
    for name in ["attic.pgm", "attic.png", "attic.bmp"] {
        survives(name, &fixture(name), |image, options| folder.read(Folder::YAML, image, options));
    }
    let image = fixture("attic.png");
    survives("YAML", Folder::YAML.as_bytes(), |yaml, options| folder.read(yaml, &image, options));
}
