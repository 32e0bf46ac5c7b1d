//! What a sensor should read at one pose.

use fewray_plane::internal::Vec2;

use super::problem::Problem;
use super::scaled_reading::ScaledReading;
use crate::index::ray;
use crate::index::wedge::Wedge;

/// The map's distance less the reading, and its derivatives by x, y and heading.
#[derive(Clone, Copy)]
pub(super) struct Residual {
    pub value: f64,
    pub gradient: [f64; 3],
}

/// For a robot in free space. `None` if the sensor is not. A value above `most` may be infinite.
pub(super) fn residual(
    problem: &Problem,
    reading: &ScaledReading,
    (position, facing): (Vec2, Vec2),
    most: f64,
) -> Option<Residual> {
    let Problem { index, work, .. } = *problem;
    let (arm, direction) = (reading.sensor.turned(facing), reading.direction.turned(facing));
    let (origin, until) =
        (position + arm, reading.range + if reading.is_no_return { 0.0 } else { most });
    if reading.arm > 0.0 && index.is_outside(origin, 0.0, work) {
        return None;
    }
    let hit = match reading.half_cone > 0.0 {
        true => Wedge { origin, direction, edge: reading.edge, margin: 0.0 }.nearest(
            index,
            [0.0, until],
            work,
        ),
        false => ray::cast(index, origin, direction, until, work),
    };
    let Some(hit) = hit else {
        return Some(Residual { value: reading.excess_of(f64::INFINITY), gradient: [0.0; 3] });
    };
    let slope = hit.normal * -hit.normal.dot(hit.direction).recip();
    let gradient = [slope.x, slope.y, (arm + hit.direction * hit.range).cross(slope)];
    Some(Residual { value: reading.excess_of(hit.range), gradient })
}
