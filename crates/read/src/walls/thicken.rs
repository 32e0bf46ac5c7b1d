//! Gives segments a thickness, with mitred corners and square ends.

use fewray_plane::internal::Vec2;

use super::contour::{Contour, Segment, left_of};

/// One end of a segment, seen from its node.
struct Spoke {
    node: Vec2,
    direction: Vec2,
    segment: usize,
    end: usize,
}

/// Contours whose union is the walls along `segments`, none of which may be a point.
pub(super) fn thickened(segments: &[Segment], thickness: f64) -> Vec<Contour> {
    let mut contours = Vec::new();
    // For each end of each segment, the corners on the spoke's left and right.
    let mut corners = vec![[[Vec2::default(); 2]; 2]; segments.len()];
    for fan in spokes(segments).chunk_by(|a, b| a.node == b.node) {
        for (index, first) in fan.iter().enumerate() {
            let second = &fan[(index + 1) % fan.len()];
            let is_last = index + 1 == fan.len();
            let gap = angle(second) - angle(first) + f64::from(is_last) * std::f64::consts::TAU;
            let (offsets, is_cut_off) = joint([first.direction, second.direction], gap, thickness);
            let [left, right] = offsets.map(|offset| first.node + offset);
            corners[first.segment][first.end][0] = left;
            corners[second.segment][second.end][1] = right;
            if is_cut_off {
                contours.push(vec![first.node, left, right]);
            }
        }
    }
    let body = |(&[from, to], [start, end]): (&Segment, [[Vec2; 2]; 2])| {
        vec![start[0], from, start[1], end[0], to, end[1]]
    };
    contours.extend(segments.iter().zip(corners).map(body));
    contours
}

/// By node, and counter-clockwise at each.
fn spokes(segments: &[Segment]) -> Vec<Spoke> {
    let both = |(segment, ends): (usize, &Segment)| {
        [0, 1].map(|end| {
            let direction = (ends[1 - end] - ends[end]).normalized();
            Spoke { node: ends[end], direction, segment, end }
        })
    };
    let mut spokes: Vec<Spoke> = segments.iter().enumerate().flat_map(both).collect();
    let key = |spoke: &Spoke| (spoke.node.to_array(), angle(spoke));
    spokes.sort_by(|a, b| key(a).partial_cmp(&key(b)).expect("segments are finite and not points"));
    spokes
}

fn angle(spoke: &Spoke) -> f64 {
    (spoke.direction.y + 0.0).atan2(spoke.direction.x)
}

/// The corners on either side of the `gap` from one spoke counter-clockwise to the next, and
/// whether they stand for a mitre that would be too long.
fn joint([first, second]: [Vec2; 2], gap: f64, thickness: f64) -> ([Vec2; 2], bool) {
    let half = thickness / 2.0;
    let [left, right] = [left_of(first), -left_of(second)];
    if gap <= std::f64::consts::PI {
        ([left * half, right * half], false)
    } else if left.dot(right) > -0.5 {
        ([(left + right) * (half / (1.0 + left.dot(right))); 2], false)
    } else {
        // A slanted end stops short, or rounding would push it through the wall that it meets.
        let beyond =
            |along: Vec2| along * if along.x * along.y == 0.0 { -half } else { 3.0 - half };
        ([left * half + beyond(first), right * half + beyond(second)], true)
    }
}
