//! Running the binary from the `fixtures` folder.

use std::io::Write;
use std::process::{Command, Output, Stdio};
use std::thread;

use serde_json::Value;

pub(crate) const SQUARE: &str = "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))";
pub(crate) const TRIANGLE: &str = "POLYGON ((0 0, 14 0, 5 12, 0 0))";

/// The command with these arguments, which are separated by spaces.
pub(crate) fn fewray(words: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fewray"));
    command.args(words.split_whitespace()).current_dir(fewray_testkit::fixtures_dir());
    command
}

pub(crate) fn piped(command: &mut Command) -> &mut Command {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped())
}

/// How a run ended.
#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) code: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

pub(crate) fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    let mut child = piped(command).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    // A run that is refused need not read its input.
    thread::spawn(move || stdin.write_all(&input));
    let Output { status, stdout, stderr } = child.wait_with_output().unwrap();
    let [stdout, stderr] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { code: status.code(), stdout, stderr }
}

/// What a successful run prints.
pub(crate) fn printed(words: &str, input: &str) -> String {
    let run = run(&mut fewray(words), input);
    assert_eq!(run.code, Some(0), "{words}: {}", run.stderr);
    run.stdout
}

pub(crate) fn json(words: &str, input: &str) -> Value {
    serde_json::from_str(&printed(&format!("{words} --json"), input)).unwrap()
}

/// The message of a run that must end with `code` and print no answer.
pub(crate) fn refusal(code: i32, words: &str, input: &str) -> String {
    let run = run(&mut fewray(words), input);
    assert_eq!((run.code, run.stdout.as_str()), (Some(code), ""), "{words}: {}", run.stderr);
    run.stderr
}

pub(crate) fn items(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is no array"))
}

pub(crate) fn numbers<const N: usize>(value: &Value) -> [f64; N] {
    assert_eq!(items(value).len(), N);
    std::array::from_fn(|index| value[index].as_f64().unwrap())
}
