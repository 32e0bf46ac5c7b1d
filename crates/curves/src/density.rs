//! How likely a reading is, and from how much of the map.

use std::f64::consts::TAU;

use fewray_cancel::internal::checkpoint;
use rayon::prelude::*;

use crate::error::ToleranceError;
use crate::patch::{PatchId, SingleAnswer};
use crate::positions::{Region, positions_within};
use crate::trace::MAX_POINTS;

/// The tolerances that an area may have, as shares of the reading, finest first.
const TOLERANCES: [f64; 7] = [1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3];

/// The points that a finer tolerance may add to the arcs' ends.
const SPARE_POINTS: usize = 30_000;

impl SingleAnswer {
    /// The probability density of the reading, for a pose that is uniform over the map and the
    /// headings. Its unit is one over the map's, and over all readings it integrates to 1.
    ///
    /// It is a sum of closed forms, one for each arc, so only rounding separates it from the truth.
    ///
    /// ```
    /// # fn example(answer: fewray_curves::SingleAnswer) {
    /// // The answer to a reading of 1 in the square from (0, 0) to (4, 4).
    /// assert!((answer.density() - 14.0 / (16.0 * std::f64::consts::PI)).abs() < 1e-15);
    /// # }
    /// ```
    pub fn density(&self) -> f64 {
        // By Green's theorem, the measure of a patch's beams is an integral along its arcs.
        let beams = |index: usize| {
            checkpoint();
            let traces = self.patch(PatchId::new(index)).into_iter().flat_map(|it| it.traces());
            traces.map(|trace| trace.sweep()).sum::<f64>().max(0.0)
        };
        let patches = (0..self.patches().len()).into_par_iter().with_min_len(256);
        // Added in order, so that the threads change no digit.
        let measure = patches.map(beams).collect::<Vec<_>>().into_iter().fold(0.0, |a, b| a + b);
        measure / (TAU * self.map().area().to_f64())
    }

    /// The area of the [positions](Self::positions) from which some heading gives the reading.
    ///
    /// Their curved sides are taken to a thousandth of the reading in a large answer, and in a small
    /// one as finely as 30,000 points allow.
    ///
    /// ```
    /// # fn example(answer: fewray_curves::SingleAnswer) -> Result<(), fewray_curves::ToleranceError> {
    /// // The answer to a reading of 1 in the square from (0, 0) to (4, 4).
    /// assert!((answer.area()? - 12.0).abs() < 1e-6);
    /// # Ok(()) }
    /// ```
    ///
    /// # Errors
    /// If the reading is lost in rounding the map's coordinates, or the outlines pass 20 million
    /// points.
    pub fn area(&self) -> Result<f64, ToleranceError> {
        area_within(self, MAX_POINTS)
    }
}

/// [`SingleAnswer::area`], unless one overlay would take more than `max_points`.
pub fn area_within(answer: &SingleAnswer, max_points: usize) -> Result<f64, ToleranceError> {
    let [finer @ .., coarsest] = TOLERANCES.map(|share| share * answer.rod.length);
    let area = |tolerance| {
        let regions = positions_within(answer, tolerance, max_points)?;
        Ok(regions.iter().map(Region::area).fold(0.0, |a, b| a + b))
    };
    let budget = 2 * answer.arcs().len() + SPARE_POINTS;
    let fits = |&tolerance: &f64| answer.point_count(tolerance).is_ok_and(|count| count <= budget);
    let affordable = finer.into_iter().rev().take_while(fits).count();
    // Far from the origin, the finest are lost in rounding.
    let found = finer[finer.len() - affordable..].iter().find_map(|&fine| area(fine).ok());
    found.map_or_else(|| area(coarsest), Ok)
}
