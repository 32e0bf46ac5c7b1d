//! The documents of a stream, one at a time: YAML between rules, and JSON values in a row.

use std::io::BufRead;

use super::brackets::{Brackets, RECORD_SEPARATOR};
use super::echo::{Echo, Step, is_log_level, without_array_calls};
use super::node::Node;
use super::tree::Tree;
use crate::error::{ReadError, ReadErrorKind};
use crate::limits::Limit;

/// Reads UTF-8, and holds one document. What a terminal shows between messages is passed over.
/// A document is given as soon as its end has come, so a live pipe works.
pub(crate) struct Documents<R> {
    input: R,
    max_bytes: u64,
    /// The line that the input has reached.
    line: usize,
    /// A line that was read, and belongs to the next document.
    held: Option<String>,
    cut_off: Option<ReadError>,
}

pub(crate) struct Document {
    tree: Tree<'static>,
    /// False for YAML that the end of the input ended: it may be whole, or cut anywhere.
    pub(crate) is_closed: bool,
}

impl Document {
    pub(crate) fn root(&self) -> Option<Node<'_>> {
        self.tree.roots().next()
    }
}

impl<R: BufRead> Documents<R> {
    /// `max_bytes` limits each document.
    pub(crate) fn new(input: R, max_bytes: u64) -> Self {
        Self { input, max_bytes, line: 1, held: None, cut_off: None }
    }

    /// After the last document: what is wrong with one more, in the middle of which the input ended.
    pub(crate) fn cut_off(&self) -> Option<&ReadError> {
        self.cut_off.as_ref()
    }

    fn document(&mut self) -> Result<Option<Document>, ReadError> {
        let (mut echo, mut first_line) = (Echo::default(), self.line);
        loop {
            let mut line = self.held.take().unwrap_or_default();
            if echo.yaml.is_empty() {
                first_line = self.line - usize::from(line.ends_with('\n'));
            }
            if echo.yaml.is_empty() && line.is_empty() {
                line = self.read(false, |byte| !matches!(byte, b' ' | b'\t' | RECORD_SEPARATOR))?;
                if matches!(self.input.fill_buf().map_err(ReadError::io)?, [b'{' | b'[', ..]) {
                    let mut brackets = Brackets::default();
                    line = self.read(true, |byte| brackets.closed_after(byte))?;
                    if !is_log_level(&line[1..]) {
                        return self.parsed(line, first_line, brackets.depth == 0);
                    }
                }
            }
            if !line.ends_with('\n') {
                line += &self.read(true, |byte| byte == b'\n')?;
            }
            let is_closed = match echo.take(&line) {
                _ if line.is_empty() => false,
                _ if echo.yaml.len() as u64 > self.max_bytes => return Err(self.too_long()),
                Step::Continues => continue,
                Step::Closed if echo.yaml.is_empty() => continue,
                Step::Closed => true,
                Step::Refused => self.held.replace(line).is_none(),
            };
            return self.parsed(echo.yaml, first_line, is_closed);
        }
    }

    fn parsed(
        &mut self,
        text: String,
        line: usize,
        is_closed: bool,
    ) -> Result<Option<Document>, ReadError> {
        let text =
            if text.contains("array('") { without_array_calls(&text).into_owned() } else { text };
        match Tree::parse(text, line) {
            Ok(tree) if !is_closed && tree.roots().next().is_none() => Ok(None),
            Ok(tree) => Ok(Some(Document { tree, is_closed })),
            Err(fault) if !is_closed && fault.kind() == ReadErrorKind::Content => {
                self.cut_off = Some(fault);
                Ok(None)
            }
            Err(fault) => Err(fault),
        }
    }

    /// Reads up to the first byte that `is_last` accepts, or to the end.
    fn read(
        &mut self,
        with_last: bool,
        mut is_last: impl FnMut(u8) -> bool,
    ) -> Result<String, ReadError> {
        let mut bytes = Vec::new();
        loop {
            let buffer = self.input.fill_buf().map_err(ReadError::io)?;
            let end = buffer.iter().position(|&byte| is_last(byte));
            let length = end.map_or(buffer.len(), |end| end + usize::from(with_last));
            bytes.extend_from_slice(&buffer[..length]);
            self.input.consume(length);
            if bytes.len() as u64 > self.max_bytes {
                return Err(self.too_long());
            } else if end.is_some() || length == 0 {
                self.line += bytes.iter().filter(|&&byte| byte == b'\n').count();
                return Ok(String::from_utf8_lossy(&bytes).into_owned());
            }
        }
    }

    fn too_long(&self) -> ReadError {
        Limit::FileSize.exceeded(self.max_bytes).at_line(self.line)
    }
}

impl<R: BufRead> Iterator for Documents<R> {
    type Item = Result<Document, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.document().transpose()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each document as `line: JSON`, with `?` if it is not closed, then what was cut off.
    fn documents(text: &str) -> Vec<String> {
        let mut stream = Documents::new(std::io::BufReader::with_capacity(3, text.as_bytes()), 999);
        let describe = |document: Result<Document, ReadError>| {
            let document = document.unwrap();
            let (root, mark) =
                (document.root().unwrap(), if document.is_closed { "" } else { "?" });
            format!("{}: {}{mark}", root.line(), root.json().replace('\n', ""))
        };
        let mut found: Vec<_> = stream.by_ref().map(describe).collect();
        found.extend(stream.cut_off().map(|_| "cut".to_owned()));
        found
    }

    #[test]
    fn json_in_a_row() {
        let text = "{\"a\":NaN}{\"a\":\"}\"}\n[INFO] [1.5]: up\n\u{1E}[-Infinity]\n{'a': array('f', [inf]), 'b': None}\n{\"a\": [1,";
        let expected = [
            r#"1: {"a":NaN}"#,
            r#"1: {"a":"}"}"#,
            "3: [-Infinity]",
            r#"4: {"a":["inf"],"b":null}"#,
            "cut",
        ];
        assert_eq!(documents(text), expected);
    }

    #[test]
    fn yaml_among_notices() {
        let text = "WARNING: no topic: wait\nIs /clock up?\na: [1.0,\n2]\n---\nA message was lost!!!\n\ttotal count: 1---\n\
                    a: array('f', [1,\n 2])\na: !!python/object/apply:array.array\n- f\n- [.inf]\na:3\nb:\n- 1.";
        let expected = [
            r#"3: {"a":[1.0,2]}"#,
            r#"8: {"a":[1,2]}"#,
            r#"10: {"a":[".inf"]}"#,
            r#"13: {"a":3,"b":["1."]}?"#,
        ];
        assert_eq!(documents(text), expected);
        assert_eq!(documents("a: 1\n---\na: [1, "), [r#"1: {"a":1}"#, "cut"]);
        assert_eq!(documents("a: 1\n---\n\n"), [r#"1: {"a":1}"#]);
    }
}
