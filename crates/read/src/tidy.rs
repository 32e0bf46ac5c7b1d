//! From the shapes in a file to a valid map: spikes, loose rings, repair and specks.

use fewray_exact::Point;
use fewray_map::{Map, MapError, Room};

use crate::error::{ReadError, ReadErrorKind};
use crate::limits::Limit;
use crate::options::ReadOptions;
use crate::repair::{nest, repair};
use crate::report::Counts;
use crate::rings::{signed_area, without_spikes};
use crate::shapes::{Polyline, Shapes};
use crate::warning::{Warning, WarningKind};

pub(crate) fn into_map(
    mut shapes: Shapes,
    options: &ReadOptions,
) -> Result<(Map, Vec<Warning>), ReadError> {
    take_lines(&mut shapes)?;
    let mut tidy = Tidy { options, warnings: shapes.warnings };
    let mut spikes = Spikes::default();
    let rooms: Vec<_> = shapes.rooms.into_iter().filter_map(|room| spikes.room(room)).collect();
    let loose: Vec<_> =
        shapes.loose_rings.into_iter().filter_map(|ring| spikes.ring(ring)).collect();
    if rooms.is_empty() && loose.is_empty() {
        let cause = "the map has no area: its rings are flat";
        return Err(ReadError::new(ReadErrorKind::Geometry, cause));
    }
    tidy.warnings.extend(spikes.warning());
    let map = if loose.is_empty() { tidy.validated(rooms)? } else { tidy.nested(loose)? };
    let map = tidy.without_specks(map)?;
    if shapes.says_degrees || looks_like_degrees(&map) {
        let message = "the coordinates look like longitude and latitude; distances and angles are \
                       taken in the plane, so project the map to metres first, for instance to UTM";
        tidy.warnings.push(Warning::new(WarningKind::LongitudeLatitude, message));
    }
    Ok((map, tidy.warnings))
}

/// Closed lines are rings, except beside polygons, where they are as likely routes as walls.
fn take_lines(shapes: &mut Shapes) -> Result<(), ReadError> {
    let is_ring = |line: &mut Polyline| shapes.rooms.is_empty() && line.is_closed();
    shapes.loose_rings.extend(shapes.lines.extract_if(.., is_ring).map(|line| line.points));
    let skipped = shapes.points + shapes.lines.len();
    if shapes.rooms.is_empty() && shapes.loose_rings.is_empty() {
        let cause = match skipped {
            0 => "the map is empty: it has no room",
            _ => "there are only points and open lines; a room needs a polygon or a closed line",
        };
        let error = ReadError::new(ReadErrorKind::Geometry, cause);
        return Err(shapes.lines.iter().fold(error, |error, first| error.at_line(first.line)));
    }
    if skipped > 0 {
        let message = format!("left out what is a point or a line: {skipped} in all");
        shapes.warnings.push(Warning::new(WarningKind::Skipped, message));
    }
    Ok(())
}

struct Tidy<'a> {
    options: &'a ReadOptions,
    warnings: Vec<Warning>,
}

impl Tidy<'_> {
    fn validated(&mut self, rooms: Vec<Room>) -> Result<Map, ReadError> {
        let spare = self.options.repair.then(|| rooms.clone());
        match (Map::new(rooms), spare) {
            (Err(fault), Some(rooms)) if fault.is_repairable() => self.repaired(rooms, &fault),
            (result, _) => result.map_err(ReadError::geometry),
        }
    }

    fn repaired(&mut self, rooms: Vec<Room>, fault: &MapError) -> Result<Map, ReadError> {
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

    /// Rings that do not nest cleanly are taken as the largest with the others as its holes.
    fn nested(&mut self, mut rings: Vec<Vec<Point>>) -> Result<Map, ReadError> {
        if rings.len() > 1 {
            if let Some(map) = nest(&rings).and_then(|rooms| Map::new(rooms).ok()) {
                if map.room_count() > 1 {
                    let message =
                        format!("took the rings as {}, by how they nest", Counts::of(&map));
                    self.warnings.push(Warning::new(WarningKind::Assumed, message));
                }
                return Ok(map);
            }
            let largest =
                (0..rings.len()).rev().max_by_key(|&ring| signed_area(&rings[ring]).abs());
            rings[..=largest.unwrap_or(0)].rotate_right(1);
        }
        let outer = rings.remove(0);
        self.validated(vec![Room::new(outer, rings)])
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

/// Drops spikes and remembers their tips.
#[derive(Default)]
struct Spikes {
    tips: Vec<Point>,
}

impl Spikes {
    /// `None` if the ring was all spike.
    fn ring(&mut self, ring: Vec<Point>) -> Option<Vec<Point>> {
        let tips_before = self.tips.len();
        let ring = without_spikes(ring, &mut self.tips);
        (ring.len() >= 3 || self.tips.len() == tips_before).then_some(ring)
    }

    fn room(&mut self, room: Room) -> Option<Room> {
        let (outer, holes) = room.into_rings();
        let outer = self.ring(outer);
        let holes: Vec<_> = holes.into_iter().filter_map(|hole| self.ring(hole)).collect();
        (outer.is_some() || !holes.is_empty()).then(|| Room::new(outer.unwrap_or_default(), holes))
    }

    fn warning(&self) -> Option<Warning> {
        let [x, y] = self.tips.first()?.to_f64();
        let more = match self.tips.len() - 1 {
            0 => String::new(),
            count => format!("; {} vertices were dropped in all", count + 1),
        };
        let message = format!("dropped a spike of zero width with its tip at ({x} {y}){more}");
        Some(Warning::new(WarningKind::Spike, message))
    }
}

/// A map in degrees is in range, tiny for its distance from the origin, and finely divided.
fn looks_like_degrees(map: &Map) -> bool {
    let [[left, bottom], [right, top]] = map.bounds().map(Point::to_f64);
    let (reach_x, reach_y) = (right.max(-left), top.max(-bottom));
    let (farther, extent) = (reach_x.max(reach_y), (right - left).max(top - bottom));
    let has_four_decimals = |point: &Point| {
        point
            .x()
            .to_decimal()
            .is_some_and(|x| x.split_once('.').is_some_and(|(_, part)| part.len() >= 4))
    };
    // Latitude may come first.
    farther <= 180.0
        && reach_x.min(reach_y) <= 90.0
        && farther >= (10.0 * extent).max(1.0)
        && (extent < 1.0 || map.rooms()[0].outer().iter().any(has_four_decimals))
}
