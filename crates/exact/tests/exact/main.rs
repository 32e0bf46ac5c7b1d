//! The kernel against plain `BigRational`, and with the feature `gmp` against MPFR too.

mod algebraic;
mod arithmetic;
mod directions;
mod grids;
mod lengths;
#[cfg(feature = "gmp")]
mod mpfr;
mod numbers;
mod philo;
mod support;
