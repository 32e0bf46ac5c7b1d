//! Where an answer goes: to standard output, and to a file in the format of its extension.

use std::io::{IsTerminal, Write, stdout};
use std::path::Path;

use fewray::io::{Export, ExportFormat, Layer};

use crate::args::{MapArgs, OutputArgs};
use crate::failure::{Failure, Outcome, tell};
use crate::progress::{Seconds, Stage};
use crate::replace::replace;
use crate::session::Session;
use crate::target::Target;

/// Output that has been checked before any work is done.
pub(crate) struct Output<'a> {
    pub(crate) args: &'a OutputArgs,
    pub(crate) target: Option<Target<'a>>,
}

impl<'a> Output<'a> {
    /// Checks that the file has one of the `formats`, can be written and is none of the `inputs`.
    pub(crate) fn new(
        args: &'a OutputArgs,
        formats: &[&'static str],
        inputs: &[&Path],
    ) -> Outcome<Self> {
        let target = Target::new(&args.file, formats)?;
        target.iter().try_for_each(|target| target.check_not_among(inputs))?;
        Ok(Self { args, target })
    }

    /// Checks that the file can hold exact numbers, if they are wanted.
    pub(crate) fn holding_exact(self, exact: bool) -> Outcome<Self> {
        match &self.target {
            Some(Target { format, .. }) if exact && *format != "json" => Err(Failure::Usage(
                format!("a .{format} file cannot hold what --exact adds; write .json"),
            )),
            _ => Ok(self),
        }
    }

    /// Reads the map, and checks that the output is no file that it names.
    pub(crate) fn open(&self, map: &MapArgs) -> Outcome<Session> {
        self.open_listing(map, &mut Vec::new())
    }

    /// Also gives a drawing's layers, even if it makes no map.
    pub(crate) fn open_listing(&self, map: &MapArgs, layers: &mut Vec<Layer>) -> Outcome<Session> {
        let session = Session::open_listing(map, layers)?;
        self.target.iter().try_for_each(|target| target.check_not_among(&session.files))?;
        Ok(session)
    }

    /// Writes the file, and prints the JSON or else the summary.
    pub(crate) fn export(
        &self,
        session: &Session,
        export: Export<'_>,
        summary: impl FnOnce() -> String,
    ) -> Outcome {
        let (progress, export) = (&session.progress, session.dressed(export));
        let json = self.wants_json().then(|| export.json()).transpose()?;
        let seconds = if self.args.timings { progress.take_seconds() } else { Seconds::new() };
        let json = json.map(|json| json.with_seconds(seconds.iter().copied()));
        progress.begin(Stage::Write);
        let takes_stdout = self.takes_stdout();
        if takes_stdout && stdout().is_terminal() {
            progress.finish();
        }
        if let Some(target) = &self.target {
            replace(target.path, |file| match (&json, target.export_format()) {
                (Some(json), Some(ExportFormat::Json)) => Ok(json.write(file)?),
                (_, format) => Ok(export.write(format.unwrap_or(ExportFormat::Json), file)?),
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
        match takes_stdout {
            true => tell(summary()),
            false => writeln!(stdout(), "{}", summary())?,
        }
        Ok(())
    }

    pub(crate) fn takes_stdout(&self) -> bool {
        self.target.as_ref().is_some_and(Target::is_stdout)
    }

    pub(crate) fn wants_json(&self) -> bool {
        self.args.json || self.target.iter().any(|target| target.format == "json")
    }
}
