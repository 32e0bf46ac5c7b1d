//! A point of the closed map, with its place among the triangles.

use fewray_exact::Point;
use fewray_exact::internal::{Span, Vector};
use fewray_map::EdgeId;
use fewray_map::internal::CornerId;

use crate::mesh::{Mesh, Site, Source};
use crate::triangles::SideId;

#[derive(Clone, Copy)]
pub(crate) enum Place {
    /// Strictly inside the triangle of this side.
    Triangle(SideId),
    /// Strictly within a side of a free triangle.
    Side(SideId),
    /// At the vertex of this corner, and so in all of its corners.
    Vertex(CornerId),
}

#[derive(Clone)]
pub(crate) struct Spot {
    pub(crate) point: Point,
    pub(crate) on_grid: Vector,
    pub(crate) rounded: [f64; 2],
    pub(crate) place: Place,
}

/// One wedge of the free space around a spot, or all of it.
pub(crate) struct Outlook {
    /// The sides that face the spot, counter-clockwise.
    pub(crate) sides: Vec<SideId>,
    /// The walls along which the wedge opens and closes.
    pub(crate) walls: Option<[EdgeId; 2]>,
}

impl Spot {
    #[inline]
    pub(crate) fn site(&self) -> Site<'_> {
        let source = match self.place {
            Place::Vertex(corner) => Source::Corner(corner),
            _ => Source::Point(&self.on_grid),
        };
        Site { rounded: self.rounded, source }
    }

    /// Counter-clockwise. There are several only where rings touch.
    pub(crate) fn outlooks(&self, mesh: &Mesh) -> Vec<Outlook> {
        let (triangles, boundary) = (&mesh.triangles, mesh.boundary());
        match self.place {
            Place::Triangle(side) => vec![Outlook { sides: side.and_others().into(), walls: None }],
            Place::Side(side) => {
                let across = triangles.across(side);
                let halves = [side].into_iter().chain(across);
                let sides = halves.flat_map(|it| [it.next(), it.previous()]).collect();
                vec![Outlook { sides, walls: across.is_none().then(|| [triangles.wall(side); 2]) }]
            }
            Place::Vertex(corner) => {
                let outlook = |corner| Outlook {
                    sides: triangles.facing(corner).collect(),
                    walls: Some([boundary.outgoing(corner), boundary.incoming(corner)]),
                };
                corners_in_order(mesh, corner).into_iter().map(outlook).collect()
            }
        }
    }
}

fn corners_in_order(mesh: &Mesh, corner: CornerId) -> Vec<CornerId> {
    let (boundary, grid) = (mesh.boundary(), mesh.grid());
    let mut corners = boundary.corners_at(mesh.vertex(corner)).to_vec();
    let points_left = |span: Span| grid.cmp_xy(span.from, span.to).is_gt();
    corners.sort_unstable_by(|&a, &b| {
        let [a, b] = [a, b].map(|corner| boundary.span(boundary.outgoing(corner)));
        points_left(a).cmp(&points_left(b)).then_with(|| grid.cross_sign(b, a))
    });
    corners
}
