//! The areas of many readings, by one quadrature.
//!
//! A position can give a reading just if it sees a wall at that distance. So one look around from
//! each position serves all readings.

use fewray_cancel::internal::checkpoint;
use fewray_map::Rational;
use fewray_map::internal::boundary;
use fewray_mesh::Triangulation;
use fewray_mesh::internal::survey;
use rayon::prelude::*;

/// For each of the rising readings, the area that the positions which can give it stand for, among
/// so many that are spread evenly over the map.
pub fn areas(triangulation: &Triangulation, readings: &[Rational], positions: usize) -> Vec<f64> {
    let (map, Some(longest)) = (triangulation.map(), readings.last()) else { return Vec::new() };
    let (survey, unit) =
        (survey(triangulation, positions, longest), boundary(map).grid().frame().unit_f64());
    let squares: Vec<f64> = readings.iter().map(|it| (it.to_f64() / unit).powi(2)).collect();

    // How many more positions give each reading than the one before it.
    let nothing = || vec![0_i64; readings.len() + 1];
    let add_batch = |mut gains: Vec<i64>, batch: usize| {
        checkpoint();
        survey.distances(256 * batch..positions.min(256 * (batch + 1)), |intervals| {
            for &[least, greatest] in intervals {
                gains[squares.partition_point(|&square| square < least)] += 1;
                gains[squares.partition_point(|&square| square <= greatest)] -= 1;
            }
        });
        gains
    };
    let gains = (0..positions.div_ceil(256))
        .into_par_iter()
        .fold(nothing, add_batch)
        .reduce(nothing, |a, b| a.iter().zip(b).map(|(a, b)| a + b).collect());

    let (area, mut giving) = (map.area().to_f64(), 0);
    let area_of = |gain: &i64| {
        giving += gain;
        giving as f64 / positions as f64 * area
    };
    gains[..readings.len()].iter().map(area_of).collect()
}
