//! The part of a single reading's answer that a window shows, as flat pieces to draw.

use std::f64::consts::FRAC_PI_2;
use std::sync::atomic::{AtomicUsize, Ordering};

use fewray_plane::Pose;
use rayon::prelude::*;

use crate::chart::ChartPoint;
use crate::error::ToleranceError;
use crate::patch::{Patch, PatchId, SingleAnswer};
use crate::rungs::{Rung, greatest_turn};
use crate::strip::Strip;
use crate::trace::{MAX_POINTS, checked_tolerance};

/// Parallel segments of a patch at growing headings, with a flat trapezoid between each two.
#[derive(Clone, Debug)]
pub struct Ribbon {
    /// Its patch.
    pub patch: PatchId,
    /// At least two.
    pub rungs: Vec<[Pose; 2]>,
}

/// Whether the box round some positions meets the window with these least and greatest corners.
pub fn may_show(
    [least, greatest]: [[f64; 2]; 2],
    positions: impl Iterator<Item = [f64; 2]> + Clone,
) -> bool {
    (0..2).all(|axis| {
        positions.clone().any(|position| position[axis] >= least[axis])
            && positions.clone().any(|position| position[axis] <= greatest[axis])
    })
}

/// Ribbons that cover the answer within a window, to a tolerance, unless they pass `max_points`.
pub fn ribbons_within(
    answer: &SingleAnswer,
    window: [[f64; 2]; 2],
    tolerance: f64,
    max_points: usize,
) -> Result<Vec<Ribbon>, ToleranceError> {
    let tolerance = checked_tolerance(tolerance, answer.rod.length)? / 2.0;
    if 1.0 / greatest_turn(answer.rod.length, tolerance) > (MAX_POINTS / 1000) as f64 {
        return Err(ToleranceError::TooManyPoints(MAX_POINTS));
    }
    let (patches, points): (Vec<Patch>, _) = (answer.patches().collect(), AtomicUsize::new(0));
    let each = patches.par_iter().with_min_len(32).map(|&patch| {
        let ribbons = of_patch(patch, window, tolerance)?;
        let count = ribbons.iter().map(|ribbon| 2 * ribbon.rungs.len()).sum();
        match points.fetch_add(count, Ordering::Relaxed) + count > max_points {
            true => Err(ToleranceError::TooManyPoints(max_points)),
            false => Ok(ribbons),
        }
    });
    Ok(each.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
}

fn of_patch(
    patch: Patch<'_>,
    window: [[f64; 2]; 2],
    tolerance: f64,
) -> Result<Vec<Ribbon>, ToleranceError> {
    let (chart, mut ribbons) = (patch.chart(), Vec::new());
    let reach = chart.rod.length;
    let corners = [-reach, chart.width + reach].map(|along| [[along, 0.0], [along, reach]]);
    if !may_show(window, corners.as_flattened().iter().map(|&at| chart.to_map(at.into()))) {
        return Ok(ribbons);
    }
    let mut rungs = Vec::new();
    let shows = |pair: &[[Pose; 2]]| {
        may_show(window, pair.as_flattened().iter().map(|pose| pose.position()))
    };
    for strip in patch.strips().into_iter().flat_map(halves) {
        rungs.clear();
        strip.visit_rungs(tolerance, &mut |rung: Rung| {
            rungs.push(rung.map(|end| chart.pose(end)));
            let is_finite = |end: &ChartPoint| end.along.is_finite();
            rung.iter().all(is_finite).then_some(()).ok_or(ToleranceError::DetailTooSmall)
        })?;
        let mut first = 0;
        for last in 0..rungs.len() {
            if !rungs.get(last..last + 2).is_some_and(shows) {
                if first < last {
                    let rungs = rungs[first..=last].to_vec();
                    ribbons.push(Ribbon { patch: patch.id(), rungs });
                }
                first = last + 1;
            }
        }
    }
    Ok(ribbons)
}

/// The strip's parts on each side of the fold, where the beam is perpendicular to the edge. Seen
/// from above, that is an outline.
fn halves(strip: Strip<'_>) -> impl Iterator<Item = Strip<'_>> {
    let [low, high] = strip.angles;
    let parts = [[low, high.min(FRAC_PI_2)], [low.max(FRAC_PI_2), high]];
    parts.into_iter().filter(|[low, high]| low < high).map(move |angles| Strip { angles, ..strip })
}
