//! JSON values as slices of the text, so that numbers stay exact and errors know their line.

use std::fmt;

use fewray_exact::Point;
use serde::de::{Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::Shapes;
use crate::error::quoted;
use crate::text::line_of;
use crate::{Limit, ReadError};

/// A well-formed value in a document.
#[derive(Clone, Copy)]
pub(super) struct Json<'a> {
    document: &'a str,
    text: &'a str,
}

impl<'a> Json<'a> {
    /// The values of a text: one, or one after another as in JSON Lines.
    pub(super) fn values(
        document: &'a str,
    ) -> Result<impl Iterator<Item = Result<Self, ReadError>>, ReadError> {
        refuse_deep_nesting(document)?;
        let values = serde_json::Deserializer::from_str(document).into_iter::<&RawValue>();
        Ok(values.map(move |value| match value {
            Ok(value) => Ok(Self { document, text: value.get() }),
            Err(error) => {
                let message = error.to_string();
                let cause = message.split(" at line ").next().unwrap_or_default();
                let message =
                    format!("this is not valid JSON: {cause} (column {})", error.column());
                Err(ReadError::content(message).at_line(error.line()))
            }
        }))
    }

    pub(super) fn is_null(self) -> bool {
        self.text == "null"
    }

    pub(super) fn is_object(self) -> bool {
        self.text.starts_with('{')
    }

    /// What is inside the brackets with which the value opens, and how many those are.
    pub(super) fn innermost(self) -> (&'a str, usize) {
        let inside = self.text.trim_start_matches(|c: char| c == '[' || c.is_whitespace());
        (inside, self.text[..self.text.len() - inside.len()].matches('[').count())
    }

    /// The text of a string or number, without quotes.
    pub(super) fn word(self) -> &'a str {
        self.text.trim_matches('"')
    }

    /// Visits a list's elements one at a time, so that a long list takes no memory.
    pub(super) fn each(
        self,
        expected: &str,
        mut visit: impl FnMut(Self) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        if !self.text.starts_with('[') {
            return Err(self.unexpected(expected));
        }
        self.walk(|_, element| visit(element))
    }

    /// The members of an object that have these names. A null counts as absent.
    pub(super) fn members<const N: usize>(
        self,
        names: [&str; N],
    ) -> Result<[Option<Self>; N], ReadError> {
        if !self.is_object() {
            return Err(self.unexpected("an object"));
        }
        let mut found = [None; N];
        self.walk(|key, value| {
            match names.iter().position(|name| key.eq_ignore_ascii_case(name)) {
                Some(index) if found[index].replace(value).is_some() => {
                    Err(value.fault(format!("{} is given twice", quoted(key))))
                }
                _ => Ok(()),
            }
        })?;
        Ok(found.map(|value| value.filter(|value| !value.is_null())))
    }

    /// `[x, y]`, perhaps with a height and a measure, or `{"x": x, "y": y}`.
    fn point(self) -> Result<Point, ReadError> {
        const EXPECTED: &str = "a point such as [1, 2]";
        let (mut parts, mut count) = ([None; 2], 0);
        if self.is_object() {
            parts = self.members(["x", "y"])?;
        } else {
            self.each(EXPECTED, |part| {
                if count == 4 || part.text.starts_with(['[', '{']) {
                    return Err(self.unexpected(EXPECTED));
                } else if let Some(slot) = parts.get_mut(count) {
                    *slot = Some(part);
                }
                count += 1;
                Ok(())
            })?;
        }
        let number =
            |part: Self| super::number(part.word()).map_err(|error| error.at_line(part.line()));
        match parts {
            [Some(x), Some(y)] => Ok(Point::new(number(x)?, number(y)?)),
            _ => Err(self.unexpected(EXPECTED)),
        }
    }

    pub(super) fn ring(self, shapes: &mut Shapes) -> Result<Vec<Point>, ReadError> {
        let mut ring = Vec::new();
        self.each("a list of points", |point| {
            shapes.admit(1)?;
            point.point().map(|point| ring.push(point))
        })?;
        shapes.admit(u64::from(ring.is_empty()))?;
        Ok(ring)
    }

    pub(super) fn rings(self, shapes: &mut Shapes) -> Result<Vec<Vec<Point>>, ReadError> {
        let mut rings = Vec::new();
        self.each("a list of rings", |ring| ring.ring(shapes).map(|ring| rings.push(ring)))?;
        Ok(rings)
    }

    pub(super) fn unexpected(self, expected: &str) -> ReadError {
        self.fault(format!("expected {expected}, found {}", quoted(self.word())))
    }

    pub(super) fn fault(self, message: impl Into<String>) -> ReadError {
        ReadError::content(message).at_line(self.line())
    }

    fn line(self) -> usize {
        line_of(self.document, self.text)
    }

    /// Visits the members of an object, or the elements of a list with an empty key.
    fn walk(
        self,
        mut visit: impl FnMut(&str, Self) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let mut outcome = Ok(());
        let walker = Walker(|key: &str, text| {
            outcome = visit(key, Self { text, ..self });
            outcome.is_ok()
        });
        let walked = serde_json::Deserializer::from_str(self.text).deserialize_any(walker);
        outcome.and_then(|()| walked.map_err(|error| self.fault(error.to_string())))
    }
}

/// Hands each key and value to a function, until that returns false.
struct Walker<F>(F);

impl<'a, F: FnMut(&str, &'a str) -> bool> Visitor<'a> for Walker<F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut list: A) -> Result<(), A::Error> {
        while list.next_element::<&RawValue>()?.is_some_and(|value| self.0("", value.get())) {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut object: A) -> Result<(), A::Error> {
        while let Some((key, value)) = object.next_entry::<String, &RawValue>()?
            && self.0(&key, value.get())
        {}
        Ok(())
    }
}

/// Each level is scanned once more than the one round it, and is a level of recursion.
fn refuse_deep_nesting(document: &str) -> Result<(), ReadError> {
    let max_depth = Limit::Nesting.default_value();
    let (mut depth, mut in_string) = (0_u64, false);
    let mut bytes = document.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' if in_string => drop(bytes.next()),
            b'[' | b'{' if !in_string && depth == max_depth => {
                return Err(Limit::Nesting
                    .exceeded(max_depth)
                    .at_line(line_of(document, &document[at..])));
            }
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}
