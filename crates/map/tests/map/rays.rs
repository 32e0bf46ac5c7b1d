use fewray_map::{Containment, Direction, Length, Map, MeasureError, Point, Rational, Room};
use fewray_testkit::plane::{advance, on_segment, ratio, segments, side};
use fewray_testkit::property::{for_all_seeded, grid_maps, large_grid_maps};
use fewray_testkit::transform::Similarity;
use fewray_testkit::{building, fixture_map, point, rays, rng};
use rand::Rng;

fn direction(vector: &Point) -> Direction {
    Direction::between(&point(0, 0), vector).unwrap()
}

/// A point of the half-integer grid on or near the map, and a short vector: most such rays tie.
fn grid_ray(map: &Map, rng: &mut impl Rng) -> (Point, Point) {
    let [width, height] = map.bounds()[1].to_f64().map(|size| 2 * size as i64);
    let [x, y] = [width, height].map(|size| ratio(rng.random_range(-1..=size + 1), 2));
    let [dx, dy] = [(); 2].map(|()| rng.random_range(-2..=2));
    (Point::new(x, y), if (dx, dy) == (0, 0) { point(1, 0) } else { point(dx, dy) })
}

#[test]
fn readings_around_a_hole() {
    let map = fixture_map("cases/through_hole");
    let line = |[x, y, dx, dy]: [i64; 4]| {
        let outcome = match map.measure(&point(x, y), &direction(&point(dx, dy))) {
            Ok(hit) => format!("{:.4} at ({}) on {:?}", hit.distance(), hit.point(), hit.edge()),
            Err(error) => error.to_string(),
        };
        format!("({x} {y}) along ({dx} {dy}): {outcome}\n")
    };
    let poses = [
        [1, 1, 0, -1],
        [1, 1, 3, 1],
        [1, 5, 1, 0],
        [1, 6, 1, 1],
        [4, 1, 1, 1],
        [3, 3, 1, 1],
        [6, 2, 0, -1],
        [6, 6, 1, 0],
        [20, 6, -1, 0],
    ];
    insta::assert_snapshot!(poses.map(line).concat());
}

/// Checks one pose against brute force, and says whether it hit a vertex.
fn check_pose(map: &Map, origin: &Point, direction: &Direction) -> bool {
    let context = || format!("{map} from ({origin}) along {direction}");
    let location = rays::containment(map, origin);
    assert_eq!(map.containment(origin), location, "{}", context());
    let hit = match (map.measure(origin, direction), location) {
        (Ok(hit), Containment::Inside) => hit,
        (Err(MeasureError::OnBoundary), Containment::Boundary)
        | (Err(MeasureError::Outside), Containment::Outside) => return false,
        mismatch => panic!("{mismatch:?}: {}", context()),
    };
    let expected = rays::first_hit(map, origin, direction).unwrap();
    assert_eq!(hit.point(), expected, "{}", context());
    assert_eq!(hit.distance(), &Length::between(origin, &expected));
    assert_eq!(hit.vertex(), map.vertex_ids().find(|&v| map.vertex(v) == Some(&expected)));
    let [a, b] = segments(map)[hit.edge().index()];
    assert!(on_segment(a, b, &expected) && side(a, b, origin).is_gt(), "{}", context());
    hit.vertex().is_some()
}

#[test]
fn readings_and_locations_equal_brute_force() {
    let mut vertex_hits = 0;
    for_all_seeded(grid_maps(150).chain(large_grid_maps(10)), |map, seed| {
        let mut rng = rng(seed);
        for _ in 0..40 {
            let (origin, step) = grid_ray(&map, &mut rng);
            vertex_hits += usize::from(check_pose(&map, &origin, &direction(&step)));
        }
    });
    assert!(vertex_hits > 200, "{vertex_hits}");
}

#[test]
fn rays_aimed_at_vertices_and_a_hair_beside_them_equal_brute_force() {
    let map = building(150);
    let (origin, hair) = (Point::new(ratio(10, 3), ratio(43, 7)), "1e-30".parse().unwrap());
    let mut vertex_hits = 0;
    for vertex in map.vertex_ids().step_by(3) {
        for offset in [point(0, 0), point(0, 1), point(0, -1)] {
            let target = advance(map.vertex(vertex).unwrap(), &offset, &hair);
            let aim = Direction::between(&origin, &target).unwrap();
            vertex_hits += usize::from(check_pose(&map, &origin, &aim));
        }
    }
    assert!(vertex_hits > 3, "{vertex_hits}");
}

