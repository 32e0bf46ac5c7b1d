//! Queries for a robot that knows its heading.

use std::fmt;
use std::sync::Arc;

use fewray_curves::internal::{stated_pair, stated_reading};
use fewray_curves::{HeadingAnswer, checked_reading};
use fewray_exact::internal::StatedPair;
use fewray_exact::{Direction, ToLength, ToRational};
use fewray_rtd::internal::Section;

use crate::error::Error;
use crate::locator::Locator;
use crate::progress::Stage;

/// A map that answers queries at one heading, from [`Locator::at_heading`].
///
/// A query takes O(n + k log k) for k segments and points. Clones share what was built.
#[derive(Clone)]
pub struct Compass {
    locator: Locator,
    section: Arc<Section>,
}

impl Locator {
    /// Prepares for readings along one heading, in O(n log n) time and O(n) memory whatever the
    /// method. Every decision is exact for that direction, along walls and through vertices too.
    ///
    /// ```
    /// use fewray::{Direction, Locator};
    ///
    /// let locator = Locator::new("POLYGON ((0 0, 4 0, 0 3, 0 0))".parse()?)?;
    /// let west = locator.at_heading(&Direction::new(-1, 0).unwrap())?;
    /// assert_eq!(west.single(2)?.segments(), [[[2.0, 1.5], [2.0, 0.0]]]);
    /// assert_eq!(west.antipodal("0.5", "1.5")?.points(), [[0.5, 1.5]]);
    /// # Ok::<(), fewray::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Cancelled`].
    pub fn at_heading(&self, heading: &Direction) -> Result<Compass, Error> {
        let section = self.run(Stage::Cells, || Section::new(&self.map, heading))?;
        Ok(Compass { locator: self.clone(), section: Arc::new(section) })
    }
}

impl Compass {
    /// The heading.
    pub fn heading(&self) -> &Direction {
        self.section.heading()
    }

    /// The segments of positions from which the sensor reads `reading` along the heading.
    ///
    /// # Errors
    /// [`Error::Reading`] unless the reading is a positive number.
    pub fn single(&self, reading: impl ToLength) -> Result<HeadingAnswer, Error> {
        let reading = stated_reading(reading)?;
        self.locator.answer(|| fewray_single::internal::at_heading(&self.section, reading.clone()))
    }

    /// The positions from which it reads `ahead` along the heading and `behind` against it: points,
    /// and segments between parallel edges.
    ///
    /// # Errors
    /// [`Error::Reading`] unless both readings are positive numbers.
    pub fn antipodal(
        &self,
        ahead: impl ToRational,
        behind: impl ToRational,
    ) -> Result<HeadingAnswer, Error> {
        self.pair([checked_reading(ahead)?, checked_reading(behind)?].into())
    }

    /// [`antipodal`](Self::antipodal) for the readings `ahead` and `sum − ahead`.
    ///
    /// # Errors
    /// [`Error::Reading`] unless `ahead` is positive and less than `sum`.
    pub fn antipodal_with_sum(
        &self,
        sum: impl ToLength,
        ahead: impl ToRational,
    ) -> Result<HeadingAnswer, Error> {
        self.pair(stated_pair(sum, ahead)?)
    }

    fn pair(&self, readings: StatedPair) -> Result<HeadingAnswer, Error> {
        let query = || fewray_antipodal::internal::at_heading(&self.section, readings.clone());
        self.locator.answer(query)
    }
}

impl fmt::Debug for Compass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Compass").field("heading", self.heading()).finish_non_exhaustive()
    }
}
