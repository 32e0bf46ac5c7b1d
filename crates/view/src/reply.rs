//! A reply, and the memory that it is written into.

use std::io::{self, Write};

use crate::lanes::Work;

/// A browser would not take more.
const MOST_BYTES: u64 = 500_000_000;

pub(crate) const JSON: &str = "application/json";
/// A file to save is never shown as a document of the server's.
pub(crate) const DOWNLOAD: &str = "application/octet-stream";

pub(crate) struct Reply {
    pub(crate) media_type: &'static str,
    pub(crate) body: Vec<u8>,
}

impl From<serde_json::Value> for Reply {
    fn from(value: serde_json::Value) -> Self {
        Self { media_type: JSON, body: value.to_string().into() }
    }
}

/// Bytes that stop growing when their work is cancelled, or at a limit.
pub(crate) struct Draft<'a> {
    bytes: Vec<u8>,
    limit: u64,
    work: &'a Work,
}

impl<'a> Draft<'a> {
    pub(crate) fn new(work: &'a Work, memory_left: u64) -> Self {
        // A vector doubles.
        Self { bytes: Vec::new(), limit: (memory_left / 2).min(MOST_BYTES), work }
    }

    pub(crate) fn finish(self, media_type: &'static str) -> Reply {
        Reply { media_type, body: self.bytes }
    }
}

impl Write for Draft<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.work.check().map_err(io::Error::other)?;
        if (self.bytes.len() + bytes.len()) as u64 > self.limit {
            return Err(io::Error::other(format!(
                "the answer passes the {} MB that the page can be sent; the command can write it to a file",
                self.limit / 1_000_000
            )));
        }
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
