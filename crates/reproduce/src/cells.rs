//! The figures of the rotational decomposition.

use fewray::io::Export;
use fewray::{Cell, Direction, Length, Rational};
use fewray_export::internal::{Axis, Colour, Key, Plot, Series, Sheet, between, draw_trapezoids};

use crate::gallery::Gallery;
use crate::maps::{self, ROOM_WITH_HOLE, ratio};
use crate::outcome::Outcome;
use crate::sketch::{self, direction, found};

pub(crate) fn events(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        "events",
        "Events of the rotational sweep",
        "Cells end and begin where the heading passes a visibility edge. That is a wall in an event \
         of type I (a to c), and crosses free space in one of type II (d to f).",
    );
    let locator = maps::locator(ROOM_WITH_HOLE)?;
    for (kind, ends) in [("I", [[3.5_f64, 2.5], [5.5, 4.2]]), ("II", [[5.5, 4.2], [7.5, 7.5]])] {
        let [dx, dy] = [0, 1].map(|axis| (10.0 * (ends[1][axis] - ends[0][axis])).round() as i64);
        for (moment, turn) in [("just before", -1), ("at the event", 0), ("just after", 1)] {
            let heading = direction(14 * dx - turn * dy, 14 * dy + turn * dx);
            let mut sheet = sketch::sheet(locator.map())?;
            let cells = locator.decomposition()?.trapezoids_at(&heading);
            let count = draw_trapezoids(&mut sheet, cells);
            sheet.draw_walls();
            ends.iter().for_each(|&end| sketch::disc(&mut sheet, end, Colour::INK));
            sheet.explain(Key::Disc(Colour::INK), "the two vertices that line up");
            sheet.explain(Key::Pointer(heading.to_radians()), "the heading");
            gallery.add(&sheet.finish(&format!("Type {kind}, {moment}: {count} trapezoids")))?;
        }
    }
    Ok(())
}

/// The shares of the way across a cell at which its opening is shown.
const ACROSS: [(i64, &str, Colour); 3] = [
    (0, "at the left wall", Colour::BLUE),
    (1, "in the middle", Colour::ORANGE),
    (2, "at the right wall", Colour::GREEN),
];

pub(crate) fn opening(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        "opening",
        "The opening of a cell",
        "The opening is the length from floor to ceiling along the heading. It is linear across the \
         cell (a), and changes with the heading for as long as the cell lasts (b).",
    );
    let (locator, heading) = (maps::locator(ROOM_WITH_HOLE)?, direction(1, 4));
    let span = |cell: &Cell| cell.headings()[1].to_radians() - cell.headings()[0].to_radians();
    let cells = locator.decomposition()?.cells_at(&heading);
    let cell = found(cells.max_by(|a, b| span(a).total_cmp(&span(b))), "cell")?;

    let mut sheet = sketch::sheet(locator.map())?;
    draw_trapezoids(&mut sheet, cell.trapezoid(&heading).map(|at| (cell, at)).into_iter());
    let [a, b, c, d] = corners(&cell, &heading);
    for (halves, place, colour) in ACROSS {
        let share = halves as f64 / 2.0;
        sketch::line(&mut sheet, [between(a, b, share), between(d, c, share)], colour, 3.0);
        sheet.explain(Key::Line(colour), format!("the opening {place}"));
    }
    gallery.add(&sheet.finish("A cell at one heading"))?;

    let series = ACROSS.map(|(halves, place, colour)| Series {
        label: place.into(),
        colour,
        points: openings(&cell, &ratio(halves, 2)),
    });
    let axes = [Axis::Linear("heading in degrees"), Axis::Linear("opening")];
    gallery.add(&Plot { title: "Its opening function", axes, series: series.into() }.draw())
}

/// Counter-clockwise from the left end of the floor.
fn corners(cell: &Cell, heading: &Direction) -> [[f64; 2]; 4] {
    cell.trapezoid(heading).expect("the cell exists at the heading").map(|corner| corner.to_f64())
}

/// Headings in degrees from a cell's first to its last, each with the opening there.
fn openings(cell: &Cell, across: &Rational) -> Vec<[f64; 2]> {
    const STEPS: i64 = 60;
    let [first, last] = cell.headings();
    let sample = |step: i64| {
        let mix = |from, to| &Rational::from(STEPS - step) * from + &Rational::from(step) * to;
        let heading = Direction::new(mix(first.dx(), last.dx()), mix(first.dy(), last.dy()))?;
        Some([heading.to_radians().to_degrees(), cell.opening(&heading, across)?.to_f64()])
    };
    (0..=STEPS).filter_map(sample).collect()
}

pub(crate) fn vertical_decomposition(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        "decomposition",
        "A vertical decomposition",
        "At a known heading, each trapezoid holds at most one segment of positions: its ceiling, \
         moved back by the reading and cut off at the floor.",
    );
    let (locator, up) = (maps::locator(ROOM_WITH_HOLE)?, direction(0, 1));
    let decomposition = locator.decomposition()?;
    gallery.add_export(&Export::decomposition(decomposition, &up))?;

    let mut sheet = sketch::sheet(locator.map())?;
    draw_trapezoids(&mut sheet, decomposition.trapezoids_at(&up));
    for cell in decomposition.cells_at(&up) {
        positions_below_ceiling(&mut sheet, &cell, &ratio(2, 1));
    }
    sheet.explain(Key::Line(Colour::INK), "possible positions");
    gallery.add(&sheet.finish("Reading 2, upwards"))
}

fn positions_below_ceiling(sheet: &mut Sheet, cell: &Cell, reading: &Rational) {
    let up = direction(0, 1);
    let has_room = |wall: i64| cell.opening(&up, &wall.into()) >= Length::new(reading);
    let cut = cell.where_opening_is(&up, reading).map(|shares| *shares.start());
    let [left, right] = [0, 1].map(|wall| if has_room(wall) { Some(wall as f64) } else { cut });
    let (Some(left), Some(right)) = (left, right) else { return };
    let [_, _, top_right, top_left] = corners(cell, &up);
    let ends = [left, right].map(|share| between(top_left, top_right, share));
    sketch::line(sheet, ends.map(|[x, y]| [x, y - reading.to_f64()]), Colour::INK, 4.0);
}
