//! The direct method: one reading, from what each corner sees within it.

use fewray_contacts::internal::{Rule, Survey, TooManyArcs, Work};
use fewray_curves::SingleAnswer;
use fewray_curves::internal::{Faces, single_answer};
use fewray_exact::internal::Stated;
use fewray_map::internal::boundary;
use fewray_mesh::Triangulation;
use fewray_rtd::internal::QueryLength;

use crate::link::Linker;

/// The answer of [`ArcTrees::query`](crate::trees::ArcTrees::query) to a positive reading, in
/// O(n + k) memory for k arcs.
///
/// # Errors
/// If there are more than about `max_arcs`.
pub fn query_directly(
    triangulation: &Triangulation,
    reading: impl Into<Stated>,
    max_arcs: usize,
) -> Result<(SingleAnswer, Work), TooManyArcs> {
    let (map, reading) = (triangulation.map(), reading.into());
    let exact = QueryLength::new(boundary(map), &reading);
    let (survey, _) =
        Survey::new::<()>(triangulation, &exact, Rule::FromAbove, max_arcs, |_, _, _| ())?;
    let parts = survey.fold_ceilings(|(faces, linker): &mut (Faces, Linker), ceiling, arcs| {
        linker.begin();
        arcs.iter().for_each(|&arc| linker.push(ceiling, arc, arc.is_born_as_point));
        linker.finish(ceiling, &exact, faces);
    });
    let work = survey.work();
    drop(survey);
    let faces =
        parts.into_iter().map(|(faces, _)| faces).fold(Faces::default(), Faces::followed_by);
    Ok((single_answer(map, reading, exact, faces), work))
}
