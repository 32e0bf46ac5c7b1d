//! The `fewray` command as a function, for a program that ships it, as the Python package does.

mod args;
mod commands;
mod destination;
mod failure;
mod output;
mod progress;
mod replace;
mod session;
mod target;
mod wording;

use std::ffi::OsString;
use std::io::{Write, stdout};

use clap::Parser;

/// Runs the command on this process's standard streams, and returns its exit status. The first
/// argument is the program's name.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let status = match args::Cli::try_parse_from(arguments) {
        Ok(cli) => commands::run(cli.command).map_or_else(failure::Failure::report, |()| 0),
        // Help and the version come this way too.
        Err(message) => {
            let _ = message.print();
            if message.use_stderr() { 2 } else { 0 }
        }
    };
    // Only a program whose `main` is Rust's does this as it ends.
    let _ = stdout().flush();
    status
}
