//! What to tell the user when an answer is empty or rough.

use std::fmt;

/// Why an answer is empty or rough, and what would help. `Display` gives it as a sentence.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Advice {
    /// Fewer than three readings have to match, which leaves whole curves or surfaces of poses.
    /// Nothing was searched.
    #[non_exhaustive]
    TooFewReadings {
        /// The number of readings given that are distances.
        readings: usize,
        /// How many of them were allowed to be wrong.
        outliers: usize,
    },
    /// No pose fits. Each suggestion, taken alone, gives at least one candidate.
    #[non_exhaustive]
    NoFit {
        /// A number of outliers that would do.
        outliers: Option<usize>,
        /// An error bound that would do.
        error: Option<f64>,
    },
    /// The search stopped at its limit of work, which can be raised. If the answer is complete the guarantee
    /// still holds, but bounds are wider and candidates may be merged or spurious.
    WorkLimit,
    /// So many poses fit that memory limits how well they are told apart, with the same effects
    /// as the work limit. More work would not help.
    TooManyPlaces,
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::TooFewReadings { readings, outliers } => {
                write!(f, "too few readings: a pose takes 3 that match, and there ")?;
                write!(f, "{} {readings}", if readings == 1 { "is" } else { "are" })?;
                if outliers > 0 {
                    write!(f, ", of which {outliers} may be wrong")?;
                }
                match readings.checked_sub(3) {
                    Some(most) if most < outliers => {
                        write!(f, "; allow at most {most} to be wrong")
                    }
                    _ => write!(f, "; take more"),
                }
            }
            Self::NoFit { outliers, error } => {
                let outliers = outliers.map(|count| format!("outliers to {count}"));
                let error = error.map(|error| format!("the error bound to {error}"));
                let remedies: Vec<String> = outliers.into_iter().chain(error).collect();
                write!(f, "the readings fit nowhere: ")?;
                if !remedies.is_empty() {
                    write!(f, "raise {}, or ", remedies.join(" or "))?;
                }
                write!(f, "check that they belong to this map and share its units")
            }
            Self::WorkLimit => write!(
                f,
                "the search reached its work limit, so the answer is rough: raise that limit"
            ),
            Self::TooManyPlaces => write!(
                f,
                "the readings fit in too many places to tell apart, so the answer is rough: take \
                 more readings or allow fewer outliers"
            ),
        }
    }
}
