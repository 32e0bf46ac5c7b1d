//! Following one straight line through the triangles.

use fewray_exact::Direction;
use fewray_exact::internal::{Exact, Vector};
use fewray_map::internal::{CornerId, hit_at};
use fewray_map::{EdgeId, Hit};

use crate::mesh::{Mesh, Site, Source, cross};
use crate::spot::{Outlook, Spot};
use crate::triangles::SideId;

enum Stop {
    Goal,
    Wall(EdgeId),
    Corner(CornerId),
}

/// Where the line from `from` through `through` first meets the boundary or a side that `is_last`,
/// or `None` if it leaves through none of the `facing` sides.
fn follow(
    mesh: &Mesh,
    [from, through]: [Site<'_>; 2],
    mut facing: impl Iterator<Item = SideId>,
    is_last: impl Fn(SideId) -> bool,
) -> Option<Stop> {
    let triangles = &mesh.triangles;
    let aside = |corner| mesh.turn(from, through, mesh.site(corner));
    let ends = |side| [triangles.start(side), triangles.end(side)];
    let mut side = facing.find(|&it| aside(ends(it)[0]).is_le() && aside(ends(it)[1]).is_ge())?;
    let mut met = ends(side).into_iter().find(|&corner| aside(corner).is_eq());
    loop {
        if is_last(side) {
            return Some(Stop::Goal);
        }
        if let Some(corner) = met {
            return Some(Stop::Corner(corner));
        }
        let Some(entry) = triangles.across(side) else {
            return Some(Stop::Wall(triangles.wall(side)));
        };
        let apex = triangles.start(entry.previous());
        let turn = aside(apex);
        side = if turn.is_gt() { entry.next() } else { entry.previous() };
        met = turn.is_eq().then_some(apex);
    }
}

/// Whether the segment lies in the closed map, and passes each vertex within one of its corners.
pub(crate) fn sees(mesh: &Mesh, from: &Spot, to: &Spot) -> bool {
    if from.point == to.point {
        return true;
    }
    let (triangles, line) = (&mesh.triangles, [from.site(), to.site()]);
    let is_last = |side| {
        mesh.turn(mesh.site(triangles.start(side)), mesh.site(triangles.end(side)), line[1]).is_ge()
    };
    let facing = from.outlooks(mesh).into_iter().flat_map(|outlook| outlook.sides);
    let mut stop = follow(mesh, line, facing, is_last);
    while let Some(Stop::Corner(corner)) = stop {
        stop = follow(mesh, line, triangles.facing(corner), is_last);
    }
    matches!(stop, Some(Stop::Goal))
}

/// The first boundary point from a spot that is strictly inside the map.
pub(crate) fn cast(mesh: &Mesh, from: &Spot, outlook: &Outlook, direction: &Direction) -> Hit {
    let step = [direction.dx(), direction.dy()].map(Exact::from);
    let through = far_along(mesh, from, &step);
    let rounded = through.components::<Exact>().map(|it| it.to_approx().value());
    let line = [from.site(), Site { rounded, source: Source::Point(&through) }];
    let boundary = mesh.boundary();
    let (edge, vertex) = match follow(mesh, line, outlook.sides.iter().copied(), |_| false) {
        Some(Stop::Wall(edge)) => (edge, None),
        Some(Stop::Corner(corner)) => {
            let (outgoing, incoming) = (boundary.outgoing(corner), boundary.incoming(corner));
            let is_left = mesh.turn(line[0], line[1], mesh.site(boundary.end_corner(outgoing)));
            (if is_left.is_gt() { outgoing } else { incoming }, Some(mesh.vertex(corner)))
        }
        Some(Stop::Goal) | None => unreachable!("a point inside the map is surrounded"),
    };
    let along = mesh.grid().vector::<Exact>(boundary.span(edge));
    let height = cross(mesh.step(line[0], mesh.site(boundary.start_corner(edge))), along.clone());
    let parameter = height / cross(step, along) * Exact::from(mesh.grid().frame().unit());
    hit_at(&from.point, direction, &parameter, edge, vertex)
}

/// A point on the ray that is as far away as the map is wide, which suits the filter.
fn far_along(mesh: &Mesh, from: &Spot, step: &[Exact; 2]) -> Vector {
    let [width, height] = step.each_ref().map(|part| part.clone().max(-part.clone()));
    let scale = Exact::from(mesh.extent as i128) / width.max(height);
    let start = from.on_grid.components::<Exact>();
    Vector::new([0, 1].map(|axis| &start[axis] + &(&step[axis] * &scale)))
}
