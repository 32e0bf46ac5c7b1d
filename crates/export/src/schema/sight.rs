//! The JSON of what a point sees, and of a path.

use std::io::{self, Write};

use fewray_map::Point;
use fewray_mesh::{ShortestPath, Sight};

use super::structures::edge_ends;
use crate::sight::ring;
use crate::stream::{Items, Object};

pub(super) fn region(
    root: &mut Object<impl Write>,
    sight: &Sight,
    tolerance: f64,
) -> io::Result<()> {
    let ring = ring(sight.sides(), tolerance);
    root.member("polygon", Items(ring.iter().map(|(point, _)| point)))?;
    root.member("area", sight.area())?;
    let walls = ring.iter().map(|(_, wall)| wall.map(|wall| edge_ends(sight.map(), wall)));
    root.member("walls", Items(walls))
}

pub(super) fn path(root: &mut Object<impl Write>, path: Option<&ShortestPath>) -> io::Result<()> {
    root.member("length", path.map(ShortestPath::length))?;
    root.member("points", path.map(|path| Items(path.points().iter().map(Point::to_f64))))
}
