//! The chord through a vertex between two edges, as a function of the heading.

use std::cmp::Ordering;

use fewray_exact::internal::{Bearing, Field, Span, Vector, Wedge, sign_of};
use fewray_map::internal::Boundary;
use fewray_map::{EdgeId, VertexId};

/// The segment through `vertex` from the line of `floor` to the line of `ceiling`. Each side of a
/// cell, an *artificial edge* in the paper, is one.
///
/// Its length is a sum of two terms h / cos(θ − α), so it is convex in the heading θ. The term of
/// an edge that ends at the vertex is 0, also in the limit where the heading runs along that edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spoke {
    /// The vertex that it turns about.
    pub vertex: VertexId,
    /// The edge ahead.
    pub ceiling: EdgeId,
    /// The edge behind.
    pub floor: EdgeId,
}

/// A side of the heading at which a spoke is shortest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Branch {
    /// Before it.
    Falling,
    /// After it.
    Rising,
}

impl Spoke {
    /// The same segment, seen half a turn on.
    #[inline]
    #[must_use]
    pub fn flipped(self) -> Self {
        Self { vertex: self.vertex, ceiling: self.floor, floor: self.ceiling }
    }

    /// The ceiling and the floor, each unless it ends at the vertex.
    #[inline(always)]
    pub fn distant_edges(self, boundary: &Boundary) -> [Option<Span>; 2] {
        let distant =
            |edge: Span| (edge.from != self.vertex && edge.to != self.vertex).then_some(edge);
        [distant(boundary.span(self.ceiling)), distant(boundary.span(self.floor))]
    }

    /// The vertex's distance from an edge that faces it, times the edge's length.
    #[inline(always)]
    pub fn height<F: Field>(self, boundary: &Boundary, edge: Span) -> F {
        boundary.grid().cross(edge, Span::new(edge.from, self.vertex))
    }

    /// The squared length at a heading.
    #[inline(always)]
    pub fn square_at<F: Field>(self, boundary: &Boundary, heading: impl Bearing) -> F {
        let steps = match self.distant_edges(boundary) {
            [Some(ceiling), Some(floor)] => {
                self.steps_to::<F>(boundary, ceiling, heading)
                    - self.steps_to(boundary, floor, heading)
            }
            [Some(edge), None] | [None, Some(edge)] => self.steps_to(boundary, edge, heading),
            [None, None] => return F::from_word(0),
        };
        steps.squared() * heading.square(boundary.grid())
    }

    /// The multiples of `heading` that lead from the vertex to the ceiling and to the floor.
    pub fn steps_at<F: Field>(self, boundary: &Boundary, heading: impl Bearing) -> [F; 2] {
        let steps = |edge| self.steps_to(boundary, edge, heading);
        self.distant_edges(boundary).map(|edge| edge.map_or_else(|| F::from_word(0), steps))
    }

    /// Where it meets the ceiling and the floor at a heading, in grid units.
    pub fn ends_at<F: Field>(self, boundary: &Boundary, heading: &Vector) -> [[F; 2]; 2] {
        let (vertex, beam) = (boundary.grid().point::<F>(self.vertex), heading.components::<F>());
        self.steps_at::<F>(boundary, heading).map(|steps| {
            [0, 1].map(|axis| vertex[axis].clone() + steps.clone() * beam[axis].clone())
        })
    }

    /// The multiple of `heading` that leads from the vertex to the line of `edge`.
    #[inline(always)]
    pub(crate) fn steps_to<F: Field>(
        self,
        boundary: &Boundary,
        edge: Span,
        heading: impl Bearing,
    ) -> F {
        self.height::<F>(boundary, edge) / heading.cross(boundary.grid(), edge)
    }

    /// Whether the length grows or shrinks as the heading turns counter-clockwise.
    #[inline(always)]
    pub fn slope_at(self, boundary: &Boundary, heading: impl Bearing) -> Ordering {
        match self.distant_edges(boundary) {
            [None, None] => Ordering::Equal,
            [Some(ceiling), None] => heading.dot_sign(boundary.grid(), ceiling),
            [None, Some(floor)] => heading.dot_sign(boundary.grid(), floor).reverse(),
            [Some(ceiling), Some(floor)] => self.slope_of_sum(boundary, heading, [ceiling, floor]),
        }
    }

    fn slope_of_sum(
        self,
        boundary: &Boundary,
        heading: impl Bearing,
        edges: [Span; 2],
    ) -> Ordering {
        let [ahead, behind] = edges.map(|edge| heading.dot_sign(boundary.grid(), edge));
        if ahead == behind && ahead.is_ne() {
            // One term grows and the other shrinks.
            sign_of!(F => self.slope::<F>(boundary, heading, edges))
        } else {
            ahead.then(behind.reverse())
        }
    }

    /// A positive multiple of the derivative of the length.
    fn slope<F: Field>(
        self,
        boundary: &Boundary,
        heading: impl Bearing,
        [ceiling, floor]: [Span; 2],
    ) -> F {
        let grid = boundary.grid();
        let term = |edge, other| {
            self.height::<F>(boundary, edge)
                * heading.dot(grid, edge)
                * heading.cross::<F>(grid, other).squared()
        };
        term(ceiling, floor) - term(floor, ceiling)
    }

    /// The shortest chord at any heading.
    pub(crate) fn least<F: Field>(self, boundary: &Boundary) -> Least<F> {
        let grid = boundary.grid();
        let height = |edge| self.height::<F>(boundary, edge);
        match self.distant_edges(boundary) {
            [None, None] => Least::Square(F::from_word(0)),
            [Some(edge), None] | [None, Some(edge)] => {
                Least::Square(height(edge).squared() / grid.dot(edge, edge))
            }
            [Some(a), Some(b)] if grid.cross_sign(a, b).is_eq() => {
                Self { vertex: b.from, ..self }.least(boundary)
            }
            [Some(a), Some(b)] => {
                let products = [grid.dot(a, a), grid.dot(b, b), grid.dot(a, b)];
                Least::Philo(Wedge::new(products, [-height(a), height(b)]))
            }
        }
    }
}

/// The least length of a spoke.
pub(crate) enum Least<F> {
    /// A perpendicular, by its square.
    Square(F),
    /// Philo's line.
    Philo(Wedge<F>),
}
