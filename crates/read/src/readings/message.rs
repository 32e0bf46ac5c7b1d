//! The text of ROS messages, as `ros2 topic echo` and `rostopic echo` print it.
//!
//! It looks like YAML, but a capture also holds the tool's own notices and may end anywhere, so it
//! is read line by line, and only the fields of a `LaserScan` are looked at.

use crate::ReadError;
use crate::error::quoted;
use crate::text::split_comment;

const KEYS: [&str; 6] =
    ["angle_min", "angle_max", "angle_increment", "range_min", "range_max", "ranges"];

/// A `key: value` line, with the lines of its list if it has one.
pub(super) struct Field<'a> {
    pub key: &'a str,
    pub line: usize,
    /// The text after the colon, then the lines that follow, each with its number.
    parts: Vec<(usize, &'a str)>,
}

/// The fields of one message.
#[derive(Default)]
pub(super) struct Message<'a>(pub Vec<Field<'a>>);

impl<'a> Message<'a> {
    pub(super) fn get(&self, key: &str) -> Option<&Field<'a>> {
        self.0.iter().find(|field| field.key == key)
    }
}

/// The key and the value of a line.
pub(super) fn split_key(line: &str) -> Option<(&str, &str)> {
    let (key, value) = line.split_once(':')?;
    Some((unquoted(key), value.trim()))
}

fn unquoted(text: &str) -> &str {
    text.trim().trim_matches(['"', '\''])
}

/// A message ends at `---`, or where one of its keys comes again.
pub(super) fn messages(text: &str) -> Vec<Message<'_>> {
    let (mut messages, mut message, mut in_field) = (Vec::new(), Message::default(), false);
    for (line, text) in (1..).zip(text.lines()) {
        let text = split_comment(text).0.trim();
        let pair = split_key(text);
        let is_rule = text.starts_with("---") || text.ends_with("---");
        if is_rule || pair.is_some_and(|(key, _)| message.get(key).is_some()) {
            messages.push(std::mem::take(&mut message));
        }
        if let Some((key, value)) = pair {
            in_field = KEYS.contains(&key);
            message.0.extend(in_field.then(|| Field { key, line, parts: vec![(line, value)] }));
        } else if let Some(field) = message.0.last_mut().filter(|_| in_field && !text.is_empty()) {
            field.parts.push((line, text));
        }
    }
    messages.push(message);
    messages.retain(|message| !message.0.is_empty());
    messages
}

/// The numbers of a list.
pub(super) struct List {
    pub values: Vec<f64>,
    /// Whether it ends in `...`.
    pub is_truncated: bool,
}

impl Field<'_> {
    pub(super) fn number(&self) -> Result<f64, ReadError> {
        self.parse(self.line, self.parts[0].1.trim_end_matches(','))
    }

    /// Reads `[a, b]`, over any number of lines, or one `- a` to a line.
    pub(super) fn list(&self) -> Result<List, ReadError> {
        let fail = |line, message: &str| Err(ReadError::content(message).at_line(line));
        if unquoted(self.parts[0].1).starts_with('<') {
            return fail(self.line, "the ranges were not printed; leave out --no-arr");
        }
        let mut list = List { values: Vec::new(), is_truncated: false };
        for (line, item) in self.items()? {
            if list.is_truncated {
                return fail(
                    line,
                    "ranges are left out before this one, so its bearing is unknown",
                );
            } else if matches!(unquoted(item), "..." | "…") {
                list.is_truncated = true;
            } else {
                list.values.push(self.parse(line, item)?);
            }
        }
        Ok(list)
    }

    fn items(&self) -> Result<Vec<(usize, &str)>, ReadError> {
        let mut parts = self.parts.iter().copied().filter(|(_, text)| !text.is_empty());
        let opening =
            parts.clone().next().and_then(|(line, text)| Some((line, text.split_once('[')?.1)));
        let Some(opening) = opening else { return parts.map(dashed_item).collect() };
        parts.next();

        let mut items = Vec::new();
        for (line, text) in [opening].into_iter().chain(parts) {
            let inside = text.split_once(']').map_or(text, |(inside, _)| inside);
            items.extend(inside.trim().split_terminator(',').map(|item| (line, item)));
            if inside.len() < text.len() {
                return Ok(items);
            }
        }
        Err(ReadError::content("the list of ranges has no closing bracket").at_line(self.line))
    }

    fn parse(&self, line: usize, text: &str) -> Result<f64, ReadError> {
        parse_float(unquoted(text)).ok_or_else(|| {
            let message = format!("{} in {} is not a number", quoted(text.trim()), self.key);
            ReadError::content(message).at_line(line)
        })
    }
}

fn dashed_item((line, text): (usize, &str)) -> Result<(usize, &str), ReadError> {
    let item = text.strip_prefix('-').filter(|item| item.starts_with([' ', '\t']));
    item.map(|item| (line, item)).ok_or_else(|| {
        let found = quoted(text);
        ReadError::content(format!(
            "expected \"- \" and a range, or a list in brackets, not {found}"
        ))
        .at_line(line)
    })
}

/// Also takes YAML's `.inf` and `.nan`, and the typographic minus sign.
pub(super) fn parse_float(text: &str) -> Option<f64> {
    text.parse().ok().or_else(|| {
        let text = text.to_lowercase().replace('−', "-").replace('∞', "inf");
        text.replace(".inf", "inf").replace(".nan", "nan").parse().ok()
    })
}
