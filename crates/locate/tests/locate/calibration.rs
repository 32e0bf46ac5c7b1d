//! Weights, covariances and verdicts mean what they say, on scans drawn from the sensor model.

use std::f64::consts::{PI, TAU};

use approx::assert_abs_diff_eq;
use fewray_locate::{Candidate, Options, Reading, Searcher};
use fewray_testkit::{fixture_map, rng};
use rand::Rng;

use crate::world::World;

/// Of χ² with three degrees of freedom.
const MEDIAN: f64 = 2.366;
const PERCENTILE_99: f64 = 11.34;

/// The true pose's squared Mahalanobis distance from a candidate.
fn squared_deviations(candidate: &Candidate, truth: [f64; 3]) -> f64 {
    let mut error = [0, 1, 2].map(|axis| truth[axis] - candidate.pose()[axis]);
    error[2] = (error[2] + PI).rem_euclid(TAU) - PI;
    let (mut matrix, mut sum) = (candidate.covariance(), 0.0);
    for pivot in 0..3 {
        let row = matrix[pivot];
        assert!(row[pivot] > 0.0, "{:?} is not positive definite", candidate.covariance());
        sum += error[pivot].powi(2) / row[pivot];
        for below in pivot + 1..3 {
            let factor = matrix[below][pivot] / row[pivot];
            error[below] -= factor * error[pivot];
            matrix[below] = [0, 1, 2].map(|column| matrix[below][column] - factor * row[column]);
        }
    }
    sum
}

/// For each scan: the best candidate's weight, whether it was called clear, and if it holds the
/// truth, how far off that is.
fn outcomes(beams: u32, scans: u64) -> Vec<(f64, bool, Option<f64>)> {
    let map = fixture_map("apartment");
    let (world, searcher) = (World::new(&map), Searcher::new(&map).unwrap());
    let outcome = |seed| {
        let rng = &mut rng(seed);
        let truth = world.random_pose(rng);
        let noisy = |exact: Reading| {
            let normal =
                (-2.0 * rng.random::<f64>().ln()).sqrt() * rng.random_range(0.0..TAU).cos();
            Reading::new(exact.bearing(), (exact.range() + 0.02 * normal).abs()).unwrap()
        };
        let exact = world.ring_scan(truth, beams, 0.0, &mut fewray_testkit::rng(0));
        let readings: Vec<Reading> = exact.into_iter().map(noisy).collect();
        let options = Options::new().with_error(0.04).unwrap().with_outliers(beams as usize / 4);
        let location = searcher.locate(&readings, &options);
        let total: f64 = location.candidates().iter().map(Candidate::weight).sum();
        let best = location.candidates().first()?;
        assert_abs_diff_eq!(total, 1.0, epsilon = 1e-9);
        let deviations = squared_deviations(best, truth);
        let is_right = best.bounds().contains(truth) || deviations < 2.0 * PERCENTILE_99;
        Some((
            best.weight(),
            location.is_ambiguous() == Some(false),
            is_right.then_some(deviations),
        ))
    };
    (0..scans).filter_map(outcome).collect()
}

#[test]
fn errors_are_as_large_as_the_covariance_says() {
    for beams in [7, 16] {
        let errors: Vec<f64> = outcomes(beams, 150).iter().filter_map(|it| it.2).collect();
        let within =
            |limit| errors.iter().filter(|&&it| it < limit).count() as f64 / errors.len() as f64;
        let [half, nearly_all] = [MEDIAN, PERCENTILE_99].map(within);
        println!("{beams} beams, {} scans: {half:.2} and {nearly_all:.2}", errors.len());
        assert!(errors.len() > 130 && (0.4..0.72).contains(&half) && nearly_all >= 0.96);
    }
}

#[test]
fn the_best_is_right_as_often_as_its_weight_says() {
    let outcomes = outcomes(5, 150);
    let (clear, unclear): (Vec<_>, Vec<_>) = outcomes.into_iter().partition(|it| it.1);
    for group in [&clear, &unclear] {
        let mean = |of: fn(&(f64, bool, Option<f64>)) -> f64| {
            group.iter().map(of).sum::<f64>() / group.len() as f64
        };
        let (weight, right) = (mean(|it| it.0), mean(|it| f64::from(u8::from(it.2.is_some()))));
        println!("{} scans: weight {weight:.2}, right {right:.2}", group.len());
        assert!(group.len() >= 10 && (weight - right).abs() < 0.12);
    }
}

#[test]
fn twins_share_the_weight_and_one_of_them_alone_has_no_verdict() {
    let map = "POLYGON ((0 0, 6 0, 6 4, 0 4, 0 0))".parse().unwrap();
    let readings = World::new(&map).ring_scan([1.0, 1.5, 0.3], 9, 0.01, &mut rng(0));
    let searcher = Searcher::new(&map).unwrap();
    let both = searcher.locate(&readings, &Options::new().with_outliers(0));
    assert_eq!((both.candidates().len(), both.is_ambiguous()), (2, Some(true)));
    assert!(both.candidates().iter().all(|twin| (twin.weight() - 0.5).abs() < 0.05));
    let best = |count| searcher.locate(&readings, &Options::new().with_best(count).unwrap());
    assert_eq!([1, 2].map(|count| best(count).is_ambiguous()), [None, Some(true)]);
}
