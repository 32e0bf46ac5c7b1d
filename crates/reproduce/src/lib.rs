//! The paper's figures and experiments, computed afresh and shown on one page.
//!
//! `fewray reproduce` writes what [`reproduce`] gives into a folder.

mod answers;
mod cells;
mod corners;
mod gallery;
mod maps;
mod outcome;
mod results;
mod sketch;
mod space;
mod suboptimal;
mod table;
mod timing;

use std::error::Error;

use crate::gallery::Gallery;
use crate::outcome::Outcome;

/// In the paper's order. Each is given the sizes of the polygons for its experiment.
const FIGURES: [fn(&mut Gallery, &[usize]) -> Outcome; 16] = [
    |gallery, _| space::unit_square(gallery),
    |gallery, _| cells::events(gallery),
    |gallery, _| cells::opening(gallery),
    |gallery, _| cells::vertical_decomposition(gallery),
    |gallery, _| results::curve_types(gallery),
    |gallery, _| results::cell_projections(gallery),
    suboptimal::single,
    |gallery, _| corners::result_vertices(gallery),
    |gallery, _| corners::changes(gallery),
    suboptimal::antipodal,
    |gallery, _| answers::simple_polygons(gallery),
    |gallery, _| answers::identical_rooms(gallery),
    |gallery, _| answers::sixteen_gon(gallery),
    timing::regular_polygons,
    |gallery, _| answers::overlay(gallery),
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
