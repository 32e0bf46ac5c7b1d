//! Figures 4 and 5: a cell's opening function.

use std::f64::consts::{FRAC_PI_2, PI};

use fewray::{Cell, Direction, Rational};
use fewray_export::internal::{Axis, Colour, Key, Plot, Series, between, edge_ends, rounded};
use fewray_plane::internal::Vec2;

use crate::gallery::Gallery;
use crate::geometry::{corners, direction, distance, meet, ratio, vertex_position};
use crate::named::Named;
use crate::outcome::{Outcome, found};
use crate::page::Number::Figure;
use crate::sketch::{Sketch, area_key};

const ROOM: &str = "0 0 e^C_b, 12 1.6, 12 3.2, 7.6 3.8 v^C_r, 12 5, 12 6.4 e^C_t, 0 8.6, 0 5.6, 3.6 4.6 v^C_l, 0 3";

/// The cell between the ceiling and the floor that have names.
fn cell<'a>(room: &'a Named, heading: &Direction) -> Outcome<Cell<'a>> {
    let walls = [room.edge("e^C_t")?, room.edge("e^C_b")?];
    let mut cells = room.locator.decomposition()?.cells_at(heading);
    found(cells.find(|cell| [cell.ceiling(), cell.floor()] == walls), "such cell")
}

pub(crate) fn opening_function(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Figure(4),
        "A cell's ceiling and its opening",
        "A cell C has a ceiling, a floor and two limiting vertices. At the heading θ, its sides meet \
         the ceiling at two values of x (a). At an x between them, the opening O is the length from \
         floor to ceiling along θ (b). The plot (c) is our addition.",
    );
    let (room, heading) = (Named::new(ROOM)?, direction(2, 5));
    let cell = cell(&room, &heading)?;
    let trapezoid @ [a, b, c, d] = corners(&cell, &heading)?;
    let theta = heading.to_radians();
    let begin = || -> Outcome<Sketch> {
        let mut sketch = Sketch::new(room.map())?;
        sketch.area(&trapezoid, Colour::BLUE);
        sketch.line([[0.0, 0.0], [12.0, 0.0]], Colour::MUTED, 0.8);
        sketch.explain(area_key(Colour::BLUE), "the cell C at the heading θ");
        sketch.explain(Key::Line(Colour::MUTED), "the x axis");
        Ok(sketch)
    };

    let mut sketch = begin()?;
    mark_x(&mut sketch, "x^C_tl(θ)", d);
    mark_x(&mut sketch, "x^C_tr(θ)", c);
    mark_heading(&mut sketch, a, theta);
    room.label(&mut sketch);
    gallery.add(sketch.finish("The ends of the ceiling"))?;

    let (mut sketch, chord) = (begin()?, [between(a, b, 0.3), between(d, c, 0.3)]);
    sketch.line(chord, Colour::ORANGE, 3.0);
    mark_x(&mut sketch, "x", chord[1]);
    mark_heading(&mut sketch, chord[0], theta);
    sketch.label_line("O(θ, x)", chord, Colour::ORANGE);
    room.label(&mut sketch);
    sketch.explain(Key::Line(Colour::ORANGE), "the opening");
    gallery.add(sketch.finish("The opening"))?;

    let across = [
        (0, "at the left side", Colour::BLUE),
        (1, "in the middle", Colour::ORANGE),
        (2, "at the right side", Colour::GREEN),
    ];
    let series = across.map(|(halves, place, colour)| Series {
        label: place.into(),
        colour,
        points: openings(&cell, &ratio(halves, 2)),
    });
    let axes = [Axis::Linear("θ in degrees"), Axis::Linear("O")];
    gallery.add(
        Plot { title: "The opening, for as long as C lasts", axes, series: series.into() }.draw(),
    )?;

    // The formula of section 2.3, with the ceiling's slope and intercept.
    let [[x0, y0], [x1, y1]] = edge_ends(room.map(), cell.ceiling());
    let slope = (y1 - y0) / (x1 - x0);
    let [x, y] = vertex_position(room.map(), cell.left_vertex());
    let formula = (y - x * theta.tan() - (y0 - slope * x0)) / (slope - theta.tan());
    gallery.compare(
        format!(
            "In (a), the formula of section 2.3 gives x<sub>tl</sub>(θ) = {}.",
            rounded(formula)
        ),
        format!("The exact trapezoid has {}.", rounded(d[0])),
        rounded(formula) == rounded(d[0]),
    );
    Ok(())
}

