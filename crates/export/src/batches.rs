//! One JSON or GeoJSON file from locations that are found a batch at a time.

use std::io::{BufWriter, Write};

use fewray_locate::{Location, Scan};

use crate::error::ExportError;
use crate::export::Export;
use crate::format::ExportFormat;

/// Writes the bytes that one [`Export::locations`] of all scans would, but holds one batch.
///
/// ```
/// use fewray_export::{Export, ExportFormat, LocationWriter};
///
/// let (map, mut text) = ("POLYGON ((0 0, 4 0, 0 3, 0 0))".parse()?, Vec::new());
/// let mut writer = LocationWriter::new(Export::map(&map), ExportFormat::Json, &mut text)?;
/// writer.write(&[], &[])?;
/// writer.finish([("query", 0.5)])?;
/// assert_eq!(text, b"{\"scans\":[],\"seconds\":{\"query\":0.5}}\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct LocationWriter<'a, W: Write> {
    map: Export<'a>,
    format: ExportFormat,
    output: BufWriter<W>,
    /// The bytes before the items of the list, and after them.
    frame: [usize; 2],
    is_empty: bool,
}

impl<'a, W: Write> LocationWriter<'a, W> {
    /// Begins the file. `map` is an [`Export::map`], with the reference system if there is one.
    ///
    /// # Errors
    /// If the format is neither JSON nor GeoJSON, or `output` fails.
    pub fn new(map: Export<'a>, format: ExportFormat, output: W) -> Result<Self, ExportError> {
        if !matches!(format, ExportFormat::Json | ExportFormat::GeoJson) {
            return Err(ExportError::Unsupported { subject: "a stream of candidates", format });
        }
        let mut empty = Vec::new();
        map.with_locations(&[], &[]).write(format, &mut empty)?;
        // The list is the last member.
        let before = empty.iter().rposition(|&byte| byte == b'[').map_or(0, |at| at + 1);
        let mut output = BufWriter::with_capacity(1 << 16, output);
        output.write_all(&empty[..before])?;
        Ok(Self { map, format, output, frame: [before, empty.len() - before], is_empty: true })
    }

    /// Adds scans, and in the same order where each was found.
    ///
    /// # Errors
    /// If their numbers differ, or the output fails.
    pub fn write(&mut self, scans: &[Scan], locations: &[Location]) -> Result<(), ExportError> {
        let mut whole = Vec::new();
        self.map.with_locations(scans, locations).write(self.format, &mut whole)?;
        let items = &whole[self.frame[0]..whole.len() - self.frame[1]];
        if !items.is_empty() && !std::mem::take(&mut self.is_empty) {
            self.output.write_all(b",")?;
        }
        Ok(self.output.write_all(items)?)
    }

    /// Ends the file, which is not whole before. JSON gets the `seconds` of
    /// [`Json::with_seconds`](crate::Json::with_seconds).
    ///
    /// # Errors
    /// If the output fails.
    pub fn finish<'s>(
        mut self,
        seconds: impl IntoIterator<Item = (&'s str, f64)>,
    ) -> Result<(), ExportError> {
        let (none, mut empty) = (self.map.with_locations(&[], &[]), Vec::new());
        match self.format {
            ExportFormat::Json => none.json()?.with_seconds(seconds).write(&mut empty)?,
            format => none.write(format, &mut empty)?,
        }
        self.output.write_all(&empty[self.frame[0]..])?;
        Ok(self.output.flush()?)
    }
}
