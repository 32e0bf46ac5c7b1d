//! Readings that were taken together.

use crate::reading::Reading;

/// The readings that belong to one unknown pose, under a name.
#[derive(Clone, Debug, PartialEq)]
pub struct Scan {
    name: String,
    readings: Vec<Reading>,
    no_returns: Vec<Reading>,
}

impl Scan {
    /// A scan of any number of readings, none included.
    pub fn new(name: impl Into<String>, mut readings: Vec<Reading>) -> Self {
        let no_returns = readings.extract_if(.., |reading| reading.is_no_return()).collect();
        Self { name: name.into(), readings, no_returns }
    }

    /// The name by which an answer refers to the scan.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The readings that are distances, in the order given.
    pub fn readings(&self) -> &[Reading] {
        &self.readings
    }

    /// The beams that met nothing, in the order given.
    pub fn no_returns(&self) -> &[Reading] {
        &self.no_returns
    }
}
