//! Where the sensor can be, whatever its heading.

mod chords;
mod contour;
mod lattice;
mod region;
mod sheet;

use std::f64::consts::{PI, TAU};

use fewray_cancel::internal::checkpoint;
use fewray_map::internal::boundary;
use rayon::prelude::*;

use self::contour::Contour;
use self::lattice::Lattice;

pub use self::region::Region;
use crate::error::ToleranceError;
use crate::patch::{Patch, SingleAnswer};
use crate::trace::{self, MAX_POINTS};

/// Peak bytes for a point that enters an overlay, with its crossings.
pub const OVERLAY_BYTES: u64 = 1000;

/// How many patches are overlaid in one go. More would cross each other in vain.
const BATCH: usize = 8;

/// For painting, neighbours are united in groups of at least `GROUP`, and in about `GROUPS` at most.
const GROUP: usize = 32;
const GROUPS: usize = 128;

/// This many points that are only kept take the memory of one in an overlay.
const KEPT_PER_OVERLAID: usize = 16;

impl SingleAnswer {
    /// The positions from which some heading gives the reading, as regions with disjoint interiors.
    /// They are computed on all cores.
    ///
    /// Only positions within `tolerance` of the true boundary can be on the wrong side. So a gap
    /// narrower than that may be filled, and a part narrower than that may be missing: no ring is
    /// a sliver.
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
        positions_within(self, tolerance, MAX_POINTS)
    }
}

impl Patch<'_> {
    /// [`SingleAnswer::positions`] for this patch alone: with the cell method, for one cell.
    ///
    /// # Errors
    /// As for the whole answer.
    pub fn positions(&self, tolerance: f64) -> Result<Vec<Region>, ToleranceError> {
        project(self.answer, vec![*self], tolerance, MAX_POINTS)
    }
}

/// [`SingleAnswer::positions`], unless one overlay would take more than `max_points`.
pub fn positions_within(
    answer: &SingleAnswer,
    tolerance: f64,
    max_points: usize,
) -> Result<Vec<Region>, ToleranceError> {
    project(answer, answer.patches().collect(), tolerance, max_points)
}

/// For each range of headings, the positions from which one of them gives the reading. A range lies
/// between 0 and 2π. Its regions are for painting: they may overlap, which saves most of the overlays.
pub fn positions_by_heading(
    answer: &SingleAnswer,
    ranges: &[[f64; 2]],
    tolerance: f64,
    max_points: usize,
) -> Result<Vec<Vec<Region>>, ToleranceError> {
    let shadows = Shadows::new(answer, answer.patches().collect(), tolerance, max_points)?;
    let angles = |patch: &Patch<'_>| {
        let widen = |[a, b]: [f64; 2], [from, to]: [f64; 2]| [a.min(from), b.max(to)];
        let span = patch.traces().map(|trace| trace.angles()).fold([PI, 0.0], widen);
        (patch.chart().base_heading, span)
    };
    let angles: Vec<_> = shadows.patches.par_iter().map(angles).collect();
    let mut points = 0;
    let within = |range: &[f64; 2]| {
        let mut parts = Vec::new();
        for (&patch, &(base_heading, [least, most])) in shadows.patches.iter().zip(&angles) {
            for turn in [-TAU, 0.0, TAU] {
                let [from, to] = range.map(|heading| heading + turn - base_heading);
                let cosine = |angle: f64, is_cut, uncut| if is_cut { angle.cos() } else { uncut };
                let [low, high] = sheet::ALL_COSINES;
                let cosines = [cosine(to, to < most, low), cosine(from, least < from, high)];
                parts.extend((from < most && least < to).then_some((patch, cosines)));
            }
        }
        let groups = parts.par_chunks((parts.len() / GROUPS).max(GROUP));
        let groups = groups.map(|group| shadows.regions(group)).collect::<Result<Vec<_>, _>>()?;
        let regions: Vec<_> = groups.into_iter().flatten().collect();
        points += regions.iter().map(|region| region.outer.len()).sum::<usize>();
        shadows.admit(points / KEPT_PER_OVERLAID).map(|()| regions)
    };
    ranges.iter().map(within).collect()
}

