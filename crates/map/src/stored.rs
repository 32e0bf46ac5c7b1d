//! A map for serde. Users keep this form, so it must always be read.

use fewray_exact::Point;
use fewray_exact::internal::{Coordinates, Version};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Map, Room};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Map")]
struct Stored {
    version: Version,
    rooms: Vec<StoredRoom>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Room")]
struct StoredRoom {
    outer: Vec<Coordinates>,
    holes: Vec<Vec<Coordinates>>,
}

/// As a `version` and the `rooms`, each with its `outer` ring and its `holes`. Ids are kept.
impl Serialize for Map {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let ring = |points: &[Point]| points.iter().map(Coordinates::from).collect();
        let rooms = self.rooms().iter().map(|room| StoredRoom {
            outer: ring(room.outer()),
            holes: room.holes().iter().map(|hole| ring(hole)).collect(),
        });
        Stored { version: Version, rooms: rooms.collect() }.serialize(serializer)
    }
}

/// It is validated as by [`Map::new`].
impl<'de> Deserialize<'de> for Map {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let ring = |points: Vec<Coordinates>| points.into_iter().map(Point::from).collect();
        let room =
            |it: StoredRoom| Room::new(ring(it.outer), it.holes.into_iter().map(ring).collect());
        let rooms = Stored::deserialize(deserializer)?.rooms;
        Self::new(rooms.into_iter().map(room).collect()).map_err(Error::custom)
    }
}
