//! Answers as JSON, GeoJSON, OBJ and pictures.

mod error;
mod format;
mod geojson;
mod json;
mod obj;
mod stream;

use std::io::{BufWriter, Write};

use fewray_antipodal::CrossAnswer;
use fewray_curves::internal::MAX_POINTS;
use fewray_curves::{AntipodalAnswer, Pose, SingleAnswer, ToleranceError};
use fewray_locate::{Location, Scan};
use fewray_map::{Direction, Map};
use fewray_rtd::Decomposition;
use fewray_visibility::VisibilityGraph;

pub use error::ExportError;
pub use format::ExportFormat;
pub use json::Json;

use crate::picture;

/// An answer, or a structure behind one, ready to be written in any [`ExportFormat`] that it has.
///
/// | | JSON | GeoJSON | SVG, PNG | OBJ |
/// |---|---|---|---|---|
/// | [`single`](Self::single), [`antipodal`](Self::antipodal) | yes | yes | yes | yes |
/// | [`cross`](Self::cross), [`locations`](Self::locations), [`visibility`](Self::visibility) | yes | yes | yes | |
/// | [`map`](Self::map), [`decomposition`](Self::decomposition) | | | yes | |
///
/// Writing is buffered, and gives the same bytes on every run. An empty answer gives a valid file.
///
/// ```
/// use fewray_io::{Export, ExportFormat};
/// use fewray_visibility::VisibilityGraph;
///
/// let map = "POLYGON ((0 0, 4 0, 0 3, 0 0))".parse()?;
/// let graph = VisibilityGraph::new(&map)?;
/// let mut svg = Vec::new();
/// Export::visibility(&map, &graph).with_title("A triangle").write(ExportFormat::Svg, &mut svg)?;
/// assert!(svg.starts_with(b"<svg"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Export<'a> {
    pub(crate) subject: Subject<'a>,
    tolerance: Option<f64>,
    pub(crate) title: Option<String>,
}

/// What is written.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Subject<'a> {
    Map(&'a Map),
    Visibility(&'a Map, &'a VisibilityGraph),
    Decomposition(&'a Decomposition, &'a Direction),
    Single(&'a SingleAnswer),
    Antipodal(&'a AntipodalAnswer),
    Cross(&'a CrossAnswer, [&'a AntipodalAnswer; 2]),
    Locations(&'a Map, &'a [Scan], &'a [Location]),
}

impl<'a> Export<'a> {
    /// A map alone, for a picture. [`write_map_wkt`](crate::write_map_wkt) and
    /// [`write_map_geojson`](crate::write_map_geojson) write it as text.
    pub fn map(map: &'a Map) -> Self {
        Self::new(Subject::Map(map))
    }

    /// A map with its visibility graph.
    pub fn visibility(map: &'a Map, graph: &'a VisibilityGraph) -> Self {
        Self::new(Subject::Visibility(map, graph))
    }

    /// The trapezoids that tile a map at one heading.
    pub fn decomposition(decomposition: &'a Decomposition, heading: &'a Direction) -> Self {
        Self::new(Subject::Decomposition(decomposition, heading))
    }

    /// The poses that give one reading.
    pub fn single(answer: &'a SingleAnswer) -> Self {
        Self::new(Subject::Single(answer))
    }

    /// The poses that give an antipodal pair.
    pub fn antipodal(answer: &'a AntipodalAnswer) -> Self {
        Self::new(Subject::Antipodal(answer))
    }

    /// The positions that give two antipodal pairs. A picture also shows the answer to each pair.
    pub fn cross(answer: &'a CrossAnswer, pairs: [&'a AntipodalAnswer; 2]) -> Self {
        Self::new(Subject::Cross(answer, pairs))
    }

    /// Scans, and in the same order where each was found in the map.
    pub fn locations(map: &'a Map, scans: &'a [Scan], locations: &'a [Location]) -> Self {
        Self::new(Subject::Locations(map, scans, locations))
    }

    fn new(subject: Subject<'a>) -> Self {
        Self { subject, tolerance: None, title: None }
    }

    /// Sets how far polylines, polygons and meshes may be from the answer. The default is a
    /// thousandth of the reading or the chord. Pictures ignore it and keep within a pixel.
    #[must_use]
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// Gives a picture a title, which may be any text.
    #[must_use]
    pub fn with_title(self, title: impl Into<String>) -> Self {
        Self { title: Some(title.into()), ..self }
    }

    /// Writes the file.
    ///
    /// # Errors
    /// If the subject has no such format, the tolerance is refused, or `output` fails.
    pub fn write(&self, format: ExportFormat, output: impl Write) -> Result<(), ExportError> {
        self.subject.check()?;
        let (subject, tolerance) = (self.subject, self.chosen_tolerance());
        let scene = || picture::scene(self, picture::FULL_WIDTH);
        match format {
            ExportFormat::Json => Ok(Json::new(subject, tolerance)?.write(output)?),
            ExportFormat::GeoJson => buffered(output, |to| geojson::write(subject, tolerance, to)),
            ExportFormat::Obj => buffered(output, |to| obj::write(subject, tolerance, to)),
            ExportFormat::Svg => Ok(scene()?.write_svg(output)?),
            #[cfg(feature = "png")]
            ExportFormat::Png => Ok(scene()?.write_png(output)?),
            #[cfg(not(feature = "png"))]
            ExportFormat::Png => Err(ExportError::PngDisabled),
        }
    }

    fn chosen_tolerance(&self) -> f64 {
        let length = match self.subject {
            Subject::Single(answer) => answer.reading().to_f64(),
            Subject::Antipodal(answer) => chord(answer),
            Subject::Cross(_, [first, second]) => chord(first).min(chord(second)),
            _ => 0.0,
        };
        self.tolerance.unwrap_or(length / 1000.0)
    }
}

/// Evaluates the curves for JSON but writes nothing yet, so that members can be added.
pub fn evaluated_json<'a>(export: &Export<'a>) -> Result<Json<'a>, ExportError> {
    export.subject.check()?;
    Json::new(export.subject, export.chosen_tolerance())
}