#[test]
fn readings_move_with_the_map() {
    for_all_seeded(grid_maps(12), |map, seed| {
        let mut rng = rng(seed);
        for (name, similarity) in Similarity::examples() {
            let image = similarity.map(&map);
            for _ in 0..20 {
                let (origin, step) = grid_ray(&map, &mut rng);
                let hit = map.measure(&origin, &direction(&step));
                let moved = image
                    .measure(&similarity.point(&origin), &direction(&similarity.vector(&step)));
                let expected = hit.map(|hit| similarity.point(&hit.point()));
                assert_eq!(moved.map(|hit| hit.point()), expected, "{name}");
            }
        }
    });
}

#[test]
fn numbers_beyond_f64_are_handled_exactly() {
    let map = fixture_map("cases/collinear");
    let [tiny, huge] = ["1e-1500", "1e1500"].map(|text| text.parse::<Rational>().unwrap());
    for size in [&tiny, &huge] {
        let hit = map.measure(&point(1, 1), &Direction::new(size.clone(), 0).unwrap()).unwrap();
        assert_eq!(hit.point(), point(8, 1));
    }
    assert_eq!(map.containment(&Point::new(-&huge, 1)), Containment::Outside);
    assert_eq!(map.containment(&Point::new(-&tiny, 1)), Containment::Outside);
    assert_eq!(map.containment(&Point::new(tiny, 1)), Containment::Inside);
}

#[test]
fn rounded_readings_are_the_exact_ones_also_at_ties_and_far_from_the_origin() {
    let frames = [("1", "0"), ("0.1", "0.3"), ("0.001", "5432109.876"), ("1e-7", "-1e7")];
    for_all_seeded(grid_maps(30).chain(large_grid_maps(5)), |map, seed| {
        let (map, rng) = (&map, &mut rng(seed));
        for (scale, shift) in frames {
            let [scale, shift] = [scale, shift].map(|text| text.parse::<Rational>().unwrap());
            let place = |at: &Point| Point::new(at.x() * &scale + &shift, at.y() * &scale + &shift);
            let ring = |ring: &[Point]| ring.iter().map(place).collect();
            let room = |room: &Room| {
                Room::new(ring(room.outer()), room.holes().iter().map(|it| ring(it)).collect())
            };
            let moved = Map::new(map.rooms().iter().map(room).collect()).unwrap();
            for _ in 0..30 {
                let (origin, vector) = grid_ray(map, rng);
                let origin = match rng.random() {
                    true => origin,
                    false => Point::new(
                        origin.x() + ratio(rng.random_range(0..1000), 1000),
                        origin.y() + ratio(1, 7),
                    ),
                };
                let [x, y] = place(&origin).to_f64();
                let heading = match rng.random() {
                    true => direction(&vector).to_radians(),
                    false => rng.random_range(-7.0..7.0),
                };
                let [exact_x, exact_y] = [x, y].map(|at| Rational::from_f64_shortest(at).unwrap());
                let along = Direction::from_radians(heading).unwrap();
                let expected = moved.measure(&Point::new(exact_x, exact_y), &along);
                let expected = expected.map(|hit| hit.distance().to_f64());
                match (moved.measure_rounded([x, y, heading]), expected) {
                    (Ok(found), Ok(expected)) => {
                        let allowed = 1e-12 * (expected + x.abs() + y.abs());
                        assert!((found - expected).abs() <= allowed, "{moved} {x} {y} {heading}");
                    }
                    (found, expected) => assert_eq!(found, expected, "{moved} {x} {y} {heading}"),
                }
            }
        }
        for pose in [[f64::NAN, 1.0, 0.0], [1.0, 1.0, f64::INFINITY], [1e308, -1e308, 0.0]] {
            assert_eq!(map.measure_rounded(pose), Err(MeasureError::Outside));
        }
    });
}
