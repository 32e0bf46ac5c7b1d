//! Casting one ray, and telling the inside of the map from the outside.

use fewray_plane::internal::Vec2;

use super::map_index::MapIndex;
use super::segments::SegmentId;
use crate::work::Work;

/// Where a ray crosses a wall.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hit {
    pub range: f64,
    /// Whether the ray arrives from free space.
    pub from_inside: bool,
    pub(super) wall: SegmentId,
}

/// The first crossing at a range above `after` and below `until`.
///
/// No pose is discarded on the word of a single ray, so this needs no outward rounding.
pub(crate) fn cast(
    index: &MapIndex,
    origin: Vec2,
    direction: Vec2,
    [after, until]: [f64; 2],
    work: &Work,
) -> Option<Hit> {
    let grid = &index.grid;
    let start = origin + direction * after;
    let mut across = Axis::new(grid.column(start.x), origin.x, direction.x, grid.side);
    let mut up = Axis::new(grid.row(start.y), origin.y, direction.y, grid.side);
    let (mut first, mut limit, mut looks) = (None, until, 0);
    while across.index < grid.columns && up.index < grid.rows {
        let walls = grid.at(across.index, up.index);
        looks += 1 + walls.len();
        for &wall in walls {
            let (start, end) =
                (index.segments[wall].start - origin, index.segments[wall].end - origin);
            let (start_side, end_side) = (direction.cross(start), direction.cross(end));
            // Neighbours agree on the side of the vertex they share, so no ray slips between.
            if (start_side > 0.0) != (end_side > 0.0) {
                let share = start_side / (start_side - end_side);
                let range = direction.dot(start + (end - start) * share);
                if range > after && range < limit {
                    first = Some(Hit { range, from_inside: end_side > 0.0, wall });
                    limit = range;
                }
            }
        }
        let axis = if across.exit < up.exit { &mut across } else { &mut up };
        if axis.exit >= limit {
            break;
        }
        axis.advance();
    }
    work.spend(looks);
    first
}

/// A normal of the wall that was hit, of any length.
pub(crate) fn normal(index: &MapIndex, hit: Hit) -> Vec2 {
    let span = index.segments[hit.wall].span();
    Vec2::new(-span.y, span.x)
}

/// Whether a disc is certain to hold no free space.
pub(crate) fn is_outside(index: &MapIndex, centre: Vec2, radius: f64, work: &Work) -> bool {
    if index.field.clearance(centre) > 0.0 {
        return false;
    }
    let touches = |wall: SegmentId| {
        work.spend(1);
        index.segments[wall].squared_distance(centre) <= radius * radius
    };
    !index.grid.around(centre, Vec2::splat(radius)).any(touches) && !is_inside(index, centre, work)
}

/// Counts the walls to the left of a point, as far as a place that the field is sure about.
fn is_inside(index: &MapIndex, point: Vec2, work: &Work) -> bool {
    let mut known = point;
    while index.field.clearance(known) == 0.0 && known.x > 0.0 {
        known.x -= 1.0;
        work.spend(1);
    }
    let row = index.grid.row(point.y);
    let mut inside = index.field.clearance(known) > 0.0;
    for column in index.grid.column(known.x)..=index.grid.column(point.x) {
        let walls = index.grid.at(column, row);
        work.spend(1 + walls.len());
        for x in walls.iter().filter_map(|&wall| index.segments[wall].crossing(point.y)) {
            inside ^= known.x < x && x < point.x && index.grid.column(x) == column;
        }
    }
    inside
}

/// A ray's progress through the columns, or the rows, of the buckets.
struct Axis {
    index: usize,
    step: isize,
    /// The range at which the ray leaves `index`.
    exit: f64,
    stride: f64,
}

impl Axis {
    fn new(index: usize, origin: f64, direction: f64, side: f64) -> Self {
        let forward = direction > 0.0;
        let border = (index + usize::from(forward)) as f64 * side;
        let pace = direction.recip();
        let exit = if pace.is_finite() { (border - origin) * pace } else { f64::INFINITY };
        Self { index, step: if forward { 1 } else { -1 }, exit, stride: side * pace.abs() }
    }

    fn advance(&mut self) {
        self.index = self.index.wrapping_add_signed(self.step);
        self.exit += self.stride;
    }
}
