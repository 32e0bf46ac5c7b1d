//! A piece of a patch's boundary.

use std::fmt;

use fewray_exact::internal::id_type;
use fewray_map::internal::boundary;
use fewray_map::{EdgeId, VertexId};
use fewray_plane::Pose;

use crate::chart::Chart;
use crate::end::End;
use crate::error::ToleranceError;
use crate::patch::{Loop, SingleAnswer};
use crate::shape::Shape;
use crate::trace::Trace;

/// What stops the beam from going past an arc.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Feature {
    /// The beam touches this vertex. In a cell's share, the vertex may be behind the sensor.
    Vertex(VertexId),
    /// The beam starts on this edge.
    Edge(EdgeId),
    /// The beam runs along the patch's edge or, in a cell's share, at the cell's first or last heading.
    Heading,
}

/// Where the answer lies, seen from a pose on an arc.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum AnswerSide {
    /// At the same heading, with the beam further to its left.
    Left,
    /// At the same heading, with the beam further to its right.
    Right,
    /// The arc has one heading, and the answer is counter-clockwise from it.
    CounterClockwise,
    /// The arc has one heading, and the answer is clockwise from it.
    Clockwise,
}

/// An arc as it is stored. It ends where the next one of its loop begins.
#[derive(Clone, Copy, Debug)]
pub struct ArcRecord {
    /// What it keeps to.
    pub feature: Feature,
    /// Where the answer is.
    pub side: AnswerSide,
    /// Where it begins.
    pub from: End,
}

id_type! {
    /// A handle to an [`Arc`] that borrows nothing: its place among [`SingleAnswer::arcs`].
    pub struct ArcId;
}

/// A curve of poses on the boundary of a [`Patch`](crate::Patch), along which the beam keeps to
/// one [`Feature`]. It is a half-edge of the answer's DCEL, and has positive length.
#[derive(Clone, Copy)]
pub struct Arc<'a> {
    pub(crate) owner: Loop<'a>,
    pub(crate) index: usize,
}

impl<'a> Arc<'a> {
    /// A handle that can be stored or sent to a thread, for [`SingleAnswer::arc`].
    pub fn id(&self) -> ArcId {
        ArcId::new(self.index)
    }

    /// What defines the arc.
    pub fn feature(&self) -> Feature {
        self.record().feature
    }

    /// On which side of the arc the answer lies.
    pub fn answer_side(&self) -> AnswerSide {
        self.record().side
    }

    /// The loop that it is part of.
    pub fn boundary_loop(&self) -> Loop<'a> {
        self.owner
    }

    /// The arc that begins where this one ends.
    #[must_use]
    pub fn next(&self) -> Self {
        let arcs = self.owner.arc_range();
        Self {
            index: if self.index + 1 == arcs.end { arcs.start } else { self.index + 1 },
            ..*self
        }
    }

    /// The arc that ends where this one begins.
    #[must_use]
    pub fn previous(&self) -> Self {
        let arcs = self.owner.arc_range();
        Self { index: if self.index == arcs.start { arcs.end } else { self.index } - 1, ..*self }
    }

    /// The first and the last pose.
    pub fn end_poses(&self) -> [Pose; 2] {
        self.trace().end_poses()
    }

    /// The plane curve that the sensor follows: a circle, a conchoid or a segment.
    pub fn shape(&self) -> Shape {
        self.trace().rear_shape()
    }

    /// Poses on the arc, both ends included. Between them the polyline is within `tolerance` of the
    /// arc in position, and within `tolerance` over the reading in heading.
    ///
    /// # Errors
    /// If the tolerance is not positive, or so fine that the polyline passes 20 million points.
    pub fn polyline(&self, tolerance: f64) -> Result<Vec<Pose>, ToleranceError> {
        self.trace().polyline(tolerance)
    }

    fn answer(&self) -> &'a SingleAnswer {
        self.owner.patch().answer
    }

    fn record(&self) -> ArcRecord {
        self.answer().faces.arcs[self.index]
    }

    pub(crate) fn ends(&self) -> [End; 2] {
        [self.record().from, self.next().record().from]
    }

    pub(crate) fn trace(&self) -> Trace<'a> {
        let answer = self.answer();
        let chart = Chart::new(boundary(answer.map()), self.owner.patch().edge(), &answer.rod);
        Trace::new(chart, self.feature(), self.ends())
    }
}

impl fmt::Debug for Arc<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Arc")
            .field("feature", &self.feature())
            .field("answer_side", &self.answer_side())
            .field("end_poses", &self.end_poses())
            .finish()
    }
}
