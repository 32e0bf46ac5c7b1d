//! A map that has been read, with the progress of the run on it.

use std::io::stdin;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use fewray::io::{Export, Layer, LoadedMap, ReadError, Warning, read_map, read_map_from};
use fewray::{Error, Locator, Method, Query};

use crate::args::MapArgs;
use crate::failure::{Failure, Outcome};
use crate::progress::{Progress, Stage};

pub(crate) struct Session {
    pub(crate) locator: Locator,
    pub(crate) progress: Arc<Progress>,
    /// The map's file name, for the title of a picture.
    name: Option<String>,
    pub(crate) crs: Option<String>,
    /// Those that the map was read from.
    pub(crate) files: Vec<PathBuf>,
    /// Asked at the first output without an index, and at the first with one.
    memory_left: [OnceLock<u64>; 2],
}

impl Session {
    pub(crate) fn open(map: &MapArgs) -> Outcome<Self> {
        Self::open_listing(map, &mut Vec::new())
    }

    /// Also gives a drawing's layers, even if it makes no map.
    pub(crate) fn open_listing(map: &MapArgs, layers: &mut Vec<Layer>) -> Outcome<Self> {
        let progress = Progress::start();
        progress.begin(Stage::Read);
        let (loaded, name) = match is_stdin(&map.path) {
            true => (read_map_from(stdin().lock(), &map.options.read_options()), None),
            false => (read_map(&map.path, &map.options.read_options()), map.path.file_name()),
        };
        *layers = loaded.as_ref().map_or_else(ReadError::layers, LoadedMap::layers).to_vec();
        let loaded = loaded.map_err(Error::from)?;
        loaded.tracing().inspect(|tracing| progress.tell(tracing));
        warn(&progress, loaded.warnings());

        let (crs, files) = (loaded.crs().map(Into::into), loaded.files().map(Into::into).collect());
        let occupancy = loaded.occupancy().cloned();
        let mut locator =
            occupancy.into_iter().fold(Locator::new(loaded.into_map())?, Locator::with_occupancy);
        if let Some(bytes) = map.options.max_memory {
            locator = locator.with_max_memory(bytes);
        }
        let observer = Arc::clone(&progress);
        let locator = locator.with_progress(move |report| observer.follow(report));
        let name = name.map(|name| name.to_string_lossy().into_owned());
        Ok(Self { locator, progress, name, crs, files, memory_left: Default::default() })
    }

    /// With the map's name and reference system, and the memory that is left.
    pub(crate) fn dressed<'a>(&self, export: Export<'a>) -> Export<'a> {
        let export = export.with_max_memory(self.memory_left());
        let export = self.name.iter().fold(export, Export::with_title);
        self.crs.iter().fold(export, Export::with_crs)
    }

    /// Asking the system for its memory takes longer than most answers, and is part of no stage.
    pub(crate) fn begin_curves(&self) {
        self.progress.pause();
        self.memory_left();
        self.progress.begin(Stage::Curves);
    }

    pub(crate) fn memory_left(&self) -> u64 {
        let is_indexed = [Query::Single, Query::Antipodal]
            .into_iter()
            .any(|query| self.locator.has_index(query));
        *self.memory_left[usize::from(is_indexed)].get_or_init(|| self.locator.memory_left())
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
