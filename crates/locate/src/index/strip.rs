//! A rectangle along a beam, and a test of eight pieces of wall against it at once.

use fewray_plane::internal::Vec2;
use wide::f32x8;

use super::frame::MAX_SIDE;
use super::segments::Segment;

/// Asks for the walls that meet a rectangle.
#[derive(Clone, Copy)]
pub(super) struct Strip {
    pub origin: Vec2,
    /// A unit vector.
    pub direction: Vec2,
    /// From where to where it runs. Both are finite.
    pub along: [f64; 2],
    pub half_width: f64,
    /// Only for walls that can show this face to a beam...
    pub face: Face,
    /// ...which turns from the strip by an angle of at most this tangent,
    pub spread: f64,
    /// and whose ring may be this large.
    pub least_ring: f64,
}

/// Which side of a wall a beam arrives at.
#[derive(Clone, Copy)]
pub(super) enum Face {
    Front = 1,
    Either = 0,
    Back = -1,
}

impl Strip {
    /// Asks for all walls.
    pub(super) fn new(origin: Vec2, direction: Vec2, along: [f64; 2], half_width: f64) -> Self {
        let (face, spread, least_ring) = (Face::Either, 0.0, 0.0);
        Self { origin, direction, along, half_width, face, spread, least_ring }
    }

    pub(super) fn around(centre: Vec2, radius: f64) -> Self {
        Self::new(centre, Vec2::new(1.0, 0.0), [-radius, radius], radius)
    }
}

/// Eight pieces of wall. Spare places are NaN, and pass no test.
#[derive(Debug)]
pub(super) struct Pieces {
    middle: [f32x8; 2],
    half_span: [f32x8; 2],
    ring_size: f32x8,
}

impl Pieces {
    pub(super) fn new(pieces: impl Iterator<Item = (Segment, f64)>) -> Self {
        let mut rows = [[f32::NAN; 8]; 5];
        for (lane, (piece, ring_size)) in pieces.enumerate() {
            let (middle, half) = (piece.at(0.5), piece.span() * 0.5);
            for (row, value) in rows.iter_mut().zip([middle.x, middle.y, half.x, half.y, ring_size])
            {
                row[lane] = value as f32;
            }
        }
        let [x, y, half_x, half_y, ring_size] = rows.map(f32x8::from_array);
        Self { middle: [x, y], half_span: [half_x, half_y], ring_size }
    }
}

/// A strip in single precision, grown by more than the rounding of its tests.
pub(super) struct Sieve {
    centre: [f32x8; 2],
    direction: [f32x8; 2],
    half_length: f32x8,
    half_width: f32x8,
    face: f32x8,
    spread: f32x8,
    least_rise: f32x8,
    least_ring: f32x8,
}

impl Sieve {
    #[inline]
    pub(super) fn new(strip: &Strip, slack: f64) -> Self {
        let half_length = (strip.along[1] - strip.along[0]) / 2.0;
        let centre = strip.origin + strip.direction * (strip.along[0] + half_length);
        // A test takes a dozen operations on numbers no larger than this, or than the index.
        let largest = centre.x.abs() + centre.y.abs() + half_length + strip.half_width;
        let rounding = 16.0 * f64::from(f32::EPSILON) * (largest + MAX_SIDE) + slack;
        let splat = |value: f64| f32x8::splat(value as f32);
        Self {
            centre: [splat(centre.x), splat(centre.y)],
            direction: [splat(strip.direction.x), splat(strip.direction.y)],
            half_length: splat(half_length + rounding),
            half_width: splat(strip.half_width + rounding),
            face: splat(f64::from(strip.face as i8)),
            spread: splat(strip.spread),
            least_rise: splat(-rounding),
            least_ring: splat(strip.least_ring),
        }
    }

    /// A bit for each piece that the strip may ask for.
    #[inline]
    pub(super) fn passes(&self, pieces: &Pieces) -> u32 {
        let [cos, sin] = self.direction;
        let see = |[x, y]: [f32x8; 2]| (x * cos + y * sin, y * cos - x * sin);
        let (along, across) =
            see([pieces.middle[0] - self.centre[0], pieces.middle[1] - self.centre[1]]);
        let (run, rise) = see(pieces.half_span);
        let passes = (along.abs() - run.abs()).simd_le(self.half_length)
            & (across.abs() - rise.abs()).simd_le(self.half_width)
            & (along * rise - across * run)
                .abs()
                .simd_le(self.half_length * rise.abs() + self.half_width * run.abs())
            & (rise * self.face + run.abs() * self.spread).simd_ge(self.least_rise)
            & pieces.ring_size.simd_ge(self.least_ring);
        passes.to_bitmask()
    }
}
