//! Figure 20: the experiment on regular polygons.

use std::hint::black_box;
use std::time::{Duration, Instant};

use fewray::{Locator, Method, Query};

use crate::gallery::Gallery;
use crate::maps;
use crate::outcome::Outcome;
use crate::page::Number::Figure;
use crate::table::{METHODS, Table};

/// A step is repeated until it has taken this long in all.
const PATIENCE: Duration = Duration::from_millis(100);

pub(crate) fn regular_polygons(gallery: &mut Gallery, sizes: &[usize]) -> Outcome {
    gallery.begin(
        Figure(20),
        "Time and size on regular polygons",
        "Preprocessing (1), the number of cells (2), the reading 0.1 (3) and the pair 0.5, 0.5 (4), on \
         polygons of radius 1. The paper measures only the cell method. Preprocessing covers both kinds \
         of query. A query is timed alone, and with its polylines to a thousandth of the reading. Each \
         time is the least wall-clock time of the runs that fit in 0.1 s, so it gets no verdict.",
    );
    let mut table = Table::default();
    for &n in sizes {
        for (method, _) in METHODS {
            measure(&mut table, n, method)?;
        }
    }
    let (with, without) = (" with polylines", "");
    let plots: [(_, _, &[_]); 4] = [
        ("Preprocessing", "seconds", &[("preprocessing_seconds", "")]),
        ("Cells of the decomposition", "cells", &[("rtd_cells", "")]),
        (
            "Single reading 0.1",
            "seconds",
            &[("single_with_polylines_seconds", with), ("single_seconds", without)],
        ),
        (
            "Antipodal readings 0.5 and 0.5",
            "seconds",
            &[("antipodal_with_polylines_seconds", with), ("antipodal_seconds", without)],
        ),
    ];
    for (title, unit, quantities) in plots {
        gallery.add(table.plot(title, unit, quantities, 2).draw())?;
        let (panel, quantity) = (gallery.last_panel(), quantities[0].0);
        let exponent = table.exponent(quantity, Method::Cells)?;
        let claim = format!("{panel} {title}: growth as n².");
        match table.exponent(quantity, Method::OutputSensitive) {
            Ok(other) => gallery.remark(
                claim,
                format!("The exponent is {exponent:.2} by the cell method, and {other:.2} by the output-sensitive one."),
            ),
            Err(_) => gallery.compare(claim, format!("The exponent is {exponent:.2}."), exponent.round() == 2.0),
        }
    }
    let exponent = table.exponent("antipodal_curves", Method::Cells)?;
    gallery.compare(
        "(4) That is to be expected.",
        format!(
            "The number of pieces that the cell method reports has the exponent {exponent:.2}. See \
             <a href=\"#correction-8\">correction 8</a>."
        ),
        exponent.round() == 2.0,
    );
    gallery.add_table("regular-polygons", &table)
}

fn measure(table: &mut Table, n: usize, method: Method) -> Outcome {
    let map = maps::regular_polygon(n)?.map().clone();
    let mut record = |quantity, value| table.record(quantity, method, n, value);
    let (locator, seconds) = fastest(|| {
        let locator = Locator::new(map.clone())?.with_method(method);
        locator.prepare(&[Query::Single, Query::Antipodal])?;
        Ok(locator)
    })?;
    record("preprocessing_seconds", seconds);
    if method == Method::Cells {
        record("rtd_cells", locator.decomposition()?.cell_count() as f64);
    }

    // Polylines are made one by one: all those of the largest answer would not fit in memory.
    let (answer, query) = fastest(|| Ok(locator.single("0.1")?))?;
    let polylines = || answer.arcs().try_for_each(|arc| arc.polyline(1e-4).map(consume));
    record("single_seconds", query);
    record("single_with_polylines_seconds", query + fastest(|| Ok(polylines()?))?.1);
    record("single_arcs", answer.arcs().len() as f64);

    let (answer, query) = fastest(|| Ok(locator.antipodal("0.5", "0.5")?))?;
    let polylines = || answer.curves().try_for_each(|curve| curve.polyline(1e-3).map(consume));
    record("antipodal_seconds", query);
    record("antipodal_with_polylines_seconds", query + fastest(|| Ok(polylines()?))?.1);
    record("antipodal_curves", answer.curves().len() as f64);
    Ok(())
}

fn consume<T>(value: T) {
    black_box(value);
}

/// A step's result, and its least time in seconds.
fn fastest<T>(step: impl Fn() -> Outcome<T>) -> Outcome<(T, f64)> {
    let (start, mut least) = (Instant::now(), Duration::MAX);
    loop {
        let run = Instant::now();
        let result = black_box(step()?);
        least = least.min(run.elapsed());
        if start.elapsed() >= PATIENCE {
            // A clock may not tick at all, and 0 has no place on a logarithmic axis.
            return Ok((result, least.as_secs_f64().max(1e-9)));
        }
    }
}
