//! What a locator can be asked.

use std::sync::Mutex;

use fewray_curves::internal::{stated_pair, stated_reading};
use fewray_curves::{AntipodalAnswer, CrossAnswer, SingleAnswer, checked_reading};
use fewray_exact::ToLength;
use fewray_exact::internal::StatedPair;
use fewray_locate::{Location, Options, Reading, Scan};
use fewray_map::{Direction, Hit, Point, ToRational};
use rayon::prelude::*;

use crate::error::Error;
use crate::lazy::Lazy;
use crate::locator::Locator;
use crate::memory::Need;
use crate::method::{Method, Query};
use crate::progress::Stage;

impl Locator {
    /// Every pose from which the sensor reads `reading`.
    ///
    /// By default it takes O(k log n) for an answer of k arcs; with [`Method::Cells`], O(k) for k
    /// cells. A reading that no pose gives has an empty answer. It may be any
    /// [`Length`](crate::Length), such as that of a [`Change`](crate::Change).
    ///
    /// ```
    /// let locator = fewray::Locator::new("POLYGON ((0 0, 3 0, 3 4, 0 4, 0 0))".parse()?)?;
    /// assert_eq!(locator.single("1/2")?.patches().len(), 4);
    /// assert!(locator.single(6)?.is_empty());
    /// # Ok::<(), fewray::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Reading`] unless the reading is a positive number, and [`Error::TooLarge`].
    pub fn single(&self, reading: impl ToLength) -> Result<SingleAnswer, Error> {
        let reading = stated_reading(reading)?;
        match self.method_for(Query::Single, reading.rounded())? {
            Method::Direct | Method::Automatic => {
                self.directly(Query::Single, |triangles, limit| {
                    fewray_single::internal::query_directly(triangles, reading.clone(), limit)
                })
            }
            Method::OutputSensitive => {
                let index = self.arc_trees(&Lazy::default())?;
                self.answer(|| index.query(reading.clone()).0)
            }
            Method::Cells => {
                let index = self.sorted_cells()?;
                let edges = self.decomposition()?.visibility_edge_count();
                self.decomposition_for(Need::Shares {
                    cells: index.examined_count(&reading),
                    edges,
                })?;
                self.answer(|| index.query(reading.clone()).0)
            }
        }
    }

    /// Every pose from which the sensor reads `ahead` along its heading and `behind` against it.
    ///
    /// It takes O(log n + k) for an answer of k curves. Where the sum of the readings is exactly the
    /// width of a corridor or of a gap, the answer has segments or isolated poses.
    ///
    /// ```
    /// use fewray::{CurveKind, Locator};
    ///
    /// let corridor = Locator::new("POLYGON ((0 0, 10 0, 10 1, 0 1, 0 0))".parse()?)?;
    /// let answer = corridor.antipodal("0.3", "0.7")?;
    /// assert_eq!(answer.curves().filter(|curve| curve.kind() == CurveKind::Segment).count(), 2);
    /// # Ok::<(), fewray::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Reading`] unless both readings are positive numbers, and [`Error::TooLarge`].
    pub fn antipodal(
        &self,
        ahead: impl ToRational,
        behind: impl ToRational,
    ) -> Result<AntipodalAnswer, Error> {
        self.pair([checked_reading(ahead)?, checked_reading(behind)?].into())
    }

    /// [`antipodal`](Self::antipodal) for the readings `ahead` and `sum − ahead`.
    ///
    /// Only the sum decides which curves exist, and a critical one is often irrational.
    ///
    /// ```
    /// use fewray::{Length, Locator, Point};
    ///
    /// let square = Locator::new("POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))".parse()?)?;
    /// let diagonal = Length::between(&Point::new(0, 0), &Point::new(1, 1));
    /// // One pose for each way along each diagonal.
    /// assert_eq!(square.antipodal_with_sum(&diagonal, "0.5")?.curves().len(), 4);
    /// # Ok::<(), fewray::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Reading`] unless `ahead` is positive and less than `sum`, and [`Error::TooLarge`].
    pub fn antipodal_with_sum(
        &self,
        sum: impl ToLength,
        ahead: impl ToRational,
    ) -> Result<AntipodalAnswer, Error> {
        self.pair(stated_pair(sum, ahead)?)
    }

    fn pair(&self, readings: StatedPair) -> Result<AntipodalAnswer, Error> {
        match self.method_for(Query::Antipodal, readings.sum().rounded())? {
            Method::Direct | Method::Automatic => {
                self.directly(Query::Antipodal, |triangles, limit| {
                    fewray_antipodal::internal::query_directly(triangles, readings.clone(), limit)
                })
            }
            Method::OutputSensitive => {
                let index = self.merged_curves(&Lazy::default())?;
                self.answer(|| index.query(readings.clone()).0)
            }
            Method::Cells => {
                let index = self.cell_tree()?;
                self.answer(|| index.query(readings.clone()).0)
            }
        }
    }

