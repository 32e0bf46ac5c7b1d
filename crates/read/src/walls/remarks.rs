//! Tells what was made of the lines.

use fewray_exact::Rational;
use fewray_plane::internal::Vec2;

use super::lattice::first_digit;
use super::space::{Outline, Space};
use crate::warning::{Warning, WarningKind};

pub(super) fn default_thickness(thickness: &Rational) -> Warning {
    assumed(format!("took the lines as walls {thickness} thick; --wall-thickness sets another"))
}

pub(super) fn double_walls(hollow: f64) -> Warning {
    let decimals = (1 - first_digit(hollow)).max(0) as usize;
    assumed(format!(
        "took parallel lines less than {hollow:.decimals$} apart as the faces of one wall"
    ))
}

pub(super) fn rounded(step: &Rational) -> Warning {
    Warning::new(WarningKind::Rounded, format!("rounded the coordinates to multiples of {step}"))
}

/// `strays` are points of the lines that bound no free space.
pub(super) fn strays(strays: &[Vec2]) -> Option<Warning> {
    let [x, y] = strays.first()?.to_array();
    let message = format!(
        "left out the lines that lie outside every room: {} in all, one from ({x} {y})",
        strays.len()
    );
    Some(Warning::new(WarningKind::Skipped, message))
}

pub(super) fn on_space(space: &Space) -> impl Iterator<Item = Warning> {
    let outline = match space.outline {
        Outline::Closed => None,
        Outline::Bridged => Some("the outer walls have gaps, which were closed straight across"),
        Outline::ConvexHull => {
            Some("the walls enclose little, so their convex hull bounds the map")
        }
    };
    let counted = [
        (space.hollows, "filled the enclosed spaces that are too narrow for rooms"),
        (space.pillars, "took the enclosed spaces that stand in a room as obstacles"),
    ];
    let counted = counted.into_iter().filter(|&(count, _)| count > 0);
    let counted = counted.map(|(count, text)| format!("{text}: {count} in all"));
    let rooms = space.rooms.len();
    let sealed = (rooms > 1).then(|| format!("the walls enclose {rooms} rooms that no door joins"));
    outline.map(String::from).into_iter().chain(counted).chain(sealed).map(assumed)
}

fn assumed(message: String) -> Warning {
    Warning::new(WarningKind::Assumed, message)
}
