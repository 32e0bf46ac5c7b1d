//! Why a request gets no answer, and which of its parameters is at fault.

use std::fmt::Display;
use std::io;

use fewray::Error;
use fewray::io::ExportError;
use oxhttp::model::StatusCode;

pub(crate) type Outcome<T> = Result<T, Refusal>;

pub(crate) struct Refusal {
    pub(crate) cause: Box<Cause>,
    pub(crate) status: StatusCode,
    pub(crate) parameter: Option<&'static str>,
    /// For a fault in a file that the library knew only as bytes.
    pub(crate) file: Option<String>,
}

pub(crate) enum Cause {
    Library(Error),
    Plain(String),
}

impl Refusal {
    pub(crate) fn plain(message: impl Display) -> Self {
        Self::new(Cause::Plain(message.to_string()), StatusCode::BAD_REQUEST)
    }

    fn new(cause: Cause, status: StatusCode) -> Self {
        Self { cause: Box::new(cause), status, parameter: None, file: None }
    }

    pub(crate) fn with_status(self, status: StatusCode) -> Self {
        Self { status, ..self }
    }

    pub(crate) fn in_file(self, name: &str) -> Self {
        Self { file: Some(name.into()), ..self }
    }

    /// Blames a parameter, unless one is blamed already.
    pub(crate) fn at(self, parameter: &'static str) -> Self {
        Self { parameter: self.parameter.or(Some(parameter)), ..self }
    }
}

impl<E: Into<Error>> From<E> for Refusal {
    fn from(error: E) -> Self {
        match error.into() {
            Error::Export(ExportError::Io(error)) => unwritten(error),
            Error::Cancelled => Self::new(Cause::Library(Error::Cancelled), StatusCode::CONFLICT),
            error => Self::new(Cause::Library(error), StatusCode::BAD_REQUEST),
        }
    }
}

/// A reply in memory fails only when it is stopped, or grows too long.
pub(crate) fn unwritten(error: io::Error) -> Refusal {
    error.downcast::<Error>().map_or_else(Refusal::plain, Refusal::from)
}

pub(crate) trait Blame<T> {
    fn at(self, parameter: &'static str) -> Outcome<T>;
}

impl<T, E: Into<Refusal>> Blame<T> for Result<T, E> {
    fn at(self, parameter: &'static str) -> Outcome<T> {
        self.map_err(|error| error.into().at(parameter))
    }
}
