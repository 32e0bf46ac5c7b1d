//! Noisy readings to and from tables, and the files that hold them.

use std::io::Cursor;
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

use fewray::io::{self, ScanOptions, Step, Warning};
use fewray::locate::{LocateError, Reading};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::arrays::{Array, floats, reserved, rows};
use crate::failure::{Failure, Outcome, refused, warn};
use crate::keywords::Keywords;
use crate::values::Source;
use crate::work;

/// Bearing, range, the sensor's x and y, cone, reach and error bound. The last three may be NaN.
type Row = [f64; 7];

pub(crate) fn from_table(table: &[u8]) -> Outcome<Vec<Reading>> {
    let mut readings = reserved(rows::<7>(table).len())?;
    for (index, row) in rows(table).enumerate() {
        let named = |error| Failure::Value(format!("reading {index}: {error}"));
        readings.push(from_row(row).map_err(named)?);
    }
    Ok(readings)
}

fn from_row([bearing, range, x, y, cone, reach, error]: Row) -> Result<Reading, LocateError> {
    let mut reading = match range {
        f64::INFINITY => Reading::no_return(bearing),
        range => Reading::new(bearing, range),
    }?
    .with_sensor(x, y)?;
    if !cone.is_nan() {
        reading = reading.with_cone(cone)?;
    }
    if !reach.is_nan() && reach != f64::INFINITY {
        reading = reading.with_range_max(reach)?;
    }
    if error.is_nan() { Ok(reading) } else { reading.with_error(error) }
}

fn to_table<'py>(py: Python<'py>, readings: &[Reading]) -> PyResult<Array<'py>> {
    let row = |it: &Reading| -> Row {
        let [x, y] = it.sensor();
        let [cone, reach, error] =
            [it.cone(), it.range_max(), it.error()].map(|own| own.unwrap_or(f64::NAN));
        [it.bearing(), it.range(), x, y, cone, reach, error]
    };
    floats(py, 7 * readings.len(), readings.iter().flat_map(row))
}

/// The name and the table of each scan.
#[pyfunction]
pub(crate) fn read_scans<'py>(
    source: Source,
    keywords: &Bound<'py, PyDict>,
) -> PyResult<Vec<(String, Array<'py>)>> {
    let (py, options) = (keywords.py(), Keywords(keywords).of_scans()?);
    let loaded = work::long(py, move |_| {
        source.read(|path| io::read_scans(path, &options), |it| io::read_scans_from(it, &options))
    })?;
    warn(py, loaded.warnings())?;
    let scans = loaded.scans().iter();
    scans
        .map(|it| Ok((it.name().into(), to_table(py, &[it.readings(), it.no_returns()].concat())?)))
        .collect()
}

enum News {
    Opened,
    Step(Step),
    Warnings(Vec<Warning>),
    Failed(Failure),
}

/// A step's drive, name, time, odometry and table.
type StepParts<'py> = (String, String, Option<f64>, [f64; 3], Array<'py>);

/// The steps of a drive. A thread reads ahead, so Ctrl-C loses none, even of live input.
#[pyclass(module = "fewray._native")]
pub(crate) struct Drive {
    /// The mutex only makes it `Sync`.
    news: Mutex<Receiver<News>>,
    forks: usize,
}

#[pymethods]
impl Drive {
    #[new]
    fn new(source: Source, follow: bool, keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        let (options, (sender, news)) = (Keywords(keywords).of_scans()?, sync_channel(16));
        work::spawn(move || {
            if let Err(failure) = work::guarded(|| read_ahead(source, follow, &options, &sender)) {
                drop(sender.send(News::Failed(failure)));
            }
        })?;
        let mut drive = Self { news: Mutex::new(news), forks: work::forks() };
        // The first news is whether the file opens.
        drive.next_step(keywords.py())?;
        Ok(drive)
    }

    fn next_step<'py>(&mut self, py: Python<'py>) -> PyResult<Option<StepParts<'py>>> {
        if self.forks != work::forks() {
            let advice = "this drive was opened before a fork; open it here, or make a list of it";
            return Err(PyRuntimeError::new_err(advice));
        }
        let news = self.news.get_mut().expect("it is never locked");
        loop {
            match work::receive(py, news)? {
                None | Some(News::Opened) => return Ok(None),
                Some(News::Failed(failure)) => return Err(failure.into()),
                Some(News::Warnings(warnings)) => warn(py, &warnings)?,
                Some(News::Step(it)) => {
                    let (odometry, table) = (it.odometry().into(), to_table(py, it.readings())?);
                    return Ok(Some((
                        it.drive().into(),
                        it.scan().into(),
                        it.time(),
                        odometry,
                        table,
                    )));
                }
            }
        }
    }
}

fn read_ahead(
    source: Source,
    follow: bool,
    options: &ScanOptions,
    to: &SyncSender<News>,
) -> Outcome<()> {
    let mut steps = match source {
        Source::Content(content) => io::read_drive_from(Cursor::new(content), options),
        Source::Path(path) if follow => io::follow_drive(path, options),
        Source::Path(path) => io::read_drive(path, options),
    }
    .map_err(refused)?;
    let mut news = News::Opened;
    while to.send(news).is_ok() {
        let (step, warnings) = (steps.next(), steps.take_warnings());
        if !warnings.is_empty() {
            drop(to.send(News::Warnings(warnings)));
        }
        let Some(step) = step else { break };
        news = News::Step(step.map_err(refused)?);
    }
    Ok(())
}
