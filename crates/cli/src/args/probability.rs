//! The arguments of `density` and `profile`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use fewray::{ProfileColumn, ProfileError, ProfileOptions};

use super::groups::{MapArgs, OutputArgs};
use super::values::operand;

#[derive(Debug, Args)]
pub(crate) struct DensityArgs {
    #[command(flatten)]
    pub(crate) map: MapArgs,
    /// The reading, as for `single`
    #[arg(value_name = "D", allow_hyphen_values = true, value_parser = operand)]
    #[arg(required_unless_present = "batch", conflicts_with = "batch")]
    pub(crate) reading: Option<String>,
    #[command(flatten)]
    pub(crate) output: OutputArgs,
    /// Answer the reading on each line of a file (- for standard input) with a line of JSON
    #[arg(long, value_name = "FILE", conflicts_with = "file")]
    pub(crate) batch: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub(crate) struct ProfileArgs {
    #[command(flatten)]
    pub(crate) map: MapArgs,
    /// The first reading; from 0, they begin one step above it
    #[arg(long, value_name = "D", allow_hyphen_values = true, value_parser = operand)]
    #[arg(default_value = "0")]
    from: String,
    /// The last reading [default: the map's longest, rounded up]
    #[arg(long, value_name = "D", allow_hyphen_values = true, value_parser = operand)]
    to: Option<String>,
    /// How many readings, evenly spaced
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(default_value_t = ProfileOptions::DEFAULT_STEPS)]
    steps: usize,
    /// Find only these; a picture shows the critical readings [default: all]
    #[arg(long, value_enum, value_name = "A,B", value_delimiter = ',')]
    columns: Option<Vec<Column>>,
    /// Estimate the areas from N positions, to about 0.5 / √N of the map's area
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(default_value_t = ProfileOptions::DEFAULT_POSITIONS)]
    positions: usize,
    #[command(flatten)]
    pub(crate) output: OutputArgs,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Column {
    Density,
    Area,
    #[value(aliases = ["patches", "arcs"])]
    Counts,
    Critical,
}

impl ProfileArgs {
    pub(crate) fn options(&self) -> Result<ProfileOptions, ProfileError> {
        let options = ProfileOptions::new().with_steps(self.steps)?.with_from(&self.from)?;
        let options = self.to.iter().try_fold(options, ProfileOptions::with_to)?;
        let column = |column: &Column| match column {
            Column::Density => ProfileColumn::Density,
            Column::Area => ProfileColumn::Area,
            Column::Counts => ProfileColumn::Counts,
            Column::Critical => ProfileColumn::Critical,
        };
        let columns = self.columns.as_deref().unwrap_or(Column::value_variants());
        let columns: Vec<_> = columns.iter().map(column).collect();
        options.with_columns(&columns).with_positions(self.positions)
    }
}
