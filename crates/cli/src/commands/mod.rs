//! One module for each thing that the program does.

mod batch;
mod changes;
mod convert;
mod decomposition;
mod exact;
mod form;
mod info;
mod locate;
mod measure;
mod probability;
mod query;
mod question;
#[cfg(feature = "reproduce")]
mod reproduce;
mod sight;
mod summary;
mod track;
#[cfg(feature = "view")]
mod view;
mod visibility;

use std::io::{Write, stdout};

use clap::CommandFactory;
use clap_complete::Shell;

use self::question::{Kind, Question};
use crate::args::{Cli, Command, CompassArgs, SumArgs};
use crate::failure::Outcome;

pub(crate) fn run(command: Command) -> Outcome {
    match command {
        Command::Single { query, reading, compass } => query::run(
            Question::new(Kind::Single, &compass, SumArgs::default())?,
            &query,
            &[reading],
        ),
        Command::Antipodal { query, pair, sum, compass } => {
            query::run(Question::new(Kind::Antipodal, &compass, sum)?, &query, &[pair.d1, pair.d2])
        }
        Command::Cross { query, first, d3, d4 } => {
            let question = Question::new(Kind::Cross, &CompassArgs::default(), SumArgs::default())?;
            query::run(question, &query, &[first.d1, first.d2, d3, d4])
        }
        Command::Density(args) => probability::density(&args),
        Command::Profile(args) => probability::profile(&args),
        Command::Locate { map, search, output } => locate::run(&map, &search, &output),
        Command::Track { map, drive, output } => track::run(&map, &drive, &output),
        Command::Measure { map, x, y, heading, output, form } => {
            measure::run(&map, [&x, &y, &heading], &output, form.exact)
        }
        Command::Sees(args) => sight::sees(args),
        Command::Path(args) => sight::path(args),
        Command::Info { map, output, form } => info::run(&map, &output, form.exact),
        Command::Visibility { map, output } => visibility::run(&map, &output),
        Command::Decomposition { map, heading, output } => {
            decomposition::run(&map, &heading, &output)
        }
        Command::Changes(args) => changes::run(&args),
        Command::Convert { map, output } => convert::run(&map, &output),
        #[cfg(feature = "view")]
        Command::View(args) => view::run(args),
        #[cfg(feature = "reproduce")]
        Command::Reproduce { output, up_to } => reproduce::run(&output, up_to.into()),
        Command::Completions { shell } => print_completions(shell),
    }
}

fn print_completions(shell: Shell) -> Outcome {
    // Straight into a closed pipe, the generator would panic.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "fewray", &mut script);
    Ok(stdout().write_all(&script)?)
}
