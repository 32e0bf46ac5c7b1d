//! `convert`: a map in another format.

use std::io::stdout;
use std::path::Path;

use fewray::io::{Export, ExportFormat, write_map_geojson, write_map_wkt};

use crate::args::MapArgs;
use crate::failure::Outcome;
use crate::output::{check_file, titled};
use crate::progress::Stage;
use crate::replace::replace;
use crate::session::{Session, warn};

pub(super) fn run(map: &MapArgs, output: Option<&Path>) -> Outcome {
    output.map(|path| check_file(path, &["wkt", "geojson", "svg", "png"])).transpose()?;
    let session = Session::open(map)?;
    let map = session.locator.map();
    session.progress.begin(Stage::Write);
    let warnings = match output {
        Some(path) => replace(path, |file| match ExportFormat::from_path(path) {
            None => Ok(write_map_wkt(map, file)?),
            Some(ExportFormat::GeoJson) => Ok(write_map_geojson(map, file)?),
            Some(picture) => {
                titled(Export::map(map), &session).write(picture, file)?;
                Ok(Vec::new())
            }
        })?,
        None => {
            session.progress.finish();
            write_map_wkt(map, stdout().lock())?
        }
    };
    warn(&session.progress, &warnings);
    Ok(())
}
