//! Evaluated answers against brute force and against the paper's equations.

mod cases;
mod mesh;
#[cfg(feature = "gmp")]
mod mpfr;
mod near;
mod polylines;
mod positions;
mod sample;
#[cfg(feature = "serde")]
mod serialize;
mod shapes;
mod tolerances;