/// Drops a point of the ceiling to the x axis.
fn mark_x(sketch: &mut Sketch, name: &str, point: [f64; 2]) {
    sketch.dashed([point, [point[0], 0.0]], Colour::MUTED);
    sketch.label(name, [[point[0], 0.0]], Vec2::new(0.0, -2.0), Colour::INK);
}

fn mark_heading(sketch: &mut Sketch, [x, y]: [f64; 2], theta: f64) {
    sketch.dashed([[x, y], [x + 1.4, y]], Colour::MUTED);
    sketch.angle("θ", [x, y], [0.0, theta], 24.0, Colour::INK);
}

/// Headings in degrees from a cell's first to its last, each with the opening there.
pub(crate) fn openings(cell: &Cell, across: &Rational) -> Vec<[f64; 2]> {
    const STEPS: i64 = 120;
    let [first, last] = cell.headings();
    let sample = |step: i64| {
        let mix = |from, to| &Rational::from(STEPS - step) * from + &Rational::from(step) * to;
        let heading = Direction::new(mix(first.dx(), last.dx()), mix(first.dy(), last.dy()))?;
        Some([heading.to_radians().to_degrees(), cell.opening(&heading, across)?.to_f64()])
    };
    (0..=STEPS).filter_map(sample).collect()
}

pub(crate) fn law_of_sines(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Figure(5),
        "Calculating the opening",
        "The opening O, the vertical segment z̄ at x and a part of the floor make a triangle. With γ \
         the floor's inclination, its angles are known, and the law of sines gives O.",
    );
    let (room, heading) = (Named::new("0 0 e^C_b, 11 3.6, 10.4 8.2 e^C_t, 1 9")?, direction(3, 4));
    let (cell, theta) = (cell(&room, &heading)?, heading.to_radians());
    let [a, b, c, d] = corners(&cell, &heading)?;
    let (foot, top) = (between(a, b, 0.55), between(d, c, 0.55));
    let below = meet(room.map(), cell.floor(), top, FRAC_PI_2);
    let gamma = (below[1] - foot[1]).atan2(below[0] - foot[0]);

    let mut sketch = Sketch::new(room.map())?;
    sketch.area(&[foot, below, top], Colour::BLUE);
    sketch.line([foot, top], Colour::ORANGE, 3.0);
    sketch.line([below, top], Colour::BLUE, 3.0);
    sketch.dashed([foot, [below[0], foot[1]]], Colour::MUTED);
    sketch.dashed([below, [below[0], 0.0]], Colour::MUTED);
    sketch.angle("γ", foot, [0.0, gamma], 120.0, Colour::INK);
    sketch.angle("θ − γ", foot, [gamma, theta], 60.0, Colour::INK);
    sketch.angle("π/2 + γ", below, [FRAC_PI_2, PI + gamma], 22.0, Colour::INK);
    sketch.angle("π/2 − θ", top, [PI + theta, PI + FRAC_PI_2], 105.0, Colour::INK);
    sketch.label_line("O", [foot, top], Colour::ORANGE);
    sketch.label("z̄", [between(below, top, 0.5)], Vec2::new(1.0, 0.0), Colour::BLUE);
    sketch.label("x", [[below[0], 0.0]], Vec2::new(0.0, -1.0), Colour::INK);
    room.label(&mut sketch);
    sketch.explain(Key::Line(Colour::ORANGE), "the opening O(θ, x)");
    sketch.explain(Key::Line(Colour::BLUE), "the vertical segment at x");
    gallery.add(sketch.finish("The triangle of the law of sines"))?;

    let formula = rounded(distance([below, top]) * gamma.cos() / (theta - gamma).sin());
    let exact = rounded(found(cell.opening(&heading, &ratio(55, 100)), "such opening")?.to_f64());
    gallery.compare(
        format!("O = |z̄| cos γ / sin(θ − γ), which is {formula} here."),
        format!("The exact opening is {exact}."),
        formula == exact,
    );
    Ok(())
}
