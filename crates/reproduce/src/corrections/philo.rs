//! Correction 1: the shortest chord through a vertex.

use std::f64::consts::{FRAC_PI_4, PI};

use fewray::{ChangeType, Feature};
use fewray_export::internal::{Axis, Colour, Key, Plot, Series, rounded};
use itertools::Itertools;

use crate::fates;
use crate::gallery::Gallery;
use crate::geometry::{decimal, distance, meet, vertex_position};
use crate::named::Named;
use crate::outcome::{Outcome, found};
use crate::page::Number::Correction;
use crate::passage::philo_heading;
use crate::sketch::Sketch;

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
    let chords =
        [(FRAC_PI_4, Colour::ORANGE, "equal angles"), (angle, Colour::BLUE, "Philo's line")];
    for (angle, colour, name) in chords {
        sketch.line(chord(-angle), colour, 3.0);
        let degrees = format!("{}°", (angle.to_degrees() * 10.0).round() / 10.0);
        sketch.angle(&degrees, chord(-angle)[1], [PI - angle, PI], 20.0, colour);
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
    series.extend(chords.map(|(angle, colour, name)| Series {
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
