//! Where two answers run together.

use fewray_map::EdgeId;
use fewray_plane::Pose;

use crate::course::Course;
use crate::curve::{Curve, CurveKind};
use crate::error::ToleranceError;
use crate::polylines::Polylines;
use crate::trace::{MAX_POINTS, checked_tolerance};

/// A curve of positions, all of which give both pairs.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Stretch {
    first: Passage,
    second: Passage,
}

impl Stretch {
    /// From each curve with the range of its course that is shared, ends matching.
    pub(super) fn new(sides: [(Curve<'_>, [f64; 2]); 2]) -> Self {
        let (course, range) = (Course::new(&sides[0].0), sides[0].1);
        let chord = course.chord.max(Course::new(&sides[1].0).chord);
        let [first, second] = sides.map(|(curve, own_range)| {
            let own = Course::new(&curve);
            let end_poses = [0, 1].map(|end| {
                let [x, y] = course.pose(range[end]).position();
                Pose::new(x, y, own.heading(own_range[end]))
            });
            Passage {
                kind: curve.kind(),
                end_poses,
                #[cfg(feature = "serde")]
                shape: curve.shape(),
                edges: [curve.ahead(), curve.behind()],
                course,
                range,
                chord,
            }
        });
        Self { first, second }
    }

    /// The poses along it that give the first pair.
    pub fn first(&self) -> &Passage {
        &self.first
    }

    /// The poses that give the second pair, at the same positions in the same order.
    pub fn second(&self) -> &Passage {
        &self.second
    }
}

/// The part of one answer's curve that lies along a [`Stretch`].
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Passage {
    kind: CurveKind,
    end_poses: [Pose; 2],
    #[cfg(feature = "serde")]
    shape: crate::shape::Shape,
    #[cfg_attr(feature = "serde", serde(skip))]
    edges: [EdgeId; 2],
    /// The first curve's course and range serve both passages, so that their positions agree.
    #[cfg_attr(feature = "serde", serde(skip))]
    course: Course,
    #[cfg_attr(feature = "serde", serde(skip))]
    range: [f64; 2],
    /// The longer of the two chords.
    #[cfg_attr(feature = "serde", serde(skip))]
    chord: f64,
}

impl Passage {
    /// Whether it is an arc or a segment.
    pub fn kind(&self) -> CurveKind {
        self.kind
    }

    /// The edge on which the pair's first reading ends.
    pub fn ahead(&self) -> EdgeId {
        self.edges[0]
    }

    /// The edge on which its second reading ends.
    pub fn behind(&self) -> EdgeId {
        self.edges[1]
    }

    /// The first and the last pose.
    pub fn end_poses(&self) -> [Pose; 2] {
        self.end_poses
    }

    /// Poses on it, both ends included. Between them the polyline is within `tolerance` of the curve
    /// in position, and within `tolerance` over the chord in heading.
    ///
    /// # Errors
    /// If the tolerance is not positive, or so fine that the polyline passes 20 million points.
    pub fn polyline(&self, tolerance: f64) -> Result<Vec<Pose>, ToleranceError> {
        self.polyline_within(tolerance, MAX_POINTS)
    }

    fn polyline_within(
        &self,
        tolerance: f64,
        max_points: usize,
    ) -> Result<Vec<Pose>, ToleranceError> {
        let (course, [from, to]) = (&self.course, self.range);
        let tolerance = checked_tolerance(tolerance, self.chord)?;
        // At least the second derivative of the position, and of the heading times the chord.
        let turn = course.turn.abs();
        let bend = 2.0 * course.quadratic.hypot()
            + 1.5 * turn * (course.linear.hypot() + turn * self.chord);
        let steps = ((to - from).abs() * (bend / (8.0 * tolerance)).sqrt()).floor() + 1.0;
        if steps >= max_points as f64 {
            return Err(ToleranceError::TooManyPoints(max_points));
        }
        // Every chord that traces one ellipse turns at the same rate, one way or the other.
        let [start, stop] = self.end_poses.map(Pose::heading);
        let whole_turn = course.heading(to) - course.heading(from);
        let between = (1..steps as usize).map(|step| {
            let share = step as f64 / steps;
            let pose = course.pose(from + share * (to - from));
            let turned = pose.heading() - course.heading(from);
            let share = if whole_turn == 0.0 { share } else { turned / whole_turn };
            Pose::new(pose.x(), pose.y(), start + share * (stop - start))
        });
        Ok([self.end_poses[0]].into_iter().chain(between).chain([self.end_poses[1]]).collect())
    }
}

/// For each stretch, the poses that give the first pair and then those that give the second,
/// unless they pass `max_points`.
pub fn stretch_polylines_within(
    stretches: &[Stretch],
    tolerance: f64,
    max_points: usize,
) -> Result<Polylines, ToleranceError> {
    // A bad tolerance is refused whether or not there are stretches.
    checked_tolerance(tolerance, 0.0)?;
    let mut points = 0;
    let polyline = |passage: &Passage| {
        let poses = passage.polyline_within(tolerance, max_points)?;
        points += poses.len();
        if points > max_points { Err(ToleranceError::TooManyPoints(max_points)) } else { Ok(poses) }
    };
    stretches.iter().flat_map(|stretch| [&stretch.first, &stretch.second]).map(polyline).collect()
}
