//! Blocks of bytes that may be compressed, cut short, or longer than they say.

use std::io::Read;

use crate::error::{ReadError, quoted};
use crate::limits::Limit;

/// The next `length` bytes, or as many as there are. Memory is taken only for bytes that come.
pub(super) fn block(input: impl Read, length: u64, max_bytes: u64) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    let mut input = input.take(length.min(max_bytes.saturating_add(1)));
    input.read_to_end(&mut bytes).map_err(ReadError::io)?;
    within(bytes, max_bytes)
}

/// Data under its compression's name in a bag. Of data that `is_cut`, what can be saved.
pub(super) fn unpacked(
    compression: &str,
    data: &[u8],
    is_cut: bool,
    max_bytes: u64,
) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    let mut drain = |decoder: &mut dyn Read| {
        decoder.take(max_bytes.saturating_add(1)).read_to_end(&mut bytes).map(drop)
    };
    let outcome = match compression {
        "" | "none" => drain(&mut &*data),
        "zstd" => ruzstd::decoding::StreamingDecoder::new(data)
            .map_err(std::io::Error::other)
            .and_then(|mut decoder| drain(&mut decoder)),
        "lz4" => drain(&mut lz4_flex::frame::FrameDecoder::new(data)),
        "bz2" => drain(&mut bzip2::bufread::BzDecoder::new(data)),
        other => {
            let message = format!("the compression {} is none of zstd, lz4 and bz2", quoted(other));
            return Err(ReadError::content(message));
        }
    };
    match outcome {
        Err(cause) if !is_cut => {
            Err(ReadError::content(format!("its {compression} data is damaged ({cause})")))
        }
        _ => within(bytes, max_bytes),
    }
}

fn within(bytes: Vec<u8>, max_bytes: u64) -> Result<Vec<u8>, ReadError> {
    match bytes.len() as u64 > max_bytes {
        true => Err(Limit::FileSize.exceeded(max_bytes).because("unpacked")),
        false => Ok(bytes),
    }
}

/// Whether a container reached its proper end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    Whole,
    CutShort,
}

/// A fault in the record that starts at this byte of its file.
pub(super) fn in_record(offset: u64) -> impl Fn(ReadError) -> ReadError {
    move |error| error.because(&format!("in the record at byte {offset}"))
}
