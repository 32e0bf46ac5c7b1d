//! Checks a PGM, PBM or PPM file's header against the pixels that follow it.
//!
//! The standard ends the header with exactly one byte of white space. After two, as in CR LF, a
//! decoder takes the second for a pixel and shifts the whole map.

use std::borrow::Cow;

use image::ImageDecoder;
use image::codecs::pnm::PnmDecoder;

use crate::error::ReadError;
use crate::warning::{Warning, WarningKind};

/// The file as its writer meant it. Any other kind of image, or a damaged header, is left alone.
pub(super) fn mended<'a>(
    file: &'a [u8],
    warnings: &mut Vec<Warning>,
) -> Result<Cow<'a, [u8]>, ReadError> {
    let (&[b'P', kind @ b'1'..=b'6', ..], Ok(decoder)) = (file, PnmDecoder::new(file)) else {
        return Ok(file.into());
    };
    let (width, height) = decoder.dimensions();
    let (rows, bytes, samples) =
        (u64::from(height), decoder.total_bytes(), decoder.color_type().channel_count());
    let raster = decoder.into_inner().0;
    let header = &file[..file.len() - raster.len()];
    let (found, expected) = match kind {
        b'1'..=b'3' => (
            plain_samples(raster, kind == b'1'),
            (u64::from(width) * rows).saturating_mul(samples.into()),
        ),
        b'4' => (raster.len(), u64::from(width.div_ceil(8)) * rows),
        _ => (raster.len(), bytes),
    };
    let extra = (found as u64).saturating_sub(expected) as usize;
    if extra == 0 {
        return Ok(file.into());
    }
    let mut say = |message: &str| warnings.push(Warning::new(WarningKind::Assumed, message));
    if kind >= b'4' {
        if let Some(pixels) = without_text_mode(header, raster, found - extra) {
            say("the image was saved with CR LF line ends; read it without the CRs");
            return Ok([header, &pixels].concat().into());
        }
        match first_pixel(header, raster, extra) {
            Some(0) => return Ok(file.into()),
            Some(start) => {
                say(
                    "the image's header ends in more white space than the standard's one byte; read the pixels after it",
                );
                return Ok([header, &raster[start..]].concat().into());
            }
            None if raster[found - extra..].trim_ascii_start().starts_with(&file[..2]) => {
                say("the file holds several images; read the first");
                return Ok(file.into());
            }
            None => {}
        }
    }
    let unit = if kind >= b'4' { "bytes" } else { "values" };
    let surplus = format!(
        "the image has {extra} more {unit} than the {width} × {height} pixels of its header account for"
    );
    // Too few for another row or column leave the header's size in no doubt.
    if extra as u64 >= (expected / u64::from(width.max(height).max(1))).max(1) {
        return Err(ReadError::content(format!(
            "{surplus}; correct the header's width, height or greatest value"
        )));
    }
    say(&format!("{surplus}; left out the last"));
    Ok(file.into())
}

fn plain_samples(raster: &[u8], are_bits: bool) -> usize {
    let code = raster
        .split(|&byte| byte == b'\n')
        .flat_map(|line| line.split(|&byte| byte == b'#').next());
    let words = code.flat_map(|line| line.split(u8::is_ascii_whitespace));
    let numbers = words.filter(|word| word.first().is_some_and(u8::is_ascii_digit));
    numbers.map(|word| if are_bits { word.len() } else { 1 }).sum()
}

/// Writing in text mode puts a CR before each byte of 10, in the header and the pixels alike.
fn without_text_mode(header: &[u8], raster: &[u8], length: usize) -> Option<Vec<u8>> {
    let raster = raster.strip_prefix(b"\n").filter(|_| header.ends_with(b"\r"))?;
    let is_added = |at: usize| raster.len() > length && raster[at..].starts_with(b"\r\n");
    let pixels: Vec<u8> =
        (0..raster.len()).filter(|&at| !is_added(at)).map(|at| raster[at]).collect();
    (pixels.len() == length).then_some(pixels)
}

/// Where the pixels start, if the extra bytes are the end of the header's line, comments, and
/// white space before or after the pixels. In doubt, the standard holds.
fn first_pixel(header: &[u8], raster: &[u8], extra: usize) -> Option<usize> {
    let blank_at_end = raster.len() - raster.trim_ascii_end().len();
    let line_is_open = !header.ends_with(b"\n");
    let (mut in_comment, mut starts) = (false, Vec::new());
    for (at, &byte) in raster[..extra.min(4096)].iter().enumerate() {
        in_comment = (in_comment || byte == b'#') && byte != b'\n';
        if !in_comment && !byte.is_ascii_whitespace() {
            break;
        } else if byte == b'\n' || (at + 1 == extra && !in_comment) {
            starts.push(at + 1);
        }
    }
    starts.insert(if line_is_open { starts.len() } else { 0 }, 0);
    starts.into_iter().find(|start| extra - start <= blank_at_end)
}
