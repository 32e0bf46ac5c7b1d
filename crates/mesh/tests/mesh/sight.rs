//! Seen regions, against a ray in every gap between the directions to the vertices.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use approx::assert_abs_diff_eq;
use fewray_mesh::{Containment, Direction, EdgeId, Map, Point, Rational, Sight, SightError};
use fewray_testkit::plane::{advance, cross, on_segment, ratio, segments, side, step, vector};
use fewray_testkit::property::{for_all, for_all_seeded, grid_maps};
use fewray_testkit::rays::{containment, first_hit};
use fewray_testkit::transform::Similarity;
use fewray_testkit::{number, point, text, wkt};
use itertools::Itertools;

use crate::{checked, half_grid_points, points_inside, shared_maps};

/// The seen part of the map as triangles at the eye: a wall, and the vectors to two points of it.
fn seen_triangles(map: &Map, eye: &Point) -> Vec<(EdgeId, [Point; 2])> {
    let walls = segments(map);
    let axes = [(1, 0), (0, 1), (-1, 0), (0, -1)].map(|(x, y)| Direction::new(x, y));
    let towards = walls.iter().map(|wall| Direction::between(eye, wall[0]));
    let rays = towards.chain(axes).flatten().sorted().dedup().map(|it| step(&it)).collect_vec();
    let triangle = |(right, left): (&Point, &Point)| {
        let middle = Direction::new(right.x() + left.x(), right.y() + left.y()).unwrap();
        let hit = first_hit(map, eye, &middle)?;
        let (edge, [a, b]) =
            map.edge_ids().zip(&walls).find(|it| on_segment(it.1[0], it.1[1], &hit))?;
        let meet = |ray| {
            let stretch =
                cross(&vector(eye, a), &vector(a, b)).checked_div(&cross(ray, &vector(a, b)));
            advance(&point(0, 0), ray, &stretch.unwrap())
        };
        side(a, b, eye).is_gt().then(|| (edge, [meet(right), meet(left)]))
    };
    rays.iter().circular_tuple_windows().filter_map(triangle).collect()
}

/// The area that a triangle at the origin shares with a disc there.
fn area_within([a, b]: [[f64; 2]; 2], radius: f64) -> f64 {
    let along = [b[0] - a[0], b[1] - a[1]];
    let length = along[0].hypot(along[1]);
    let height = (a[0] * b[1] - a[1] * b[0]) / length;
    let half_chord = (radius * radius - height * height).max(0.0).sqrt();
    let from_foot = |[x, y]: [f64; 2]| {
        let far = (x * along[0] + y * along[1]) / length;
        let near = far.clamp(-half_chord, half_chord);
        (near * height + radius * radius * (far.atan2(height) - near.atan2(height))) / 2.0
    };
    from_foot(b) - from_foot(a)
}

/// Twice the area in front of each wall, after a check of what each side runs along.
fn areas_by_wall(sight: &Sight) -> BTreeMap<EdgeId, Rational> {
    let (eye, walls, corners) = (sight.eye(), segments(sight.map()), sight.corners().unwrap());
    let mut areas = BTreeMap::new();
    for ((a, b), found) in corners.iter().circular_tuple_windows().zip(sight.sides()) {
        assert_ne!(a, b);
        let middle = advance(a, &vector(a, b), &ratio(1, 2));
        if let Some(wall) = found.wall() {
            let [start, end] = walls[wall.index()];
            assert!(on_segment(start, b, a) && on_segment(start, end, b));
            let area: &mut Rational = areas.entry(wall).or_default();
            *area = &*area + cross(&vector(eye, a), &vector(eye, b));
        } else {
            assert!(side(eye, a, b).is_eq());
            let holds = |[p, q]: &[&Point; 2]| on_segment(p, q, &middle) && side(p, q, a).is_eq();
            assert!(!walls.iter().any(holds), "a shadow runs along a wall");
        }
    }
    areas.retain(|_, area| !area.is_zero());
    areas
}

fn check_rounded(sight: &Sight, area: f64) {
    assert!((sight.area() - area).abs() < 1e-9, "{} is not {area}: {sight:?}", sight.area());
    let ring = sight.polygon(1e-5);
    let terms = ring.iter().circular_tuple_windows().map(|(a, b)| a[0] * b[1] - a[1] * b[0]);
    assert!((terms.sum::<f64>() / 2.0 - area).abs() < 1e-3, "{sight:?}");
    let is_apart = |(a, b): (&[f64; 2], &[f64; 2])| (a[0] - b[0]).hypot(a[1] - b[1]) > 1e-9;
    assert!(ring.iter().circular_tuple_windows().all(is_apart), "{sight:?}");
}

#[test]
fn regions_match_brute_force() {
    for_all_seeded(grid_maps(150), |map, seed| {
        let triangulation = checked(&map);
        for eye in half_grid_points(&map, seed, 8) {
            if containment(&map, &eye) == Containment::Outside {
                assert_eq!(triangulation.sight(&eye).unwrap_err(), SightError::Outside(eye.into()));
                continue;
            }
            let triangles = seen_triangles(&map, &eye);
            let mut areas = BTreeMap::<_, Rational>::new();
            for (wall, [a, b]) in &triangles {
                areas.insert(*wall, cross(a, b) + areas.get(wall).cloned().unwrap_or_default());
            }
            let sight = triangulation.sight(&eye).unwrap();
            assert_eq!(areas_by_wall(&sight), areas, "from {eye}");
            check_rounded(&sight, areas.values().map(|it| it.to_f64() / 2.0).sum());
            for range in [1, 2, 4, 5].map(|halves| ratio(halves, 2)) {
                let within = |(_, ends): &(_, [Point; 2])| {
                    area_within(ends.each_ref().map(Point::to_f64), range.to_f64())
                };
                let sight = triangulation.sight_within(&eye, &range).unwrap();
                check_rounded(&sight, triangles.iter().map(within).sum());
            }
        }
    });
}

