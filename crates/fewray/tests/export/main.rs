//! Answers in every format that is written.

mod maps;
mod obj;
mod pictures;
mod refusals;
mod sketches;
mod text;

use fewray::io::{Export, ExportFormat};
use fewray::locate::{Location, Options, Reading, Scan, Searcher};
use fewray::{AntipodalAnswer, Locator, Map, SingleAnswer};

const TRIANGLE: &str = "POLYGON ((0 0, 4 0, 0 3, 0 0))";
const CORRIDOR: &str = "POLYGON ((0 0, 10 0, 10 1, 0 1, 0 0))";
const PILLAR: &str = "POLYGON ((0 0, 10 0, 10 8, 0 8, 0 0), (4 3, 4 4, 6 4, 6 3, 4 3))";

fn map(wkt: &str) -> Map {
    wkt.parse().unwrap()
}

fn single(wkt: &str, reading: &str) -> SingleAnswer {
    Locator::new(map(wkt)).unwrap().single(reading).unwrap()
}

fn antipodal(wkt: &str, [ahead, behind]: [&str; 2]) -> AntipodalAnswer {
    Locator::new(map(wkt)).unwrap().antipodal(ahead, behind).unwrap()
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
