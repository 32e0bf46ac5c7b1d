//! What separates the fields of a row.

use super::fields::is_number;
use crate::text::split_comment;

/// A longer row is cut here, so that one endless line costs no memory. Spreadsheets stop here too.
pub(super) const MAX_COLUMNS: usize = 16_384;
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
        let separates =
            |delimiter: Self| delimiter.pieces(line).skip(1).any(|piece| !piece.is_empty());
        if separates(Self::Semicolon) {
            Self::Semicolon
        } else if separates(Self::Bar) {
            Self::Bar
        } else if line.contains('\t') && separates(Self::Tab) && !line.contains(",\t") {
            Self::Tab
        } else if separates(Self::Spaces) && Self::Spaces.pieces(line).all(is_number) {
            Self::Spaces
        } else if separates(Self::Comma) {
            Self::Comma
        } else {
            Self::Spaces
        }
    }

    /// Roughly the fields of a line, which is enough to judge a delimiter by.
    fn pieces(self, line: &str) -> impl Iterator<Item = &str> {
        let (is_paired, mut in_quotes) = (has_paired_quotes(line), false);
        let ends_field = move |character: char| {
            in_quotes ^= is_paired && character == '"';
            !in_quotes && self.matches(character)
        };
        (line.split(ends_field).map(|piece| piece.trim().trim_matches(['"', '\''])))
            .filter(move |piece| self != Self::Spaces || !piece.is_empty())
    }

    /// Columns that are aligned by hand may have tabs in some rows and spaces in others.
    pub(super) fn within(self, line: &str) -> Self {
        let is_spaced = self == Self::Tab && !line.contains('\t') && has_paired_quotes(line);
        if is_spaced { Self::Spaces } else { self }
    }

    pub(crate) fn matches(self, character: char) -> bool {
        match self {
            Self::Spaces => character.is_ascii_whitespace(),
            _ => character == char::from(self.byte()),
        }
    }

    pub(super) fn byte(self) -> u8 {
        match self {
            Self::Spaces => b' ',
            Self::Comma => b',',
            Self::Tab => b'\t',
            Self::Bar => b'|',
            Self::Semicolon => b';',
        }
    }
}

pub(super) fn has_paired_quotes(line: &str) -> bool {
    line.matches('"').count().is_multiple_of(2)
}
