//! Whether an answer contains a rational pose, exactly.

use std::cmp::Ordering;

use fewray_map::internal::boundary;
use fewray_map::{Direction, EdgeId, Point};
use fewray_rtd::internal::QueryLength;

use crate::curve::{AntipodalAnswer, CurveKind, CurveRecord};
use crate::feature::Feature;
use crate::patch::{Patch, SingleAnswer};
use crate::probe::Probe;

impl SingleAnswer {
    /// Whether the pose is in the answer, decided exactly in time linear in the answer's size.
    ///
    /// The answer is closed: it includes poses on a wall, or with a beam that grazes a vertex, that
    /// are limits of poses with this reading.
    ///
    /// ```
    /// # use fewray_map::{Direction, Point};
    /// # fn example(answer: fewray_curves::SingleAnswer) -> Result<(), fewray_curves::ToleranceError> {
    /// // The answer to a reading of 1 in the square from (0, 0) to (4, 4).
    /// let east = Direction::new(1, 0).unwrap();
    /// assert!(answer.contains(&Point::new(3, 2), &east));
    /// assert!(!answer.contains(&Point::new(2, 2), &east));
    /// # Ok(()) }
    /// ```
    pub fn contains(&self, position: &Point, heading: &Direction) -> bool {
        let probe = Probe::new(boundary(self.map()), position, heading, &self.rod.exact);
        self.patches().any(|patch| probe.ends_on_line(patch.edge()) && self.encloses(patch, &probe))
    }

    /// Counts the arcs that a beam crosses in sliding to the end of the patch's edge.
    fn encloses(&self, patch: Patch<'_>, probe: &Probe<'_>) -> bool {
        let (boundary, ceiling) = (boundary(self.map()), patch.edge());
        let mut inside = false;
        for arc in patch.loops().flat_map(|boundary_loop| boundary_loop.arcs()) {
            let ends = arc.ends();
            let [from, to] =
                ends.map(|end| end.cmp_heading(boundary, ceiling, &self.rod.exact, &probe.beam));
            let place = match arc.feature() {
                _ if from == to => {
                    if from.is_eq() && probe.is_between(ceiling, ends) {
                        return true;
                    }
                    continue;
                }
                Feature::Vertex(vertex) => probe.cmp_through(ceiling, vertex),
                Feature::Edge(floor) => probe.cmp_from(ceiling, floor),
                Feature::Heading => continue,
            };
            match place {
                Ordering::Equal => return true,
                Ordering::Less => inside ^= from.is_le() != to.is_le(),
                Ordering::Greater => {}
            }
        }
        inside
    }
}

impl AntipodalAnswer {
    /// Whether the pose is on a curve of the answer, its ends included, decided exactly in time
    /// linear in the number of curves.
    pub fn contains(&self, position: &Point, heading: &Direction) -> bool {
        let boundary = boundary(self.map());
        let [ahead, behind] = self.readings().map(|reading| QueryLength::new(boundary, reading));
        let forwards = Probe::new(boundary, position, heading, &ahead);
        let backwards = Probe::new(boundary, position, &heading.opposite(), &behind);
        // What is left of an irrational sum is known only as that.
        let part = boundary.grid().frame().length_to_grid(self.readings()[0]);
        let ends_on = |[ahead, behind]: [EdgeId; 2]| {
            forwards.ends_on_line(ahead)
                && match self.pair.sum().root() {
                    None => backwards.ends_on_line(behind),
                    Some(_) => backwards.rest_ends_on_line(behind, self.rod.exact.on_grid(), &part),
                }
        };
        let is_within = |curve: &CurveRecord, front: &Probe<'_>| {
            let [from, to] = curve
                .ends
                .map(|end| end.cmp_heading(boundary, curve.ahead, &self.rod.exact, &front.beam));
            from.is_le()
                && to.is_ge()
                && (curve.kind == CurveKind::Arc || front.is_between(curve.ahead, curve.ends))
        };
        self.records.iter().any(|curve| {
            (ends_on([curve.ahead, curve.behind]) && is_within(curve, &forwards))
                || (ends_on([curve.behind, curve.ahead]) && is_within(curve, &backwards))
        })
    }
}
