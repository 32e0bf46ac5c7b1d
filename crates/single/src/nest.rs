//! Finds which face each hole belongs to, exactly.
//!
//! A hole is made of the beams that some obstacle is in the way of. Any point of an obstacle that
//! is in the way of a beam is in the way of a perpendicular one too. So every hole crosses the line
//! of the chart on which the beam is perpendicular to the edge, and the order of the arcs along
//! that line tells which loops bound one face.
//!
//! Ties are resolved as the loops were made, for a reading just above the true one, and then for a
//! heading just counter-clockwise of the perpendicular.

use std::cmp::Ordering;

use fewray_curves::Feature;
use fewray_curves::internal::{ArcRecord, End};
use fewray_exact::internal::{Exact, Field, Span, Vector, sign_of};
use fewray_map::internal::Boundary;
use fewray_map::{EdgeId, VertexId};
use fewray_rtd::internal::{Branch, QueryLength, sign_over};

/// Each loop's position after that of its face's outer loop, face by face and outer loop first.
pub(crate) fn faces_of_loops(
    boundary: &Boundary,
    ceiling: EdgeId,
    reading: &QueryLength,
    loops: &[&[ArcRecord]],
) -> Vec<(usize, usize)> {
    let line = Perpendiculars { boundary, ceiling: boundary.span(ceiling), reading };
    let [dx, dy] = boundary.grid().vector::<Exact>(line.ceiling);
    let beam = Vector::new([dy, -dx]);
    let is_after = |end: End| match end.cmp_heading(boundary, ceiling, reading, &beam) {
        Ordering::Equal => matches!(end, End::Root { branch: Branch::Rising, .. }),
        order => order.is_gt(),
    };
    let mut crossings: Vec<(Obstacle, usize)> = Vec::new();
    for (index, arcs) in loops.iter().enumerate() {
        let mut ends_after = is_after(arcs[0].from);
        for arc in arcs.iter().rev() {
            let begins_after = is_after(arc.from);
            if begins_after != std::mem::replace(&mut ends_after, begins_after) {
                crossings
                    .extend(Obstacle::of(boundary, arc.feature).map(|obstacle| (obstacle, index)));
            }
        }
    }
    crossings.sort_by(|a, b| line.cmp(a.0, b.0));

    // The line enters a face and leaves it in turn. It first meets an outer loop on entering, and a
    // hole on leaving the face that it last entered.
    let mut outer_of: Vec<Option<usize>> = vec![None; loops.len()];
    for &[(_, entered), (_, left)] in crossings.as_chunks().0 {
        let outer = *outer_of[entered].get_or_insert(entered);
        outer_of[left] = Some(outer);
    }
    let mut order: Vec<_> =
        (0..loops.len()).map(|index| (outer_of[index].unwrap_or(index), index)).collect();
    order.sort_unstable_by_key(|&(outer, index)| (outer, index != outer, index));
    order
}

/// What stops the perpendicular beam where an arc crosses the line.
#[derive(Clone, Copy)]
enum Obstacle {
    Vertex(VertexId),
    Floor(Span),
}

impl Obstacle {
    fn of(boundary: &Boundary, feature: Feature) -> Option<Self> {
        match feature {
            Feature::Vertex(vertex) => Some(Self::Vertex(vertex)),
            Feature::Edge(floor) => Some(Self::Floor(boundary.span(floor))),
            _ => None,
        }
    }
}

/// The beams perpendicular to one edge.
struct Perpendiculars<'a> {
    boundary: &'a Boundary,
    ceiling: Span,
    reading: &'a QueryLength,
}

impl Perpendiculars<'_> {
    /// Which of two beams ends further along the edge.
    fn cmp(&self, a: Obstacle, b: Obstacle) -> Ordering {
        let grid = self.boundary.grid();
        match (a, b) {
            (Obstacle::Vertex(a), Obstacle::Vertex(b)) => {
                let step = Span::new(b, a);
                grid.dot_sign(self.ceiling, step).then_with(|| grid.cross_sign(self.ceiling, step))
            }
            (Obstacle::Vertex(vertex), Obstacle::Floor(floor)) => {
                self.cmp_with_floor(floor, self.has_room(vertex, floor))
            }
            (Obstacle::Floor(_), Obstacle::Vertex(_)) => self.cmp(b, a).reverse(),
            (Obstacle::Floor(a), Obstacle::Floor(b)) if a == b => Ordering::Equal,
            (Obstacle::Floor(a), Obstacle::Floor(b)) => {
                // Edges do not cross, so one of the two is wholly on one side of the other's line.
                let sides = |of: Span, line: Span| {
                    [of.from, of.to].map(|end| grid.cross_sign(line, Span::new(line.from, end)))
                };
                match sides(a, b) {
                    [from, to] if from != to.reverse() => {
                        self.cmp_with_floor(b, from.then(to).is_gt())
                    }
                    _ => self.cmp_with_floor(a, sides(b, a).contains(&Ordering::Greater)).reverse(),
                }
            }
        }
    }

    /// A beam that starts on the free side of a floor's line, or not, against the one on it.
    fn cmp_with_floor(&self, floor: Span, starts_on_free_side: bool) -> Ordering {
        let widening = self.boundary.grid().cross_sign(floor, self.ceiling);
        if starts_on_free_side { widening } else { widening.reverse() }
    }

    /// Whether the beam through `vertex` starts on the free side of the line of `floor`.
    fn has_room(&self, vertex: VertexId, floor: Span) -> bool {
        // With e the ceiling and f the floor, the start's height over f has the sign of
        // `clearance` + d·|e|·(e · f), and e · f ≤ 0.
        let (grid, ceiling) = (self.boundary.grid(), self.ceiling);
        sign_of!(F => self.clearance::<F>(vertex, floor)).is_gt()
            && sign_over!(self.reading, F => self.clearance::<F>(vertex, floor).squared(),
                grid.dot::<F>(ceiling, ceiling) * grid.dot::<F>(ceiling, floor).squared())
            .is_gt()
    }

    /// A positive multiple of the height over `floor` of the foot of `vertex` on the ceiling.
    fn clearance<F: Field>(&self, vertex: VertexId, floor: Span) -> F {
        let (grid, ceiling) = (self.boundary.grid(), self.ceiling);
        let height = |edge: Span| grid.cross::<F>(edge, Span::new(edge.from, vertex));
        height(floor) * grid.dot(ceiling, ceiling) - height(ceiling) * grid.dot(ceiling, floor)
    }
}
