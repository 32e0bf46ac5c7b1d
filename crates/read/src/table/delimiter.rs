//! What separates the fields of a row.

use super::is_number;
use crate::text::split_comment;

/// A longer row is cut here, so that one endless line costs no memory. Spreadsheets stop here too.
const MAX_COLUMNS: usize = 16_384;
/// How many lines with digits vote on the delimiter.
const SAMPLE_LINES: usize = 200;

/// The character between fields. Later variants win a tie, being rarer by accident.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Delimiter {
    Spaces,
    Comma,
    Tab,
    Bar,
    Semicolon,
}

impl Delimiter {
    /// The delimiter of most lines with a digit.
    pub(crate) fn of_text(text: &str) -> Self {
        let lines = text.lines().map(|line| split_comment(line).0);
        let lines = lines.filter(|line| line.bytes().any(|byte| byte.is_ascii_digit()));
        let votes: Vec<Self> = lines.take(SAMPLE_LINES).map(Self::of_line).collect();
        let count = |choice| votes.iter().filter(|&&vote| vote == choice).count();
        votes.iter().copied().max_by_key(|&vote| (count(vote), vote)).unwrap_or(Self::Comma)
    }

    /// The delimiter of one line. `1,5 2,5` has decimal commas, and `1,5` is two fields.
    pub(crate) fn of_line(line: &str) -> Self {
        let line = line.trim().trim_end_matches(';');
        let separates = |delimiter: Self| delimiter.split(line).len() > 1;
        if separates(Self::Semicolon) {
            Self::Semicolon
        } else if separates(Self::Bar) {
            Self::Bar
        } else if line.contains('\t') && separates(Self::Tab) && !line.contains(",\t") {
            Self::Tab
        } else if separates(Self::Spaces) && Self::Spaces.split(line).into_iter().all(is_number) {
            Self::Spaces
        } else if separates(Self::Comma) {
            Self::Comma
        } else {
            Self::Spaces
        }
    }

    /// The trimmed and unquoted fields of a line, without trailing empty ones.
    pub(crate) fn split(self, line: &str) -> Vec<&str> {
        let mut in_quotes = false;
        let ends_field = |character: char| {
            in_quotes ^= character == '"';
            !in_quotes && self.matches(character)
        };
        let mut fields: Vec<&str> = (line.trim_end().trim_end_matches(';').split(ends_field))
            .filter(|field| self != Self::Spaces || !field.is_empty())
            .map(unquoted)
            .take(MAX_COLUMNS)
            .collect();
        while fields.pop_if(|field| field.is_empty()).is_some() {}
        // Columns that are aligned by hand may mix tabs and spaces.
        if self == Self::Tab && fields.len() == 1 && !line.contains('\t') {
            return Self::Spaces.split(line);
        }
        fields
    }

    fn matches(self, character: char) -> bool {
        match self {
            Self::Spaces => character.is_ascii_whitespace(),
            Self::Comma => character == ',',
            Self::Tab => character == '\t',
            Self::Bar => character == '|',
            Self::Semicolon => character == ';',
        }
    }
}

fn unquoted(field: &str) -> &str {
    let field = field.trim();
    let inside = |quote| field.strip_prefix(quote)?.strip_suffix(quote);
    inside('"').or_else(|| inside('\'')).unwrap_or(field).trim()
}
