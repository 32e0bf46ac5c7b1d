//! Repair, against winding numbers counted point by point.

use fewray_exact::{Point, Rational};
use fewray_map::{Containment, Map};
use fewray_read::{ReadErrorKind, WarningKind};
use fewray_testkit::plane::{on_segment, ratio, side, sides};
use fewray_testkit::{grid_map, point, rng};
use insta::assert_snapshot;
use rand::Rng;

use crate::support::{assert_simple_features, kinds, outcomes, read, read_repaired};

/// Rooms as lists of rings, the outer one first.
type Rooms = Vec<Vec<Vec<Point>>>;

#[test]
fn examples() {
    let inputs = [
        "POLYGON ((0 0, 2 2, 2 0, 0 2))",
        "POLYGON ((0 0, 4 0, 4 4, 0 4), (3 1, 5 1, 5 2, 3 2))",
        "POLYGON ((0 0, 4 0, 4 4, 0 4), (-1 1, 5 1, 5 2, -1 2))",
        "POLYGON ((0 0, 9 0, 9 9, 0 9), (1 1, 3 1, 3 3, 1 3), (2 2, 4 2, 4 4, 2 4))",
        "POLYGON ((0 0, 9 0, 9 9, 0 9), (1 1, 8 1, 1 8), (2 2, 3 2, 2 3))",
        "POLYGON ((0 0, 4 0, 0 4), (5 5, 6 5, 5 6))",
        "MULTIPOLYGON (((0 0, 2 0, 2 2, 0 2)), ((2 0, 4 0, 4 2, 2 2)))",
        "POLYGON ((0 0, 4 0, 0 4, 0 0, 4 0, 0 4))",
        "POLYGON ((0 0, 1 1, 1 0, 0 2))",
        "POLYGON ((1 1, 2 1, 1 2), (0 0, 9 0, 0 9))",
    ];
    assert_snapshot!(outcomes(&inputs, read_repaired));
    for input in inputs {
        let message = read(input).unwrap_err().to_string();
        assert!(message.contains("--repair"), "{message}");
    }
}

#[test]
fn a_valid_map_is_left_alone() {
    for map in (0..100).map(grid_map) {
        let loaded = read_repaired(&map.to_string()).unwrap();
        assert_eq!((loaded.map(), loaded.warnings()), (&map, &[][..]));
    }
}

#[test]
fn random_scribbles_become_outer_rings_minus_holes() {
    let mut repaired = 0;
    for seed in 0..400 {
        let mut rng = rng(seed);
        let size = rng.random_range(3..8);
        let rooms = scribble(&mut rng, size);
        let text = format!("{:?}", to_pairs(&rooms));
        let loaded = read_repaired(&text).inspect_err(|error| {
            assert_eq!(error.kind(), ReadErrorKind::Geometry, "{text}: {error}");
        });
        // One room may have been taken for an obstacle in the other, which has its own tests.
        if loaded.as_ref().is_ok_and(|loaded| kinds(loaded).contains(&WarningKind::Assumed)) {
            continue;
        }
        let map = loaded.ok().map(|loaded| loaded.into_map());
        if let (Some(map), Err(_)) = (&map, read(&text)) {
            assert_simple_features(map);
            repaired += 1;
        }
        let mut coordinate = || ratio(rng.random_range(0..=97 * size), 97);
        let mut samples: Vec<_> = (0..25).map(|_| Point::new(coordinate(), coordinate())).collect();
        samples.extend(map.iter().flat_map(beside_each_edge));
        for sample in samples {
            if let Some(is_free) = is_free(&rooms, &sample) {
                let found =
                    map.as_ref().map_or(Containment::Outside, |map| map.containment(&sample));
                let expected = if is_free { Containment::Inside } else { Containment::Outside };
                assert_eq!(found, expected, "{text} at {sample}");
            }
        }
    }
    assert!(repaired > 300, "only {repaired} needed repair");
}

fn scribble(rng: &mut impl Rng, size: i64) -> Rooms {
    let ring = |rng: &mut _| {
        let corner =
            |rng: &mut _| point(Rng::random_range(rng, 0..=size), Rng::random_range(rng, 0..=size));
        (0..Rng::random_range(rng, 3..7)).map(|_| corner(rng)).collect()
    };
    let room = |rng: &mut _| (0..Rng::random_range(rng, 1..4)).map(|_| ring(rng)).collect();
    (0..rng.random_range(1..3)).map(|_| room(rng)).collect()
}

/// Its `Debug` form is JSON.
fn to_pairs(rooms: &Rooms) -> Vec<Vec<Vec<[f64; 2]>>> {
    let ring = |ring: &Vec<Point>| ring.iter().map(Point::to_f64).collect();
    rooms.iter().map(|room| room.iter().map(ring).collect()).collect()
}

/// Points just off each edge's middle, which catch slivers that random points miss.
fn beside_each_edge(map: &Map) -> Vec<Point> {
    let beside = |[a, b]: [&Point; 2], offset: Rational| {
        let (x, y) = ((a.x() + b.x()) * ratio(1, 2), (a.y() + b.y()) * ratio(1, 2));
        Point::new(x + (a.y() - b.y()) * &offset, y + (b.x() - a.x()) * &offset)
    };
    let edges = fewray_testkit::plane::segments(map).into_iter();
    edges.flat_map(|edge| [1, -1].map(|sign| beside(edge, ratio(sign, 1000)))).collect()
}

/// `None` on an edge.
fn is_free(rooms: &Rooms, sample: &Point) -> Option<bool> {
    let mut free = false;
    for room in rooms {
        let inside: Vec<bool> =
            room.iter().map(|ring| winds_round(ring, sample)).collect::<Option<_>>()?;
        free |= inside[0] && !inside[1..].contains(&true);
    }
    Some(free)
}

fn winds_round(ring: &[Point], sample: &Point) -> Option<bool> {
    let mut winding = 0;
    for (a, b) in sides(ring) {
        if on_segment(a, b, sample) {
            return None;
        }
        let rise = i32::from(b.y() > sample.y()) - i32::from(a.y() > sample.y());
        if rise != 0 && rise == side(a, b, sample) as i32 {
            winding += rise;
        }
    }
    Some(winding != 0)
}
