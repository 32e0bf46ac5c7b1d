//! A scene as PNG, with its text in a font that is built in.

use std::io::{self, Write};

use tiny_skia::{FillRule, LineCap, LineJoin, Paint, PathBuilder, Pixmap, Stroke, Transform};

use super::colour::Colour;
use super::lettering::{self, Move};
use super::scene::{Font, LINES_PER_RUN, Mark, Path, STEPS, Scene};
use super::thin;

/// Pixels per unit of the page. A full-width picture then prints 17 cm wide at 300 dpi.
const ZOOM: u32 = 2;

impl Scene {
    /// Writes a PNG with twice the SVG's width and height.
    pub fn write_png(&self, mut output: impl Write) -> io::Result<()> {
        let mut pixels = Pixmap::new(self.size[0] * ZOOM, self.size[1] * ZOOM)
            .ok_or_else(|| io::Error::other("the picture has no area"))?;
        pixels.fill(tiny_skia::Color::WHITE);
        for mark in &self.marks {
            match mark {
                Mark::Fill { path, colour } => fill(&mut pixels, outline(&path.lines()), *colour),
                Mark::Stroke { path, colour, width } => stroke(&mut pixels, path, *colour, *width),
                Mark::Text { text, at, font } => {
                    fill(&mut pixels, letters(text, *at, *font), font.colour);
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

fn letters(text: &str, at: [f64; 2], font: Font) -> PathBuilder {
    let mut builder = PathBuilder::new();
    for stroke in lettering::outline(text, at, font, ZOOM.into()) {
        match stroke {
            Move::To([x, y]) => builder.move_to(x, y),
            Move::Line([x, y]) => builder.line_to(x, y),
            Move::Curve([[x1, y1], [x2, y2], [x, y]]) => builder.cubic_to(x1, y1, x2, y2, x, y),
            Move::Close => builder.close(),
        }
    }
    builder
}
