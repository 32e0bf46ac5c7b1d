//! Poses as likely as they are, given the readings.

use std::f64::consts::TAU;

use fewray_plane::Pose;
use fewray_plane::internal::Vec2;

use crate::chart::ChartPoint;
use crate::curve::{AntipodalAnswer, Curve, CurveKind};
use crate::patch::SingleAnswer;
use crate::sample::{Piece, draw};
use crate::trace::{MAX_POINTS, Motion, Trace};

/// More poses were asked for than one call gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{count} samples are past the limit of {MAX_POINTS}; draw more with further seeds")]
pub struct TooManySamples {
    count: usize,
}

/// The count, if `posterior` gives that many poses. A client can so refuse one before any work.
///
/// # Errors
/// If it is more than 20 million.
pub fn checked_sample_count(count: usize) -> Result<usize, TooManySamples> {
    if count <= MAX_POINTS { Ok(count) } else { Err(TooManySamples { count }) }
}

impl SingleAnswer {
    /// `count` independent poses, distributed as a uniformly random pose is, given that it has this
    /// reading; none if the answer is empty.
    ///
    /// They are those of [`sample`](Self::sample), with headings from 0 to 2π.
    ///
    /// # Errors
    /// If `count` is more than 20 million.
    pub fn posterior(&self, count: usize, seed: u64) -> Result<Vec<Pose>, TooManySamples> {
        Ok(in_first_turn(self.sample(checked_sample_count(count)?, seed)))
    }
}

impl AntipodalAnswer {
    /// `count` independent poses, distributed as a uniformly random pose is, given that it has these
    /// readings; none if the answer is empty. Their headings are from 0 to 2π.
    ///
    /// A pose is the likelier the less its chord changes as it moves. Where the chord is exactly
    /// the width between parallel edges, those segments take all the weight. Isolated poses have
    /// none; if there is nothing else, the readings have density 0, and each gets an equal chance.
    ///
    /// The same map, readings, method and seed give the same poses, and a larger count only adds to
    /// them. It takes one pass over the curves, plus logarithmic time per pose.
    ///
    /// ```
    /// # fn example(answer: fewray_curves::AntipodalAnswer) -> Result<(), fewray_curves::TooManySamples> {
    /// let particles = answer.posterior(100, 7)?;
    /// assert!(particles.iter().all(|&pose| answer.contains_within(pose, 1e-9)));
    /// # Ok(()) }
    /// ```
    ///
    /// # Errors
    /// If `count` is more than 20 million.
    pub fn posterior(&self, count: usize, seed: u64) -> Result<Vec<Pose>, TooManySamples> {
        let count = checked_sample_count(count)?;
        let mut bands: Vec<_> = self.curves().filter_map(Band::new).collect();
        if bands.iter().any(|band| band.is_critical) {
            bands.retain(|band| band.is_critical);
        }
        let poses = draw(&bands, count, seed).unwrap_or_else(|| self.sample(count, seed));
        Ok(in_first_turn(poses))
    }
}

fn in_first_turn(mut poses: Vec<Pose>) -> Vec<Pose> {
    for pose in &mut poses {
        *pose = Pose::new(pose.x(), pose.y(), pose.heading().rem_euclid(TAU));
    }
    poses
}

/// A curve with the lines about it whose chord is nearly as long.
///
/// Lines are uniform in heading θ and offset p, so for the chord L the band weighs dθ / |∂L/∂p|,
/// which is also dp / |∂L/∂θ|. That is sin α · sin β · dθ / sin γ, for the chord's angles α and β
/// with the two edges and their angle γ with each other.
struct Band<'a> {
    trace: Trace<'a>,
    /// The direction of the edge behind, in the chart.
    floor: Vec2,
    /// The whole turn over sin γ, or its limit between parallel edges.
    breadth: f64,
    /// Whether the turn is lost in rounding.
    is_straight: bool,
    /// Whether the weight is infinite. Such bands compare by their length.
    is_critical: bool,
}

impl<'a> Band<'a> {
    fn new(curve: Curve<'a>) -> Option<Self> {
        let trace = (curve.kind() != CurveKind::Point).then(|| curve.trace())?;
        let floor = match trace.motion {
            Motion::Lean { floor } => floor,
            _ => Vec2::new(-1.0, 0.0),
        };
        let [from, to] = trace.ends;
        let (turn, shift) = ((to.angle - from.angle).abs(), (to.along - from.along).abs());
        // Where it is 0 it is so exactly, since the ends are solved from exact products.
        let slant = (from.back + to.back).dot(floor).abs() / 2.0;
        let is_critical = floor.y == 0.0 && slant == 0.0;
        // Between nearly parallel edges the tip's shift tells the turn better than the ends do.
        let is_straight = turn <= 1e-8 * slant || floor.y == 0.0;
        let breadth = match (is_critical, is_straight) {
            (true, _) => shift,
            (_, true) => shift / (trace.chart.rod.length * slant),
            _ => turn / floor.y.abs(),
        };
        breadth.is_finite().then_some(Self { trace, floor, breadth, is_straight, is_critical })
    }

    fn at(&self, t: f64) -> ChartPoint {
        if !self.is_straight {
            return self.trace.at(t);
        }
        let [from, to] = self.trace.ends;
        let along = from.along + t * (to.along - from.along);
        ChartPoint::new(along, from.back + (to.back - from.back) * t)
    }
}

impl Piece for Band<'_> {
    fn density(&self, t: f64) -> f64 {
        let back = self.at(t).back;
        self.breadth * (back.y * back.cross(self.floor)).abs()
    }

    fn pose(&self, t: f64, _: f64) -> Pose {
        self.trace.chart.pose(self.at(t))
    }
}
