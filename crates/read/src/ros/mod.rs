//! ROS occupancy maps: a YAML file and the image that it names.

mod cells;
mod metadata;
mod simplify;
mod trace;

use std::path::{Path, PathBuf};

use fewray_exact::internal::Exact;
use fewray_exact::{Point, Rational};
use fewray_map::{Map, Room};
use fewray_plane::Pose;
use fewray_sensor::{Occupancy, OccupancyGrid};

use self::cells::{Cells, UNKNOWN_GREY};
use self::metadata::Metadata;
use self::simplify::{STEPS_PER_CELL, simplify};
use self::trace::{Border, Spot};
use crate::error::{ReadError, ReadErrorKind, quoted};
use crate::format::MapFormat;
use crate::limits::Limit;
use crate::loaded::LoadedMap;
use crate::options::ReadOptions;
use crate::report::{Counts, Tracing};
use crate::rings::split_at_repeats;
use crate::text;
use crate::warning::{Warning, WarningKind};

/// Reads the map that `yaml` describes; a relative image path starts from `folder`.
pub(crate) fn read(
    yaml: &str,
    folder: &Path,
    options: &ReadOptions,
) -> Result<LoadedMap, ReadError> {
    let mut warnings = Vec::new();
    let metadata = Metadata::parse(yaml, &mut warnings)?;
    let image = find_image(&metadata.image, folder, &mut warnings);
    let cells = read_cells(&metadata, &image, options, &mut warnings)?;
    let mut borders = trace::trace(&cells, options.max(Limit::Vertices))?;
    if borders.is_empty() {
        let message = "the image has no free cell; check `negate` and `free_thresh`";
        return Err(ReadError::new(ReadErrorKind::Geometry, message));
    }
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
    let loaded = LoadedMap::new(map, MapFormat::Ros, warnings);
    Ok(LoadedMap { tracing: Some(tracing), occupancy: grid.ok(), image: Some(image), ..loaded })
}

fn read_cells(
    metadata: &Metadata,
    path: &Path,
    options: &ReadOptions,
    warnings: &mut Vec<Warning>,
) -> Result<Cells, ReadError> {
    let max_bytes = options.max(Limit::FileSize);
    let cells = text::open(path, max_bytes)
        .and_then(|file| text::read_bytes(file, max_bytes))
        .and_then(|bytes| Cells::decode(&bytes, metadata.thresholds, options.max(Limit::Pixels)))
        .map_err(|error| error.in_file(path))?;
    if cells.free_by_unknown_grey > 0 && !metadata.thresholds.negate {
        let message = format!(
            "`free_thresh` {} makes {} cells of grey {UNKNOWN_GREY} free, though map savers \
             write that grey for unknown; set it to 0.196 to keep them unknown",
            metadata.thresholds.free, cells.free_by_unknown_grey
        );
        warnings.push(Warning::new(WarningKind::UnknownIsFree, message));
    }
    Ok(cells)
}

/// Map savers write the path that the image had on the robot, so look beside the YAML file too.
fn find_image(name: &str, folder: &Path, warnings: &mut Vec<Warning>) -> PathBuf {
    let named = folder.join(name);
    let file_name = name.rsplit(['/', '\\']).next().unwrap_or(name);
    let beside = folder.join(file_name);
    if named.exists() || !beside.is_file() {
        return named;
    }
    let (name, file_name) = (quoted(name), quoted(file_name));
    let message = format!("`image` {name} does not exist; read {file_name} beside the YAML file");
    warnings.push(Warning::new(WarningKind::Assumed, message));
    beside
}

/// The borders as they are, each with its room, cut into rings that do not touch themselves.
fn staircases(borders: &[Border]) -> Vec<(usize, Vec<Spot>)> {
    let rings_of = |border: &Border| {
        let walk = border.corners.iter().map(|corner| corner.at.map(|at| at * STEPS_PER_CELL));
        let room = border.room;
        split_at_repeats(walk, |&at| at).into_iter().map(move |ring| (room, ring))
    };
    borders.iter().flat_map(rings_of).collect()
}

/// Gathers each room's rings, of which exactly one runs counter-clockwise.
fn rooms(mut rings: Vec<(usize, Vec<Spot>)>, placement: &Placement) -> Vec<Room> {
    rings.sort_by_cached_key(|(room, ring)| (*room, !simplify::is_counter_clockwise(ring)));
    let place =
        |(_, ring): &(usize, Vec<Spot>)| ring.iter().map(|&at| placement.point(at)).collect();
    let room = |rings: &[_]| Room::new(place(&rings[0]), rings[1..].iter().map(place).collect());
    rings.chunk_by(|a, b| a.0 == b.0).map(room).collect()
}

/// The exact affine map from grid steps to the world, so that what is straight stays straight.
struct Placement {
    origin: [Exact; 2],
    /// One step along the image's rows.
    step: [Exact; 2],
}

impl Placement {
    /// The yaw's cosine and sine are rounded to this many parts; right angles then come out exact.
    const PARTS: i64 = 1_000_000_000_000;

    fn new(metadata: &Metadata) -> Self {
        let step = [metadata.yaw.cos(), metadata.yaw.sin()].map(|part| {
            let parts = Exact::from((part * Self::PARTS as f64).round() as i128);
            let whole = Exact::from(i128::from(Self::PARTS * STEPS_PER_CELL));
            Exact::from(&(parts * Exact::from(&metadata.resolution) / whole).to_rational())
        });
        Self { origin: [metadata.origin.x(), metadata.origin.y()].map(Exact::from), step }
    }

    fn point(&self, at: Spot) -> Point {
        let [u, v] = at.map(|steps| Exact::from(i128::from(steps)));
        let [cos, sin] = &self.step;
        let offset = [&u * cos - &v * sin, &u * sin + &v * cos];
        let [x, y] = [0, 1].map(|axis| (&self.origin[axis] + &offset[axis]).to_rational());
        Point::new(x, y)
    }
}
