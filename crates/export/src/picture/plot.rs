//! Line plots.

use super::colour::Colour;
use super::scene::{Anchor, Font, Path, Scene};
use super::wording::rounded;

/// So that its text can be read with two or three side by side.
const WIDTH: f64 = 560.0;
const TICK: Font = Font::new(13.0).coloured(Colour::MUTED);
const LABEL: Font = Font::new(14.0);

/// Some lines in one frame, with a legend.
#[derive(Debug)]
pub struct Plot<'a> {
    /// The text above it.
    pub title: &'a str,
    /// Across, then up.
    pub axes: [Axis<'a>; 2],
    /// The lines.
    pub series: Vec<Series>,
}

/// A line of a plot.
#[derive(Debug)]
pub struct Series {
    /// Its text in the legend.
    pub label: String,
    /// Its ink.
    pub colour: Colour,
    /// Its values.
    pub points: Vec<[f64; 2]>,
}

/// A scale, with its label.
#[derive(Clone, Copy, Debug)]
pub enum Axis<'a> {
    /// With ticks at round values.
    Linear(&'a str),
    /// Logarithmic, with a tick at each power of two.
    Doubling(&'a str),
    /// Logarithmic, with a tick at each power of ten.
    Decades(&'a str),
}

impl Axis<'_> {
    fn label(&self) -> &str {
        let (Self::Linear(label) | Self::Doubling(label) | Self::Decades(label)) = self;
        label
    }

    /// The value on a scale with evenly spaced ticks.
    fn straighten(self, value: f64) -> f64 {
        match self {
            Self::Linear(_) => value,
            Self::Doubling(_) => value.log2(),
            Self::Decades(_) => value.log10(),
        }
    }

    /// At least two straightened values that span the given ones, in about `steps` steps.
    fn ticks(self, values: impl Iterator<Item = f64>, steps: f64) -> Vec<f64> {
        let widen = |[low, high]: [f64; 2], value: f64| [low.min(value), high.max(value)];
        let [low, high] = values.map(|it| self.straighten(it)).fold([f64::MAX, f64::MIN], widen);
        let step = match self {
            Self::Linear(_) => {
                // Labels have six digits.
                let span = (high - low).max(1e-4 * high.abs());
                let span = if span.is_normal() { span } else { steps };
                let power = 10_f64.powf((span / steps).log10().floor());
                let round = [1.0, 2.0, 5.0].map(|digit| digit * power);
                round.into_iter().find(|step| span <= steps * step).unwrap_or(10.0 * power)
            }
            _ => 1.0,
        };
        let (first, last) = ((low / step).floor() as i32, (high / step).ceil() as i32);
        (first..=last.max(first + 1)).map(|count| f64::from(count) * step).collect()
    }

    fn tick_label(self, tick: f64) -> String {
        let raised = |digit: char| match digit.to_digit(10) {
            Some(digit) => ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'][digit as usize],
            None => '⁻',
        };
        match self {
            Self::Linear(_) => rounded(tick),
            Self::Doubling(_) => rounded(tick.exp2()),
            Self::Decades(_) => "10".chars().chain(rounded(tick).chars().map(raised)).collect(),
        }
    }
}

impl Plot<'_> {
    /// The picture.
    pub fn draw(&self) -> Scene {
        let (left, bottom) = (64.0, 380.0);
        let mut scene = Scene::new([WIDTH, bottom + 56.0 + 21.0 * self.series.len() as f64]);
        scene.text(self.title, [14.0, 26.0], Font::new(17.0));
        let points = self.series.iter().flat_map(|series| &series.points).copied();
        let frame = Frame::new([[left, WIDTH - 24.0], [bottom, 62.0]], self.axes, points);
        frame.draw(&mut scene);

        for (row, series) in (0..).zip(&self.series) {
            let y = bottom + 60.0 + 21.0 * f64::from(row);
            let mut lines = Path::line(series.points.iter().map(|&point| frame.place(point)));
            lines.add_line([[left, y], [left + 24.0, y]]);
            scene.stroke(lines, series.colour, 2.2);
            scene.text(&series.label, [left + 34.0, y + 5.0], LABEL);
            if !matches!(self.axes[0], Axis::Linear(_)) {
                let mut dots = Path::line([[left + 12.0, y]]);
                series.points.iter().for_each(|&point| dots.add_line([frame.place(point)]));
                scene.stroke(dots, series.colour, 7.5);
            }
        }
        scene
    }
}

/// Two axes on a page.
pub(super) struct Frame<'a> {
    /// Its left and right, and its bottom and top.
    sides: [[f64; 2]; 2],
    axes: [Axis<'a>; 2],
    ticks: [Vec<f64>; 2],
}

impl<'a> Frame<'a> {
    /// With scales that hold the points.
    pub(super) fn new(
        sides: [[f64; 2]; 2],
        axes: [Axis<'a>; 2],
        points: impl Iterator<Item = [f64; 2]> + Clone,
    ) -> Self {
        let ticks = [0, 1].map(|axis| {
            let steps = ((sides[axis][1] - sides[axis][0]).abs() / 28.0).floor().min(8.0);
            axes[axis].ticks(points.clone().map(|point| point[axis]), steps)
        });
        Self { sides, axes, ticks }
    }

    /// Where a pair of values is on the page.
    pub(super) fn place(&self, point: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| self.on_page(axis, self.axes[axis].straighten(point[axis])))
    }

    /// The grid, the axes and their labels.
    pub(super) fn draw(&self, scene: &mut Scene) {
        let [[left, right], [bottom, top]] = self.sides;
        let mut grid = Path::default();
        for &tick in &self.ticks[0] {
            let (x, label) = (self.on_page(0, tick), self.axes[0].tick_label(tick));
            grid.add_line([[x, bottom], [x, top]]);
            scene.text(&label, [x, bottom + 19.0], TICK.anchored(Anchor::Middle));
        }
        for &tick in &self.ticks[1] {
            let (y, label) = (self.on_page(1, tick), self.axes[1].tick_label(tick));
            grid.add_line([[left, y], [right, y]]);
            scene.text(&label, [left - 8.0, y + 4.5], TICK.anchored(Anchor::End));
        }
        scene.stroke(grid, Colour::SOLID, 1.0);
        scene.stroke(Path::line([[left, top], [left, bottom], [right, bottom]]), Colour::INK, 1.2);
        let middle = [(left + right) / 2.0, bottom + 39.0];
        scene.text(self.axes[0].label(), middle, LABEL.anchored(Anchor::Middle));
        scene.text(self.axes[1].label(), [14.0, top - 13.0], LABEL);
    }

    fn on_page(&self, axis: usize, straightened: f64) -> f64 {
        let ([from, to], ticks) = (self.sides[axis], &self.ticks[axis]);
        let (first, last) = (ticks[0], ticks[ticks.len() - 1]);
        from + (to - from) * (straightened - first) / (last - first)
    }
}
