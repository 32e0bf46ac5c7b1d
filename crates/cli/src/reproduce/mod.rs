//! The paper's figures and experiments, computed afresh and shown on one page.

mod answers;
mod cells;
mod corners;
mod gallery;
mod maps;
mod plot;
mod results;
mod sketch;
mod space;
mod suboptimal;
mod table;
mod timing;

use std::io::{Write, stdout};
use std::path::Path;

use self::gallery::Gallery;
use crate::failure::Outcome;
use crate::progress::Progress;
use crate::wording::shown;

/// Writes everything into `folder`, with experiments on polygons of up to `most` vertices.
pub(crate) fn run(folder: &Path, most: usize) -> Outcome {
    let sizes: Vec<usize> = (3..=most.ilog2()).map(|power| 1 << power).collect();
    // In the paper's order.
    let figures: [&dyn Fn(&mut Gallery) -> Outcome; 15] = [
        &space::unit_square,
        &cells::events,
        &cells::opening,
        &cells::vertical_decomposition,
        &results::curve_types,
        &results::cell_projections,
        &|gallery| suboptimal::single(gallery, &sizes),
        &corners::result_vertices,
        &corners::changes,
        &|gallery| suboptimal::antipodal(gallery, &sizes),
        &answers::simple_polygons,
        &answers::identical_rooms,
        &answers::sixteen_gon,
        &|gallery| timing::regular_polygons(gallery, &sizes),
        &answers::overlay,
    ];
    let mut gallery = Gallery::new(folder)?;
    let progress = Progress::start();
    progress.count_to(figures.len(), "drawing and measuring".into());
    for figure in figures {
        figure(&mut gallery)?;
        progress.advance();
    }
    let page = gallery.finish()?;
    progress.finish();
    Ok(writeln!(stdout(), "open {}", shown(&page))?)
}
