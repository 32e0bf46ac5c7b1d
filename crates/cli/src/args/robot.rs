//! Where a robot's sensors are mounted, and what to take from its bag.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use fewray::Error;
use fewray::io::{BagOptions, Rig, ScanOptions};

use super::values::positive;

const BAG: &str = "Reading a bag";

#[derive(Debug, Args)]
pub(crate) struct RobotArgs {
    /// YAML with the mounting of each sensor, by its column, topic or frame
    #[arg(long, value_name = "FILE", help_heading = None)]
    pub(crate) rig: Option<PathBuf>,
    /// A LaserScan or Range topic to read; may be repeated [default: the LaserScan, or every Range]
    #[arg(long, value_name = "TOPIC", value_delimiter = ',', help_heading = BAG)]
    topic: Vec<String>,
    /// The Odometry topic [default: the only one, or else tf]
    #[arg(long, value_name = "TOPIC", help_heading = BAG)]
    odom_topic: Option<String>,
    /// Take the odometry from tf, in this frame
    #[arg(long, value_name = "FRAME", conflicts_with = "odom_topic", help_heading = BAG)]
    odom_frame: Option<String>,
    /// The frame whose pose is wanted [default: the one that odometry follows]
    #[arg(long, value_name = "FRAME", help_heading = BAG)]
    base_frame: Option<String>,
    /// Take at most one step in this time
    #[arg(long, value_name = "SECONDS", value_parser = positive, help_heading = BAG)]
    every: Option<f64>,
}

impl RobotArgs {
    pub(crate) fn added_to(&self, options: ScanOptions) -> Result<ScanOptions, Error> {
        let interval = Duration::try_from_secs_f64(self.every.unwrap_or(0.0));
        let bag = BagOptions::new().with_interval(interval.unwrap_or(Duration::MAX));
        let bag = self.topic.iter().fold(bag, BagOptions::with_topic);
        let bag = self.odom_topic.iter().fold(bag, BagOptions::with_odometry_topic);
        let bag = self.odom_frame.iter().fold(bag, BagOptions::with_odometry_frame);
        let bag = self.base_frame.iter().fold(bag, BagOptions::with_base_frame);
        let rig = self.rig.as_ref().map(Rig::read).transpose()?;
        Ok(rig.into_iter().fold(options.with_bag(bag), ScanOptions::with_rig))
    }
}
