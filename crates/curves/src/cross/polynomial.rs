//! Polynomials of degree at most four, between −1 and 1.

use std::ops::{Add, Mul, Sub};

use arrayvec::ArrayVec;

/// Ascending.
pub(super) type Roots = ArrayVec<f64, 4>;

/// The constant term first.
#[derive(Clone, Copy, Debug)]
pub(super) struct Polynomial([f64; 5]);

impl Polynomial {
    pub(super) fn quadratic([a, b, c]: [f64; 3]) -> Self {
        Self([a, b, c, 0.0, 0.0])
    }

    pub(super) fn at(&self, s: f64) -> f64 {
        self.0.iter().rev().fold(0.0, |sum, term| sum * s + term)
    }

    fn derivative(&self) -> Self {
        let [_, b, c, d, e] = self.0;
        Self([b, 2.0 * c, 3.0 * d, 4.0 * e, 0.0])
    }

    /// Where the third, the second and the first derivative change sign. Each is monotone between
    /// the roots of the one before, and the polynomial itself between the last.
    pub(super) fn derivative_roots(&self) -> [Roots; 3] {
        let first = self.derivative();
        let second = first.derivative();
        let third = second.derivative();
        let of_third = sign_changes(|s| third.at(s), &[]);
        let of_second = sign_changes(|s| second.at(s), &of_third);
        let of_first = sign_changes(|s| first.at(s), &of_second);
        [of_third, of_second, of_first]
    }

    /// Where it changes sign.
    pub(super) fn roots(&self) -> Roots {
        sign_changes(|s| self.at(s), &self.derivative_roots()[2])
    }
}

/// The roots of a function that is monotone between at most three ascending `breaks`.
pub(super) fn sign_changes(function: impl Fn(f64) -> f64, breaks: &[f64]) -> Roots {
    let mut roots = Roots::new();
    let mut low = (-1.0, function(-1.0));
    for &s in breaks.iter().chain(&[1.0]) {
        let high = (s, function(s));
        if (low.1 < 0.0) != (high.1 < 0.0) {
            roots.push(root_between(&function, low, high));
        }
        low = high;
    }
    roots
}

/// False position between two arguments with their values, in the Illinois variant. A bisection at
/// every fourth step bounds the work at a multiple root.
fn root_between(function: impl Fn(f64) -> f64, mut old: (f64, f64), mut new: (f64, f64)) -> f64 {
    for step in 1..=240 {
        if new.1 == 0.0 || (new.0 - old.0).abs() <= f64::EPSILON {
            break;
        }
        let share = if step % 4 == 0 && step > 8 { 0.5 } else { new.1 / (new.1 - old.1) };
        let s = new.0 + share * (old.0 - new.0);
        let next = (s, function(s));
        old = if (next.1 < 0.0) == (new.1 < 0.0) { (old.0, old.1 / 2.0) } else { new };
        new = next;
    }
    new.0
}

impl Add for Polynomial {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|power| self.0[power] + other.0[power]))
    }
}

impl Sub for Polynomial {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|power| self.0[power] - other.0[power]))
    }
}

impl Mul<f64> for Polynomial {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0.map(|term| term * factor))
    }
}

/// For two quadratics.
impl Mul for Polynomial {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let ([a, b, c, ..], [p, q, r, ..]) = (self.0, other.0);
        Self([a * p, a * q + b * p, a * r + b * q + c * p, b * r + c * q, c * r])
    }
}
