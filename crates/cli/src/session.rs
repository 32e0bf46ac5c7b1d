//! A map that has been read, with the progress of the run on it.

use std::io::stdin;
use std::path::Path;
use std::sync::Arc;

use fewray::io::{Warning, read_map, read_map_from};
use fewray::{Error, Locator, Method};

use crate::args::MapArgs;
use crate::failure::{Failure, Outcome};
use crate::progress::{Progress, Stage};

pub(crate) struct Session {
    pub(crate) locator: Locator,
    pub(crate) progress: Arc<Progress>,
    /// The map's file name, for the title of a picture.
    pub(crate) name: Option<String>,
}

impl Session {
    pub(crate) fn open(map: &MapArgs) -> Outcome<Self> {
        let progress = Progress::start();
        progress.begin(Stage::Read);
        let (loaded, name) = match is_stdin(&map.path) {
            true => (read_map_from(stdin().lock(), &map.read_options()), None),
            false => (read_map(&map.path, &map.read_options()), map.path.file_name()),
        };
        let loaded = loaded.map_err(Error::from)?;
        loaded.tracing().inspect(|tracing| progress.tell(tracing));
        warn(&progress, loaded.warnings());

        let mut locator = Locator::new(loaded.into_map())?;
        if let Some(bytes) = map.max_memory {
            locator = locator.with_max_memory(bytes);
        }
        let observer = Arc::clone(&progress);
        let locator = locator.with_progress(move |report| observer.follow(report));
        Ok(Self { locator, progress, name: name.map(|name| name.to_string_lossy().into_owned()) })
    }

    pub(crate) fn with_method(self, method: Method) -> Self {
        Self { locator: self.locator.with_method(method), ..self }
    }
}

pub(crate) fn warn(progress: &Progress, warnings: &[Warning]) {
    warnings.iter().for_each(|warning| progress.tell(format_args!("warning: {warning}")));
}

pub(crate) fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Refuses to read both the map and the readings from standard input.
pub(crate) fn check_one_stdin(map: &MapArgs, readings: &Path) -> Outcome {
    match is_stdin(&map.path) && is_stdin(readings) {
        true => {
            Err(Failure::Usage("standard input can hold the map or the readings, not both".into()))
        }
        false => Ok(()),
    }
}
