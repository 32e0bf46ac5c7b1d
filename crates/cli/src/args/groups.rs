//! The arguments that several commands share.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use fewray::io::{LengthUnit, Limit, ReadOptions, ScanOptions};
use fewray::locate::{LocateError, Options};
use fewray::{Error, Method, Rational};

use super::form::FormArgs;
use super::readings::ReadingArgs;
use super::robot::RobotArgs;
use super::values::{angle, bytes, number, operand, positive, reach, unit};

const READING: &str = "Reading the map";
const LIMITS: &str = "Limits";

#[derive(Debug, Args)]
pub(crate) struct MapArgs {
    /// WKT, GeoJSON, DXF, a list of points, or a ROS map's YAML; - for standard input
    #[arg(value_name = "MAP")]
    pub(crate) path: PathBuf,
    #[command(flatten)]
    pub(crate) options: MapOptions,
}

#[derive(Debug, Args)]
pub(crate) struct MapOptions {
    /// Where rings cross or overlap, take each outer ring minus the union of its holes
    #[arg(long, help_heading = READING)]
    pub(super) repair: bool,
    /// Straighten a ROS map's walls to within this distance; 0 keeps the staircase [default: one cell]
    #[arg(long, value_name = "DISTANCE", allow_negative_numbers = true, help_heading = READING)]
    pub(super) simplify: Option<Rational>,
    /// The side of a pixel, such as 0.05, to read an image that has no YAML file
    #[arg(long, value_name = "DISTANCE", allow_negative_numbers = true, help_heading = READING)]
    pub(super) resolution: Option<Rational>,
    /// Drop specks: rooms and obstacles with less than this area
    #[arg(long, value_name = "AREA", allow_negative_numbers = true, help_heading = READING)]
    pub(super) min_area: Option<Rational>,
    /// Take every line as a wall this thick [default: 2 cm, and only in a file of lines alone]
    #[arg(long, value_name = "T", allow_negative_numbers = true, help_heading = READING)]
    pub(super) wall_thickness: Option<Rational>,
    /// The layers of a DXF drawing that hold the walls; `info` lists them [default: all visible]
    #[arg(long, value_name = "A,B", value_delimiter = ',', help_heading = READING)]
    pub(super) layers: Option<Vec<String>>,
    /// The unit of a DXF drawing: mm, cm, dm, m, in, ft or yd; the map is in metres [default: the header's]
    #[arg(long, value_parser = unit, help_heading = READING)]
    pub(super) unit: Option<LengthUnit>,

    /// Memory for the map's structures and the output, such as 500MB or 4GiB [default: what the process may have]
    #[arg(long, value_name = "SIZE", value_parser = bytes, help_heading = LIMITS)]
    pub(crate) max_memory: Option<u64>,
    /// Bytes in an input file
    #[arg(long, value_name = "SIZE", value_parser = bytes, help_heading = LIMITS)]
    #[arg(default_value_t = Limit::FileSize.default_value())]
    pub(crate) max_file_size: u64,
    /// Pixels in a ROS map's image
    #[arg(long, value_name = "N", help_heading = LIMITS)]
    #[arg(default_value_t = Limit::Pixels.default_value())]
    max_pixels: u64,
    /// Vertices in the map
    #[arg(long, value_name = "N", help_heading = LIMITS)]
    #[arg(default_value_t = Limit::Vertices.default_value())]
    max_vertices: u64,
    /// Crossings in a repair, or of walls
    #[arg(long, value_name = "N", help_heading = LIMITS)]
    #[arg(default_value_t = Limit::Crossings.default_value())]
    max_crossings: u64,
}

impl MapOptions {
    pub(crate) fn limits(&self) -> ReadOptions {
        ReadOptions::new()
            .with_max_file_size(self.max_file_size)
            .with_max_pixels(self.max_pixels)
            .with_max_vertices(self.max_vertices)
            .with_max_crossings(self.max_crossings)
    }

    pub(crate) fn read_options(&self) -> ReadOptions {
        let options = self
            .limits()
            .with_repair(self.repair)
            .with_min_area(self.min_area.clone().unwrap_or_default());
        let options = self.resolution.iter().cloned().fold(options, ReadOptions::with_resolution);
        let options =
            self.wall_thickness.clone().into_iter().fold(options, ReadOptions::with_wall_thickness);
        let options = self.layers.iter().fold(options, ReadOptions::with_layers);
        let options = self.unit.into_iter().fold(options, ReadOptions::with_unit);
        match self.simplify.clone() {
            Some(distance) => options.with_simplify(distance),
            None => options,
        }
    }
}

#[derive(Debug, Args)]
pub(crate) struct FileArgs {
    /// Write to a file, in the format of its extension; - for standard output
    #[arg(id = "file", short = 'o', long = "output", value_name = "FILE")]
    pub(crate) path: Option<PathBuf>,
    /// The format of that file, whatever its name, such as svg
    #[arg(long, value_name = "EXTENSION", requires = "file")]
    pub(crate) output_format: Option<String>,
}

#[derive(Debug, Args)]
pub(crate) struct OutputArgs {
    #[command(flatten)]
    pub(crate) file: FileArgs,
    /// Print the whole answer as JSON, in place of a summary
    #[arg(long)]
    pub(crate) json: bool,
    /// Report the seconds that each stage took: in the JSON, or else on standard error
    #[arg(long)]
    pub(crate) timings: bool,
}

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct ExactArgs {
    /// Add the numbers without rounding, as text that SymPy reads; to the summary, or to JSON
    #[arg(long)]
    pub(crate) exact: bool,
}

