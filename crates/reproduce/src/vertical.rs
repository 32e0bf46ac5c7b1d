//! Figure 6: the positions at one heading.

use fewray::io::Export;
use fewray::{Cell, Length, Pose, Rational};
use fewray_export::internal::{Colour, Key, between};

use crate::gallery::Gallery;
use crate::geometry::{corners, direction};
use crate::maps::{self, ROOM_WITH_HOLE};
use crate::outcome::{Outcome, found};
use crate::page::Number::Figure;
use crate::sketch::Sketch;

pub(crate) fn decomposition(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Figure(6),
        "A vertical decomposition",
        "Vertical lines through the vertices cut a room with a hole into trapezoids (a). A sensor that \
         is known to read d upwards is on a ceiling that has been moved down by d (b).",
    );
    let (locator, up) = (maps::locator(ROOM_WITH_HOLE)?, direction(0, 1));
    let (cells, reading) = (locator.decomposition()?, Rational::from(2));
    gallery.add_export(&Export::decomposition(cells, &up))?;

    let (mut sketch, mut segments) = (Sketch::new(locator.map())?, Vec::new());
    for cell in cells.cells_at(&up) {
        let [a, b, c, d] = corners(&cell, &up)?;
        [[a, d], [b, c]].into_iter().for_each(|side| sketch.line(side, Colour::MUTED, 0.8));
        segments.extend(positions_below(&cell, [d, c], &reading));
    }
    segments.iter().for_each(|&segment| sketch.line(segment, Colour::BLUE, 4.0));
    let width = |[from, to]: &&[[f64; 2]; 2]| to[0] - from[0];
    let &[from, to] =
        found(segments.iter().max_by(|a, b| width(a).total_cmp(&width(b))), "position")?;
    let [x, y] = between(from, to, 0.5);
    let beam = sketch.sensor(Pose::new(x, y, up.to_radians()), [reading.to_f64(), 0.0]);
    sketch.label_line("d", beam, Colour::INK);
    sketch.explain(Key::Line(Colour::BLUE), "the possible positions");
    sketch.explain(Key::Line(Colour::MUTED), "the side of a trapezoid");
    sketch.explain_sensor("a sensor", "its beam");
    gallery.add(sketch.finish("Reading d = 2, upwards"))?;
    gallery.remark(
        "A trapezoid holds at most one segment of positions, parallel to its ceiling.",
        format!("{} of the {} trapezoids hold one.", segments.len(), cells.cells_at(&up).count()),
    );
    Ok(())
}

fn positions_below(
    cell: &Cell,
    [left, right]: [[f64; 2]; 2],
    reading: &Rational,
) -> Option<[[f64; 2]; 2]> {
    let up = direction(0, 1);
    let has_room = |wall: i64| cell.opening(&up, &wall.into()) >= Length::new(reading);
    let cut = cell.where_opening_is(&up, reading).map(|shares| *shares.start());
    let [from, to] = [0, 1].map(|wall| if has_room(wall) { Some(wall as f64) } else { cut });
    Some(
        [from?, to?]
            .map(|share| between(left, right, share))
            .map(|[x, y]| [x, y - reading.to_f64()]),
    )
}
