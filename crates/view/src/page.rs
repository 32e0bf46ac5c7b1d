//! The files that are built in: the page and the samples.

use crate::reply::{DOWNLOAD, Reply};

macro_rules! embedded {
    ($folder:literal: $($name:literal)*) => {
        &[$(($name, include_bytes!(concat!("../", $folder, "/", $name)))),*]
    };
}

/// An address keeps a sample by its place here, so a new one goes last.
pub(crate) const SAMPLES: &[(&str, &[u8])] = embedded!("samples":
    "apartment.wkt" "gallery.wkt" "ell.wkt" "office.dxf" "apartment-scan.csv" "apartment-drive.csv"
);

const PAGE: &[(&str, &[u8])] = embedded!("page":
    "icon.svg" "index.html" "main.js" "style.css"
    "core/command.js" "core/dom.js" "core/files.js" "core/lane.js" "core/schema.js" "core/server.js"
    "core/shown.js" "core/state.js" "core/wording.js"
    "draw/camera.js" "draw/colours.js" "draw/facets.js" "draw/floor.js" "draw/pen.js"
    "draw/raster.js"
    "modes/bands.js" "modes/candidates.js" "modes/critical.js" "modes/defaults.js" "modes/drive.js"
    "modes/lengths.js" "modes/places.js" "modes/poses.js" "modes/readings.js" "modes/recordings.js"
    "modes/robot.js" "modes/scan.js" "modes/sight.js" "modes/structures.js"
    "panels/compass.js" "panels/controls.js" "panels/dock.js" "panels/errors.js" "panels/map.js"
    "panels/opening.js" "panels/progress.js" "panels/save.js" "panels/welcome.js"
    "stage/card.js" "stage/gestures.js" "stage/layers.js" "stage/pointing.js" "stage/ruler.js"
    "stage/viewpoint.js"
);

pub(crate) fn file(path: &str) -> Option<Reply> {
    let (all, name) = match path.strip_prefix("samples/") {
        Some(name) => (SAMPLES, name),
        None => (PAGE, if path.is_empty() { "index.html" } else { path }),
    };
    let &(_, bytes) = all.iter().find(|(known, _)| *known == name)?;
    let media_type = match name.rsplit('.').next()? {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "svg" => "image/svg+xml",
        _ => DOWNLOAD,
    };
    Some(Reply { media_type, body: bytes.into() })
}
