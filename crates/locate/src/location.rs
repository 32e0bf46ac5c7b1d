//! The answer: where the robot can be.

use std::f64::consts::TAU;

use crate::advice::Advice;

/// Where the robot can be, given one scan.
#[derive(Clone, Debug, PartialEq)]
pub struct Location {
    pub(crate) candidates: Vec<Candidate>,
    pub(crate) complete: bool,
    pub(crate) ambiguous: Option<bool>,
    pub(crate) outliers: usize,
    pub(crate) advice: Option<Advice>,
}

impl Location {
    /// The separate clusters of poses that fit, best first.
    pub fn candidates(&self) -> &[Candidate] {
        &self.candidates
    }

    /// Whether every pose that fits is within the bounds of a candidate.
    ///
    /// False when only the best candidates were asked for, and when there were too few readings.
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// Whether the best candidate is not clearly better than the others, which it is with 95% of
    /// the [weight](Candidate::weight).
    ///
    /// `None` if that is not known: there is no confirmed candidate, or the best leads those listed
    /// but the answer is rough or rivals may be missing from it, as when only one was asked for.
    pub fn is_ambiguous(&self) -> Option<bool> {
        self.ambiguous
    }

    /// The number of outliers that was allowed: the one asked for, or else the one chosen.
    pub fn outliers(&self) -> usize {
        self.outliers
    }

    /// Why the answer is empty or rough, if it is.
    pub fn advice(&self) -> Option<Advice> {
        self.advice
    }
}

/// A connected cluster of poses that may fit the readings, with the best pose found in it.
#[derive(Clone, Debug, PartialEq)]
pub struct Candidate {
    pub(crate) pose: [f64; 3],
    pub(crate) bounds: Bounds,
    pub(crate) score: f64,
    pub(crate) is_confirmed: bool,
    pub(crate) weight: f64,
    pub(crate) covariance: [[f64; 3]; 3],
    pub(crate) beams: Vec<Beam>,
}

impl Candidate {
    /// The best pose as `[x, y, heading]`, the heading from −π to π. It is in the map.
    pub fn pose(&self) -> [f64; 3] {
        self.pose
    }

    /// A box that holds the whole cluster.
    pub fn bounds(&self) -> Bounds {
        self.bounds
    }

    /// Whether the best pose fits. If not, the search could neither find a pose that does in the
    /// cluster nor rule one out. Such candidates come last.
    pub fn is_confirmed(&self) -> bool {
        self.is_confirmed
    }

    /// The probability, by the sensor model, that the robot is in this cluster if it is in one of
    /// those listed. The weights of an answer add up to 1.
    ///
    /// A wide cluster can outweigh one with a better [score](Self::score).
    pub fn weight(&self) -> f64 {
        self.weight
    }

    /// The covariance of the best pose's error in x, y and heading, if the robot is in this
    /// cluster. It takes a reading's deviation to be half its error bound.
    pub fn covariance(&self) -> [[f64; 3]; 3] {
        self.covariance
    }

    /// How many readings are within their error bound at the best pose.
    pub fn matched(&self) -> usize {
        self.residuals().count()
    }

    /// The root mean square residual of the matched readings; 0 if there are none.
    pub fn rms(&self) -> f64 {
        let norm = self.residuals().fold(0.0, f64::hypot);
        norm / (self.matched().max(1) as f64).sqrt()
    }

    /// The robust score that ranks candidates; lower is better. Each reading adds from 0, if it is
    /// exact, to 1, if it is far off.
    pub fn score(&self) -> f64 {
        self.score
    }

    /// The readings laid out from the best pose, in the order given. Beams that met nothing are
    /// among them if the sensor model has a reach, and end there.
    pub fn beams(&self) -> &[Beam] {
        &self.beams
    }

    fn residuals(&self) -> impl Iterator<Item = f64> {
        self.beams.iter().filter(|beam| beam.matched).filter_map(|beam| beam.residual)
    }
}

/// A box of poses.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub(crate) x: [f64; 2],
    pub(crate) y: [f64; 2],
    pub(crate) heading: [f64; 2],
}

impl Bounds {
    /// The least and greatest x.
    pub fn x(&self) -> [f64; 2] {
        self.x
    }

    /// The least and greatest y.
    pub fn y(&self) -> [f64; 2] {
        self.y
    }

    /// The least and greatest heading. The candidate's heading lies between them as a plain
    /// number, so at the wrap-around one of them is beyond ±π.
    pub fn heading(&self) -> [f64; 2] {
        self.heading
    }

    /// Whether `[x, y, heading]` is in the box, with the heading taken modulo a full turn.
    pub fn contains(&self, [x, y, heading]: [f64; 3]) -> bool {
        let [first, last] = self.heading;
        (self.x[0]..=self.x[1]).contains(&x)
            && (self.y[0]..=self.y[1]).contains(&y)
            && (heading - first).rem_euclid(TAU) <= last - first
    }
}

/// One reading as it lies in the map at a candidate's best pose.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Beam {
    pub(crate) sensor: [f64; 2],
    pub(crate) end: [f64; 2],
    pub(crate) residual: Option<f64>,
    pub(crate) matched: bool,
}

impl Beam {
    /// Where the sensor is.
    pub fn sensor(&self) -> [f64; 2] {
        self.sensor
    }

    /// Where the beam ends after the range that was read.
    pub fn end(&self) -> [f64; 2] {
        self.end
    }

    /// The range read less the map's distance; `None` if the sensor is outside the map. It is 0
    /// for no return where no wall is within reach, and −∞ for a range where there is no wall at all.
    pub fn residual(&self) -> Option<f64> {
        self.residual
    }

    /// Whether the residual is within the reading's error bound.
    pub fn is_matched(&self) -> bool {
        self.matched
    }
}
