//! The arguments of `sees` and `path`.

use std::path::PathBuf;

use clap::Args;
use fewray::Rational;

use super::groups::{ExactArgs, MapArgs, OutputArgs};
use super::values::{operand, positive};

/// All that both take besides their points.
#[derive(Debug, Args)]
pub(crate) struct PlaceArgs {
    #[command(flatten)]
    pub(crate) map: MapArgs,
    #[command(flatten)]
    pub(crate) output: OutputArgs,
    #[command(flatten)]
    pub(crate) form: ExactArgs,
    /// Answer the coordinates on each line of a file (- for standard input) with a line of JSON
    #[arg(long, value_name = "FILE", conflicts_with = "file")]
    pub(crate) batch: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub(crate) struct SeesArgs {
    #[command(flatten)]
    pub(crate) common: PlaceArgs,
    /// The point's x; it may be on a wall
    #[arg(allow_hyphen_values = true, value_parser = operand)]
    #[arg(required_unless_present = "batch", conflicts_with = "batch")]
    pub(crate) x: Option<String>,
    /// The point's y
    #[arg(allow_hyphen_values = true, value_parser = operand, required_unless_present = "batch")]
    pub(crate) y: Option<String>,
    /// See no further than this
    #[arg(long, value_name = "R", allow_negative_numbers = true, value_parser = range)]
    pub(crate) range: Option<Rational>,
    /// How far the polygon may be from the range's circle [default: the range / 1000]
    #[arg(long, value_name = "T", allow_negative_numbers = true, value_parser = positive)]
    pub(crate) tolerance: Option<f64>,
}

#[derive(Debug, Args)]
pub(crate) struct PathArgs {
    #[command(flatten)]
    pub(crate) common: PlaceArgs,
    /// The start's x; either end may be on a wall
    #[arg(allow_hyphen_values = true, value_parser = operand)]
    #[arg(required_unless_present = "batch", conflicts_with = "batch")]
    pub(crate) x1: Option<String>,
    /// The start's y
    #[arg(allow_hyphen_values = true, value_parser = operand, required_unless_present = "batch")]
    pub(crate) y1: Option<String>,
    /// The goal's x
    #[arg(allow_hyphen_values = true, value_parser = operand, required_unless_present = "batch")]
    pub(crate) x2: Option<String>,
    /// The goal's y
    #[arg(allow_hyphen_values = true, value_parser = operand, required_unless_present = "batch")]
    pub(crate) y2: Option<String>,
}

fn range(text: &str) -> Result<Rational, String> {
    positive(text)?;
    text.parse::<Rational>().map_err(|error| error.to_string())
}
