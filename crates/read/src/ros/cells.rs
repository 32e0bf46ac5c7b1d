//! From an image to free, occupied and unknown cells, by the rules of Nav2's map server.

use std::io::Cursor;

use fewray_sensor::Occupancy as Cell;
use image::{ImageDecoder, ImageError, ImageReader};

use crate::error::ReadError;
use crate::limits::Limit;

/// The grey that ROS map savers write for unknown cells.
pub(super) const UNKNOWN_GREY: u8 = 205;
/// What a decoder may use beside the pixels: for a row at a time, and for metadata.
const MAX_DECODER_BYTES: u64 = 64 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    Trinary,
    Scale,
    Raw,
}

/// How a pixel becomes a cell. The map server computes in `f32`, which decides ties.
#[derive(Clone, Copy, Debug)]
pub(super) struct Thresholds {
    pub(super) mode: Mode,
    pub(super) negate: bool,
    pub(super) free: f32,
    pub(super) occupied: f32,
}

impl Thresholds {
    pub(super) fn cell(&self, grey: u8) -> Cell {
        let shade = f32::from(grey) / 255.0;
        let occupancy = if self.negate { shade } else { 1.0 - shade };
        let percent = match self.mode {
            Mode::Raw => f32::from(grey),
            _ if occupancy <= self.free => return Cell::Free,
            _ if occupancy >= self.occupied => return Cell::Occupied,
            Mode::Trinary => return Cell::Unknown,
            Mode::Scale => (100.0 * (occupancy - self.free) / (self.occupied - self.free)).round(),
        };
        match percent {
            0.0 => Cell::Free,
            100.0 => Cell::Occupied,
            _ => Cell::Unknown,
        }
    }
}

/// A grid of cells whose row 0 is the bottom of the image.
pub(super) struct Cells {
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) rows: Vec<Cell>,
    /// How many free cells have [`UNKNOWN_GREY`].
    pub(super) free_by_unknown_grey: u64,
}

impl Cells {
    pub(super) fn decode(
        file: &[u8],
        rule: Thresholds,
        max_pixels: u64,
    ) -> Result<Self, ReadError> {
        let mut reader = ImageReader::new(Cursor::new(file));
        let mut limits = image::Limits::no_limits();
        limits.max_alloc = Some(MAX_DECODER_BYTES);
        reader.limits(limits);
        let reader = reader.with_guessed_format().map_err(ReadError::io)?;
        let decoder = reader.into_decoder().map_err(bad_image)?;
        let (width, height) = decoder.dimensions();
        if u64::from(width) * u64::from(height) > max_pixels {
            return Err(Limit::Pixels.exceeded(max_pixels));
        }
        // A PNG packs at most eight pixels in a byte and deflates by at most 1032 to 1, and no
        // other format does better. Memory is not worth taking for a header that claims more.
        if u64::from(width) * u64::from(height) > (file.len() as u64).saturating_mul(8 * 1032) {
            return Err(ReadError::content(format!(
                "the image is cut short: {} bytes cannot hold {width} × {height} pixels",
                file.len()
            )));
        }
        if width == 0 || height == 0 {
            return Err(ReadError::content("the image has no pixels"));
        }
        let colour = decoder.color_type();
        let mut samples = vec![0; decoder.total_bytes() as usize];
        decoder.read_image(&mut samples).map_err(bad_image)?;
        if colour.bytes_per_pixel() > colour.channel_count() {
            narrow_to_8_bits(&mut samples);
        }
        Ok(Self::classify(&samples, width as usize, colour.channel_count().into(), rule))
    }

    fn classify(samples: &[u8], width: usize, channels: usize, rule: Thresholds) -> Self {
        let by_grey: [Cell; 256] = std::array::from_fn(|grey| rule.cell(grey as u8));
        let mut rows = Vec::with_capacity(samples.len() / channels);
        let mut free_by_unknown_grey = 0;
        for row in samples.chunks_exact(width * channels).rev() {
            rows.extend(row.chunks_exact(channels).map(|pixel| {
                let (grey, alpha) = match *pixel {
                    [grey, alpha] => (grey, alpha),
                    [red, green, blue] => (luma(red, green, blue), u8::MAX),
                    [red, green, blue, alpha] => (luma(red, green, blue), alpha),
                    _ => (pixel[0], u8::MAX),
                };
                let hidden = alpha < u8::MAX && rule.mode != Mode::Raw;
                let cell = if hidden { Cell::Unknown } else { by_grey[usize::from(grey)] };
                free_by_unknown_grey += u64::from(grey == UNKNOWN_GREY && cell == Cell::Free);
                cell
            }));
        }
        Self { width, height: rows.len() / width, rows, free_by_unknown_grey }
    }

    /// Everything outside the image is an obstacle.
    pub(super) fn is_free(&self, [x, y]: [i64; 2]) -> bool {
        let (x, y) = (x as usize, y as usize);
        x < self.width && y < self.height && self.rows[y * self.width + x] == Cell::Free
    }

    pub(super) fn count(&self, kind: Cell) -> u64 {
        self.rows.iter().filter(|&&cell| cell == kind).count() as u64
    }
}

fn luma(red: u8, green: u8, blue: u8) -> u8 {
    ((299 * u32::from(red) + 587 * u32::from(green) + 114 * u32::from(blue) + 500) / 1000) as u8
}

fn narrow_to_8_bits(samples: &mut Vec<u8>) {
    let count = samples.len() / 2;
    for index in 0..count {
        let wide = u16::from_ne_bytes([samples[2 * index], samples[2 * index + 1]]);
        samples[index] = ((u32::from(wide) + 128) / 257) as u8;
    }
    samples.truncate(count);
}

fn bad_image(error: ImageError) -> ReadError {
    let cause = crate::error::shortened(&error.to_string(), 200);
    ReadError::content(match error {
        ImageError::Unsupported(_) => format!("this is not a PGM, PNG or BMP image: {cause}"),
        ImageError::Limits(_) => format!(
            "past the limit of {MAX_DECODER_BYTES} bytes for an image's row or metadata; save it as PGM"
        ),
        _ => format!("the image is damaged or cut short: {cause}"),
    })
}
