//! A map for serde. Users keep this form, so it must always be read.

use fewray_exact::Point;
use fewray_exact::internal::Version;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Map, Room};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Map")]
struct Stored<Ring> {
    version: Version,
    rooms: Vec<StoredRoom<Ring>>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Room")]
struct StoredRoom<Ring> {
    outer: Ring,
    holes: Vec<Ring>,
}

/// As a `version` and the `rooms`, each with its `outer` ring and its `holes`. Ids are kept.
impl Serialize for Map {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let rooms = self.rooms().iter().map(|room| StoredRoom {
            outer: room.outer(),
            holes: room.holes().iter().map(Vec::as_slice).collect(),
        });
        Stored { version: Version, rooms: rooms.collect() }.serialize(serializer)
    }
}

/// It is validated as by [`Map::new`].
impl<'de> Deserialize<'de> for Map {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let rooms = Stored::<Vec<Point>>::deserialize(deserializer)?.rooms.into_iter();
        Self::new(rooms.map(|it| Room::new(it.outer, it.holes)).collect()).map_err(Error::custom)
    }
}
