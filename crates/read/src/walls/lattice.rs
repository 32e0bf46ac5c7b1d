//! The decimal lattice on which walls are drawn. Its nodes are short exact decimals, so what is
//! valid on it is a valid map.

use fewray_exact::{Point, Rational};
use fewray_plane::internal::Vec2;

/// The multiples of a power of ten. A node is given in steps, as whole numbers.
#[derive(Clone, Copy)]
pub(super) struct Lattice {
    exponent: i32,
}

impl Lattice {
    /// A wall is at least a hundred steps thick.
    const DIGITS_OF_THICKNESS: i32 = 2;
    /// Digits below the drawing's size that are kept. A number with more is taken to be rounded.
    const DIGITS_OF_SIZE: i32 = 9;
    /// Digits of a node that leave `f64` room to compute with it.
    const DIGITS_OF_NODE: i32 = 13;

    /// The coarsest lattice that holds the short numbers among the coordinates, and half the
    /// thickness. `None` if the thickness is lost among the coordinates' digits.
    pub(super) fn new(points: &[Vec2], size: f64, thickness: f64) -> Option<Self> {
        let numbers = || points.iter().flat_map(|point| point.to_array()).chain([thickness / 2.0]);
        let finest =
            first_digit(numbers().map(f64::abs).fold(0.0, f64::max)) - Self::DIGITS_OF_NODE;
        let coarsest = first_digit(thickness).saturating_sub(Self::DIGITS_OF_THICKNESS);
        let short = finest.max(first_digit(size) - Self::DIGITS_OF_SIZE);
        let exponent = numbers().map(last_digit).filter(|&digit| digit >= short);
        (coarsest >= finest).then(|| Self { exponent: exponent.fold(coarsest, i32::min) })
    }

    pub(super) fn holds(self, point: Vec2) -> bool {
        point.to_array().into_iter().all(|number| last_digit(number) >= self.exponent)
    }

    pub(super) fn step(self) -> Rational {
        power_of_ten(self.exponent)
    }

    pub(super) fn steps(self, length: f64) -> f64 {
        length * 10_f64.powi(-self.exponent)
    }

    pub(super) fn nearest(self, point: Vec2) -> Vec2 {
        point.to_array().map(|number| self.steps(number).round()).into()
    }

    pub(super) fn points(self, nodes: &[Vec2]) -> Vec<Point> {
        let step = self.step();
        let number = |steps: f64| Rational::from(steps as i64) * &step;
        nodes.iter().map(|node| Point::new(number(node.x), number(node.y))).collect()
    }
}

pub(crate) fn power_of_ten(exponent: i32) -> Rational {
    format!("1e{exponent}").parse().expect("the exponent is that of an f64")
}

/// The power of ten of a positive number's first digit.
pub(crate) fn first_digit(number: f64) -> i32 {
    number.log10().floor() as i32
}

/// The power of ten of the last digit in a number's shortest decimal.
fn last_digit(number: f64) -> i32 {
    let text = format!("{number:e}");
    let Some((digits, exponent)) = text.split_once('e').filter(|_| number != 0.0) else {
        return i32::MAX;
    };
    let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    exponent.parse().unwrap_or(0) - decimals as i32
}
