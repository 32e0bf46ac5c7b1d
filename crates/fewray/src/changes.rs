//! The critical readings, and the answers around each.

use fewray_curves::{AntipodalAnswer, AntipodalChange, Change, SingleAnswer};
use fewray_exact::Rational;

use crate::error::Error;
use crate::locator::Locator;
use crate::memory::Need;
use crate::progress::Stage;

impl Locator {
    /// The readings at which the answer of [`single`](Self::single) changes its structure, by
    /// edge and then by reading.
    ///
    /// There are O(E) of them, found anew in O((E + n) log n) by each call, whatever the method.
    ///
    /// ```
    /// let locator = fewray::Locator::new("POLYGON ((0 0, 14 0, 5 12, 0 0))".parse()?)?;
    /// for change in locator.changes()? {
    ///     let [_, at, _] = change.counts();
    ///     assert_eq!(locator.single(change.reading())?.patches().len(), at.patches());
    /// }
    /// # Ok::<(), fewray::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn changes(&self) -> Result<Vec<Change>, Error> {
        let decomposition = self.decomposition_for(Need::Changes)?;
        self.run(Stage::Index, || fewray_single::internal::changes(decomposition))
    }

    /// The chords at which the answer of [`antipodal`](Self::antipodal) changes its structure,
    /// shortest first. They cost what [`changes`](Self::changes) do.
    ///
    /// ```
    /// use fewray::{CurveChange, Locator};
    ///
    /// let locator = Locator::new("POLYGON ((0 0, 14 0, 5 12, 0 0))".parse()?)?;
    /// let changes = locator.antipodal_changes()?;
    /// // The first is the triangle's least height, where a curve breaks in two.
    /// assert_eq!(changes[0].sum().to_rational(), Some("11.2".parse()?));
    /// assert_eq!(changes[0].kind(), CurveChange::Splits);
    /// # Ok::<(), fewray::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn antipodal_changes(&self) -> Result<Vec<AntipodalChange>, Error> {
        let decomposition = self.decomposition_for(Need::Changes)?;
        self.run(Stage::Index, || fewray_antipodal::internal::changes(decomposition))
    }

    /// The answers just before a change, at it and just after it.
    ///
    /// # Errors
    /// As for [`single`](Self::single).
    pub fn answers_around(&self, change: &Change) -> Result<[SingleAnswer; 3], Error> {
        let [before, after] = change.readings_around();
        Ok([self.single(before)?, self.single(change.reading())?, self.single(after)?])
    }

    /// The answers just before a pair's change, at it and just after it. They have one reading
    /// ahead, which is about a third of the sum.
    ///
    /// # Errors
    /// As for [`antipodal`](Self::antipodal).
    pub fn antipodal_answers_around(
        &self,
        change: &AntipodalChange,
    ) -> Result<[AntipodalAnswer; 3], Error> {
        let [before, after] = change.sums_around();
        let ahead: Rational = format!("{:.1e}", before.to_f64() / 3.0).parse()?;
        Ok([
            self.antipodal_with_sum(before, &ahead)?,
            self.antipodal_with_sum(change.sum(), &ahead)?,
            self.antipodal_with_sum(after, &ahead)?,
        ])
    }
}
