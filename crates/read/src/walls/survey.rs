//! The scale of a drawing, from the space between its lines.

use fewray_exact::Rational;
use fewray_plane::internal::Vec2;

use super::contour::{Segment, bounds, convex_hull, surrounds};
use super::index::SegmentIndex;
use super::lattice::{first_digit, power_of_ten};

pub(super) struct Survey {
    /// The diameter of about the largest circle between the lines, within their convex hull.
    widest: f64,
    /// The likely length of a metre: drawings come in metres, centimetres and millimetres.
    metre: f64,
}

impl Survey {
    /// `None` if the ends of the lines lie on one line.
    pub(super) fn new(points: &[Vec2], index: &SegmentIndex) -> Option<Self> {
        const SAMPLES: u32 = 1024;
        let hull = convex_hull(points.to_vec());
        let [low, high] = bounds(hull.iter().copied());
        // Multiples of irrational numbers fall in step with no grid of walls.
        let sample = |count: u32| {
            let [u, v] = [0.754_877_666, 0.569_840_291].map(|step| step * f64::from(count) % 1.0);
            low + Vec2::new(u * (high.x - low.x), v * (high.y - low.y))
        };
        let centre = hull.iter().fold(Vec2::default(), |sum, &at| sum + at / hull.len() as f64);
        let inside = (1..=SAMPLES).map(sample).filter(|&point| surrounds(&hull, point));
        let radii = inside.chain([centre]).map(|point| index.distance(point));
        let widest = 2.0 * radii.fold(0.0, f64::max);
        let metre = match widest {
            ..100.0 => 1.0,
            ..1500.0 => 100.0,
            _ => 1000.0,
        };
        (hull.len() >= 3 && widest > 1e-9 * low.distance(high)).then_some(Self { widest, metre })
    }

    /// Two centimetres, or a round number well below the narrow spaces of a smaller drawing.
    pub(super) fn default_thickness(&self) -> Rational {
        let most = (0.02 * self.metre).min(self.widest / 25.0);
        let power = power_of_ten(first_digit(most));
        let round = [5, 2].map(|digit| Rational::from(digit) * &power);
        round.into_iter().find(|round| round.to_f64() <= most).unwrap_or(power)
    }

    /// What is narrower than this is the inside of a wall: half a metre, unless that is a passage
    /// by the drawing's own measure.
    pub(super) fn hollow(&self) -> f64 {
        (0.5 * self.metre).min(self.widest / 4.0)
    }
}

/// Whether walls are drawn by their two faces: a third of all length has a parallel within `gap`.
pub(super) fn is_double(segments: &[Segment], index: &SegmentIndex, gap: [f64; 2]) -> bool {
    let surplus = |&[from, to]: &Segment| {
        let parallel = index.across((from + to) / 2.0, (to - from).normalized(), gap);
        from.distance(to) * if parallel.is_some() { 2.0 } else { -1.0 }
    };
    segments.iter().map(surplus).sum::<f64>() > 0.0
}

/// Whether more than `most` pairs of segments come within `thickness` of each other, beyond the
/// few that each has in any drawing. Their union would take time and memory for every such pair.
pub(super) fn is_tangled(segments: &[Segment], thickness: f64, most: u64) -> bool {
    const USUAL_PAIRS: f64 = 8.0;
    // Looking at a pair costs far less than uniting it, but must come to an end too.
    const NEAR_MISS: f64 = 0.005;
    let reaches = |[from, to]: Segment, other: Segment| {
        let [a, b] = other.map(|end| (end - from).seen_along((to - from).normalized()).y);
        a.min(b) <= thickness && a.max(b) >= -thickness
    };
    let index = SegmentIndex::uncut(segments.iter().copied());
    let mut left = 2.0 * (most as f64 + USUAL_PAIRS * segments.len() as f64);
    segments.iter().any(|&segment| {
        for other in index.along(segment, thickness) {
            let meets = reaches(segment, other) && reaches(other, segment);
            left -= if meets { 1.0 } else { NEAR_MISS };
        }
        left < 0.0
    })
}
