//! The answer to an antipodal pair: curves of poses.

use std::f64::consts::{PI, TAU};
use std::fmt;

use fewray_exact::internal::{StatedPair, id_type};
use fewray_map::internal::boundary;
use fewray_map::{EdgeId, Length, Map, Rational};
use fewray_plane::Pose;
use fewray_rtd::internal::QueryLength;

use crate::chart::{Chart, ChartPoint, Rod};
use crate::end::End;
use crate::error::ToleranceError;
use crate::feature::Feature;
use crate::polylines::Polylines;
use crate::shape::Shape;
use crate::trace::{self, MAX_POINTS, Motion, Trace};

/// How the sensor can move and still read the same pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum CurveKind {
    /// Along an ellipse, turning as it goes.
    Arc,
    /// At one heading, between parallel edges.
    Segment,
    /// Not at all. This happens only when the chord has a critical length.
    Point,
}

/// A curve as it is stored. It also stands for its twin: the same chords, read the other way.
#[derive(Clone, Copy, Debug)]
pub struct CurveRecord {
    /// Its kind.
    pub kind: CurveKind,
    /// The edge of the first reading.
    pub ahead: EdgeId,
    /// The edge of the second.
    pub behind: EdgeId,
    /// Its ends; for an arc, in the order of their headings.
    pub ends: [End; 2],
}

/// The answer with these curves. `chord` is the sum of the readings, in grid units.
pub fn antipodal_answer(
    map: &Map,
    readings: impl Into<StatedPair>,
    chord: QueryLength,
    records: Vec<CurveRecord>,
) -> AntipodalAnswer {
    let pair = readings.into();
    let (length, [ahead, behind]) = (pair.sum().rounded(), pair.parts());
    let rod = Rod::new(chord.clone(), length, ahead);
    let twin_rod = Rod::new(chord, length, behind);
    AntipodalAnswer { map: map.clone(), pair, rod, twin_rod, records }
}

/// Every pose that reads one distance ahead and another behind: the closure of that set.
///
/// ```
/// # use fewray_curves as fewray;
/// # fn example(answer: fewray_curves::AntipodalAnswer) -> Result<(), fewray_curves::ToleranceError> {
/// // The answer to the readings 1 and 2 in the square from (0, 0) to (4, 4).
/// // In each corner, one ellipse for each way round.
/// assert_eq!(answer.curves().len(), 8);
/// assert!(answer.curves().all(|curve| matches!(curve.shape(), fewray::Shape::Ellipse { .. })));
/// # Ok(()) }
/// ```
#[derive(Clone)]
pub struct AntipodalAnswer {
    map: Map,
    pub(crate) pair: StatedPair,
    pub(crate) rod: Rod,
    /// With the sensor at the second reading from the tip.
    twin_rod: Rod,
    pub(crate) records: Vec<CurveRecord>,
}

impl AntipodalAnswer {
    /// The map that was asked about.
    pub fn map(&self) -> &Map {
        &self.map
    }

    /// The readings ahead and behind. Where their [sum](Self::sum) is irrational, the second is
    /// rounded to the shortest decimal of the nearest `f64`.
    pub fn readings(&self) -> [&Rational; 2] {
        self.pair.parts().each_ref()
    }

    /// The sum of the readings, exactly.
    pub fn sum(&self) -> Length {
        self.pair.sum().length()
    }

    /// Whether no pose gives the readings.
    pub fn is_empty(&self) -> bool {
        self.records.is_empty()
    }

    /// The curves.
    pub fn curves(&self) -> impl ExactSizeIterator<Item = Curve<'_>> + Clone {
        (0..2 * self.records.len()).map(|index| self.curve_at(index))
    }

    /// The curve of a handle from this answer. One from another gives some curve or `None`.
    pub fn curve(&self, id: CurveId) -> Option<Curve<'_>> {
        (id.index() < 2 * self.records.len()).then(|| self.curve_at(id.index()))
    }

    /// [`Curve::polyline`] for each of [`Self::curves`], computed on all cores.
    ///
    /// # Errors
    /// If the tolerance is not positive, or so fine that the polylines pass 20 million points.
    pub fn polylines(&self, tolerance: f64) -> Result<Polylines, ToleranceError> {
        curve_polylines_within(self, tolerance, MAX_POINTS)
    }

    /// An estimate of the number of points in [`Self::polylines`], which needs no memory.
    ///
    /// # Errors
    /// If the tolerance is not positive, or finer than `f64` can resolve.
    pub fn point_count(&self, tolerance: f64) -> Result<usize, ToleranceError> {
        let stored = trace::point_count(
            self.records.len(),
            |index| self.curve_at(2 * index).trace(),
            tolerance,
        );
        Ok(stored?.saturating_mul(2))
    }

    /// The answer with one curve alone, and its twin: the same chords, read the other way. The
    /// curve is the first of the two if its index is even.
    pub fn only(&self, id: CurveId) -> Option<Self> {
        let (map, pair, records) =
            (self.map.clone(), self.pair.clone(), vec![*self.curve(id)?.record]);
        Some(Self { map, pair, rod: self.rod.clone(), twin_rod: self.twin_rod.clone(), records })
    }

    /// A twin keeps the stored curve's chart. Its sensor is elsewhere on the rod, facing the rear.
    fn twin_chart<'a>(&'a self, mut chart: Chart<'a>) -> Chart<'a> {
        chart.rod = &self.twin_rod;
        chart.base_heading += PI;
        chart
    }

    pub(crate) fn curve_at(&self, index: usize) -> Curve<'_> {
        Curve { answer: self, record: &self.records[index / 2], index }
    }
}

