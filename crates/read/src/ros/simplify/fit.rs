//! Where a straightened edge goes, and whether it is close enough to its staircase.

use fewray_plane::internal::Vec2;

use super::staircase::{Staircase, project, vector};
use crate::ros::trace::Spot;

/// On average an edge may lie this share of the tolerance to one side of its staircase.
const MOST_BIAS: f64 = 0.2;

/// A vertex of the simplified ring.
#[derive(Clone, Copy, Debug)]
pub(super) struct Vertex {
    pub(super) at: Spot,
    /// The parameter of the point on the staircase that it stands for.
    pub(super) anchor: f64,
}

/// Moves the middle two vertices onto the line that best fits the staircase between them.
/// `None` if one of the three edges would then stray from its stretch of staircase.
pub(super) fn straighten(
    stairs: &Staircase,
    mut path: [Vertex; 4],
    tolerance: f64,
) -> Option<[Vertex; 4]> {
    for index in 1..4 {
        while path[index].anchor <= path[index - 1].anchor {
            path[index].anchor += stairs.lap();
        }
    }
    let [before, start, end, after] = path;
    let line = Line::fitted(stairs, start.anchor, end.anchor);
    let strays = |[_, point]: [Vec2; 2]| line.direction.cross(point - line.centre).abs();
    // Most tries end here. The slack leaves the close calls to the test after rounding.
    if stairs.pieces(start.anchor, end.anchor).any(|piece| strays(piece) > 1.5 * tolerance) {
        return None;
    }
    let middle = start.anchor.midpoint(end.anchor);
    let start = line.joint(stairs, start, before, [before.anchor, middle], tolerance)?;
    let end = line.joint(stairs, end, after, [middle, after.anchor], tolerance)?;
    follows(stairs, [start, end], tolerance).then(|| {
        [before, start, end, after]
            .map(|vertex| Vertex { anchor: vertex.anchor % stairs.lap(), ..vertex })
    })
}

struct Line {
    centre: Vec2,
    /// Of length 1.
    direction: Vec2,
}

impl Line {
    /// The line with the least integral of squared distance to a stretch of staircase.
    fn fitted(stairs: &Staircase, from: f64, to: f64) -> Self {
        let origin = stairs.point(from);
        let (mut length, mut sum, mut squares) = (0.0, Vec2::default(), [0.0; 3]);
        for [a, b] in stairs.pieces(from, to) {
            let span @ Vec2 { x: dx, y: dy } = b - a;
            let (weight, middle @ Vec2 { x, y }) = (dx.abs() + dy.abs(), a - origin + span * 0.5);
            length += weight;
            sum = sum + middle * weight;
            squares[0] += weight * (x * x + dx * dx / 12.0);
            squares[1] += weight * x * y;
            squares[2] += weight * (y * y + dy * dy / 12.0);
        }
        let xy = squares[1] - sum.x * sum.y / length;
        let half_gap = (squares[0] - squares[2] - (sum.x * sum.x - sum.y * sum.y) / length) / 2.0;
        // The covariance's major axis, in whichever form does not cancel.
        let major = half_gap.abs() + (half_gap * half_gap + xy * xy).sqrt();
        let axis = if half_gap >= 0.0 { Vec2::new(major, xy) } else { Vec2::new(xy, major) };
        let direction = if axis.length() > 0.0 { axis.normalized() } else { Vec2::new(1.0, 0.0) };
        Self { centre: origin + sum * (1.0 / length), direction }
    }

    /// A new place on this line for `vertex`, anchored strictly within `range`, from which the edge
    /// to `neighbour` still follows the staircase.
    fn joint(
        &self,
        stairs: &Staircase,
        vertex: Vertex,
        neighbour: Vertex,
        [from, to]: [f64; 2],
        tolerance: f64,
    ) -> Option<Vertex> {
        let offset = vector(vertex.at) - self.centre;
        let edge = vector(neighbour.at) - vector(vertex.at);
        // Where the lines meet, the neighbouring edge keeps its own line. If they are nearly
        // parallel that is far away, and the nearest point serves better.
        let meeting = offset.cross(edge) / self.direction.cross(edge);
        let nearest = offset.dot(self.direction);
        let places = [meeting, nearest].into_iter();
        places.filter(|place| (place - nearest).abs() <= 8.0 * tolerance).find_map(|place| {
            let at =
                (self.centre + self.direction * place).to_array().map(|part| part.round() as i64);
            let joint = Vertex { at, anchor: stairs.nearest(vector(at), from, to) };
            let edge =
                if neighbour.anchor == from { [neighbour, joint] } else { [joint, neighbour] };
            follows(stairs, edge, tolerance).then_some(joint)
        })
    }
}

/// Whether an edge and its stretch of staircase are within the tolerance of each other, and the
/// edge does not lie to one side. Once the ends are close and the stretch is close to the edge,
/// the edge is close to the stretch too, because the stretch has to pass each of its points.
fn follows(stairs: &Staircase, [start, end]: [Vertex; 2], tolerance: f64) -> bool {
    // Anchors stay clearly apart, so that their order survives the rounding of adding a lap.
    if start.at == end.at || end.anchor - start.anchor < 1e-3 {
        return false;
    }
    let is_near = |point, segment| project(point, segment).1 <= tolerance * tolerance;
    let is_anchored = |vertex: Vertex| is_near(stairs.point(vertex.anchor), [vector(vertex.at); 2]);
    let edge = [vector(start.at), vector(end.at)];
    let span = edge[1] - edge[0];
    let mut twice_area = (stairs.point(end.anchor) - edge[0]).cross(span);
    let stays_near = |[a, b]: [Vec2; 2]| {
        twice_area += (a - edge[0]).cross(b - edge[0]);
        is_near(b, edge)
    };
    is_anchored(start)
        && is_anchored(end)
        && stairs.pieces(start.anchor, end.anchor).all(stays_near)
        && twice_area.abs() <= 2.0 * MOST_BIAS * tolerance * span.length().max(tolerance)
}
