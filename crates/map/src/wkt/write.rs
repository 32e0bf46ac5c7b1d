//! From rooms to text.

use std::fmt::{self, Formatter};

use fewray_exact::Point;

use crate::Room;

/// Writes one room as a `POLYGON` and several as a `MULTIPOLYGON`.
pub(crate) fn write_wkt(f: &mut Formatter<'_>, rooms: &[Room]) -> fmt::Result {
    if let [room] = rooms {
        f.write_str("POLYGON ")?;
        write_room(f, room)
    } else {
        f.write_str("MULTIPOLYGON ")?;
        write_list(f, rooms, write_room)
    }
}

fn write_room(f: &mut Formatter<'_>, room: &Room) -> fmt::Result {
    write_list(f, room.rings(), write_ring)
}

fn write_ring(f: &mut Formatter<'_>, ring: &[Point]) -> fmt::Result {
    let closed = ring.iter().chain(ring.first());
    write_list(f, closed, |f, point| write!(f, "{} {}", point.x(), point.y()))
}

fn write_list<T>(
    f: &mut Formatter<'_>,
    items: impl IntoIterator<Item = T>,
    write_item: impl Fn(&mut Formatter<'_>, T) -> fmt::Result,
) -> fmt::Result {
    f.write_str("(")?;
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            f.write_str(", ")?;
        }
        write_item(f, item)?;
    }
    f.write_str(")")
}
