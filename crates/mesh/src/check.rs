//! The invariants of a triangulation, for tests.

use fewray_exact::Orientation;
use fewray_exact::internal::{Exact, Field, Span};

use crate::build::circle::in_circle;
use crate::mesh::Mesh;
use crate::triangles::SideId;

/// Triangles that all turn left, and whose only unpaired sides are the walls, tile the map.
pub(crate) fn check(mesh: &Mesh) -> Result<(), String> {
    let (triangles, grid) = (&mesh.triangles, mesh.grid());
    let vertices = |side: SideId| side.and_others().map(|it| mesh.vertex(triangles.start(it)));
    let mut wall_count = 0;
    let mut doubled_area = Exact::from(0);
    for side in (0..triangles.sides.len()).map(SideId::new) {
        let [a, b, c] = vertices(side);
        let require = |holds: bool, fault: &str| {
            let place = || [a, b].map(|vertex| mesh.boundary().position(vertex));
            if holds { Ok(()) } else { Err(format!("the side {:?} {fault}", place())) }
        };
        require(grid.orientation(a, b, c) == Orientation::CounterClockwise, "turns wrongly")?;
        if let Some(twin) = triangles.twin(side) {
            let is_paired = triangles.twin(twin) == Some(side) && vertices(twin)[..2] == [b, a];
            require(is_paired, "is not its twin's twin")?;
        }
        if triangles.part(side).is_none() {
            continue;
        }
        if side.index() % 3 == 0 {
            doubled_area = doubled_area + grid.cross(Span::new(a, b), Span::new(a, c));
            if grid.words().is_none() {
                doubled_area = Exact::from(&doubled_area.to_rational());
            }
        }
        if let Some(twin) = triangles.across(side) {
            require(triangles.part(twin) == triangles.part(side), "divides a part")?;
            require(triangles.end(twin) == triangles.start(side), "divides a corner")?;
            require(!in_circle(grid, [a, b, c], vertices(twin)[2]), "is not Delaunay")?;
        } else {
            let (wall, boundary) = (triangles.wall(side), mesh.boundary());
            let is_wall = triangles.walls[wall.index()][0] == side
                && boundary.end_corner(wall) == triangles.end(side);
            require(is_wall, "is neither paired nor a wall")?;
            wall_count += 1;
        }
    }
    let area = doubled_area * Exact::from(grid.frame().unit()).squared() / Exact::from(2);
    if wall_count != mesh.map.edge_count() || area.to_rational() != mesh.map.area() {
        return Err(format!("there are {wall_count} walls around {}", area.to_rational()));
    }
    Ok(())
}
