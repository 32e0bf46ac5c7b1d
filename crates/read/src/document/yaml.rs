//! Rewrites YAML as JSON in which every value stays on its line.

use std::borrow::Cow;
use std::collections::HashMap;

use saphyr_parser::{Event, Parser, ScalarStyle, StrInput};
use serde::de::IgnoredAny;

use super::json;
use crate::error::{ReadError, shortened};
use crate::limits::Limit;
use crate::text::split_comment;

/// The parser's memory is up to a hundred times its input.
const MAX_BYTES: usize = 4 << 20;
/// An alias of anything longer is not followed, so that none can multiply the input.
const MAX_ALIASED_BYTES: usize = 4096;

/// One JSON value for each document that is not empty. Tags are ignored.
pub(super) fn to_json(text: &str, first_line: usize) -> Result<String, ReadError> {
    if text.len() > MAX_BYTES {
        return Err(too_long().at_line(first_line));
    }
    let text = as_pasted(text);
    let mut writer = Writer {
        parser: Parser::new_from_str(&text),
        json: String::with_capacity(text.len()),
        anchors: HashMap::new(),
        first_line,
        line: first_line,
        written_line: first_line,
    };
    loop {
        match writer.next()? {
            Event::StreamEnd => break,
            Event::Scalar(text, ScalarStyle::Plain, ..) if is_null(&text) => {}
            Event::StreamStart | Event::DocumentStart(_) | Event::DocumentEnd => {}
            event => {
                writer.json.push(' ');
                writer.catch_up();
                writer.value(event, 1)?;
            }
        }
    }
    // Aliases may have deepened the nesting.
    if !writer.anchors.is_empty() {
        json::check(&writer.json, first_line)?;
    }
    Ok(writer.json)
}

/// Drops what comes with copying from a page: fences, other languages' comments, and a space after
/// a key that does not break.
fn as_pasted(text: &str) -> Cow<'_, str> {
    if text.is_ascii() && !text.contains(['`', '%']) && !text.contains("//") {
        return text.into();
    }
    let lines =
        text.lines().map(|line| if split_comment(line).0.trim().is_empty() { "" } else { line });
    lines.map(|line| line.replace(":\u{A0}", ": ") + "\n").collect()
}

struct Writer<'a> {
    parser: Parser<'a, StrInput<'a>>,
    json: String,
    anchors: HashMap<usize, String>,
    first_line: usize,
    /// The line of the last event.
    line: usize,
    written_line: usize,
}

impl<'a> Writer<'a> {
    fn next(&mut self) -> Result<Event<'a>, ReadError> {
        let Some(event) = self.parser.next_event() else {
            return Ok(Event::StreamEnd);
        };
        let (event, span) = event.map_err(|error| {
            let message = format!("this is not valid YAML: {}", shortened(error.info(), 200));
            ReadError::content(message).at_line(self.first_line + error.marker().line() - 1)
        })?;
        self.line = self.first_line + span.start.line().saturating_sub(1);
        Ok(event)
    }

    /// The start of the next value, or `None` at the end of the enclosing one.
    fn next_inside(&mut self) -> Result<Option<Event<'a>>, ReadError> {
        let ends = |event: &Event| {
            matches!(event, Event::SequenceEnd | Event::MappingEnd | Event::StreamEnd)
        };
        Ok(Some(self.next()?).filter(|event| !ends(event)))
    }

    fn catch_up(&mut self) {
        self.json.extend((self.written_line..self.line).map(|_| '\n'));
        self.written_line = self.written_line.max(self.line);
    }

    fn value(&mut self, event: Event<'a>, depth: u64) -> Result<(), ReadError> {
        let (start, max_depth) = (self.json.len(), Limit::Nesting.default_value());
        if start > 8 * MAX_BYTES {
            return Err(too_long().because("with its aliases written out").at_line(self.line));
        }
        let anchor = match event {
            Event::SequenceStart(..) | Event::MappingStart(..) if depth > max_depth => {
                return Err(Limit::Nesting.exceeded(max_depth).at_line(self.line));
            }
            Event::SequenceStart(anchor, Some(tag)) | Event::MappingStart(anchor, Some(tag))
                if tag.suffix.ends_with(":array.array") =>
            {
                self.python_array(depth).map(|()| anchor)?
            }
            Event::SequenceStart(anchor, _) => self.items(['[', ']'], depth).map(|()| anchor)?,
            Event::MappingStart(anchor, _) => self.items(['{', '}'], depth).map(|()| anchor)?,
            Event::Scalar(text, style, anchor, _) => {
                self.scalar(&text, style == ScalarStyle::Plain);
                anchor
            }
            Event::Alias(anchor) => {
                let known = self.anchors.get(&anchor).map(String::as_str);
                self.json.push_str(known.unwrap_or("\"an alias of something long\""));
                0
            }
            _ => 0,
        };
        if anchor != 0 && self.json.len() - start <= MAX_ALIASED_BYTES {
            self.anchors.insert(anchor, self.json[start..].replace('\n', ""));
        }
        Ok(())
    }

    fn items(&mut self, [open, close]: [char; 2], depth: u64) -> Result<(), ReadError> {
        self.json.push(open);
        let mut separator = None;
        while let Some(mut event) = self.next_inside()? {
            self.json.extend(separator.replace(','));
            self.catch_up();
            if open == '{' {
                self.key(event, depth)?;
                event = self.next()?;
            }
            self.value(event, depth + 1)?;
        }
        self.json.push(close);
        Ok(())
    }

    /// JSON's keys are strings, so any other becomes the string of its text.
    fn key(&mut self, event: Event<'a>, depth: u64) -> Result<(), ReadError> {
        let start = self.json.len();
        self.value(event, depth + 1)?;
        if !self.json[start..].starts_with('"') {
            let key = self.json.split_off(start);
            self.scalar(&key.replace(['"', '\\'], ""), false);
        }
        self.json.push(':');
        Ok(())
    }

    /// PyYAML writes an array as a call with a type's letter and a list. This keeps the list.
    fn python_array(&mut self, depth: u64) -> Result<(), ReadError> {
        let (mut open, mut after_letter, mut found) = (1, false, false);
        while open > 0 {
            match self.next_inside()? {
                Some(Event::SequenceStart(..)) if after_letter && !found => {
                    found = true;
                    self.items(['[', ']'], depth)?;
                }
                Some(Event::SequenceStart(..) | Event::MappingStart(..)) => open += 1,
                Some(event) => {
                    after_letter = matches!(event, Event::Scalar(text, ..) if text.len() == 1)
                }
                None => open -= 1,
            }
        }
        self.json.push_str(if found { "" } else { "[]" });
        Ok(())
    }

    fn scalar(&mut self, text: &str, is_plain: bool) {
        let is_json = || {
            text.starts_with(|c| matches!(c, '0'..='9' | '-' | 't' | 'f'))
                && serde_json::from_str::<IgnoredAny>(text).is_ok()
        };
        if is_plain && is_null(text) {
            self.json.push_str("null");
        } else if is_plain && is_json() {
            self.json.push_str(text);
        } else {
            self.json.push_str(&serde_json::Value::from(text).to_string());
        }
    }
}

/// Python's `None` is null too.
fn is_null(plain: &str) -> bool {
    matches!(plain, "" | "~" | "null" | "Null" | "NULL" | "None")
}

fn too_long() -> ReadError {
    ReadError::content(format!(
        "past the limit of {MAX_BYTES} bytes in a YAML document; save it as JSON"
    ))
}
