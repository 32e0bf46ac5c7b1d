//! The limit of the readings beside a ray, which tells whether a pose is in an answer's closure.

use std::cmp::Ordering;

use fewray_exact::internal::Exact;
use fewray_exact::{Direction, Orientation, Point};

use super::cast::Caster;
use crate::{EdgeId, Map};

/// How far a shifted ray runs through free space: see [`clearance`].
#[derive(Clone, Debug)]
pub struct Clearance {
    /// The ray ends at `point + parameter · direction`. It is positive.
    pub parameter: Exact,
    /// The edge on which the shifted ray ends.
    pub edge: EdgeId,
    /// Whether an edge through `point` crosses the shifted line, so that the free stretch cannot be
    /// continued backwards. Two opposite rays make one chord only if this is false.
    pub starts_at_wall: bool,
}

/// Casts the ray from `point` along `direction`, shifted infinitesimally to one `side`.
///
/// `CounterClockwise` shifts it to the left and `Clockwise` to the right; the opposite ray on the
/// same shifted line has the reversed side. The shifted ray passes a vertex whose edges lie on the
/// other side, and slides along a wall. `Collinear` shifts nothing, and is meant for points
/// strictly inside.
///
/// `point` may be on the boundary. The ray is followed from just past it, a step that is
/// infinitesimal but far longer than the shift, so a wall through `point` never stops it. The result
/// is thus the limit of the readings from interior points on that side. It is `None` if the ray's
/// first stretch is not in free space, and so if `point` is outside the map.
pub fn clearance(
    map: &Map,
    point: &Point,
    direction: &Direction,
    side: Orientation,
) -> Option<Clearance> {
    let caster = Caster::new(map, point, direction);
    let cast = caster.cast(match side {
        Orientation::Clockwise => Ordering::Less,
        Orientation::Collinear => Ordering::Equal,
        Orientation::CounterClockwise => Ordering::Greater,
    });
    let crossing = cast.first.filter(|crossing| crossing.from_free_space)?;
    Some(Clearance {
        parameter: caster.parameter(&crossing),
        edge: crossing.edge,
        starts_at_wall: cast.starts_on_edge,
    })
}
