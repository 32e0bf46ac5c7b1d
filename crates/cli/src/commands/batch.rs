//! `--batch`: many queries on one map, answered as they arrive.

use std::fs::File;
use std::io::{BufRead, BufReader, IsTerminal, stdin, stdout};
use std::path::Path;

use fewray::Error;
use fewray::io::{Export, Json, QueryLine, QueryLines};

use super::form;
use super::question::Question;
use crate::args::{MapArgs, QueryArgs};
use crate::failure::{Failure, Outcome};
use crate::session::{Session, check_one_stdin, is_stdin};
use crate::wording::{counted, shown};

pub(super) fn run(question: &Question, args: &QueryArgs, path: &Path) -> Outcome {
    each_line(
        (&args.map, path, "readings"),
        |input| question.lines(input),
        |session| question.prepare(session, args),
        |session, query| answer(question, args, session, query),
    )
}

/// Answers the lines of a file that holds `noun`, and records each that is refused.
pub(super) fn each_line(
    (map, path, noun): (&MapArgs, &Path, &str),
    split: impl FnOnce(Box<dyn BufRead>) -> QueryLines<'static>,
    prepare: impl FnOnce(Session) -> Outcome<Session>,
    answer: impl Fn(&Session, &QueryLine) -> Outcome,
) -> Outcome {
    check_one_stdin(map, path)?;
    let unreadable = |error| Failure::Input(format!("{}: cannot read it: {error}", shown(path)));
    let input: Box<dyn BufRead> = match is_stdin(path) {
        true => Box::new(stdin().lock()),
        false => Box::new(BufReader::new(File::open(path).map_err(unreadable)?)),
    };
    let session = prepare(Session::open(map)?)?;
    // The first record reports the preparation, without the wait for its line.
    session.progress.pause();
    if is_stdin(path) || stdout().is_terminal() {
        session.progress.finish();
    }

    let (mut asked, mut refused, mut first) = (0, 0, None);
    for query in split(input) {
        let query = query.map_err(unreadable)?;
        asked += 1;
        match answer(&session, &query) {
            Err(Failure::Input(error)) => {
                refused += 1;
                first.get_or_insert_with(|| format!("line {}: {error}", query.number()));
                Json::error(error).with_line(query.number()).write(stdout().lock())?;
            }
            other => other?,
        }
        session.progress.pause();
    }
    if asked == 0 {
        session.progress.tell(format_args!("warning: {} holds no {noun}", shown(path)));
    }
    first.map_or(Ok(()), |first| {
        Err(Failure::Input(format!(
            "refused {refused} of {}, beginning with {first}",
            counted(asked, "line")
        )))
    })
}

fn answer(question: &Question, args: &QueryArgs, session: &Session, query: &QueryLine) -> Outcome {
    let readings = query.readings().map_err(Error::from)?;
    let answer = question.ask(session, &question.checked(readings, args.tolerance)?)?;
    let answer = form::applied(&args.instead, session, answer)?;
    session.begin_curves();
    record(session, answer.export(args), query, args.output.timings)
}

pub(super) fn record(session: &Session, export: Export, query: &QueryLine, timed: bool) -> Outcome {
    let json = session.dressed(export).json()?.with_line(query.number());
    let seconds = session.progress.take_seconds().into_iter().filter(|_| timed);
    Ok(json.with_seconds(seconds).write(stdout().lock())?)
}
