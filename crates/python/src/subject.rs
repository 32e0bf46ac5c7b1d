//! Any result, as Python holds it.

use std::sync::Arc;

use fewray::io::Waypoint;
use fewray::{Method, Pose, ShortestPath, VertexId};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};

use crate::arrays::{Array, bytes, collected, floats, indices, rows};
use crate::content::{Content, lacks};
use crate::failure::{refused, warn};
use crate::keywords::Keywords;
use crate::output::Output;
use crate::site::Site;
use crate::values::{Heading, point};
use crate::work;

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
            _ => Err(lacks("steps").into()),
        }
    }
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

    fn item(&self, py: Python<'_>, index: usize) -> PyResult<Self> {
        let (site, list) = (self.site.usable()?, Arc::clone(&self.content));
        let locator = site.locator.clone().with_method(Method::Automatic);
        let item = match *list {
            Content::Locations(..) => list.item(&locator, index)?,
            _ => work::long(py, move |flag| list.item(&locator.with_cancellation(flag), index))?,
        };
        Ok(Self::new(site, item))
    }

    fn export<'py>(
        &self,
        extension: String,
        keywords: &Bound<'py, PyDict>,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let (py, output) = (keywords.py(), Output::new(extension, &Keywords(keywords))?);
        let (site, content) = (self.site.usable()?, Arc::clone(&self.content));
        let (file, warnings) = work::long(py, move |flag| output.write(&site, &content, flag))?;
        warn(py, &warnings)?;
        bytes(py, &file)
    }

    /// The number of its pieces, of the kind that the package names.
    fn count(&self) -> PyResult<usize> {
        Ok(match &*self.content {
            Content::Changes(changes) => changes.len(),
            Content::AntipodalChanges(changes) => changes.len(),
            Content::Heading(answer) => answer.segments().len() + answer.points().len(),
            Content::Visibility => {
                self.site.locator.visibility_graph().map_err(refused)?.edge_count()
            }
            Content::Single(answer) => answer.patches().len(),
            Content::Antipodal(answer) => answer.curves().len(),
            Content::Cross(answer, ..) => answer.points().len() + answer.stretches().len(),
            Content::Locations(_, found) => found.iter().map(|it| it.candidates().len()).sum(),
            Content::Path(path, _) => path.as_ref().map_or(0, |path| path.points().len()),
            _ => return Err(lacks("count").into()),
        })
    }

    /// The area of a single reading's positions or of a sight, or the length of a path.
    fn size(&self, py: Python<'_>) -> PyResult<f64> {
        match &*self.content {
            Content::Single(answer) => {
                let answer = answer.clone();
                self.site.usable()?.ask(py, false, move |it| it.area_of(&answer))
            }
            Content::Sight(sight) => Ok(sight.area()),
            Content::Path(path, _) => Ok(path.as_ref().map_or(f64::INFINITY, ShortestPath::length)),
            _ => Err(lacks("size").into()),
        }
    }

    fn density(&self, py: Python<'_>) -> PyResult<f64> {
        let Content::Single(answer) = &*self.content else { return Err(lacks("density").into()) };
        work::quick(py, || Ok(answer.density()))
    }

    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Array<'py>> {
        let graph = self.site.locator.visibility_graph().map_err(refused)?;
        indices(py, 2 * graph.edge_count(), graph.edges().flatten().map(VertexId::index))
    }

    fn sample<'py>(&self, py: Python<'py>, count: usize, seed: u64) -> PyResult<Array<'py>> {
        let (site, content) = (Arc::clone(&self.site), Arc::clone(&self.content));
        let poses = work::long(py, move |_| content.posterior(&site.locator, count, seed))?;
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
