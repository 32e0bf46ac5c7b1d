//! From an image file to 8-bit samples.

use std::io::Cursor;

use image::{ImageDecoder, ImageError, ImageFormat, ImageReader};

use super::pnm;
use super::tiff::{Indexed, Tags};
use crate::error::{ReadError, shortened};
use crate::limits::Limit;
use crate::warning::Warning;

/// What a decoder may use beside the pixels: for a row at a time, and for metadata.
const MAX_DECODER_BYTES: u64 = 64 << 20;

pub(super) struct Pixels {
    pub(super) width: usize,
    pub(super) channels: usize,
    /// Row by row from the top.
    pub(super) samples: Vec<u8>,
    pub(super) is_lossy: bool,
}

impl Pixels {
    pub(super) fn decode(
        file: &[u8],
        max_pixels: u64,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self, ReadError> {
        let Some(tags) = Tags::of(file) else {
            return Self::decode_as_it_is(&pnm::mended(file, warnings)?, max_pixels);
        };
        let Some(Indexed { file, palette }) = tags.indexed() else {
            let pixels = Self::decode_as_it_is(file, max_pixels)?;
            return Ok(Self { is_lossy: tags.is_jpeg(), ..pixels });
        };
        let mut pixels = Self::decode_as_it_is(&file, max_pixels)?;
        // The decoder has stretched the indices over all greys.
        let greys: [u8; 256] =
            std::array::from_fn(|grey| shade(&palette[grey * (palette.len() - 1) / 255]).0);
        pixels.samples.iter_mut().for_each(|sample| *sample = greys[usize::from(*sample)]);
        Ok(pixels)
    }

    fn decode_as_it_is(file: &[u8], max_pixels: u64) -> Result<Self, ReadError> {
        let mut reader =
            ImageReader::new(Cursor::new(file)).with_guessed_format().map_err(ReadError::io)?;
        let format = reader.format();
        reader.limits(allowing(0));
        let mut decoder = reader.into_decoder().map_err(bad_image)?;
        let ((width, height), colour) = (decoder.dimensions(), decoder.color_type());
        let count = u64::from(width) * u64::from(height);
        if count > max_pixels {
            return Err(Limit::Pixels.exceeded(max_pixels));
        } else if count == 0 {
            return Err(ReadError::content("the image has no pixels"));
        } else if is_cut_short(file, format, count) {
            let bytes = file.len();
            return Err(ReadError::content(format!(
                "the image is cut short: {bytes} bytes cannot hold {width} × {height} pixels"
            )));
        } else if colour.bytes_per_pixel() > 2 * colour.channel_count() {
            return Err(ReadError::content(
                "the image's pixels are floating-point numbers; save it with 8 or 16 bits",
            ));
        }
        if matches!(format, Some(ImageFormat::Tiff | ImageFormat::Gif)) {
            // These decoders hold a copy of the pixels.
            decoder
                .set_limits(allowing(decoder.total_bytes().saturating_mul(2)))
                .map_err(bad_image)?;
        }
        let mut samples = vec![0; decoder.total_bytes() as usize];
        decoder.read_image(&mut samples).map_err(bad_image)?;
        if colour.bytes_per_pixel() > colour.channel_count() {
            narrow_to_8_bits(&mut samples);
        }
        let (width, channels) = (width as usize, colour.channel_count().into());
        Ok(Self { width, channels, samples, is_lossy: format == Some(ImageFormat::Jpeg) })
    }
}

/// A pixel's grey and its opacity.
#[inline]
pub(super) fn shade(pixel: &[u8]) -> (u8, u8) {
    match *pixel {
        [grey, alpha] => (grey, alpha),
        [red, green, blue] => (luma(red, green, blue), u8::MAX),
        [red, green, blue, alpha] => (luma(red, green, blue), alpha),
        _ => (pixel[0], u8::MAX),
    }
}

fn allowing(pixel_bytes: u64) -> image::Limits {
    let mut limits = image::Limits::no_limits();
    limits.max_alloc = Some(pixel_bytes.saturating_add(MAX_DECODER_BYTES));
    limits
}

/// Memory is not worth taking for a header that claims more than its file can hold.
fn is_cut_short(file: &[u8], format: Option<ImageFormat>, pixels: u64) -> bool {
    let last = |marker: u8| file.windows(2).rposition(|pair| pair == [0xFF, marker]);
    match format {
        // The decoder would make up the rest: the end's marker must follow that of the last scan.
        Some(ImageFormat::Jpeg) if last(0xD9) <= last(0xDA) => true,
        // Fax coding takes a bit for a row of any length.
        Some(ImageFormat::Tiff) => false,
        // A PNG packs at most eight pixels in a byte and deflates by at most 1032 to 1.
        _ => pixels > (file.len() as u64).saturating_mul(8 * 1032),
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
    let cause = shortened(&error.to_string(), 200);
    ReadError::content(match error {
        ImageError::Unsupported(_) => format!(
            "this is no PGM, PNG, BMP, JPEG, TIFF or GIF image of a kind that is read; save it as PNG: {cause}"
        ),
        ImageError::Limits(_) => format!(
            "past the limit of {MAX_DECODER_BYTES} bytes for an image's row or metadata; save it as PGM"
        ),
        _ => format!("the image is damaged or cut short: {cause}"),
    })
}
