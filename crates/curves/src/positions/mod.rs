//! Where the sensor can be, whatever its heading.

mod lattice;
mod offset;
mod region;
mod sheet;

use std::cmp::Ordering;

use fewray_map::internal::boundary;
use rayon::prelude::*;

use self::lattice::{Contour, Lattice, union};

pub use self::region::Region;
use crate::error::ToleranceError;
use crate::patch::{Patch, SingleAnswer};
use crate::trace::{self, MAX_POINTS};

/// How many patches are overlaid in one go. More would cross each other in vain.
const BATCH: usize = 8;

impl SingleAnswer {
    /// The positions from which some heading gives the reading, as regions with disjoint interiors.
    /// They are computed on all cores.
    ///
    /// Only positions within `tolerance` of the true boundary can be on the wrong side. So a gap
    /// narrower than that may be filled, and a part narrower than that may be missing.
    ///
    /// ```
    /// # fn example(answer: fewray_curves::SingleAnswer) -> Result<(), fewray_curves::ToleranceError> {
    /// // The answer to a reading of 1 in the square from (0, 0) to (4, 4).
    /// let regions = answer.positions(0.001)?;
    /// // A frame along the walls.
    /// assert_eq!((regions.len(), regions[0].holes().len()), (1, 1));
    /// assert!((regions[0].area() - 12.0).abs() < 0.01);
    /// # Ok(()) }
    /// ```
    ///
    /// # Errors
    /// If the tolerance is not positive, is finer than `f64` can resolve at the map's coordinates,
    /// or is so fine that the outlines pass 20 million points.
    pub fn positions(&self, tolerance: f64) -> Result<Vec<Region>, ToleranceError> {
        // Neighbours cancel most of each other's outlines, so they are united first.
        let mut patches: Vec<_> = self.patches().map(|patch| (first_angle(patch), patch)).collect();
        patches.par_sort_by(|(a_angle, a), (b_angle, b)| match a.edge().cmp(&b.edge()) {
            Ordering::Equal => a_angle.total_cmp(b_angle),
            unequal => unequal,
        });
        let patches: Vec<_> = patches.into_iter().map(|(_, patch)| patch).collect();
        project(self, &patches, tolerance)
    }
}

impl Patch<'_> {
    /// [`SingleAnswer::positions`] for this patch alone: with the cell method, for one cell.
    ///
    /// # Errors
    /// As for the whole answer.
    pub fn positions(&self, tolerance: f64) -> Result<Vec<Region>, ToleranceError> {
        project(self.answer, &[*self], tolerance)
    }
}

fn first_angle(patch: Patch<'_>) -> f64 {
    patch.outer().arcs().next().map_or(0.0, |arc| patch.chart().solve(arc.ends()[0]).angle)
}

fn project(
    answer: &SingleAnswer,
    patches: &[Patch<'_>],
    tolerance: f64,
) -> Result<Vec<Region>, ToleranceError> {
    // A quarter of the tolerance goes to the chords, and up to half to sealing the seams.
    let share =
        trace::checked_tolerance(tolerance, answer.rod.length)?.min(answer.rod.length / 16.0) / 4.0;
    let ends = patches.iter().map(|patch| boundary(answer.map()).start(patch.edge()));
    let magnitude = ends.zip(patches).fold(0.0, |largest: f64, (start, patch)| {
        let [x, y] = boundary(answer.map()).position(start);
        largest.max(x.abs().max(y.abs()) + patch.chart().width + answer.rod.length)
    });
    let lattice =
        Lattice::new(magnitude, share).ok_or(ToleranceError::LostInRounding(tolerance))?;

    let counts = patches.par_iter().with_min_len(256).map(|patch| patch.point_count(share));
    if counts.try_reduce(|| 0, |a, b| Ok(a.saturating_add(b)))? > MAX_POINTS {
        return Err(ToleranceError::TooManyPoints(MAX_POINTS));
    }
    let outlines = unite(patches, lattice, share)?;
    // Patches that abut draw their common curve with different chords, which leaves slivers.
    let margin = lattice.steps(share);
    let grown = union(offset::outwards(&outlines, margin));
    Ok(lattice.regions(offset::outwards(&grown, -margin)))
}

fn unite(
    patches: &[Patch<'_>],
    lattice: Lattice,
    tolerance: f64,
) -> Result<Vec<Contour>, ToleranceError> {
    let mut contours = Vec::new();
    if patches.len() <= BATCH {
        for &patch in patches {
            contours.extend(sheet::outlines(patch, lattice, tolerance)?);
        }
    } else {
        let (first, second) = patches.split_at(patches.len() / 2);
        let (first, second) =
            rayon::join(|| unite(first, lattice, tolerance), || unite(second, lattice, tolerance));
        contours = first?;
        contours.extend(second?);
    }
    Ok(union(contours))
}
