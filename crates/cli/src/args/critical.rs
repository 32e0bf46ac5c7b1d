//! The arguments of `changes`, and those that state a heading or a pair's sum.

use std::num::NonZeroUsize;

use clap::{Args, ValueEnum};

use super::groups::{ExactArgs, MapArgs, OutputArgs};
use super::values::operand;

#[derive(Debug, Args)]
pub(crate) struct ChangesArgs {
    #[command(flatten)]
    pub(crate) map: MapArgs,
    /// Whose answer changes; for a pair, a change is at a sum of the two readings
    #[arg(long, value_enum, default_value_t = Changing::Single)]
    pub(crate) of: Changing,
    /// Show only change N of the list, counted from 1; -o draws it before, at and after
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = ordinal)]
    pub(crate) draw: Option<NonZeroUsize>,
    #[command(flatten)]
    pub(crate) output: OutputArgs,
    #[command(flatten)]
    pub(crate) form: ExactArgs,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum Changing {
    Single,
    Antipodal,
}

fn ordinal(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "changes are numbered 1, 2, 3, ...")
}

#[derive(Debug, Default, Args)]
pub(crate) struct CompassArgs {
    /// Only the positions at this heading: radians (1.57), degrees (90deg) or an exact direction (3,4)
    #[arg(long, value_name = "H", allow_hyphen_values = true, value_parser = operand)]
    #[arg(conflicts_with_all = ["samples", "counts"])]
    pub(crate) heading: Option<String>,
}

#[derive(Debug, Default, Args)]
pub(crate) struct SumArgs {
    /// The sum of both readings, in place of D2; it may be a root. With --batch and no S, each line has S and D1
    #[arg(long, value_name = "S", num_args = 0..=1, allow_negative_numbers = true)]
    #[arg(conflicts_with = "d2")]
    pub(crate) sum: Option<Option<String>>,
}
