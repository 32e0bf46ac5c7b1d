//! Damages a sound file in seeded ways, for the tests in modules named `mutations`.
//!
//! `just fuzz` runs those tests with [`FACTOR`] set.

use std::panic::{AssertUnwindSafe, catch_unwind};

use rand::Rng;
use rand::seq::IndexedRandom;

/// The environment variable that multiplies the number of mutants.
pub const FACTOR: &str = "FEWRAY_FUZZ";

/// What matters to a parser of any text.
const SPLINTERS: &str = "(|)|[|]|{|}|,|;|:|\"|'|\\|\n|\n\n|\r|\t| |#|-|.|/0|e9|e-400|e999999999|\
                         99999999999999999999|NaN|null|é|−|\u{A0}|\u{9B}|\u{202E}";

/// Hands `rounds` mutants of `original` to `accepts`, which asserts what must hold and tells
/// whether the mutant was read. Some must be read and some refused. `words` are the format's own,
/// to insert beside the usual punctuation.
pub fn fuzz(
    name: &str,
    original: &[u8],
    words: &[&str],
    rounds: u64,
    mut accepts: impl FnMut(u64, &[u8]) -> bool,
) {
    let rounds = rounds * std::env::var(FACTOR).map_or(1, |factor| factor.parse().unwrap());
    let splinters: Vec<&str> = SPLINTERS.split('|').chain(words.iter().copied()).collect();
    let is_accepted = |&seed: &u64| {
        let bytes = mutated(original, &splinters, &mut crate::rng(seed));
        catch_unwind(AssertUnwindSafe(|| accepts(seed, &bytes))).unwrap_or_else(|_| {
            panic!("{name}, seed {seed}: b\"{}\"", bytes[..bytes.len().min(2000)].escape_ascii())
        })
    };
    let accepted = (0..rounds).filter(is_accepted).count() as u64;
    assert!(0 < accepted && accepted < rounds, "{name}: {accepted} of {rounds} were read");
}

/// Asserts that a message is short, and holds nothing that a terminal would obey.
#[track_caller]
pub fn assert_printable(message: &impl ToString) {
    let message = message.to_string();
    let is_obeyed = |c: char| c.is_control() || c == '\u{202E}';
    assert!(message.len() < 1200 && !message.contains(is_obeyed), "{message:?}");
}

fn mutated(original: &[u8], splinters: &[&str], rng: &mut impl Rng) -> Vec<u8> {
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
            _ => drop(bytes.splice(at..at, splinters.choose(rng).unwrap().bytes())),
        }
    }
    bytes
}