/// All that the exact queries take besides their readings.
#[derive(Debug, Args)]
pub(crate) struct QueryArgs {
    #[command(flatten)]
    pub(crate) map: MapArgs,
    #[command(flatten)]
    pub(crate) output: OutputArgs,
    #[command(flatten)]
    pub(crate) form: ExactArgs,
    /// Answer the readings on each line of a file (- for standard input) with a line of JSON
    #[arg(long, value_name = "FILE", conflicts_with = "file")]
    pub(crate) batch: Option<PathBuf>,
    /// How to answer; only cells gives other pieces. Automatic is direct until a batch repays the index
    #[arg(long, value_enum, default_value_t = MethodName::Automatic)]
    method: MethodName,
    /// How far polylines may be from the curves [default: the reading, or the pair's sum, / 1000]
    #[arg(long, value_name = "T", allow_negative_numbers = true, value_parser = positive)]
    pub(crate) tolerance: Option<f64>,
    #[command(flatten)]
    pub(crate) instead: FormArgs,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum MethodName {
    Automatic,
    Direct,
    OutputSensitive,
    Cells,
}

impl QueryArgs {
    pub(crate) fn method(&self) -> Method {
        match self.method {
            MethodName::Automatic => Method::Automatic,
            MethodName::Direct => Method::Direct,
            MethodName::OutputSensitive => Method::OutputSensitive,
            MethodName::Cells => Method::Cells,
        }
    }
}

#[derive(Debug, Args)]
pub(crate) struct PairArgs {
    /// The reading along the heading
    #[arg(allow_hyphen_values = true, value_parser = operand)]
    #[arg(required_unless_present = "batch", conflicts_with = "batch")]
    pub(crate) d1: Option<String>,
    /// The reading against the heading
    #[arg(allow_hyphen_values = true, value_parser = operand)]
    #[arg(required_unless_present = "batch")]
    pub(crate) d2: Option<String>,
}

#[derive(Debug, Args)]
pub(crate) struct SearchArgs {
    /// CSV with the columns bearing (or bearing_deg) and range, a ROS LaserScan or a bag; - for standard input
    pub(crate) readings: PathBuf,
    /// How far a reading may be from the map's distance
    #[arg(long, value_name = "ε", allow_negative_numbers = true, value_parser = positive)]
    #[arg(default_value_t = Options::DEFAULT_ERROR)]
    error: f64,
    /// What that bound gains for each unit of range
    #[arg(long, value_name = "G", allow_negative_numbers = true, value_parser = number)]
    #[arg(default_value_t = 0.0)]
    error_growth: f64,
    /// How many readings may be wrong by any amount [default: a quarter, or more if need be]
    #[arg(long, value_name = "K", allow_negative_numbers = true)]
    outliers: Option<usize>,
    /// Find only the N best candidates, which is faster but may leave the true pose out
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    best: Option<NonZeroUsize>,
    /// Thin each scan to N evenly spaced beams
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    beams: Option<NonZeroUsize>,
    /// How far the sensors reach: a range of R or more is no return, and that is evidence; inf takes none for that
    #[arg(long, value_name = "R", allow_negative_numbers = true, value_parser = reach)]
    range_max: Option<f64>,
    /// Whole width of the sensors' cones, such as 27deg [default: rays]
    #[arg(long, value_name = "ANGLE", value_parser = angle)]
    cone: Option<f64>,
    /// On an occupancy map, let beams pass through unknown cells
    #[arg(long)]
    pub(crate) through_unknown: bool,
    #[command(flatten)]
    pub(crate) meaning: ReadingArgs,
    #[command(flatten)]
    pub(crate) robot: RobotArgs,
    /// Steps of the search for one scan, after which its answer is rough
    #[arg(long, value_name = "N", default_value_t = Options::DEFAULT_MAX_WORK)]
    #[arg(help_heading = LIMITS)]
    max_work: u64,
}

impl SearchArgs {
    pub(crate) fn options(&self) -> Result<Options, LocateError> {
        let options = Options::new().with_max_work(self.max_work).with_error(self.error)?;
        // A bound is two deviations.
        let sensor =
            options.sensor().with_noise(options.sensor().noise(), self.error_growth / 2.0)?;
        let reach = self.range_max.filter(|reach| reach.is_finite());
        let sensor = reach.map_or(Ok(sensor), |reach| sensor.with_range_max(reach))?;
        let options = options.with_sensor(sensor.with_cone(self.cone.unwrap_or(0.0))?);
        let options = self.outliers.map_or(options, |count| options.with_outliers(count));
        self.best.map_or(Ok(options), |count| options.with_best(count.get()))
    }

    pub(crate) fn scan_options(&self, map: &MapArgs) -> Result<ScanOptions, Error> {
        let options =
            self.meaning.added_to(ScanOptions::new().with_max_file_size(map.options.max_file_size));
        let options = self.range_max.into_iter().fold(options, ScanOptions::with_range_max);
        self.robot.added_to(self.beams.into_iter().fold(options, ScanOptions::with_beams))
    }
}
