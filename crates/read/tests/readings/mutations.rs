//! Damaged files give scans or an error, never a panic.

use fewray_read::{ScanOptions, read_scans_from};
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::{laser_scans::ECHO, tables::EVERY_COLUMN};

const SPLINTERS: [&str; 22] = [
    ",",
    ";",
    "\n",
    "\t",
    " ",
    "\"",
    "-",
    "- ",
    "[",
    "]",
    ":",
    "#",
    "...",
    "---",
    "°",
    "−",
    ".nan",
    "1e999999999",
    "1/0",
    "ranges:",
    "range",
    "(mm)",
];

fn mutate(bytes: &mut Vec<u8>, rng: &mut impl Rng) {
    let at = rng.random_range(0..=bytes.len());
    let end = bytes.len().min(at + rng.random_range(0..12));
    match rng.random_range(0..5) {
        0 => drop(bytes.drain(at..end)),
        1 => bytes.insert(at, rng.random()),
        2 => bytes.extend_from_within(at..end),
        3 if rng.random_bool(0.2) => bytes.truncate(at),
        _ => drop(bytes.splice(at..at, SPLINTERS.choose(rng).unwrap().bytes())),
    }
}

#[test]
fn damaged_files_are_read_or_refused() {
    let options = ScanOptions::new().with_beams(2.try_into().unwrap());
    let flow = "angle_min: 0\nangle_max: 1\nangle_increment: 0.5\nranges: [1.5, .inf,\n 2]\n";
    for sample in [EVERY_COLUMN, ECHO, flow] {
        let mut refused = 0;
        for seed in 0..4000 {
            let (mut bytes, rng) = (sample.as_bytes().to_vec(), &mut fewray_testkit::rng(seed));
            (0..=seed % 4).for_each(|_| mutate(&mut bytes, rng));
            match read_scans_from(&bytes[..], &options) {
                Ok(file) => assert!(!file.scans().is_empty(), "seed {seed}"),
                Err(error) => {
                    assert!(!error.to_string().contains(char::is_control), "seed {seed}");
                    refused += 1;
                }
            }
        }
        assert!((200..3800).contains(&refused), "{refused} were refused");
    }
}
