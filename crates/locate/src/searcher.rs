//! The entry point: a map made ready for any number of scans.

use fewray_cancel::Cancellation;
use fewray_map::Map;
use fewray_sensor::{LocateError, Reading, Scan};
use rayon::prelude::*;

use crate::index::map_index::MapIndex;
use crate::location::Location;
use crate::options::Options;
use crate::search;
use crate::work::Work;

/// A map made ready for locating scans. It is `Send + Sync`; see the [crate] for an example.
///
/// It holds a grid of walls, a distance field of at most 8 MB and a table of ranges of at most
/// 17 MB; nothing that grows with the visibility graph.
#[derive(Debug)]
pub struct Searcher {
    index: MapIndex,
}

impl Searcher {
    /// Indexes a map of n edges, typically in O(n log n) time.
    ///
    /// # Errors
    /// Only for a map that `f64` cannot resolve: one whose side is beyond 10^±150, or under
    /// about 10⁻¹¹ of its distance from the origin.
    pub fn new(map: &Map) -> Result<Self, LocateError> {
        Ok(Self { index: MapIndex::new(map)? })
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
        search::locate(&self.index, readings, options, &Work::default())
    }

    /// Locates each scan by itself, on all cores. The answers are in the order of the scans and do
    /// not depend on the number of threads.
    pub fn locate_all(&self, scans: &[Scan], options: &Options) -> Vec<Location> {
        scans.par_iter().with_max_len(1).map(|scan| self.locate(scan.readings(), options)).collect()
    }
}

/// [`Searcher::locate`], which soon gives up with `None` once it is cancelled.
pub fn locate(
    searcher: &Searcher,
    readings: &[Reading],
    options: &Options,
    cancellation: Option<&Cancellation>,
) -> Option<Location> {
    let work = Work::new(cancellation);
    let location = search::locate(&searcher.index, readings, options, &work);
    (!work.is_cancelled()).then_some(location)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::work::Deadline;

    #[test]
    fn a_cancelled_search_does_next_to_no_work_and_gives_no_answer() {
        let searcher = Searcher::new(&fewray_testkit::building(400)).unwrap();
        let readings = [0.0, 1.5, 3.0, 4.5].map(|bearing| Reading::new(bearing, 2.0).unwrap());
        let flag = Cancellation::new();
        let with_flag = |options| locate(&searcher, &readings, &options, Some(&flag));
        let all = Options::new().with_max_work(4_000_000);
        assert_eq!(with_flag(all), Some(searcher.locate(&readings, &all)));

        flag.cancel();
        for options in [all, all.with_best(50).unwrap()] {
            let [whole, cancelled] = [None, Some(&flag)].map(|flag| {
                let work = Work::new(flag);
                search::locate(&searcher.index, &readings, &options, &work);
                u64::MAX - work.left_until(Deadline(u64::MAX))
            });
            assert!(cancelled * 10 < whole, "{cancelled} of {whole}");
            assert_eq!(with_flag(options), None);
        }
    }
}
