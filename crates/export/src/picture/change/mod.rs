//! The picture of a change: the answer before it, at it and after it.
//!
//! The upper row shows the positions around the critical chord. A change is often far too small to
//! see there, so the lower row magnifies the poses near the critical one.

mod lens;
mod panel;

use fewray_curves::{Arc, Curve, CurveChange, CurveKind, Feature, Pose, ToleranceError};
use fewray_map::internal::boundary;
use fewray_map::{Length, Map};

use self::lens::Lens;
use self::panel::Panel;
use super::colour::Colour;
use super::legend::{self, Key, Legend};
use super::scene::{Font, Scene, between};
use super::sheet::headline;
use super::wording::{counted, rounded};
use crate::around::Around;
use crate::error::ExportError;
use crate::schema::edge_ends;

const MARGIN: f64 = 14.0;
const CAPTION: Font = Font::new(15.0).coloured(Colour::MUTED);
const NOTE: Font = Font::new(13.0).coloured(Colour::MUTED);

/// An arc or a curve whose beams end on the change's edge.
#[derive(Clone, Copy)]
enum Piece<'a> {
    Arc(Arc<'a>),
    Curve(Curve<'a>),
}

impl Piece<'_> {
    fn end_poses(self) -> [Pose; 2] {
        match self {
            Self::Arc(arc) => arc.end_poses(),
            Self::Curve(curve) => curve.end_poses(),
        }
    }

    fn polyline(self, tolerance: f64) -> Result<Vec<Pose>, ToleranceError> {
        match self {
            Self::Arc(arc) => arc.polyline(tolerance),
            Self::Curve(curve) => curve.polyline(tolerance),
        }
    }
}

/// What one column shows.
struct View<'a> {
    /// The loops of patches, or each curve alone; with whether a piece is of the kind that changes.
    chains: Vec<Vec<(Piece<'a>, bool)>>,
    /// The reading along the heading.
    reach: f64,
    counts: String,
}

pub(super) fn draw(around: Around, title: Option<&str>, width: f64) -> Result<Scene, ExportError> {
    let (map, (edge, vertex, chord)) = (around.map(), around.place());
    let (wall, vertex) = (edge_ends(map, edge), boundary(map).position(vertex));
    let (lengths, views) = (around.lengths(), [0, 1, 2].map(|column| view(around, column)));
    let [before, length, after] = lengths.each_ref().map(Length::to_f64);
    let lens = Lens::new(wall, vertex, chord, &views, (after - before) / 2.0);

    let side = ((width - 4.0 * MARGIN) / 3.0).floor();
    let top = if title.is_some() { 110.0 } else { 82.0 };
    let mut scene = Scene::new([width, top + 2.0 * side]);
    title.inspect(|title| headline(&mut scene, title, 30.0, Font::new(20.0)));
    headline(&mut scene, &caption(around), top - 56.0, CAPTION);
    let (centre, reach) = surroundings(map, chord, length)?;
    for (column, view) in views.iter().enumerate() {
        let left = MARGIN + column as f64 * (side + MARGIN);
        let when = ["Before", "At", "After"][column];
        let heading = format!("{when}: {}", length_text(&lengths[column]));
        scene.text(&heading, [left, top - 27.0], Font::new(15.0));
        scene.text(&view.counts, [left, top - 9.0], NOTE);

        let mut plan = Panel::new(&mut scene, [left, top], side, centre, [reach; 2]);
        draw_plan(&mut plan, around, column, view, 0.1 * reach / side)?;
        plan.stroke([wall.to_vec()], Colour::INK, 4.0);
        plan.stroke([chord.to_vec()], Colour::GREEN, 2.0);
        plan.discs([vertex], Colour::YELLOW, 7.0);
        plan.finish();

        let corner = [left, top + side + MARGIN];
        let mut near = Panel::new(&mut scene, corner, side, [0.0; 2], lens.reach());
        draw_near(&mut near, &lens, view, matches!(around, Around::Single(..)))?;
        near.finish();
    }
    let bottom = top + 2.0 * side + MARGIN + 20.0;
    headline(&mut scene, &lens.note(), bottom, NOTE);
    let span = [MARGIN, width - MARGIN];
    legend::draw(&mut scene, &legend(around), span, bottom + 2.0, side / (2.0 * reach));
    Ok(scene)
}

