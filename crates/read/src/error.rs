//! Why an input was refused, and where.

use std::fmt;
use std::path::{Path, PathBuf};

use fewray_map::MapError;

use crate::layer::Layer;
use crate::limits::Limit;

/// An input that could not be read. Its `Display` names the file, the line and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    kind: ReadErrorKind,
    message: String,
    file: Option<PathBuf>,
    line: Option<usize>,
    layers: Vec<Layer>,
}

/// The kinds of [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The file could not be opened or read.
    Io,
    /// The content is malformed, ambiguous or in no known format.
    Content,
    /// The rings were read, but do not bound a map.
    Geometry,
    /// An option makes no sense, or none for this input.
    Options,
    /// The input is past a limit.
    Limit(Limit),
}

impl ReadError {
    pub(crate) fn new(kind: ReadErrorKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            message: printable(&message.into()),
            file: None,
            line: None,
            layers: Vec::new(),
        }
    }

    pub(crate) fn content(message: impl Into<String>) -> Self {
        Self::new(ReadErrorKind::Content, message)
    }

    pub(crate) fn io(cause: std::io::Error) -> Self {
        Self::new(ReadErrorKind::Io, format!("cannot read it: {cause}"))
    }

    pub(crate) fn geometry(fault: MapError) -> Self {
        let way_round = match fault.is_repairable() {
            true => "; --repair takes each outer ring minus the union of its holes",
            false => "",
        };
        Self::new(ReadErrorKind::Geometry, format!("{fault}{way_round}"))
    }

    /// Puts the circumstances before the cause.
    pub(crate) fn because(mut self, circumstances: &str) -> Self {
        self.message = format!("{circumstances}, {}", self.message);
        self
    }

    /// Sets the line, unless one is known already.
    pub(crate) fn at_line(mut self, line: usize) -> Self {
        self.line.get_or_insert(line);
        self
    }

    /// Sets the file, unless one is known already.
    pub(crate) fn in_file(mut self, file: &Path) -> Self {
        self.file.get_or_insert_with(|| file.to_owned());
        self
    }

    /// The message without its file and line.
    pub(crate) fn cause(&self) -> &str {
        &self.message
    }

    pub(crate) fn with_layers(self, layers: Vec<Layer>) -> Self {
        Self { layers, ..self }
    }

    /// For a DXF drawing that was read but made no map, its layers, from which to choose others.
    pub fn layers(&self) -> &[Layer] {
        &self.layers
    }

    /// What kind of fault this is.
    pub fn kind(&self) -> ReadErrorKind {
        self.kind
    }

    /// The file at fault; for a ROS map it may be the image.
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{}: ", shortened(&file.to_string_lossy(), 400))?;
        }
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for ReadError {}

impl Limit {
    /// The refusal of an input that is past `value`.
    pub(crate) fn exceeded(self, value: u64) -> ReadError {
        let (unit, way_round) = match self {
            Self::FileSize => ("bytes in a file", "raise it with --max-file-size"),
            Self::Pixels => ("pixels", "crop or shrink the image, or raise it with --max-pixels"),
            Self::Vertices => ("vertices", "use a coarser map, or raise it with --max-vertices"),
            Self::Crossings => (
                "crossings in a repair",
                "check the order of the vertices, or raise it with --max-crossings",
            ),
            Self::Nesting => {
                ("levels of nesting", "save the data without what is wrapped round it")
            }
        };
        let message = format!("past the limit of {value} {unit}; {way_round}");
        ReadError::new(ReadErrorKind::Limit(self), message)
    }
}

/// A piece of the input in quotes, short and safe to show in a message.
pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", shortened(text, 40))
}

/// At most `length` characters of `text`, made [`printable`].
pub(crate) fn shortened(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => printable(&text[..end]) + "...",
        None => printable(text),
    }
}

/// Text from a file, such as a scan's name, with what a terminal or a page would obey escaped:
/// control characters, and those that break a line or change its direction.
///
/// ```
/// assert_eq!(fewray_read::printable("a\tb\u{202e}é"), r"a\tb\u{202e}é");
/// ```
pub fn printable(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        // XML forbids the last two.
        let is_layout = matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}'
            | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}');
        match is_layout || character.is_control() {
            true => shown.extend(character.escape_default()),
            false => shown.push(character),
        }
    }
    shown
}
