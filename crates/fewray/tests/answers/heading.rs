//! Answers at a known heading against ray casting, in plain rationals.

use fewray::{Direction, HeadingAnswer, Length, Locator, Map, Point, Rational};
use fewray_testkit::floats::{Walls, distance, distance_to_segment};
use fewray_testkit::plane::{advance, ratio, step};
use fewray_testkit::property::{for_all_seeded, grid_maps};
use fewray_testkit::rays::{first_hit, reading};
use fewray_testkit::transform::Similarity;
use fewray_testkit::{point, wkt};
use itertools::Itertools;

use crate::cases::PILLAR;

fn has(answer: &HeadingAnswer, position: [f64; 2]) -> bool {
    answer.segments().iter().any(|&segment| distance_to_segment(segment, position) < 1e-9)
        || answer.points().iter().any(|&point| distance(point, position) < 1e-9)
}

/// The nearest fraction with a small denominator, which is what a position on a grid map has.
fn recognised(position: [f64; 2]) -> Point {
    let [x, y] = position.map(|at| {
        let is_whole = |&by: &i64| (at * by as f64 - (at * by as f64).round()).abs() < 1e-9;
        let by = (1..1_000_000).find(is_whole).unwrap();
        ratio((at * by as f64).round() as i64, by)
    });
    Point::new(x, y)
}

/// Positions at a few steps from each vertex, so that beams end on it or pass it, and beside those.
fn positions(map: &Map, heading: &Direction) -> Vec<Point> {
    let vertices = map.vertex_ids().map(|id| map.vertex(id).unwrap());
    let ways = vertices.cartesian_product([ratio(-1, 4), ratio(1, 4)]);
    let in_line = ways.map(|(vertex, steps)| advance(vertex, &step(heading), &steps));
    in_line.flat_map(|at| [advance(&at, &point(1, 2), &ratio(1, 8)), at]).collect()
}

#[test]
fn answers_are_the_positions_that_ray_casting_finds() {
    let headings = [(1, 0), (0, -1), (-3, 4), (-1, 0), (0, 1), (4, 3)];
    for_all_seeded(grid_maps(18), |map, seed| {
        let (dx, dy) = headings[seed as usize % headings.len()];
        let heading = Direction::new(dx, dy).unwrap();
        let compass = Locator::new(map.clone()).unwrap().at_heading(&heading).unwrap();
        let read = |at: &Point| {
            let both = [&heading, &heading.opposite()].map(|way| reading(&map, at, way));
            let [ahead, behind] = both.map(|length| length?.to_rational());
            ahead.zip(behind)
        };
        let found = positions(&map, &heading).into_iter().filter_map(|at| Some((read(&at)?, at)));
        for ((ahead, behind), group) in found.into_group_map().into_iter().sorted() {
            let single = compass.single(&ahead).unwrap();
            let pair = compass.antipodal(&ahead, &behind).unwrap();
            assert!(group.iter().all(|at| has(&single, at.to_f64()) && has(&pair, at.to_f64())));

            let readings = Some((ahead.clone(), behind));
            for (index, &at) in pair.points().iter().enumerate() {
                assert_eq!(read(&recognised(at)), readings, "{pair:?}");
                assert!(!pair.points()[..index].contains(&at));
                assert!(pair.segments().iter().all(|&ends| distance_to_segment(ends, at) > 1e-9));
            }
            let inside = |[from, to]: [[f64; 2]; 2]| {
                let [from, to] = [from, to].map(recognised);
                assert_ne!(from, to);
                let along = Point::new(to.x() - from.x(), to.y() - from.y());
                [1, 1008].map(|share| read(&advance(&from, &along, &ratio(share, 1009))))
            };
            for &segment in pair.segments() {
                assert!(inside(segment).iter().all(|found| *found == readings), "{pair:?}");
            }
            for &segment in single.segments().iter().take(3) {
                let reads = |found: &Option<(Rational, _)>| found.as_ref().unwrap().0 == ahead;
                assert!(inside(segment).iter().all(reads), "{single:?}");
            }
        }
    });
}

#[test]
fn diagonals_have_irrational_readings() {
    for_all_seeded(grid_maps(12), |map, seed| {
        let (dx, dy) = [(1, 1), (-1, 1), (-1, -2), (1, -1)][seed as usize % 4];
        let heading = Direction::new(dx, dy).unwrap();
        let compass = Locator::new(map.clone()).unwrap().at_heading(&heading).unwrap();
        for at in positions(&map, &heading) {
            let Some(ahead) = reading(&map, &at, &heading) else { continue };
            assert!(has(&compass.single(&ahead).unwrap(), at.to_f64()));
            let [tip, foot] =
                [&heading, &heading.opposite()].map(|way| first_hit(&map, &at, way).unwrap());
            let pair = compass.antipodal_with_sum(Length::between(&tip, &foot), "0.001").unwrap();
            let ([x, y], (sin, cos)) = (tip.to_f64(), heading.to_radians().sin_cos());
            assert!(has(&pair, [x - 0.001 * cos, y - 0.001 * sin]), "{at:?} {pair:?}");
        }
    });
}

#[test]
fn any_angle_on_any_coordinates() {
    let mut rng = fewray_testkit::rng(1);
    for map in [wkt(PILLAR), Similarity::beyond_machine_words().map(&wkt(PILLAR))] {
        let (locator, walls) = (Locator::new(map.clone()).unwrap(), Walls::new(&map));
        for _ in 0..40 {
            let (at, angle, ahead) = walls.random_pose(&mut rng);
            let behind = walls.reading(at, angle + std::f64::consts::PI).unwrap();
            let compass = locator.at_heading(&Direction::from_radians(angle).unwrap()).unwrap();
            let [d1, d2] = [ahead, behind].map(|d| Rational::from_f64_exact(d).unwrap());
            let single = compass.single(&d1).unwrap();
            assert!(has(&single, at));
            for [[x0, y0], [x1, y1]] in single.segments() {
                assert!(walls.reads([x0.midpoint(*x1), y0.midpoint(*y1)], angle, ahead));
            }
            for &point in compass.antipodal(d1, d2).unwrap().points() {
                assert!(walls.reads(point, angle, ahead));
            }
        }
    }
}

#[test]
fn a_segment_goes_on_past_what_is_behind_it() {
    let map = wkt("POLYGON ((0 0, 8 0, 8 6, 0 6, 0 0), (3 1, 4 3, 5 1, 3 1))");
    let up = Locator::new(map).unwrap().at_heading(&Direction::new(0, 1).unwrap()).unwrap();
    assert_eq!(up.single(2).unwrap().segments(), [[[8.0, 4.0], [0.0, 4.0]]]);
    let parted = [[[8.0, 2.0], [4.5, 2.0]], [[3.5, 2.0], [0.0, 2.0]]];
    assert_eq!(up.single(4).unwrap().segments(), parted);
    // The chord from the pillar's tip is on neither trapezoid's inside.
    assert_eq!(up.antipodal(1, 2).unwrap().points(), [[4.0, 5.0]]);
    // A grazed corner stops the beam.
    assert!(up.antipodal(1, 4).unwrap().points().len() == 2 && up.single(6).unwrap().is_empty());
}