fn project(
    answer: &SingleAnswer,
    patches: Vec<Patch<'_>>,
    tolerance: f64,
    max_points: usize,
) -> Result<Vec<Region>, ToleranceError> {
    let shadows = Shadows::new(answer, patches, tolerance, max_points)?;
    let parts: Vec<_> = shadows.patches.iter().map(|&patch| (patch, sheet::ALL_COSINES)).collect();
    shadows.regions(&parts)
}

fn first_angle(patch: Patch<'_>) -> f64 {
    patch.outer().arcs().next().map_or(0.0, |arc| patch.chart().solve(arc.ends()[0]).angle)
}

/// The poses of a patch whose angle to its edge has a cosine between two numbers.
type Part<'a> = (Patch<'a>, [f64; 2]);

struct Shadows<'a> {
    /// Neighbours cancel most of each other's outlines, so they stand together.
    patches: Vec<Patch<'a>>,
    lattice: Lattice,
    sag: f64,
    max_points: usize,
}

impl<'a> Shadows<'a> {
    fn new(
        answer: &SingleAnswer,
        patches: Vec<Patch<'a>>,
        tolerance: f64,
        max_points: usize,
    ) -> Result<Self, ToleranceError> {
        // A quarter of the tolerance goes to the chords, and a half to the slivers between them.
        let length = answer.rod.length;
        let sag = trace::checked_tolerance(tolerance, length)?.min(length / 16.0) / 4.0;
        let magnitude = patches.iter().fold(0.0, |largest: f64, patch| {
            let walls = boundary(answer.map());
            let [x, y] = walls.position(walls.start(patch.edge()));
            largest.max(x.abs().max(y.abs()) + patch.chart().width + length)
        });
        let lattice =
            Lattice::new(magnitude, sag).ok_or(ToleranceError::LostInRounding(tolerance))?;

        let counts = patches.par_iter().with_min_len(256).map(|patch| patch.point_count(sag));
        if counts.try_reduce(|| 0, |a, b| Ok(a.saturating_add(b)))? > MAX_POINTS {
            return Err(ToleranceError::TooManyPoints(MAX_POINTS));
        }
        let mut patches: Vec<_> =
            patches.into_iter().map(|patch| (first_angle(patch), patch)).collect();
        patches.par_sort_by(|(a_angle, a), (b_angle, b)| {
            a.edge().cmp(&b.edge()).then(a_angle.total_cmp(b_angle))
        });
        let patches = patches.into_iter().map(|(_, patch)| patch).collect();
        Ok(Self { patches, lattice, sag, max_points })
    }

    fn regions(&self, parts: &[Part<'_>]) -> Result<Vec<Region>, ToleranceError> {
        Ok(self.lattice.regions(&self.unite(parts)?))
    }

    fn unite(&self, parts: &[Part<'_>]) -> Result<Vec<Contour>, ToleranceError> {
        checkpoint();
        let mut contours = Vec::new();
        if parts.len() <= BATCH {
            let counts = parts.iter().map(|(patch, _)| patch.point_count(self.sag));
            self.admit(counts.sum::<Result<_, _>>()?)?;
            for &(patch, cosines) in parts {
                contours.extend(sheet::outlines(patch, cosines, self.lattice, self.sag));
            }
        } else {
            let (first, second) = parts.split_at(parts.len() / 2);
            let (first, second) = rayon::join(|| self.unite(first), || self.unite(second));
            contours = first?;
            contours.extend(second?);
        }
        self.admit(contours.iter().map(Vec::len).sum())?;
        Ok(self.lattice.union(&contours))
    }

    fn admit(&self, points: usize) -> Result<(), ToleranceError> {
        match points <= self.max_points {
            true => Ok(()),
            false => Err(ToleranceError::TooManyPoints(self.max_points)),
        }
    }
}
