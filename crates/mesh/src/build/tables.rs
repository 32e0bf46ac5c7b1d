//! Numbers the triangles of a finished net, and tells free space from the rest.

use fewray_cancel::internal::checkpoint;
use fewray_map::Map;
use fewray_map::internal::{CornerId, boundary};

use super::delaunay::delaunay;
use super::net::{Dart, Net};
use super::walls::insert_walls;
use crate::triangles::{PartId, Side, SideId, Triangles};

pub(crate) fn triangulate(map: &Map) -> Triangles {
    let boundary = boundary(map);
    let (mut net, outer) = delaunay(boundary.grid());
    let wall_darts = insert_walls(map, &mut net);
    let (darts, side_of) = number_sides(&net, outer);
    checkpoint();
    let side = |&dart: &Dart| Side {
        corner: boundary.corners_at(net.origin(dart))[0],
        across: side_of[dart.twin().index()],
    };
    let mut triangles = Triangles {
        sides: darts.iter().map(side).collect(),
        walls: wall_darts.iter().map(|it| [*it, it.twin()].map(|it| side_of[it.index()])).collect(),
        parts: vec![PartId::OUTSIDE; darts.len() / 3],
    };
    for [wall, _] in &triangles.walls {
        triangles.sides[wall.index()].across = SideId::NONE;
    }
    checkpoint();
    name_corners(&mut triangles);
    checkpoint();
    name_parts(&mut triangles);
    triangles
}

/// The dart of each side, and the side of each dart.
fn number_sides(net: &Net, outer: Dart) -> (Vec<Dart>, Vec<SideId>) {
    let mut side_of = vec![SideId::NONE; net.dart_count()];
    let mut is_done = vec![false; net.dart_count()];
    net.face(outer).for_each(|dart| is_done[dart.index()] = true);
    let mut darts = Vec::with_capacity(net.dart_count());
    for first in (0..net.dart_count()).map(Dart::new) {
        if !is_done[first.index()] {
            for dart in net.face(first) {
                (is_done[dart.index()], side_of[dart.index()]) = (true, SideId::new(darts.len()));
                darts.push(dart);
            }
        }
    }
    (darts, side_of)
}

fn name_corners(triangles: &mut Triangles) {
    for index in 0..triangles.walls.len() {
        let mut leaving = Some(triangles.walls[index][0]);
        while let Some(side) = leaving {
            triangles.sides[side.index()].corner = CornerId::new(index);
            leaving = triangles.across(side.previous());
        }
    }
}

fn name_parts(triangles: &mut Triangles) {
    let mut reached = Vec::new();
    for index in 0..triangles.walls.len() {
        reached.push(triangles.walls[index][0]);
        while let Some(side) = reached.pop() {
            if triangles.part(side).is_none() {
                triangles.parts[side.triangle()] = PartId::new(index);
                reached.extend(side.and_others().iter().filter_map(|&it| triangles.across(it)));
            }
        }
    }
}
