//! Our corrections to the paper, each with its counterexample.

use std::f64::consts::{FRAC_PI_4, PI};

use fewray::io::Export;
use fewray::{
    AntipodalAnswer, Cell, ChangeType, Curve, Direction, Feature, Length, Locator, Method, Pose,
    Rational,
};
use fewray_export::internal::{Axis, Colour, Key, Plot, Series, edge_ends, rounded};
use itertools::Itertools;

use crate::gallery::Gallery;
use crate::geometry::{
    TOLERANCE, ahead, corners, decimal, direction, distance, meet, ratio, vertex_position,
};
use crate::named::Named;
use crate::opening::openings;
use crate::outcome::{Outcome, found};
use crate::page::Number::Correction;
use crate::passage::philo_heading;
use crate::sketch::{DYING, Sketch, area_key};
use crate::table::Table;
use crate::{fates, maps, results};

const TRIANGLE: &str = "0 0 e₂, 14 0 e₁, 5 12 v";
const RECTANGLE: &str = "0 0, 4 0, 4 3, 0 3";

pub(crate) fn philos_line(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Correction(1),
        "The shortest chord is Philo's line",
        "A change of type III happens at the shortest chord through a vertex (sections 4.1 and 4.4). \
         That is Philo's line, whose squared length is a root of a cubic. Here the walls are the axes, \
         and the vertex is (27, 64).",
    );
    let room = Named::new("0 0 e, 130 0, 130 80, 27 64 v₃, 70 115, 0 115 e₁")?;
    let (map, walls) = (room.map(), [room.edge("e₁")?, room.edge("e")?]);
    let changes =
        room.locator.changes()?.into_iter().filter(|it| it.edge() == walls[1]).collect_vec();
    let vertex = room.vertex("v₃")?;
    let philo = changes.iter().find(|it| {
        it.paper_type() == Some(ChangeType::III)
            && it.heading().is_none()
            && it.vertex() == vertex
            && it.feature() == Feature::Edge(walls[0])
    });
    let philo = found(philo, "Philo's line")?;
    let (shortest, heading) = (philo.reading().to_f64(), philo_heading(&room.locator, philo)?);
    let chord = |heading| walls.map(|wall| meet(map, wall, vertex_position(map, vertex), heading));
    let (angle, equal) = (2.0 * PI - heading, distance(chord(-FRAC_PI_4)));

    let mut sketch = Sketch::new(map)?;
    let chords = [
        (FRAC_PI_4, Colour::ORANGE, "equal angles", 30.0),
        (angle, Colour::BLUE, "Philo's line", 30.0),
    ];
    for (angle, colour, name, radius) in chords {
        sketch.line(chord(-angle), colour, 3.0);
        let degrees = format!("{}°", (angle.to_degrees() * 10.0).round() / 10.0);
        sketch.label(&degrees, [chord(-angle)[1]], [0.0, -1.0].into(), colour);
        sketch.angle("", chord(-angle)[1], [PI - angle, PI], radius, colour);
        sketch.explain(
            Key::Line(colour),
            format!("{name}: {} long", rounded(distance(chord(-angle)))),
        );
    }
    room.label(&mut sketch);
    gallery.add(sketch.finish("Two chords through v₃"))?;

    let point = |angle: f64| [angle.to_degrees(), distance(chord(-angle))];
    let lengths = (0..=100).map(|step| point((42.0 + 0.2 * f64::from(step)).to_radians()));
    let mut series = vec![Series {
        label: "the chord through v₃".into(),
        colour: Colour::INK,
        points: lengths.collect(),
    }];
    series.extend(chords.map(|(angle, colour, name, _)| Series {
        label: name.into(),
        colour,
        points: vec![[angle.to_degrees(), 124.0], point(angle)],
    }));
    let axes = [Axis::Linear("angle with e in degrees"), Axis::Linear("length")];
    gallery.add(Plot { title: "The length of the chord", axes, series }.draw())?;

    let counts = |reading: f64| -> Outcome<String> {
        let count = |step: f64| -> Outcome<usize> {
            let answer = room.locator.single(decimal(reading + step))?;
            Ok(fates::arcs(&room.patches(&answer)?).len())
        };
        Ok(format!(
            "{} arcs just below {} and {} just above",
            count(-0.01)?,
            rounded(reading),
            count(0.01)?
        ))
    };
    gallery.compare(
        format!(
            "The chord makes equal angles with e and e₁, so σ(e, d) changes at {}.",
            rounded(equal)
        ),
        format!("σ(e, d) has {}, but {}.", counts(shortest)?, counts(equal)?),
        changes.iter().any(|change| rounded(change.reading().to_f64()) == rounded(equal)),
    );
    Ok(())
}

