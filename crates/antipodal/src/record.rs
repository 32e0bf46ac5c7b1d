//! From a stored result edge to a curve of an answer.

use fewray_contacts::internal::ResultEdge;
use fewray_curves::internal::CurveRecord;
use fewray_curves::{CurveKind, Feature};
use fewray_exact::internal::Span;
use fewray_map::EdgeId;

/// The curve of a result edge of a floor's contact.
#[inline]
pub(crate) fn curve_of(events: &[Span], ahead: EdgeId, arc: ResultEdge) -> CurveRecord {
    let [from, to] = arc.ends.map(|end| arc.end(events, end));
    let (Feature::Edge(behind), Some(from), Some(to)) = (arc.feature, from, to) else {
        unreachable!("antipodal curves are on floors' contacts")
    };
    let kind = if arc.has_one_heading() { CurveKind::Segment } else { CurveKind::Arc };
    CurveRecord { kind, ahead, behind, ends: [from, to] }
}
