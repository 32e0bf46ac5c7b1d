//! A labelled drawing on a map. Points are in the map's units.

use fewray::{EdgeId, Map, Patch, Pose, VertexId};
use fewray_export::internal::{Colour, Key, Path, Scene, Sheet, between, edge_ends};
use fewray_plane::internal::Vec2;
use itertools::Itertools;

use crate::geometry::{TOLERANCE, ahead, vertex_position};
use crate::labels::{Label, Labels};
use crate::outcome::Outcome;

/// Of a panel, so that its text can be read with two or three side by side.
pub(crate) const WIDTH: f64 = 560.0;

/// What a figure shows as ending, and as beginning.
pub(crate) const DYING: Colour = Colour::ORANGE;
pub(crate) const BORN: Colour = Colour::GREEN;

/// The shares of the way along a line at which its label may stand, the best first.
const ALONG: [f64; 7] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];

pub(crate) struct Sketch<'a> {
    pub(crate) sheet: Sheet,
    map: &'a Map,
    labels: Labels,
}

impl<'a> Sketch<'a> {
    pub(crate) fn new(map: &'a Map) -> Outcome<Self> {
        let (sheet, labels) = (Sheet::padded(map, None, WIDTH, 36.0)?, Labels::default());
        let mut sketch = Self { sheet, map, labels };
        for edge in map.edge_ids() {
            sketch.labels.avoid(&sketch.on_page(edge_ends(map, edge)));
        }
        Ok(sketch)
    }

    pub(crate) fn finish(mut self, caption: &str) -> Scene {
        self.sheet.draw_walls();
        let panel = self.sheet.panel();
        self.labels.draw(&mut self.sheet.scene, panel);
        self.sheet.finish(caption)
    }

    pub(crate) fn explain(&mut self, key: Key, meaning: impl Into<String>) {
        self.sheet.explain(key, meaning);
    }

    fn on_page(&self, points: impl IntoIterator<Item = [f64; 2]>) -> Vec<[f64; 2]> {
        points.into_iter().map(|point| self.sheet.place(point)).collect()
    }

    pub(crate) fn line(
        &mut self,
        points: impl IntoIterator<Item = [f64; 2]>,
        colour: Colour,
        width: f64,
    ) {
        let points = self.on_page(points);
        self.labels.avoid(&points);
        self.sheet.scene.stroke(Path::line(points), colour, width);
    }

    /// The positions of some poses.
    pub(crate) fn trace(&mut self, poses: &[Pose], colour: Colour, width: f64) {
        self.line(poses.iter().map(|pose| pose.position()), colour, width);
    }

    /// A line of construction.
    pub(crate) fn dashed(&mut self, ends: [[f64; 2]; 2], colour: Colour) {
        let [from, to] = ends.map(|end| self.sheet.place(end));
        self.labels.avoid(&[from, to]);
        let count = 2 * (Vec2::from(from).distance(to.into()) / 11.0).round() as u32 + 1;
        let mut dashes = Path::default();
        for step in (0..count).step_by(2) {
            dashes.add_line(
                [step, step + 1].map(|it| between(from, to, f64::from(it) / f64::from(count))),
            );
        }
        self.sheet.scene.stroke(dashes, colour, 1.4);
    }

    /// A polygon, pale within its outline.
    pub(crate) fn area(&mut self, corners: &[[f64; 2]], colour: Colour) {
        self.sheet.scene.fill(Path::ring(self.on_page(corners.iter().copied())), tint(colour));
        self.line(corners.iter().chain(corners.first()).copied(), colour, 1.4);
    }

    pub(crate) fn disc(&mut self, centre: [f64; 2], colour: Colour) {
        let [x, y] = self.sheet.place(centre);
        self.labels.avoid(&[[x - 3.0, y], [x, y - 3.0], [x + 3.0, y], [x, y + 3.0]]);
        self.sheet.scene.discs(Path::line([[x, y]]), colour, 8.0);
    }

    /// Draws the walls, with one of them in bold.
    pub(crate) fn mark_edge(&mut self, edge: EdgeId) {
        self.sheet.draw_walls();
        self.line(edge_ends(self.map, edge), Colour::INK, 5.0);
    }

