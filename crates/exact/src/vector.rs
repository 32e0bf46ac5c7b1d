//! Vectors that need not join two vertices.

use std::cmp::Ordering;

use crate::approx::Approx;
use crate::field::Field;
use crate::fraction::Exact;
use crate::grid::{Grid, Span};
use crate::sign_of;

/// An exact vector or position in grid units, with its filter.
#[derive(Clone, Debug)]
pub struct Vector {
    exact: [Exact; 2],
    estimate: [Approx; 2],
}

impl Vector {
    /// The vector with these components.
    pub fn new(exact: [Exact; 2]) -> Self {
        Self { estimate: exact.each_ref().map(Exact::to_approx), exact }
    }

    /// The components, in either arithmetic.
    #[inline]
    pub fn components<F: Field>(&self) -> [F; 2] {
        [0, 1].map(|axis| F::refined(self.estimate[axis], || self.exact[axis].clone()))
    }
}

/// A vector whose products with the spans of a grid can be taken.
pub trait Bearing: Copy {
    /// `self × span`.
    fn cross<F: Field>(self, grid: &Grid, span: Span) -> F;

    /// `self · span`.
    fn dot<F: Field>(self, grid: &Grid, span: Span) -> F;

    /// `self · self`.
    fn square<F: Field>(self, grid: &Grid) -> F;

    /// The sign of `self × span`.
    fn cross_sign(self, grid: &Grid, span: Span) -> Ordering {
        sign_of!(F => self.cross::<F>(grid, span))
    }

    /// The sign of `self · span`.
    fn dot_sign(self, grid: &Grid, span: Span) -> Ordering {
        sign_of!(F => self.dot::<F>(grid, span))
    }
}

impl Bearing for Span {
    #[inline(always)]
    fn cross<F: Field>(self, grid: &Grid, span: Span) -> F {
        grid.cross(self, span)
    }

    #[inline(always)]
    fn dot<F: Field>(self, grid: &Grid, span: Span) -> F {
        grid.dot(self, span)
    }

    #[inline(always)]
    fn square<F: Field>(self, grid: &Grid) -> F {
        grid.dot(self, self)
    }

    #[inline(always)]
    fn dot_sign(self, grid: &Grid, span: Span) -> Ordering {
        grid.dot_sign(self, span)
    }
}

impl Bearing for &Vector {
    fn cross<F: Field>(self, grid: &Grid, span: Span) -> F {
        let ([x, y], [dx, dy]) = (self.components::<F>(), grid.vector(span));
        x * dy - y * dx
    }

    fn dot<F: Field>(self, grid: &Grid, span: Span) -> F {
        let ([x, y], [dx, dy]) = (self.components::<F>(), grid.vector(span));
        x * dx + y * dy
    }

    fn square<F: Field>(self, _: &Grid) -> F {
        let [x, y] = self.components::<F>();
        x.squared() + y.squared()
    }
}
