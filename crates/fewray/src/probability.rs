//! How likely readings are, and from how much of the map.

use fewray_contacts::internal::Contacts;
use fewray_curves::internal::{MAX_POINTS, OVERLAY_BYTES, ProfileRecord, area_within};
use fewray_curves::{Profile, SingleAnswer, checked_reading};
use fewray_map::Rational;
use fewray_single::internal::{areas, counts, critical_readings, densities, longest_reading};

use crate::error::Error;
use crate::locator::Locator;
use crate::memory::Need;
use crate::profile_options::{ProfileColumn, ProfileOptions};
use crate::progress::Stage;

impl Locator {
    /// The density, the area and the numbers of patches and arcs for a range of single readings.
    ///
    /// It builds no answers: each column is one pass over a structure, for all readings at once and
    /// on all cores. The result is the same for every [`Method`](crate::Method).
    ///
    /// ```
    /// use fewray::{Locator, ProfileOptions};
    ///
    /// let locator = Locator::new("POLYGON ((0 0, 3 0, 3 4, 0 4, 0 0))".parse()?)?;
    /// let profile = locator.profile(&ProfileOptions::new().with_steps(5)?)?;
    /// assert_eq!(profile.readings(), [1.0, 2.0, 3.0, 4.0, 5.0]);
    /// assert_eq!(profile.patches(), Some(&[4, 4, 6, 8, 0][..]));
    /// # Ok::<(), fewray::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Profile`] for an empty range, and [`Error::TooLarge`].
    pub fn profile(&self, options: &ProfileOptions) -> Result<Profile, Error> {
        let last = options.to.clone().map_or_else(|| self.past_longest_reading(), Ok)?;
        let exact = options.readings(last)?;
        let readings: Vec<f64> = exact.iter().map(Rational::to_f64).collect();
        let mut record = ProfileRecord::default();
        // What takes most memory comes first, so that a refusal comes early.
        if options.wants(ProfileColumn::Counts) || options.wants(ProfileColumn::Critical) {
            let cells = self.decomposition_for(Need::OutputSensitive)?;
            let contacts = self.run(Stage::Index, || Contacts::new(cells))?;
            if options.wants(ProfileColumn::Counts) {
                record.counts = Some(self.answer(|| counts(&contacts, &exact))?);
            }
            if options.wants(ProfileColumn::Critical) {
                let ends = [&exact[0], &exact[exact.len() - 1]];
                record.critical = Some(self.answer(|| critical_readings(&contacts, ends))?);
            }
        }
        if options.wants(ProfileColumn::Density) {
            let cells = self.decomposition()?;
            record.density = Some(self.answer(|| densities(cells, &readings))?);
        }
        if options.wants(ProfileColumn::Area) {
            let triangles = self.triangulation()?;
            record.area = Some(self.answer(|| areas(triangles, &exact, options.positions))?);
        }
        Ok(ProfileRecord { readings, ..record }.into_profile(&self.map))
    }

    /// [`SingleAnswer::area`] under this locator's cancellation, and within the
    /// [memory that is left](Self::memory_left).
    ///
    /// # Errors
    /// [`Error::Tolerance`], also if the outlines have more points than fit in that memory.
    pub fn area_of(&self, answer: &SingleAnswer) -> Result<f64, Error> {
        let max_points = (self.memory_left() / OVERLAY_BYTES).min(MAX_POINTS as u64) as usize;
        Ok(self.answer(|| area_within(answer, max_points))??)
    }

    /// The longest reading, rounded up to two digits.
    fn past_longest_reading(&self) -> Result<Rational, Error> {
        let cells = self.decomposition()?;
        // A round length stays as it is, whatever rounding has added to it.
        let longest = (self.answer(|| longest_reading(cells))? * (1.0 - 1e-12)).min(f64::MAX);
        let exponent = longest.max(f64::MIN_POSITIVE).log10().floor() - 1.0;
        let digits = (longest / 10_f64.powf(exponent)).ceil();
        Ok(checked_reading(format!("{digits}e{exponent}"))?)
    }
}