fn view(around: Around<'_>, column: usize) -> View<'_> {
    match around {
        Around::Single(change, answers) => {
            let answer = &answers[column];
            let own = answer.patches().filter(|patch| patch.edge() == change.edge());
            let piece = |arc| (Piece::Arc(arc), Arc::feature(&arc) == change.feature());
            let chains =
                own.flat_map(|patch| patch.loops()).map(|it| it.arcs().map(piece).collect());
            let patches = counted(answer.patches().len(), "patch", "patches");
            let counts =
                format!("{patches} and {} in all", counted(answer.arcs().len(), "arc", "arcs"));
            View { chains: chains.collect(), reach: answer.reading().to_f64(), counts }
        }
        Around::Antipodal(change, answers) => {
            let answer = &answers[column];
            let own = answer.curves().filter(|curve| curve.ahead() == change.ahead());
            let chains = own.map(|it| vec![(Piece::Curve(it), it.behind() == change.behind())]);
            let count = |kind, one, many| {
                counted(answer.curves().filter(|curve| curve.kind() == kind).count(), one, many)
            };
            let counts = format!(
                "{}, {} and {} in all",
                count(CurveKind::Arc, "arc", "arcs"),
                count(CurveKind::Segment, "segment", "segments"),
                count(CurveKind::Point, "point", "points"),
            );
            View { chains: chains.collect(), reach: answer.readings()[0].to_f64(), counts }
        }
    }
}

/// The centre and half the side of a square that holds the chord, and the map if that is smaller.
fn surroundings(
    map: &Map,
    chord: [[f64; 2]; 2],
    length: f64,
) -> Result<([f64; 2], f64), ExportError> {
    let [low, high] = map.bounds().map(|corner| corner.to_f64());
    let (centre, reach) = match 0.55 * (high[0] - low[0]).max(high[1] - low[1]) {
        whole if whole < 1.1 * length => (between(low, high, 0.5), whole),
        _ => (between(chord[0], chord[1], 0.5), 1.1 * length),
    };
    let is_resolved = centre.iter().all(|at| at.abs() * f64::EPSILON < reach / 500.0);
    is_resolved.then_some((centre, reach)).ok_or(ExportError::TooFarAway)
}

fn draw_plan(
    plan: &mut Panel,
    around: Around,
    column: usize,
    view: &View,
    tolerance: f64,
) -> Result<(), ToleranceError> {
    let rings = around.map().rooms().iter().flat_map(|room| room.rings());
    let rings: Vec<Vec<_>> =
        rings.map(|ring| ring.iter().chain(ring.first()).map(|at| at.to_f64()).collect()).collect();
    plan.background(Colour::SOLID);
    plan.fill(rings.iter().cloned(), Colour::PAPER);
    if let Around::Single(change, answers) = around {
        for patch in answers[column].patches().filter(|patch| patch.edge() == change.edge()) {
            for region in patch.positions(tolerance)? {
                plan.fill(region.holes().iter().cloned().chain([region.outer().into()]), pale());
            }
        }
    }
    plan.stroke(rings, Colour::INK, 1.2);
    let mut lines = Vec::new();
    for &(piece, changes) in view.chains.iter().flatten() {
        lines.push((piece.polyline(tolerance)?.into_iter().map(Pose::position).collect(), changes));
    }
    draw_pieces(plan, &lines);
    Ok(())
}

fn draw_near(
    near: &mut Panel,
    lens: &Lens,
    view: &View,
    fills: bool,
) -> Result<(), ToleranceError> {
    let (mut rings, mut lines) = (Vec::new(), Vec::new());
    for chain in &view.chains {
        let first = lines.len();
        for &(piece, changes) in chain {
            lines.push((lens.line(piece, view.reach)?, changes));
        }
        rings.push(lines[first..].iter().flat_map(|(line, _)| line).copied().collect());
    }
    if fills {
        near.fill(rings, pale());
    }
    near.discs([[0.0; 2]], Colour::GREEN, 11.0);
    draw_pieces(near, &lines);
    let long = lines.iter().filter(|(line, _)| line.len() > 1);
    let ends = long.flat_map(|(line, _)| [line.first(), line.last()]).flatten();
    near.discs(ends.copied(), Colour::PAPER, 4.5);
    Ok(())
}

/// A piece of one pose is a dot.
fn draw_pieces(panel: &mut Panel, lines: &[(Vec<[f64; 2]>, bool)]) {
    for (changes, colour, width) in [(false, Colour::BLUE, 1.5), (true, Colour::ORANGE, 2.4)] {
        let own = || lines.iter().filter(|line| line.1 == changes).map(|line| &line.0);
        panel.stroke(own().cloned(), colour, width);
        panel.discs(own().filter(|line| line.len() == 1).map(|line| line[0]), colour, 8.0);
    }
}

fn pale() -> Colour {
    Colour::BLUE.paler(0.72)
}

fn caption(around: Around) -> String {
    let place =
        |vertex| format!("({})", boundary(around.map()).position(vertex).map(rounded).join(", "));
    match around {
        Around::Single(change, _) => {
            let kind = change.paper_type().map_or(String::new(), |it| format!(" of type {it}"));
            format!(
                "A change{kind} by the vertex {}, in the poses that face the bold wall",
                place(change.vertex())
            )
        }
        Around::Antipodal(change, answers) => {
            let what = match (change.kind(), change.curve_kind()) {
                (CurveChange::Isolated, _) => "An isolated pose".to_owned(),
                (CurveChange::Merges, _) => "Two arcs merge".to_owned(),
                (CurveChange::Switches, _) => "A curve's end switches".to_owned(),
                (kind, CurveKind::Segment) => format!("A segment {kind}"),
                (kind, _) => format!("An arc {kind}"),
            };
            let (vertex, ahead) =
                (place(change.vertex()), rounded(answers[1].readings()[0].to_f64()));
            format!(
                "{what} by the vertex {vertex}, as the sum grows; {ahead} of it is read towards the bold wall"
            )
        }
    }
}

/// Exactly where that is short, and with all the digits of an `f64` otherwise.
fn length_text(length: &Length) -> String {
    let decimal = length.to_rational().and_then(|number| number.to_decimal());
    match (decimal, length.to_exact_string()) {
        (Some(decimal), _) if decimal.len() <= 24 => decimal,
        (_, exact) if exact.len() <= 16 => format!("{exact} ≈ {}", rounded(length.to_f64())),
        _ => format!("≈ {:?}", length.to_f64()),
    }
}

fn legend(around: Around) -> Legend {
    let (own, others) = match around {
        Around::Single(change, _) if matches!(change.feature(), Feature::Vertex(_)) => {
            ("the beam touches the vertex", "other arcs")
        }
        Around::Single(..) => ("the beam starts on the wall behind", "other arcs"),
        Around::Antipodal(..) => ("curves between the chord's two walls", "other curves"),
    };
    let keys = [
        (Key::Line(Colour::GREEN), "the critical chord; below, a dot"),
        (Key::Disc(Colour::YELLOW), "the vertex"),
        (Key::Line(Colour::ORANGE), own),
        (Key::Line(Colour::BLUE), others),
        (Key::Area([pale(), Colour::BLUE]), "the poses that give the reading"),
    ];
    let count = keys.len() - usize::from(matches!(around, Around::Antipodal(..)));
    let keys = keys[..count].iter().map(|&(key, meaning)| (key, meaning.to_owned())).collect();
    Legend { keys, ..Legend::default() }
}
