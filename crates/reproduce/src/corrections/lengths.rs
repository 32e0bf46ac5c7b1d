//! Corrections 2 and 6: which lengths are critical.

use fewray::{Cell, Curve, Direction, Length, Locator, Pose, Rational};
use fewray_export::internal::{Axis, Colour, Key, Plot, Series, rounded};
use itertools::Itertools;

use crate::gallery::Gallery;
use crate::geometry::{TOLERANCE, ahead, corners, direction, distance, ratio};
use crate::maps::halves;
use crate::named::Named;
use crate::outcome::{Outcome, found};
use crate::page::Number::Correction;
use crate::sketch::{DYING, Sketch, area_key};

pub(crate) fn missing_lengths(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Correction(2),
        "The set 𝒟 misses critical lengths",
        "Section 5.3 takes the least and the greatest length of each side of a cell. But that length is \
         convex in the heading, and if it dips, the answer also changes at the smaller of its two end \
         values. In the triangle (0 0, 14 0, 5 12) that is 13, the length of the left wall.",
    );
    let room = Named::new("0 0, 14 0, 5 12")?;
    let answers =
        [halves(&room.locator, &ratio(1295, 100))?, halves(&room.locator, &ratio(1305, 100))?];
    let walls = |curve: &Curve| [curve.ahead(), curve.behind()];
    for answer in &answers {
        let (mut sketch, half) = (Sketch::new(room.map())?, answer.readings()[0].to_f64());
        sketch.sheet.draw_walls();
        for curve in answer.curves() {
            sketch.trace(&curve.polyline(TOLERANCE)?, Colour::BLUE, 4.0);
        }
        sketch.explain(Key::Line(Colour::BLUE), "the middle of the chord, for two curves at once");
        // Of each pair of walls, the curves that the longer chord lacks are the shortest.
        let extent = |curve: &Curve| distance(curve.end_poses().map(Pose::position));
        let mut doomed = Vec::new();
        for (pair, curves) in
            answer.curves().into_group_map_by(walls).into_iter().sorted_by_key(|it| it.0)
        {
            let lost = curves.len() - answers[1].curves().filter(|it| walls(it) == pair).count();
            doomed.extend(
                curves.into_iter().sorted_by(|a, b| extent(a).total_cmp(&extent(b))).take(lost),
            );
        }
        for end in doomed.iter().flat_map(Curve::end_poses) {
            sketch.line([ahead(end, -half), ahead(end, half)], DYING, 1.0);
        }
        if let Some(curve) = doomed.first() {
            let middle = curve.end_poses()[0].position();
            sketch.disc(middle, DYING);
            sketch.label(&format!("{} curves", doomed.len()), [middle], [-1.0, 0.0].into(), DYING);
            sketch.explain(Key::Disc(DYING), "tiny curves that vanish at 13");
            sketch.explain(Key::Line(DYING), "their chords");
        }
        gallery.add(sketch.finish(&format!(
            "d₁ + d₂ = {}: {} curves",
            2.0 * half,
            answer.curves().len()
        )))?;
    }

    let papers = papers_lengths(&room.locator)?;
    let count = |chord: Rational| {
        Ok([chord.to_f64(), halves(&room.locator, &chord)?.curves().len() as f64])
    };
    let counts = (0..300)
        .map(|step| count(ratio(12_005 + 5 * step, 1000) - ratio(1, 400)))
        .collect::<Outcome<_>>()?;
    let shown = papers.iter().filter(|&&length| (12.0..13.5).contains(&length));
    let member = |&length: &f64| Series {
        label: format!("{}, which is in the paper's set", rounded(length)),
        colour: DYING,
        points: vec![[length, 0.0], [length, 20.0]],
    };
    let mut series = shown.map(member).collect_vec();
    series.push(Series {
        label: "the number of curves".into(),
        colour: Colour::BLUE,
        points: counts,
    });
    let axes = [Axis::Linear("d₁ + d₂"), Axis::Linear("curves")];
    gallery.add(Plot { title: "The answer changes at 13", axes, series }.draw())?;

    let [below, above] = answers.each_ref().map(|answer| answer.curves().len());
    gallery.compare(
        format!(
            "The answer changes only at members of 𝒟, which here are {} and ∞.",
            papers.iter().map(|&it| rounded(it)).join(", ")
        ),
        format!("There are {below} curves at 12.95, and {above} at 13.05."),
        below == above || papers.iter().any(|length| (12.95..13.05).contains(length)),
    );
    Ok(())
}

/// The paper's 𝒟 for a triangle, where a side of a cell is shortest at one of its ends or along a height.
fn papers_lengths(triangle: &Locator) -> Outcome<Vec<f64>> {
    let heights = [direction(0, 1), direction(4, 3), direction(12, -5)];
    let mut lengths = Vec::new();
    for (cell, side) in triangle.decomposition()?.cells().cartesian_product([0, 1]) {
        let headings =
            heights.iter().flat_map(|it| [it.clone(), it.opposite()]).chain(cell.headings());
        let openings = headings.filter_map(|heading| cell.opening(&heading, &side.into()));
        lengths.extend(openings.minmax().into_option().into_iter().flat_map(<[Length; 2]>::from));
    }
    Ok(lengths.iter().sorted().dedup().map(Length::to_f64).collect())
}

pub(crate) fn needless_lengths(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Correction(6),
        "A cell's openings need not be critical",
        "𝒟 also has lengths to spare, which does no harm. A cell ends when either of its sides meets a \
         vertex, and the other side then stops at a length that means nothing for the answer.",
    );
    let (room, length) = (Named::new("3 0, 6 0, 1 4, 0 4, 1 2")?, ratio(5, 2));
    let exact = Length::new(&length);
    let ending = |cell: Cell<'_>| -> Option<(Direction, usize)> {
        let sides = cell.headings().into_iter().cartesian_product([0, 1]);
        let mut sides =
            sides.filter(|(heading, side)| cell.opening(heading, &(*side as i64).into()) == exact);
        sides.next().filter(|_| Some(cell.greatest_opening()) == exact)
    };
    let example =
        room.locator.decomposition()?.cells().find_map(|cell| Some((cell, ending(cell)?)));
    let (cell, (heading, side)) = found(example, "such cell")?;
    let trapezoid @ [a, b, c, d] = corners(&cell, &heading)?;
    let mut sketch = Sketch::new(room.map())?;
    sketch.area(&trapezoid, Colour::BLUE);
    sketch.line([[a, d], [b, c]][side], Colour::ORANGE, 3.5);
    sketch.label_line("2.5", [[a, d], [b, c]][side], Colour::ORANGE);
    sketch.explain(area_key(Colour::BLUE), "a cell at an end of its range of headings");
    sketch.explain(Key::Line(Colour::ORANGE), "its greatest opening");
    gallery.add(sketch.finish("The pentagon (3 0, 6 0, 1 4, 0 4, 1 2)"))?;

    let count =
        |step| halves(&room.locator, &(&length + &ratio(step, 100))).map(|it| it.curves().len());
    let changes =
        room.locator.changes()?.into_iter().filter(|it| Some(it.reading()) == exact.as_ref());
    gallery.remark(
        "2.5 is a cell's greatest opening, and so is in 𝒟.",
        format!(
            "There are {}, {} and {} curves at 2.49, 2.5 and 2.51. A single reading has {} changes there.",
            count(-1)?, count(0)?, count(1)?, changes.count()
        ),
    );
    Ok(())
}
