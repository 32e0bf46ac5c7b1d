use std::f64::consts::PI;

use approx::assert_abs_diff_eq;
use fewray::{Map, Point, Rational, Region, Room};
use fewray_testkit::floats::{Xy, distance_to_segment, height};
use fewray_testkit::named::SQUARE;
use fewray_testkit::{regular_polygon, rng, shared_map};

use crate::cases::{Case, PILLAR, for_cases};

fn rings(region: &Region) -> impl Iterator<Item = &[Xy]> {
    std::iter::once(region.outer()).chain(region.holes().iter().map(Vec::as_slice))
}

fn sides(regions: &[Region]) -> impl Iterator<Item = [Xy; 2]> {
    let rings = regions.iter().flat_map(rings);
    rings.flat_map(|ring| (0..ring.len()).map(|at| [ring[at], ring[(at + 1) % ring.len()]]))
}

fn covers(regions: &[Region], point: Xy) -> bool {
    let passes_right = |&[a, b]: &[Xy; 2]| {
        (a[1] <= point[1]) != (b[1] <= point[1]) && (height([a, b], point) > 0.0) == (a[1] < b[1])
    };
    sides(regions).filter(passes_right).count() % 2 == 1
}

fn area(regions: &[Region]) -> f64 {
    regions.iter().map(Region::area).sum()
}

/// The regions are a valid map, exactly, and hold the positions that have a heading for the reading.
fn check(case: &Case, regions: &[Region], tolerance: f64) {
    let exact = |ring: &[Xy]| {
        let points = ring.iter().map(|at| at.map(|part| Rational::from_f64_exact(part).unwrap()));
        points.map(|[x, y]| Point::new(x, y)).collect()
    };
    let room = |region: &Region| {
        Room::new(exact(region.outer()), rings(region).skip(1).map(exact).collect())
    };
    if !regions.is_empty() {
        let map = Map::new(regions.iter().map(room).collect());
        map.unwrap_or_else(|error| panic!("{error}"));
    }
    let mut rng = rng(1);
    for point in std::iter::repeat_with(|| case.walls.random_position(&mut rng)).take(400) {
        if covers(regions, point) == case.walls.headings(point, case.length).is_empty() {
            let is_close = sides(regions).any(|side| distance_to_segment(side, point) <= tolerance);
            assert!(is_close, "{point:?} is on the wrong side");
        }
    }
}

#[test]
fn the_union_is_valid_and_agrees_with_brute_force() {
    for_cases(|case| {
        let tolerance = case.length / 1000.0;
        for answer in case.singles() {
            check(&case, &answer.positions(tolerance).unwrap(), tolerance);
        }
    });
}

#[test]
fn a_patch_covers_the_positions_of_its_own_poses() {
    let case = Case::of(PILLAR, "4");
    for answer in case.singles() {
        for patch in answer.patches() {
            let (regions, mesh) = (patch.positions(0.004).unwrap(), patch.mesh(0.1).unwrap());
            for point in mesh.vertices().iter().map(|pose| pose.position()) {
                let is_close =
                    || sides(&regions).any(|side| distance_to_segment(side, point) <= 0.004);
                assert!(covers(&regions, point) || is_close(), "{point:?} of {patch:?}");
            }
        }
    }
}

#[test]
fn areas_in_the_unit_square() {
    for answer in Case::of(SQUARE, "0.25").singles() {
        assert_abs_diff_eq!(area(&answer.positions(1e-3).unwrap()), 0.75, epsilon = 1e-6);
    }
    // At 1, every position is left but those within 1 of all four corners.
    for answer in Case::of(SQUARE, "1").singles() {
        let expected = 1.0 - (1.0 + PI / 3.0 - 3f64.sqrt());
        assert_abs_diff_eq!(area(&answer.positions(1e-6).unwrap()), expected, epsilon = 1e-5);
    }
}

#[test]
fn seams_between_patches_leave_no_slivers() {
    for answer in Case::new(regular_polygon(40), "0.3").singles() {
        let regions = answer.positions(3e-4).unwrap();
        assert_eq!(regions.iter().map(|region| region.holes().len()).collect::<Vec<_>>(), [1]);
    }
}

#[test]
fn an_empty_answer_has_no_positions() {
    assert_eq!(Case::of(SQUARE, "2").singles()[0].positions(0.01), Ok(Vec::new()));
}

#[test]
#[ignore = "needs ../shared"]
fn shared_maps_have_valid_positions() {
    for (name, reading) in [("house-small", "1.5"), ("lab", "2"), ("rooms-10", "3")] {
        let case = Case::new(shared_map(name).unwrap(), reading);
        for answer in case.singles() {
            check(&case, &answer.positions(0.002).unwrap(), 0.002);
        }
    }
}

#[test]
fn slanted_walls_give_few_points_and_no_slivers() {
    let slanted = "POLYGON ((0 0, 9 0.5, 10 4, 7.5 7.5, 4.5 6, 1 7), (3.5 2.5, 5.5 4.2, 6.5 2))";
    for (map, reading, tolerance) in
        [("POLYGON ((0 0, 14 0, 5 12))", "6", 1e-3), (slanted, "4", 1e-6)]
    {
        let case = Case::of(map, reading);
        for answer in case.singles() {
            let regions = answer.positions(tolerance).unwrap();
            check(&case, &regions, tolerance);
            assert!(regions.iter().all(|region| region.area() > 1e-3));
            // A few full circles at this tolerance would have as many.
            assert!((sides(&regions).count() as f64) < 20.0 * (case.length / tolerance).sqrt());
        }
    }
}
