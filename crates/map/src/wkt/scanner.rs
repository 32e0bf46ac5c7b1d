//! Cuts text into tokens, and says where a fault is.

/// How much of an unexpected token an error quotes.
const QUOTED_CHARS: usize = 24;

/// A fault in WKT, with its place in the text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {cause}")]
pub struct WktError {
    line: usize,
    column: usize,
    cause: String,
}

impl WktError {
    /// The line of the fault, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column of the fault in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.column
    }
}

/// A position in the text, always at the start of a token or at the end.
///
/// A token is one punctuation mark, or a run of anything else but white space.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    text: &'a str,
    rest: &'a str,
    line: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let mut scanner = Self { text, rest: text, line: 1 };
        scanner.skip(0);
        scanner
    }

    pub(super) fn line(&self) -> usize {
        self.line
    }

    /// Steps over a token of this length and the white space after it.
    fn skip(&mut self, length: usize) {
        let after = &self.rest[length..];
        self.rest = after.trim_start();
        let space = &after[..after.len() - self.rest.len()];
        self.line += space.bytes().filter(|&byte| byte == b'\n').count();
    }

    /// The next token, which is empty at the end of the text.
    pub(super) fn peek(&self) -> &'a str {
        match self.rest.find(|c: char| c.is_whitespace() || is_punctuation(c)) {
            Some(0) => &self.rest[..1],
            Some(end) => &self.rest[..end],
            None => self.rest,
        }
    }

    /// Whether the next token is a keyword or a number.
    pub(super) fn at_word(&self) -> bool {
        self.rest.starts_with(|c| !is_punctuation(c))
    }

    pub(super) fn advance(&mut self) -> &'a str {
        let token = self.peek();
        self.skip(token.len());
        token
    }

    /// Steps over the next token if it is `token`, in any letter case.
    pub(super) fn accept(&mut self, token: &str) -> bool {
        let found = self.peek().eq_ignore_ascii_case(token);
        if found {
            self.advance();
        }
        found
    }

    pub(super) fn expect(&mut self, token: &str, description: &str) -> Result<(), WktError> {
        if self.accept(token) { Ok(()) } else { Err(self.expected(description)) }
    }

    pub(super) fn expected(&self, description: &str) -> WktError {
        let token = self.peek();
        let quoted: String = token.chars().take(QUOTED_CHARS).collect();
        let found = match token {
            "" => "the end of the text".to_owned(),
            _ if quoted.len() < token.len() => format!("`{}…`", quoted.escape_debug()),
            _ => format!("`{}`", quoted.escape_debug()),
        };
        self.error(format!("expected {description}, found {found}"))
    }

    pub(super) fn error(&self, cause: String) -> WktError {
        let before = &self.text[..self.text.len() - self.rest.len()];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        WktError { line: self.line, column: before[line_start..].chars().count() + 1, cause }
    }
}

fn is_punctuation(c: char) -> bool {
    matches!(c, '(' | ')' | ',' | ';' | '=')
}
