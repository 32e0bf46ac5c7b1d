//! The library's options, from keyword arguments. `_options.py` has their types.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use fewray::io::{AngleUnit, BagOptions, LengthUnit, ReadOptions, Rig, ScanOptions, Spacing};
use fewray::track::{MotionModel, SensorModel, Start};
use fewray::{Error, ProfileColumn, ProfileOptions, Rational, locate, track};
use pyo3::conversion::FromPyObjectOwned;
use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::failure::refused;
use crate::values::{choice, number};

const UNITS: [(&str, LengthUnit); 7] = [
    ("mm", LengthUnit::Millimetres),
    ("cm", LengthUnit::Centimetres),
    ("dm", LengthUnit::Decimetres),
    ("m", LengthUnit::Metres),
    ("in", LengthUnit::Inches),
    ("ft", LengthUnit::Feet),
    ("yd", LengthUnit::Yards),
];
const ANGLES: [(&str, AngleUnit); 2] = [("rad", AngleUnit::Radians), ("deg", AngleUnit::Degrees)];
const SPACINGS: [(&str, Spacing); 3] =
    [("increment", Spacing::Increment), ("ends", Spacing::Ends), ("reversed", Spacing::Reversed)];
const COLUMNS: [(&str, ProfileColumn); 4] = [
    ("density", ProfileColumn::Density),
    ("area", ProfileColumn::Area),
    ("counts", ProfileColumn::Counts),
    ("critical", ProfileColumn::Critical),
];

/// Keyword arguments, of which the package has checked the names. `None` stands for the default.
pub(crate) struct Keywords<'a, 'py>(pub(crate) &'a Bound<'py, PyDict>);