#[test]
fn regions_are_the_same_beyond_machine_words() {
    let turn = Similarity::beyond_machine_words();
    for_all(grid_maps(12), |map| {
        let (plain, turned) = (checked(&map), checked(&turn.map(&map)));
        for eye in half_grid_points(&map, 0, 4) {
            let expected = plain.sight(&eye).ok().and_then(|it| it.corners());
            let expected =
                expected.map(|it| it.iter().map(|p| turn.point(p)).sorted().collect_vec());
            let found = turned.sight(&turn.point(&eye)).ok().and_then(|it| it.corners());
            assert_eq!(found.map(|it| it.into_iter().sorted().collect_vec()), expected);
        }
    });
}

/// A ray that nearly runs along the wall that it meets cannot be evaluated in `f64`.
#[test]
fn rounded_corners_are_accurate_where_rays_graze() {
    for digits in 1..30 {
        let rise = format!("1e-{digits}");
        let map = wkt(&format!("POLYGON ((0 0, 9 0, 9 3, 0 3), (2 {rise}, 1.5 1, 2.5 1))"));
        let eye = Point::new(ratio(1, 3), number(&rise) * ratio(10, 7));
        let sight = checked(&map).sight(&eye).unwrap();
        for (exact, [x, y]) in sight.corners().unwrap().iter().zip(sight.polygon(1.0)) {
            let [true_x, true_y] = exact.to_f64();
            assert!((x - true_x).hypot(y - true_y) < 9e-10, "{exact} is not ({x} {y})");
        }
    }
}

fn listing(sight: &Sight) -> String {
    let line = |side: fewray_mesh::SightSide<'_>| {
        let along = match (side.wall(), side.arc_angle()) {
            (Some(wall), _) => format!("wall {}", text::edge(sight.map(), wall)),
            (_, Some(angle)) => format!("arc of {}", text::degrees(angle)),
            _ => "shadow".into(),
        };
        format!("{} {along}", text::place(side.points(1.0)[0]))
    };
    sight.sides().map(line).join("\n")
}

const PILLAR: &str = "POLYGON ((0 0, 8 0, 8 6, 0 6), (2 2, 4 2, 4 3, 2 3))";

#[test]
fn from_a_wall_and_in_line_with_another() {
    let triangulation = checked(&wkt(PILLAR));
    insta::assert_snapshot!(listing(&triangulation.sight(&point(0, 2)).unwrap()), @r"
    (0 2) wall (0 6, 0 0)
    (0 0) wall (0 0, 8 0)
    (8 0) wall (8 0, 8 6)
    (8 2) shadow
    (4 2) wall (4 2, 2 2)
    (2 2) wall (2 2, 2 3)
    (2 3) shadow
    (8 6) wall (8 6, 0 6)
    (0 6) wall (0 6, 0 0)
    ");
    let near = triangulation.sight_within(&point(0, 2), &3.into()).unwrap();
    insta::assert_snapshot!(listing(&near), @r"
    (0 2) wall (0 6, 0 0)
    (0 0) wall (0 0, 8 0)
    (2.236 0) arc of 41.8°
    (3 2) wall (4 2, 2 2)
    (2 2) wall (2 2, 2 3)
    (2 3) shadow
    (2.683 3.342) arc of 63.4°
    (0 5) wall (0 6, 0 0)
    ");
    assert_eq!(near.corners(), None);
}

#[test]
fn ranges_and_points_may_be_beyond_floating_point() {
    let triangulation = checked(&wkt(PILLAR));
    let within = |eye: &Point, range| triangulation.sight_within(eye, &number(range));
    let eye = Point::new(number("1e-400"), number("1e-400"));
    let disc = within(&eye, "1e-400").unwrap();
    assert_eq!(disc.sides().len(), 1);
    assert_abs_diff_eq!(disc.sides().next().unwrap().arc_angle().unwrap(), TAU, epsilon = 1e-9);
    assert_eq!(
        within(&eye, "1e400").unwrap().corners(),
        triangulation.sight(&eye).unwrap().corners()
    );
    assert_eq!(
        within(&eye, "0").unwrap_err().to_string(),
        "the range must be greater than 0, but it is 0"
    );
    for x in ["-1e-400", "1e400"] {
        assert!(triangulation.sight(&Point::new(number(x), 1)).is_err());
    }
}

/// `Map::measure` shares no structure with the triangulation.
#[test]
#[ignore = "needs the reference data"]
fn shared_maps_are_seen_as_rays_see_them() {
    for (name, map) in shared_maps() {
        let triangulation = checked(&map);
        for eye in points_inside(&map, 3) {
            let sight = triangulation.sight(&eye).unwrap();
            let corners = sight.corners().unwrap();
            let towards =
                |goal: &Point| map.measure(&eye, &Direction::between(&eye, goal).unwrap()).unwrap();
            for ((a, b), found) in corners.iter().circular_tuple_windows().zip(sight.sides()) {
                if side(&eye, a, b).is_ne() {
                    let middle = advance(a, &vector(a, b), &ratio(1, 2));
                    let hit = towards(&middle);
                    assert_eq!((Some(hit.edge()), hit.point()), (found.wall(), middle), "{name}");
                }
            }
            let vertices = map.vertex_ids().map(|id| map.vertex(id).unwrap());
            let mut seen = vertices.filter_map(|vertex| towards(vertex).vertex());
            assert!(seen.all(|id| corners.contains(map.vertex(id).unwrap())), "{name}");
        }
    }
}
