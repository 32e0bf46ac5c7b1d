//! All that is built once for a map.

use fewray_map::Map;
use fewray_plane::internal::Vec2;
use fewray_sensor::{LocateError, OccupancyGrid};

use super::frame::Frame;
use super::outline::Outline;
use super::range_table::RangeTable;
use super::rings;
use crate::work::Work;

#[derive(Debug)]
pub(crate) struct MapIndex {
    pub frame: Frame,
    /// What stops beams.
    pub walls: Outline,
    /// The map's own outline, if the walls are others. Robot and sensors are inside both.
    floor: Option<Outline>,
    pub table: Option<RangeTable>,
}

impl MapIndex {
    /// Given a grid, its occupied cells stop beams and the map's edges do not.
    pub(crate) fn new(map: &Map, grid: Option<&OccupancyGrid>) -> Result<Self, LocateError> {
        let (mut edges, mut cells) = (rings::of_map(map), grid.map(rings::of_occupied_cells));
        let frame = Frame::around(edges.iter().chain(cells.iter().flatten()).flatten().copied())?;
        for point in edges.iter_mut().chain(cells.iter_mut().flatten()).flatten() {
            *point = frame.to_index(*point);
        }
        let outline = Outline::new(&edges, &frame, true);
        let (walls, rings, floor) = match cells {
            Some(cells) => (Outline::new(&cells, &frame, false), cells, Some(outline)),
            None => (outline, edges, None),
        };
        let table = RangeTable::new(&walls, &rings, floor.as_ref().unwrap_or(&walls), &frame);
        Ok(Self { frame, walls, floor, table })
    }

    /// The outline of the map itself.
    pub(crate) fn floor(&self) -> &Outline {
        self.floor.as_ref().unwrap_or(&self.walls)
    }

    /// Whether a disc is certain to hold no free space.
    #[inline]
    pub(crate) fn is_outside(&self, centre: Vec2, radius: f64, work: &Work) -> bool {
        let excludes = |outline: &Outline| {
            outline.field.clearance(centre) <= 0.0
                && outline.holds(centre, radius, work) == Some(false)
        };
        excludes(&self.walls) || self.floor.as_ref().is_some_and(excludes)
    }

    /// Whether a point is in the map, and stays there when it is rounded to the map's coordinates.
    pub(crate) fn is_in_map(&self, point: Vec2, work: &Work) -> bool {
        self.floor().holds(point, self.frame.slack, work) == Some(true)
    }

    /// A point in the map near one that is not. `None` only if all of the map is thinner than the
    /// slack for rounding.
    pub(crate) fn point_in_map_near(&self, point: Vec2, work: &Work) -> Option<Vec2> {
        self.floor().inner_point_near(point, self.frame.slack, work)
    }
}
