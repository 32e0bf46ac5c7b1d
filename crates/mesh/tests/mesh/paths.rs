//! Shortest paths, and whether two points see each other.

use approx::assert_abs_diff_eq;
use fewray_mesh::{Containment, Length, Map, Point, Room};
use fewray_testkit::property::{for_all, for_all_seeded, grid_maps, large_grid_maps};
use fewray_testkit::transform::Similarity;
use fewray_testkit::{number, point, rng, wkt};
use itertools::Itertools;
use rand::Rng;

use crate::dijkstra::Reference;
use crate::{checked, half_grid_points, shared_maps};

/// Returns how many paths bend, or `None` for a map beyond the reference's integers.
fn check_paths(map: &Map, seed: u64, pairs: usize) -> Option<usize> {
    let (triangulation, reference, mut rng) = (checked(map), Reference::new(map)?, rng(seed));
    let vertices = reference.vertices().collect_vec();
    let size = [0, 1].map(|axis| vertices.iter().map(|it| it[axis]).max().unwrap());
    let spots = std::iter::repeat_with(|| match rng.random_range(0..4) {
        0 => vertices[rng.random_range(0..vertices.len())],
        _ => size.map(|most| rng.random_range(0..=most)),
    });
    let spots = spots.filter(|&it| map.containment(&reference.point(it)) != Containment::Outside);
    let mut bent = 0;
    for (from, to) in spots.tuples().take(pairs) {
        let ends = [from, to].map(|spot| reference.point(spot));
        let path = triangulation.shortest_path(&ends[0], &ends[1]).unwrap();
        let expected = reference.shortest(from, to);
        assert_eq!(path.is_some(), expected.is_some(), "{ends:?}");
        let is_straight = path.as_ref().is_some_and(|path| path.vertices().is_empty());
        assert_eq!(triangulation.sees(&ends[0], &ends[1]), Ok(is_straight), "{ends:?}");
        let Some((path, expected)) = path.zip(expected) else { continue };
        let legs = path.points().iter().tuple_windows();
        assert!(legs.clone().all(|(a, b)| triangulation.sees(a, b).unwrap()), "{path:?}");
        for length in [path.length(), legs.map(|(a, b)| Length::between(a, b).to_f64()).sum()] {
            assert!((length - expected).abs() <= 1e-12 * expected, "{path:?} is not {expected}");
        }
        bent += usize::from(!is_straight);
    }
    Some(bent)
}

#[test]
fn paths_match_dijkstra() {
    let mut bent = 0;
    for_all_seeded(grid_maps(400).chain(large_grid_maps(40)), |map, seed| {
        bent += check_paths(&map, seed, 30).unwrap();
    });
    assert!(bent > 2000, "only {bent} paths bend");
}

#[test]
fn paths_are_as_long_beyond_machine_words() {
    let turn = Similarity::beyond_machine_words();
    for_all(grid_maps(15), |map| {
        let (plain, turned) = (checked(&map), checked(&turn.map(&map)));
        for (from, to) in half_grid_points(&map, 0, 10).into_iter().tuple_windows() {
            let expected = plain.shortest_path(&from, &to).ok().flatten();
            let found = turned.shortest_path(&turn.point(&from), &turn.point(&to)).ok().flatten();
            let [found, expected] = [found, expected].map(|it| it.map_or(-1.0, |it| it.length()));
            assert_abs_diff_eq!(found, expected, epsilon = 1e-12);
        }
    });
}

fn way(map: &str, from: Point, to: Point) -> String {
    match checked(&wkt(map)).shortest_path(&from, &to) {
        Ok(Some(path)) => path.points().iter().join(", "),
        Ok(None) => "no path".into(),
        Err(error) => error.to_string(),
    }
}

#[test]
fn a_path_does_not_pass_where_obstacles_touch() {
    let map = "POLYGON ((0 0, 10 0, 10 10, 0 10), (5 5, 4 9, 6 9), (5 5, 6 2, 4 2))";
    assert_eq!(way(map, point(3, 5), point(7, 5)), "3 5, 4 2, 6 2, 7 5");
    assert_eq!(way(map, point(5, 5), point(7, 5)), "5 5, 7 5");
    assert_eq!(way(map, point(5, 5), point(5, 5)), "5 5, 5 5");
    let outside = "the point (5 8) is outside the map or inside an obstacle";
    assert_eq!(way(map, point(3, 5), point(5, 8)), outside);
    let rooms = "MULTIPOLYGON (((0 0, 2 0, 2 2, 0 2)), ((2 2, 4 2, 4 4, 2 4)))";
    assert_eq!(way(rooms, point(1, 1), point(3, 3)), "no path");
}

#[test]
fn a_difference_that_no_float_holds_decides_the_way() {
    let map = "POLYGON ((-9 -9, 9 -9, 9 9, -9 9), (0 -2, 1 0, 0 2, -1 0))";
    for (y, tip) in [("1e-60", 2), ("-1e-60", -2)] {
        let from = Point::new(-3, number(y));
        assert_eq!(way(map, from.clone(), point(4, 0)), format!("{from}, 0 {tip}, 4 0"));
    }
}

/// There are very many equally short ways along the diagonal of a lattice of pillars.
#[test]
fn ties_end() {
    let square = |x: i64, y: i64, side: i64| {
        [(0, 0), (side, 0), (side, side), (0, side)].map(|(a, b)| point(x + a, y + b)).to_vec()
    };
    let pillars = (0..30).cartesian_product(0..30).map(|(x, y)| square(4 * x + 1, 4 * y + 1, 3));
    let map = Map::new(vec![Room::new(square(0, 0, 121), pillars.collect())]).unwrap();
    let path = checked(&map).shortest_path(&point(0, 0), &point(121, 121)).unwrap().unwrap();
    let expected = Reference::new(&map).unwrap().shortest([0, 0], [242, 242]).unwrap();
    assert_abs_diff_eq!(path.length(), expected, epsilon = 1e-10);
}

/// The pillars are so small beside the room that `f64` can tell no two ways among them apart.
#[test]
fn a_search_among_specks_ends() {
    let mut rng = rng(0);
    let pillar = |(x, y): (i64, i64)| {
        let [x, y] = [x, y].map(|at| 40 * at + rng.random_range(1..15));
        format!("({x} {y}, {} {y}, {x} {})", x + 20, y + 20)
    };
    let pillars = (0..12).cartesian_product(0..12).map(pillar).join(", ");
    let bends = |size: &str| {
        let room = format!("(0 0, {size} 0, {size} {size}, 0 {size})");
        let (map, goal) = (wkt(&format!("POLYGON ({room}, {pillars})")), number(size));
        let path = checked(&map).shortest_path(&point(0, 0), &Point::new(goal.clone(), goal));
        path.unwrap().unwrap().vertices().to_vec()
    };
    let expected = bends("1e9");
    assert!(expected.len() > 2);
    assert_eq!(bends("1e20"), expected);
}

#[test]
#[ignore = "needs the reference data"]
fn shared_maps_have_the_paths_that_dijkstra_finds() {
    let compared = shared_maps().filter_map(|(_, map)| check_paths(&map, 0, 6)).count();
    assert!(compared >= 15, "only {compared} maps fit the reference");
}
