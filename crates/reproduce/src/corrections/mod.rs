//! Our corrections to the paper, each with its counterexample.

mod growth;
mod lengths;
mod philo;
mod ranges;
mod slope;

pub(crate) use growth::linear_query;
pub(crate) use lengths::{missing_lengths, needless_lengths};
pub(crate) use philo::philos_line;
pub(crate) use ranges::{greatest_opening, half_open_ranges, two_intervals};
pub(crate) use slope::vertical_walls;
