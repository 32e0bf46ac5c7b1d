//! The top-level keys of a YAML file, with their values as written.

use std::collections::HashMap;

use saphyr_parser::{Event, Parser};

use crate::error::{quoted, shortened};
use crate::{Limit, ReadError};

/// A map's YAML has seven lines; the parser's memory is a large multiple of its input.
const MAX_BYTES: usize = 1 << 20;

/// A key's value: one scalar, or the scalars of a list. Anything deeper has no items.
#[derive(Debug)]
pub(super) struct Entry {
    pub(super) line: usize,
    pub(super) items: Vec<String>,
}

/// Reads the wanted keys. An alias is followed only to a scalar, so none can multiply the input.
pub(super) fn entries(text: &str, wanted: &[&str]) -> Result<HashMap<String, Entry>, ReadError> {
    if text.len() > MAX_BYTES {
        return Err(ReadError::content(format!(
            "past the limit of {MAX_BYTES} bytes in a map's YAML; keep only the map's keys in it"
        )));
    }
    let mut events =
        Events { parser: Parser::new_from_str(text), anchors: HashMap::new(), line: 1 };
    let mut entries = HashMap::new();
    while !matches!(events.next()?, Event::MappingStart(..) | Event::StreamEnd) {}
    while let Some(key) = events.node(1)? {
        let line = events.line;
        let items = events.node(1)?.unwrap_or_default();
        if let [key] = &key[..]
            && wanted.contains(&key.as_str())
            && entries.insert(key.clone(), Entry { line, items }).is_some()
        {
            return Err(ReadError::content(format!("{} is given twice", quoted(key))).at_line(line));
        }
    }
    Ok(entries)
}

struct Events<'a> {
    parser: Parser<'a, saphyr_parser::StrInput<'a>>,
    anchors: HashMap<usize, String>,
    line: usize,
}

impl<'a> Events<'a> {
    /// No scalar that a map needs is longer than a path can be.
    const MAX_ALIASED_BYTES: usize = 4096;
    /// One more than `origin` has, so that a longer list is still seen to be wrong.
    const MAX_ITEMS: usize = 4;

    fn next(&mut self) -> Result<Event<'a>, ReadError> {
        let Some(event) = self.parser.next_event() else {
            return Ok(Event::StreamEnd);
        };
        let (event, span) = event.map_err(|error| {
            let message = format!("this is not valid YAML: {}", shortened(error.info(), 200));
            ReadError::content(message).at_line(error.marker().line())
        })?;
        self.line = span.start.line();
        Ok(event)
    }

    /// The scalars of the next node, or `None` at the end of the enclosing one.
    fn node(&mut self, depth: u64) -> Result<Option<Vec<String>>, ReadError> {
        let max_depth = Limit::Nesting.default_value();
        if depth > max_depth {
            return Err(Limit::Nesting.exceeded(max_depth).at_line(self.line));
        }
        Ok(Some(match self.next()? {
            Event::Scalar(value, _, anchor, _) => {
                if anchor != 0 && value.len() <= Self::MAX_ALIASED_BYTES {
                    self.anchors.insert(anchor, value.to_string());
                }
                vec![value.into_owned()]
            }
            Event::Alias(anchor) => self.anchors.get(&anchor).cloned().into_iter().collect(),
            start @ (Event::SequenceStart(..) | Event::MappingStart(..)) => {
                let (mut items, mut flat) = (Vec::new(), matches!(start, Event::SequenceStart(..)));
                while let Some(node) = self.node(depth + 1)? {
                    flat &= node.len() == 1;
                    items.extend(node);
                    items.truncate(Self::MAX_ITEMS);
                }
                if flat { items } else { Vec::new() }
            }
            _ => return Ok(None),
        }))
    }
}
