//! The `fewray` command.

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

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    match commands::run(args::Cli::parse().command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
