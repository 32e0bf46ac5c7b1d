//! Follows the brackets and strings of JSON, a byte at a time.

#[derive(Default)]
pub(super) struct Brackets {
    pub(super) depth: u64,
    pub(super) in_string: bool,
    escaped: bool,
}

impl Brackets {
    /// Takes the next byte, and tells whether every bracket and string is now closed.
    #[inline]
    pub(super) fn closed_after(&mut self, byte: u8) -> bool {
        match (self.in_string, byte) {
            (true, _) if self.escaped => self.escaped = false,
            (true, b'\\') => self.escaped = true,
            (_, b'"') => self.in_string = !self.in_string,
            (false, b'[' | b'{') => self.depth += 1,
            (false, b']' | b'}') => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        self.depth == 0 && !self.in_string
    }
}

/// What starts each text of a JSON sequence (RFC 7464).
pub(super) const RECORD_SEPARATOR: u8 = 0x1E;
