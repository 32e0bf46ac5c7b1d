//! An answer at a known heading, as shapes and as WKT.

use std::io::{self, Write};

use fewray_curves::HeadingAnswer;
use itertools::Itertools;

/// The positions of each segment and point. A line of no length is no valid geometry, so a segment
/// whose ends round to one position is a point.
pub(crate) fn shapes(answer: &HeadingAnswer) -> impl Iterator<Item = &[[f64; 2]]> {
    let segments = answer.segments().iter().map(|ends| &ends[usize::from(ends[0] == ends[1])..]);
    segments.chain(answer.points().chunks(1))
}

/// A `GEOMETRYCOLLECTION` of lines and points.
pub(crate) fn write_wkt(answer: &HeadingAnswer, output: &mut impl Write) -> io::Result<()> {
    if answer.is_empty() {
        return writeln!(output, "GEOMETRYCOLLECTION EMPTY");
    }
    let members = shapes(answer).map(|shape| {
        let kind = if shape.len() == 1 { "POINT" } else { "LINESTRING" };
        format!("{kind} ({})", shape.iter().map(|[x, y]| format!("{x} {y}")).format(", "))
    });
    writeln!(output, "GEOMETRYCOLLECTION ({})", members.format(", "))
}