    /// The positions from which one heading gives the first antipodal pair, and another heading the
    /// second. Each pair is `[ahead, behind]`.
    ///
    /// The two antipodal answers are exact, but crossing them is numerical: [`CrossAnswer`] gives
    /// the accuracy and the complexity. [`AntipodalAnswer::cross`] crosses answers that you have.
    ///
    /// ```
    /// let locator = fewray::Locator::new("POLYGON ((0 0, 12 0, 0 12, 0 0))".parse()?)?;
    /// // Read at (3, 2), along +x and along +y.
    /// let found = locator.cross([7, 3], [7, 2])?;
    /// assert!(found.points().iter().any(|point| point.position() == [3.0, 2.0]));
    /// # Ok::<(), fewray::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`antipodal`](Self::antipodal), and [`Error::Cross`].
    pub fn cross(
        &self,
        first: [impl ToRational; 2],
        second: [impl ToRational; 2],
    ) -> Result<CrossAnswer, Error> {
        let ([d1, d2], [d3, d4]) = (first.map(checked_reading), second.map(checked_reading));
        let [d1, d2, d3, d4] = [d1?, d2?, d3?, d4?];
        let (first, second) = (self.antipodal(d1, d2)?, self.antipodal(d3, d4)?);
        Ok(self.answer(|| first.cross(&second))??)
    }

    /// What a sensor at `point` reads along `heading`: see [`Map::measure`](crate::Map::measure).
    ///
    /// ```
    /// use fewray::{Direction, Locator, Point};
    ///
    /// let locator = Locator::new("POLYGON ((0 0, 3 0, 3 4, 0 4, 0 0))".parse()?)?;
    /// let up = Direction::new(0, 1).unwrap();
    /// assert_eq!(locator.measure(&Point::new(1, 1), &up)?.distance().to_f64(), 3.0);
    /// # Ok::<(), fewray::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Measure`] unless the point is strictly inside the map.
    pub fn measure(&self, point: &Point, heading: &Direction) -> Result<Hit, Error> {
        Ok(self.map.measure(point, heading)?)
    }

    /// The poses that fit a few noisy readings: see [`Searcher::locate`].
    ///
    /// It builds nothing that grows with the visibility graph.
    ///
    /// ```
    /// use fewray::locate::{Options, Reading};
    ///
    /// let map = "POLYGON ((0 0, 10 0, 10 4, 6 4, 6 8, 0 8, 0 0))".parse()?;
    /// let readings = [(0.0, 8.01), (30.0, 6.0), (90.0, 7.0), (180.0, 1.98), (270.0, 1.01)]
    ///     .map(|(degrees, range): (f64, f64)| Reading::new(degrees.to_radians(), range).unwrap());
    /// let options = Options::new().with_error(0.03)?.with_outliers(0);
    /// let found = fewray::Locator::new(map)?.locate(&readings, &options)?;
    /// assert!(found.candidates().iter().any(|near| near.bounds().contains([2.0, 1.0, 0.0])));
    /// # Ok::<(), fewray::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Locate`] for a map that `f64` cannot resolve, and [`Error::Cancelled`].
    ///
    /// [`Searcher::locate`]: fewray_locate::Searcher::locate
    pub fn locate(&self, readings: &[Reading], options: &Options) -> Result<Location, Error> {
        let (searcher, cancellation) = (self.searcher()?, self.cancellation.as_ref());
        fewray_locate::internal::locate(searcher, readings, options, cancellation)
            .ok_or(Error::Cancelled)
    }

    /// [`locate`](Self::locate) for each scan, on all cores. The answers are in the scans' order.
    ///
    /// # Errors
    /// As for [`locate`](Self::locate).
    pub fn locate_all(&self, scans: &[Scan], options: &Options) -> Result<Vec<Location>, Error> {
        self.searcher()?;
        self.report(Stage::Query, Some([0, scans.len()]));
        // Held while it is reported, so that the count never goes back.
        let done = Mutex::new(0);
        let locate = |scan: &Scan| {
            let found = self.locate(&fewray_locate::internal::all_beams(scan), options)?;
            if let Ok(mut done) = done.lock() {
                *done += 1;
                self.report(Stage::Query, Some([*done, scans.len()]));
            }
            Ok(found)
        };
        scans.par_iter().with_max_len(1).map(locate).collect()
    }
}
