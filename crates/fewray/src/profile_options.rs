//! Which readings a profile has, and which columns.

use fewray_curves::{ReadingError, checked_reading};
use fewray_map::{Rational, ToRational};

const MAX_STEPS: usize = 100_000;
const MAX_POSITIONS: usize = 100_000_000;

/// A part of a [`Profile`](crate::Profile) that can be asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ProfileColumn {
    /// The densities. They need only the decomposition, and are the quickest.
    Density,
    /// The areas. They need only the triangulation.
    Area,
    /// The numbers of patches and arcs. They take the time and memory of the output-sensitive index.
    Counts,
    /// The critical readings. They take most of that too, but little beside the counts.
    Critical,
}

/// What [`Locator::profile`](crate::Locator::profile) is asked for.
///
/// ```
/// use fewray::{ProfileColumn, ProfileOptions};
///
/// // The densities of 0.5, 1, 1.5 and 2.
/// let options = ProfileOptions::new().with_to(2)?.with_steps(4)?;
/// let options = options.with_columns(&[ProfileColumn::Density]);
/// # Ok::<(), fewray::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProfileOptions {
    from: Rational,
    pub(crate) to: Option<Rational>,
    steps: usize,
    pub(crate) positions: usize,
    /// `None` for all.
    columns: Option<Vec<ProfileColumn>>,
}

/// Why there is no such profile.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProfileError {
    /// An end of the range is no reading.
    #[error(transparent)]
    Reading(#[from] ReadingError),
    /// The range, from the first of these to the second, has no room for its readings.
    #[error("the range of readings from {} to {} is empty; it must end above its start", .0[0], .0[1])]
    EmptyRange(Box<[Rational; 2]>),
    /// There are no steps, or too many.
    #[error("a profile has from 1 to {MAX_STEPS} steps, not {0}")]
    Steps(usize),
    /// There are no positions, or too many.
    #[error("a profile's areas take from 1 to {MAX_POSITIONS} positions, not {0}")]
    Positions(usize),
}

impl ProfileOptions {
    /// The number of readings, unless another is set.
    pub const DEFAULT_STEPS: usize = 500;
    /// The number of positions behind the areas, unless another is set.
    pub const DEFAULT_POSITIONS: usize = 30_000;

    /// All columns, over all the readings that the map can give.
    pub fn new() -> Self {
        let (steps, positions) = (Self::DEFAULT_STEPS, Self::DEFAULT_POSITIONS);
        Self { from: 0.into(), to: None, steps, positions, columns: None }
    }

    /// Sets the first reading. The default, 0, is no reading: they then begin one step above it.
    ///
    /// # Errors
    /// Unless it is 0 or a reading, and not above the last.
    pub fn with_from(self, reading: impl ToRational) -> Result<Self, ProfileError> {
        let from = reading.to_rational().map_err(ReadingError::from)?;
        Self { from: if from.is_zero() { from } else { checked_reading(from)? }, ..self }.ordered()
    }

    /// Sets the last reading. The default is the map's longest, rounded up to two digits.
    ///
    /// # Errors
    /// Unless it is a reading, and not below the first.
    pub fn with_to(self, reading: impl ToRational) -> Result<Self, ProfileError> {
        Self { to: Some(checked_reading(reading)?), ..self }.ordered()
    }

    /// Sets the number of readings, which are evenly spaced.
    ///
    /// # Errors
    /// Unless it is from 1 to 100,000.
    pub fn with_steps(self, steps: usize) -> Result<Self, ProfileError> {
        let is_allowed = (1..=MAX_STEPS).contains(&steps);
        is_allowed.then_some(Self { steps, ..self }).ok_or(ProfileError::Steps(steps))
    }

    /// Sets the number of positions from which the areas are estimated. For n of them, the error
    /// is typically below 0.5 / √n of the map's area.
    ///
    /// # Errors
    /// Unless it is from 1 to 100 million.
    pub fn with_positions(self, positions: usize) -> Result<Self, ProfileError> {
        let is_allowed = (1..=MAX_POSITIONS).contains(&positions);
        is_allowed.then_some(Self { positions, ..self }).ok_or(ProfileError::Positions(positions))
    }

    /// Asks for these alone, and spares the work of the others.
    #[must_use]
    pub fn with_columns(self, columns: &[ProfileColumn]) -> Self {
        Self { columns: Some(columns.into()), ..self }
    }

    pub(crate) fn wants(&self, column: ProfileColumn) -> bool {
        self.columns.as_ref().is_none_or(|columns| columns.contains(&column))
    }

    fn ordered(self) -> Result<Self, ProfileError> {
        match self.to {
            Some(to) if to < self.from => Err(ProfileError::EmptyRange([self.from, to].into())),
            _ => Ok(self),
        }
    }

    /// The readings, exactly, if the last is `to`.
    pub(crate) fn readings(&self, to: Rational) -> Result<Vec<Rational>, ProfileError> {
        if to < self.from || (to == self.from && self.steps > 1) {
            return Err(ProfileError::EmptyRange([self.from.clone(), to].into()));
        }
        let first = i64::from(self.from.is_zero());
        let last = first + self.steps as i64 - 1;
        let step = (&to - &self.from).checked_div(&last.into()).unwrap_or_default();
        Ok((first..=last).map(|count| &self.from + &(&step * &Rational::from(count))).collect())
    }
}

impl Default for ProfileOptions {
    fn default() -> Self {
        Self::new()
    }
}
