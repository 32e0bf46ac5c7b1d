//! From an image to free, occupied and unknown cells.

use fewray_sensor::Occupancy as Cell;

use super::denoise::denoise;
use super::pixels::{Pixels, shade};
use super::rule::{Mode, Thresholds, UNKNOWN_GREY};
use crate::warning::{Warning, WarningKind};

/// A grid of cells whose row 0 is the bottom of the image.
pub(super) struct Cells {
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) rows: Vec<Cell>,
    /// How many cells are unknown for not being opaque.
    pub(super) transparent: u64,
}

impl Cells {
    pub(super) fn new(mut pixels: Pixels, rule: Thresholds, warnings: &mut Vec<Warning>) -> Self {
        if pixels.is_lossy && rule.mode != Mode::Raw {
            pixels = denoised(pixels, rule.negate);
            let message =
                "JPEG blurs a map, so its light greys were smoothed; PNG or PGM keeps every cell";
            warnings.push(Warning::new(WarningKind::Assumed, message));
        }
        let Pixels { width, channels, samples, .. } = pixels;
        let by_grey: [Cell; 256] = std::array::from_fn(|grey| rule.cell(grey as u8));
        let mut rows = Vec::with_capacity(samples.len() / channels);
        let (mut free_by_unknown_grey, mut transparent) = (0, 0);
        for row in samples.chunks_exact(width * channels).rev() {
            rows.extend(row.chunks_exact(channels).map(shade).map(|(grey, alpha)| {
                let hidden = alpha < u8::MAX && rule.mode != Mode::Raw;
                let cell = if hidden { Cell::Unknown } else { by_grey[usize::from(grey)] };
                free_by_unknown_grey += u64::from(grey == UNKNOWN_GREY && cell == Cell::Free);
                transparent += u64::from(hidden);
                cell
            }));
        }
        if free_by_unknown_grey > 0 && !rule.negate {
            let message = format!(
                "`free_thresh` {} makes {free_by_unknown_grey} cells of grey {UNKNOWN_GREY} free, though map savers \
                 write that grey for unknown; set it to 0.196 to keep them unknown",
                rule.free
            );
            warnings.push(Warning::new(WarningKind::UnknownIsFree, message));
        }
        Self { width, height: rows.len() / width, rows, transparent }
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

fn denoised(pixels: Pixels, negate: bool) -> Pixels {
    let flip = if negate { u8::MAX } else { 0 };
    let mut greys: Vec<u8> =
        pixels.samples.chunks_exact(pixels.channels).map(|pixel| shade(pixel).0 ^ flip).collect();
    drop(pixels.samples);
    denoise(&mut greys, pixels.width);
    greys.iter_mut().for_each(|grey| *grey ^= flip);
    Pixels { channels: 1, samples: greys, ..pixels }
}
