//! Line plots.

use fewray_export::internal::rounded;
use fewray_export::internal::{Anchor, Colour, Font, Path, Scene};

use crate::sketch::WIDTH;

/// The frame's left and right, and its bottom and top.
const FRAME: [[f64; 2]; 2] = [[64.0, WIDTH - 24.0], [380.0, 62.0]];
const TICK: Font = Font::new(13.0).coloured(Colour::MUTED);
const LABEL: Font = Font::new(14.0);

pub(crate) struct Plot<'a> {
    pub(crate) title: &'a str,
    pub(crate) axes: [Axis<'a>; 2],
    pub(crate) series: Vec<Series>,
}

pub(crate) struct Series {
    pub(crate) label: String,
    pub(crate) colour: Colour,
    pub(crate) points: Vec<[f64; 2]>,
}

/// A scale, with its label.
#[derive(Clone, Copy)]
pub(crate) enum Axis<'a> {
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

    /// At least two straightened values that span the given ones.
    fn ticks(self, values: impl Iterator<Item = f64>) -> Vec<f64> {
        let widen = |[low, high]: [f64; 2], value: f64| [low.min(value), high.max(value)];
        let [low, high] = values.map(|it| self.straighten(it)).fold([f64::MAX, f64::MIN], widen);
        let step = match self {
            Self::Linear(_) => {
                let power = 10_f64.powf(((high - low) / 8.0).log10().floor());
                let steps = [1.0, 2.0, 5.0].map(|digit| digit * power);
                steps.into_iter().find(|step| high - low <= 8.0 * step).unwrap_or(10.0 * power)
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
    pub(crate) fn draw(&self) -> Scene {
        let [[left, _], [bottom, _]] = FRAME;
        let mut scene = Scene::new([WIDTH, bottom + 56.0 + 21.0 * self.series.len() as f64]);
        scene.text(self.title, [14.0, 26.0], Font::new(17.0));
        let points = || self.series.iter().flat_map(|series| &series.points);
        let ticks = [0, 1].map(|axis| self.axes[axis].ticks(points().map(|point| point[axis])));
        self.draw_axes(&mut scene, &ticks);

        let place = |point: &[f64; 2]| {
            [0, 1].map(|axis| on_page(axis, &ticks[axis], self.axes[axis].straighten(point[axis])))
        };
        for (row, series) in (0..).zip(&self.series) {
            let y = bottom + 60.0 + 21.0 * f64::from(row);
            let mut lines = Path::line(series.points.iter().map(place));
            lines.add_line([[left, y], [left + 24.0, y]]);
            scene.stroke(lines, series.colour, 2.2);
            scene.text(&series.label, [left + 34.0, y + 5.0], LABEL);
            if !matches!(self.axes[0], Axis::Linear(_)) {
                let mut dots = Path::line([[left + 12.0, y]]);
                series.points.iter().for_each(|point| dots.add_line([place(point)]));
                scene.stroke(dots, series.colour, 7.5);
            }
        }
        scene
    }

    fn draw_axes(&self, scene: &mut Scene, [across, up]: &[Vec<f64>; 2]) {
        let [[left, right], [bottom, top]] = FRAME;
        let mut grid = Path::default();
        for &tick in across {
            let (x, label) = (on_page(0, across, tick), self.axes[0].tick_label(tick));
            grid.add_line([[x, bottom], [x, top]]);
            scene.text(&label, [x, bottom + 19.0], TICK.anchored(Anchor::Middle));
        }
        for &tick in up {
            let (y, label) = (on_page(1, up, tick), self.axes[1].tick_label(tick));
            grid.add_line([[left, y], [right, y]]);
            scene.text(&label, [left - 8.0, y + 4.5], TICK.anchored(Anchor::End));
        }
        scene.stroke(grid, Colour::SOLID, 1.0);
        scene.stroke(Path::line([[left, top], [left, bottom], [right, bottom]]), Colour::INK, 1.2);
        let middle = [(left + right) / 2.0, bottom + 39.0];
        scene.text(self.axes[0].label(), middle, LABEL.anchored(Anchor::Middle));
        scene.text(self.axes[1].label(), [14.0, top - 13.0], LABEL);
    }
}

fn on_page(axis: usize, ticks: &[f64], straightened: f64) -> f64 {
    let ([from, to], first, last) = (FRAME[axis], ticks[0], ticks[ticks.len() - 1]);
    from + (to - from) * (straightened - first) / (last - first)
}
