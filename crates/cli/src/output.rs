//! Where an answer goes: to standard output, and to a file in the format of its extension.

use std::io::{IsTerminal, Write, stdout};
use std::path::Path;

use fewray::io::{Export, ExportFormat};

use crate::args::OutputArgs;
use crate::failure::{Failure, Outcome, tell};
use crate::progress::{Seconds, Stage};
use crate::replace::{check_writable, replace};
use crate::session::Session;
use crate::wording::shown;

/// Output that has been checked before any work is done.
pub(crate) struct Output<'a> {
    args: &'a OutputArgs,
    file: Option<(&'a Path, ExportFormat)>,
}

impl<'a> Output<'a> {
    /// Checks that the file has one of the `extensions`, can be written and is none of the `inputs`.
    pub(crate) fn new(
        args: &'a OutputArgs,
        extensions: &[&str],
        inputs: &[&Path],
    ) -> Outcome<Self> {
        let file = args.file.as_deref();
        if let Some(path) = file {
            check_not_input(path, inputs)?;
            check_file(path, extensions)?;
        }
        Ok(Self { args, file: file.zip(file.and_then(ExportFormat::from_path)) })
    }

    /// Writes the file, and prints the JSON or else the summary.
    pub(crate) fn export(
        &self,
        session: &Session,
        export: Export<'_>,
        summary: impl FnOnce() -> String,
    ) -> Outcome {
        let progress = &session.progress;
        let json = self.wants_json().then(|| export.json()).transpose()?;
        let seconds = if self.args.timings { progress.take_seconds() } else { Seconds::new() };
        let json = json.map(|json| json.with_seconds(seconds.iter().copied()));
        progress.begin(Stage::Write);
        if let Some((path, format)) = self.file {
            replace(path, |file| match &json {
                Some(json) if format == ExportFormat::Json => Ok(json.write(file)?),
                _ => Ok(titled(export, session).write(format, file)?),
            })?;
        }
        if !self.args.json || stdout().is_terminal() {
            progress.finish();
        }
        match json {
            Some(json) if self.args.json => return Ok(json.write(stdout().lock())?),
            Some(_) => {}
            None => {
                seconds.iter().for_each(|(stage, time)| tell(format_args!("{stage}: {time:.6} s")))
            }
        }
        Ok(writeln!(stdout(), "{}", summary())?)
    }

    pub(crate) fn wants_json(&self) -> bool {
        self.args.json || matches!(self.file, Some((_, ExportFormat::Json)))
    }
}

pub(crate) fn titled<'a>(export: Export<'a>, session: &Session) -> Export<'a> {
    match &session.name {
        Some(name) => export.with_title(name),
        None => export,
    }
}

/// Checks that a file has one of the `extensions` and can be written.
pub(crate) fn check_file(path: &Path, extensions: &[&str]) -> Outcome {
    let extension = path.extension().unwrap_or_default();
    if !extensions.iter().any(|known| extension.eq_ignore_ascii_case(known)) {
        let (path, known) = (shown(path), extensions.join(", ."));
        let message =
            format!("{path}: the extension names the format; this command writes .{known}");
        return Err(Failure::Usage(message));
    }
    check_writable(path)
}

fn check_not_input(path: &Path, inputs: &[&Path]) -> Outcome {
    let Ok(output) = path.canonicalize() else { return Ok(()) };
    match inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == output)) {
        true => Err(Failure::Usage(format!("{}: the answer would replace its input", shown(path)))),
        false => Ok(()),
    }
}
