//! A robot with a map reads one distance, two opposite ones, or a few. Where can it be?
//!
//! A [`Locator`] answers with every pose that gives the readings. For one or two readings the
//! answer is exact, also where walls are parallel, vertices are collinear and holes touch.
//!
//! ```
//! use fewray::{Locator, Map};
//!
//! let map: Map = "POLYGON ((0 0, 10 0, 10 4, 6 4, 6 8, 0 8, 0 0))".parse()?;
//! let locator = Locator::new(map)?;
//! for patch in locator.single("2.5")?.patches() {
//!     println!("facing {:?}, within {} arcs", patch.edge(), patch.outer().arcs().len());
//! }
//! for curve in locator.antipodal("0.3", "0.7")?.curves() {
//!     println!("{:?}", curve.polyline(1e-3)?);
//! }
//! # Ok::<(), fewray::Error>(())
//! ```
//!
//! | readings | call | answer |
//! |---|---|---|
//! | one | [`Locator::single`] | surfaces of poses |
//! | two, in opposite directions | [`Locator::antipodal`] | curves of poses |
//! | one or two, and a compass | [`Locator::at_heading`] | segments and points |
//! | two such pairs | [`Locator::cross`] | finitely many positions |
//! | three or more, with noise | [`Locator::locate`] | ranked candidates with bounds |
//! | one or more at each step of a drive | [`Locator::tracker`] | a pose, its covariance and its rivals |
//!
//! It also tells what a point sees ([`Locator::sight`]) and the shortest way between two
//! ([`Locator::shortest_path`]).
//!
//! Numbers mean what their text says, so a reading is text, an integer, a [`Rational`] or a
//! [`Length`], and never an `f64`. The module [`io`] reads maps and writes answers.
//!
//! # Features
//!
//! None is on by default.
//!
//! - `ros` reads ROS occupancy maps and bare images.
//! - `bags` reads ROS bags. It compiles SQLite from C.
//! - `png` and `pdf` write pictures as PNG and PDF. SVG needs no feature.
//! - `serde` implements `Serialize` for answers, and stores numbers, points, maps and the graph.
//! - `geo-types` converts points, maps, regions and paths to that crate's, and back.
//! - `petgraph` lets that crate's algorithms read the visibility graph in place.
//! - `gmp` puts GMP behind the big-integer fallback. Results are the same with and without it.

mod build;
mod changes;
mod compass;
mod direct;
mod error;
mod lazy;
mod locator;
mod memory;
mod method;
mod mirror;
mod prepare;
mod probability;
mod profile_options;
mod progress;
mod queries;
mod sight;
mod structures;
mod tracking;

pub use compass::Compass;
pub use error::Error;
pub use fewray_cancel::Cancellation;
pub use fewray_curves::{
    AnswerSide, AntipodalAnswer, AntipodalChange, Arc, ArcId, Change, ChangeType, CrossAnswer,
    CrossError, CrossPoint, Curve, CurveChange, CurveCounts, CurveId, CurveKind, Equation,
    ExactCurve, ExactPose, Feature, HeadingAnswer, Loop, Mesh, Passage, Patch, PatchCounts,
    PatchId, Polylines, Pose, ReadingError, Region, Shape, SingleAnswer, Stretch, ToleranceError,
    checked_length, checked_reading, checked_tolerance,
};
pub use fewray_curves::{Profile, TooManySamples, checked_sample_count};
pub use fewray_exact::{
    Algebraic, Direction, Length, NumberError, Orientation, Point, Rational, ToLength, ToRational,
    VertexId,
};
#[doc(inline)]
pub use fewray_io as io;
#[doc(inline)]
pub use fewray_locate as locate;
pub use fewray_map::{
    Containment, EdgeId, Hit, Map, MapError, MeasureError, RingId, Room, WktError,
};
pub use fewray_mesh::{ShortestPath, Sight, SightError, SightSide, Triangulation};
pub use fewray_rtd::{Cell, Decomposition};
pub use fewray_sensor::{Occupancy, OccupancyGrid};
#[doc(inline)]
pub use fewray_track as track;
pub use fewray_visibility::{TooManyEdges, VisibilityGraph};
pub use locator::Locator;
pub use memory::{Remedy, TooLarge};
pub use method::{Method, Query};
pub use profile_options::{ProfileColumn, ProfileError, ProfileOptions};
pub use progress::{Progress, Stage};

#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct Guide;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/drives.md")]
struct Drives;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/probability.md")]
struct Probability;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/exact.md")]
struct ExactAnswers;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/sight.md")]
struct SightAndPaths;

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
struct Readme;
