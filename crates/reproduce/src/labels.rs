//! The paper's symbols in a drawing, each where it covers nothing.

use std::f64::consts::TAU;

use fewray_export::internal::{Colour, Font, Scene};
use fewray_plane::internal::Vec2;
use itertools::{Itertools, iproduct};

const SIZE: f64 = 17.0;
/// The size of a subscript or a superscript.
const SMALL: f64 = 11.5;
/// A label keeps this far from the middle of any line.
const CLEARANCE: f64 = 4.5;

/// The labels of one panel. They are set last, when all that they must avoid is known. Points are on
/// the page.
#[derive(Default)]
pub(crate) struct Labels {
    /// Points all along what has been drawn.
    ink: Vec<Vec2>,
    wanted: Vec<Label>,
}

pub(crate) struct Label {
    /// A symbol may have the superscript `^C`, and then letters after `_` as its subscript.
    pub(crate) text: String,
    /// The points that it may stand beside, the best first.
    pub(crate) anchors: Vec<Vec2>,
    /// The side on which it stands best, as a unit vector; zero if any will do.
    pub(crate) side: Vec2,
    pub(crate) colour: Colour,
}

impl Labels {
    pub(crate) fn add(&mut self, label: Label) {
        self.wanted.push(label);
    }

    /// Keeps labels off a polyline.
    pub(crate) fn avoid(&mut self, points: &[[f64; 2]]) {
        self.ink.extend(points.first().map(|&first| Vec2::from(first)));
        for (from, to) in points.iter().map(|&point| Vec2::from(point)).tuple_windows() {
            let steps = (from.distance(to) / 3.0).ceil();
            self.ink
                .extend((1..=steps as u32).map(|it| from + (to - from) * (f64::from(it) / steps)));
        }
    }

    /// Sets the labels, in the order in which they came, within the box of two corners.
    pub(crate) fn draw(mut self, scene: &mut Scene, bounds: [[f64; 2]; 2]) {
        for label in std::mem::take(&mut self.wanted) {
            let (pieces, width) = pieces(&label.text);
            let half = Vec2::new(width / 2.0, if pieces.len() > 1 { 10.0 } else { 7.5 });
            let centre = self.best_place(&label, half, bounds);
            for (text, [dx, dy], size) in pieces {
                let at = [centre.x - half.x + dx, centre.y + 5.0 + dy];
                scene.text(text, at, Font::new(size).coloured(label.colour));
            }
            for dy in [-half.y, 0.0, half.y] {
                self.avoid(&[-half.x, half.x].map(|dx| [centre.x + dx, centre.y + dy]));
            }
        }
    }

    fn best_place(&self, label: &Label, half: Vec2, [low, high]: [[f64; 2]; 2]) -> Vec2 {
        let places = iproduct!(label.anchors.iter().zip(0..), [7.0, 12.0, 20.0], 0..16);
        let mut best = (f64::INFINITY, Vec2::default());
        for ((&anchor, rank), gap, turn) in places {
            let towards = Vec2::at_angle(f64::from(turn) * TAU / 16.0);
            let to_rim = (half.x / towards.x.abs()).min(half.y / towards.y.abs());
            let centre = anchor + towards * (gap + to_rim);
            let room = (centre - half - low.into()).min(Vec2::from(high) - centre - half);
            let awkward = gap + 1.5 * f64::from(rank) - 8.0 * towards.dot(label.side);
            if room.x.min(room.y) < 1.0 || awkward >= best.0 {
                continue;
            }
            let is_covered = |&&point: &&Vec2| {
                let beyond = (point - centre).abs() - half;
                // Beyond another line, it would seem to name that one.
                let way = (point - anchor).seen_along(towards);
                let is_between = (3.0..gap).contains(&way.x) && way.y.abs() < 2.0;
                is_between || beyond.x < CLEARANCE && beyond.y < CLEARANCE
            };
            let cost = awkward + 15.0 * self.ink.iter().filter(is_covered).count() as f64;
            if cost < best.0 {
                best = (cost, centre);
            }
        }
        best.1
    }
}

/// A text, its offset from the start of the baseline, and its size.
type Piece<'a> = (&'a str, [f64; 2], f64);

/// A label's pieces, and its width.
fn pieces(text: &str) -> (Vec<Piece<'_>>, f64) {
    let width = |text, size| Font::new(size).width(text);
    let Some((head, tail)) = text.split_once('_') else {
        return (vec![(text, [0.0; 2], SIZE)], width(text, SIZE));
    };
    let (base, above) = head.split_once('^').unwrap_or((head, ""));
    let (below, rest) =
        tail.split_at(tail.find(|it: char| !it.is_alphabetic()).unwrap_or(tail.len()));
    let middle = width(base, SIZE);
    let end = middle + width(above, SMALL).max(width(below, SMALL));
    let pieces = [
        (base, [0.0; 2], SIZE),
        (above, [middle, -7.0], SMALL),
        (below, [middle, 5.0], SMALL),
        (rest, [end, 0.0], SIZE),
    ];
    (pieces.into_iter().filter(|piece| !piece.0.is_empty()).collect(), end + width(rest, SIZE))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_leaves_its_best_side_if_a_line_is_there() {
        let (anchors, side) = (vec![Vec2::splat(50.0)], Vec2::new(1.0, 0.0));
        let label = Label { text: "e".into(), anchors, side, colour: Colour::INK };
        let mut labels = Labels::default();
        let place =
            |labels: &Labels| labels.best_place(&label, Vec2::splat(6.0), [[0.0; 2], [100.0; 2]]);
        assert!(place(&labels).x > 60.0);
        labels.avoid(&[[60.0, 0.0], [60.0, 100.0]]);
        assert!(place(&labels).x < 60.0 - 6.0 - CLEARANCE);
    }
}
