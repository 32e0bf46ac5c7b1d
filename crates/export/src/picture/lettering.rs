//! Text as outlines, from a font that is built in.

use std::sync::LazyLock;

use ttf_parser::{Face, GlyphId, OutlineBuilder};

use super::scene::{Anchor, Font};

static FACE: LazyLock<Face> =
    LazyLock::new(|| Face::parse(dejavu::sans::regular(), 0).expect("the built-in font is sound"));

/// A step of a pen.
pub(super) enum Move {
    To([f32; 2]),
    Line([f32; 2]),
    /// A cubic Bézier curve, by its control points and its end.
    Curve([[f32; 2]; 3]),
    Close,
}

impl Font {
    /// How wide a text is on the page.
    pub fn width(self, text: &str) -> f64 {
        self.scale() * glyphs(text).map(advance).sum::<f64>()
    }

    /// Units of the page per unit of the font.
    fn scale(self) -> f64 {
        self.size / f64::from(FACE.units_per_em())
    }
}

/// The outlines of a text's glyphs, with `zoom` units for each of the page.
pub(super) fn outline(text: &str, [x, y]: [f64; 2], font: Font, zoom: f64) -> Vec<Move> {
    let left = match font.anchor {
        Anchor::Start => x,
        Anchor::Middle => x - font.width(text) / 2.0,
        Anchor::End => x - font.width(text),
    };
    let (origin, scale) = ([zoom * left, zoom * y], zoom * font.scale());
    let mut pen = Pen { moves: Vec::new(), origin, scale, last: [0.0; 2] };
    for glyph in glyphs(text) {
        FACE.outline_glyph(glyph, &mut pen);
        pen.origin[0] += scale * advance(glyph);
    }
    pen.moves
}

/// A character that the font lacks is shown as a box.
fn glyphs(text: &str) -> impl Iterator<Item = GlyphId> {
    text.chars().map(|character| FACE.glyph_index(character).unwrap_or_default())
}

fn advance(glyph: GlyphId) -> f64 {
    FACE.glyph_hor_advance(glyph).unwrap_or(0).into()
}

/// Moves a glyph's outline from font units, with y up, to its place in the picture.
struct Pen {
    moves: Vec<Move>,
    origin: [f64; 2],
    scale: f64,
    /// The point that was placed last, in font units.
    last: [f32; 2],
}

impl Pen {
    fn place(&mut self, point: [f32; 2]) -> [f32; 2] {
        self.last = point;
        let [x, y] = point.map(|part| self.scale * f64::from(part));
        [(self.origin[0] + x) as f32, (self.origin[1] - y) as f32]
    }
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        let point = self.place([x, y]);
        self.moves.push(Move::To(point));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let point = self.place([x, y]);
        self.moves.push(Move::Line(point));
    }

    /// PDF has no quadratic curves.
    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let control = |[x, y]: [f32; 2]| [(x + 2.0 * x1) / 3.0, (y + 2.0 * y1) / 3.0];
        let [[x1, y1], [x2, y2]] = [self.last, [x, y]].map(control);
        self.curve_to(x1, y1, x2, y2, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let points = [[x1, y1], [x2, y2], [x, y]].map(|point| self.place(point));
        self.moves.push(Move::Curve(points));
    }

    fn close(&mut self) {
        self.moves.push(Move::Close);
    }
}
