//! The documents of a text that is in memory.

use std::borrow::Cow;

use super::node::Nodes;
use super::{json, yaml};
use crate::error::{ReadError, ReadErrorKind};

#[derive(Debug)]
pub(crate) struct Tree<'a> {
    json: Cow<'a, str>,
    first_line: usize,
}

impl<'a> Tree<'a> {
    /// Reads JSON or YAML that starts on `first_line` of its file.
    pub(crate) fn parse(
        text: impl Into<Cow<'a, str>>,
        first_line: usize,
    ) -> Result<Self, ReadError> {
        let text = text.into();
        let json = match opens_with_bracket(&text).then(|| json::check(&text, first_line)) {
            Some(Ok(())) => text,
            // YAML has brackets too, and so has what Python prints.
            Some(Err(fault)) if fault.kind() == ReadErrorKind::Content => {
                yaml::to_json(&text, first_line).map_err(|_| fault)?.into()
            }
            Some(Err(fault)) => return Err(fault),
            None => yaml::to_json(&text, first_line)?.into(),
        };
        Ok(Self { json, first_line })
    }

    /// The top value of each document.
    pub(crate) fn roots(&self) -> Nodes<'_> {
        Nodes::new(&self.json, self.first_line)
    }
}

/// Whether the text starts as JSON or a sequence of it does.
pub(crate) fn opens_with_bracket(text: &str) -> bool {
    text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{1E}').starts_with(['{', '['])
}
