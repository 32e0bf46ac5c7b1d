//! The library's errors and warnings, as Python's.

use std::ffi::CString;
use std::fmt::Display;
use std::io;

use fewray::io::{ExportError, ReadError, ReadErrorKind, printable};
use fewray::{Error, Remedy, ToleranceError};
use pyo3::exceptions::{PyMemoryError, PyOSError, PyRuntimeError, PyUserWarning, PyValueError};
use pyo3::prelude::*;

pyo3::create_exception!(
    fewray,
    InputWarning,
    PyUserWarning,
    "Part of an input was dropped, repaired, rounded or assumed, or looks wrong."
);

/// The command's flags that the readers' messages name. Each is a keyword here.
const FLAGS: &str = "angle-unit base-frame cone layers length-unit max-crossings max-file-size \
    max-pixels max-vertices min-area odom-frame odom-topic range-max repair resolution rig simplify \
    spacing topic unit wall-thickness xy";

pub(crate) type Outcome<T> = Result<T, Failure>;

/// An exception that is still to be raised, by a thread that has the GIL.
pub(crate) enum Failure {
    Value(String),
    System(String),
    Memory(String),
    /// A fault of ours.
    Fault(String),
}

/// For `map_err`, where `?` would need two conversions.
pub(crate) fn refused(error: impl Into<Error>) -> Failure {
    error.into().into()
}

/// Warns at the line that called the package, whose function in turn called this module.
pub(crate) fn warn(py: Python<'_>, remarks: &[impl Display]) -> PyResult<()> {
    remarks.iter().try_for_each(|remark| {
        let text = CString::new(with_keywords(&remark.to_string()))?;
        PyErr::warn(py, &py.get_type::<InputWarning>(), &text, 2)
    })
}

/// `--min-area` becomes `` `min_area` ``.
fn with_keywords(message: &str) -> String {
    let reworded = |word: &str| {
        let flag = word.strip_prefix("--")?.trim_end_matches([',', ';', ':', '.', ')']);
        let is_ours = FLAGS.split_whitespace().any(|known| known == flag);
        is_ours.then(|| format!("`{}`{}", flag.replace('-', "_"), &word[2 + flag.len()..]))
    };
    let words = message.split(' ').map(|word| reworded(word).unwrap_or_else(|| word.into()));
    words.collect::<Vec<_>>().join(" ")
}

fn advice(remedy: Remedy) -> String {
    match remedy {
        Remedy::CoarserMap => "use a coarser map (see `simplify` and `min_area`)".into(),
        Remedy::DirectMethod => "use method=\"direct\"".into(),
        Remedy::CellMethod => "use method=\"cells\"".into(),
        Remedy::HigherLimit => "raise `max_memory`".into(),
        other => other.to_string(),
    }
}

fn of_reading(error: &ReadError) -> Failure {
    let mut message = with_keywords(&error.to_string());
    if !error.layers().is_empty() && !message.contains("the layers are") {
        let names: Vec<_> = error.layers().iter().map(|layer| printable(layer.name())).collect();
        message += &format!(" (the drawing's layers: {})", names.join(", "));
    }
    match error.kind() {
        ReadErrorKind::Io => Failure::System(message),
        _ => Failure::Value(message),
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::TooLarge(refusal) => {
                let remedies: Vec<_> = refusal.remedies().into_iter().map(advice).collect();
                Self::Memory(format!("{}; {}", refusal.cause(), remedies.join(", or ")))
            }
            Error::Read(error) => of_reading(&error),
            Error::TooManySamples(_) | Error::Tolerance(ToleranceError::TooManyPoints(_)) => {
                Self::Memory(error.to_string())
            }
            Error::Export(ExportError::Io(error)) => error.into(),
            Error::Export(
                ExportError::TooLarge { .. }
                | ExportError::Tolerance(ToleranceError::TooManyPoints(_)),
            ) => Self::Memory(error.to_string()),
            other => Self::Value(other.to_string()),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::OutOfMemory => Self::Memory(error.to_string()),
            _ => Self::System(error.to_string()),
        }
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Value(message) => PyValueError::new_err(message),
            Failure::Memory(message) => PyMemoryError::new_err(message),
            Failure::Fault(cause) => {
                PyRuntimeError::new_err(format!("an internal error of Fewray: {cause}"))
            }
            // Given the number, Python picks the subclass, such as `FileNotFoundError`.
            Failure::System(message) => match split_os_error(&message) {
                Some((number, text)) => PyOSError::new_err((number, text.to_owned())),
                None => PyOSError::new_err(message),
            },
        }
    }
}

fn split_os_error(message: &str) -> Option<(i32, &str)> {
    let (text, number) = message.strip_suffix(')')?.rsplit_once(" (os error ")?;
    Some((number.parse().ok()?, text))
}