/// [`AntipodalAnswer::polylines`], unless the long ones pass `max_points`.
pub fn curve_polylines_within(
    answer: &AntipodalAnswer,
    tolerance: f64,
    max_points: usize,
) -> Result<Polylines, ToleranceError> {
    let with_twin = |index: usize| {
        let trace = answer.records[index].trace(answer.curve_at(2 * index).chart());
        let charts = [trace.chart, answer.twin_chart(trace.chart)];
        (trace, charts.map(|chart| starting_in_first_turn(chart, trace.ends[0])))
    };
    Polylines::evaluate(answer.records.len(), with_twin, tolerance, max_points)
}

impl fmt::Debug for AntipodalAnswer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let curves: Vec<_> = self.curves().collect();
        f.debug_struct("AntipodalAnswer")
            .field("readings", &self.readings())
            .field("curves", &curves)
            .finish()
    }
}

id_type! {
    /// A handle to a [`Curve`] that borrows nothing: its place among [`AntipodalAnswer::curves`].
    pub struct CurveId;
}

/// Poses whose two beams end on one pair of edges.
///
/// It is maximal: curves of one pair that touch are one curve. From the cell method, it is the
/// part of such a curve within one cell. Its first heading is from 0 to 2π, and they grow along it.
#[derive(Clone, Copy)]
pub struct Curve<'a> {
    pub(crate) answer: &'a AntipodalAnswer,
    pub(crate) record: &'a CurveRecord,
    index: usize,
}

impl<'a> Curve<'a> {
    /// A handle that can be stored or sent to a thread, for [`AntipodalAnswer::curve`].
    pub fn id(&self) -> CurveId {
        CurveId::new(self.index)
    }

    /// Whether it is an arc, a segment or a single pose.
    pub fn kind(&self) -> CurveKind {
        self.record.kind
    }

    /// The edge on which the first reading ends. Where a point's beam ends on a vertex, it is the
    /// lowest-numbered edge there that faces the beam.
    pub fn ahead(&self) -> EdgeId {
        if self.is_twin() { self.record.behind } else { self.record.ahead }
    }

    /// The edge on which the second reading ends.
    pub fn behind(&self) -> EdgeId {
        if self.is_twin() { self.record.ahead } else { self.record.behind }
    }

    /// The first and the last pose.
    pub fn end_poses(&self) -> [Pose; 2] {
        self.trace().end_poses()
    }

    /// The plane curve that the sensor follows: an ellipse, a segment or a point.
    pub fn shape(&self) -> Shape {
        let trace = self.trace();
        match (self.kind(), trace.motion) {
            (CurveKind::Point, _) => Shape::Point { position: trace.end_poses()[0].position() },
            (_, Motion::Lean { floor }) => {
                let chart = &trace.chart;
                trace.ellipse(
                    floor,
                    chart.height_over(chart.boundary.span(self.record.behind), chart.span.from),
                )
            }
            _ => trace.segment(),
        }
    }

    /// Poses on the curve, both ends included; one for a point. Between them the polyline is within
    /// `tolerance` of the curve in position, and within `tolerance` over the chord in heading.
    ///
    /// # Errors
    /// If the tolerance is not positive, or so fine that the polyline passes 20 million points.
    pub fn polyline(&self, tolerance: f64) -> Result<Vec<Pose>, ToleranceError> {
        self.trace().polyline(tolerance)
    }

    pub(crate) fn is_twin(&self) -> bool {
        self.index % 2 == 1
    }

    pub(crate) fn chart(&self) -> Chart<'a> {
        let stored = Chart::new(boundary(self.answer.map()), self.record.ahead, &self.answer.rod);
        if self.is_twin() { self.answer.twin_chart(stored) } else { stored }
    }

    pub(crate) fn trace(&self) -> Trace<'a> {
        let mut trace = self.record.trace(self.chart());
        trace.chart = starting_in_first_turn(trace.chart, trace.ends[0]);
        trace
    }
}

impl CurveRecord {
    fn trace<'a>(&self, chart: Chart<'a>) -> Trace<'a> {
        let mut trace = Trace::new(chart, Feature::Edge(self.behind), self.ends);
        if self.kind != CurveKind::Arc {
            // Two names of one heading can round differently.
            trace.ends[1] = ChartPoint { along: trace.ends[1].along, ..trace.ends[0] };
        }
        if self.kind == CurveKind::Point {
            trace.motion = Motion::Rest;
        }
        trace
    }
}

fn starting_in_first_turn(mut chart: Chart<'_>, first: ChartPoint) -> Chart<'_> {
    while chart.base_heading + first.angle >= TAU {
        chart.base_heading -= TAU;
    }
    chart
}

impl fmt::Debug for Curve<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Curve")
            .field("kind", &self.kind())
            .field("ahead", &self.ahead())
            .field("behind", &self.behind())
            .field("end_poses", &self.end_poses())
            .finish()
    }
}
