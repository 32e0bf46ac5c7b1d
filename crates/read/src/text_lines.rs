//! The lines of a stream, decoded as they arrive.

use std::io::{BufRead, ErrorKind};

use crate::error::ReadError;
use crate::limits::Limit;
use crate::text::{Encoding, refuse_binary_format};

/// A line without its end.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    /// Counted from 1.
    pub(crate) number: usize,
    pub(crate) text: String,
    /// Whether the input ended before the line did.
    pub(crate) is_unended: bool,
}

/// Lines in the encodings and with the ends that [`decode`](crate::text::decode) takes.
///
/// It waits for nothing past the line that it returns. A line that is too long or binary is an
/// error of the kind `Content`, and the next can still be read.
pub(crate) struct TextLines<R> {
    input: R,
    /// Bytes that were taken from the input, and come before the rest of it.
    taken: Vec<u8>,
    encoding: Option<Encoding>,
    put_back: Vec<Line>,
    number: usize,
    after_return: bool,
    bytes: u64,
    max_bytes: u64,
    max_line: usize,
}

impl<R: BufRead> TextLines<R> {
    /// Refuses more than `max_bytes` in all, which also bounds a line.
    pub(crate) fn new(input: R, max_bytes: u64) -> Self {
        Self {
            input,
            taken: Vec::new(),
            encoding: None,
            put_back: Vec::new(),
            number: 0,
            after_return: false,
            bytes: 0,
            max_bytes,
            max_line: usize::MAX,
        }
    }

    /// For a stream that may never end, where only a line has a limit.
    pub(crate) fn endless(input: R, max_line: usize) -> Self {
        Self { max_line, ..Self::new(input, u64::MAX) }
    }

    pub(crate) fn max_line(&self) -> usize {
        self.max_line
    }

    /// Makes this the next line again.
    pub(crate) fn put_back(&mut self, line: Line) {
        self.put_back.push(line);
    }

    fn byte(&mut self) -> Result<Option<u8>, ReadError> {
        if !self.taken.is_empty() {
            return Ok(Some(self.taken.remove(0)));
        }
        let byte = loop {
            match self.input.fill_buf() {
                Ok([]) => return Ok(None),
                Ok(buffer) => break buffer[0],
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(ReadError::io(error)),
            }
        };
        self.input.consume(1);
        self.bytes += 1;
        match self.bytes > self.max_bytes {
            true => Err(Limit::FileSize.exceeded(self.max_bytes)),
            false => Ok(Some(byte)),
        }
    }

    /// The encoding, which the start of the first line shows.
    fn encoding(&mut self) -> Result<Encoding, ReadError> {
        if let Some(encoding) = self.encoding {
            return Ok(encoding);
        }
        let mut start = Vec::new();
        while start.len() < 16 && !matches!(start[..], [_, .., b'\n' | b'\r']) {
            let Some(byte) = self.byte()? else { break };
            start.push(byte);
        }
        let encoding = *self.encoding.insert(Encoding::of(&start));
        self.taken = start;
        refuse_binary_format(&self.taken)?;
        Ok(encoding)
    }

    /// The next byte, or the next two of UTF-16.
    fn unit(&mut self, encoding: Encoding) -> Result<Option<u16>, ReadError> {
        let Some(first) = self.byte()? else { return Ok(None) };
        Ok(Some(match encoding {
            Encoding::Narrow => first.into(),
            Encoding::LittleEndian => u16::from_le_bytes([first, self.byte()?.unwrap_or(0xFD)]),
            Encoding::BigEndian => u16::from_be_bytes([first, self.byte()?.unwrap_or(0xFD)]),
        }))
    }

    fn read(&mut self) -> Result<Option<Line>, ReadError> {
        const RETURN: u16 = b'\r' as u16;
        const FEED: u16 = b'\n' as u16;
        let encoding = self.encoding()?;
        let mut unit = self.unit(encoding)?;
        if std::mem::take(&mut self.after_return) {
            if unit == Some(RETURN) {
                // Python's csv module doubles the carriage return on Windows.
                match self.unit(encoding)? {
                    Some(FEED) => unit = Some(FEED),
                    Some(other) => drop(self.taken.splice(..0, encoding.bytes(other))),
                    None => {}
                }
            }
            if unit == Some(FEED) {
                unit = self.unit(encoding)?;
            }
        }
        if unit.is_none() {
            return Ok(None);
        }
        self.number += 1;
        let (mut bytes, start) = (Vec::with_capacity(64), self.bytes);
        while let Some(inside) = unit.filter(|unit| ![RETURN, FEED].contains(unit)) {
            if bytes.len() <= self.max_line {
                bytes.extend(encoding.bytes(inside));
            } else if self.bytes - start > Limit::FileSize.default_value() {
                let cause = format!("line {} does not end", self.number);
                return Err(ReadError::io(std::io::Error::other(cause)));
            }
            unit = self.unit(encoding)?;
        }
        self.after_return = unit == Some(RETURN);
        let text = match bytes.len() > self.max_line {
            true => Err(ReadError::content(format!(
                "past the limit of {} bytes in a line; put each row on a line of its own",
                self.max_line
            ))),
            false => encoding.decode(bytes),
        };
        let text = text.map_err(|error| error.at_line(self.number))?;
        Ok(Some(Line { number: self.number, text, is_unended: unit.is_none() }))
    }
}

impl<R: BufRead> Iterator for TextLines<R> {
    type Item = Result<Line, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.put_back.pop().map(Ok).or_else(|| self.read().transpose())
    }
}
