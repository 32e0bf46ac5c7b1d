//! Puts the walls into a Delaunay triangulation.
//!
//! Most are there already. The others go in at random, so that none of the map's own orders can
//! make each wall cross the links that the one before it made.

use fewray_cancel::internal::checkpoint;
use fewray_exact::Orientation::{Clockwise, CounterClockwise};
use fewray_exact::internal::{Grid, Span};
use fewray_map::Map;
use fewray_map::internal::boundary;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg32;

use super::cavity::Filler;
use super::net::{Dart, Net};

/// Returns the dart of each wall.
pub(super) fn insert_walls(map: &Map, net: &mut Net) -> Vec<Dart> {
    let boundary = boundary(map);
    let grid = boundary.grid();
    let mut random = Pcg32::seed_from_u64(0);
    let mut filler = Filler::new(grid, net);
    let mut darts = vec![Dart::new(0); map.edge_count()];
    let mut waiting: Vec<_> = map.edge_ids().collect();
    for may_cut in [false, true] {
        waiting.retain(|&edge| {
            checkpoint();
            let wall = boundary.span(edge);
            let (first, span) = set_out(grid, net, wall);
            let dart = if net.end(first) == span.to {
                first
            } else if may_cut {
                let dart = cut(grid, net, first, span);
                filler.fill(net, dart, &mut random);
                filler.fill(net, dart.twin(), &mut random);
                dart
            } else {
                return true;
            };
            darts[edge.index()] = if span == wall { dart } else { dart.twin() };
            false
        });
        waiting.shuffle(&mut random);
    }
    darts
}

/// The wall as seen from one of its ends, and the dart from there that runs along it or has it in
/// the triangle on its left. Both ends are tried in turn, since one may have very many links.
fn set_out(grid: &Grid, net: &Net, wall: Span) -> (Dart, Span) {
    let mut tries = [wall, wall.reversed()].map(|span| (net.leaving(span.from), span));
    loop {
        for (dart, span) in &mut tries {
            let following = net.turn_left(*dart);
            let side = |dart| grid.orientation(span.from, span.to, net.end(dart));
            if net.end(*dart) == span.to
                || (side(*dart) == Clockwise && side(following) == CounterClockwise)
            {
                return (*dart, *span);
            }
            *dart = following;
        }
    }
}

/// Replaces the links that cross `span` by a dart along it. No vertex lies within a wall.
fn cut(grid: &Grid, net: &mut Net, first: Dart, span: Span) -> Dart {
    let mut crossed = net.next(first);
    loop {
        let (right, left) = (net.next(crossed.twin()), net.previous(crossed.twin()));
        net.remove(crossed);
        let apex = net.end(right);
        if apex == span.to {
            return net.connect(right, first).twin();
        }
        let is_left = grid.orientation(span.from, span.to, apex) == CounterClockwise;
        crossed = if is_left { right } else { left };
    }
}
