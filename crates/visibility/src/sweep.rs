//! Carries each bay along its route, and reports what each corner sees on the way.

use std::mem;

use fewray_cancel::internal::checkpoint;
use fewray_map::internal::Boundary;

use crate::bay::Bay;
use crate::door::Eye;
use crate::error::TooManyEdges;
use crate::funnel::{Door, Forest, Side, Sides};
use crate::record::{Neighbour, Ray, Recorder, Sector};
use crate::route::{Event, NextCorner, Routes};
use crate::split::{Search, Visible};

/// Up to this many edges, rays and the ends of edges can be numbered in 32 bits.
const MOST_EDGES: usize = 1 << 30;

/// Slots are numbered in 32 bits too. Between two checks a corner adds only O(n) of them.
const MOST_SLOTS: usize = 3 << 30;

/// Reports every edge of the visibility graph to `recorder`, or stops before the first batch that
/// would take their number past `max_edges`.
pub(crate) fn sweep(
    boundary: &Boundary,
    max_edges: usize,
    recorder: &mut impl Recorder,
) -> Result<(), TooManyEdges> {
    let routes = Routes::new(boundary);
    let mut sweep = Sweep {
        boundary,
        recorder,
        max_edges: max_edges.min(MOST_EDGES),
        edge_count: 0,
        forest: Forest::new(),
        ready: Vec::new(),
        opened: vec![false; boundary.edge_count()],
        waiting: vec![Vec::new(); boundary.edge_count()],
        visible: Vec::new(),
    };
    for &source in &routes.sources {
        sweep.open(source);
        while let Some((tip, doors)) = sweep.ready.pop() {
            checkpoint();
            let bay = Bay { tip: Neighbour::beginning(boundary, tip), doors };
            sweep.advance(bay, routes.next_corner(tip))?;
        }
    }
    Ok(())
}

struct Sweep<'a, R> {
    boundary: &'a Boundary,
    recorder: &'a mut R,
    max_edges: usize,
    edge_count: usize,
    forest: Forest,
    /// For each corner, whether it is a source whose bay has set out.
    opened: Vec<bool>,
    /// The tip and doors of each bay that can go on.
    ready: Vec<(Sector, Sides<Vec<Door>>)>,
    /// For each corner where two bays merge, the doors of the first to arrive.
    waiting: Vec<Vec<Door>>,
    /// The funnels that see the newest corner.
    visible: Vec<Visible>,
}

impl<R: Recorder> Sweep<'_, R> {
    fn open(&mut self, source: Sector) {
        if !mem::replace(&mut self.opened[source.corner().index()], true) {
            self.ready.push((source, Sides::default()));
        }
    }

    /// Takes a bay past its next corner.
    fn advance(&mut self, mut bay: Bay, next: NextCorner) -> Result<(), TooManyEdges> {
        let (door, eye) = self.look_back(next.behind, &mut bay)?;
        let mut doors = bay.doors;
        match next.event {
            Event::Bend { open, ahead } => {
                doors[open].push(self.forest.narrow(&self.visible, open, eye));
                self.ready.push((ahead, doors));
            }
            Event::Merge { open, ahead, other_source } => {
                doors[open].push(self.forest.narrow(&self.visible, open, eye));
                let waiting = &mut self.waiting[ahead.corner().index()];
                if waiting.is_empty() {
                    *waiting = mem::take(&mut doors[open]);
                    // Fetching the other bay now finds this one's funnels still in the cache.
                    self.open(other_source);
                } else {
                    doors[open.opposite()] = mem::take(waiting);
                    self.ready.push((ahead, doors));
                }
            }
            Event::Split { ahead } => {
                let new = self.forest.divide(&mut self.visible, eye);
                for side in [Side::Lower, Side::Upper] {
                    let mut half = Sides::<Vec<Door>>::default();
                    half[side] = mem::take(&mut doors[side]);
                    half[side].push(new[side]);
                    self.ready.push((ahead[side], half));
                }
            }
            Event::Close => self.forest.close(door),
        }
        Ok(())
    }

    /// Finds and records all that a corner sees in a bay, and returns the door that it looks through.
    fn look_back(&mut self, from: Sector, bay: &mut Bay) -> Result<(Door, Eye), TooManyEdges> {
        let (grid, apex) = (self.boundary.grid(), Neighbour::beginning(self.boundary, from));
        self.forest.compact_rows();
        let door = bay.take_facing(apex.vertex, &mut self.forest, grid);
        let forest = &self.forest;
        Search { grid, forest, door, eye: apex.vertex }.list_visible(&mut self.visible);

        if self.edge_count + self.visible.len() > self.max_edges {
            return Err(TooManyEdges { limit: self.max_edges });
        }
        if forest.rows.slot_count() > MOST_SLOTS {
            return Err(TooManyEdges { limit: self.edge_count });
        }
        self.recorder.record(from, self.visible.iter().map(|each| forest[each.funnel].apex));
        let first_edge = Ray((Sector::count(self.boundary) + self.edge_count) as u32);
        self.edge_count += self.visible.len();
        Ok((door, Eye { apex, first_edge }))
    }
}

#[cfg(test)]
mod tests {
    use fewray_map::internal::boundary;
    use fewray_map::{Map, Point, Room};
    use fewray_testkit::{building, large_grid_map, point, regular_polygon};

    use super::sweep;
    use crate::steps;

    fn steps_per_edge(map: &Map) -> f64 {
        let mut pairs = Vec::new();
        let ((), steps) = steps::counted(|| sweep(boundary(map), usize::MAX, &mut pairs).unwrap());
        steps as f64 / pairs.len() as f64
    }

    /// A hall with `side` × `side` square pillars: long rows that are cut again and again.
    fn pillars(side: i64) -> Map {
        let square = |x, y, size| -> Vec<Point> {
            [(0, 0), (size, 0), (size, size), (0, size)].map(|(i, j)| point(x + i, y + j)).into()
        };
        let holes = (0..side * side).map(|at| square(4 * (at % side), 4 * (at / side), 1));
        Map::new(vec![Room::new(square(-4, -4, 4 * side + 4), holes.collect())]).unwrap()
    }

    /// A floor that bulges into the room, so that nearly every funnel is hidden from each corner.
    fn bulge(half: i64) -> Map {
        let (wide, deep) = (2 * half, -4 * half * half);
        let arc = (-half..half).map(|x| point(x, -x * x));
        let frame = [point(wide, deep), point(wide, 9), point(-wide, 9), point(-wide, deep)];
        Map::new(vec![Room::new(arc.chain(frame).collect(), Vec::new())]).unwrap()
    }

    #[test]
    fn steps_per_edge_are_bounded_whatever_the_size() {
        let families = [
            ("pillars", [4, 12, 32].map(pillars)),
            ("bulge", [20, 200, 2000].map(bulge)),
            ("convex", [16, 128, 1024].map(regular_polygon)),
            ("building", [200, 1000, 5000].map(building)),
            ("grid", [0, 1, 2].map(large_grid_map)),
        ];
        for (name, maps) in families {
            let ratios = maps.each_ref().map(steps_per_edge);
            println!("{name}: {ratios:?}");
            assert!(ratios.iter().all(|ratio| (1.0..7.0).contains(ratio)), "{name}: {ratios:?}");
        }
    }
}
