//! Answers as JSON, GeoJSON, OBJ and pictures.

use std::io::Write;

use fewray_curves::{
    AntipodalAnswer, AntipodalChange, Change, CrossAnswer, HeadingAnswer, Pose, Profile,
    SingleAnswer,
};
use fewray_locate::{Location, Scan};
use fewray_map::{Direction, Hit, Map, Point, Rational};
use fewray_mesh::{ShortestPath, Sight};
use fewray_read::{Layer, LoadedMap};
use fewray_rtd::Decomposition;
use fewray_visibility::VisibilityGraph;

use crate::around::Around;
use crate::detail::Detail;
use crate::error::ExportError;
use crate::format::ExportFormat;
use crate::geojson::Collection;
use crate::json::Json;
use crate::map::write_map_wkt;
use crate::picture::{self, Scene};
use crate::schema::{offers_exact, sketch};
use crate::stream::buffered;
use crate::subject::{Counted, Subject, chord};
use crate::trajectory::features;
use crate::trajectory::lines::TrajectoryWriter;
use crate::waypoint::Waypoint;
use crate::{geojson, heading, obj, table};

/// An answer, or a structure behind one, ready to be written in any [`ExportFormat`] that it has.
///
/// | | JSON | GeoJSON | SVG, PNG, PDF | OBJ |
/// |---|---|---|---|---|
/// | [`single`](Self::single), [`antipodal`](Self::antipodal) | yes | yes | yes | yes |
/// | [`cross`](Self::cross), [`locations`](Self::locations), [`visibility`](Self::visibility) | yes | yes | yes | |
/// | [`sight`](Self::sight), [`path`](Self::path) | yes | yes | yes | |
/// | [`at_heading`](Self::at_heading), also as WKT | yes | yes | yes | |
/// | [`antipodal_changes`](Self::antipodal_changes) | yes | | | |
/// | [`change`](Self::change), [`antipodal_change`](Self::antipodal_change) | yes | | yes | |
/// | [`decomposition`](Self::decomposition) | yes | | yes | |
/// | [`info`](Self::info), [`measure`](Self::measure), [`changes`](Self::changes) | yes | | | |
/// | [`trajectory`](Self::trajectory), also as CSV and TUM | yes | yes | yes | |
/// | [`loaded`](Self::loaded) | yes | | yes | |
/// | [`samples`](Self::samples), also as CSV | yes | yes | yes | yes |
/// | [`profile`](Self::profile), also as CSV | yes | | yes | |
/// | [`density`](Self::density) | yes | | | |
/// | [`map`](Self::map), also as WKT | | | yes | |
///
/// Writing is buffered, and gives the same bytes on every run. An empty answer gives a valid file.
///
/// ```
/// use fewray_export::{Export, ExportFormat};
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
    subject: Subject<'a>,
    tolerance: Option<f64>,
    exact: bool,
    title: Option<String>,
    crs: Option<String>,
    max_memory: u64,
    layers: &'a [Layer],
}

impl<'a> Export<'a> {
    /// A map alone, for a picture. [`write_map_wkt`] and
    /// [`write_map_geojson`](crate::write_map_geojson) write it as text.
    pub fn map(map: &'a Map) -> Self {
        Self::new(Subject::Map(map))
    }

    /// A map as it was read: its format, size, rings and layers.
    pub fn loaded(loaded: &'a LoadedMap) -> Self {
        Self::new(Subject::Loaded(loaded)).with_layers(loaded.layers())
    }

    /// The size of a map and of its decomposition.
    pub fn info(decomposition: &'a Decomposition) -> Self {
        Self::new(Subject::Info(decomposition))
    }

