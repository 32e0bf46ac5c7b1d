//! Occupancy maps: an image, alone or with the YAML file of ROS that names it.

mod cells;
mod denoise;
mod metadata;
mod pixels;
mod placement;
mod pnm;
mod rule;
mod simplify;
mod tiff;
mod trace;

use std::path::{Path, PathBuf};

use fewray_exact::{Point, Rational};
use fewray_map::Map;
use fewray_plane::Pose;
use fewray_sensor::{Occupancy, OccupancyGrid};

use self::cells::Cells;
use self::metadata::Metadata;
use self::pixels::Pixels;
use self::placement::{Placement, rooms, staircases};
use self::rule::Mode;
use self::simplify::simplify;
use crate::error::{ReadError, ReadErrorKind, quoted};
use crate::format::MapFormat;
use crate::limits::Limit;
use crate::loaded::{Image, LoadedMap};
use crate::options::ReadOptions;
use crate::report::{Counts, Tracing};
use crate::text;
use crate::warning::{Warning, WarningKind};

/// Reads the map that `yaml` describes.
pub(crate) fn read(
    yaml: &str,
    image: Image,
    options: &ReadOptions,
) -> Result<LoadedMap, ReadError> {
    let mut warnings = Vec::new();
    let (name, metadata) = Metadata::parse(yaml, &mut warnings)?;
    let max_bytes = options.max(Limit::FileSize);
    let (path, bytes) = match image {
        Image::From(folder) => {
            let path = find_image(&name, folder, &mut warnings);
            let file = text::open(&path, max_bytes);
            (path, file.and_then(|file| text::read_bytes(file, max_bytes)))
        }
        Image::Given(Some((given, bytes))) => {
            if given != file_name(&name) {
                let message =
                    format!("`image` is {}; read {} for it", quoted(&name), quoted(given));
                warnings.push(Warning::new(WarningKind::Assumed, message));
            }
            (given.into(), text::read_bytes(bytes, max_bytes))
        }
        Image::Given(None) => {
            let message = format!("this ROS map needs its image too: {}", quoted(file_name(&name)));
            return Err(ReadError::new(ReadErrorKind::Io, message));
        }
    };
    let pixels = bytes
        .and_then(|bytes| Pixels::decode(&bytes, options.max(Limit::Pixels), &mut warnings))
        .map_err(|error| error.in_file(&path))?;
    let loaded = traced(pixels, metadata, MapFormat::Ros, warnings, options)?;
    Ok(LoadedMap { image: matches!(image, Image::From(_)).then_some(path), ..loaded })
}

/// Reads an image that has no YAML file.
pub(crate) fn read_bare(
    file: Vec<u8>,
    resolution: &Rational,
    options: &ReadOptions,
) -> Result<LoadedMap, ReadError> {
    let mut warnings = Vec::new();
    let pixels = Pixels::decode(&file, options.max(Limit::Pixels), &mut warnings)?;
    drop(file);
    traced(pixels, Metadata::usual(resolution.clone()), MapFormat::Image, warnings, options)
}

fn traced(
    pixels: Pixels,
    metadata: Metadata,
    format: MapFormat,
    mut warnings: Vec<Warning>,
    options: &ReadOptions,
) -> Result<LoadedMap, ReadError> {
    let cells = Cells::new(pixels, metadata.thresholds, &mut warnings);
    let free = cells.count(Occupancy::Free);
    let see_through = format!(
        "{} pixels are transparent, which makes them unknown and so obstacles; if they are the floor, \
         save the image on a white background",
        cells.transparent
    );
    if free == 0 {
        let advice = match format {
            _ if cells.transparent > 0 => &see_through,
            MapFormat::Ros => "check `negate` and `free_thresh`",
            _ => {
                "the floor must be lighter than grey 205, or a YAML file must give other thresholds"
            }
        };
        return Err(ReadError::new(
            ReadErrorKind::Geometry,
            format!("the image has no free cell; {advice}"),
        ));
    } else if cells.transparent > 10 * free && metadata.thresholds.mode == Mode::Trinary {
        warnings.push(Warning::new(WarningKind::Assumed, see_through));
    }
    outlined(cells, metadata, format, warnings, options)
}

