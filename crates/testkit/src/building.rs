//! A floor plan of any size.
//!
//! Wings run east from one hall, in parallel. Each is a corridor with offices on both sides. A wing
//! has a bounded length, and fire walls on alternating sides cut the view along the hall, so a
//! vertex sees a bounded number of others however large the building is.

use fewray_map::{Map, Point, Room};
use rand::Rng;
use rand_pcg::Pcg64;

use crate::plane::ratio;

/// A point, in centimetres.
type Spot = [i64; 2];

const WALL: i64 = 15;
const DOOR: i64 = 90;
const PILLAR: i64 = 40;
const CORRIDOR: i64 = 180;
const HALL: i64 = 400;
const MAX_DEPTH: i64 = 500;
const WING_PITCH: i64 = CORRIDOR + 2 * (MAX_DEPTH + 2 * WALL);
const OFFICES_PER_SIDE: usize = 8;

/// One connected floor of offices, doors, pillars and corridors, in metres, with about `vertices`
/// vertices. Its visibility graph grows linearly with them.
pub fn building(vertices: usize) -> Map {
    let mut floor = Floor { rng: crate::rng(0), east: vec![], west: vec![], pillars: vec![] };
    let mut y = 0;
    while y == 0 || floor.vertex_count() + 12 < vertices {
        // A pair of offices has 20 vertices on average, and the rest of a wing 12.
        let pairs = vertices.saturating_sub(floor.vertex_count() + 6) / 20;
        floor.add_wing(y, pairs.clamp(1, OFFICES_PER_SIDE));
        y += WING_PITCH;
    }
    let outer = [[-HALL, 0], [0, 0]].into_iter().chain(floor.east).chain([[0, y], [-HALL, y]]);
    let outer = outer.chain(floor.west.into_iter().rev()).map(in_metres).collect();
    let holes = floor.pillars.iter().map(|pillar| pillar.map(in_metres).to_vec()).collect();
    Map::new(vec![Room::new(outer, holes)]).expect("the parts of a building keep apart")
}

/// A hall 10 wide with a row of square columns, 1 wide and 4 apart, and with only four walls. Each
/// long wall's triangles fan out from its ends, and graze the row.
pub fn colonnade(columns: i64) -> Map {
    let rectangle = |[x, y]: Spot, [far_x, far_y]: Spot| {
        [[x, y], [far_x, y], [far_x, far_y], [x, far_y]].map(|[x, y]| Point::new(x, y)).to_vec()
    };
    let holes = (0..columns).map(|it| rectangle([4 * it + 1, 3], [4 * it + 2, 4])).collect();
    let outer = rectangle([0, 0], [4 * columns, 10]);
    Map::new(vec![Room::new(outer, holes)]).expect("the columns keep apart")
}

fn in_metres([x, y]: Spot) -> Point {
    Point::new(ratio(x, 100), ratio(y, 100))
}

struct Floor {
    rng: Pcg64,
    /// The walls on each side of the hall, from south to north.
    east: Vec<Spot>,
    west: Vec<Spot>,
    pillars: Vec<[Spot; 4]>,
}

impl Floor {
    fn vertex_count(&self) -> usize {
        4 + self.east.len() + self.west.len() + 4 * self.pillars.len()
    }

    fn add_wing(&mut self, y: i64, offices: usize) {
        let south = y + MAX_DEPTH + 2 * WALL;
        let north = south + CORRIDOR;
        let (south_side, south_end) = self.offices(south, -1, offices);
        let (north_side, north_end) = self.offices(north, 1, offices);
        let end = south_end.max(north_end);
        self.east.extend(fire_wall(0, -1, y + 100));
        self.west.extend(fire_wall(-HALL, 1, y + 300));
        self.east.push([0, south]);
        self.east.extend(south_side);
        self.east.extend([[end, south], [end, north]]);
        self.east.extend(north_side.into_iter().rev());
        self.east.push([0, north]);
    }

    /// The wall of a row of offices off the corridor wall at `y`, from west to east, and the x at
    /// which the row ends. `outward` is 1 for a row to the north and -1 for one to the south.
    fn offices(&mut self, y: i64, outward: i64, count: usize) -> (Vec<Spot>, i64) {
        let (mut wall, mut left) = (Vec::new(), WALL);
        for _ in 0..count {
            let right = left + self.rng.random_range(300..=600);
            let door = self.rng.random_range(left + WALL..=right - WALL - DOOR);
            let front = y + outward * WALL;
            let back = front + outward * self.rng.random_range(300..=MAX_DEPTH);
            wall.extend([[door, y], [door, front], [left, front], [left, back]]);
            wall.extend([[right, back], [right, front], [door + DOOR, front], [door + DOOR, y]]);
            if self.rng.random_bool(0.5) {
                let (x, y) = ((left + right) / 2, (front + back) / 2);
                let (far_x, far_y) = (x + PILLAR, y + PILLAR);
                self.pillars.push([[x, y], [far_x, y], [far_x, far_y], [x, far_y]]);
            }
            left = right + WALL;
        }
        (wall, left)
    }
}

/// A wall that reaches from the side of the hall at `x` to past its middle.
fn fire_wall(x: i64, inward: i64, y: i64) -> [Spot; 4] {
    let tip = x + inward * (HALL - 120);
    [[x, y], [tip, y], [tip, y + WALL], [x, y + WALL]]
}
