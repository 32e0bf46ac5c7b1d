//! Joins what an expansion meets into one ring.

use std::cmp::Ordering;

use fewray_map::EdgeId;
use fewray_map::internal::CornerId;

use super::mark::{Mark, Viewpoint};
use crate::expand::{Expansion, Seen, Window};
use crate::mesh::{Mesh, cross, dot};

/// What a side of the region runs along.
#[derive(Clone, Copy)]
pub(super) enum Along {
    Wall(EdgeId),
    /// A ray from the eye, through free space.
    Shadow,
    /// The range's circle, for this angle.
    Arc(f64),
}

/// A mark, and how its distance compares with the range.
type End = (Mark, Ordering);

const EYE: End = (Mark::Eye, Ordering::Less);

/// The start of each side, counter-clockwise.
pub(super) fn trace(mesh: &Mesh, viewpoint: &Viewpoint) -> Vec<(Mark, Along)> {
    let eye = viewpoint.eye.site();
    let reach = viewpoint.range.as_ref().map(|(_, reach)| reach);
    let is_shut = |window| reach.is_some_and(|it| it.cmp_window(mesh, eye, window).is_ge());
    let mut ring = Ring { mesh, viewpoint, sides: Vec::with_capacity(128), ends: None };
    let mut expansion = Expansion::default();
    for outlook in viewpoint.eye.outlooks(mesh) {
        if let Some([first, _]) = outlook.walls {
            ring.add_radial(EYE, first, ring.ends_of(first)[1]);
        }
        expansion.run(mesh, eye, outlook.sides, is_shut, |seen| ring.add_seen(seen));
        if let Some([_, last]) = outlook.walls {
            ring.add_radial(ring.ends_of(last)[0], last, EYE);
        }
    }
    ring.close()
}

struct Ring<'a> {
    mesh: &'a Mesh,
    viewpoint: &'a Viewpoint,
    sides: Vec<(Mark, Along)>,
    /// The first and the last point so far.
    ends: Option<[End; 2]>,
}

impl Ring<'_> {
    #[inline]
    fn add_seen(&mut self, seen: Seen) {
        match seen {
            Seen::Sector(window, Some(wall)) => self.add_wall(window, wall),
            Seen::Sector(window, None) => self.add_arc(rim(window.right), rim(window.left)),
            Seen::Receding(wall) | Seen::Approaching(wall) => {
                let [start, end] = self.ends_of(wall);
                self.add_radial(start, wall, end);
            }
        }
    }

    #[inline]
    fn add_wall(&mut self, Window { side, right, left }: Window, wall: EdgeId) {
        let (mesh, eye) = (self.mesh, self.viewpoint.eye.site());
        let on_ray = |ray, tip| {
            let is_at_tip = ray == tip || mesh.turn(eye, mesh.site(ray), mesh.site(tip)).is_eq();
            let range = self.viewpoint.range.as_ref();
            let depth = range.map_or(Ordering::Less, |(_, it)| it.cmp_ray(mesh, eye, ray, side));
            (if is_at_tip { Mark::Corner(tip) } else { Mark::Hit(ray, side) }, depth)
        };
        let mut start = on_ray(right, mesh.triangles.start(side));
        let end = on_ray(left, mesh.triangles.end(side));
        if start.1.is_gt() {
            start = (Mark::Entry(side), Ordering::Equal);
            self.add_arc(rim(right), start);
        }
        if end.1.is_gt() {
            let exit = (Mark::Exit(side), Ordering::Equal);
            self.add(start, Along::Wall(wall), exit);
            self.add_arc(exit, rim(left));
        } else {
            self.add(start, Along::Wall(wall), end);
        }
    }

    /// The ends of a wall that is in line with the eye, cut to the range.
    fn ends_of(&self, wall: EdgeId) -> [End; 2] {
        let (boundary, eye) = (self.mesh.boundary(), self.viewpoint.eye.site());
        [boundary.start_corner(wall), boundary.end_corner(wall)].map(|corner| {
            let range = self.viewpoint.range.as_ref();
            match range.map_or(Ordering::Less, |(_, it)| it.cmp_corner(self.mesh, eye, corner)) {
                Ordering::Greater => rim(corner),
                depth => (Mark::Corner(corner), depth),
            }
        })
    }

    fn add_radial(&mut self, start: End, wall: EdgeId, end: End) {
        if !coincide(start, end) {
            self.add(start, Along::Wall(wall), end);
        }
    }

    /// Adds less than half a turn.
    fn add_arc(&mut self, start: End, end: End) {
        let [from, to] = [start, end].map(|(mark, _)| self.viewpoint.heading(self.mesh, mark));
        let angle = cross(from, to).abs().atan2(dot(from, to));
        match (self.sides.last_mut(), &mut self.ends) {
            (Some((_, Along::Arc(so_far))), Some([_, last])) => {
                (*so_far, *last) = (*so_far + angle, end);
            }
            _ => self.add(start, Along::Arc(angle), end),
        }
    }

    /// Each piece starts on the ray where the last one ended.
    #[inline]
    fn add(&mut self, start: End, along: Along, end: End) {
        let [first, last] = self.ends.unwrap_or([start; 2]);
        let mark = self.step(last, start);
        self.sides.push((mark, along));
        self.ends = Some([first, end]);
    }

    /// Goes along a ray if need be, and returns the best name for where it arrives.
    #[inline]
    fn step(&mut self, from: End, to: End) -> Mark {
        if !coincide(from, to) {
            self.sides.push((from.0, Along::Shadow));
        } else if matches!(to.0, Mark::Rim(_)) {
            return from.0;
        }
        to.0
    }

    fn close(mut self) -> Vec<(Mark, Along)> {
        let [first, last] = self.ends.expect("every point of the map sees something");
        self.sides[0].0 = self.step(last, first);
        if let [(_, Along::Arc(head)), .., (_, Along::Arc(tail))] = &mut self.sides[..] {
            *tail += *head;
            self.sides.remove(0);
        }
        self.sides
    }
}

fn rim(ray: CornerId) -> End {
    (Mark::Rim(ray), Ordering::Equal)
}

/// For two points on one ray.
fn coincide(a: End, b: End) -> bool {
    a.0 == b.0 || (a.1.is_eq() && b.1.is_eq())
}
