//! A scene as SVG.

use std::io::{self, Write};

use super::scene::{Anchor, Font, LINES_PER_RUN, Mark, STEPS, Scene};
use crate::stream::buffered;

impl Scene {
    /// Writes plain SVG 1.1: paths and text, with no styles, filters or transparency.
    pub fn write_svg(&self, output: impl Write) -> io::Result<()> {
        let [width, height] = self.size;
        let [right, bottom] = self.size.map(|side| steps(side.into()));
        buffered(output, |output| {
            writeln!(
                output,
                r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {right} {bottom}" fill="none" stroke-linecap="round" stroke-linejoin="round" font-family="DejaVu Sans, Verdana, sans-serif">"#
            )?;
            writeln!(output, r##"<rect width="{right}" height="{bottom}" fill="#ffffff"/>"##)?;
            self.marks.iter().try_for_each(|mark| write_mark(output, mark))?;
            writeln!(output, "</svg>")
        })
    }
}

fn write_mark(output: &mut impl Write, mark: &Mark) -> io::Result<()> {
    match mark {
        Mark::Fill { path, colour } => {
            write!(output, r#"<path fill="{colour}" d=""#)?;
            write_lines(output, &path.lines())?;
            writeln!(output, r#""/>"#)
        }
        Mark::Stroke { path, colour, width } => {
            write!(output, r#"<g stroke="{colour}" stroke-width="{}">"#, steps(*width).max(1.0))?;
            for run in path.lines().chunks(LINES_PER_RUN) {
                write!(output, r#"<path d=""#)?;
                write_lines(output, run)?;
                write!(output, r#""/>"#)?;
            }
            writeln!(output, "</g>")
        }
        Mark::Text { text, at, font } => write_text(output, text, *at, *font),
    }
}

/// Each point after a line's first is given relative to the one before, which takes fewer digits.
fn write_lines(output: &mut impl Write, lines: &[&[[i32; 2]]]) -> io::Result<()> {
    for line in lines {
        write!(output, "M{} {}", line[0][0], line[0][1])?;
        if line.len() == 1 {
            write!(output, "h0")?;
        }
        for (index, pair) in line.windows(2).enumerate() {
            let lead = if index == 0 { 'l' } else { ' ' };
            write!(output, "{lead}{} {}", pair[1][0] - pair[0][0], pair[1][1] - pair[0][1])?;
        }
    }
    Ok(())
}

fn write_text(output: &mut impl Write, text: &str, at: [f64; 2], font: Font) -> io::Result<()> {
    let ([x, y], size, colour) = (at.map(steps), steps(font.size), font.colour);
    let anchor = match font.anchor {
        Anchor::Start => "",
        Anchor::Middle => r#" text-anchor="middle""#,
        Anchor::End => r#" text-anchor="end""#,
    };
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    writeln!(
        output,
        r#"<text x="{x}" y="{y}" font-size="{size}" fill="{colour}"{anchor}>{text}</text>"#
    )
}

fn steps(length: f64) -> f64 {
    (length * STEPS).round()
}
