//! The `fewray` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    fewray_cli::run(std::env::args_os()).into()
}
