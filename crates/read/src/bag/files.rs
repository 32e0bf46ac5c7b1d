//! From a bag's files to one recording.

use std::fs::File;
use std::path::Path;

use super::recording::Recording;
use super::unpack::{Ending, block, unpacked};
use super::{mcap, ros1, sqlite};
use crate::container::{Bag, Container, Stream, sniff};
use crate::error::{ReadError, shortened};

/// Reads up to the first fault. What came before it stays in the recording.
pub(super) fn read(bag: Bag, recording: &mut Recording) -> Result<(), ReadError> {
    let note = |recording: &mut Recording, ending, name: &str| {
        if ending == Ending::CutShort {
            recording.skipped(format!("{name} is cut short; it was read as far as it goes"));
        }
    };
    match bag {
        Bag::Stream(container, input) => {
            let ending = stream(container, input, recording)?;
            note(recording, ending, "the bag");
        }
        Bag::Files(paths) => {
            for path in paths {
                let ending = file(&path, recording).map_err(|error| error.in_file(&path))?;
                note(recording, ending, &shortened(&path.to_string_lossy(), 400));
            }
        }
    }
    Ok(())
}

fn file(path: &Path, recording: &mut Recording) -> Result<Ending, ReadError> {
    let file = File::open(path).map_err(ReadError::io)?;
    let is_empty = file.metadata().is_ok_and(|found| found.len() == 0);
    match sniff(file)? {
        (Some(Container::Sqlite), _) => sqlite::read_file(path, recording),
        (Some(container), input) => stream(container, Box::new(input), recording),
        (None, _) if is_empty => Ok(Ending::CutShort),
        (None, _) => Err(no_bag()),
    }
}

fn stream(
    container: Container,
    input: Stream,
    recording: &mut Recording,
) -> Result<Ending, ReadError> {
    let max_bytes = recording.max_bytes;
    match container {
        Container::Mcap => mcap::read(input, recording),
        Container::Ros1 => ros1::read(input, recording),
        Container::Sqlite => sqlite::read_bytes(block(input, u64::MAX, max_bytes)?, recording),
        Container::Zstd => {
            // If this is cut, the bag within is too, and says so.
            let bytes = unpacked("zstd", &block(input, u64::MAX, max_bytes)?, true, max_bytes)?;
            match sniff(&bytes[..])? {
                (None | Some(Container::Zstd), _) => Err(no_bag().because("unpacked from zstd")),
                (Some(container), input) => stream(container, Box::new(input), recording),
            }
        }
    }
}

fn no_bag() -> ReadError {
    ReadError::content("it is no MCAP, ROS 2 SQLite or ROS 1 bag")
}
