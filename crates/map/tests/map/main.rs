//! The map layer against hand-worked cases and brute force.

mod boundary;
mod cases;
mod generators;
#[cfg(feature = "geo-types")]
mod geo;
mod rays;
mod validation;
mod wkt;

use fewray_map::Map;

/// Each text, and under it the map that it gives or the error.
fn outcomes(texts: &[&str]) -> String {
    let outcome = |text: &&str| match text.parse::<Map>() {
        Ok(map) => format!("{}\n  = {map}\n", text.escape_debug()),
        Err(error) => format!("{}\n  ! {error}\n", text.escape_debug()),
    };
    texts.iter().map(outcome).collect()
}
