//! The answer to a single reading: patches, bounded by loops of arcs.

use std::fmt;
use std::ops::Range;

use fewray_exact::internal::{Stated, id_type};
use fewray_map::internal::boundary;
use fewray_map::{EdgeId, Length, Map, Rational};
use fewray_plane::Pose;
use fewray_rtd::internal::QueryLength;

use crate::chart::{Chart, Rod};
use crate::end::End;
use crate::error::ToleranceError;
use crate::faces::{ArcRecord, Faces};
use crate::feature::{AnswerSide, Feature};
use crate::polylines::Polylines;
use crate::shape::Shape;
use crate::trace::{self, MAX_POINTS, Trace};

/// The answer with these faces. `exact` is `reading` in grid units.
pub fn single_answer(
    map: &Map,
    reading: impl Into<Stated>,
    exact: QueryLength,
    faces: Faces,
) -> SingleAnswer {
    let reading = reading.into();
    let rod = Rod::new(exact, reading.rounded(), reading.rounded());
    SingleAnswer { map: map.clone(), rod, reading, faces }
}

/// Every pose that gives one reading: the closure of that set, as a DCEL of surface patches.
///
/// Chart the poses whose beam ends on an edge by how far along the edge it ends, and by heading.
/// Each [`Patch`] is a face of that chart, and lies to the left of its arcs.
///
/// ```
/// # fn example(answer: fewray_curves::SingleAnswer) -> Result<(), fewray_curves::ToleranceError> {
/// // The answer to a reading of 1 in the square from (0, 0) to (4, 4).
/// assert_eq!(answer.patches().len(), 4);
/// for arc in answer.patches().flat_map(|patch| patch.outer().arcs()) {
///     assert_eq!(arc.polyline(0.001)?.last(), Some(&arc.next().end_poses()[0]));
/// }
/// # Ok(()) }
/// ```
#[derive(Clone)]
pub struct SingleAnswer {
    map: Map,
    reading: Stated,
    pub(crate) rod: Rod,
    pub(crate) faces: Faces,
}

impl SingleAnswer {
    /// The map that was asked about.
    pub fn map(&self) -> &Map {
        &self.map
    }

    /// The reading. An irrational one is rounded to the shortest decimal of the nearest `f64`.
    pub fn reading(&self) -> &Rational {
        self.reading.rounded()
    }

    /// The reading, exactly.
    pub fn exact_reading(&self) -> Length {
        self.reading.length()
    }

    /// Whether no pose gives the reading.
    pub fn is_empty(&self) -> bool {
        self.faces.patches.is_empty()
    }

    /// The patches.
    pub fn patches(&self) -> impl ExactSizeIterator<Item = Patch<'_>> + Clone {
        (0..self.faces.patches.len()).map(|index| Patch { answer: self, index })
    }

    /// The arcs of all patches, loop by loop.
    pub fn arcs(&self) -> impl ExactSizeIterator<Item = Arc<'_>> + Clone {
        (0..self.faces.arcs.len()).map(|index| self.arc_at(index))
    }

    /// The patch of a handle from this answer. One from another gives some patch or `None`.
    pub fn patch(&self, id: PatchId) -> Option<Patch<'_>> {
        (id.index() < self.faces.patches.len()).then(|| Patch { answer: self, index: id.index() })
    }

    /// The arc of a handle from this answer. One from another gives some arc or `None`.
    pub fn arc(&self, id: ArcId) -> Option<Arc<'_>> {
        (id.index() < self.faces.arcs.len()).then(|| self.arc_at(id.index()))
    }

    /// [`Arc::polyline`] for each of [`Self::arcs`], computed on all cores.
    ///
    /// # Errors
    /// If the tolerance is not positive, or so fine that the polylines pass 20 million points.
    pub fn polylines(&self, tolerance: f64) -> Result<Polylines, ToleranceError> {
        arc_polylines_within(self, tolerance, MAX_POINTS)
    }

    /// An estimate of the number of points in [`Self::polylines`], which needs no memory.
    ///
    /// # Errors
    /// If the tolerance is not positive, or finer than `f64` can resolve.
    pub fn point_count(&self, tolerance: f64) -> Result<usize, ToleranceError> {
        trace::point_count(self.faces.arcs.len(), |index| self.arc_at(index).trace(), tolerance)
    }

    /// The answer without its other patches, in order to write or to sample one of them.
    pub fn only(&self, id: PatchId) -> Option<Self> {
        let (patch, mut faces) = (self.patch(id)?, Faces::default());
        faces.begin_patch(patch.edge());
        for chain in patch.loops() {
            faces.push_loop(chain.arcs().map(|arc| self.faces.arcs[arc.index]));
        }
        let (map, reading, rod) = (self.map.clone(), self.reading.clone(), self.rod.clone());
        Some(Self { map, reading, rod, faces })
    }

    fn arc_at(&self, index: usize) -> Arc<'_> {
        let owner = self.faces.loops.partition_point(|&(first, _)| first <= index) - 1;
        Arc { owner: Loop { answer: self, index: owner }, index }
    }
}

