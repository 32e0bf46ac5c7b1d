//! Names for the ends of arcs and curves.

use std::cmp::Ordering;

use fewray_exact::internal::{Bearing, Span};
use fewray_map::internal::Boundary;
use fewray_map::{EdgeId, VertexId};
use fewray_rtd::internal::{Branch, QueryLength, Spoke, sign_over};

/// A segment of the length asked about that ends on a known ceiling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// It passes through a vertex, at the heading where the spoke has just that length.
    Root {
        /// The vertex that it passes through.
        vertex: VertexId,
        /// The edge that it starts on; any edge at the vertex if it starts there.
        floor: EdgeId,
        /// Which of the two such headings.
        branch: Branch,
    },
    /// It passes through a vertex, at a fixed heading.
    Through {
        /// The vertex that it passes through.
        vertex: VertexId,
        /// The heading.
        heading: Span,
    },
    /// It starts on an edge that is not parallel to the ceiling, at a fixed heading.
    From {
        /// The edge that it starts on.
        floor: EdgeId,
        /// The heading.
        heading: Span,
    },
}

impl End {
    /// The end at which `spoke` has the length asked about.
    #[inline]
    pub fn root(spoke: Spoke, branch: Branch) -> Self {
        Self::Root { vertex: spoke.vertex, floor: spoke.floor, branch }
    }

    /// How this end's heading compares with `beam`, among the headings that reach the ceiling.
    pub fn cmp_heading(
        self,
        boundary: &Boundary,
        ceiling: EdgeId,
        length: &QueryLength,
        beam: impl Bearing,
    ) -> Ordering {
        let grid = boundary.grid();
        match self {
            Self::Root { vertex, floor, branch } => {
                cmp_root(boundary, Spoke { vertex, ceiling, floor }, branch, length, beam)
            }
            Self::Through { heading, .. } | Self::From { heading, .. } => {
                // Only the first and the last heading can be opposite, and those run along the ceiling.
                beam.cross_sign(grid, heading).then_with(|| match beam.dot_sign(grid, heading) {
                    Ordering::Less => grid.dot_sign(heading, boundary.span(ceiling)),
                    _ => Ordering::Equal,
                })
            }
        }
    }
}

fn cmp_root(
    boundary: &Boundary,
    spoke: Spoke,
    branch: Branch,
    length: &QueryLength,
    beam: impl Bearing,
) -> Ordering {
    let (grid, ceiling) = (boundary.grid(), boundary.span(spoke.ceiling));
    let [ahead, behind] = spoke.distant_edges(boundary);
    let along_ceiling = || beam.dot_sign(grid, ceiling).reverse();
    if ahead.is_some() && beam.cross_sign(grid, ceiling).is_eq() {
        return along_ceiling();
    }
    if let Some(floor) = behind
        && beam.cross_sign(grid, floor).is_ge()
    {
        // The spoke exists only at the headings that come from the floor: the last ones if it widens
        // leftwards, else the first.
        return grid.cross_sign(floor, ceiling).then_with(along_ceiling);
    }
    let from_minimum = if branch == Branch::Rising { Ordering::Greater } else { Ordering::Less };
    let slope = || spoke.slope_at(boundary, beam);
    match sign_over!(length, F => spoke.square_at::<F>(boundary, beam)) {
        Ordering::Less => from_minimum,
        Ordering::Greater => slope().reverse(),
        Ordering::Equal if slope() == from_minimum.reverse() => from_minimum,
        Ordering::Equal => Ordering::Equal,
    }
}
