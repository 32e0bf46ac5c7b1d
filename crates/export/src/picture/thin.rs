//! Thin lines, blended straight into the pixels. A picture can have a million, and outlining each
//! for the general rasterizer takes many times longer.

use tiny_skia::Pixmap;

use super::colour::Colour;

/// Up to this many pixels wide, a line's caps and joins are too small to have a shape.
pub(super) const THIN: f32 = 2.0;

/// Draws a polyline of at least two points, given in pixels.
pub(super) fn draw(pixels: &mut Pixmap, points: &[[f32; 2]], colour: Colour, width: f32) {
    // A square cap of this length has the area of a round one.
    let cap = width * std::f32::consts::FRAC_PI_8;
    for (index, pair) in points.windows(2).enumerate() {
        let caps = [index == 0, index + 2 == points.len()].map(|end| if end { cap } else { 0.0 });
        segment(pixels, [pair[0], pair[1]], caps, colour, width);
    }
}

/// Steps along the axis that the segment runs further in, and covers a short span across it.
fn segment(pixels: &mut Pixmap, ends: [[f32; 2]; 2], caps: [f32; 2], ink: Colour, width: f32) {
    let size = [pixels.width(), pixels.height()].map(|side| side as usize);
    let run = [0, 1].map(|axis| ends[1][axis] - ends[0][axis]);
    let (along, across) = if run[0].abs() >= run[1].abs() { (0, 1) } else { (1, 0) };
    let slope = run[across] / run[along];
    let stretch = slope.hypot(1.0);
    let (first, last) = if run[along] > 0.0 { (0, 1) } else { (1, 0) };
    let extent =
        [ends[first][along] - caps[first] / stretch, ends[last][along] + caps[last] / stretch];
    let (strides, bytes) = ([4, 4 * size[0]], pixels.data_mut());
    for (step, step_share) in overlaps(extent, size[along]) {
        let middle = ends[0][across] + slope * (step as f32 + 0.5 - ends[0][along]);
        let span = [-0.5, 0.5].map(|side| middle + side * width * stretch);
        for (line, line_share) in overlaps(span, size[across]) {
            let pixel = &mut bytes[step * strides[along] + line * strides[across]..][..3];
            for (channel, target) in pixel.iter_mut().zip(ink.0) {
                let change = (f32::from(target) - f32::from(*channel)) * step_share * line_share;
                *channel = (f32::from(*channel) + change + 0.5) as u8;
            }
        }
    }
}

/// The pixels of a row of `count` that an interval meets, each with the share that it covers.
fn overlaps([from, to]: [f32; 2], count: usize) -> impl Iterator<Item = (usize, f32)> {
    let share = move |pixel: usize| (to.min(pixel as f32 + 1.0) - from.max(pixel as f32)).max(0.0);
    (from as usize..((to + 1.0) as usize).min(count)).map(move |pixel| (pixel, share(pixel)))
}
