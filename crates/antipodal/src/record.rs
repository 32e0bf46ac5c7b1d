//! From a stored piece to a curve of an answer.

use fewray_curves::internal::CurveRecord;
use fewray_curves::{CurveKind, Feature};
use fewray_map::EdgeId;
use fewray_rtd::internal::Tables;
use fewray_tracks::internal::Piece;

/// The curve of a piece of a floor's track.
#[inline]
pub(crate) fn curve_of(tables: &Tables, ahead: EdgeId, piece: Piece) -> CurveRecord {
    let [from, to] = piece.ends.map(|end| piece.end(tables, end));
    let (Feature::Edge(behind), Some(from), Some(to)) = (piece.feature, from, to) else {
        unreachable!("antipodal curves are on floors' tracks")
    };
    let kind = if piece.has_one_heading() { CurveKind::Segment } else { CurveKind::Arc };
    CurveRecord { kind, ahead, behind, ends: [from, to] }
}
