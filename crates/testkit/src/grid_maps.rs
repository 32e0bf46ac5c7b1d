//! Random maps on small integer grids, where ties are the rule.
//!
//! A map grows by random edits, each kept only if the map stays valid. On so few grid points, an
//! edit often lands on a vertex, on an edge or in line with one.

use fewray_map::{Map, Room};
use rand::Rng;
use rand_pcg::Pcg64;

use crate::point;

type Spot = [i64; 2];
/// Rooms, each an outer ring followed by its holes.
type Plan = Vec<Vec<Vec<Spot>>>;

const TRIES_PER_VERTEX: usize = 12;

/// A map of 4 to about 25 vertices on a grid of side 4 to 8.
///
/// Collinear vertices, parallel walls, holes, touching rings and several rooms are all common.
pub fn grid_map(seed: u64) -> Map {
    let mut rng = crate::rng(!seed);
    sized_grid_map(seed, rng.random_range(4..=8), rng.random_range(4..=22))
}

/// Like [`grid_map`], with about 30 to 80 vertices on a grid of side 10 to 16.
pub fn large_grid_map(seed: u64) -> Map {
    let mut rng = crate::rng(!seed);
    sized_grid_map(seed, rng.random_range(10..=16), rng.random_range(30..=80))
}

/// A map with coordinates from 0 to `side`, which is at least 2, and about `vertices` vertices if
/// they fit. It takes time quadratic in `vertices`.
pub fn sized_grid_map(seed: u64, side: i64, vertices: usize) -> Map {
    let mut editor = Editor { rng: crate::rng(seed), side };
    let mut plan = vec![vec![editor.first_ring()]];
    let mut map = build(&plan).expect("the first ring is convex");
    for _ in 0..TRIES_PER_VERTEX * vertices {
        if map.vertex_count() >= vertices {
            break;
        }
        let edited = editor.edit(plan.clone());
        if let Some(valid) = build(&edited).filter(|valid| valid.vertex_count() >= 4) {
            (plan, map) = (edited, valid);
        }
    }
    map
}

fn build(plan: &Plan) -> Option<Map> {
    let points = |ring: &Vec<Spot>| ring.iter().map(|&[x, y]| point(x, y)).collect();
    let room =
        |rings: &Vec<_>| Room::new(points(&rings[0]), rings[1..].iter().map(points).collect());
    Map::new(plan.iter().map(room).collect()).ok()
}

struct Editor {
    rng: Pcg64,
    side: i64,
}

impl Editor {
    /// A rectangle, or a quadrilateral with a vertex on each side of the grid.
    fn first_ring(&mut self) -> Vec<Spot> {
        let side = self.side;
        if self.rng.random_bool(0.6) {
            let [width, height] = [(); 2].map(|()| self.rng.random_range((side + 1) / 2..=side));
            return vec![[0, 0], [width, 0], [width, height], [0, height]];
        }
        let [a, b, c, d] = [(); 4].map(|()| self.rng.random_range(0..side));
        vec![[a, 0], [side, b], [side - c, side], [0, side - d]]
    }

    fn edit(&mut self, mut plan: Plan) -> Plan {
        let room = self.rng.random_range(0..plan.len());
        let ring = self.rng.random_range(0..plan[room].len());
        match self.rng.random_range(0..20) {
            0..9 => plan[room].push(self.small_ring()),
            9..11 => plan.push(vec![self.small_ring()]),
            11..13 => self.move_vertex(&mut plan[room][ring]),
            13..16 => self.add_notch(&mut plan[room][ring]),
            _ => self.add_vertex(&mut plan[room][ring]),
        }
        plan
    }

    /// A triangle or a rectangle, in either winding.
    fn small_ring(&mut self) -> Vec<Spot> {
        let a = [(); 2].map(|()| self.rng.random_range(0..=self.side));
        let b = self.near(a);
        if self.rng.random_bool(0.5) {
            vec![a, b, self.near(a)]
        } else {
            vec![a, [b[0], a[1]], b, [a[0], b[1]]]
        }
    }

    fn move_vertex(&mut self, ring: &mut [Spot]) {
        let index = self.rng.random_range(0..ring.len());
        ring[index] = self.near(ring[index]);
    }

    fn add_vertex(&mut self, ring: &mut Vec<Spot>) {
        let index = self.rng.random_range(0..ring.len());
        let (a, b) = (ring[index], ring[(index + 1) % ring.len()]);
        ring.insert(index + 1, self.near([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]));
    }

    /// Replaces a vertex by three, as if a rectangle were cut from the corner.
    fn add_notch(&mut self, ring: &mut Vec<Spot>) {
        let index = self.rng.random_range(0..ring.len());
        let (old, new) = (ring[index], self.near(ring[index]));
        let mut notch = [[old[0], new[1]], new, [new[0], old[1]]];
        if self.rng.random_bool(0.5) {
            notch.reverse();
        }
        ring.splice(index..=index, notch);
    }

    fn near(&mut self, spot: Spot) -> Spot {
        spot.map(|value| (value + self.rng.random_range(-2..=2)).clamp(0, self.side))
    }
}
