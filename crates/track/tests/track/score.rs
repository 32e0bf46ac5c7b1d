//! Judging estimates against the truth.

use std::f64::consts::{PI, TAU};

use fewray_track::{Estimate, Pose, Reading, Status, Tracker};

/// χ² with three degrees of freedom is below this 99 times in 100.
const CHI2_99: f64 = 11.34;

#[derive(Clone)]
pub(crate) struct Step {
    pub truth: Pose,
    pub odometry: Pose,
    pub readings: Vec<Reading>,
}

fn wrapped(angle: f64) -> f64 {
    (angle + PI).rem_euclid(TAU) - PI
}

/// `to` in the frame of `from`.
pub(crate) fn relative(from: Pose, to: Pose) -> Pose {
    let (x, y, (sin, cos)) = (to.x() - from.x(), to.y() - from.y(), from.heading().sin_cos());
    Pose::new(cos * x + sin * y, cos * y - sin * x, wrapped(to.heading() - from.heading()))
}

pub(crate) fn moved(from: Pose, by: Pose) -> Pose {
    let ([x, y, turn], (sin, cos)) = (by.to_array(), from.heading().sin_cos());
    Pose::new(
        from.x() + cos * x - sin * y,
        from.y() + sin * x + cos * y,
        wrapped(from.heading() + turn),
    )
}

pub(crate) struct Outcome {
    pub estimate: Estimate,
    error: [f64; 3],
}

impl Outcome {
    pub(crate) fn of(tracker: &mut Tracker, step: &Step) -> Self {
        let estimate = tracker.step(step.odometry, &step.readings).expect("a valid step");
        let [x, y, heading] = estimate.pose().map_or([f64::INFINITY; 3], Pose::to_array);
        let error =
            [x - step.truth.x(), y - step.truth.y(), wrapped(heading - step.truth.heading())];
        Self { estimate, error }
    }

    pub(crate) fn distance(&self) -> f64 {
        self.error[0].hypot(self.error[1])
    }

    pub(crate) fn is_within(&self, metres: f64, degrees: f64) -> bool {
        self.distance() < metres && self.error[2].abs() < degrees.to_radians()
    }

    pub(crate) fn is_localized(&self) -> bool {
        self.estimate.status() == Status::Localized
    }

    /// The squared Mahalanobis length of the error.
    fn chi2(&self) -> f64 {
        let c = self.estimate.covariance().expect("a pose has a covariance");
        let at = |i: usize, j: usize| c[i % 3][j % 3];
        let cofactor =
            |i, j| at(i + 1, j + 1) * at(i + 2, j + 2) - at(i + 1, j + 2) * at(i + 2, j + 1);
        let form: f64 =
            (0..9).map(|k| self.error[k / 3] * cofactor(k / 3, k % 3) * self.error[k % 3]).sum();
        form / (0..3).map(|j| c[0][j] * cofactor(0, j)).sum::<f64>()
    }
}

/// Figures over many drives. Those of errors are over the localized steps that are right.
#[derive(Debug)]
pub(crate) struct Score {
    /// The share of drives that end within 0.5 m and 10°.
    pub right_at_end: f64,
    /// The median number of steps after which a drive stays within 1 m and 20°.
    pub steps_until_right: f64,
    pub localized: f64,
    /// The share of the localized steps that are not within 1 m and 20°.
    pub wrong: f64,
    pub median_error: f64,
    pub in_ellipsoid: f64,
    /// It is 2.37 if the covariances are exact.
    pub median_chi2: f64,
}

impl Score {
    pub(crate) fn of(drives: &[Vec<Outcome>]) -> Self {
        let is_right = |outcome: &Outcome| outcome.is_within(1.0, 20.0);
        let sure = || drives.iter().flatten().filter(|outcome| outcome.is_localized());
        let good = || sure().filter(|outcome| is_right(outcome));
        let settled = |drive: &Vec<Outcome>| {
            drive.iter().rposition(|step| !is_right(step)).map_or(0.0, |last| last as f64 + 1.0)
        };
        Self {
            right_at_end: share(
                drives.iter().flat_map(|drive| drive.last()).map(|last| last.is_within(0.5, 10.0)),
            ),
            steps_until_right: median(drives.iter().map(settled)),
            localized: share(drives.iter().flatten().map(Outcome::is_localized)),
            wrong: share(sure().map(|outcome| !is_right(outcome))),
            median_error: median(good().map(Outcome::distance)),
            in_ellipsoid: share(good().map(|outcome| outcome.chi2() < CHI2_99)),
            median_chi2: median(good().map(Outcome::chi2)),
        }
    }
}

pub(crate) fn share(trials: impl Iterator<Item = bool>) -> f64 {
    let (hits, count) =
        trials.fold((0, 0), |(hits, count), hit| (hits + u32::from(hit), count + 1));
    f64::from(hits) / f64::from(count)
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values
        .get(values.len() / 2)
        .map_or(f64::NAN, |upper| (upper + values[(values.len() - 1) / 2]) / 2.0)
}
