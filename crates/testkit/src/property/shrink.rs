//! Making a map smaller while it stays valid.

use fewray_map::{Map, Point, Room};
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

/// A proptest strategy that gives one map. It shrinks by dropping a room, a hole, or one or two
/// neighbouring vertices, until the test passes on every valid map that is one such step away.
#[derive(Clone, Debug)]
pub struct Shrinking {
    failing: Map,
    /// Maps one step smaller, yet to be tried. The last is on trial.
    candidates: Vec<Map>,
}

impl Shrinking {
    /// Starts from this map.
    pub fn new(map: Map) -> Self {
        Self { failing: map, candidates: Vec::new() }
    }
}

impl Strategy for Shrinking {
    type Tree = Self;
    type Value = Map;

    fn new_tree(&self, _: &mut TestRunner) -> NewTree<Self> {
        Ok(self.clone())
    }
}

impl ValueTree for Shrinking {
    type Value = Map;

    fn current(&self) -> Map {
        self.candidates.last().unwrap_or(&self.failing).clone()
    }

    fn simplify(&mut self) -> bool {
        self.failing = self.current();
        self.candidates = smaller(&self.failing);
        !self.candidates.is_empty()
    }

    fn complicate(&mut self) -> bool {
        self.candidates.pop();
        !self.candidates.is_empty()
    }
}

/// Rooms, each an outer ring followed by its holes.
type Plan = Vec<Vec<Vec<Point>>>;

/// The valid maps one step away, the smallest last.
fn smaller(map: &Map) -> Vec<Map> {
    let rings = |room: &Room| room.rings().map(<[Point]>::to_vec).collect();
    let plan: Plan = map.rooms().iter().map(rings).collect();
    let mut maps = Vec::new();
    let mut attempt = |edit: &dyn Fn(&mut Plan)| {
        let mut plan = plan.clone();
        edit(&mut plan);
        let rooms = plan.into_iter().map(|mut rings| Room::new(rings.remove(0), rings));
        // A vertex comes back if another ring touches there.
        maps.extend(Map::new(rooms.collect()).ok().filter(|new| size(new) < size(map)));
    };
    for (room, rings) in plan.iter().enumerate() {
        attempt(&|plan| drop(plan.remove(room)));
        for (ring, points) in rings.iter().enumerate() {
            if ring > 0 {
                attempt(&|plan| drop(plan[room].remove(ring)));
            }
            for (point, next) in crate::plane::sides(points) {
                attempt(&|plan| plan[room][ring].retain(|other| other != point));
                attempt(&|plan| plan[room][ring].retain(|other| other != point && other != next));
            }
        }
    }
    maps.sort_by_key(|map| std::cmp::Reverse(size(map)));
    maps
}

fn size(map: &Map) -> usize {
    map.rooms().iter().flat_map(Room::rings).map(<[Point]>::len).sum()
}
