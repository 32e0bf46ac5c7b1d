//! Changes of a map that must not change the answers.

use fewray_map::{Map, Point, Rational, Room};
use rand::Rng;
use rand::seq::SliceRandom;

use crate::plane::{advance, point, ratio};

/// A map of the plane that keeps shapes: a mirroring if any, then a turn, a scaling and a shift.
#[derive(Clone, Debug)]
pub struct Similarity {
    /// The images of the unit vectors and of the origin.
    axes: [Point; 2],
    origin: Point,
    scale: Rational,
}

impl Similarity {
    /// A shift by `offset`.
    pub fn translate(offset: Point) -> Self {
        Self { origin: offset, ..Self::scale(Rational::from(1)) }
    }

    /// A scaling about the origin by a positive `factor`.
    pub fn scale(factor: Rational) -> Self {
        let zero = || Rational::from(0);
        let axes = [Point::new(factor.clone(), zero()), Point::new(zero(), factor.clone())];
        Self { axes, origin: point(0, 0), scale: factor }
    }

    /// The mirroring that negates x.
    pub fn mirror() -> Self {
        Self::rigid([point(-1, 0), point(0, 1)])
    }

    /// The turn by 90° counter-clockwise.
    pub fn quarter_turn() -> Self {
        Self::rigid([point(0, 1), point(-1, 0)])
    }

    /// The turn whose cosine is 3/5 and whose sine is 4/5.
    pub fn turn_345() -> Self {
        Self::rigid([Point::new(ratio(3, 5), ratio(4, 5)), Point::new(ratio(-4, 5), ratio(3, 5))])
    }

    /// A turn by about 53° whose sine and cosine have 81-digit terms. It keeps every tie and every
    /// length, but leaves no common grid that fits machine words, as a shift or a scaling might.
    pub fn beyond_machine_words() -> Self {
        let half_tangent: Rational = format!("0.5{}7", "0".repeat(38)).parse().expect("a decimal");
        let (one, square) = (Rational::from(1), &half_tangent * &half_tangent);
        let over_norm = |value: Rational| value.checked_div(&(&one + &square)).expect("positive");
        let (cos, sin) = (over_norm(&one - &square), over_norm(&half_tangent + &half_tangent));
        let minus_sin = -&sin;
        Self::rigid([Point::new(cos.clone(), sin), Point::new(minus_sin, cos)])
    }

    /// One transform of each kind, with its name.
    pub fn examples() -> Vec<(&'static str, Self)> {
        vec![
            ("translate", Self::translate(Point::new(ratio(6_670_001, 10), ratio(-95_530_007, 3)))),
            ("scale", Self::scale(ratio(3, 7))),
            ("mirror", Self::mirror()),
            ("quarter turn", Self::quarter_turn()),
            ("3-4-5 turn", Self::turn_345()),
            ("beyond machine words", Self::beyond_machine_words()),
        ]
    }

    fn rigid(axes: [Point; 2]) -> Self {
        Self { axes, origin: point(0, 0), scale: Rational::from(1) }
    }

    /// The image of a point.
    pub fn point(&self, point: &Point) -> Point {
        advance(&self.vector(point), &self.origin, &Rational::from(1))
    }

    /// The image of a vector, which the shift leaves alone.
    pub fn vector(&self, vector: &Point) -> Point {
        advance(&advance(&point(0, 0), &self.axes[0], vector.x()), &self.axes[1], vector.y())
    }

    /// The image of a length.
    pub fn length(&self, length: &Rational) -> Rational {
        length * &self.scale
    }

    /// The image of a room.
    pub fn room(&self, room: &Room) -> Room {
        let ring = |ring: &[Point]| ring.iter().map(|point| self.point(point)).collect();
        Room::new(ring(room.outer()), room.holes().iter().map(|hole| ring(hole)).collect())
    }

    /// The image of a map. Vertices and edges keep their numbers unless it is mirrored.
    pub fn map(&self, map: &Map) -> Map {
        let rooms = map.rooms().iter().map(|room| self.room(room)).collect();
        Map::new(rooms).expect("a similarity keeps a map valid")
    }
}

/// The same free space, with rooms and holes shuffled and each ring started elsewhere.
pub fn renumber(map: &Map, seed: u64) -> Map {
    let mut rng = crate::rng(seed);
    let mut rooms = Vec::new();
    for room in map.rooms() {
        let (mut outer, mut holes) = room.clone().into_rings();
        holes.shuffle(&mut rng);
        for ring in holes.iter_mut().chain([&mut outer]) {
            let start = rng.random_range(0..ring.len());
            ring.rotate_left(start);
        }
        rooms.push(Room::new(outer, holes));
    }
    rooms.shuffle(&mut rng);
    Map::new(rooms).expect("renumbering keeps a map valid")
}

/// The map under each of [`Similarity::examples`] and renumbered, with the change's name and what
/// it does to the plane.
pub fn images(map: &Map, seed: u64) -> Vec<(&'static str, Map, Similarity)> {
    let similar = Similarity::examples().into_iter().map(|(name, by)| (name, by.map(map), by));
    similar.chain([("renumber", renumber(map, seed), Similarity::scale(1.into()))]).collect()
}
