//! A picture as a list of marks, which SVG, PNG and PDF render alike.

use fewray_read::printable;

use super::colour::Colour;

/// Marks snap to this many steps per unit of the page, which keeps files short.
pub(super) const STEPS: f64 = 20.0;

/// Renderers slow down sharply on one path of very many lines, so strokes are cut into runs.
pub(super) const LINES_PER_RUN: usize = 32;

/// A page with marks on it, the last on top. Its unit is a CSS pixel, and y runs down.
#[derive(Clone, Debug)]
pub struct Scene {
    pub(super) size: [u32; 2],
    pub(super) marks: Vec<Mark>,
}

#[derive(Clone, Debug)]
pub(super) enum Mark {
    Fill { path: Path, colour: Colour },
    Stroke { path: Path, colour: Colour, width: f64 },
    Text { text: String, at: [f64; 2], font: Font },
}

/// Polylines on the page.
#[derive(Clone, Debug, Default)]
pub struct Path {
    points: Vec<[i32; 2]>,
    /// Where each polyline ends in `points`.
    ends: Vec<usize>,
}

/// How a text is set.
#[derive(Clone, Copy, Debug)]
pub struct Font {
    /// The height of an em.
    pub size: f64,
    /// Its ink.
    pub colour: Colour,
    /// Which point of the baseline is given.
    pub anchor: Anchor,
}

/// A point of a text's baseline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    /// The left end.
    Start,
    /// The middle.
    Middle,
    /// The right end.
    End,
}

impl Scene {
    /// A white page.
    pub fn new(size: [f64; 2]) -> Self {
        Self { size: size.map(|side| side.ceil() as u32), marks: Vec::new() }
    }

    /// Its width and height.
    pub fn size(&self) -> [f64; 2] {
        self.size.map(f64::from)
    }

    /// Adds the marks of another page, whose top left corner comes to lie at `corner`.
    pub fn paste(&mut self, other: Self, corner: [f64; 2]) {
        let steps = corner.map(|part| (part * STEPS).round() as i32);
        for mut mark in other.marks {
            match &mut mark {
                Mark::Fill { path, .. } | Mark::Stroke { path, .. } => {
                    for point in &mut path.points {
                        *point = [point[0] + steps[0], point[1] + steps[1]];
                    }
                }
                Mark::Text { at, .. } => *at = [at[0] + corner[0], at[1] + corner[1]],
            }
            self.marks.push(mark);
        }
    }

    /// Fills what the polylines enclose, by the nonzero rule.
    pub fn fill(&mut self, path: Path, colour: Colour) {
        if !path.ends.is_empty() {
            self.marks.push(Mark::Fill { path, colour });
        }
    }

    /// Draws the polylines with a round pen. One of a single point is a dot.
    pub fn stroke(&mut self, path: Path, colour: Colour, width: f64) {
        if !path.ends.is_empty() {
            self.marks.push(Mark::Stroke { path, colour, width });
        }
    }

    /// Sets one line of any text. What cannot be shown as it is, is shown escaped.
    pub fn text(&mut self, text: &str, at: [f64; 2], font: Font) {
        self.marks.push(Mark::Text { text: printable(text), at, font });
    }
}

impl Path {
    /// One polyline.
    pub fn line(points: impl IntoIterator<Item = [f64; 2]>) -> Self {
        let mut path = Self::default();
        path.add_line(points);
        path
    }

    /// One closed polyline.
    pub fn ring(points: impl IntoIterator<Item = [f64; 2]>) -> Self {
        let mut path = Self::default();
        path.add_ring(points);
        path
    }

    /// The box between two opposite corners.
    pub fn rectangle([left, top]: [f64; 2], [right, bottom]: [f64; 2]) -> Self {
        Self::ring([[left, top], [right, top], [right, bottom], [left, bottom]])
    }

    /// Adds a polyline.
    pub fn add_line(&mut self, points: impl IntoIterator<Item = [f64; 2]>) {
        let start = self.points.len();
        for point in points {
            // The clamp keeps the difference of any two points within an i32.
            let point = point.map(|part| (part * STEPS).round().clamp(-1e9, 1e9) as i32);
            if self.points[start..].last() != Some(&point) {
                self.points.push(point);
            }
        }
        if self.points.len() > start {
            self.ends.push(self.points.len());
        }
    }

    /// Adds a polyline that returns to its first point.
    pub fn add_ring(&mut self, points: impl IntoIterator<Item = [f64; 2]>) {
        let mut points = points.into_iter().peekable();
        let first = points.peek().copied();
        self.add_line(points.chain(first));
    }

    /// The polylines, in steps; none is empty.
    pub(super) fn lines(&self) -> Vec<&[[i32; 2]]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.points[start..end]).collect()
    }
}

impl Font {
    /// Dark text that begins at the point given.
    pub const fn new(size: f64) -> Self {
        Self { size, colour: Colour::INK, anchor: Anchor::Start }
    }

    /// The same, anchored otherwise.
    #[must_use]
    pub const fn anchored(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    /// The same in another ink.
    #[must_use]
    pub const fn coloured(self, colour: Colour) -> Self {
        Self { colour, ..self }
    }
}

/// The point that lies `share` of the way from one to another.
pub fn between([x0, y0]: [f64; 2], [x1, y1]: [f64; 2], share: f64) -> [f64; 2] {
    [x0 + share * (x1 - x0), y0 + share * (y1 - y0)]
}

/// The point of the page that lies `length` from another along a heading of the map.
pub(super) fn ahead([x, y]: [f64; 2], heading: f64, length: f64) -> [f64; 2] {
    [x + length * heading.cos(), y - length * heading.sin()]
}
