//! Where an answer goes: to standard output, and to a file in the format of its extension.

use std::io::{self, BufWriter, IsTerminal, Write, stdout};
use std::path::Path;

use fewray::io::internal::evaluated_json;
use fewray::io::{Export, ExportFormat};
use serde::{Serialize, Serializer};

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

    /// Delivers an answer that the library writes in every format.
    pub(crate) fn export(
        &self,
        session: &Session,
        export: Export<'_>,
        summary: impl FnOnce() -> String,
    ) -> Outcome {
        let json = self.wants_json().then(|| evaluated_json(&export)).transpose()?;
        let seconds = self.seconds(session);
        let json = json.map(|json| json.seconds(seconds.iter().copied()));
        let write_json = |to: &mut dyn Write| json.as_ref().map_or(Ok(()), |json| json.write(to));
        self.deliver(session, &seconds, write_json, Some(export), summary)
    }

    /// Delivers an answer whose JSON is `record`, and which may have a picture.
    pub(crate) fn record(
        &self,
        session: &Session,
        record: impl Serialize,
        picture: Option<Export<'_>>,
        summary: impl FnOnce() -> String,
    ) -> Outcome {
        let seconds = self.seconds(session);
        let timed = Timed { record, seconds: &seconds };
        self.deliver(session, &seconds, |to| write_line(to, &timed), picture, summary)
    }

    fn deliver(
        &self,
        session: &Session,
        seconds: &Seconds,
        write_json: impl Fn(&mut dyn Write) -> io::Result<()>,
        export: Option<Export<'_>>,
        summary: impl FnOnce() -> String,
    ) -> Outcome {
        session.progress.begin(Stage::Write);
        if let Some((path, format)) = self.file {
            replace(path, |mut file| match export.filter(|_| format != ExportFormat::Json) {
                Some(export) => Ok(titled(export, session).write(format, file)?),
                None => Ok(write_json(&mut file)?),
            })?;
        }
        if self.args.json {
            if stdout().is_terminal() {
                session.progress.finish();
            }
            return Ok(write_json(&mut stdout().lock())?);
        }
        session.progress.finish();
        if !self.wants_json() {
            seconds.iter().for_each(|(stage, time)| tell(format_args!("{stage}: {time:.6} s")));
        }
        Ok(writeln!(stdout(), "{}", summary())?)
    }

    pub(crate) fn wants_json(&self) -> bool {
        self.args.json || matches!(self.file, Some((_, ExportFormat::Json)))
    }

    fn seconds(&self, session: &Session) -> Seconds {
        if self.args.timings { session.progress.take_seconds() } else { Seconds::new() }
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

/// Writes one line of JSON, and flushes it.
pub(crate) fn write_line(output: impl Write, record: &impl Serialize) -> io::Result<()> {
    let mut output = BufWriter::with_capacity(1 << 16, output);
    serde_json::to_writer(&mut output, record)?;
    writeln!(output)?;
    output.flush()
}

#[derive(Serialize)]
struct Timed<'a, T> {
    #[serde(flatten)]
    record: T,
    #[serde(skip_serializing_if = "Vec::is_empty", serialize_with = "as_object")]
    seconds: &'a Seconds,
}

fn as_object<S: Serializer>(seconds: &Seconds, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(seconds.iter().copied())
}
