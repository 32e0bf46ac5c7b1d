//! Answers in every format that is written.

mod obj;
mod pictures;
mod refusals;
mod text;

use fewray_antipodal::internal::MergedCurves;
use fewray_curves::{AntipodalAnswer, SingleAnswer};
use fewray_io::{Export, ExportFormat};
use fewray_locate::{Location, Options, Reading, Scan, Searcher};
use fewray_map::Map;
use fewray_rtd::Decomposition;
use fewray_single::internal::ArcTrees;
use fewray_tracks::internal::Tracks;

const TRIANGLE: &str = "POLYGON ((0 0, 4 0, 0 3, 0 0))";
const CORRIDOR: &str = "POLYGON ((0 0, 10 0, 10 1, 0 1, 0 0))";
const PILLAR: &str = "POLYGON ((0 0, 10 0, 10 8, 0 8, 0 0), (4 3, 4 4, 6 4, 6 3, 4 3))";

fn map(wkt: &str) -> Map {
    wkt.parse().unwrap()
}

fn tracks(wkt: &str) -> Tracks {
    Tracks::new(&Decomposition::new(&map(wkt)).unwrap())
}

fn single(wkt: &str, reading: &str) -> SingleAnswer {
    ArcTrees::new(&tracks(wkt)).query(reading.parse().unwrap()).0
}

fn antipodal(wkt: &str, readings: [&str; 2]) -> AntipodalAnswer {
    MergedCurves::new(&tracks(wkt)).query(readings.map(|text| text.parse().unwrap())).0
}

/// A scan from (1, 0.5) in [`TRIANGLE`], facing along +x, with one reading that is far too long.
fn located(name: &str) -> ([Scan; 1], [Location; 1]) {
    let beams = [(0, 7.0 / 3.0), (90, 1.75), (180, 1.0), (270, 0.5), (45, 2_f64.sqrt()), (9, 1e9)];
    let reading = |(degrees, range)| Reading::new(f64::from(degrees).to_radians(), range).unwrap();
    let scan = Scan::new(name, beams.map(reading).into());
    let options = Options::new().with_error(0.01).unwrap().with_outliers(1);
    let location = Searcher::new(&map(TRIANGLE)).unwrap().locate(scan.readings(), &options);
    ([scan], [location])
}

fn bytes(export: &Export, format: ExportFormat) -> Vec<u8> {
    let mut bytes = Vec::new();
    export.write(format, &mut bytes).unwrap();
    bytes
}

fn text(export: &Export, format: ExportFormat) -> String {
    String::from_utf8(bytes(export, format)).unwrap()
}
