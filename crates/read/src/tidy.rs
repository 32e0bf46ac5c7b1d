//! From the shapes in a file to a valid map: spikes, loose rings, repair and specks.

use fewray_exact::Point;
use fewray_map::internal::map_or_rooms;
use fewray_map::{Map, MapError, Room};

use crate::degrees::looks_like_degrees;
use crate::error::{ReadError, ReadErrorKind};
use crate::limits::Limit;
use crate::lines::take_walls;
use crate::obstacles::{Sorted, Source, sort_out};
use crate::options::ReadOptions;
use crate::repair::{nest, repair};
use crate::report::Counts;
use crate::rings::signed_area;
use crate::shapes::Shapes;
use crate::spikes::Spikes;
use crate::walls;
use crate::warning::{Warning, WarningKind};

pub(crate) fn into_map(
    mut shapes: Shapes,
    options: &ReadOptions,
) -> Result<(Map, Vec<Warning>), ReadError> {
    let lines = take_walls(&mut shapes, options)?;
    let mut tidy = Tidy { options, warnings: shapes.warnings };
    let map = if lines.is_empty() {
        tidy.polygons(shapes.rooms, shapes.loose_rings)?
    } else {
        let has_floor = !shapes.rooms.is_empty();
        let floor = has_floor.then(|| tidy.polygons(shapes.rooms, Vec::new())).transpose()?;
        let rooms = walls::rooms(&lines, floor.as_ref(), options, &mut tidy.warnings)?;
        Map::new(rooms).map_err(ReadError::geometry)?
    };
    let map = tidy.without_specks(map)?;
    if shapes.says_degrees || looks_like_degrees(&map) {
        let message = "the coordinates look like longitude and latitude; distances and angles are \
                       taken in the plane, so project the map to metres first, for instance to UTM";
        tidy.warnings.push(Warning::new(WarningKind::LongitudeLatitude, message));
    }
    Ok((map, tidy.warnings))
}

struct Tidy<'a> {
    options: &'a ReadOptions,
    warnings: Vec<Warning>,
}

impl Tidy<'_> {
    fn polygons(&mut self, rooms: Vec<Room>, loose: Vec<Vec<Point>>) -> Result<Map, ReadError> {
        let mut spikes = Spikes::default();
        let rooms: Vec<_> = rooms.into_iter().filter_map(|room| spikes.room(room)).collect();
        let loose: Vec<_> = loose.into_iter().filter_map(|ring| spikes.ring(ring)).collect();
        if rooms.is_empty() && loose.is_empty() {
            let cause = "the map has no area: its rings are flat";
            return Err(ReadError::new(ReadErrorKind::Geometry, cause));
        }
        self.warnings.extend(spikes.warning());
        if loose.is_empty() { self.validated(rooms, Source::Polygons) } else { self.nested(loose) }
    }

    /// A valid map stays as it is. In any other, obstacles become holes, and then a repair may follow.
    fn validated(&mut self, rooms: Vec<Room>, source: Source) -> Result<Map, ReadError> {
        let (fault, rooms) = match map_or_rooms(rooms) {
            Ok(map) => return Ok(map),
            Err((fault, rooms)) if rooms.len() > 1 && fault.is_repairable() => (fault, rooms),
            Err((fault, rooms)) => return self.repaired(rooms, fault),
        };
        let spare = self.options.repair.then(|| rooms.clone());
        let Sorted { rooms, obstacles, example } =
            sort_out(rooms, source, self.options.max(Limit::Crossings))?;
        let Some([x, y]) = example.as_ref().map(Point::to_f64) else {
            return self.repaired(rooms, fault);
        };
        let taken = match obstacles {
            1 => format!("the polygon at ({x} {y}) for an obstacle, since it stands in another"),
            _ => format!(
                "{obstacles} polygons for obstacles, since they stand in others; one is at ({x} {y})"
            ),
        };
        let map = map_or_rooms(rooms).or_else(|(fault, rooms)| self.repaired(rooms, fault));
        match (map, source, spare) {
            (map, Source::LooseRings, _) => map,
            (Ok(map), ..) => {
                self.warnings.push(Warning::new(WarningKind::Assumed, format!("took {taken}")));
                Ok(map)
            }
            // Polygons that leave nothing of the one round them are its rooms.
            (Err(error), _, Some(rooms)) if error.kind() == ReadErrorKind::Geometry => {
                self.repaired(rooms, fault)
            }
            (Err(error), ..) => {
                Err(error.because("with the polygons that stand in others as holes"))
            }
        }
    }

    fn repaired(&mut self, rooms: Vec<Room>, fault: MapError) -> Result<Map, ReadError> {
        if !self.options.repair || !fault.is_repairable() {
            return Err(ReadError::geometry(fault));
        }
        let rooms = repair(rooms, self.options.max(Limit::Crossings))?;
        if rooms.is_empty() {
            let message = format!("{fault}, and the repair leaves no free space");
            return Err(ReadError::new(ReadErrorKind::Geometry, message));
        }
        let map = Map::new(rooms).map_err(ReadError::geometry)?;
        let message =
            format!("repaired the map, in which {fault}; it now has {}", Counts::of(&map));
        self.warnings.push(Warning::new(WarningKind::Repaired, message));
        Ok(map)
    }

    /// Of rings that do not nest cleanly, one that reaches into a larger is its hole.
    fn nested(&mut self, rings: Vec<Vec<Point>>) -> Result<Map, ReadError> {
        let rooms = (rings.len() > 1).then(|| nest(&rings)).flatten();
        let Some(map) = rooms.and_then(|rooms| Map::new(rooms).ok()) else {
            let rooms = rings.into_iter().map(|ring| Room::new(ring, Vec::new()));
            return self.validated(rooms.collect(), Source::LooseRings);
        };
        if map.room_count() > 1 {
            let message = format!("took the rings as {}, by how they nest", Counts::of(&map));
            self.warnings.push(Warning::new(WarningKind::Assumed, message));
        }
        Ok(map)
    }

    fn without_specks(&mut self, map: Map) -> Result<Map, ReadError> {
        let is_kept = |ring: &[Point]| !self.options.is_speck(|| signed_area(ring).abs());
        let specks = map.rooms().iter().flat_map(Room::rings).filter(|ring| !is_kept(ring)).count();
        if specks == 0 {
            return Ok(map);
        }
        let rooms = map.rooms().iter().filter(|room| is_kept(room.outer())).map(|room| {
            let holes = room.holes().iter().filter(|hole| is_kept(hole));
            Room::new(room.outer().to_vec(), holes.cloned().collect())
        });
        let rooms: Vec<Room> = rooms.collect();
        if rooms.is_empty() {
            return Err(ReadOptions::nothing_but_specks());
        }
        let message = format!("left out the rooms and holes below --min-area: {specks} in all");
        self.warnings.push(Warning::new(WarningKind::Skipped, message));
        Map::new(rooms).map_err(ReadError::geometry)
    }
}