/// [`SingleAnswer::polylines`], unless the long ones pass `max_points`.
pub fn arc_polylines_within(
    answer: &SingleAnswer,
    tolerance: f64,
    max_points: usize,
) -> Result<Polylines, ToleranceError> {
    let trace = |index| {
        let trace = answer.arc_at(index).trace();
        (trace, [trace.chart])
    };
    Polylines::evaluate(answer.faces.arcs.len(), trace, tolerance, max_points)
}

impl fmt::Debug for SingleAnswer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let patches: Vec<_> = self.patches().collect();
        f.debug_struct("SingleAnswer")
            .field("reading", self.reading())
            .field("patches", &patches)
            .finish()
    }
}

id_type! {
    /// A handle to a [`Patch`] that borrows nothing: its place among [`SingleAnswer::patches`].
    pub struct PatchId;
}

/// A connected surface of poses whose beams end on one edge.
///
/// It is the closure of a component of the poses with more than the reading free behind the beam's
/// end. So at a critical reading, patches that touch at a pose or along a slit stay apart. From
/// the cell method, a patch is the part of such a surface within one cell.
///
/// Its headings are continuous, and lie between 0 and 3π.
#[derive(Clone, Copy)]
pub struct Patch<'a> {
    pub(crate) answer: &'a SingleAnswer,
    index: usize,
}

impl<'a> Patch<'a> {
    /// A handle that can be stored or sent to a thread, for [`SingleAnswer::patch`].
    pub fn id(&self) -> PatchId {
        PatchId::new(self.index)
    }

    /// The edge on which the beams end.
    pub fn edge(&self) -> EdgeId {
        self.answer.faces.patches[self.index].1
    }

    /// The outer loop, then the holes.
    pub fn loops(&self) -> impl ExactSizeIterator<Item = Loop<'a>> + Clone + use<'a> {
        let (answer, faces) = (self.answer, &self.answer.faces);
        let end = faces.patches.get(self.index + 1).map_or(faces.loops.len(), |next| next.0);
        (faces.patches[self.index].0..end).map(move |index| Loop { answer, index })
    }

    /// The outer loop.
    pub fn outer(&self) -> Loop<'a> {
        Loop { answer: self.answer, index: self.answer.faces.patches[self.index].0 }
    }

    /// The holes: poses within the outer loop whose beam an obstacle is in the way of.
    pub fn holes(&self) -> impl ExactSizeIterator<Item = Loop<'a>> + Clone + use<'a> {
        self.loops().skip(1)
    }

    pub(crate) fn chart(&self) -> Chart<'a> {
        Chart::new(boundary(self.answer.map()), self.edge(), &self.answer.rod)
    }

    pub(crate) fn traces(&self) -> impl Iterator<Item = Trace<'a>> + use<'a> {
        let chart = self.chart();
        let arcs = self.loops().flat_map(|boundary_loop| boundary_loop.arcs());
        arcs.map(move |arc| Trace::new(chart, arc.feature(), arc.ends()))
    }

    /// About how many points the polylines of its arcs have.
    pub(crate) fn point_count(&self, tolerance: f64) -> Result<usize, ToleranceError> {
        self.traces()
            .try_fold(0, |sum, trace| Ok(trace.point_count(tolerance)?.saturating_add(sum)))
    }
}

impl fmt::Debug for Patch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let loops: Vec<_> = self.loops().collect();
        f.debug_struct("Patch").field("edge", &self.edge()).field("loops", &loops).finish()
    }
}

/// A closed chain of arcs, with its patch on the left.
#[derive(Clone, Copy)]
pub struct Loop<'a> {
    answer: &'a SingleAnswer,
    index: usize,
}

impl<'a> Loop<'a> {
    /// The patch that it bounds.
    pub fn patch(&self) -> Patch<'a> {
        Patch { answer: self.answer, index: self.answer.faces.loops[self.index].1 }
    }

    /// The arcs in order. Each ends exactly where the next begins.
    pub fn arcs(&self) -> impl ExactSizeIterator<Item = Arc<'a>> + Clone + use<'a> {
        let owner = *self;
        self.arc_range().map(move |index| Arc { owner, index })
    }

    pub(crate) fn arc_range(&self) -> Range<usize> {
        let faces = &self.answer.faces;
        faces.loops[self.index].0
            ..faces.loops.get(self.index + 1).map_or(faces.arcs.len(), |next| next.0)
    }
}

impl fmt::Debug for Loop<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.arcs()).finish()
    }
}

id_type! {
    /// A handle to an [`Arc`] that borrows nothing: its place among [`SingleAnswer::arcs`].
    pub struct ArcId;
}

/// A curve of poses on the boundary of a [`Patch`], along which the beam keeps to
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

    fn record(&self) -> ArcRecord {
        self.owner.answer.faces.arcs[self.index]
    }

    pub(crate) fn ends(&self) -> [End; 2] {
        [self.record().from, self.next().record().from]
    }

    pub(crate) fn trace(&self) -> Trace<'a> {
        Trace::new(self.owner.patch().chart(), self.feature(), self.ends())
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
