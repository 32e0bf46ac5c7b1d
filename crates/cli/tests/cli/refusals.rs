//! Bad input ends with 1, and bad usage with 2.

use crate::support::{SQUARE, refusal};

fn transcript(code: i32, commands: &[&str]) -> String {
    let entry = |words: &&str| {
        let message = refusal(code, words, SQUARE);
        format!("$ fewray {words}\n{}\n", message.split("\n\n").next().unwrap().trim_end())
    };
    commands.iter().map(entry).collect()
}

#[test]
fn bad_input() {
    let commands = [
        "single - 0",
        "single - -1.5",
        "single - -1/2",
        "single - NaN",
        "single - -inf",
        "single - far",
        "single - 1/0",
        "antipodal - 1 -2",
        "cross - 1 2 -1/3 4",
        "measure - 2 2 0",
        "measure - 0 0.5 0",
        "measure - left 0.5 0",
        "measure - 0.5 0.5 0,0",
        "decomposition - north",
        "info cases/ell.pgm",
    ];
    insta::assert_snapshot!(transcript(1, &commands));
}

#[test]
fn bad_usage() {
    let commands = [
        "find -",
        "single -",
        "antipodal - 1",
        "cross - 1 2 3",
        "single - 1 2",
        "single - --jsno",
        "single - 1 --method fast",
        "single - 1 --tolerance -1",
        "single - 1 --max-memory lots",
        "single - 1 --batch lines.txt",
        "single - --batch -",
        "single - 1 -o poses.wkt",
        "convert - -o map",
        "info - --simplify -1",
        "locate - -",
        "locate - scan.csv --best 0",
    ];
    insta::assert_snapshot!(transcript(2, &commands));
}

#[test]
fn a_missing_file_is_named() {
    for words in ["info missing.txt", "locate - missing.txt", "single - --batch missing.txt"] {
        assert!(refusal(1, words, SQUARE).starts_with("error: missing.txt: cannot read it"));
    }
}
