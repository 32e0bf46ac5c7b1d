//! A file that is still being written.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::thread::sleep;
use std::time::Duration;

const PAUSE: Duration = Duration::from_millis(20);

/// At the end of the file, it waits for more.
pub(super) struct Growing(pub(super) File);

impl Read for Growing {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.0.read(buffer)?;
            let file = self.0.metadata()?;
            // A pipe's end is final.
            if count > 0 || buffer.is_empty() || !file.is_file() {
                return Ok(count);
            }
            if file.len() < self.0.stream_position()? {
                return Err(io::Error::other("it became shorter while it was followed"));
            }
            sleep(PAUSE);
        }
    }
}
