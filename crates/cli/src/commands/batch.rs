//! `--batch`: many queries on one map, answered as they arrive.

use std::fs::File;
use std::io::{BufRead, BufReader, IsTerminal, stdin, stdout};
use std::path::Path;

use fewray::io::internal::{QueryLines, evaluated_json};
use serde::Serialize;

use super::query::{Kind, checked};
use crate::args::QueryArgs;
use crate::failure::{Failure, Outcome};
use crate::output::write_line;
use crate::progress::Stage;
use crate::session::{Session, check_one_stdin, is_stdin};
use crate::wording::{counted, shown};

#[derive(Serialize)]
struct Refusal {
    line: usize,
    error: String,
}

pub(super) fn run(kind: Kind, args: &QueryArgs, path: &Path) -> Outcome {
    check_one_stdin(&args.map, path)?;
    let unreadable = |error| Failure::Input(format!("{}: cannot read it: {error}", shown(path)));
    let input: Box<dyn BufRead> = match is_stdin(path) {
        true => Box::new(stdin().lock()),
        false => Box::new(BufReader::new(File::open(path).map_err(unreadable)?)),
    };
    let session = kind.prepare(args)?;
    // The first record reports the preparation, without the wait for its line.
    session.progress.pause();
    if is_stdin(path) || stdout().is_terminal() {
        session.progress.finish();
    }

    let (mut asked, mut refused, mut first) = (0, 0, None);
    for query in QueryLines::new(input, kind.reading_count()) {
        let (line, readings) = query.map_err(unreadable)?;
        asked += 1;
        let readings = readings.map_err(Failure::Input);
        match readings.and_then(|readings| answer(kind, args, &session, line, readings)) {
            Err(Failure::Input(error)) => {
                refused += 1;
                first.get_or_insert_with(|| format!("line {line}: {error}"));
                write_line(stdout().lock(), &Refusal { line, error })?;
            }
            other => other?,
        }
        session.progress.pause();
    }
    if asked == 0 {
        session.progress.tell(format_args!("warning: {} holds no readings", shown(path)));
    }
    first.map_or(Ok(()), |first| {
        Err(Failure::Input(format!(
            "refused {refused} of {}, beginning with {first}",
            counted(asked, "line")
        )))
    })
}

fn answer(
    kind: Kind,
    args: &QueryArgs,
    session: &Session,
    line: usize,
    readings: Vec<String>,
) -> Outcome {
    let answer = kind.ask(session, &checked(readings, args.tolerance)?)?;
    session.progress.begin(Stage::Curves);
    let json = evaluated_json(&answer.export(args.tolerance))?.line(line);
    let seconds = session.progress.take_seconds().into_iter().filter(|_| args.output.timings);
    Ok(json.seconds(seconds).write(stdout().lock())?)
}
