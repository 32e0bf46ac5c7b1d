//! A reading at which the answer to a single reading changes its structure, in the paper's terms.

use std::fmt;

use fewray_map::{Direction, EdgeId, Length, Map, Rational, VertexId};

use crate::critical::CriticalRod;
use crate::feature::Feature;

/// The paper's five types of change. They mark where a corner of a patch appears or disappears.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ChangeType {
    /// A beam through two vertices first reaches the further one.
    I,
    /// A beam through two vertices runs out of room behind.
    II,
    /// A beam that touches a vertex first reaches an edge behind: along the shortest chord, which
    /// is Philo's line or a perpendicular, or along that edge.
    III,
    /// A beam that starts on an edge and touches a vertex is as long as it can be.
    IV,
    /// The beam first reaches a vertex, along its perpendicular to the edge.
    V,
}

impl fmt::Display for ChangeType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}"))
    }
}

/// How many patches and maximal arcs the answer to a single reading has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PatchCounts {
    patches: usize,
    arcs: usize,
}

/// These counts.
pub fn patch_counts(patches: usize, arcs: usize) -> PatchCounts {
    PatchCounts { patches, arcs }
}

impl PatchCounts {
    /// The patches.
    pub fn patches(self) -> usize {
        self.patches
    }

    /// The arcs that bound them.
    pub fn arcs(self) -> usize {
        self.arcs
    }
}

/// A reading at which the arcs of one feature change, in the answer for one edge.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change(ChangeRecord);

/// The parts of a [`Change`], which documents them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct ChangeRecord {
    pub rod: CriticalRod<PatchCounts>,
    pub feature: Feature,
    pub vertex: VertexId,
    pub heading: Option<Direction>,
    pub paper_type: Option<ChangeType>,
}

impl ChangeRecord {
    /// The change as users see it.
    pub fn into_change(self) -> Change {
        Change(self)
    }
}

impl Change {
    /// The map.
    pub fn map(&self) -> &Map {
        self.0.rod.map()
    }

    /// The edge whose answer changes.
    pub fn edge(&self) -> EdgeId {
        self.0.rod.ceiling
    }

    /// The critical reading.
    pub fn reading(&self) -> &Length {
        self.0.rod.length()
    }

    /// The reading's place among the map's critical ones, from 0. It orders changes as their
    /// readings do, at no cost.
    pub fn rank(&self) -> usize {
        self.0.rod.rung
    }

    /// The vertex or the edge whose arcs change.
    pub fn feature(&self) -> Feature {
        self.0.feature
    }

    /// A vertex that the critical beam touches.
    pub fn vertex(&self) -> VertexId {
        self.0.vertex
    }

    /// The critical beam's heading where a second vertex fixes it. It is `None` for a
    /// perpendicular and for Philo's line.
    pub fn heading(&self) -> Option<&Direction> {
        self.0.heading.as_ref()
    }

    /// The paper's type, where one applies. None does where an arc only renames an end.
    pub fn paper_type(&self) -> Option<ChangeType> {
        self.0.paper_type
    }

    /// The critical beam, rounded: the sensor, and where the beam ends on the edge.
    pub fn chord(&self) -> [[f64; 2]; 2] {
        self.0.rod.ends()
    }

    /// The counts of the whole answer just below the reading, at it, and just above it. Changes
    /// with one reading have the same counts.
    pub fn counts(&self) -> [PatchCounts; 3] {
        self.0.rod.counts()
    }

    /// Short decimals just below and just above the reading, with no other critical reading of the
    /// map between them.
    pub fn readings_around(&self) -> [Rational; 2] {
        self.0.rod.lengths_around()
    }
}
