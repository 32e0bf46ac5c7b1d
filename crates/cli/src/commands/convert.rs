//! `convert`: a map in another format.

use std::io::stdout;

use fewray::io::{Export, ExportFormat, write_map_geojson_with_crs, write_map_wkt};

use crate::args::{FileArgs, MapArgs};
use crate::destination::Destination;
use crate::failure::Outcome;
use crate::progress::Stage;
use crate::replace::replace;
use crate::session::{Session, warn};
use crate::target::Target;

pub(super) fn run(args: &MapArgs, output: &FileArgs) -> Outcome {
    let target = Target::new(output, &["wkt", "geojson", "svg", "png", "pdf"])?;
    let session = Session::open(args)?;
    let map = session.locator.map();
    session.progress.begin(Stage::Write);
    let Some(target) = target else {
        session.progress.finish();
        warn(&session.progress, &write_map_wkt(map, stdout().lock())?);
        return Ok(());
    };
    let inputs = session.files.iter().chain([&args.path]);
    target.check_not_among(inputs.filter(|&input| *input != args.path || !stays_a_map(&target)))?;
    let warnings = replace(target.path, |file| match target.export_format() {
        None | Some(ExportFormat::Wkt) => Ok(write_map_wkt(map, file)?),
        Some(ExportFormat::GeoJson) => {
            Ok(write_map_geojson_with_crs(map, session.crs.as_deref(), file)?)
        }
        Some(picture) => {
            session.dressed(Export::map(map)).write(picture, file)?;
            Ok(Vec::new())
        }
    })?;
    warn(&session.progress, &warnings);
    Ok(())
}

/// Whether the map's own file may be replaced: its real name must be that of a map in this format.
fn stays_a_map(target: &Target) -> bool {
    let Destination::File(file) = &target.destination else { return false };
    ["wkt", "geojson"].contains(&target.format)
        && file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(target.format))
}
