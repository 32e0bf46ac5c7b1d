//! Points and rings in a JSON or YAML document.

use fewray_exact::Point;

use crate::document::node::Node;
use crate::error::ReadError;
use crate::shapes::{Shapes, number};

/// `[x, y]`, perhaps with a height and a measure, or `{"x": x, "y": y}`.
fn point(node: Node) -> Result<Point, ReadError> {
    let unexpected = || node.unexpected("a point such as [1, 2]");
    let mut parts = [None; 2];
    if node.is_object() {
        parts = node.members(["x", "y"])?;
    }
    for (index, part) in node.elements().enumerate() {
        if index == 4 || part.is_list() || part.is_object() {
            return Err(unexpected());
        } else if let Some(slot) = parts.get_mut(index) {
            *slot = Some(part);
        }
    }
    let number = |part: Node| number(&part.text()).map_err(|error| error.at_line(part.line()));
    match parts {
        [Some(x), Some(y)] => Ok(Point::new(number(x)?, number(y)?)),
        _ => Err(unexpected()),
    }
}

pub(super) fn ring(node: Node, shapes: &mut Shapes) -> Result<Vec<Point>, ReadError> {
    let mut ring = Vec::new();
    node.each("a list of points", |item| {
        shapes.admit(1)?;
        point(item).map(|point| ring.push(point))
    })?;
    shapes.admit(u64::from(ring.is_empty()))?;
    Ok(ring)
}

pub(super) fn rings(node: Node, shapes: &mut Shapes) -> Result<Vec<Vec<Point>>, ReadError> {
    let mut rings = Vec::new();
    node.each("a list of rings", |item| ring(item, shapes).map(|ring| rings.push(ring)))?;
    Ok(rings)
}