impl<'a> Subject<'a> {
    pub(crate) fn map(self) -> &'a Map {
        match self {
            Self::Map(map) | Self::Visibility(map, _) | Self::Locations(map, ..) => map,
            Self::Decomposition(decomposition, _) => decomposition.map(),
            Self::Single(answer) => answer.map(),
            Self::Antipodal(answer) | Self::Cross(_, [answer, _]) => answer.map(),
        }
    }

    fn check(self) -> Result<(), ExportError> {
        match self {
            Self::Visibility(map, graph) if map.vertex_count() != graph.vertex_count() => {
                Err(ExportError::Mismatch("the visibility graph is that of another map"))
            }
            Self::Cross(_, [first, second]) if first.map() != second.map() => {
                Err(ExportError::Mismatch("the two pairs were read in different maps"))
            }
            Self::Locations(_, scans, locations) if scans.len() != locations.len() => {
                Err(ExportError::Mismatch("there must be one location for each scan"))
            }
            _ => Ok(()),
        }
    }

    fn lacks(self, format: ExportFormat) -> ExportError {
        let subject = match self {
            Self::Map(_) => "a map",
            Self::Visibility(..) => "a visibility graph",
            Self::Decomposition(..) => "a decomposition",
            Self::Single(_) | Self::Antipodal(_) => "an answer",
            Self::Cross(..) => "the crossing of two pairs",
            Self::Locations(..) => "a list of candidates",
        };
        ExportError::Unsupported { subject, format }
    }
}

/// The sum of the two readings.
pub(crate) fn chord(answer: &AntipodalAnswer) -> f64 {
    answer.readings().iter().map(|reading| reading.to_f64()).sum()
}

/// For each stretch, the poses that give the first pair and those that give the second.
pub(crate) fn stretch_polylines(
    answer: &CrossAnswer,
    tolerance: f64,
) -> Result<Vec<[Vec<Pose>; 2]>, ToleranceError> {
    // A bad tolerance is refused whether or not there are stretches.
    if !(tolerance > 0.0 && tolerance.is_finite()) {
        return Err(ToleranceError::NotPositive(tolerance));
    }
    let (mut polylines, mut points) = (Vec::new(), 0);
    for stretch in answer.stretches() {
        let both = [stretch.first().polyline(tolerance)?, stretch.second().polyline(tolerance)?];
        points += both[0].len() + both[1].len();
        if points > MAX_POINTS {
            return Err(ToleranceError::TooManyPoints(MAX_POINTS));
        }
        polylines.push(both);
    }
    Ok(polylines)
}

/// Runs `write` on a buffer before `output`, and flushes it so that no failure goes unseen.
pub(crate) fn buffered<W: Write, E: From<std::io::Error>>(
    output: W,
    write: impl FnOnce(&mut BufWriter<W>) -> Result<(), E>,
) -> Result<(), E> {
    let mut buffer = BufWriter::with_capacity(1 << 16, output);
    write(&mut buffer)?;
    Ok(buffer.flush()?)
}
