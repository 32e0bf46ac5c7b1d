//! The page of a map: a heading, the map in its panel, and a legend below.

use fewray_curves::Region;
use fewray_map::Map;

use super::colour::Colour;
use super::legend::{self, Key, Legend};
use super::scene::{Font, Path, Scene, between};
use crate::detail::Detail;
use crate::error::ExportError;

/// Round the page.
const MARGIN: f64 = 14.0;
/// Between the panel's edge and the map.
const PADDING: f64 = 18.0;
/// The legend needs this much.
const LEAST_WIDTH: f64 = 520.0;
pub(super) const TITLE: Font = Font::new(20.0);
pub(super) const CAPTION: Font = Font::new(15.0).coloured(Colour::MUTED);

/// A picture of a map that is being drawn. What is added lies over free space and under the walls.
#[derive(Debug)]
pub struct Sheet {
    /// The marks so far.
    pub scene: Scene,
    /// The panel's top left and bottom right corner.
    panel: [[f64; 2]; 2],
    /// The map's least x and y, and their place on the page. Taking them off first keeps the
    /// detail of a map that is far from the origin.
    corner: [[f64; 2]; 2],
    scale: f64,
    walls: Path,
    pub(super) wall_width: f64,
    pub(super) legend: Legend,
    pub(super) max_memory: u64,
}

impl Sheet {
    /// Begins a picture at most `width` wide, with the map's free space drawn.
    pub fn new(map: &Map, title: Option<&str>, width: f64) -> Result<Self, ExportError> {
        Self::padded(map, title, width, PADDING)
    }

    /// The same, with this much room between the panel's edge and the map.
    pub fn padded(
        map: &Map,
        title: Option<&str>,
        width: f64,
        padding: f64,
    ) -> Result<Self, ExportError> {
        let [low, high] = map.bounds().map(|corner| corner.to_f64());
        let size = [high[0] - low[0], high[1] - low[1]];
        let room = width - 2.0 * (MARGIN + padding);
        let scale = (room / size[0]).min(0.85 * room / size[1]);
        let farthest = low.iter().chain(&high).fold(0.0, |most, part| part.abs().max(most));
        if !(scale.is_normal() && farthest * f64::EPSILON * scale < 1.0) {
            return Err(ExportError::TooFarAway);
        }

        let width = (scale * size[0] + 2.0 * (MARGIN + padding)).max(LEAST_WIDTH).round();
        let top = if title.is_some() { 66.0 } else { 40.0 };
        let bottom = (top + scale * size[1] + 2.0 * padding).round();
        let mut sheet = Self {
            scene: Scene::new([width, bottom]),
            panel: [[MARGIN, top], [width - MARGIN, bottom]],
            corner: [low, [(width - scale * size[0]) / 2.0, bottom - padding]],
            scale,
            walls: Path::default(),
            wall_width: (5.0 / (map.edge_count() as f64).powf(0.22)).clamp(0.6, 2.0),
            legend: Legend::default(),
            max_memory: u64::MAX,
        };
        for ring in map.rooms().iter().flat_map(|room| room.rings()) {
            let points: Vec<_> = ring.iter().map(|point| sheet.place(point.to_f64())).collect();
            sheet.walls.add_ring(points);
        }
        sheet.scene.fill(Path::rectangle(sheet.panel[0], sheet.panel[1]), Colour::SOLID);
        sheet.scene.fill(sheet.walls.clone(), Colour::PAPER);
        if let Some(title) = title {
            headline(&mut sheet.scene, title, 30.0, TITLE);
        }
        Ok(sheet)
    }

    /// The panel's top left and bottom right corner.
    pub fn panel(&self) -> [[f64; 2]; 2] {
        self.panel
    }

    /// Where a point of the map is on the page.
    pub fn place(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let [[least_x, least_y], [left, bottom]] = self.corner;
        [left + self.scale * (x - least_x), bottom - self.scale * (y - least_y)]
    }

    /// The rings of some regions, on the page.
    pub fn outline(&self, regions: &[Region]) -> Path {
        let mut path = Path::default();
        for region in regions {
            for ring in region.holes().iter().map(Vec::as_slice).chain([region.outer()]) {
                path.add_ring(ring.iter().map(|&point| self.place(point)));
            }
        }
        path
    }

    /// Units of the page per unit of the map.
    pub fn scale(&self) -> f64 {
        self.scale
    }

    /// With a tolerance that cannot be seen, for curves of this size.
    pub(super) fn detail(&self, size: f64) -> Detail {
        Detail { tolerance: (0.08 / self.scale).min(size / 50.0), max_memory: self.max_memory }
    }

    /// Adds a line to the legend.
    pub fn explain(&mut self, key: Key, meaning: impl Into<String>) {
        self.legend.keys.push((key, meaning.into()));
    }

    /// Draws the walls now, so that what follows lies over them.
    pub fn draw_walls(&mut self) {
        self.scene.stroke(std::mem::take(&mut self.walls), Colour::INK, self.wall_width);
    }

    /// Adds the walls, the caption and the legend.
    pub fn finish(mut self, caption: &str) -> Scene {
        self.draw_walls();
        let [[left, top], [right, bottom]] = self.panel;
        headline(&mut self.scene, caption, top - 12.0, CAPTION);
        legend::draw(&mut self.scene, &self.legend, [left, right], bottom, self.scale);
        self.scene
    }

    /// The point of the panel that is nearest to one of the page.
    pub(super) fn nearest_in_panel(&self, point: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| point[axis].clamp(self.panel[0][axis], self.panel[1][axis]))
    }

    /// The part of a segment of the page that is within the panel.
    pub(super) fn clip(&self, segment: [[f64; 2]; 2]) -> Option<[[f64; 2]; 2]> {
        clipped(segment, self.panel)
    }
}

/// The part of a segment that is within the box between two opposite corners.
pub(super) fn clipped([from, to]: [[f64; 2]; 2], corners: [[f64; 2]; 2]) -> Option<[[f64; 2]; 2]> {
    let mut shares = [0.0_f64, 1.0];
    for axis in 0..2 {
        let [a, b] = corners.map(|side| (side[axis] - from[axis]) / (to[axis] - from[axis]));
        shares = [shares[0].max(a.min(b)), shares[1].min(a.max(b))];
    }
    let ends = shares.map(|share| between(from, to, share));
    let is_finite = ends.as_flattened().iter().all(|part| part.is_finite());
    (shares[0] <= shares[1] && is_finite).then_some(ends)
}

/// A line across the page. A long one is set smaller, and then loses its middle.
pub(super) fn headline(scene: &mut Scene, text: &str, baseline: f64, font: Font) {
    let width = f64::from(scene.size[0]) - 2.0 * MARGIN;
    let mut characters: Vec<char> = text.chars().collect();
    let size = (width / (0.57 * characters.len() as f64)).clamp(0.75 * font.size, font.size);
    let room = (width / (0.57 * size)).round() as usize;
    if characters.len() > room {
        characters.splice(room / 3..characters.len() - (room - room / 3 - 1), ['…']);
    }
    scene.text(&String::from_iter(characters), [MARGIN, baseline], Font { size, ..font });
}