/// Traces the free cells of a grid, as [`read_map`](crate::read_map) does those of a ROS map. The
/// resolution and the origin mean their shortest decimals. Needs the feature `ros`.
///
/// # Errors
/// If no cell is free, or the outline is past a [`Limit`].
pub fn read_grid(grid: &OccupancyGrid, options: &ReadOptions) -> Result<LoadedMap, ReadError> {
    options.check()?;
    if grid.cells().len() as u64 > options.max(Limit::Pixels) {
        return Err(Limit::Pixels.exceeded(options.max(Limit::Pixels)));
    }
    if !grid.cells().contains(&Occupancy::Free) {
        return Err(ReadError::new(ReadErrorKind::Geometry, "the grid has no free cell"));
    }
    let [resolution, x, y] = [grid.resolution(), grid.origin().x(), grid.origin().y()]
        .map(|value| Rational::from_f64_shortest(value).expect("a grid's place is finite"));
    let (origin, yaw) = (Point::new(x, y), grid.origin().heading());
    let metadata = Metadata { origin, yaw, ..Metadata::usual(resolution) };
    let (width, height) = (grid.width(), grid.height());
    let cells = Cells { width, height, rows: grid.cells().to_vec(), transparent: 0 };
    let loaded = outlined(cells, metadata, MapFormat::Ros, Vec::new(), options)?;
    Ok(loaded.noting_unused(options))
}

fn outlined(
    cells: Cells,
    metadata: Metadata,
    format: MapFormat,
    warnings: Vec<Warning>,
    options: &ReadOptions,
) -> Result<LoadedMap, ReadError> {
    let mut borders = trace::trace(&cells, options.max(Limit::Vertices))?;
    let (before, border_count) = (trace::count(&borders), borders.len());
    // Whatever lies inside a speck is smaller still, and so goes with it.
    let cell_area = &metadata.resolution * &metadata.resolution;
    borders.retain(|border| !options.is_speck(|| &Rational::from(border.area.abs()) * &cell_area));
    if borders.is_empty() {
        return Err(ReadOptions::nothing_but_specks());
    }

    let tolerance = options.simplify.as_ref().unwrap_or(&metadata.resolution);
    let in_cells = tolerance.checked_div(&metadata.resolution).map_or(0.0, |ratio| ratio.to_f64());
    let size = [cells.width, cells.height];
    let rings = simplify(&borders, size, in_cells).map_or_else(
        || staircases(&borders),
        |rings| borders.iter().map(|border| border.room).zip(rings).collect(),
    );
    let map = Map::new(rooms(rings, &Placement::new(&metadata))).map_err(ReadError::geometry)?;
    let tracing = Tracing {
        size,
        free: cells.count(Occupancy::Free),
        occupied: cells.count(Occupancy::Occupied),
        tolerance: tolerance.clone(),
        resolution: metadata.resolution,
        specks: border_count - borders.len(),
        before,
        after: Counts::of(&map),
    };
    let origin =
        Pose::new(metadata.origin.x().to_f64(), metadata.origin.y().to_f64(), metadata.yaw);
    let grid = OccupancyGrid::new(cells.rows, cells.width, tracing.resolution.to_f64(), origin);
    let loaded = LoadedMap::new(map, format, warnings);
    Ok(LoadedMap { tracing: Some(tracing), occupancy: grid.ok(), ..loaded })
}

/// Map savers write the path that the image had on the robot, so look beside the YAML file too.
fn find_image(name: &str, folder: &Path, warnings: &mut Vec<Warning>) -> PathBuf {
    let named = folder.join(name);
    let file_name = file_name(name);
    let beside = folder.join(file_name);
    if named.exists() || !beside.is_file() {
        return named;
    }
    let (name, file_name) = (quoted(name), quoted(file_name));
    let message = format!("`image` {name} does not exist; read {file_name} beside the YAML file");
    warnings.push(Warning::new(WarningKind::Assumed, message));
    beside
}

/// The last part of a path from any system.
fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}
