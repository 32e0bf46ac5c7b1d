//! The answers to real queries, evaluated, against brute force and against the paper's equations.

mod cases;
mod critical;
mod cross;
mod exact;
mod examples;
mod heading;
mod mesh;
mod methods;
#[cfg(feature = "gmp")]
mod mpfr;
mod near;
mod polylines;
mod positions;
mod probability;
mod profile;
mod sample;
mod shapes;

use fewray::{Locator, Map, Method};

/// For the output-sensitive method, then for the cell method.
fn locators(map: &Map) -> [Locator; 2] {
    // With a limit given, no query asks the system for its memory.
    let locator = Locator::new(map.clone()).unwrap().with_max_memory(1 << 32);
    [Method::OutputSensitive, Method::Cells].map(|method| locator.clone().with_method(method))
}
