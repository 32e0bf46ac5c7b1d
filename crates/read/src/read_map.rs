//! Reading a map in any format.

use std::io::Read;
use std::path::Path;

use crate::error::ReadError;
use crate::format::{MapFormat, is_gis_file, is_image};
use crate::limits::Limit;
use crate::loaded::{Image, LoadedMap};
use crate::options::ReadOptions;
use crate::polygons::wkb;
use crate::warning::{Warning, WarningKind};
use crate::{dxf, polygons, text, tidy};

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
        .and_then(|file| load(file, Image::From(path.parent().unwrap_or(path)), options))
        .map(|loaded| LoadedMap { file: Some(path.to_owned()), ..loaded.noting_unused(options) })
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
    load(input, Image::From(Path::new("")), options).map(|loaded| loaded.noting_unused(options))
}

/// Reads a map from a file's bytes, as [`read_map`] does, and opens no file whatever they say. A
/// ROS map needs its `image` too: that file's name and its bytes.
///
/// ```
/// use fewray_read::{ReadOptions, read_map_in_memory};
///
/// let yaml = b"image: floor.pgm\nresolution: 0.5\norigin: [0, 0, 0]\nnegate: 0\n\
///              free_thresh: 0.196\noccupied_thresh: 0.65";
/// assert!(read_map_in_memory(yaml, None, &ReadOptions::new()).is_err());
/// ```
///
/// # Errors
/// As for [`read_map`].
pub fn read_map_in_memory(
    file: &[u8],
    image: Option<(&str, &[u8])>,
    options: &ReadOptions,
) -> Result<LoadedMap, ReadError> {
    options.check()?;
    load(file, Image::Given(image), options).map(|loaded| loaded.noting_unused(options))
}

fn load(input: impl Read, image: Image, options: &ReadOptions) -> Result<LoadedMap, ReadError> {
    let bytes = text::read_bytes(input, options.max(Limit::FileSize))?;
    if is_image(&bytes, options.resolution.is_some()) {
        return load_image(bytes, options);
    }
    if is_gis_file(&bytes) {
        let message = "this is a shapefile, a GeoPackage or another database; export the map as GeoJSON, as with `ogr2ogr map.geojson FILE`";
        return Err(ReadError::content(message));
    }
    dxf::refuse_binary(&bytes)?;
    let text = text::decode(wkb::in_hex_if_binary(bytes))?;
    let (format, mut shapes, layers) = if dxf::is_dxf(&text) {
        let (shapes, layers) = dxf::read(&text, options)?;
        (MapFormat::Dxf, shapes, layers)
    } else if polygons::is_ros_yaml(&text) {
        return load_ros(&text, image, options);
    } else {
        let (format, shapes) = polygons::read(&text, options)?;
        (format, shapes, Vec::new())
    };
    drop(text);
    let crs = shapes.crs.take();
    let (map, mut warnings) =
        tidy::into_map(shapes, options).map_err(|error| error.with_layers(layers.clone()))?;
    if options.simplify.as_ref().is_some_and(|tolerance| tolerance.is_positive()) {
        let message = "--simplify applies only to ROS maps; polygons are kept as they are";
        warnings.push(Warning::new(WarningKind::Skipped, message));
    }
    Ok(LoadedMap { crs, layers, ..LoadedMap::new(map, format, warnings) })
}

#[cfg(feature = "ros")]
fn load_ros(yaml: &str, image: Image, options: &ReadOptions) -> Result<LoadedMap, ReadError> {
    crate::ros::read(yaml, image, options)
}

#[cfg(not(feature = "ros"))]
fn load_ros(_: &str, _: Image, _: &ReadOptions) -> Result<LoadedMap, ReadError> {
    Err(ReadError::content("this is a ROS map, which needs the cargo feature `ros`"))
}

fn load_image(file: Vec<u8>, options: &ReadOptions) -> Result<LoadedMap, ReadError> {
    match &options.resolution {
        #[cfg(feature = "ros")]
        Some(resolution) => crate::ros::read_bare(file, resolution, options),
        #[cfg(not(feature = "ros"))]
        Some(_) => {
            drop(file);
            Err(ReadError::content("this is an image, which needs the cargo feature `ros`"))
        }
        None => Err(ReadError::content(
            "this is an image; give the YAML file that names it, or the side of a pixel with --resolution",
        )),
    }
}
