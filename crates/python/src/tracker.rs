//! Following a robot.

use std::sync::Arc;

use fewray::io::{Step, Waypoint};
use fewray::track::{self, Status};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::content::Content;
use crate::failure::{refused, warn};
use crate::keywords::{Keywords, Set};
use crate::plan::Plan;
use crate::readings::from_table;
use crate::site::Site;
use crate::subject::Subject;
use crate::work;

/// A robot that is localized takes this many readings in far less than a second.
const FEW_READINGS: usize = 2_000;

#[pyclass(module = "fewray._native")]
pub(crate) struct Tracker {
    site: Arc<Site>,
    tracker: track::Tracker,
    is_localized: bool,
    has_warned: bool,
}

#[pymethods]
impl Tracker {
    #[new]
    fn new(plan: &Plan, keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        let (site, options) = (plan.site()?, Keywords(keywords).of_tracker()?);
        let tracker = site.ask(keywords.py(), false, move |it| it.tracker(&options))?;
        Ok(Self { site, tracker, is_localized: false, has_warned: false })
    }

    fn restart(&mut self, py: Python<'_>) -> PyResult<()> {
        let old = &self.tracker;
        self.tracker = work::quick(py, || old.new_drive(old.options()).map_err(refused))?;
        self.is_localized = false;
        Ok(())
    }

    fn step(
        &mut self,
        py: Python<'_>,
        odometry: [f64; 3],
        table: &[u8],
        drive: String,
        scan: String,
        time: Option<f64>,
    ) -> PyResult<Subject> {
        let step = Step::new(drive, scan, odometry.into(), from_table(table)?);
        let (step, sensor) = (step.set(time, Step::with_time), self.tracker.options().sensor());
        let is_mute = |beam| sensor.range_max_of(beam).is_none() && beam.is_no_return();
        if !self.has_warned && step.readings().iter().any(is_mute) {
            warn(py, &["beams with no return tell nothing without `range_max`"])?;
            self.has_warned = true;
        }
        let is_quick = self.is_localized && step.readings().len() <= FEW_READINGS;
        let take = move |tracker: &mut track::Tracker| {
            let estimate = tracker.step(step.odometry(), step.readings()).map_err(refused)?;
            Ok(Waypoint::new(&step, estimate))
        };
        let waypoint;
        if is_quick {
            waypoint = work::quick(py, || take(&mut self.tracker))?;
        } else {
            // On a copy, so that a step which is interrupted changes nothing.
            let copy = self.tracker.clone();
            (waypoint, self.tracker) = work::long(py, move |flag| {
                let mut copy = copy.with_cancellation(flag);
                Ok((take(&mut copy)?, copy))
            })?;
        }
        self.is_localized = waypoint.estimate().status() == Status::Localized;
        Ok(Subject::new(Arc::clone(&self.site), Content::Trajectory(vec![waypoint])))
    }
}
