//! Exact points, headings and named choices, from what the package makes of its arguments.

use std::io::Read;
use std::path::{Path, PathBuf};

use fewray::io::ReadError;
use fewray::{Direction, Length, Method, Point, Rational, ReadingError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::failure::{Failure, Outcome, refused};

/// A file's name, or its content.
#[derive(FromPyObject)]
pub(crate) enum Source {
    Content(PyBackedBytes),
    Path(PathBuf),
}

impl Source {
    pub(crate) fn read<T>(
        &self,
        by_path: impl FnOnce(&Path) -> Result<T, ReadError>,
        by_content: impl FnOnce(&mut dyn Read) -> Result<T, ReadError>,
    ) -> Outcome<T> {
        match self {
            Self::Content(content) => by_content(&mut &content[..]),
            Self::Path(path) => by_path(path),
        }
        .map_err(refused)
    }
}

pub(crate) fn number(name: &str, text: &str) -> Outcome<Rational> {
    text.parse().map_err(|error| Failure::Value(format!("{name} {error}")))
}

/// A reading that may be irrational. Most are not, and a `Rational` is quicker.
pub(crate) enum Reading {
    Rational(Rational),
    Root(Length),
}

impl Reading {
    pub(crate) fn of(text: &str) -> Result<Self, ReadingError> {
        match text.parse() {
            Ok(number) => Ok(Self::Rational(number)),
            Err(_) => Ok(Self::Root(text.parse::<Length>()?)),
        }
    }
}

pub(crate) fn point([x, y]: &[String; 2]) -> Outcome<Point> {
    Ok(Point::new(number("the x coordinate", x)?, number("the y coordinate", y)?))
}

#[derive(FromPyObject)]
pub(crate) enum Heading {
    Radians(f64),
    Degrees(String),
    Vector([String; 2]),
}

impl Heading {
    pub(crate) fn direction(&self) -> Outcome<Direction> {
        let direction = match self {
            Self::Radians(angle) => Direction::from_radians(*angle),
            Self::Degrees(text) => Some(Direction::from_degrees(&number("the heading", text)?)),
            Self::Vector(parts) => Direction::between(&Point::new(0, 0), &point(parts)?),
        };
        direction.ok_or_else(|| Failure::Value("the heading points nowhere".into()))
    }
}

/// The value that `given` names.
pub(crate) fn choice<T: Copy>(keyword: &str, given: &str, known: &[(&str, T)]) -> Outcome<T> {
    let found = known.iter().find(|(name, _)| *name == given);
    found.map(|&(_, value)| value).ok_or_else(|| {
        let names: Vec<_> = known.iter().map(|(name, _)| format!("{name:?}")).collect();
        Failure::Value(format!("`{keyword}` is one of {}, not {given:?}", names.join(", ")))
    })
}

pub(crate) fn method(name: &str) -> Outcome<Method> {
    let known = [
        ("automatic", Method::Automatic),
        ("direct", Method::Direct),
        ("output-sensitive", Method::OutputSensitive),
        ("cells", Method::Cells),
    ];
    choice("method", name, &known)
}
