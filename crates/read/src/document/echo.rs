//! Gathers one YAML document from a capture of a terminal, which holds more than YAML.

use std::borrow::Cow;
use std::collections::HashSet;

/// What a line did to the document.
pub(super) enum Step {
    Continues,
    /// It was a rule: `---` or `...`.
    Closed,
    /// It repeats a top-level key, so it starts the next document.
    Refused,
}

#[derive(Default)]
pub(super) struct Echo {
    /// Empty until a line has content; from then on a line for each line taken.
    pub(super) yaml: String,
    top_indent: Option<usize>,
    top_keys: HashSet<String>,
    /// Whether a list in brackets runs on from the last line, and that line's indent.
    wrapped_under: Option<usize>,
    open_brackets: usize,
    in_notice: bool,
}

impl Echo {
    pub(super) fn take(&mut self, line: &str) -> Step {
        let content = line.trim();
        let indent = line.len() - line.trim_start().len();
        let key = key_of(content);
        let is_rule = content.starts_with("---") || (content == "..." && indent == 0);
        // `ros2 topic echo` ends some notices without a line break.
        if is_rule || (self.in_notice && content.ends_with("---")) {
            return Step::Closed;
        }
        if content.is_empty() || content.starts_with('#') || self.is_notice(content, indent, key) {
            self.yaml.push_str(if self.yaml.is_empty() { "" } else { "\n" });
            return Step::Continues;
        }
        if let Some(key) = key
            && self.wrapped_under.is_none()
            && *self.top_indent.get_or_insert(indent) == indent
            && !self.top_keys.insert(key.to_owned())
        {
            return Step::Refused;
        }
        // A wrapped list needs an indent that editors and terminals do not give it.
        let indent = self.wrapped_under.map_or(indent, |under| indent.max(under + 2));
        self.yaml.extend(std::iter::repeat_n(' ', indent));
        self.push(content, key);
        let count =
            |bracket| content.split(" #").next().unwrap_or_default().matches(bracket).count();
        self.open_brackets = (self.open_brackets + count('[')).saturating_sub(count(']'));
        self.wrapped_under = self.wrapped_under.or(Some(indent)).filter(|_| self.open_brackets > 0);
        Step::Continues
    }

    /// A prompt, a warning or a count of lost messages.
    fn is_notice(&mut self, content: &str, indent: usize, key: Option<&str>) -> bool {
        let is_prose = content.starts_with(|c: char| c.is_alphabetic() || "^$>%`(".contains(c))
            || content.strip_prefix('[').is_some_and(is_log_level);
        self.in_notice = self.wrapped_under.is_none()
            && (indent == 0 || self.in_notice || self.yaml.is_empty())
            && key.map_or(is_prose, is_log_level);
        self.in_notice
    }

    /// Puts a space after the key, and takes Python's `array('f', [1.5])` for its list.
    fn push(&mut self, content: &str, key: Option<&str>) {
        let mut rest = content;
        if let Some((key, value)) = content.split_once(':').filter(|_| key.is_some()) {
            self.yaml.extend([key, ": "]);
            rest = value.trim_start();
        }
        self.yaml.extend([&without_array_calls(rest), "\n"]);
    }
}

/// `array('f', [1.5])` becomes `[1.5]`, also when its end is on another line.
pub(super) fn without_array_calls(text: &str) -> Cow<'_, str> {
    if !text.contains("array('") && !text.ends_with("])") {
        return text.into();
    }
    let calls = ["array('f', [", "array('d', ["]
        .iter()
        .fold(text.to_owned(), |text, call| text.replace(call, "["));
    calls.replace("])", "]").replace("array('f')", "[]").replace("array('d')", "[]").into()
}

/// Whether the text starts as a line of a ROS log does.
pub(super) fn is_log_level(text: &str) -> bool {
    ["DEBUG", "INFO", "WARN", "ERROR", "FATAL"]
        .iter()
        .any(|level| text.trim_start().starts_with(level))
}

/// The key of a `key: value` line, if it is one word.
pub(crate) fn key_of(content: &str) -> Option<&str> {
    let (key, value) = content.split_once(':')?;
    let key = key.trim().trim_matches(['"', '\'']);
    let is_word = key.starts_with(|c: char| c.is_alphabetic() || matches!(c, '_' | '/'))
        && key.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '.' | '/'));
    (is_word && !value.starts_with(['\\', '/', '~'])).then_some(key)
}
