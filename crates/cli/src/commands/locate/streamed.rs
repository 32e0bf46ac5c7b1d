//! Writes each batch as it is located, so that a long file takes no more memory than a short one.

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Seek, Write, stderr, stdout};

use fewray::io::{Export, ExportFormat, LocationWriter};
use tempfile::SpooledTempFile;

use super::batches::Batches;
use super::summary::summaries;
use crate::failure::{Outcome, tell};
use crate::output::Output;
use crate::progress::Seconds;
use crate::replace::replace;
use crate::session::Session;

/// What waits to be printed goes to a temporary file if it is more than this.
const HELD_BYTES: usize = 4 << 20;

pub(super) fn write(output: &Output, session: &Session, batches: Batches) -> Outcome {
    if output.target.is_none() && !stdout().is_terminal() {
        return write_to(output, session, batches, None, &mut stdout().lock());
    }
    // Printing waits until the file is whole, since a pipe may close, and until the bar is gone.
    let mut held = SpooledTempFile::new(HELD_BYTES);
    let takes_stdout = output.takes_stdout();
    if takes_stdout && stdout().is_terminal() {
        session.progress.finish();
    }
    match &output.target {
        None => write_to(output, session, batches, None, &mut held)?,
        Some(target) => replace(target.path, |file| {
            let format = target.export_format().unwrap_or(ExportFormat::Json);
            write_to(output, session, batches, Some((format, file)), &mut held)
        })?,
    }
    session.progress.finish();
    held.rewind()?;
    match takes_stdout && !output.args.json {
        true => drop(io::copy(&mut held, &mut stderr())),
        false => drop(io::copy(&mut held, &mut stdout())?),
    }
    Ok(())
}

/// Writes the file, and the JSON or else the summary to `printed`.
fn write_to(
    output: &Output,
    session: &Session,
    mut batches: Batches,
    mut file: Option<(ExportFormat, &File)>,
    printed: &mut dyn Write,
) -> Outcome {
    // A map that cannot be searched is refused before anything is written.
    let mut batch = batches.next()?;
    let (json, mut summary) = match output.args.json {
        true => (Some((ExportFormat::Json, printed)), None),
        false => (None, Some(BufWriter::new(printed))),
    };
    let file = file.as_mut().map(|(format, file)| (*format, file as &mut dyn Write));
    let map = session.dressed(Export::map(session.locator.map()));
    let mut writers = Vec::new();
    for (format, to) in
        json.map(|(format, to)| (format, to as &mut dyn Write)).into_iter().chain(file)
    {
        writers.push(LocationWriter::new(map.clone(), format, to)?);
    }
    while let Some((scans, found)) = batch {
        writers.iter_mut().try_for_each(|writer| writer.write(&scans, &found))?;
        summary.iter_mut().try_for_each(|to| writeln!(to, "{}", summaries(&scans, &found)))?;
        batch = batches.next()?;
    }
    let seconds =
        if output.args.timings { session.progress.take_seconds() } else { Seconds::new() };
    writers.into_iter().try_for_each(|writer| writer.finish(seconds.iter().copied()))?;
    session.progress.finish();
    if !output.wants_json() {
        seconds.iter().for_each(|(stage, time)| tell(format_args!("{stage}: {time:.6} s")));
    }
    Ok(summary.iter_mut().try_for_each(Write::flush)?)
}
