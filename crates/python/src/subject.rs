//! Any result, and the one way by which it reaches every output.

use std::sync::Arc;

use fewray::io::{Export, ExportFormat, Waypoint, write_map_geojson_with_crs, write_map_wkt};
use fewray::locate::{Location, Scan};
use fewray::{
    AntipodalAnswer, Change, CrossAnswer, Decomposition, Direction, Locator, Method, Point, Pose,
    ShortestPath, Sight, SingleAnswer, VertexId,
};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};

use crate::arrays::{Array, Draft, bytes, collected, floats, indices, rows};
use crate::failure::{Failure, Outcome, refused, warn};
use crate::keywords::{Keywords, Set};
use crate::site::Site;
use crate::values::{Heading, point};
use crate::work;

/// A pose as it is drawn, kept, and handed to NumPy.
const BYTES_PER_SAMPLE: u64 = 96;
/// So many samples fit anywhere, which spares asking the system.
const FEW_SAMPLES: usize = 100_000;

pub(crate) enum Content {
    Map,
    Info(Decomposition),
    Changes(Vec<Change>),
    /// The locator keeps the graph.
    Visibility,
    Decomposition(Decomposition, Direction),
    Single(SingleAnswer),
    Antipodal(AntipodalAnswer),
    /// With the readings and the method, from which an output finds the two pairs' answers.
    Cross(CrossAnswer, [[String; 2]; 2], Method),
    Locations(Vec<Scan>, Vec<Location>),
    Sight(Sight),
    Path(Option<ShortestPath>, [Point; 2]),
    Trajectory(Vec<Waypoint>),
}

impl Content {
    fn export<T>(
        &self,
        locator: &Locator,
        to: impl FnOnce(Export<'_>) -> Outcome<T>,
    ) -> Outcome<T> {
        let (map, answers) = (locator.map(), &mut Vec::new());
        to(match self {
            Self::Map => Export::map(map),
            Self::Info(cells) => Export::info(cells),
            Self::Changes(changes) => Export::changes(map, changes),
            Self::Visibility => Export::visibility(map, locator.visibility_graph()?),
            Self::Decomposition(cells, heading) => Export::decomposition(cells, heading),
            Self::Single(answer) => Export::single(answer),
            Self::Antipodal(answer) => Export::antipodal(answer),
            Self::Cross(answer, pairs, method) => {
                for [ahead, behind] in pairs {
                    answers.push(locator.clone().with_method(*method).antipodal(ahead, behind)?);
                }
                Export::cross(answer, [&answers[0], &answers[1]])
            }
            Self::Locations(scans, found) => Export::locations(map, scans, found),
            Self::Sight(sight) => Export::sight(sight),
            Self::Path(path, ends) => Export::path(map, ends.each_ref(), path.as_ref()),
            Self::Trajectory(waypoints) => Export::trajectory(map, waypoints),
        })
    }
}

/// A step's drive, name, time and status.
type StepNames = (String, String, Option<f64>, String);

#[pyclass(frozen, module = "fewray._native")]
pub(crate) struct Subject {
    site: Arc<Site>,
    content: Arc<Content>,
}

impl Subject {
    pub(crate) fn new(site: Arc<Site>, content: Content) -> Self {
        Self { site, content: Arc::new(content) }
    }

    fn waypoints(&self) -> PyResult<&[Waypoint]> {
        match &*self.content {
            Content::Trajectory(waypoints) => Ok(waypoints),
            _ => Err(lacks("steps")),
        }
    }
}

fn lacks(part: &str) -> PyErr {
    PyTypeError::new_err(format!("this result has no {part}"))
}

#[pymethods]
impl Subject {
    /// The steps of trajectories in one map, as one.
    #[staticmethod]
    fn joined(parts: Vec<PyRef<'_, Self>>) -> PyResult<Self> {
        let first = parts.first().ok_or_else(|| PyValueError::new_err("there is no step"))?;
        let mut waypoints = Vec::new();
        for part in &parts {
            if !Arc::ptr_eq(&part.site, &first.site)
                && part.site.locator.map() != first.site.locator.map()
            {
                return Err(PyValueError::new_err("the steps were taken in different maps"));
            }
            waypoints.extend_from_slice(part.waypoints()?);
        }
        Ok(Self::new(Arc::clone(&first.site), Content::Trajectory(waypoints)))
    }

    /// The map that it is about.
    fn outline(&self) -> Self {
        Self::new(Arc::clone(&self.site), Content::Map)
    }

    /// One of several locations.
    fn location(&self, index: usize) -> PyResult<Self> {
        match &*self.content {
            Content::Locations(scans, found) if index < scans.len() => {
                let one =
                    Content::Locations(vec![scans[index].clone()], vec![found[index].clone()]);
                Ok(Self::new(Arc::clone(&self.site), one))
            }
            _ => Err(lacks("such location")),
        }
    }

