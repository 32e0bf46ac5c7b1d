//! A square of the page that shows a window of some plane, and cuts off the rest.

use itertools::Itertools;

use crate::picture::clip::cut_polygon;
use crate::picture::colour::Colour;
use crate::picture::scene::{Path, Scene};
use crate::picture::sheet::clipped;

type Line = Vec<[f64; 2]>;

pub(super) struct Panel<'a> {
    scene: &'a mut Scene,
    /// The top left and the bottom right corner.
    corners: [[f64; 2]; 2],
    centre: [f64; 2],
    /// How far the window reaches from its centre, along each axis.
    reach: [f64; 2],
}

impl<'a> Panel<'a> {
    pub(super) fn new(
        scene: &'a mut Scene,
        [left, top]: [f64; 2],
        side: f64,
        centre: [f64; 2],
        reach: [f64; 2],
    ) -> Self {
        Self { scene, corners: [[left, top], [left + side, top + side]], centre, reach }
    }

    pub(super) fn background(&mut self, colour: Colour) {
        self.scene.fill(Path::rectangle(self.corners[0], self.corners[1]), colour);
    }

    /// Fills by the nonzero rule, which cutting each ring at each side in turn preserves.
    pub(super) fn fill(&mut self, rings: impl IntoIterator<Item = Line>, colour: Colour) {
        let mut path = Path::default();
        for ring in rings {
            let mut ring: Line = ring.into_iter().map(|point| self.place(point)).collect();
            for (axis, corner) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                let sign = if corner == 0 { 1.0 } else { -1.0 };
                ring =
                    cut_polygon(&ring, |point| sign * (point[axis] - self.corners[corner][axis]));
            }
            path.add_ring(ring);
        }
        self.scene.fill(path, colour);
    }

    pub(super) fn stroke(
        &mut self,
        lines: impl IntoIterator<Item = Line>,
        colour: Colour,
        width: f64,
    ) {
        let mut path = Path::default();
        for line in lines {
            let (points, mut run) = (line.into_iter().map(|point| self.place(point)), Line::new());
            for (from, to) in points.tuple_windows() {
                let Some([start, end]) = clipped([from, to], self.corners) else { continue };
                if !self.holds(from) || run.is_empty() {
                    path.add_line(std::mem::replace(&mut run, vec![start]));
                }
                run.push(end);
            }
            path.add_line(run);
        }
        self.scene.stroke(path, colour, width);
    }

    pub(super) fn discs(
        &mut self,
        centres: impl IntoIterator<Item = [f64; 2]>,
        colour: Colour,
        size: f64,
    ) {
        let mut path = Path::default();
        let centres = centres.into_iter().map(|centre| self.place(centre));
        centres.filter(|&centre| self.holds(centre)).for_each(|centre| path.add_line([centre]));
        self.scene.discs(path, colour, size);
    }

    /// Draws the frame.
    pub(super) fn finish(self) {
        self.scene.stroke(Path::rectangle(self.corners[0], self.corners[1]), Colour::MUTED, 1.0);
    }

    fn place(&self, point: [f64; 2]) -> [f64; 2] {
        let [[left, top], [right, bottom]] = self.corners;
        let [x, y] = [0, 1].map(|at| (1.0 + (point[at] - self.centre[at]) / self.reach[at]) / 2.0);
        [left + x * (right - left), bottom + y * (top - bottom)]
    }

    fn holds(&self, point: [f64; 2]) -> bool {
        (0..2).all(|axis| (self.corners[0][axis]..=self.corners[1][axis]).contains(&point[axis]))
    }
}
