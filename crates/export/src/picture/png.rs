//! A scene as PNG, with its text in a font that is built in.

use std::io::{self, Write};

use tiny_skia::{FillRule, LineCap, LineJoin, Paint, PathBuilder, Pixmap, Stroke, Transform};
use ttf_parser::{Face, OutlineBuilder};

use super::colour::Colour;
use super::scene::{Anchor, Font, LINES_PER_RUN, Mark, Path, STEPS, Scene};
use super::thin;

/// Pixels per unit of the page. A full-width picture then prints 17 cm wide at 300 dpi.
const ZOOM: u32 = 2;

impl Scene {
    /// Writes a PNG with twice the SVG's width and height.
    pub fn write_png(&self, mut output: impl Write) -> io::Result<()> {
        let face = Face::parse(dejavu::sans::regular(), 0).map_err(io::Error::other)?;
        let mut pixels = Pixmap::new(self.size[0] * ZOOM, self.size[1] * ZOOM)
            .ok_or_else(|| io::Error::other("the picture has no area"))?;
        pixels.fill(tiny_skia::Color::WHITE);
        for mark in &self.marks {
            match mark {
                Mark::Fill { path, colour } => fill(&mut pixels, outline(&path.lines()), *colour),
                Mark::Stroke { path, colour, width } => stroke(&mut pixels, path, *colour, *width),
                Mark::Text { text, at, font } => {
                    fill(&mut pixels, lettering(&face, text, *at, *font), font.colour);
                }
            }
        }
        output.write_all(&pixels.encode_png().map_err(io::Error::other)?)?;
        output.flush()
    }
}

fn fill(pixels: &mut Pixmap, outline: PathBuilder, colour: Colour) {
    if let Some(path) = outline.finish() {
        pixels.fill_path(&path, &paint(colour), FillRule::Winding, Transform::identity(), None);
    }
}

fn stroke(pixels: &mut Pixmap, path: &Path, colour: Colour, width: f64) {
    let width = in_pixels(width);
    let (thin, others): (Vec<_>, Vec<_>) =
        path.lines().into_iter().partition(|line| width <= thin::THIN && line.len() > 1);
    for line in thin {
        thin::draw(pixels, &line.iter().map(place).collect::<Vec<_>>(), colour, width);
    }
    let pen =
        Stroke { width, line_cap: LineCap::Round, line_join: LineJoin::Round, ..Stroke::default() };
    for run in others.chunks(LINES_PER_RUN).filter_map(|run| outline(run).finish()) {
        pixels.stroke_path(&run, &paint(colour), &pen, Transform::identity(), None);
    }
}

fn paint(Colour([red, green, blue]): Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, u8::MAX);
    paint
}

fn in_pixels(length: f64) -> f32 {
    (length * f64::from(ZOOM)) as f32
}

fn place(point: &[i32; 2]) -> [f32; 2] {
    point.map(|steps| in_pixels(f64::from(steps) / STEPS))
}

fn outline(lines: &[&[[i32; 2]]]) -> PathBuilder {
    let mut builder = PathBuilder::new();
    for line in lines {
        let [x, y] = place(&line[0]);
        builder.move_to(x, y);
        // A dot is a line from a point to itself.
        for [x, y] in line.iter().skip(usize::from(line.len() > 1)).map(place) {
            builder.line_to(x, y);
        }
    }
    builder
}

/// The outlines of a text's glyphs. A character that the font lacks is shown as a box.
fn lettering(face: &Face, text: &str, at: [f64; 2], font: Font) -> PathBuilder {
    let scale = in_pixels(font.size) / f32::from(face.units_per_em());
    let glyphs = text.chars().map(|character| face.glyph_index(character).unwrap_or_default());
    let advance = |glyph| scale * f32::from(face.glyph_hor_advance(glyph).unwrap_or(0));
    let width: f32 = glyphs.clone().map(advance).sum();
    let mut pen = GlyphPen { builder: PathBuilder::new(), origin: at.map(in_pixels), scale };
    pen.origin[0] -= match font.anchor {
        Anchor::Start => 0.0,
        Anchor::Middle => width / 2.0,
        Anchor::End => width,
    };
    for glyph in glyphs {
        face.outline_glyph(glyph, &mut pen);
        pen.origin[0] += advance(glyph);
    }
    pen.builder
}

/// Moves a glyph's outline from font units, with y up, to its place in the picture.
struct GlyphPen {
    builder: PathBuilder,
    origin: [f32; 2],
    scale: f32,
}

impl GlyphPen {
    fn place(&self, x: f32, y: f32) -> (f32, f32) {
        (self.origin[0] + self.scale * x, self.origin[1] - self.scale * y)
    }
}

impl OutlineBuilder for GlyphPen {
    fn move_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.place(x, y);
        self.builder.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.place(x, y);
        self.builder.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let ((x1, y1), (x, y)) = (self.place(x1, y1), self.place(x, y));
        self.builder.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let ((x1, y1), (x2, y2), (x, y)) =
            (self.place(x1, y1), self.place(x2, y2), self.place(x, y));
        self.builder.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.builder.close();
    }
}