/// The answer for a sensor in the middle of a chord.
fn halves(locator: &Locator, chord: &Rational) -> Outcome<AntipodalAnswer> {
    let half = chord * &ratio(1, 2);
    Ok(locator.antipodal(&half, &half)?)
}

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

pub(crate) fn vertical_walls(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Correction(7),
        "A vertical wall has no slope",
        "The formulas of section 2 and appendix A write a wall as y = mx + b. Fewray uses vectors.",
    );
    let room = Named::new("0 0, 10 0 e^C_t, 10 8, 0 8, 0 5.6, 7.5 4 v, 0 2.4")?;
    let (answer, ceiling) = (room.locator.single(5)?, room.edge("e^C_t")?);
    let feature = room.feature("v")?;
    let arcs = answer
        .arcs()
        .filter(|arc| arc.feature() == feature && arc.boundary_loop().patch().edge() == ceiling);
    let (mut sketch, mut residual) = (Sketch::new(room.map())?, 0.0_f64);
    sketch.mark_edge(ceiling);
    for arc in arcs {
        let poses = arc.polyline(TOLERANCE)?;
        sketch.trace(&poses, Colour::BLUE, 3.5);
        sketch.sensor(poses[poses.len() / 2], [5.0, 0.0]);
        residual = residual.max(results::conchoid_residual(&answer, arc)?);
    }
    room.label(&mut sketch);
    sketch.explain(Key::Line(Colour::BLUE), "the conchoid of v");
    sketch.explain_sensor("a sensor", "its beam");
    gallery.add(sketch.finish("Reading 5 to a vertical ceiling"))?;
    let [[x0, y0], [x1, y1]] = edge_ends(room.map(), ceiling);
    gallery.compare(
        "The conchoid's equation is written with the ceiling's slope.",
        format!(
            "That is {} / {}. With the ceiling's normal instead, the curve {}.",
            y1 - y0,
            x1 - x0,
            results::fit(residual)
        ),
        ((y1 - y0) / (x1 - x0)).is_finite(),
    );
    Ok(())
}

pub(crate) fn linear_query(gallery: &mut Gallery, sizes: &[usize]) -> Outcome {
    gallery.begin(
        Correction(8),
        "The antipodal query of figure 20 is linear",
        "In a regular polygon of radius 1, a chord of length 1 that starts on one wall can end on only \
         a few others, however many there are. Each such pair of walls has a few cells.",
    );
    gallery.add_export(&Export::antipodal(&halves(&maps::regular_polygon(16)?, &1.into())?))?;
    // The smallest polygons have walls about as long as the chord.
    let sizes = sizes.iter().map(|n| 2 * n).filter(|&n| n <= 256).collect_vec();
    let count = |locator: Locator, _| Ok(halves(&locator, &1.into())?.curves().len());
    let table = Table::of_counts(&sizes, "curves", maps::regular_polygon, count)?;
    gallery.add(table.plot("The size of the answer", "curves", &[("curves", "")], 2).draw())?;
    let exponent = table.exponent("curves", Method::Cells)?;
    gallery.compare(
        "The time of the query d₁ = d₂ = 0.5 grows as n², as is to be expected.",
        format!("The cell method reports pieces in constant time each, and their number has the exponent {exponent:.2}."),
        exponent.round() == 2.0,
    );
    Ok(())
}
