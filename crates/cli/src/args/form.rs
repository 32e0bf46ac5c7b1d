//! The arguments that ask for samples or counts.

use clap::Args;
use fewray::checked_sample_count;

/// What may stand in place of an answer's pieces.
#[derive(Debug, Args)]
pub(crate) struct FormArgs {
    /// Give N random poses, each as likely as it is given the readings, in place of the answer
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = sample_count)]
    #[arg(conflicts_with = "exact")]
    pub(crate) samples: Option<usize>,
    /// Seeds those random draws [default: 0]
    #[arg(long, value_name = "S", allow_negative_numbers = true, requires = "samples")]
    pub(crate) seed: Option<u64>,
    /// Give only the numbers of the answer's pieces, which suits --batch
    #[arg(long, conflicts_with_all = ["samples", "exact"])]
    pub(crate) counts: bool,
}

fn sample_count(text: &str) -> Result<usize, String> {
    let count = text.parse().map_err(|_| "write a whole number from 0 to 20000000")?;
    checked_sample_count(count).map_err(|error| error.to_string())
}
