//! The arguments of `track`.

use std::fmt;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::str::FromStr;

use clap::Args;
use fewray::io::ScanOptions;
use fewray::track::{MotionModel, Options, SensorModel, Start};
use fewray::{Error, Pose};

use super::groups::MapArgs;
use super::readings::ReadingArgs;
use super::robot::RobotArgs;
use super::values::{angle, number, positive, reach};

const START: &str = "Where the robot starts [default: anywhere]";
const MODEL: &str = "Sensors and odometry";

#[derive(Debug, Args)]
pub(crate) struct TrackArgs {
    /// CSV with odom_x, odom_y, odom_heading and the readings, or a ROS bag; - for standard input
    pub(crate) drive: PathBuf,
    /// Keep reading the table as it grows, until interrupted
    #[arg(long)]
    pub(crate) follow: bool,
    /// Seed of the random draws
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,

    /// Near this pose; the heading is in radians (1.57) or degrees (90deg)
    #[arg(long, value_name = "X,Y,HEADING", allow_hyphen_values = true, help_heading = START)]
    #[arg(value_parser = |text: &str| parts(text, [number, number, angle]))]
    start: Option<[f64; 3]>,
    /// Standard deviations of that position and heading
    #[arg(long, value_name = "DISTANCE,ANGLE", requires = "start", help_heading = START)]
    #[arg(default_value = "0.3,15deg", value_parser = |text: &str| parts(text, [number, angle]))]
    start_noise: [f64; 2],
    /// In the box with these opposite corners, facing any way
    #[arg(long, value_name = "X1,Y1,X2,Y2", allow_hyphen_values = true, help_heading = START)]
    #[arg(conflicts_with = "start", value_parser = |text: &str| parts(text, [number; 4]))]
    region: Option<[f64; 4]>,

    /// How far the sensors reach: a range of R or more is no return, and that is evidence
    #[arg(long, value_name = "R", allow_negative_numbers = true, help_heading = MODEL)]
    #[arg(value_parser = reach)]
    range_max: Option<f64>,
    /// Whole width of the sensors' cones, such as 27deg [default: rays]
    #[arg(long, value_name = "ANGLE", value_parser = angle, help_heading = MODEL)]
    cone: Option<f64>,
    /// Thin each step to N evenly spaced beams
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = MODEL)]
    beams: Option<NonZeroUsize>,
    /// Standard deviation of a reading, and what it gains for each unit of range
    #[arg(long, value_name = "BASE,GROWTH", help_heading = MODEL)]
    #[arg(default_value_t = Pair([SensorModel::new().noise(), SensorModel::new().noise_growth()]))]
    noise: Pair,
    /// Share of readings that have nothing to do with the map
    #[arg(long, value_name = "SHARE", value_parser = positive, help_heading = MODEL)]
    #[arg(default_value_t = SensorModel::new().outliers())]
    outlier_share: f64,
    /// Standard deviation of odometry's position after a unit of travel, and a radian of turning
    #[arg(long, value_name = "TRAVEL,TURN", help_heading = MODEL)]
    #[arg(default_value_t = Pair(MotionModel::new().position_noise()))]
    position_noise: Pair,
    /// The same for its heading, in radians
    #[arg(long, value_name = "TRAVEL,TURN", help_heading = MODEL)]
    #[arg(default_value_t = Pair(MotionModel::new().heading_noise()))]
    heading_noise: Pair,

    #[command(flatten)]
    meaning: ReadingArgs,
    #[command(flatten)]
    pub(crate) robot: RobotArgs,
}

impl TrackArgs {
    pub(crate) fn scan_options(&self, map: &MapArgs) -> Result<ScanOptions, Error> {
        let options =
            self.meaning.added_to(ScanOptions::new().with_max_file_size(map.options.max_file_size));
        let options = self.range_max.into_iter().fold(options, ScanOptions::with_range_max);
        self.robot.added_to(self.beams.into_iter().fold(options, ScanOptions::with_beams))
    }

    pub(crate) fn options(&self) -> Result<Options, Error> {
        let ([base, growth], [distance, turn]) = (self.noise.0, self.start_noise);
        let sensor =
            SensorModel::new().with_noise(base, growth)?.with_outliers(self.outlier_share)?;
        let sensor = self
            .range_max
            .filter(|reach| reach.is_finite())
            .map_or(Ok(sensor), |reach| sensor.with_range_max(reach))?;
        let sensor = self.cone.map_or(Ok(sensor), |cone| sensor.with_cone(cone))?;
        let motion = MotionModel::new()
            .with_position_noise(self.position_noise.0[0], self.position_noise.0[1])?
            .with_heading_noise(self.heading_noise.0[0], self.heading_noise.0[1])?;
        let start = match (self.start, self.region) {
            (Some(pose), _) => Start::near(Pose::from(pose), distance, turn)?,
            (_, Some([x1, y1, x2, y2])) => Start::within([x1, y1], [x2, y2])?,
            _ => Start::anywhere(),
        };
        Ok(Options::new()
            .with_sensor(sensor)
            .with_motion(motion)
            .with_start(start)
            .with_seed(self.seed))
    }
}

type Parser = fn(&str) -> Result<f64, String>;

/// Values between commas, each of its own kind.
fn parts<const N: usize>(text: &str, kinds: [Parser; N]) -> Result<[f64; N], String> {
    let parts: Vec<&str> = text.split(',').collect();
    let mut values = [0.0; N];
    if parts.len() != N {
        return Err(format!("write {N} values with commas between them"));
    }
    for ((value, part), kind) in values.iter_mut().zip(parts).zip(kinds) {
        *value = kind(part.trim())?;
    }
    Ok(values)
}

#[derive(Clone, Copy, Debug)]
struct Pair([f64; 2]);

impl FromStr for Pair {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        parts(text, [number; 2]).map(Self)
    }
}

impl fmt::Display for Pair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{}", self.0[0], self.0[1])
    }
}
