//! A sum at which the answer to an antipodal pair changes its structure.

use std::fmt;

use fewray_map::{Direction, EdgeId, Length, Map, Rational, VertexId};

use crate::critical::CriticalRod;
use crate::curve::CurveKind;

/// What happens at a critical chord as the sum of the readings grows past its length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum CurveChange {
    /// A curve grows out of the chord. At the width between parallel edges, two segments can.
    Appears,
    /// A curve shrinks to the chord.
    Vanishes,
    /// Two curves join at the chord.
    Merges,
    /// A curve breaks in two at the chord.
    Splits,
    /// A curve goes on, but something else stops it at that end.
    Switches,
    /// The chord cannot move without changing its length, so it is a point of that one answer.
    Isolated,
}

/// Writes the name in lower case, as the JSON has it.
impl fmt::Display for CurveChange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

/// How many maximal curves of each kind the answer to a pair has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct CurveCounts([usize; 3]);

/// The counts of arcs, segments and points.
pub fn curve_counts(counts: [usize; 3]) -> CurveCounts {
    CurveCounts(counts)
}

impl CurveCounts {
    /// The arcs of ellipses.
    pub fn arcs(self) -> usize {
        self.0[0]
    }

    /// The segments between parallel edges.
    pub fn segments(self) -> usize {
        self.0[1]
    }

    /// The isolated poses.
    pub fn points(self) -> usize {
        self.0[2]
    }
}

/// A chord at which the curves between two edges change.
///
/// The chord can be read either way, so the answer changes twice: once with each edge ahead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AntipodalChange(AntipodalChangeRecord);

/// The parts of an [`AntipodalChange`], which documents them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct AntipodalChangeRecord {
    pub rod: CriticalRod<CurveCounts>,
    pub behind: EdgeId,
    pub kind: CurveChange,
    pub curve_kind: CurveKind,
    pub vertex: VertexId,
    pub heading: Option<Direction>,
}

impl AntipodalChangeRecord {
    /// The change as users see it.
    pub fn into_change(self) -> AntipodalChange {
        AntipodalChange(self)
    }
}

impl AntipodalChange {
    /// The map.
    pub fn map(&self) -> &Map {
        self.0.rod.map()
    }

    /// The critical sum of the two readings: the chord's length.
    pub fn sum(&self) -> &Length {
        self.0.rod.length()
    }

    /// The sum's place among the map's critical ones, from 0. It orders changes as their sums do,
    /// at no cost.
    pub fn rank(&self) -> usize {
        self.0.rod.rung
    }

    /// What happens as the sum grows.
    pub fn kind(&self) -> CurveChange {
        self.0.kind
    }

    /// To which kind of curve.
    pub fn curve_kind(&self) -> CurveKind {
        self.0.curve_kind
    }

    /// The edge at the chord's front end.
    pub fn ahead(&self) -> EdgeId {
        self.0.rod.ceiling
    }

    /// The edge at its rear end.
    pub fn behind(&self) -> EdgeId {
        self.0.behind
    }

    /// A vertex that the chord touches.
    pub fn vertex(&self) -> VertexId {
        self.0.vertex
    }

    /// The chord's heading where a second vertex fixes it. It is `None` for a perpendicular and for
    /// Philo's line.
    pub fn heading(&self) -> Option<&Direction> {
        self.0.heading.as_ref()
    }

    /// The chord's rear end and its front end, rounded. Between parallel edges it is one of a row.
    pub fn chord(&self) -> [[f64; 2]; 2] {
        self.0.rod.ends()
    }

    /// The counts of the whole answer just below the sum, at it, and just above it. Changes with one
    /// sum have the same counts.
    pub fn counts(&self) -> [CurveCounts; 3] {
        self.0.rod.counts()
    }

    /// Short decimals just below and just above the sum, with no other critical sum between them.
    pub fn sums_around(&self) -> [Rational; 2] {
        self.0.rod.lengths_around()
    }
}
