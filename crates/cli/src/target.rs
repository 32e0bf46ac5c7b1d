//! The file after `-o`: its format, and that writing it loses nothing.

use std::ffi::OsStr;
use std::path::Path;

use fewray::io::ExportFormat;
use same_file::Handle;

use crate::args::FileArgs;
use crate::destination::Destination;
use crate::failure::{Failure, Outcome};
use crate::replace::check_writable;
use crate::session::is_stdin;
use crate::wording::shown;

/// An output that can be written, in a format that the command has.
pub(crate) struct Target<'a> {
    pub(crate) path: &'a Path,
    /// The format, as its usual extension.
    pub(crate) format: &'static str,
    pub(crate) destination: Destination,
}

impl<'a> Target<'a> {
    /// A stream whose name has no extension gets the first of the `formats`.
    pub(crate) fn new(args: &'a FileArgs, formats: &[&'static str]) -> Outcome<Option<Self>> {
        let Some(path) = args.path.as_deref() else { return Ok(None) };
        let is_file = matches!(Destination::of(path), Ok(Destination::File(_)));
        let named = args.output_format.as_deref().map(OsStr::new).or(path.extension());
        let format = match named {
            Some(name) => formats.iter().find(|known| name.eq_ignore_ascii_case(known)),
            None => formats.first().filter(|_| !is_file),
        };
        let &format = format.ok_or_else(|| {
            let (path, known) = (shown(path), formats.join(", ."));
            let source = args.output_format.as_ref().map_or("the extension", |_| "--output-format");
            Failure::Usage(format!(
                "{path}: {source} names the format; this command writes .{known}"
            ))
        })?;
        Ok(Some(Self { path, format, destination: check_writable(path)? }))
    }

    /// `None` for a format that is no answer's.
    pub(crate) fn export_format(&self) -> Option<ExportFormat> {
        ExportFormat::from_path(Path::new("_").with_extension(self.format))
    }

    pub(crate) fn is_stdout(&self) -> bool {
        self.destination == Destination::Stdout
    }

    /// Refuses a file that the run reads, by whatever name or link, or as its standard input.
    pub(crate) fn check_not_among(&self, inputs: impl IntoIterator<Item: AsRef<Path>>) -> Outcome {
        match inputs.into_iter().find(|input| self.is(input.as_ref())) {
            None => Ok(()),
            Some(input) => {
                let (path, input) = (shown(self.path), input.as_ref());
                let input = if is_stdin(input) { "standard input".into() } else { shown(input) };
                let remedy = "write to another file";
                Err(Failure::Usage(format!(
                    "{path}: the output would replace its input, {input}; {remedy}"
                )))
            }
        }
    }

    fn is(&self, input: &Path) -> bool {
        // Opening a pipe would wait for its other end.
        let of_file = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok())?;
        let Destination::File(own) = &self.destination else { return false };
        let input = if is_stdin(input) { Handle::stdin().ok() } else { of_file(input) };
        input.is_some() && input == of_file(own)
    }
}
