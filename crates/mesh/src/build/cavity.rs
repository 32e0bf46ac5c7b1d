//! Triangulates the cavity on one side of a new wall.
//!
//! The method is that of Shewchuk and Brown, "Fast segment insertion and incremental construction
//! of constrained Delaunay triangulations", 2015: take the vertices away at random, and put them
//! back in reverse. Here a vertex is taken away by cutting it off as an ear, which may be inside
//! out, and put back by flipping from the ear's base.

use fewray_cancel::internal::checkpoint;
use fewray_exact::Orientation;
use fewray_exact::internal::{Grid, Span};
use rand::Rng;

use super::circle::in_circle;
use super::net::{Dart, Net};

pub(super) struct Filler<'a> {
    grid: &'a Grid,
    /// For each link, whether it is a diagonal among the vertices that are back in the cavity.
    may_flip: Vec<bool>,
}

impl<'a> Filler<'a> {
    pub(super) fn new(grid: &'a Grid, net: &Net) -> Self {
        Self { grid, may_flip: vec![false; net.dart_count() / 2] }
    }

    /// Fills the face on the left of `wall`.
    pub(super) fn fill(&mut self, net: &mut Net, wall: Dart, random: &mut impl Rng) {
        let bases = self.cut_ears(net, wall, random);
        for &base in bases.iter().rev() {
            checkpoint();
            self.may_flip[base.link()] = true;
            self.put_back(net, base);
        }
        for base in bases {
            self.may_flip[base.link()] = false;
        }
    }

    /// Cuts the face down to a triangle, and returns the base of each ear.
    fn cut_ears(&self, net: &mut Net, wall: Dart, random: &mut impl Rng) -> Vec<Dart> {
        // A vertex can occur twice around the face, so they go by position. The wall's are 0 and 1.
        let mut leaving: Vec<Dart> = net.face(wall).collect();
        let count = leaving.len();
        let mut neighbours: Vec<_> =
            (0..count).map(|at| [(at + count - 1) % count, (at + 1) % count]).collect();
        let mut remaining: Vec<usize> = (2..count).collect();
        let along = Span::new(net.origin(wall), net.end(wall));
        let mut bases = Vec::new();
        while remaining.len() > 1 {
            let choice = random.random_range(0..remaining.len() as u32) as usize;
            let at = remaining[choice];
            let [before, after] = neighbours[at];
            let is_further = |other: usize| {
                let step = Span::new(net.origin(leaving[at]), net.origin(leaving[other]));
                self.grid.cross_sign(along, step).is_gt()
            };
            // Without a vertex that is nearer to the wall than both neighbours, the rest could fold.
            if is_further(before) && is_further(after) {
                continue;
            }
            remaining.swap_remove(choice);
            let base = net.connect(leaving[at], leaving[before]);
            leaving[before] = base.twin();
            (neighbours[before][1], neighbours[after][0]) = (after, before);
            bases.push(base);
        }
        bases
    }

    /// Joins the tip of the ear on `base` to every vertex that it should have a link to.
    fn put_back(&self, net: &mut Net, base: Dart) {
        let (mut facing, mut made, mut was_forced) = (vec![base], Vec::new(), false);
        while let Some(dart) = facing.pop() {
            if !self.may_flip[dart.link()] {
                continue;
            }
            let [a, b, tip] = net.triangle(dart);
            let is_inside_out = self.grid.orientation(a, b, tip) != Orientation::CounterClockwise;
            if is_inside_out || in_circle(self.grid, net.triangle(dart.twin()), tip) {
                was_forced |= is_inside_out;
                facing.extend([net.next(dart.twin()), net.previous(dart.twin())]);
                net.flip(dart);
                made.push(dart);
            }
        }
        if was_forced {
            self.make_delaunay(net, made);
        }
    }

    /// Lawson's flips.
    fn make_delaunay(&self, net: &mut Net, mut doubtful: Vec<Dart>) {
        while let Some(dart) = doubtful.pop() {
            let [_, _, opposite] = net.triangle(dart.twin());
            if self.may_flip[dart.link()] && in_circle(self.grid, net.triangle(dart), opposite) {
                for own in [dart, dart.twin()] {
                    doubtful.extend([net.next(own), net.previous(own)]);
                }
                net.flip(dart);
            }
        }
    }
}
