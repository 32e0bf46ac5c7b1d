//! The sweep over the corners of a map, in lexicographic order.
//!
//! Where rings touch, each corner at the point is swept as if it were a vertex of its own. Their
//! wedges are disjoint, so they lie in different bays and their order does not matter.

use fewray_exact::Orientation;
use fewray_map::EdgeId;
use fewray_map::internal::{Boundary, CornerId};

use crate::bay::Bay;
use crate::door::{Door, Eye};
use crate::error::TooManyEdges;
use crate::funnel::{Forest, Side, Sides};
use crate::sight::{Recorder, Sector, Sight, Spoke};
use crate::split::{Search, Visible};

/// Up to this many edges, spokes and the ends of edges can be numbered in 32 bits.
pub(crate) const MOST_EDGES: usize = 1 << 30;

/// Slots are numbered in 32 bits too. Between two checks a corner adds only O(n) of them.
const MOST_SLOTS: usize = 3 << 30;

/// Reports every edge of the visibility graph to `recorder`, or stops before the first batch that
/// would take their number past `max_edges`.
pub(crate) fn sweep(
    boundary: &Boundary,
    max_edges: usize,
    recorder: &mut impl Recorder,
) -> Result<(), TooManyEdges> {
    let corner_count = boundary.edge_count();
    let mut corners: Vec<_> = (0..corner_count).map(CornerId::new).collect();
    corners.sort_by(|&a, &b| boundary.grid().cmp_xy(boundary.vertex(a), boundary.vertex(b)));
    let mut sweep = Sweep {
        boundary,
        recorder,
        max_edges: max_edges.min(MOST_EDGES),
        edge_count: 0,
        forest: Forest::new(),
        bays: std::iter::repeat_with(|| None).take(corner_count).collect(),
        facing_wall: vec![EdgeId::new(0); corner_count],
        visible: Vec::new(),
    };
    corners.into_iter().try_for_each(|corner| sweep.pass(corner))
}

struct Sweep<'a, R> {
    boundary: &'a Boundary,
    recorder: &'a mut R,
    max_edges: usize,
    edge_count: usize,
    forest: Forest,
    /// The bay above each floor wall that the sweep line crosses.
    bays: Vec<Option<Bay>>,
    /// The ceiling of each such floor, and the floor of each such ceiling.
    facing_wall: Vec<EdgeId>,
    /// The funnels that see the newest corner.
    visible: Vec<Visible>,
}

