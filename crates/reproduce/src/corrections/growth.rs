//! Correction 8: how an antipodal answer grows on regular polygons.

use fewray::io::Export;
use fewray::{Locator, Method};
use itertools::Itertools;

use crate::gallery::Gallery;
use crate::maps;
use crate::maps::halves;
use crate::outcome::Outcome;
use crate::page::Number::Correction;
use crate::table::Table;

pub(crate) fn linear_query(gallery: &mut Gallery, sizes: &[usize]) -> Outcome {
    gallery.begin(
        Correction(8),
        "The antipodal query of figure 20 is linear",
        "In a regular polygon of radius 1, a chord of length 1 that starts on one wall can end on only \
         a few others, however many there are. Each such pair of walls has a few cells.",
    );
    gallery.add_export(&Export::antipodal(&halves(&maps::regular_polygon(16)?, &1.into())?))?;
    // The smallest polygons have walls about as long as the chord.
    let sizes = sizes.iter().map(|n| 2 * n).filter(|&n| n <= 256).collect_vec();
    let count = |locator: Locator, _| Ok(halves(&locator, &1.into())?.curves().len());
    let table = Table::of_counts(&sizes, "curves", maps::regular_polygon, count)?;
    gallery.add(table.plot("The size of the answer", "curves", &[("curves", "")], 2).draw())?;
    let exponent = table.exponent("curves", Method::Cells)?;
    gallery.compare(
        "The time of the query d₁ = d₂ = 0.5 grows as n², as is to be expected.",
        format!("The cell method reports pieces in constant time each, and their number has the exponent {exponent:.2}."),
        exponent.round() == 2.0,
    );
    Ok(())
}
