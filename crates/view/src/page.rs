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
    "index.html"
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
