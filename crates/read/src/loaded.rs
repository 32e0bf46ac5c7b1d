//! What reading a map gives.

use std::path::{Path, PathBuf};

use fewray_map::Map;
use fewray_sensor::OccupancyGrid;

use crate::format::MapFormat;
use crate::layer::Layer;
use crate::options::ReadOptions;
use crate::report::Tracing;
use crate::warning::{Warning, WarningKind};

/// Where the image of a ROS map is to come from.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "ros"), allow(dead_code))]
pub(crate) enum Image<'a> {
    /// The file that the map names, by a path that starts from this folder.
    From(&'a Path),
    /// The name and the bytes of a file, if any.
    Given(Option<(&'a str, &'a [u8])>),
}

/// A map, and how it was read.
#[derive(Clone, Debug)]
pub struct LoadedMap {
    pub(crate) map: Map,
    pub(crate) format: MapFormat,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) tracing: Option<Tracing>,
    pub(crate) occupancy: Option<OccupancyGrid>,
    pub(crate) crs: Option<String>,
    pub(crate) layers: Vec<Layer>,
    pub(crate) file: Option<PathBuf>,
    pub(crate) image: Option<PathBuf>,
}

impl LoadedMap {
    pub(crate) fn new(map: Map, format: MapFormat, warnings: Vec<Warning>) -> Self {
        Self {
            map,
            format,
            warnings,
            tracing: None,
            occupancy: None,
            crs: None,
            layers: Vec::new(),
            file: None,
            image: None,
        }
    }

    /// Says which of the options for other formats had no effect.
    pub(crate) fn noting_unused(mut self, options: &ReadOptions) -> Self {
        let (is_dxf, is_image) = (self.format == MapFormat::Dxf, self.tracing.is_some());
        let unused = [
            (
                options.resolution.is_some() && self.format != MapFormat::Image,
                "--resolution applies only to an image without a YAML file; this map keeps its own scale",
            ),
            (options.layers.is_some() && !is_dxf, "--layers applies only to DXF drawings"),
            (options.unit.is_some() && !is_dxf, "--unit applies only to DXF drawings"),
            (
                options.wall_thickness.is_some() && is_image,
                "--wall-thickness applies only to lines",
            ),
        ];
        let messages = unused.into_iter().filter(|&(is_unused, _)| is_unused);
        self.warnings.extend(messages.map(|(_, text)| Warning::new(WarningKind::Skipped, text)));
        self
    }

    /// The map.
    pub fn map(&self) -> &Map {
        &self.map
    }

    /// The map alone.
    pub fn into_map(self) -> Map {
        self.map
    }

    /// The format that the content showed.
    pub fn format(&self) -> MapFormat {
        self.format
    }

    /// What was dropped, repaired or assumed, or looks wrong.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// For a ROS map, how its image was traced.
    pub fn tracing(&self) -> Option<&Tracing> {
        self.tracing.as_ref()
    }

    /// The reference system that the file names, as the JSON text of a GeoJSON `crs` member.
    ///
    /// ```
    /// let text = "SRID=32633;POLYGON ((0 0, 4 0, 0 3, 0 0))";
    /// let loaded = fewray_read::read_map_from(text.as_bytes(), &Default::default())?;
    /// assert!(loaded.crs().is_some_and(|crs| crs.contains("EPSG::32633")));
    /// # Ok::<(), fewray_read::ReadError>(())
    /// ```
    pub fn crs(&self) -> Option<&str> {
        self.crs.as_deref()
    }

    /// For a DXF drawing, the layers that hold anything, in the order of the alphabet.
    pub fn layers(&self) -> &[Layer] {
        &self.layers
    }

    /// The map's own file, unless it came from a stream.
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// Every file that was read: the map's own [`file`](Self::file), then the image that it names.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.file().into_iter().chain(self.image.as_deref())
    }

    /// For a ROS map, its cells. They tell walls from unknown space, which the map does not.
    pub fn occupancy(&self) -> Option<&OccupancyGrid> {
        self.occupancy.as_ref()
    }
}
