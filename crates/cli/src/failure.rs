//! Why a run ends early, and with which exit code.

use std::io::{self, Write};

use fewray::io::{ExportError, ReadErrorKind};
use fewray::{Error, Remedy};

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub(crate) enum Failure {
    /// The input cannot be answered.
    Input(String),
    /// The arguments make no sense together.
    Usage(String),
    /// The output cannot be written.
    Output(io::Error),
}

impl Failure {
    pub(crate) fn report(self) -> u8 {
        let (message, code) = match self {
            Self::Input(message) => (message, 1),
            Self::Usage(message) => (message, 2),
            // The reader has all that it wanted, as with `| head`.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
            Self::Output(error) => (format!("cannot write the output: {error}"), 1),
        };
        tell(format_args!("error: {message}"));
        code
    }
}

/// Prints a line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub(crate) fn tell(line: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// A remedy in terms of the command's options.
fn advice(remedy: Remedy) -> String {
    match remedy {
        Remedy::CoarserMap => "use a coarser map (see --simplify and --min-area)".into(),
        Remedy::DirectMethod => "use --method direct".into(),
        Remedy::CellMethod => "use --method cells".into(),
        Remedy::HigherLimit => "raise --max-memory".into(),
        other => other.to_string(),
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::TooLarge(refusal) => {
                let remedies: Vec<_> = refusal.remedies().into_iter().map(advice).collect();
                Self::Input(format!("{}; {}", refusal.cause(), remedies.join(", or ")))
            }
            Error::Read(error) if error.kind() == ReadErrorKind::Options => {
                Self::Usage(error.to_string())
            }
            other => Self::Input(other.to_string()),
        }
    }
}

impl From<ExportError> for Failure {
    fn from(error: ExportError) -> Self {
        match error {
            ExportError::Io(error) => Self::Output(error),
            ExportError::TooLarge { .. } => {
                Self::Input(format!("{error} (see --tolerance, --simplify and --max-memory)"))
            }
            other => Self::Input(other.to_string()),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
