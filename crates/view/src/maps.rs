//! The maps that are open, each with what has been built and last answered on it.

use std::sync::Arc;

use fewray::io::{
    LoadedMap, LoadedScans, ReadError, ReadOptions, Waypoint, read_map, read_map_in_memory,
};
use fewray::locate::Location;
use fewray::{AntipodalAnswer, AntipodalChange, Change, Locator, Rational, SingleAnswer};

use crate::files::{Content, Files};
use crate::ladder::Ladder;
use crate::params::Params;
use crate::recent::Recent;
use crate::refusal::{Outcome, Refusal};

/// The parameters that make a map.
const NAMES: [&str; 9] = [
    "map",
    "image",
    "layers",
    "unit",
    "wall-thickness",
    "resolution",
    "simplify",
    "min-area",
    "repair",
];

pub(crate) struct Limits {
    pub(crate) options: ReadOptions,
    pub(crate) max_memory: Option<u64>,
}

pub(crate) struct OpenMap {
    /// Of its file, without the folder.
    pub(crate) name: String,
    pub(crate) loaded: LoadedMap,
    pub(crate) locator: Locator,
    /// The limit that the user chose.
    pub(crate) max_memory: Option<u64>,
    pub(crate) single: Recent<SingleAnswer>,
    pub(crate) pair: Recent<AntipodalAnswer>,
    pub(crate) changes: Recent<Ladder<Change>>,
    pub(crate) pair_changes: Recent<Ladder<AntipodalChange>>,
    pub(crate) scans: Recent<LoadedScans>,
    pub(crate) location: Recent<Location>,
    /// With its warnings.
    pub(crate) trajectory: Recent<(Vec<Waypoint>, Vec<String>)>,
}

pub(crate) struct Maps {
    limits: Limits,
    /// The one before is kept for Back.
    open: Recent<OpenMap, 2>,
}

impl Maps {
    pub(crate) fn new(limits: Limits) -> Self {
        Self { limits, open: Recent::default() }
    }

    pub(crate) fn open(&self, files: &Files, params: &Params) -> Outcome<Arc<OpenMap>> {
        self.open.get(params.key(&NAMES), || self.read(files, params))
    }

    fn read(&self, files: &Files, params: &Params) -> Outcome<OpenMap> {
        let (file, options) = (files.named_by(params, "map")?, self.options(params)?);
        let image = params.has("image").then(|| files.named_by(params, "image")).transpose()?;
        let image =
            image.as_ref().map(|it| it.bytes().map(|bytes| (&*it.name, bytes))).transpose()?;
        let loaded = match &file.content {
            Content::Path(path) => read_map(path, &options),
            Content::Bytes(bytes) => read_map_in_memory(bytes, image, &options),
        };
        let loaded = loaded.map_err(|error| unread(error, &file.name).at("map"))?;
        let locator = Locator::new(loaded.map().clone())?;
        let locator =
            loaded.occupancy().cloned().into_iter().fold(locator, Locator::with_occupancy);
        Ok(OpenMap {
            name: file.name.rsplit(['/', '\\']).next().unwrap_or_default().into(),
            locator: self.limits.max_memory.into_iter().fold(locator, Locator::with_max_memory),
            loaded,
            max_memory: self.limits.max_memory,
            single: Recent::default(),
            pair: Recent::default(),
            changes: Recent::default(),
            pair_changes: Recent::default(),
            scans: Recent::default(),
            location: Recent::default(),
            trajectory: Recent::default(),
        })
    }

    fn options(&self, params: &Params) -> Outcome<ReadOptions> {
        type Setter = fn(ReadOptions, Rational) -> ReadOptions;
        let setters: [(_, Setter); 4] = [
            ("wall-thickness", ReadOptions::with_wall_thickness),
            ("resolution", ReadOptions::with_resolution),
            ("simplify", ReadOptions::with_simplify),
            ("min-area", ReadOptions::with_min_area),
        ];
        let mut options = self.limits.options.clone().with_repair(params.has("repair"));
        for (name, set) in setters {
            options = params.optional(name)?.into_iter().fold(options, set);
        }
        let layers = params.text("layers").map(|names| names.split(','));
        let options = layers.into_iter().fold(options, ReadOptions::with_layers);
        Ok(params.unit("unit")?.into_iter().fold(options, ReadOptions::with_unit))
    }
}

/// Names the file, as the library does for one that it opened itself.
pub(crate) fn unread(error: ReadError, name: &str) -> Refusal {
    match error.file() {
        Some(_) => error.into(),
        None => Refusal::from(error).in_file(name),
    }
}
