//! The length that a query asks about, and how others compare with it.

use std::cmp::Ordering;

use fewray_exact::internal::{
    Approx, Exact, Field, Stated, close_square, filtered_sign, length_from_square, scaled_length,
    squared_enclosure,
};
use fewray_map::Length;
use fewray_map::internal::Boundary;

/// A positive length that a query asks about, in grid units.
#[derive(Clone, Debug)]
pub struct QueryLength {
    on_grid: Length,
    close_square: Exact,
    /// Whether `close_square` is the square itself, as for all but Philo's line.
    is_exact: bool,
}

impl QueryLength {
    /// From a length in map units.
    pub fn new(boundary: &Boundary, length: impl Into<Stated>) -> Self {
        let (frame, length) = (boundary.grid().frame(), length.into());
        // No chord is as long as the cap, which keeps the square within the filter's range.
        let cap = Exact::from(1 << 64);
        let Some(root) = length.root() else {
            let on_grid = frame.length_to_grid(length.rounded()).min(cap).to_rational();
            return Self::from_square(Exact::from(&on_grid).squared());
        };
        let on_grid = scaled_length(root, &frame.length_to_grid(&1.into()).to_rational())
            .min(length_from_square(cap.squared()));
        match on_grid.squared() {
            Some(square) => Self::from_square((&square).into()),
            None => Self { close_square: close_square(&on_grid), on_grid, is_exact: false },
        }
    }

    fn from_square(square: Exact) -> Self {
        Self { on_grid: length_from_square(square.clone()), close_square: square, is_exact: true }
    }

    /// The length.
    #[inline]
    pub fn on_grid(&self) -> &Length {
        &self.on_grid
    }

    /// Encloses the square.
    #[inline]
    pub fn square(&self) -> Approx {
        squared_enclosure(&self.on_grid)
    }

    /// The square to 200 bits, for rounding. It must decide nothing: [`sign_over!`] does that.
    ///
    /// [`sign_over!`]: crate::internal::sign_over
    #[inline]
    pub fn close_square<F: Field>(&self) -> F {
        F::refined(self.square(), || self.close_square.clone())
    }

    /// The sign of a − b·d², for this length d and terms `[a, b]` with b ≥ 0.
    #[inline]
    pub fn sign_over(&self, [a, b]: [Approx; 2], exact: impl FnOnce() -> [Exact; 2]) -> Ordering {
        filtered_sign(a - b * self.square(), || match exact() {
            [a, b] if self.is_exact || a.signum().is_le() || b.signum().is_eq() => {
                a - &b * &self.close_square
            }
            [a, b] => Exact::from(length_from_square(a / b).cmp(&self.on_grid) as i128),
        })
    }
}

/// The exact sign of a − b·d², for a [`QueryLength`] d and formulas over the field `F` with b ≥ 0:
/// `sign_over!(d, F => a, b)`. Without b, it is how a square compares with that of d.
#[doc(hidden)]
#[macro_export]
macro_rules! sign_over {
    ($length:expr, $field:ident => $a:expr) => {
        $crate::sign_over!($length, $field => $a, <$field as $crate::internal::fields::Field>::from_word(1))
    };
    ($length:expr, $field:ident => $a:expr, $b:expr) => {
        $length.sign_over(
            {
                type $field = $crate::internal::fields::Approx;
                [$a, $b]
            },
            || {
                type $field = $crate::internal::fields::Exact;
                [$a, $b]
            },
        )
    };
}
