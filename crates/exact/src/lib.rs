//! The exact kernel of Fewray: rational points, directions ordered without trigonometry, and
//! lengths that compare exactly, the cubic ones of Philo's line included.
//!
//! Numbers mean what their text says, so no `f64` converts implicitly.
//!
//! ```
//! use fewray_exact::{Orientation, Point, Rational};
//!
//! let (a, b): (Rational, Rational) = ("0.3".parse()?, "0.7".parse()?);
//! assert_eq!(&a + &b, Rational::from(1));
//!
//! let on_the_diagonal = Point::new(a.clone(), a);
//! let turn = Orientation::of(&Point::new(0, 0), &on_the_diagonal, &Point::new(1, 1));
//! assert_eq!(turn, Orientation::Collinear);
//! # Ok::<(), fewray_exact::NumberError>(())
//! ```
//!
//! # Features
//!
//! - `gmp` puts GMP behind the big-integer fallback, and adds conversions to and from
//!   `rug::Rational`. Results are the same with and without it.
//! - `geo-types` adds conversions between [`Point`] and `geo_types::Coord`.
//! - `serde` stores a [`Rational`] and a [`Point`] as exact text, with a format version.

mod algebraic;
mod approx;
mod big;
mod direction;
mod error;
mod field;
mod fraction;
mod frame;
mod grid;
mod id;
mod integer;
mod interop;
mod length;
mod orientation;
mod parse;
mod philo;
mod point;
mod polynomial;
mod print;
mod rational;
mod stated;
#[cfg(feature = "serde")]
mod stored;
mod vector;

pub use algebraic::Algebraic;
pub use direction::Direction;
pub use error::NumberError;
pub use id::VertexId;
pub use length::Length;
pub use orientation::Orientation;
pub use point::Point;
pub use rational::{Rational, ToRational};
pub use stated::ToLength;

/// What the other Fewray crates need. It is no part of the interface and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::algebraic::{Symbolic, sum_text};
    pub use crate::approx::Approx;
    pub use crate::field::{Field, fallback_count, filtered_sign};
    pub use crate::fraction::Exact;
    pub use crate::frame::Frame;
    pub use crate::grid::{Grid, Span};
    pub use crate::length::{
        algebraic_square, chord_length, close_square, is_sum, length_from_square, scaled_length,
        squared_enclosure,
    };
    pub use crate::philo::Wedge;
    pub use crate::stated::{Stated, StatedPair};
    #[cfg(feature = "serde")]
    pub use crate::stored::{Coordinates, Version};
    pub use crate::vector::{Bearing, Vector};
    pub use crate::{id_type, sign_of};
}
