//! Figures 2 and 3: the cells that end and begin at an event of the rotational sweep.

use std::f64::consts::TAU;

use fewray::{Cell, Direction};
use fewray_export::internal::{Colour, Key};
use itertools::Itertools;

use crate::gallery::Gallery;
use crate::geometry::{corners, towards, vertex_position};
use crate::named::Named;
use crate::outcome::{Outcome, found};
use crate::page::Number::Figure;
use crate::sketch::{BORN, DYING, Sketch, area_key};

/// How far the heading is from the event's, at most, before and after.
const TURN: f64 = TAU / 30.0;

pub(crate) fn along_a_wall(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Figure(2),
        "Events of type I",
        "The rays turn counter-clockwise, and the ray from u meets v, the other end of its wall. A \
         triangular cell is squeezed flat and another opens, and the cell beside them changes a \
         limiting vertex. Each row is one example.",
    );
    event(gallery, "0 0, 10 0.6, 8.5 3, 5 3.3 u, 5 6.5 v, 2.6 6", 2)?;
    event(gallery, "0 0.4, 8 0 u, 8 6 v, 2.8 5.6", 2)
}

pub(crate) fn across_free_space(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Figure(3),
        "Events of type II",
        "The ray from u meets v across free space. The cell between the two vertices is squeezed flat \
         and another opens, and the cells on both sides change a limiting vertex. Each row is one \
         example.",
    );
    event(gallery, "0 0, 10 0.5, 9 3.6, 5 4.6 v, 9.6 6, 8 7.4, 2.2 7, 0.3 3.4, 5 2.4 u", 3)?;
    event(gallery, "0 0, 10 0.5, 8.4 7.4, 0.4 7, 5 4.8 v, 1.4 3.6, 5 2.4 u", 3)
}

/// The trapezoids before, at and after the heading from u to v.
fn event(gallery: &mut Gallery, ring: &'static str, claimed: usize) -> Outcome {
    let room = Named::new(ring)?;
    let (cells, ends) = (room.locator.decomposition()?, [room.vertex("u")?, room.vertex("v")?]);
    let event = towards(room.map(), ends)?;
    let with_end =
        |end: usize| cells.cells().filter(|cell| cell.headings()[end] == event).collect_vec();
    let (born, dying) = (with_end(0), with_end(1));
    // The picture is taken while all of them last.
    let beside = |cells: &[Cell], sign: f64| {
        let life = |cell: &Cell| {
            let [first, last] = cell.headings().map(|heading| heading.to_radians());
            (last - first).rem_euclid(TAU)
        };
        let turn = cells.iter().map(|cell| 0.7 * life(cell)).fold(TURN, f64::min);
        found(Direction::from_radians(event.to_radians() + sign * turn), "such heading")
    };
    let moments = [
        (
            beside(&dying, -1.0)?,
            &dying[..],
            DYING,
            format!("Before: {} cells will end", dying.len()),
        ),
        (event.clone(), &[], Colour::INK, "At the event: u and v are on one ray".into()),
        (beside(&born, 1.0)?, &born, BORN, format!("After: {} cells have begun", born.len())),
    ];
    let mut marks = Vec::new();
    for (heading, changing, colour, caption) in moments {
        let mut sketch = Sketch::new(room.map())?;
        for cell in cells.cells_at(&heading) {
            let [a, b, c, d] = corners(&cell, &heading)?;
            [[a, d], [b, c]].into_iter().for_each(|side| sketch.line(side, Colour::MUTED, 0.8));
        }
        for cell in changing {
            sketch.area(&corners(cell, &heading)?, colour);
        }
        if changing.is_empty() {
            sketch.sheet.draw_walls();
            sketch.line(ends.map(|end| vertex_position(room.map(), end)), Colour::BLUE, 5.0);
            sketch.explain(Key::Line(Colour::BLUE), "the edge of the visibility graph");
        } else {
            let fate = if colour == DYING { "ends" } else { "begins" };
            sketch.explain(area_key(colour), format!("a cell that {fate} at the event"));
        }
        room.label(&mut sketch);
        sketch.explain(Key::Line(Colour::MUTED), "the side of a cell");
        sketch.explain(Key::Pointer(heading.to_radians()), "the heading θ of all rays");
        gallery.add(sketch.finish(&caption))?;
        marks.push(gallery.last_panel());
    }
    gallery.compare(
        format!("{claimed} cells end, and {claimed} begin."),
        format!("{} end in {}, and {} begin in {}.", dying.len(), marks[0], born.len(), marks[2]),
        [dying.len(), born.len()] == [claimed; 2],
    );
    Ok(())
}