    fn export<'py>(
        &self,
        extension: String,
        keywords: &Bound<'py, PyDict>,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let (py, keywords) = (keywords.py(), Keywords(keywords));
        let (tolerance, title) = (keywords.get("tolerance")?, keywords.get::<String>("title")?);
        let (site, content) = (self.site.usable()?, Arc::clone(&self.content));
        let (file, warnings) = work::long(py, move |cancellation| {
            let locator = site.locator.clone().with_cancellation(cancellation.clone());
            let (mut draft, map) = (Draft { content: Vec::new(), cancellation }, locator.map());
            let warnings = match (&*content, ExportFormat::from_path(format!("_.{extension}"))) {
                (Content::Map, None) if extension == "wkt" => write_map_wkt(map, &mut draft)?,
                (Content::Map, Some(ExportFormat::GeoJson)) => {
                    write_map_geojson_with_crs(map, site.settings.crs.as_deref(), &mut draft)?
                }
                (_, None) => {
                    return Err(Failure::Value(format!("{extension:?} is no format of this")));
                }
                (_, Some(format)) => content.export(&locator, |export| {
                    let export = site.dressed(export).set(tolerance, Export::with_tolerance);
                    export
                        .set(title, Export::with_title)
                        .write(format, &mut draft)
                        .map_err(refused)?;
                    Ok(Vec::new())
                })?,
            };
            Ok((draft.content, warnings))
        })?;
        warn(py, &warnings)?;
        bytes(py, &file)
    }

    /// The number of its pieces, of the kind that the package names.
    fn count(&self) -> PyResult<usize> {
        Ok(match &*self.content {
            Content::Changes(changes) => changes.len(),
            Content::Visibility => {
                self.site.locator.visibility_graph().map_err(refused)?.edge_count()
            }
            Content::Single(answer) => answer.patches().len(),
            Content::Antipodal(answer) => answer.curves().len(),
            Content::Cross(answer, ..) => answer.points().len() + answer.stretches().len(),
            Content::Locations(_, found) => found.iter().map(|it| it.candidates().len()).sum(),
            Content::Path(path, _) => path.as_ref().map_or(0, |path| path.points().len()),
            _ => return Err(lacks("count")),
        })
    }

    /// The area of a sight, or the length of a path.
    fn size(&self) -> PyResult<f64> {
        match &*self.content {
            Content::Sight(sight) => Ok(sight.area()),
            Content::Path(path, _) => Ok(path.as_ref().map_or(f64::INFINITY, ShortestPath::length)),
            _ => Err(lacks("size")),
        }
    }

    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Array<'py>> {
        let graph = self.site.locator.visibility_graph().map_err(refused)?;
        indices(py, 2 * graph.edge_count(), graph.edges().flatten().map(VertexId::index))
    }

    fn sample<'py>(&self, py: Python<'py>, count: usize, seed: u64) -> PyResult<Array<'py>> {
        let (site, content) = (Arc::clone(&self.site), Arc::clone(&self.content));
        let poses = work::long(py, move |_| {
            let needed = (count as u64).saturating_mul(BYTES_PER_SAMPLE);
            if count > FEW_SAMPLES && needed > site.locator.memory_left() {
                let cause = format!("{count} samples need more memory than is left; draw fewer");
                return Err(Failure::Memory(cause));
            }
            Ok(match &*content {
                Content::Single(answer) => answer.sample(count, seed),
                Content::Antipodal(answer) => answer.sample(count, seed),
                _ => Vec::new(),
            })
        })?;
        floats(py, 3 * poses.len(), poses.into_iter().flat_map(Pose::to_array))
    }

    fn contains(&self, py: Python<'_>, at: [String; 2], heading: Heading) -> PyResult<bool> {
        let (at, heading) = (point(&at)?, heading.direction()?);
        work::quick(py, || {
            Ok(match &*self.content {
                Content::Single(answer) => answer.contains(&at, &heading),
                Content::Antipodal(answer) => answer.contains(&at, &heading),
                _ => false,
            })
        })
    }

    fn contains_within(&self, py: Python<'_>, poses: &[u8], tolerance: f64) -> PyResult<Vec<bool>> {
        let (content, poses) = (Arc::clone(&self.content), collected(rows::<3>(poses))?);
        work::long(py, move |flag| {
            let is_near = |pose: Pose| match &*content {
                _ if flag.is_cancelled() => false,
                Content::Single(answer) => answer.contains_within(pose, tolerance),
                Content::Antipodal(answer) => answer.contains_within(pose, tolerance),
                _ => false,
            };
            collected(poses.into_iter().map(Pose::from).map(is_near))
        })
    }

    /// Of the last step.
    fn names(&self) -> PyResult<StepNames> {
        let it = self.waypoints()?.last().ok_or_else(|| lacks("steps"))?;
        Ok((it.drive().into(), it.scan().into(), it.time(), it.estimate().status().to_string()))
    }

    /// A row for each hypothesis of the last step: its pose, weight and covariance.
    fn hypotheses<'py>(&self, py: Python<'py>) -> PyResult<Array<'py>> {
        let all = self.waypoints()?.last().map_or(&[][..], |it| it.estimate().hypotheses());
        let numbers = all.iter().flat_map(|it| {
            let head = it.pose().to_array().into_iter().chain([it.weight()]);
            head.chain(it.covariance().into_iter().flatten())
        });
        floats(py, 13 * all.len(), numbers)
    }
}
