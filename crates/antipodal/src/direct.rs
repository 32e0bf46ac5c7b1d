//! The direct method: one pair, from what each corner sees within its sum.

use fewray_contacts::internal::{Rule, Survey, TooManyArcs, Work};
use fewray_curves::AntipodalAnswer;
use fewray_curves::internal::{CurveRecord, antipodal_answer};
use fewray_exact::internal::StatedPair;
use fewray_intervals::internal::joined;
use fewray_map::internal::boundary;
use fewray_mesh::Triangulation;
use fewray_rtd::internal::QueryLength;

use crate::isolated::push_isolated;
use crate::order::cmp_curves;
use crate::record::curve_of;

/// The answer of [`MergedCurves::query`](crate::merged::MergedCurves::query) to two positive
/// readings, in O(n + k) memory for k curves.
///
/// # Errors
/// If there are more than about `max_curves`.
pub fn query_directly(
    triangulation: &Triangulation,
    readings: impl Into<StatedPair>,
    max_curves: usize,
) -> Result<(AntipodalAnswer, Work), TooManyArcs> {
    let (map, readings) = (triangulation.map(), readings.into());
    let boundary = boundary(map);
    let chord = QueryLength::new(boundary, readings.sum());
    let (survey, mut isolated) =
        Survey::new(triangulation, &chord, Rule::Closure, max_curves, |corner, sectors, found| {
            push_isolated(boundary, corner, sectors, &chord, found)
        })?;
    let mut parts = survey.fold_ceilings(|curves: &mut Vec<CurveRecord>, ceiling, arcs| {
        let first = curves.len();
        curves.extend(arcs.iter().map(|&arc| curve_of(ceiling.events, ceiling.edge, arc)));
        curves[first..].sort_unstable_by(|a, b| cmp_curves(boundary, a, b));
    });
    let work = survey.work();
    drop(survey);
    isolated.sort_unstable();
    parts.push(isolated.into_iter().map(|it| it.record(boundary)).collect());
    Ok((antipodal_answer(map, readings, chord, joined(parts)), work))
}
