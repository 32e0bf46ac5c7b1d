//! A trajectory in the formats that have a line for each step.

use std::io::{self, Write};

use fewray_read::printable;
use fewray_track::Pose;

use crate::error::ExportError;
use crate::format::ExportFormat;
use crate::stream::object;
use crate::waypoint::Waypoint;

const CSV_HEADER: &str = "drive,scan,time,status,x,y,heading,weight,\
                          var_x,cov_x_y,cov_x_heading,var_y,cov_y_heading,var_heading\n";

/// Writes a trajectory as it grows: JSON lines, CSV or TUM. It keeps nothing, and flushes each line.
///
/// ```
/// use fewray_export::{ExportFormat, TrajectoryWriter, Waypoint};
/// use fewray_track::{Options, Tracker};
///
/// let mut tracker = Tracker::new(&"POLYGON ((0 0, 4 0, 0 3, 0 0))".parse()?, &Options::new())?;
/// let table = "odom_x,odom_y,odom_heading,bearing,range\n0,0,0,0,2.5\n";
/// let mut csv = Vec::new();
/// let mut writer = TrajectoryWriter::new(ExportFormat::Csv, &mut csv)?;
/// for step in fewray_read::read_drive_from(table.as_bytes(), &Default::default())? {
///     let step = step?;
///     writer.write(&Waypoint::new(&step, tracker.step(step.odometry(), step.readings())?))?;
/// }
/// assert!(String::from_utf8(csv)?.contains("\n1,1,,searching,"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct TrajectoryWriter<W> {
    output: W,
    format: ExportFormat,
    count: usize,
    drive: Option<String>,
}

impl<W: Write> TrajectoryWriter<W> {
    /// Writes the header, if the format has one.
    ///
    /// # Errors
    /// If the format needs the whole trajectory, as [`Export::trajectory`](crate::Export::trajectory)
    /// has it, or `output` fails.
    pub fn new(format: ExportFormat, mut output: W) -> Result<Self, ExportError> {
        let header = match format {
            ExportFormat::Json => "",
            ExportFormat::Csv => CSV_HEADER,
            ExportFormat::Tum => "# timestamp x y z qx qy qz qw\n",
            _ => return Err(ExportError::Unsupported { subject: "a growing trajectory", format }),
        };
        output.write_all(header.as_bytes())?;
        output.flush()?;
        Ok(Self { output, format, count: 0, drive: None })
    }

    /// Writes one step. TUM has no place for a status, so it gets only those that are localized.
    ///
    /// # Errors
    /// If `output` fails.
    pub fn write(&mut self, waypoint: &Waypoint) -> io::Result<()> {
        let mut line = Vec::new();
        match self.format {
            ExportFormat::Csv => csv(&mut line, waypoint)?,
            ExportFormat::Tum => self.tum(&mut line, waypoint)?,
            _ => json(&mut line, waypoint)?,
        }
        self.count += 1;
        // In one piece, so that whoever follows the output never sees half a line.
        self.output.write_all(&line)?;
        self.output.flush()
    }

    fn tum(&mut self, line: &mut Vec<u8>, waypoint: &Waypoint) -> io::Result<()> {
        let drive = waypoint.drive();
        if self.drive.replace(drive.to_owned()).is_none_or(|last| last != drive) {
            writeln!(line, "# drive {}", printable(drive))?;
        }
        let Some([x, y, heading]) = waypoint.trusted_pose().map(Pose::to_array) else {
            return Ok(());
        };
        let numbered = || waypoint.scan().parse().ok().filter(|number: &f64| number.is_finite());
        let time = waypoint.time().or_else(numbered).unwrap_or(self.count as f64);
        let (sin, cos) = (heading / 2.0).sin_cos();
        writeln!(line, "{time} {x} {y} 0 0 0 {sin} {cos}")
    }
}

fn json(line: &mut Vec<u8>, waypoint: &Waypoint) -> io::Result<()> {
    let estimate = waypoint.estimate();
    object(line, |root| {
        waypoint.names(root)?;
        root.member("pose", estimate.pose().map(Pose::to_array))?;
        root.member("covariance", estimate.covariance())?;
        root.objects("hypotheses", estimate.hypotheses(), |entry, hypothesis| {
            entry.member("pose", hypothesis.pose().to_array())?;
            entry.member("weight", hypothesis.weight())?;
            entry.member("covariance", hypothesis.covariance())
        })
    })?;
    writeln!(line)
}

fn csv(line: &mut Vec<u8>, waypoint: &Waypoint) -> io::Result<()> {
    let [drive, scan] = [waypoint.drive(), waypoint.scan()].map(text_cell);
    let time = waypoint.time().map_or(String::new(), |time| time.to_string());
    write!(line, "{drive},{scan},{time},{}", waypoint.estimate().status())?;
    let Some(best) = waypoint.estimate().hypotheses().first() else {
        return writeln!(line, "{}", ",".repeat(10));
    };
    let ([x, y, heading], [[xx, xy, xh], [_, yy, yh], [.., hh]]) =
        (best.pose().to_array(), best.covariance());
    for number in [x, y, heading, best.weight(), xx, xy, xh, yy, yh, hh] {
        write!(line, ",{number:?}")?;
    }
    writeln!(line)
}

/// A name as a cell that no spreadsheet runs as a formula.
fn text_cell(name: &str) -> String {
    let mut cell = printable(name);
    if cell.trim_start().starts_with(['=', '+', '-', '@']) && cell.parse::<f64>().is_err() {
        cell.insert(0, '\'');
    }
    if cell.contains([',', ';', '"']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell }
}
