//! From bytes, as editors and spreadsheets save them, to plain text.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::error::ReadError;
use crate::limits::Limit;

/// Opens a file, refusing at once one that says it is longer than `max_bytes`.
pub(crate) fn open(path: &Path, max_bytes: u64) -> Result<File, ReadError> {
    let file = File::open(path).map_err(ReadError::io)?;
    match file.metadata() {
        Ok(metadata) if metadata.len() > max_bytes => Err(Limit::FileSize.exceeded(max_bytes)),
        _ => Ok(file),
    }
}

/// Reads to the end, or refuses after `max_bytes`: a pipe may never end.
pub(crate) fn read_bytes(input: impl Read, max_bytes: u64) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    let mut input = input.take(max_bytes.saturating_add(1));
    if input.read_to_end(&mut bytes).map_err(ReadError::io)? as u64 > max_bytes {
        return Err(Limit::FileSize.exceeded(max_bytes));
    }
    Ok(bytes)
}

/// Decodes UTF-8, UTF-16 or Latin-1. The text has no byte-order mark and its lines end in `\n`.
pub(crate) fn decode(bytes: Vec<u8>) -> Result<String, ReadError> {
    refuse_binary_format(&bytes)?;
    let text = Encoding::of(&bytes).decode(bytes)?;
    Ok(match text.contains('\r') {
        // Python's csv module doubles the carriage return on Windows.
        true => text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"),
        false => text,
    })
}

/// How characters are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    /// UTF-8, or else Latin-1.
    Narrow,
    LittleEndian,
    BigEndian,
}

impl Encoding {
    /// The encoding that the first bytes show.
    pub(crate) fn of(start: &[u8]) -> Self {
        match start {
            [0xFF, 0xFE, ..] | [1..=255, 0, 1..=255, 0, ..] | [1..=255, 0, b'\n' | b'\r'] => {
                Self::LittleEndian
            }
            [0xFE, 0xFF, ..] | [0, 1..=255, 0, 1..=255, ..] | [0, b'\n' | b'\r'] => Self::BigEndian,
            _ => Self::Narrow,
        }
    }

    /// The one or two bytes of a code unit.
    pub(crate) fn bytes(self, unit: u16) -> impl Iterator<Item = u8> {
        let bytes = if self == Self::BigEndian { unit.to_be_bytes() } else { unit.to_le_bytes() };
        bytes.into_iter().take(if self == Self::Narrow { 1 } else { 2 })
    }

    /// The text, without the characters that take no room.
    pub(crate) fn decode(self, bytes: Vec<u8>) -> Result<String, ReadError> {
        let mut text = match self {
            Self::LittleEndian => decode_utf16(&bytes, u16::from_le_bytes),
            Self::BigEndian => decode_utf16(&bytes, u16::from_be_bytes),
            // Latin-1 agrees with every legacy code page on the digits and signs that matter here.
            Self::Narrow => String::from_utf8(bytes).unwrap_or_else(|error| {
                let bytes = error.as_bytes();
                let unmarked = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
                unmarked.iter().map(|&byte| char::from(byte)).collect()
            }),
        };
        // DOS programs end a file with Ctrl-Z.
        text.truncate(text.trim_end_matches('\u{1A}').len());
        if text.contains('\0') {
            return Err(ReadError::content("this is binary data, not text"));
        }
        if !text.is_ascii() {
            text.retain(|character| !matches!(character, '\u{FEFF}' | '\u{200B}'));
        }
        Ok(text)
    }
}

/// Refuses what starts like a file of a known binary format.
pub(crate) fn refuse_binary_format(start: &[u8]) -> Result<(), ReadError> {
    advice_for_binary(start).map_or(Ok(()), |advice| Err(ReadError::content(advice)))
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(0xFFFD, unit));
    char::decode_utf16(units).map(|decoded| decoded.unwrap_or('\u{FFFD}')).collect()
}

/// What to do about the files that are most often given in place of text.
fn advice_for_binary(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0x89, b'P', b'N', b'G', ..]
        | [b'P', b'2' | b'5' | b'6', b'\n' | b'\r', ..]
        | [b'B', b'M', _, _, _, _, 0, 0, ..] => {
            Some("this is an image; give the YAML file that names it and its resolution")
        }
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            Some("this is a workbook or a zip archive; save it as CSV, or unpack it")
        }
        [0x1F, 0x8B, ..] => Some("this is compressed with gzip; unpack it first"),
        _ => None,
    }
}

/// The text before a comment, and the comment's text if there is one.
///
/// `#` and `//` open a comment outside quotes, at the start or after a space; `%` and
/// a Markdown fence at the start.
pub(crate) fn split_comment(line: &str) -> (&str, Option<&str>) {
    let start = line.trim_start();
    if let Some(comment) = start.strip_prefix('%').or_else(|| start.strip_prefix("```")) {
        return ("", Some(comment));
    }
    let (mut in_quotes, mut after_space) = (false, true);
    let mut bytes = line.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' if in_quotes => drop(bytes.next()),
            b'"' => in_quotes = !in_quotes,
            b'#' | b'/' if after_space && !in_quotes => {
                if let comment @ Some(_) = after_comment_mark(&line[at..]) {
                    return (&line[..at], comment);
                }
            }
            _ => {}
        }
        after_space = byte.is_ascii_whitespace();
    }
    (line, None)
}

/// What follows the `#` or `//` with which a text starts.
pub(crate) fn after_comment_mark(text: &str) -> Option<&str> {
    let after = text.strip_prefix("//").or_else(|| text.strip_prefix('#'));
    after.filter(|after| !is_spreadsheet_error(after))
}

/// A failed formula such as `#N/A` stands for a value, so its row must not vanish as a comment.
fn is_spreadsheet_error(after_hash: &str) -> bool {
    ["N/A", "VALUE!", "REF!", "DIV/0!", "NUM!", "NAME?", "NULL!"]
        .iter()
        .any(|error| after_hash.starts_with(error))
}

/// The text without its comments; every line keeps its number.
pub(crate) fn without_comments(text: &str) -> std::borrow::Cow<'_, str> {
    if !(text.contains(['#', '%', '`']) || text.contains("//")) {
        return text.into();
    }
    text.lines().flat_map(|line| [split_comment(line).0, "\n"]).collect::<String>().into()
}

/// The line, counted from 1, on which `part` starts. It must be a slice of `text`.
pub(crate) fn line_of(text: &str, part: &str) -> usize {
    let offset = part.as_ptr().addr().wrapping_sub(text.as_ptr().addr());
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}