    /// What a sensor in the map reads ahead and behind.
    pub fn measure(map: &'a Map, hits: [&'a Hit; 2]) -> Self {
        Self::new(Subject::Measure(map, hits))
    }

    /// The readings at which the answer to a single reading in this map changes.
    pub fn changes(map: &'a Map, changes: &'a [Change]) -> Self {
        Self::new(Subject::Changes(map, changes))
    }

    /// The chords at which the answer to an antipodal pair in this map changes.
    pub fn antipodal_changes(map: &'a Map, changes: &'a [AntipodalChange]) -> Self {
        Self::new(Subject::AntipodalChanges(map, changes))
    }

    /// One change, with the answers before it, at it and after it. Its picture sets them side by
    /// side around the critical beam, and magnifies the poses near it.
    pub fn change(change: &'a Change, answers: &'a [SingleAnswer; 3]) -> Self {
        Self::new(Subject::Around(Around::Single(change, answers)))
    }

    /// [`change`](Self::change) for a pair.
    pub fn antipodal_change(
        change: &'a AntipodalChange,
        answers: &'a [AntipodalAnswer; 3],
    ) -> Self {
        Self::new(Subject::Around(Around::Antipodal(change, answers)))
    }

    /// The positions that give a reading or a pair at one heading.
    pub fn at_heading(answer: &'a HeadingAnswer) -> Self {
        Self::new(Subject::AtHeading(answer))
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

    /// The steps of one or more drives, in order. Its JSON has a line for each, so it comes from
    /// [`write`](Self::write) and not from [`json`](Self::json).
    pub fn trajectory(map: &'a Map, waypoints: &'a [Waypoint]) -> Self {
        Self::new(Subject::Trajectory(map, waypoints))
    }

    /// The density of an answer's reading, beside its [area](SingleAnswer::area).
    pub fn density(answer: &'a SingleAnswer, area: f64) -> Self {
        Self::new(Subject::Density(answer, area))
    }

    /// The columns of a profile. Its picture has a plot of each, and the critical readings.
    pub fn profile(profile: &'a Profile) -> Self {
        Self::new(Subject::Profile(profile))
    }

    /// Poses drawn at random, as by [`SingleAnswer::posterior`]. A picture shows the first 50,000.
    pub fn samples(map: &'a Map, poses: &'a [Pose]) -> Self {
        Self::new(Subject::Samples(map, poses))
    }

    /// What a point sees.
    pub fn sight(sight: &'a Sight) -> Self {
        Self::new(Subject::Sight(sight))
    }

    /// A start and a goal in the map, and the shortest path between them if there is one.
    pub fn path(map: &'a Map, ends: [&'a Point; 2], path: Option<&'a ShortestPath>) -> Self {
        Self::new(Subject::Path(map, ends, path))
    }

    fn new(subject: Subject<'a>) -> Self {
        Self {
            subject,
            tolerance: None,
            exact: false,
            title: None,
            crs: None,
            max_memory: u64::MAX,
            layers: &[],
        }
    }

    /// Sets how far polylines, polygons and meshes may be from the answer. The default is a
    /// thousandth of the reading, the chord or the range. Pictures ignore it and keep within a pixel.
    #[must_use]
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// Adds `"exact"` to the JSON: the numbers as text that SymPy reads. It is for
    /// [`single`](Self::single), [`antipodal`](Self::antipodal), [`changes`](Self::changes),
    /// [`measure`](Self::measure), [`info`](Self::info), [`sight`](Self::sight) and
    /// [`path`](Self::path). Other subjects and other formats give [`ExportError::Inexact`].
    #[must_use]
    pub fn with_exact(self, exact: bool) -> Self {
        Self { exact, ..self }
    }

    /// Keeps of the answer to one, two or four readings only the numbers of its pieces, for JSON.
    /// Any other subject stays as it is.
    #[must_use]
    pub fn with_counts_only(self) -> Self {
        let counted = match self.subject {
            Subject::Single(answer) => Counted::Single(answer),
            Subject::Antipodal(answer) => Counted::Antipodal(answer),
            Subject::Cross(answer, _) => Counted::Cross(answer),
            Subject::AtHeading(answer) => Counted::AtHeading(answer),
            _ => return self,
        };
        Self { subject: Subject::Counts(self.subject.map(), counted), ..self }
    }

    /// Gives a picture a title, which may be any text.
    #[must_use]
    pub fn with_title(self, title: impl Into<String>) -> Self {
        Self { title: Some(title.into()), ..self }
    }

    /// Gives GeoJSON a `crs` member with this JSON text, such as that of
    /// [`LoadedMap::crs`](fewray_read::LoadedMap::crs).
    #[must_use]
    pub fn with_crs(self, crs: impl Into<String>) -> Self {
        Self { crs: Some(crs.into()), ..self }
    }

    /// Limits the bytes that polylines, polygons, meshes and pixels may take while they are
    /// written, by an estimate for each point. Past it, writing stops with
    /// [`ExportError::TooLarge`]. By default there is only the limit of 20 million points.
    #[must_use]
    pub fn with_max_memory(self, bytes: u64) -> Self {
        Self { max_memory: bytes, ..self }
    }

    /// Adds a drawing's layers to the JSON, as [`Json::with_layers`] does.
    #[must_use]
    pub fn with_layers(self, layers: &'a [Layer]) -> Self {
        Self { layers, ..self }
    }

    /// Writes the file.
    ///
    /// # Errors
    /// If the subject has no such format, the tolerance is refused, or `output` fails.
    pub fn write(&self, format: ExportFormat, output: impl Write) -> Result<(), ExportError> {
        self.check(format)?;
        let (subject, detail) = (self.subject, self.detail());
        let picture = || scene(self, picture::FULL_WIDTH);
        match format {
            ExportFormat::Json | ExportFormat::Csv | ExportFormat::Tum
                if let Subject::Trajectory(_, waypoints) = subject =>
            {
                let mut writer = TrajectoryWriter::new(format, output)?;
                Ok(waypoints.iter().try_for_each(|waypoint| writer.write(waypoint))?)
            }
            ExportFormat::GeoJson if let Subject::Trajectory(_, waypoints) = subject => {
                buffered(output, |to| {
                    Ok(features::write(Collection::new(to, self.crs.as_deref())?, waypoints)?)
                })
            }
            ExportFormat::Csv => buffered(output, |to| table::write(subject, to)),
            ExportFormat::Wkt if let Subject::AtHeading(answer) = subject => {
                Ok(buffered(output, |to| heading::write_wkt(answer, to))?)
            }
            ExportFormat::Wkt if let Subject::Map(_) | Subject::Loaded(_) = subject => {
                Ok(write_map_wkt(subject.map(), output).map(drop)?)
            }
            ExportFormat::Tum | ExportFormat::Wkt => Err(subject.lacks(format)),
            ExportFormat::Json => Ok(self.json()?.write(output)?),
            ExportFormat::GeoJson => {
                buffered(output, |to| geojson::write(subject, detail, self.crs.as_deref(), to))
            }
            ExportFormat::Obj => buffered(output, |to| obj::write(subject, detail, to)),
            ExportFormat::Svg => Ok(picture()?.write_svg(output)?),
            #[cfg(feature = "png")]
            ExportFormat::Png if self.max_memory < picture::PNG_BYTES => {
                Err(ExportError::TooLarge { max_memory: self.max_memory })
            }
            #[cfg(feature = "png")]
            ExportFormat::Png => Ok(picture()?.write_png(output)?),
            #[cfg(not(feature = "png"))]
            ExportFormat::Png => Err(ExportError::PngDisabled),
            #[cfg(feature = "pdf")]
            ExportFormat::Pdf => Ok(picture()?.write_pdf(output)?),
            #[cfg(not(feature = "pdf"))]
            ExportFormat::Pdf => Err(ExportError::PdfDisabled),
        }
    }

    /// Writes an answer to one or two readings as compact JSON for a screen: only what may show in
    /// the window with these least and greatest corners, in whole steps of a quarter of the tolerance.
    ///
    /// # Errors
    /// For any other subject, if the tolerance is refused, or if `output` fails.
    pub fn write_sketch(
        &self,
        window: [[f64; 2]; 2],
        output: impl Write,
    ) -> Result<(), ExportError> {
        buffered(output, |to| match self.subject {
            Subject::Single(answer) => sketch::of_single(to, answer, window, self.detail()),
            Subject::Antipodal(answer) => sketch::of_antipodal(to, answer, window, self.detail()),
            _ => Err(ExportError::Mismatch("only the answer to one or two readings has a sketch")),
        })
    }

    /// Evaluates the curves for JSON but writes nothing yet, so that members can be added.
    ///
    /// # Errors
    /// If the subject has no JSON, or the tolerance is refused.
    pub fn json(&self) -> Result<Json<'a>, ExportError> {
        self.check(ExportFormat::Json)?;
        Ok(Json::new(self.subject, self.detail(), self.exact)?.with_layers(self.layers))
    }

    fn check(&self, format: ExportFormat) -> Result<(), ExportError> {
        if self.exact && !(format == ExportFormat::Json && offers_exact(self.subject)) {
            return Err(ExportError::Inexact { subject: self.subject.name(), format });
        }
        self.subject.check()
    }

    /// These locations in the same map, with the same settings.
    pub(crate) fn with_locations<'b>(&self, scans: &'b [Scan], found: &'b [Location]) -> Export<'b>
    where
        'a: 'b,
    {
        Export { subject: Subject::Locations(self.subject.map(), scans, found), ..self.clone() }
    }

    fn detail(&self) -> Detail {
        let length = match self.subject {
            Subject::Single(answer) => answer.reading().to_f64(),
            Subject::Antipodal(answer) => chord(answer),
            Subject::Cross(_, [first, second]) => chord(first).min(chord(second)),
            Subject::Sight(sight) => sight.range().map_or(0.0, Rational::to_f64),
            _ => 0.0,
        };
        Detail { tolerance: self.tolerance.unwrap_or(length / 1000.0), max_memory: self.max_memory }
    }
}

/// The picture of an export, at most `width` wide.
pub fn scene(export: &Export, width: f64) -> Result<Scene, ExportError> {
    picture::draw(export.subject, export.title.as_deref(), width, export.max_memory)
}