impl<'py> Keywords<'_, 'py> {
    pub(crate) fn get<T: FromPyObjectOwned<'py>>(&self, name: &str) -> PyResult<Option<T>> {
        let Some(value) = self.0.get_item(name)? else { return Ok(None) };
        value.extract().map_err(|error| {
            let (py, error): (_, PyErr) = (value.py(), Into::into(error));
            let message = format!("`{name}` cannot be {value:?}: {}", error.value(py));
            match error.is_instance_of::<PyValueError>(py)
                || error.is_instance_of::<PyOverflowError>(py)
            {
                true => PyValueError::new_err(message),
                false => PyTypeError::new_err(message),
            }
        })
    }

    fn exact(&self, name: &str) -> PyResult<Option<Rational>> {
        let text = self.get::<String>(name)?;
        Ok(text.map(|text| number(&format!("`{name}`"), &text)).transpose()?)
    }

    fn choice<T: Copy>(&self, name: &str, known: &[(&str, T)]) -> PyResult<Option<T>> {
        Ok(self.get::<String>(name)?.map(|given| choice(name, &given, known)).transpose()?)
    }

    /// Applies a setting that can refuse its value.
    fn tried<O, T: FromPyObjectOwned<'py>, E: Into<Error>>(
        &self,
        options: O,
        name: &str,
        set: impl FnOnce(O, T) -> Result<O, E>,
    ) -> PyResult<O> {
        let Some(value) = self.get(name)? else { return Ok(options) };
        set(options, value)
            .map_err(|error| PyValueError::new_err(format!("`{name}`: {}", error.into())))
    }

    pub(crate) fn of_map(&self) -> PyResult<ReadOptions> {
        Ok(ReadOptions::new()
            .set(self.get("repair")?, ReadOptions::with_repair)
            .set(self.exact("simplify")?, ReadOptions::with_simplify)
            .set(self.exact("resolution")?, ReadOptions::with_resolution)
            .set(self.exact("min_area")?, ReadOptions::with_min_area)
            .set(self.exact("wall_thickness")?, ReadOptions::with_wall_thickness)
            .set(self.get::<Vec<String>>("layers")?, ReadOptions::with_layers)
            .set(self.choice("unit", &UNITS)?, ReadOptions::with_unit)
            .set(self.get("max_file_size")?, ReadOptions::with_max_file_size)
            .set(self.get("max_pixels")?, ReadOptions::with_max_pixels)
            .set(self.get("max_vertices")?, ReadOptions::with_max_vertices)
            .set(self.get("max_crossings")?, ReadOptions::with_max_crossings))
    }

    pub(crate) fn of_scans(&self) -> PyResult<ScanOptions> {
        let topics = self.get::<Vec<String>>("topic")?.unwrap_or_default();
        let bag = (topics.into_iter().fold(BagOptions::new(), BagOptions::with_topic))
            .set(self.get::<String>("odom_topic")?, BagOptions::with_odometry_topic)
            .set(self.get::<String>("odom_frame")?, BagOptions::with_odometry_frame)
            .set(self.get::<String>("base_frame")?, BagOptions::with_base_frame);
        let every = self.get("every")?.map(Duration::try_from_secs_f64).transpose();
        let every = every.map_err(|error| PyValueError::new_err(format!("`every`: {error}")))?;
        let rig = self.get::<PathBuf>("rig")?.map(Rig::read).transpose().map_err(refused)?;
        let xy = self.choice("xy", &[("sensor", true), ("ignore", false)])?;
        Ok(ScanOptions::new()
            .with_bag(bag.set(every, BagOptions::with_interval))
            .set(rig, ScanOptions::with_rig)
            .set(xy, ScanOptions::with_sensor_columns)
            .set(self.get::<NonZeroUsize>("beams")?, ScanOptions::with_beams)
            .set(self.get("range_max")?, ScanOptions::with_range_max)
            .set(self.get("clockwise")?, ScanOptions::with_clockwise)
            .set(self.choice("angle_unit", &ANGLES)?, ScanOptions::with_angle_unit)
            .set(self.choice("length_unit", &UNITS)?, ScanOptions::with_length_unit)
            .set(self.choice("spacing", &SPACINGS)?, ScanOptions::with_spacing)
            .set(self.get("max_file_size")?, ScanOptions::with_max_file_size))
    }

    fn of_beams(&self, sensor: SensorModel) -> PyResult<SensorModel> {
        let sensor = self.tried(sensor, "range_max", |sensor, reach| match reach {
            f64::INFINITY => Ok(sensor),
            reach => sensor.with_range_max(reach),
        })?;
        self.tried(sensor, "cone", SensorModel::with_cone)
    }

    pub(crate) fn of_search(&self) -> PyResult<locate::Options> {
        use locate::Options;
        let options = self.tried(Options::new(), "error", Options::with_error)?;
        // A bound is two deviations.
        let sensor = self.tried(*options.sensor(), "error_growth", |sensor, growth: f64| {
            sensor.with_noise(sensor.noise(), growth / 2.0)
        })?;
        Ok(self
            .tried(options.with_sensor(self.of_beams(sensor)?), "best", Options::with_best)?
            .set(self.get("outliers")?, Options::with_outliers)
            .set(self.get("max_work")?, Options::with_max_work))
    }

    pub(crate) fn of_profile(&self) -> PyResult<ProfileOptions> {
        let options =
            self.tried::<_, String, _>(ProfileOptions::new(), "start", ProfileOptions::with_from)?;
        let options = self.tried::<_, String, _>(options, "stop", ProfileOptions::with_to)?;
        let options = self.tried(options, "steps", ProfileOptions::with_steps)?;
        let options = self.tried(options, "positions", ProfileOptions::with_positions)?;
        let Some(names) = self.get::<Vec<String>>("columns")? else { return Ok(options) };
        let columns = names.iter().map(|name| choice("columns", name, &COLUMNS));
        Ok(options.with_columns(&columns.collect::<Result<Vec<_>, _>>()?))
    }

    pub(crate) fn of_tracker(&self) -> PyResult<track::Options> {
        let sensor = self.of_beams(SensorModel::new())?;
        let sensor = self.tried(sensor, "noise", |it, [a, b]: [f64; 2]| it.with_noise(a, b))?;
        let sensor = self.tried(sensor, "outlier_share", SensorModel::with_outliers)?;
        let motion = self.tried(MotionModel::new(), "position_noise", |it, [a, b]: [f64; 2]| {
            it.with_position_noise(a, b)
        })?;
        let motion = self
            .tried(motion, "heading_noise", |it, [a, b]: [f64; 2]| it.with_heading_noise(a, b))?;
        let [distance, turn] = self.get("start_noise")?.unwrap_or([0.3, 15f64.to_radians()]);
        let start = self.tried(Start::anywhere(), "start", |_, pose: [f64; 3]| {
            Start::near(pose.into(), distance, turn)
        })?;
        let start = self.tried(start, "region", |_, [x1, y1, x2, y2]: [f64; 4]| {
            Start::within([x1, y1], [x2, y2])
        })?;
        let options = track::Options::new().with_sensor(sensor).with_motion(motion);
        Ok(options.with_start(start).set(self.get("seed")?, track::Options::with_seed))
    }
}

/// For a builder, a setting that may be absent.
pub(crate) trait Set: Sized {
    fn set<T>(self, value: Option<T>, with: impl FnOnce(Self, T) -> Self) -> Self {
        match value {
            Some(value) => with(self, value),
            None => self,
        }
    }
}

impl<Builder> Set for Builder {}