    /// A sensor with its beams, and the ends of those.
    pub(crate) fn sensor(&mut self, pose: Pose, [forward, backward]: [f64; 2]) -> [[f64; 2]; 2] {
        let ends = [ahead(pose, -backward), ahead(pose, forward)];
        self.sheet.draw_walls();
        self.line(ends, Colour::INK, 3.0);
        self.disc(pose.position(), Colour::SOLID);
        ends
    }

    pub(crate) fn explain_sensor(&mut self, sensor: &str, beam: &str) {
        self.explain(Key::Disc(Colour::SOLID), sensor);
        self.explain(Key::Line(Colour::INK), beam);
    }

    /// Fills the positions of some patches, and draws each one's arcs over them.
    pub(crate) fn patches(&mut self, patches: &[Patch], colour: Colour) -> Outcome {
        for patch in patches {
            let outline = self.sheet.outline(&patch.positions(TOLERANCE)?);
            self.sheet.scene.fill(outline, tint(colour));
        }
        let width = if patches.len() > 100 { 0.35 } else { 1.2 };
        for arc in patches.iter().flat_map(Patch::loops).flat_map(|chain| chain.arcs()) {
            self.trace(&arc.polyline(TOLERANCE)?, colour, width);
        }
        Ok(())
    }

    /// A label beside one of some points, if it can towards `side`.
    pub(crate) fn label(
        &mut self,
        text: &str,
        anchors: impl IntoIterator<Item = [f64; 2]>,
        side: Vec2,
        colour: Colour,
    ) {
        let anchors = self.on_page(anchors).into_iter().map(Vec2::from).collect();
        self.labels.add(Label {
            text: text.into(),
            anchors,
            side: Vec2::new(side.x, -side.y),
            colour,
        });
    }

    pub(crate) fn label_line(&mut self, text: &str, [from, to]: [[f64; 2]; 2], colour: Colour) {
        self.label(text, ALONG.map(|share| between(from, to, share)), Vec2::default(), colour);
    }

    pub(crate) fn label_curve(&mut self, text: &str, poses: &[Pose], colour: Colour) {
        let anchors = ALONG.map(|share| poses[(share * poses.len() as f64) as usize].position());
        self.label(text, anchors, Vec2::default(), colour);
    }

    /// A wall's name, behind it.
    pub(crate) fn name_edge(&mut self, name: &str, edge: EdgeId) {
        let [from, to] = edge_ends(self.map, edge);
        let anchors = ALONG.map(|share| between(from, to, share));
        self.label(name, anchors, self.outwards(edge), Colour::INK);
    }

    /// A vertex as a disc, with its name.
    pub(crate) fn name_vertex(&mut self, name: &str, vertex: VertexId) {
        let is_incident =
            |&edge: &EdgeId| self.map.edge(edge).is_some_and(|it| it.contains(&vertex));
        let normals = self.map.edge_ids().filter(is_incident).map(|edge| self.outwards(edge));
        let side = normals.fold(Vec2::default(), |sum, normal| sum + normal * 0.5);
        let position = vertex_position(self.map, vertex);
        self.sheet.draw_walls();
        self.line([position], Colour::INK, 8.0);
        self.label(name, [position], side, Colour::INK);
    }

    fn outwards(&self, edge: EdgeId) -> Vec2 {
        let [from, to] = edge_ends(self.map, edge).map(Vec2::from);
        Vec2::new(to.y - from.y, from.x - to.x).normalized()
    }

    /// The angle from one heading counter-clockwise to another, with a radius on the page.
    pub(crate) fn angle(
        &mut self,
        text: &str,
        at: [f64; 2],
        [from, to]: [f64; 2],
        radius: f64,
        colour: Colour,
    ) {
        let radius = radius / self.sheet.scale();
        let towards = |step: u8| Vec2::at_angle(from + (to - from) * f64::from(step) / 16.0);
        let rim =
            (0..=16).map(|step| (Vec2::from(at) + towards(step) * radius).to_array()).collect_vec();
        self.line(rim.iter().copied(), colour, 1.3);
        self.label(text, [rim[8]], towards(8) * 2.0, colour);
    }
}

pub(crate) fn tint(colour: Colour) -> Colour {
    colour.paler(0.78)
}

pub(crate) fn area_key(colour: Colour) -> Key {
    Key::Area([tint(colour), colour])
}
