//! A scene as PDF. Its text is outlined, so the file needs no font.

use std::io::{self, Write};

use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Filter, Finish, Pdf, Rect, Ref};

use super::colour::Colour;
use super::lettering::{self, Move};
use super::scene::{LINES_PER_RUN, Mark, Path, STEPS, Scene};

/// Points per unit of the page, as in CSS.
const POINTS: f64 = 0.75;

impl Scene {
    /// Writes one page of PDF 1.4, as large as the SVG: paths only, with no transparency and no date.
    pub fn write_pdf(&self, mut output: impl Write) -> io::Result<()> {
        let [catalog, pages, page, content] = [1, 2, 3, 4].map(Ref::new);
        let [width, height] = self.size.map(|side| (POINTS * f64::from(side)) as f32);
        let mut pdf = Pdf::new();
        pdf.set_version(1, 4);
        pdf.catalog(catalog).pages(pages);
        pdf.pages(pages).kids([page]).count(1);
        let mut sheet = pdf.page(page);
        sheet.parent(pages).media_box(Rect::new(0.0, 0.0, width, height)).contents(content);
        sheet.resources();
        sheet.finish();
        let packed = compress_to_vec_zlib(&self.content(height).finish(), 6);
        pdf.stream(content, &packed).filter(Filter::FlateDecode);
        output.write_all(&pdf.finish())?;
        output.flush()
    }

    /// The marks, in steps from the top left corner.
    fn content(&self, height: f32) -> Content {
        let (mut content, step) = (Content::new(), (POINTS / STEPS) as f32);
        content.transform([step, 0.0, 0.0, -step, 0.0, height]);
        content.set_line_cap(LineCapStyle::RoundCap).set_line_join(LineJoinStyle::RoundJoin);
        let page = Path::rectangle([0.0; 2], self.size.map(f64::from));
        add_mark(&mut content, &Mark::Fill { path: page, colour: Colour::PAPER });
        self.marks.iter().for_each(|mark| add_mark(&mut content, mark));
        content
    }
}

fn add_mark(content: &mut Content, mark: &Mark) {
    match mark {
        Mark::Fill { path, colour } => {
            let [red, green, blue] = shares(*colour);
            add_lines(content.set_fill_rgb(red, green, blue), &path.lines()).fill_nonzero();
        }
        Mark::Stroke { path, colour, width } => {
            let [red, green, blue] = shares(*colour);
            content.set_stroke_rgb(red, green, blue);
            content.set_line_width((width * STEPS).round().max(1.0) as f32);
            for run in path.lines().chunks(LINES_PER_RUN) {
                add_lines(content, run).stroke();
            }
        }
        Mark::Text { text, at, font } => {
            let moves = lettering::outline(text, *at, *font, STEPS);
            if !moves.is_empty() {
                let [red, green, blue] = shares(font.colour);
                add_letters(content.set_fill_rgb(red, green, blue), &moves).fill_nonzero();
            }
        }
    }
}

fn add_lines<'a>(content: &'a mut Content, lines: &[&[[i32; 2]]]) -> &'a mut Content {
    for line in lines {
        content.move_to(line[0][0] as f32, line[0][1] as f32);
        // A dot is a line from a point to itself.
        for &[x, y] in &line[usize::from(line.len() > 1)..] {
            content.line_to(x as f32, y as f32);
        }
    }
    content
}

/// Whole steps are fine enough for letters too, and take few digits.
fn add_letters<'a>(content: &'a mut Content, moves: &[Move]) -> &'a mut Content {
    for step in moves {
        match *step {
            Move::To([x, y]) => content.move_to(x.round(), y.round()),
            Move::Line([x, y]) => content.line_to(x.round(), y.round()),
            Move::Curve(points) => {
                let [[x1, y1], [x2, y2], [x, y]] = points.map(|point| point.map(f32::round));
                content.cubic_to(x1, y1, x2, y2, x, y)
            }
            Move::Close => content.close_path(),
        };
    }
    content
}

fn shares(Colour(channels): Colour) -> [f32; 3] {
    channels.map(|channel| f32::from(channel) / 255.0)
}
