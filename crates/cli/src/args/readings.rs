//! What a user can say about a file of readings.

use clap::{Args, ValueEnum};
use fewray::io::{AngleUnit, LengthUnit, ScanOptions, Spacing};

use super::values::unit;

const READINGS: &str = "Reading the readings";

#[derive(Debug, Args)]
pub(crate) struct ReadingArgs {
    /// Bearings run clockwise, as those of a sensor that is mounted upside down do
    #[arg(long, visible_alias = "upside-down", help_heading = READINGS)]
    pub(crate) clockwise: bool,
    /// The unit of angles that state none [default: radians, unless they can only be degrees]
    #[arg(long, value_enum, value_name = "UNIT", help_heading = READINGS)]
    angle_unit: Option<Angles>,
    /// The unit of lengths that state none, such as mm; they are converted to metres
    #[arg(long, value_parser = unit, value_name = "UNIT", help_heading = READINGS)]
    length_unit: Option<LengthUnit>,
    /// What to believe where a LaserScan's angle_increment disagrees with its ends
    #[arg(long, value_enum, value_name = "BY", help_heading = READINGS)]
    spacing: Option<SpacedBy>,
    /// Whether the columns x and y are the sensor's position [default: unless they are the points hit]
    #[arg(long, value_enum, value_name = "USE", help_heading = READINGS)]
    xy: Option<Xy>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Angles {
    #[value(alias = "radians")]
    Rad,
    #[value(alias = "degrees")]
    Deg,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum SpacedBy {
    Increment,
    Ends,
    Reversed,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Xy {
    Sensor,
    Ignore,
}

impl ReadingArgs {
    pub(crate) fn added_to(&self, options: ScanOptions) -> ScanOptions {
        let angles = self.angle_unit.map(|unit| match unit {
            Angles::Rad => AngleUnit::Radians,
            Angles::Deg => AngleUnit::Degrees,
        });
        let spacing = self.spacing.map(|by| match by {
            SpacedBy::Increment => Spacing::Increment,
            SpacedBy::Ends => Spacing::Ends,
            SpacedBy::Reversed => Spacing::Reversed,
        });
        let options = angles.into_iter().fold(options, ScanOptions::with_angle_unit);
        let options = self.length_unit.into_iter().fold(options, ScanOptions::with_length_unit);
        let options = spacing.into_iter().fold(options, ScanOptions::with_spacing);
        let are_the_sensor = self.xy.map(|xy| xy == Xy::Sensor);
        let options = are_the_sensor.into_iter().fold(options, ScanOptions::with_sensor_columns);
        options.with_clockwise(self.clockwise)
    }
}
