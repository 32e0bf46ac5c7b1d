//! Figures 16 to 19 and 21: whole answers.

use fewray::io::Export;
use fewray::{CurveKind, Locator, Method, Pose, Region};
use fewray_export::internal::Colour;
use itertools::Itertools;

use crate::gallery::Gallery;
use crate::geometry::TOLERANCE;
use crate::maps::{self, RING, SIMPLE_POLYGONS, THREE_ROOMS};
use crate::outcome::Outcome;
use crate::page::Number::Figure;
use crate::sketch::{Sketch, area_key};

pub(crate) fn one_reading(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Figure(16),
        "One reading in a simple polygon",
        "The possible positions in a room (a) for d = 0.3 (b), 4 (c) and 5 (d). A short reading leaves a \
         margin along the walls, and a long one only the places that have so far a view. The paper \
         draws them in blue; here the colour tells the heading.",
    );
    let locator = maps::locator(SIMPLE_POLYGONS[0])?;
    gallery.add_export(&Export::map(locator.map()))?;
    let mut shares = Vec::new();
    for reading in ["0.3", "4", "5"] {
        let area: f64 = single(gallery, &locator, reading)?.iter().map(Region::area).sum();
        shares.push(format!("{:.0}% at {reading}", 100.0 * area / locator.map().area().to_f64()));
    }
    gallery.remark(
        "One reading leaves regions of positions.",
        format!("Of the room's area they cover {}.", shares.join(", ")),
    );
    Ok(())
}

pub(crate) fn two_readings(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Figure(17),
        "Two opposite readings in simple polygons",
        "The possible positions for d₁ = d₂ = 1 (a, b), and for d₁ = 1 and d₂ = 1.2 (c). With equal \
         readings each position has two opposite headings, and one colour hides the other.",
    );
    let mut kinds = Vec::new();
    for (polygon, [ahead, behind]) in [(1, ["1", "1"]), (0, ["1", "1"]), (2, ["1", "1.2"])] {
        let answer = maps::locator(SIMPLE_POLYGONS[polygon])?.antipodal(ahead, behind)?;
        gallery.add_export(&Export::antipodal(&answer))?;
        kinds.extend(answer.curves().map(|curve| curve.kind()));
    }
    let count = |kind| kinds.iter().filter(|&&it| it == kind).count();
    gallery.remark(
        "In general position, two opposite readings leave arcs of ellipses.",
        format!(
            "There are {} such arcs. The parallel walls of (c) add {} segments.",
            count(CurveKind::Arc),
            count(CurveKind::Segment)
        ),
    );
    Ok(())
}

pub(crate) fn identical_rooms(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Figure(18),
        "A corridor with three identical rooms",
        "The map (a), the single readings 3 (b) and 4 (c), and the pairs 0.4, 0.9 (d) and 0.8, 1.6 (e). \
         The paper's blue is deeper where more cells overlap; here the colour tells the heading.",
    );
    let locator = maps::locator(THREE_ROOMS)?;
    gallery.add_export(&Export::map(locator.map()))?;
    single(gallery, &locator, "3")?;
    single(gallery, &locator, "4")?;
    let mut counts = Vec::new();
    for [ahead, behind] in [["0.4", "0.9"], ["0.8", "1.6"]] {
        let answer = locator.antipodal(ahead, behind)?;
        gallery.add_export(&Export::antipodal(&answer))?;
        // The rooms are 4 apart, and begin above 1.7.
        let inside = answer
            .curves()
            .map(|curve| curve.end_poses())
            .filter(|ends| ends.iter().all(|it| it.y() > 1.75));
        let rooms = inside.map(|[end, _]: [Pose; 2]| ((end.x() - 1.0) / 4.0) as usize).counts();
        counts.push([0, 1, 2].map(|room| rooms.get(&room).copied().unwrap_or(0)));
    }
    gallery.compare(
        "Readings from within one of the rooms cannot tell which it is.",
        format!(
            "The rooms hold {} curves in (d), and {} in (e).",
            counts[0].iter().join(", "),
            counts[1].iter().join(", ")
        ),
        counts.iter().all(|rooms| rooms[0] > 0 && rooms.iter().all_equal()),
    );
    Ok(())
}

pub(crate) fn sixteen_gon(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Figure(19),
        "The regular 16-gon",
        "At radius 1, the reading 0.1 leaves a margin along the walls (a). The cell method reports the \
         same poses cell by cell (b). Such polygons are the maps of figure 20.",
    );
    let locator = maps::regular_polygon(16)?;
    single(gallery, &locator, "0.1")?;
    let patches = locator.single("0.1")?.patches().len();

    let locator = locator.with_method(Method::Cells);
    let (answer, cells) = (locator.single("0.1")?, locator.decomposition()?);
    let mut sketch = Sketch::new(answer.map())?;
    sketch.patches(&answer.patches().collect_vec(), Colour::BLUE)?;
    sketch.explain(area_key(Colour::BLUE), "one cell's share");
    gallery.add(sketch.finish(&format!("The same in {} shares", answer.patches().len())))?;
    let wide = cells.cells().filter(|cell| cell.greatest_opening().to_f64() > 0.1).count();
    gallery.compare(
        "Each of the O(n²) cells holds a part of the answer.",
        format!(
            "{wide} of the {} cells do. The answer itself is {patches} patches.",
            cells.cell_count()
        ),
        wide == cells.cell_count(),
    );
    Ok(())
}

pub(crate) fn overlay(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Figure(21),
        "Two pairs of readings from one spot",
        "In a room (a), the sensor reads the pair 0.6, 0.8 (b), turns by an unknown angle, and reads \
         1.4, 2.2 (c). It must be where the two answers cross (d).",
    );
    let locator = maps::locator(RING)?;
    let pairs = [["0.6", "0.8"], ["1.4", "2.2"]];
    let [first, second] = pairs.map(|[ahead, behind]| locator.antipodal(ahead, behind));
    let (first, second) = (first?, second?);
    gallery.add_export(&Export::map(locator.map()))?;
    gallery.add_export(&Export::antipodal(&first))?;
    gallery.add_export(&Export::antipodal(&second))?;
    let crossing = locator.cross(pairs[0], pairs[1])?;
    gallery.add_export(&Export::cross(&crossing, [&first, &second]))?;
    let (points, stretches) = (crossing.points().len(), crossing.stretches().len());
    gallery.compare(
        "In general position, finitely many positions are left.",
        format!("{points} positions are left, and {stretches} stretches of curve."),
        points > 0 && stretches == 0,
    );
    Ok(())
}

/// Draws a reading's answer, and gives its positions.
fn single(gallery: &mut Gallery, locator: &Locator, reading: &str) -> Outcome<Vec<Region>> {
    let answer = locator.single(reading)?;
    gallery.add_export(&Export::single(&answer))?;
    Ok(answer.positions(TOLERANCE)?)
}
