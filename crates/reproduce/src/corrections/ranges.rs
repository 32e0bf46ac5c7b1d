//! Corrections 3 to 5: the ranges of headings and of lengths that have an answer.

use fewray::io::Export;
use fewray::{Curve, Method, Pose};
use fewray_export::internal::{Axis, Colour, Key, Plot, Series};
use itertools::Itertools;

use crate::gallery::Gallery;
use crate::geometry::{TOLERANCE, ahead, corners, direction, ratio};
use crate::maps::halves;
use crate::named::Named;
use crate::opening::openings;
use crate::outcome::{Outcome, found};
use crate::page::Number::Correction;
use crate::sketch::{Sketch, area_key};

const TRIANGLE: &str = "0 0 e₂, 14 0 e₁, 5 12 v";
const RECTANGLE: &str = "0 0, 4 0, 4 3, 0 3";

pub(crate) fn two_intervals(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Correction(3),
        "A partial cell can give two intervals",
        "The chord fits in a cell at the headings where its length is between those of the cell's \
         sides. A side that dips below it leaves an interval on either hand.",
    );
    let (room, up) = (Named::new(TRIANGLE)?, direction(0, 1));
    let (walls, locator) =
        ([room.edge("e₁")?, room.edge("e₂")?], room.locator.clone().with_method(Method::Cells));
    let cell =
        locator.decomposition()?.cells_at(&up).find(|cell| [cell.ceiling(), cell.floor()] == walls);
    let (cell, answer) = (found(cell, "such cell")?, halves(&locator, &ratio(25, 2))?);
    let [first, last] = cell.headings().map(|heading| heading.to_radians());
    let range = |curve: &Curve| curve.end_poses().map(Pose::heading);
    let is_within = |curve: &Curve| {
        [curve.ahead(), curve.behind()] == walls
            && (first..last).contains(&range(curve)[0].midpoint(range(curve)[1]))
    };
    let curves = answer.curves().filter(is_within).collect_vec();

    let mut sketch = Sketch::new(room.map())?;
    sketch.area(&corners(&cell, &up)?, Colour::BLUE);
    sketch.explain(area_key(Colour::BLUE), "the cell at θ = 90°, where no chord fits");
    sketch.sheet.draw_walls();
    let mut series = vec![Series {
        label: "the cell's side through v".into(),
        colour: Colour::BLUE,
        points: openings(&cell, &0.into()),
    }];
    for (curve, colour) in curves.iter().zip([Colour::ORANGE, Colour::GREEN].into_iter().cycle()) {
        for end in curve.end_poses() {
            sketch.line([ahead(end, -6.25), ahead(end, 6.25)], colour, 1.0);
        }
        sketch.trace(&curve.polyline(TOLERANCE)?, colour, 5.0);
        let [from, to] = range(curve).map(f64::to_degrees);
        let label = format!("θ from {:.1}° to {:.1}°", from.min(to), from.max(to));
        sketch.explain(Key::Line(colour), format!("the curve for {label}, and its end chords"));
        series.push(Series {
            label: format!("the chord fits for {label}"),
            colour,
            points: vec![[from, 12.5], [to, 12.5]],
        });
    }
    room.label(&mut sketch);
    gallery.add(sketch.finish("One cell's answer for d₁ = d₂ = 6.25"))?;
    let axes = [Axis::Linear("θ in degrees"), Axis::Linear("length")];
    gallery.add(
        Plot { title: "That cell's longer side; the other has no length", axes, series }.draw(),
    )?;
    gallery.compare(
        "A partial cell contributes one interval of headings (section 5.3).",
        format!("This cell contributes {} for a chord of 12.5.", curves.len()),
        curves.len() == 1,
    );
    Ok(())
}

pub(crate) fn half_open_ranges(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Correction(4),
        "A critical length has an answer of its own",
        "At a critical length curves touch, shrink to a pose or vanish. So the lifetime of a curve can \
         be open or closed at either end.",
    );
    let mut counts = Vec::new();
    for sum in ["4.5", "5", "5.5"] {
        let answer = Named::new(RECTANGLE)?.locator.antipodal_with_sum(sum, 2)?;
        gallery.add_export(&Export::antipodal(&answer))?;
        counts.push(answer.curves().len());
    }
    let claim = "The answer at dᵢ is that of the range [dᵢ, dᵢ₊₁) above it (section 5.3).";
    gallery.compare(
        claim,
        format!(
            "A 4 × 3 rectangle has {} curves at 4.5, {} isolated poses at 5, and {} at 5.5.",
            counts[0], counts[1], counts[2]
        ),
        counts[1] == counts[2],
    );
    let triangle = Named::new(TRIANGLE)?.locator;
    let (at, above) = (
        halves(&triangle, &12.into())?.curves().len(),
        halves(&triangle, &ratio(1201, 100))?.curves().len(),
    );
    gallery.compare(
        "The same.",
        format!("The triangle of correction 2 has {at} curves at 12, and {above} at 12.01."),
        at == above,
    );
    Ok(())
}

pub(crate) fn greatest_opening(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Correction(5),
        "A cell has no answer at its greatest opening",
        "This one is a convention. An answer here is the closure of the poses strictly inside the map. \
         A beam as long as a cell's greatest opening starts in a wall.",
    );
    let room = Named::new(RECTANGLE)?;
    let greatest = room.locator.decomposition()?.cells().map(|cell| cell.greatest_opening()).max();
    let greatest = found(greatest, "cell")?;
    gallery.add_export(&Export::single(&room.locator.single("4.5")?))?;
    let (mut sketch, answer) = (Sketch::new(room.map())?, room.locator.single(&greatest)?);
    let beam =
        sketch.sensor(Pose::new(0.0, 0.0, direction(4, 3).to_radians()), [greatest.to_f64(), 0.0]);
    sketch.label_line("O^C_max = 5", beam, Colour::INK);
    sketch.explain_sensor("a sensor in the walls", "the longest beam");
    gallery.add(sketch.finish(&format!("Reading 5: {} patches", answer.patches().len())))?;
    gallery.compare(
        "A cell has an answer if d is at most its greatest opening (sections 3.1, 4.3 and 5.1).",
        format!(
            "In a 4 × 3 rectangle that is {}, and this reading has {} patches.",
            greatest.to_f64(),
            answer.patches().len()
        ),
        !answer.is_empty(),
    );
    Ok(())
}
