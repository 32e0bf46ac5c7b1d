//! Reading a map in any format.

use std::fmt;
use std::io::Read;
use std::path::Path;

use fewray_map::Map;
use fewray_sensor::OccupancyGrid;

use crate::{Limit, ReadError, ReadOptions, Tracing, Warning, WarningKind, polygons, text, tidy};

/// Reads a map from a file, in whichever [`MapFormat`] its content shows. Numbers stay exact.
///
/// Spikes of zero width are dropped with a warning. Takes O(n log n) time for n vertices, and time
/// in proportion to the pixels of an image.
///
/// ```no_run
/// let loaded = fewray_read::read_map("office.yaml", &fewray_read::ReadOptions::new())?;
/// for warning in loaded.warnings() {
///     eprintln!("warning: {warning}");
/// }
/// let map = loaded.into_map();
/// # Ok::<(), fewray_read::ReadError>(())
/// ```
///
/// # Errors
/// If the file is unreadable, malformed, ambiguous or past a [`Limit`], or if its rings cross or
/// overlap and [`ReadOptions::with_repair`] is off.
pub fn read_map(path: impl AsRef<Path>, options: &ReadOptions) -> Result<LoadedMap, ReadError> {
    let path = path.as_ref();
    options.check()?;
    text::open(path, options.max(Limit::FileSize))
        .and_then(|file| load(file, path.parent().unwrap_or(path), options))
        .map_err(|error| error.in_file(path))
}

/// Reads a map from a stream, as [`read_map`] does from a file. The image of a ROS map is looked
/// for from the current directory.
///
/// ```
/// use fewray_read::{MapFormat, ReadOptions, read_map_from};
///
/// let loaded = read_map_from("x;y\n0;0\n4,5;0\n0;3\n".as_bytes(), &ReadOptions::new())?;
/// assert_eq!(loaded.format(), MapFormat::PointList);
/// assert_eq!(loaded.map().to_string(), "POLYGON ((0 0, 4.5 0, 0 3, 0 0))");
/// # Ok::<(), fewray_read::ReadError>(())
/// ```
///
/// # Errors
/// As for [`read_map`]. A stream that never ends is refused at [`Limit::FileSize`].
pub fn read_map_from(input: impl Read, options: &ReadOptions) -> Result<LoadedMap, ReadError> {
    options.check()?;
    load(input, Path::new(""), options)
}

fn load(input: impl Read, folder: &Path, options: &ReadOptions) -> Result<LoadedMap, ReadError> {
    let text = text::decode(text::read_bytes(input, options.max(Limit::FileSize))?)?;
    if polygons::is_ros_yaml(&text) {
        return load_ros(&text, folder, options);
    }
    let (format, shapes) = polygons::read(&text, options)?;
    drop(text);
    let (map, mut warnings) = tidy::into_map(shapes, options)?;
    if options.simplify.as_ref().is_some_and(|tolerance| tolerance.is_positive()) {
        let message = "--simplify applies only to ROS maps; polygons are kept as they are";
        warnings.push(Warning::new(WarningKind::Skipped, message));
    }
    Ok(LoadedMap { map, format, warnings, tracing: None, occupancy: None })
}

#[cfg(feature = "ros")]
fn load_ros(yaml: &str, folder: &Path, options: &ReadOptions) -> Result<LoadedMap, ReadError> {
    let mut warnings = Vec::new();
    let (map, tracing, occupancy) = crate::ros::read(yaml, folder, options, &mut warnings)?;
    Ok(LoadedMap { map, format: MapFormat::Ros, warnings, tracing: Some(tracing), occupancy })
}

#[cfg(not(feature = "ros"))]
fn load_ros(_: &str, _: &Path, _: &ReadOptions) -> Result<LoadedMap, ReadError> {
    Err(ReadError::content("this is a ROS map, which needs the cargo feature `ros`"))
}

/// A map, and how it was read.
#[derive(Clone, Debug)]
pub struct LoadedMap {
    map: Map,
    format: MapFormat,
    warnings: Vec<Warning>,
    tracing: Option<Tracing>,
    occupancy: Option<OccupancyGrid>,
}

impl LoadedMap {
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

    /// For a ROS map, its cells. They tell walls from unknown space, which the map does not.
    pub fn occupancy(&self) -> Option<&OccupancyGrid> {
        self.occupancy.as_ref()
    }
}

/// The formats that a map is read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MapFormat {
    /// Well-known text.
    Wkt,
    /// A GeoJSON geometry, feature or collection, or its bare list of rings.
    GeoJson,
    /// FDML's scene JSON.
    FdmlScene,
    /// A CG:SHOP 2023 instance.
    CgShop,
    /// A HouseExpo floor plan.
    HouseExpo,
    /// Rings that each start with their number of vertices, as in `.pol` files.
    CountedList,
    /// Rows of x and y: a plain list or CSV.
    PointList,
    /// A ROS occupancy map: YAML that names an image. Needs the feature `ros`.
    Ros,
}

impl fmt::Display for MapFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Wkt => "WKT",
            Self::GeoJson => "GeoJSON",
            Self::FdmlScene => "FDML scene",
            Self::CgShop => "CG:SHOP instance",
            Self::HouseExpo => "HouseExpo plan",
            Self::CountedList => "counted list",
            Self::PointList => "point list",
            Self::Ros => "ROS occupancy map",
        })
    }
}
