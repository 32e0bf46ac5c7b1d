//! The exact form of an arc or a curve. It is worked out from the names of its ends, on request.

mod equation;
mod locus;
mod rod;
mod vector;

use fewray_cancel::internal::checkpoint;
use fewray_exact::Algebraic;
use fewray_exact::internal::Symbolic;
use fewray_map::{EdgeId, Point};

pub use self::equation::Equation;
use self::rod::{ExactRod, Sensor};
use self::vector::{Place, ends_of};
use crate::curve::{Curve, CurveKind};
use crate::end::End;
use crate::feature::Feature;
use crate::patch::Arc;

/// An [`Arc`] or a [`Curve`] without rounding.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExactCurve {
    ahead: [Point; 2],
    behind: Option<[Point; 2]>,
    vertex: Option<Point>,
    equation: Option<Equation>,
    ends: [ExactPose; 2],
}

impl ExactCurve {
    /// The start and the end of the edge on which the beam, or a pair's first beam, ends.
    pub fn ahead(&self) -> &[Point; 2] {
        &self.ahead
    }

    /// The edge on which a pair's second beam ends, or an arc's [`Feature::Edge`].
    pub fn behind(&self) -> Option<&[Point; 2]> {
        self.behind.as_ref()
    }

    /// An arc's [`Feature::Vertex`].
    pub fn vertex(&self) -> Option<&Point> {
        self.vertex.as_ref()
    }

    /// The line, circle, conchoid or ellipse that the sensor is on. An isolated pose has none.
    pub fn equation(&self) -> Option<&Equation> {
        self.equation.as_ref()
    }

    /// The first and the last pose.
    pub fn ends(&self) -> &[ExactPose; 2] {
        &self.ends
    }
}

/// A pose without rounding.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ExactPose {
    position: [Algebraic; 2],
    direction: [Algebraic; 2],
}

impl ExactPose {
    /// x and y.
    pub fn position(&self) -> &[Algebraic; 2] {
        &self.position
    }

    /// The cosine and the sine of the heading.
    pub fn direction(&self) -> &[Algebraic; 2] {
        &self.direction
    }
}

impl Arc<'_> {
    /// Its exact form, which takes no work on the rest of the answer.
    ///
    /// ```
    /// # fn example(answer: fewray_curves::SingleAnswer) {
    /// for arc in answer.arcs() {
    ///     let exact = arc.exact();
    ///     let [x, y] = exact.ends()[0].position();
    ///     println!("from ({x}, {y}) along {} = 0", exact.equation().unwrap());
    /// }
    /// # }
    /// ```
    pub fn exact(&self) -> ExactCurve {
        let patch = self.owner.patch();
        let (map, ceiling, feature) = (patch.answer.map(), patch.edge(), self.feature());
        let rod = ExactRod::new(map, ceiling, &patch.answer.exact_reading(), Sensor::AtRear);
        let floor = if let Feature::Edge(floor) = feature { Some(floor) } else { None };
        exact_curve(&rod, (ceiling, floor), Some(feature), self.ends())
    }
}

impl Curve<'_> {
    /// Its exact form, which takes no work on the rest of the answer.
    pub fn exact(&self) -> ExactCurve {
        let (answer, record) = (self.answer, self.record);
        let sensor = if self.is_twin() { Sensor::FacingRear } else { Sensor::FacingTip };
        let sensor = sensor(answer.readings()[0].into());
        let rod = ExactRod::new(answer.map(), record.ahead, &answer.sum(), sensor);
        let feature = (record.kind != CurveKind::Point).then_some(Feature::Edge(record.behind));
        exact_curve(&rod, (self.ahead(), Some(self.behind())), feature, record.ends)
    }
}

/// Without a `feature` to move along, it is one pose.
fn exact_curve(
    rod: &ExactRod<'_>,
    (ahead, behind): (EdgeId, Option<EdgeId>),
    feature: Option<Feature>,
    ends: [End; 2],
) -> ExactCurve {
    let in_lowest_form = |pose: &[Place; 2]| {
        let [position, direction] = pose.each_ref().map(|pair| {
            checkpoint();
            pair.each_ref().map(Symbolic::value)
        });
        ExactPose { position, direction }
    };
    let start = rod.pose(ends[0]);
    let first = in_lowest_form(&start);
    let last = if feature.is_some() { in_lowest_form(&rod.pose(ends[1])) } else { first.clone() };
    let edge = |edge| ends_of(rod.map, edge).map(Point::clone);
    ExactCurve {
        ahead: edge(ahead),
        behind: behind.map(edge),
        vertex: match feature {
            Some(Feature::Vertex(vertex)) => rod.map.vertex(vertex).cloned(),
            _ => None,
        },
        equation: feature.map(|feature| rod.locus(feature, &start[0]).to_equation()),
        ends: [first, last],
    }
}
