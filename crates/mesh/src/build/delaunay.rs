//! Guibas and Stolfi's divide and conquer, with Dwyer's alternating cuts: O(n log n) for any points.

use std::cmp::Ordering;

use fewray_cancel::internal::checkpoint;
use fewray_exact::internal::Grid;
use fewray_exact::{Orientation, VertexId};

use super::circle::in_circle;
use super::net::{Dart, Net};

/// The Delaunay triangulation of a grid's vertices, and a dart of its outer face.
pub(super) fn delaunay(grid: &Grid) -> (Net, Dart) {
    let mut vertices: Vec<_> = (0..grid.vertex_count()).map(VertexId::new).collect();
    let mut builder = Builder { grid, net: Net::new(vertices.len()) };
    let outer = builder.triangulate(&mut vertices, false);
    (builder.net, outer)
}

struct Builder<'a> {
    grid: &'a Grid,
    net: Net,
}

impl Builder<'_> {
    /// Returns a dart of the outer face. The recursion is log₂ n deep.
    fn triangulate(&mut self, vertices: &mut [VertexId], turned: bool) -> Dart {
        let grid = self.grid;
        let order = |a: &VertexId, b: &VertexId| left_to_right(grid, *a, *b, turned);
        if vertices.len() <= 3 {
            vertices.sort_unstable_by(order);
            return self.join_few(vertices);
        }
        checkpoint();
        let middle = vertices.len() / 2;
        vertices.select_nth_unstable_by(middle, order);
        let (left, right) = vertices.split_at_mut(middle);
        let [left, right] = [left, right].map(|half| self.triangulate(half, !turned));
        let net = &self.net;
        let left = net.face(left).max_by(|a, b| order(&net.origin(*a), &net.origin(*b)));
        let right = net.face(right).min_by(|a, b| order(&net.end(*a), &net.end(*b)));
        let (left, right) = left.zip(right).expect("a face has darts");
        let bottom = self.bridge(left, right);
        self.zip_up(bottom);
        bottom
    }

    fn join_few(&mut self, vertices: &[VertexId]) -> Dart {
        let first = self.net.add(vertices[0], vertices[1]);
        let Some(&third) = vertices.get(2) else { return first };
        let second = self.net.add(vertices[1], third);
        self.net.chain(first, second);
        self.net.chain(second.twin(), first.twin());
        let turn = self.grid.orientation(vertices[0], vertices[1], third);
        if turn != Orientation::Collinear {
            self.net.connect(second, first);
        }
        if turn == Orientation::Clockwise { first } else { first.twin() }
    }

    /// Adds the lower common tangent, from right to left. Both darts are of outer faces: `left`
    /// starts at the last vertex of its half, and `right` ends at the first of the other.
    fn bridge(&mut self, mut left: Dart, mut right: Dart) -> Dart {
        loop {
            if self.has_on_its_left(left, self.net.end(right)) {
                left = self.net.next(left);
            } else if self.has_on_its_left(right, self.net.origin(left)) {
                right = self.net.previous(right);
            } else {
                return self.net.connect(right, left);
            }
        }
    }

    /// Adds the links between the two halves, from the bottom up.
    fn zip_up(&mut self, mut base: Dart) {
        loop {
            let left = self.candidate(base, base.twin(), Net::turn_left);
            let right = self.candidate(base, base, Net::turn_right);
            let net = &self.net;
            let is_beaten = |left| {
                let triangle = [net.end(base), net.origin(base), net.end(left)];
                right.is_some_and(|right| in_circle(self.grid, triangle, net.end(right)))
            };
            base = match (left, right) {
                (Some(left), _) if !is_beaten(left) => self.net.connect(base.twin(), left.twin()),
                (_, Some(right)) => self.net.connect(right, base.twin()),
                _ => return,
            };
        }
    }

    /// The first link above `base` in turning from `start`, once those that are no longer Delaunay
    /// are removed.
    fn candidate(
        &mut self,
        base: Dart,
        start: Dart,
        turn: impl Fn(&Net, Dart) -> Dart,
    ) -> Option<Dart> {
        let mut dart = turn(&self.net, start);
        while self.has_on_its_left(base.twin(), self.net.end(dart)) {
            let (net, following) = (&self.net, turn(&self.net, dart));
            let triangle = [net.end(base), net.origin(base), net.end(dart)];
            if !in_circle(self.grid, triangle, net.end(following)) {
                return Some(dart);
            }
            self.net.remove(dart);
            dart = following;
        }
        None
    }

    fn has_on_its_left(&self, dart: Dart, vertex: VertexId) -> bool {
        self.grid.orientation(self.net.origin(dart), self.net.end(dart), vertex)
            == Orientation::CounterClockwise
    }
}

/// The order by x and then y, in the plane as it is or turned by a right angle.
#[inline]
fn left_to_right(grid: &Grid, a: VertexId, b: VertexId, turned: bool) -> Ordering {
    if turned {
        grid.cmp_axis(a, b, 1).then_with(|| grid.cmp_axis(b, a, 0))
    } else {
        grid.cmp_xy(a, b)
    }
}
