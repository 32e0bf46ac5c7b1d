//! Random poses from an answer.

use fewray_cancel::internal::checkpoint;
use fewray_plane::Pose;
use fewray_plane::internal::split_mix;

use crate::chart::ChartPoint;
use crate::course::Course;
use crate::curve::AntipodalAnswer;
use crate::patch::SingleAnswer;
use crate::strip::Strip;
use crate::trace::MAX_POINTS;

impl SingleAnswer {
    /// `count` independent random poses that give the reading, up to rounding; none if the answer is
    /// empty. It takes about as long as one pass over the arcs, plus logarithmic time per pose.
    ///
    /// They are distributed as a uniformly random pose is, given that it has this reading: the
    /// right start for a particle filter. That is uniform in heading and in sideways shift of the
    /// beam. If the whole answer is too thin for `f64`, they are ends of its arcs.
    ///
    /// The same map, reading, method and seed give the same poses, and a larger count only adds to
    /// them. Platforms can differ in the last digits, as their sines do. One call gives at most
    /// 20 million poses; for more, use further seeds.
    ///
    /// ```
    /// # fn example(answer: fewray_curves::SingleAnswer) -> Result<(), fewray_curves::ToleranceError> {
    /// // The answer to a reading of 1 in the square from (0, 0) to (4, 4).
    /// let particles = answer.sample(100, 7);
    /// assert!(particles.iter().all(|&pose| answer.contains_within(pose, 1e-9)));
    /// # Ok(()) }
    /// ```
    pub fn sample(&self, count: usize, seed: u64) -> Vec<Pose> {
        let strips: Vec<_> = self.patches().flat_map(|patch| patch.strips()).collect();
        draw(&strips, count, seed).unwrap_or_else(|| {
            let corners: Vec<_> = self.arcs().map(|arc| arc.end_poses()[0]).collect();
            draw(&corners, count, seed).unwrap_or_default()
        })
    }
}

impl AntipodalAnswer {
    /// `count` independent random poses that give the readings, up to rounding; none if the answer
    /// is empty. It takes one pass over the curves, plus logarithmic time per pose.
    ///
    /// They are uniform in the distance that the sensor travels along the curves, which shows the
    /// answer's shape but not how likely its poses are: [`posterior`](Self::posterior) does that.
    /// Isolated poses are drawn only if there is nothing else, and then with equal chances.
    ///
    /// The same map, readings, method and seed give the same poses, and a larger count only adds to
    /// them. Platforms can differ in the last digits, as their sines do. One call gives at most
    /// 20 million poses; for more, use further seeds.
    pub fn sample(&self, count: usize, seed: u64) -> Vec<Pose> {
        let courses: Vec<_> = self.curves().map(|curve| Course::new(&curve)).collect();
        draw(&courses, count, seed).unwrap_or_else(|| {
            let points: Vec<_> = self.curves().map(|curve| curve.end_poses()[0]).collect();
            draw(&points, count, seed).unwrap_or_default()
        })
    }
}

/// Poses along a parameter from 0 to 1.
pub(crate) trait Piece {
    /// The measure per unit of the parameter. It varies no faster than a product of two sinusoids
    /// does over half a turn.
    fn density(&self, t: f64) -> f64;

    /// A pose at `t`, a share `across` of the way through all that have it.
    fn pose(&self, t: f64, across: f64) -> Pose;

    /// No density is above this: between nine even steps, such a function cannot overshoot by half.
    fn ceiling(&self) -> f64 {
        1.5 * (0..=8).map(|step| self.density(f64::from(step) / 8.0)).fold(0.0, f64::max)
    }
}

impl Piece for Strip<'_> {
    fn density(&self, t: f64) -> f64 {
        let height = self.angles[1] - self.angles[0];
        let [first, second] = self.rung(self.angles[0] + t * height);
        (second.along - first.along) * first.back.y * height
    }

    fn pose(&self, t: f64, across: f64) -> Pose {
        let [first, second] = self.rung(self.angles[0] + t * (self.angles[1] - self.angles[0]));
        let along = first.along + across * (second.along - first.along);
        self.sides[0].chart.pose(ChartPoint { along, ..first })
    }
}

impl Piece for Course {
    fn density(&self, t: f64) -> f64 {
        self.speed(2.0 * t - 1.0)
    }

    fn pose(&self, t: f64, _: f64) -> Pose {
        Course::pose(self, 2.0 * t - 1.0)
    }
}

impl Piece for Pose {
    fn density(&self, _: f64) -> f64 {
        1.0
    }

    fn pose(&self, _: f64, _: f64) -> Pose {
        *self
    }
}

/// Rejection sampling under each piece's ceiling, unless the pieces have no measure.
pub(crate) fn draw(pieces: &[impl Piece], count: usize, seed: u64) -> Option<Vec<Pose>> {
    let mut totals = vec![0.0];
    for piece in pieces {
        totals.push(totals[totals.len() - 1] + piece.ceiling());
    }
    let total = Some(totals[pieces.len()]).filter(|total| total.is_normal())?;
    let attempt = |random: &mut Stream| {
        let ticket = random.share() * total;
        let index = totals[1..pieces.len()].partition_point(|&sum| sum <= ticket);
        let (piece, t) = (&pieces[index], random.share());
        (ticket - totals[index] < piece.density(t)).then(|| piece.pose(t, random.share()))
    };
    // Each pose has its own stream, so a close call in one does not shift the others. Only a density
    // that is all rounding error fails a thousand times.
    let pose = |number| {
        checkpoint();
        let mut random = Stream { key: split_mix(seed, number as u64), drawn: 0 };
        (0..1000).find_map(|_| attempt(&mut random))
    };
    (0..count.min(MAX_POINTS)).map(pose).collect()
}

/// The random numbers under one key.
struct Stream {
    key: u64,
    drawn: u64,
}

impl Stream {
    /// Uniform, strictly between 0 and 1.
    fn share(&mut self) -> f64 {
        self.drawn += 1;
        ((split_mix(self.key, self.drawn - 1) >> 12) as f64 + 0.5) / (1u64 << 52) as f64
    }
}
