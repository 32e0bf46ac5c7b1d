//! The formats that are written.

use std::fmt;
use std::path::Path;

/// A format for [`Export::write`](crate::Export::write).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ExportFormat {
    /// The whole answer on one line; for a trajectory, a line for each step.
    Json,
    /// Positions as a `FeatureCollection`, with headings as properties.
    GeoJson,
    /// A picture in vectors.
    Svg,
    /// The same picture in pixels. It needs the feature `png`.
    Png,
    /// Wavefront OBJ: the poses as points (x, y, heading).
    Obj,
    /// A table with a row for each step of a trajectory, reading of a profile or sample.
    Csv,
    /// The localized steps of a trajectory, in the format of the TUM RGB-D benchmark.
    Tum,
    /// A picture in vectors, as one page with its text outlined. It needs the feature `pdf`.
    Pdf,
    /// Well-known text: a map, or the segments and points of an answer at one heading.
    Wkt,
}

impl ExportFormat {
    /// The format that a file's extension names, in any letter case.
    ///
    /// ```
    /// use fewray_export::ExportFormat;
    ///
    /// assert_eq!(ExportFormat::from_path("poses.SVG"), Some(ExportFormat::Svg));
    /// assert_eq!(ExportFormat::from_path("poses.txt"), None);
    /// ```
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let extension = path.as_ref().extension()?;
        [
            Self::Json,
            Self::GeoJson,
            Self::Svg,
            Self::Png,
            Self::Pdf,
            Self::Obj,
            Self::Csv,
            Self::Tum,
            Self::Wkt,
        ]
        .into_iter()
        .find(|format| extension.eq_ignore_ascii_case(format.to_string()))
    }
}

impl fmt::Display for ExportFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Json => "JSON",
            Self::GeoJson => "GeoJSON",
            Self::Svg => "SVG",
            Self::Png => "PNG",
            Self::Pdf => "PDF",
            Self::Obj => "OBJ",
            Self::Csv => "CSV",
            Self::Tum => "TUM",
            Self::Wkt => "WKT",
        })
    }
}