impl<R: Recorder> Sweep<'_, R> {
    /// Free space is on the left of a wall, so floors run rightwards and ceilings leftwards.
    fn pass(&mut self, corner: CornerId) -> Result<(), TooManyEdges> {
        let (boundary, grid) = (self.boundary, self.boundary.grid());
        let before = boundary.start(boundary.incoming(corner));
        let here = boundary.vertex(corner);
        let after = boundary.end(boundary.outgoing(corner));
        let is_convex = || grid.orientation(before, here, after) == Orientation::CounterClockwise;
        let ends_floor = grid.cmp_xy(before, here).is_lt();
        let ends_ceiling = grid.cmp_xy(after, here).is_lt();
        match (ends_floor, ends_ceiling) {
            (true, false) => self.continue_floor(corner),
            (false, true) => self.continue_ceiling(corner),
            (false, false) if is_convex() => {
                self.open_bay(corner);
                Ok(())
            }
            (false, false) => self.split_bay(corner),
            (true, true) if is_convex() => self.close_bay(corner),
            (true, true) => self.merge_bays(corner),
        }
    }

    fn open_bay(&mut self, corner: CornerId) {
        let (incoming, outgoing) = self.walls(corner);
        let [ahead, ..] = Sector::all_of(corner);
        self.put_bay(outgoing, incoming, ahead, Sides::default());
    }

    fn close_bay(&mut self, corner: CornerId) -> Result<(), TooManyEdges> {
        let (incoming, _) = self.walls(corner);
        let [behind, ..] = Sector::all_of(corner);
        let (mut bay, _) = self.take_bay(incoming);
        let (door, _) = self.look_back(behind, &mut bay)?;
        self.forest.close(door);
        Ok(())
    }

    fn continue_floor(&mut self, corner: CornerId) -> Result<(), TooManyEdges> {
        let (incoming, outgoing) = self.walls(corner);
        let [ahead, behind, _] = Sector::all_of(corner);
        let (mut bay, ceiling) = self.take_bay(incoming);
        self.advance(behind, &mut bay, Side::Upper)?;
        self.put_bay(outgoing, ceiling, ahead, bay.doors);
        Ok(())
    }

    fn continue_ceiling(&mut self, corner: CornerId) -> Result<(), TooManyEdges> {
        let (incoming, outgoing) = self.walls(corner);
        let [behind, ahead, _] = Sector::all_of(corner);
        let floor = self.facing_wall[outgoing.index()];
        let (mut bay, _) = self.take_bay(floor);
        self.advance(behind, &mut bay, Side::Lower)?;
        self.put_bay(floor, incoming, ahead, bay.doors);
        Ok(())
    }

    fn split_bay(&mut self, corner: CornerId) -> Result<(), TooManyEdges> {
        let (incoming, outgoing) = self.walls(corner);
        let [above, behind, below] = Sector::all_of(corner);
        let floor = self.boundary.edge_below(self.boundary.vertex(corner));
        let floor = floor.expect("free space is bounded");
        let (mut bay, ceiling) = self.take_bay(floor);
        let (_, eye) = self.look_back(behind, &mut bay)?;
        let new = self.forest.divide(&mut self.visible, eye);
        let Sides { mut lower, mut upper } = bay.doors;
        lower.push(new.lower);
        upper.push(new.upper);
        self.put_bay(floor, incoming, below, Sides { lower, upper: Vec::new() });
        self.put_bay(outgoing, ceiling, above, Sides { lower: Vec::new(), upper });
        Ok(())
    }

    fn merge_bays(&mut self, corner: CornerId) -> Result<(), TooManyEdges> {
        let (incoming, outgoing) = self.walls(corner);
        let [below, ahead, above] = Sector::all_of(corner);
        let floor = self.facing_wall[outgoing.index()];
        let (mut lower_bay, _) = self.take_bay(floor);
        let (mut upper_bay, ceiling) = self.take_bay(incoming);
        self.advance(below, &mut lower_bay, Side::Lower)?;
        self.advance(above, &mut upper_bay, Side::Upper)?;
        let doors = Sides { lower: lower_bay.doors.lower, upper: upper_bay.doors.upper };
        self.put_bay(floor, ceiling, ahead, doors);
        Ok(())
    }

    /// Passes a corner at the end of one of the bay's walls, so that only `open_side` gets a door.
    fn advance(
        &mut self,
        from: Sector,
        bay: &mut Bay,
        open_side: Side,
    ) -> Result<(), TooManyEdges> {
        let (_, eye) = self.look_back(from, bay)?;
        bay.doors[open_side].push(self.forest.narrow(&self.visible, open_side, eye));
        Ok(())
    }

    /// Finds and records all that a corner sees in a bay, and returns the door that it looks through.
    fn look_back(&mut self, from: Sector, bay: &mut Bay) -> Result<(Door, Eye), TooManyEdges> {
        let (grid, apex) = (self.boundary.grid(), self.apex(from));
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
        let first_edge = Spoke((Sector::count(self.boundary) + self.edge_count) as u32);
        self.edge_count += self.visible.len();
        Ok((door, Eye { apex, first_edge }))
    }

    /// The bay above `floor`, and its ceiling.
    fn take_bay(&mut self, floor: EdgeId) -> (Bay, EdgeId) {
        let bay = self.bays[floor.index()].take().expect("a bay lies above every floor");
        (bay, self.facing_wall[floor.index()])
    }

    /// Files a bay whose tip is the newest corner, which looks into it through `tip`.
    fn put_bay(&mut self, floor: EdgeId, ceiling: EdgeId, tip: Sector, doors: Sides<Vec<Door>>) {
        self.bays[floor.index()] = Some(Bay { tip: self.apex(tip), doors });
        self.facing_wall[floor.index()] = ceiling;
        self.facing_wall[ceiling.index()] = floor;
    }

    fn apex(&self, sector: Sector) -> Sight {
        let corner = sector.corner();
        Sight { corner, vertex: self.boundary.vertex(corner), follows: Spoke::beginning(sector) }
    }

    fn walls(&self, corner: CornerId) -> (EdgeId, EdgeId) {
        (self.boundary.incoming(corner), self.boundary.outgoing(corner))
    }
}

#[cfg(test)]
mod tests {
    use fewray_map::{Map, Point, Room};
    use fewray_testkit::{building, large_grid_map, point, regular_polygon};

    use crate::internal::corner_pairs;
    use crate::steps;

    fn steps_per_edge(map: &Map) -> f64 {
        let (pairs, steps) = steps::counted(|| corner_pairs(map, usize::MAX).unwrap());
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
