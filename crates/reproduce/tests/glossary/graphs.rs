//! The figures that plot a contact's lengths.

use fewray_contacts::internal::{Contacts, Rule, find_breakpoints};
use fewray_export::internal::{Anchor, Colour, Font, Path, Scene};
use fewray_intervals::internal::{Bound, Level, RunSweep};
use fewray_rtd::internal::Slice;

use crate::example::{Example, READING};

const FONT: Font = Font::new(17.0).anchored(Anchor::Middle);

/// The height on the page of a length.
fn height(length: f64) -> f64 {
    390.0 - 25.0 * length
}

/// A page with the axis of lengths on its left.
fn page(caption: &str) -> Scene {
    let mut scene = Scene::new([520.0, 380.0]);
    scene.text(caption, [14.0, 28.0], Font::new(15.0).coloured(Colour::MUTED));
    for length in [4.0, 8.0, 12.0] {
        scene.text(&length.to_string(), [24.0, height(length) + 6.0], FONT.coloured(Colour::MUTED));
    }
    scene
}

fn rule(scene: &mut Scene, length: f64, colour: Colour) {
    scene.stroke(Path::line([45.0, 505.0].map(|x| [x, height(length)])), colour, 1.0);
}

pub(crate) fn contact(example: &Example) -> Scene {
    let mut scene = page("The contact of the spike with the top edge: length by heading");
    let place = |heading: f64, length| [4.0 * heading.to_degrees() - 103.0, height(length)];
    let spoke = |slice: &Slice, bound| if bound == Bound::Low { slice.low } else { slice.high };
    let graph = |slice: &Slice, bound, steps| {
        let own = spoke(slice, bound);
        example.headings(slice, steps).map(move |at| place(at, example.length(own, at)))
    };
    for (index, slice) in example.slices.iter().enumerate() {
        let [low, high] = [Bound::Low, Bound::High].map(|it| Vec::from_iter(graph(slice, it, 24)));
        let outline = low.iter().chain(high.iter().rev()).copied();
        scene.fill(Path::ring(outline), Colour::BLUE.paler([0.75, 0.9][index % 2]));
        scene.stroke(Path::line(low), Colour::GREEN, 2.5);
        scene.stroke(Path::line(high), Colour::BLUE, 2.5);
    }
    let reading = f64::from(READING);
    rule(&mut scene, reading, Colour::ORANGE);
    for arc in &example.arcs {
        let run = Path::line(arc.iter().map(|pose| place(pose.heading(), reading)));
        scene.stroke(run, Colour::ORANGE, 6.0);
    }
    let (boundary, slices, mut found) = (example.tables().boundary(), &example.slices, Vec::new());
    find_breakpoints(boundary, example.surface, slices, &mut found);
    for breakpoint in found {
        let length = breakpoint.length.length(boundary).to_f64();
        let centre = breakpoint.heading(slices).map_or_else(
            || {
                let points = graph(&slices[breakpoint.position() / 2], breakpoint.bound(), 500);
                points.max_by(|a, b| a[1].total_cmp(&b[1])).unwrap()
            },
            |heading| place(example.radians(heading), length),
        );
        scene.discs(Path::line([centre]), Colour::PAPER, 9.0);
    }
    let labels =
        [("low", 90.0, 2.9), ("high", 122.0, 11.2), ("d", 90.0, 10.3), ("run", 50.0, 10.3)];
    let notes =
        [("45°", 45.0, 1.0), ("90°", 90.0, 1.0), ("135°", 135.0, 1.0), ("slice", 98.0, 6.3)];
    for (text, degrees, length) in labels.into_iter().chain(notes) {
        scene.text(text, place(f64::to_radians(degrees), length), FONT);
    }
    scene
}

pub(crate) fn lifetimes(example: &Example) -> Scene {
    let mut scene = page("Its critical lengths, and the lifetime of each result edge");
    let contacts = Contacts::new(&example.decomposition);
    let critical = contacts.critical_lengths().iter(example.tables().boundary());
    let lengths: Vec<f64> = critical.map(|length| length.to_f64()).collect();
    let mut all = (0..contacts.count()).map(|index| contacts.contact(index));
    let own = (example.surface, example.slices[0].low.ceiling);
    let contact = all.find(|contact| (contact.surface, contact.ceiling) == own).unwrap();
    for breakpoint in contact.breakpoints {
        rule(&mut scene, lengths[breakpoint.length.0 as usize], Colour::MUTED.paler(0.4));
    }
    let mut x = 35.0;
    contact.result_edges(Rule::FromAbove, &mut RunSweep::default(), |lifetime, _| {
        let y = |level: Level| height(lengths[level.rank().unwrap().0 as usize]);
        x += 55.0;
        let bar = Path::rectangle([x - 9.0, y(lifetime.death)], [x + 9.0, y(lifetime.birth)]);
        scene.fill(bar, Colour::ORANGE);
    });
    rule(&mut scene, f64::from(READING), Colour::ORANGE);
    scene.text("d", [24.0, height(f64::from(READING)) + 6.0], FONT);
    scene
}
