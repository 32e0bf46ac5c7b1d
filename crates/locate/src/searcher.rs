//! The entry point: a map made ready for any number of scans.

use fewray_cancel::Cancellation;
use fewray_map::Map;
use fewray_sensor::{LocateError, OccupancyGrid, Reading, Scan};
use rayon::prelude::*;

use crate::index::map_index::MapIndex;
use crate::location::Location;
use crate::options::Options;
use crate::search;
use crate::work::Work;

/// A map made ready for locating scans. It is `Send + Sync`; see the [crate] for an example.
///
/// It holds a grid of walls, a distance field of at most 8 MB and a table of ranges of at most
/// 19 MB; nothing that grows with the visibility graph.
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
        Ok(Self { index: MapIndex::new(map, None)? })
    }

    /// For a map that was traced from an occupancy grid. Robot and sensors are in the map, but only
    /// the grid's occupied cells stop beams: they pass through unknown cells and beyond the grid.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn on_grid(map: &Map, grid: &OccupancyGrid) -> Result<Self, LocateError> {
        Ok(Self { index: MapIndex::new(map, Some(grid))? })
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
        let locate = |scan: &Scan| self.locate(&all_beams(scan), options);
        scans.par_iter().with_max_len(1).map(locate).collect()
    }
}

/// A scan's distances, and then its beams that met nothing.
pub fn all_beams(scan: &Scan) -> Vec<Reading> {
    [scan.readings(), scan.no_returns()].concat()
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
    use crate::advice::Advice;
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

    #[test]
    fn more_readings_or_fewer_outliers_tell_too_many_places_apart() {
        let room = |at: u32| {
            let (x, y) = (at % 4 * 3, at / 4 * 3);
            format!("(({x} {y}, {0} {y}, {0} {1}, {x} {1}))", x + 2, y + 2)
        };
        let map = format!("MULTIPOLYGON ({})", (0..16).map(room).collect::<Vec<_>>().join(","));
        let searcher = Searcher::new(&map.parse().unwrap()).unwrap();
        let advice = |beams: u32, outliers| {
            // From (0.5, 0.8) in a room.
            let read = |beam| {
                let bearing = 0.3 + std::f64::consts::TAU * f64::from(beam) / f64::from(beams);
                let to_wall =
                    |from: f64, pace: f64| (if pace > 0.0 { 2.0 - from } else { -from }) / pace;
                Reading::new(bearing, to_wall(0.5, bearing.cos()).min(to_wall(0.8, bearing.sin())))
                    .unwrap()
            };
            let options = Options::new().with_error(0.02).unwrap().with_outliers(outliers);
            searcher.locate(&(0..beams).map(read).collect::<Vec<_>>(), &options).advice()
        };
        assert_eq!(advice(5, 1), Some(Advice::TooManyPlaces));
        assert_eq!([advice(9, 1), advice(5, 0)], [None; 2]);
    }
}
