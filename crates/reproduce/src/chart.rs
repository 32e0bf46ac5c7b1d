//! σ(e, d) laid flat, for a level wall e: across, the x at which the beam ends, and upwards its heading.

use fewray::{Arc, Patch, Pose};
use fewray_export::internal::{Anchor, Colour, Font, Path, Scene, cut_polygon, cut_polyline};
use fewray_plane::internal::Vec2;
use itertools::Itertools;

use crate::geometry::{TOLERANCE, ahead};
use crate::labels::{Label, Labels};
use crate::outcome::Outcome;

/// The frame's width and height.
pub(crate) const SIZE: [f64; 2] = [214.0, 330.0];

/// The part of the chart that is shown, in map units and radians.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    pub(crate) centre: [f64; 2],
    /// How far it reaches from there.
    pub(crate) reach: [f64; 2],
}

/// A window's picture at one reading. The frame's top left corner is the origin of its page.
pub(crate) struct Chart {
    scene: Scene,
    labels: Labels,
    window: Window,
    reading: f64,
}

/// How far a point of the page is within each side of the frame.
const SIDES: [fn([f64; 2]) -> f64; 4] =
    [|[x, _]| x, |[_, y]| y, |[x, _]| SIZE[0] - x, |[_, y]| SIZE[1] - y];

impl Chart {
    pub(crate) fn new(window: Window, reading: f64) -> Self {
        Self { scene: Scene::new(SIZE), labels: Labels::default(), window, reading }
    }

    fn place(&self, pose: Pose) -> [f64; 2] {
        let Window { centre, reach } = self.window;
        let offset = [ahead(pose, self.reading)[0] - centre[0], centre[1] - pose.heading()];
        [0, 1].map(|axis| SIZE[axis] / 2.0 * (1.0 + offset[axis] / reach[axis]))
    }

    fn points(&self, arc: &Arc) -> Outcome<Vec<[f64; 2]>> {
        Ok(arc.polyline(TOLERANCE)?.into_iter().map(|pose| self.place(pose)).collect())
    }

    pub(crate) fn fill(&mut self, patches: &[Patch], colour: Colour) -> Outcome {
        let mut path = Path::default();
        for chain in patches.iter().flat_map(Patch::loops) {
            let ring = chain.arcs().map(|arc| self.points(&arc)).flatten_ok().try_collect()?;
            path.add_ring(SIDES.iter().fold(ring, |ring: Vec<_>, room| cut_polygon(&ring, room)));
        }
        self.scene.fill(path, colour);
        Ok(())
    }

    /// Draws what shows of an arc, and gives that.
    pub(crate) fn stroke(
        &mut self,
        arc: &Arc,
        colour: Colour,
        width: f64,
    ) -> Outcome<Vec<Vec<[f64; 2]>>> {
        let cut =
            |parts: Vec<Vec<_>>, room| parts.iter().flat_map(|it| cut_polyline(it, room)).collect();
        let parts = SIDES.iter().fold(vec![self.points(arc)?], cut);
        for part in &parts {
            self.scene.stroke(Path::line(part.iter().copied()), colour, width);
        }
        Ok(parts)
    }

    /// Draws an arc that labels keep off, with its own label if it has one.
    pub(crate) fn arc(&mut self, arc: &Arc, colour: Colour, name: Option<&str>) -> Outcome {
        let parts = self.stroke(arc, colour, if name.is_some() { 3.6 } else { 1.8 })?;
        parts.iter().for_each(|part| self.labels.avoid(part));
        let longest = parts.iter().max_by(|a, b| length(a).total_cmp(&length(b)));
        if let Some((name, part)) = name.zip(longest) {
            let anchors = [0.5, 0.4, 0.6, 0.3, 0.7].map(|share| along(part, share * length(part)));
            // Off the patch, which is to the arc's left in a chart that is this one upside down.
            let onward = (anchors[2] - anchors[1]).normalized();
            let side = Vec2::new(onward.y, -onward.x);
            self.labels.add(Label { text: name.into(), anchors: anchors.into(), side, colour });
        }
        Ok(())
    }

    /// A result vertex.
    pub(crate) fn dot(&mut self, pose: Pose) {
        let point = self.place(pose);
        if SIDES.iter().all(|room| room(point) >= 0.0) {
            self.scene.stroke(Path::line([point]), Colour::INK, 6.0);
        }
    }

    /// The middle of the window.
    pub(crate) fn mark_centre(&mut self, colour: Colour) {
        self.scene.discs(Path::line([SIZE.map(|side| side / 2.0)]), colour, 8.0);
    }

    /// Adds the labels, the frame with a title above it, and the scales that are wanted.
    pub(crate) fn finish(mut self, title: &str, has_headings: bool) -> Scene {
        self.labels.draw(&mut self.scene, [[0.0; 2], SIZE]);
        self.scene.stroke(Path::rectangle([0.0; 2], SIZE), Colour::MUTED, 1.0);
        self.scene.text(title, [0.0, -12.0], Font::new(15.0).coloured(Colour::MUTED));
        let (Window { centre, reach }, font) =
            (self.window, Font::new(12.0).coloured(Colour::MUTED));
        for offset in [-0.7, 0.0, 0.7] {
            let [x, y] = [SIZE[0] / 2.0 * (1.0 + offset), SIZE[1] / 2.0 * (1.0 - offset)];
            let mut ticks = Path::line([[x, SIZE[1]], [x, SIZE[1] + 4.0]]);
            let across = format!("{:.2}", centre[0] + offset * reach[0]);
            self.scene.text(&across, [x, SIZE[1] + 17.0], font.anchored(Anchor::Middle));
            if has_headings {
                ticks.add_line([[-4.0, y], [0.0, y]]);
                let up = format!("{:.1}°", (centre[1] + offset * reach[1]).to_degrees());
                self.scene.text(&up, [-6.0, y + 4.0], font.anchored(Anchor::End));
            }
            self.scene.stroke(ticks, Colour::MUTED, 1.0);
        }
        let name = Font::new(14.0);
        let middle = [SIZE[0] / 2.0, SIZE[1] + 35.0];
        self.scene.text("x of the beam's end on e", middle, name.anchored(Anchor::Middle));
        if has_headings {
            self.scene.text("θ", [-10.0, 14.0], name.anchored(Anchor::End));
        }
        self.scene
    }
}

fn steps(line: &[[f64; 2]]) -> impl Iterator<Item = (Vec2, Vec2)> {
    line.iter().map(|&point| Vec2::from(point)).tuple_windows()
}

fn length(line: &[[f64; 2]]) -> f64 {
    steps(line).map(|(from, to)| from.distance(to)).sum()
}

/// The point that lies so far along a polyline.
fn along(line: &[[f64; 2]], mut distance: f64) -> Vec2 {
    for (from, to) in steps(line) {
        if distance < from.distance(to) {
            return from + (to - from).normalized() * distance;
        }
        distance -= from.distance(to);
    }
    line[0].into()
}
