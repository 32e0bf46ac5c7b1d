//! A spoke's length in floating point, and the headings at which it is short.

use fewray_plane::internal::Vec2;

/// The least sine and the least turn that unit vectors resolve.
const RESOLUTION: f64 = 4.0 * f64::EPSILON;

/// After a step of Newton's method this small, the next would be lost in rounding.
const SETTLED: f64 = 1e-8;

/// A cell's ceiling and floor, by their unit normals on the side to which its headings point.
pub(super) struct Walls([Vec2; 2]);

impl Walls {
    /// From the edges' unit directions.
    pub(super) fn new(ceiling: Vec2, floor: Vec2) -> Self {
        Self([Vec2::new(ceiling.y, -ceiling.x), Vec2::new(-floor.y, floor.x)])
    }

    /// The sines of a heading's angles with the two.
    pub(super) fn sines(&self, heading: Vec2) -> [f64; 2] {
        self.0.map(|normal| normal.dot(heading))
    }

    pub(super) fn sin_between(&self) -> f64 {
        self.0[0].cross(self.0[1]).abs()
    }

    pub(super) fn cos_between(&self) -> f64 {
        self.0[0].dot(self.0[1])
    }
}

/// A spoke, with the range of headings over which it is no longer than the last length asked about.
/// There is one such range, since the spoke's length is convex.
pub(super) struct Opening {
    /// Its vertex's distances from the ceiling and the floor.
    pub(super) heights: [f64; 2],
    short: Option<[Sample; 2]>,
}

/// A spoke at one heading.
#[derive(Clone, Copy)]
struct Sample {
    heading: Vec2,
    length: f64,
    /// The length's derivative by the heading.
    slope: f64,
}

impl Opening {
    pub(super) fn new(walls: &Walls, heights: [f64; 2], headings: [Vec2; 2]) -> Self {
        Self { heights, short: Some(headings.map(|heading| sample(walls, heights, heading))) }
    }

    /// The greatest length within the range.
    pub(super) fn greatest(&self) -> f64 {
        self.short.map_or(0.0, |[first, last]| first.length.max(last.length))
    }

    /// Narrows the range to where the spoke is at most `length` long, if it still is anywhere.
    pub(super) fn narrow(&mut self, walls: &Walls, length: f64) -> Option<[Vec2; 2]> {
        self.short = self.short.and_then(|[first, last]| {
            let first = self.descend(walls, [first, last], 1.0, length)?;
            Some([first, self.descend(walls, [last, first], -1.0, length)?])
        });
        self.short.map(|ends| ends.map(|end| end.heading))
    }

    /// Turns from one end towards the other until the spoke has this length. The reciprocal of the
    /// length is concave, so Newton's method on it never passes the root.
    fn descend(&self, walls: &Walls, ends: [Sample; 2], way: f64, length: f64) -> Option<Sample> {
        let [mut at, other] = ends;
        // A convex function that is still falling at the other end is least there.
        if at.length > length && other.length > length && other.slope * way <= 0.0 {
            return None;
        }
        // With its vertex on one of the edges, the spoke is the hypotenuse over its height.
        if let [height, 0.0] | [0.0, height] = self.heights
            && at.length > length
        {
            let (normal, cos) = (walls.0[usize::from(self.heights[0] == 0.0)], height / length);
            if cos > 1.0 || at.slope * way >= 0.0 {
                return None;
            }
            let sin = -way * ((1.0 - cos) * (1.0 + cos)).sqrt();
            let heading = normal.turned(Vec2::new(cos, sin));
            return Some(Sample { heading, length, slope: length * sin / cos });
        }
        // A double root gains only a bit a step, and so does a start along an edge.
        for _ in 0..200 {
            let excess = at.length / length - 1.0;
            if excess <= 0.0 {
                break;
            }
            if at.slope * way >= 0.0 {
                return None;
            }
            let step = (excess * at.length / at.slope.abs()).max(RESOLUTION);
            // What this step would add to a measure is the product, over the walls' sine.
            if excess < 10.0 * SETTLED && excess * step < 1e-14 * walls.sin_between() {
                break;
            }
            let heading = at.heading.turned(Vec2::new(1.0, step * way)).normalized();
            if heading.cross(other.heading) * way <= 0.0 {
                return (other.length <= length).then_some(other);
            }
            at = sample(walls, self.heights, heading);
            if excess < SETTLED && step < SETTLED {
                break;
            }
        }
        Some(at)
    }
}

#[inline]
fn sample(walls: &Walls, heights: [f64; 2], heading: Vec2) -> Sample {
    let (mut length, mut slope) = (0.0, 0.0);
    for (normal, height) in walls.0.into_iter().zip(heights) {
        // Along an edge the height is 0 too, and the term is.
        let secant = 1.0 / normal.dot(heading).max(RESOLUTION);
        length += height * secant;
        slope += height * secant * secant * normal.cross(heading);
    }
    Sample { heading, length, slope }
}
