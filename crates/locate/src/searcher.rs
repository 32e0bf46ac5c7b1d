//! The entry point: a map made ready for any number of scans.

use fewray_map::Map;
use rayon::prelude::*;

use crate::plan::Plan;
use crate::{LocateError, Location, Options, Reading, Scan, search};

/// A map made ready for locating scans. It is `Send + Sync`; see the [crate] for an example.
///
/// It holds a grid of walls, a distance field of at most 8 MB and a table of ranges of at most
/// 17 MB; nothing that grows with the visibility graph.
#[derive(Debug)]
pub struct Searcher {
    plan: Plan,
}

impl Searcher {
    /// Indexes a map of n edges, typically in O(n log n) time.
    ///
    /// # Errors
    /// Only for a map that `f64` cannot resolve: one whose side is beyond 10^±150, or under
    /// about 10⁻¹¹ of its distance from the origin.
    pub fn new(map: &Map) -> Result<Self, LocateError> {
        Ok(Self { plan: Plan::new(map)? })
    }

    /// Finds every pose in the map that fits the readings, on the calling thread.
    ///
    /// A pose fits if all but the allowed outliers are within their error bound of the distance
    /// from their sensor to the first wall. A reading whose sensor is outside the map is an
    /// outlier. Unless only the best are asked for, every pose that fits is within the bounds of a
    /// candidate: a symmetric map gives all its twins, and a bare corridor one long candidate for
    /// each way of facing.
    ///
    /// The time depends on how much of the map nearly fits, and is capped by the work limit.
    pub fn locate(&self, readings: &[Reading], options: &Options) -> Location {
        search::locate(&self.plan, readings, options)
    }

    /// Locates each scan by itself, on all cores. The answers are in the order of the scans and do
    /// not depend on the number of threads.
    pub fn locate_all(&self, scans: &[Scan], options: &Options) -> Vec<Location> {
        scans.par_iter().with_max_len(1).map(|scan| self.locate(scan.readings(), options)).collect()
    }
}
