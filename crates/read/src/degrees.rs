//! Notices coordinates that are longitude and latitude.

use fewray_exact::Point;
use fewray_map::Map;

/// A map in degrees is in range, tiny for its distance from the origin, and finely divided.
pub(crate) fn looks_like_degrees(map: &Map) -> bool {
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
