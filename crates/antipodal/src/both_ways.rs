//! From a stored piece to the two curves that it stands for.

use fewray_curves::internal::CurveRecord;
use fewray_curves::{CurveKind, Feature};
use fewray_map::EdgeId;
use fewray_rtd::internal::Tables;
use fewray_tracks::internal::Piece;

/// The curve of a piece of a floor's track, and the same chords read in the opposite direction.
#[inline]
pub(crate) fn both_ways(tables: &Tables, ceiling: EdgeId, piece: Piece) -> [CurveRecord; 2] {
    let Feature::Edge(floor) = piece.feature else {
        unreachable!("antipodal curves are on floors' tracks")
    };
    let kind = if piece.has_one_heading() { CurveKind::Segment } else { CurveKind::Arc };
    let record = |ahead, behind, piece: Piece| {
        let ends =
            piece.ends.map(|end| piece.end(tables, end).expect("a floor's piece has its own ends"));
        CurveRecord { kind, ahead, behind, ends }
    };
    [record(ceiling, floor, piece), record(floor, ceiling, piece.flipped(ceiling))]
}
