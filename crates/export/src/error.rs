//! Why something could not be written.

use std::io;

use fewray_curves::ToleranceError;

use crate::format::ExportFormat;

/// Why an [`Export`](crate::Export) could not be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    /// The output failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The curves cannot be evaluated to within the tolerance.
    #[error(transparent)]
    Tolerance(#[from] ToleranceError),
    /// The output would not fit in what [`with_max_memory`](crate::Export::with_max_memory) allows.
    #[error(
        "the output needs more than the {} MB of memory that are left for it; \
         use a larger tolerance or a coarser map, or allow more memory",
        max_memory / 1_000_000
    )]
    #[non_exhaustive]
    TooLarge {
        /// The bytes that were allowed.
        max_memory: u64,
    },
    /// The subject has no such form.
    #[error("{subject} cannot be written as {format}")]
    #[non_exhaustive]
    Unsupported {
        /// What was to be written, in words.
        subject: &'static str,
        /// The format asked for.
        format: ExportFormat,
    },
    /// [`with_exact`](crate::Export::with_exact) was asked of a subject or a format that is rounded.
    #[error("{subject} has no exact form in {format}")]
    #[non_exhaustive]
    Inexact {
        /// What was to be written, in words.
        subject: &'static str,
        /// The format asked for.
        format: ExportFormat,
    },
    /// The parts that were given do not belong together.
    #[error("{0}")]
    Mismatch(&'static str),
    /// Neighbouring `f64` values are more than a pixel apart where the map lies.
    #[error("the map is too far from the origin for its size to be drawn; move it nearer")]
    TooFarAway,
    /// The crate was built without its feature `png`.
    #[error("PNG needs the feature \"png\"; SVG needs none")]
    PngDisabled,
    /// The crate was built without its feature `pdf`.
    #[error("PDF needs the feature \"pdf\"; SVG needs none")]
    PdfDisabled,
}
