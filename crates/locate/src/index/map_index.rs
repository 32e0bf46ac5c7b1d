//! All that is built once for a map.

use fewray_map::Map;
use fewray_sensor::LocateError;

use super::distance_field::DistanceField;
use super::frame::Frame;
use super::range_table::RangeTable;
use super::segment_grid::SegmentGrid;
use super::segments::Segments;

#[derive(Debug)]
pub(crate) struct MapIndex {
    pub frame: Frame,
    pub field: DistanceField,
    pub table: Option<RangeTable>,
    pub(super) segments: Segments,
    pub(super) grid: SegmentGrid,
}

impl MapIndex {
    pub(crate) fn new(map: &Map) -> Result<Self, LocateError> {
        let frame = Frame::around(map)?;
        let segments = Segments::new(map, &frame);
        let field = DistanceField::new(&segments, &frame);
        let grid = SegmentGrid::new(&segments, &frame);
        let table = RangeTable::new(&segments, &field, &frame);
        Ok(Self { frame, field, table, segments, grid })
    }
}
