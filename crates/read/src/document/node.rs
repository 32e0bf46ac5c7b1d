//! A value in a document.

use std::borrow::Cow;

use super::brackets::{Brackets, RECORD_SEPARATOR};
use crate::error::{ReadError, quoted};

/// A list, an object or a scalar, as a slice of well-formed JSON.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node<'a> {
    json: &'a str,
    line: usize,
}

impl<'a> Node<'a> {
    /// The line of the file on which it starts; in YAML, that of its key.
    pub(crate) fn line(self) -> usize {
        self.line
    }

    pub(crate) fn json(self) -> &'a str {
        self.json
    }

    pub(crate) fn is_null(self) -> bool {
        self.json == "null"
    }

    pub(crate) fn is_object(self) -> bool {
        self.json.starts_with('{')
    }

    pub(crate) fn is_list(self) -> bool {
        self.json.starts_with('[')
    }

    /// A string's content, or anything else as written: `0.10`, `NaN`, `.inf`, `null`.
    pub(crate) fn text(self) -> Cow<'a, str> {
        match self.json.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(inside) if inside.contains('\\') => {
                serde_json::from_str(self.json).map_or(inside.into(), Cow::Owned)
            }
            inside => inside.unwrap_or(self.json).into(),
        }
    }

    /// The elements of a list, found one at a time. Anything else has none.
    pub(crate) fn elements(self) -> Nodes<'a> {
        Nodes::new(self.json.strip_prefix('[').unwrap_or_default(), self.line)
    }

    /// The keys and values of an object. Anything else has none.
    pub(crate) fn entries(self) -> impl Iterator<Item = (Cow<'a, str>, Self)> {
        let mut nodes = Nodes::new(self.json.strip_prefix('{').unwrap_or_default(), self.line);
        std::iter::from_fn(move || Some((nodes.next()?.text(), nodes.next()?)))
    }

    /// Visits the elements of what must be a list.
    pub(crate) fn each(
        self,
        expected: &str,
        visit: impl FnMut(Self) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        if !self.is_list() {
            return Err(self.unexpected(expected));
        }
        self.elements().try_for_each(visit)
    }

    /// The members of what must be an object, by name in any letter case. A null counts as absent.
    pub(crate) fn members<const N: usize>(
        self,
        names: [&str; N],
    ) -> Result<[Option<Self>; N], ReadError> {
        if !self.is_object() {
            return Err(self.unexpected("an object"));
        }
        let mut found = [None; N];
        for (key, value) in self.entries() {
            let index = names.iter().position(|name| key.eq_ignore_ascii_case(name));
            if index.is_some_and(|index| found[index].replace(value).is_some()) {
                return Err(value.fault(format!("{} is given twice", quoted(&key))));
            }
        }
        Ok(found.map(|value| value.filter(|value| !value.is_null())))
    }

    pub(crate) fn unexpected(self, expected: &str) -> ReadError {
        self.fault(format!("expected {expected}, found {}", quoted(&self.text())))
    }

    pub(crate) fn fault(self, message: impl Into<String>) -> ReadError {
        ReadError::content(message).at_line(self.line)
    }
}

/// Values that follow one another, up to a closing bracket or the end.
#[derive(Clone)]
pub(crate) struct Nodes<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Nodes<'a> {
    pub(super) fn new(json: &'a str, line: usize) -> Self {
        Self { rest: json, line }
    }

    /// The offset of the first byte that `stops` accepts. Counts the lines before it.
    fn scan(&mut self, mut stops: impl FnMut(u8) -> bool) -> Option<usize> {
        self.rest.bytes().position(|byte| {
            let stops = stops(byte);
            self.line += usize::from(byte == b'\n' && !stops);
            stops
        })
    }
}

impl<'a> Iterator for Nodes<'a> {
    type Item = Node<'a>;

    fn next(&mut self) -> Option<Node<'a>> {
        let is_gap =
            |byte| matches!(byte, b',' | b':' | b' ' | b'\t' | b'\n' | b'\r' | RECORD_SEPARATOR);
        let start = self.scan(|byte| !is_gap(byte)).unwrap_or(self.rest.len());
        self.rest = &self.rest[start..];
        let (line, mut brackets) = (self.line, Brackets::default());
        let length = match self.rest.bytes().next()? {
            b']' | b'}' => return None,
            b'[' | b'{' | b'"' => self.scan(|byte| brackets.closed_after(byte)).map(|at| at + 1),
            _ => self.scan(|byte| is_gap(byte) || matches!(byte, b']' | b'}')),
        };
        let (json, rest) = self.rest.split_at(length.unwrap_or(self.rest.len()));
        self.rest = rest;
        Some(Node { json, line })
    }
}
