//! The paper's figures and experiments, computed afresh and shown on one page.
//!
//! `fewray reproduce` writes what [`reproduce`] gives into a folder.

mod answers;
mod changes;
mod chart;
mod corners;
mod corrections;
mod events;
mod fates;
mod gallery;
mod geometry;
mod labels;
mod maps;
mod named;
mod opening;
mod outcome;
mod page;
mod passage;
mod released;
mod results;
mod sketch;
mod space;
mod suboptimal;
mod table;
mod timing;
mod tuples;
mod vertical;

use std::error::Error;

use crate::gallery::Gallery;
use crate::outcome::Outcome;

/// The paper's figures in its order, our corrections, and the page. Each is given the sizes of the
/// polygons for its experiment.
const FIGURES: [fn(&mut Gallery, &[usize]) -> Outcome; 31] = [
    |gallery, _| space::unit_square(gallery),
    |gallery, _| events::along_a_wall(gallery),
    |gallery, _| events::across_free_space(gallery),
    |gallery, _| opening::opening_function(gallery),
    |gallery, _| opening::law_of_sines(gallery),
    |gallery, _| vertical::decomposition(gallery),
    |gallery, _| results::curve_types(gallery),
    |gallery, _| results::cell_projections(gallery),
    suboptimal::single,
    |gallery, _| corners::of_a_patch(gallery),
    |gallery, _| changes::five_types(gallery),
    |gallery, _| changes::cases_of_type_1(gallery),
    |gallery, _| tuples::sweep_round_a_vertex(gallery),
    suboptimal::antipodal,
    |gallery, _| corners::of_a_curve(gallery),
    |gallery, _| answers::one_reading(gallery),
    |gallery, _| answers::two_readings(gallery),
    |gallery, _| answers::identical_rooms(gallery),
    |gallery, _| answers::sixteen_gon(gallery),
    timing::regular_polygons,
    |gallery, _| answers::overlay(gallery),
    |gallery, _| changes::cases_of_type_5(gallery),
    |gallery, _| corrections::philos_line(gallery),
    |gallery, _| corrections::missing_lengths(gallery),
    |gallery, _| corrections::two_intervals(gallery),
    |gallery, _| corrections::half_open_ranges(gallery),
    |gallery, _| corrections::greatest_opening(gallery),
    |gallery, _| corrections::needless_lengths(gallery),
    |gallery, _| corrections::vertical_walls(gallery),
    corrections::linear_query,
    |gallery, _| gallery.finish(),
];

/// The name and the content of some files.
pub type Files = Vec<(String, Vec<u8>)>;

/// The files of each figure, computed when it is asked for, and last the page `index.html`.
///
/// Experiments run on polygons of 8, 16, 32 and so on vertices, up to `most`, or 16 at least.
pub fn reproduce(
    most: usize,
) -> impl ExactSizeIterator<Item = Result<Files, Box<dyn Error + Send + Sync>>> {
    let sizes: Vec<usize> = (3..=most.max(16).ilog2()).map(|power| 1 << power).collect();
    let mut gallery = Gallery::default();
    FIGURES.into_iter().map(move |figure| {
        figure(&mut gallery, &sizes)?;
        Ok(std::mem::take(&mut gallery.files))
    })
}
