//! Readings with known answers.

use fewray_map::{Direction, Map, Point, Room};
use fewray_testkit::named::{SQUARE, TRIANGLE};
use fewray_testkit::property::{for_all, seeds, sized_grid_maps};
use fewray_testkit::reference::{Case, beside, critical_cases};
use fewray_testkit::{number, point, wkt};
use rand::Rng;

use crate::{Methods, outline};

#[test]
fn the_unit_square_has_four_hexagons_and_then_eight_triangles() {
    let methods = Methods::of(SQUARE);
    let patches = |d| outline(&methods.built.trees.query(number(d)).0);
    assert_eq!(patches("0.15"), [[6]; 4]);
    assert_eq!(patches("0.999999999999999999999999"), [[6]; 4]);
    assert_eq!(patches("1"), [[3]; 8]);
    assert!(patches("1.5").is_empty());
    assert_eq!(patches("1e-400"), [[6]; 4]);
    assert!(patches("1e400").is_empty());
}

#[test]
fn every_row_of_the_critical_table_gives_the_right_set() {
    for row in critical_cases() {
        let methods = Methods::new(&row.map);
        let case = row.resolvable(&methods.lengths).unwrap_or_else(|| {
            // The answer has the shape of one a little further from the critical length.
            let d = &row.readings[0] + &row.readings[1];
            let round = number(&d.to_f64().round().to_string());
            let further = round.clone() + number(if d < round { "-0.00001" } else { "0.00001" });
            assert_eq!(methods.outlines(&d), methods.outlines(&further), "{}", row.name);
            Case { d: further, is_critical: false }
        });
        methods.check(&case, 200);
    }
}

#[test]
fn a_reading_too_close_to_a_critical_one_for_f64_is_on_the_right_side_of_it() {
    for_all(sized_grid_maps(3, 4, 9), |map| {
        let methods = Methods::new(&map);
        let patches = |d| outline(&methods.built.trees.query(d).0);
        for [from, to] in methods.lengths[1..].array_windows() {
            let ([_, above], [below, _]) = (beside(from), beside(to));
            assert_eq!(patches(above), patches(below), "from {from:?} to {to:?}");
        }
    });
}

#[test]
fn a_beam_along_a_wall_is_in_the_answer_only_while_it_is_shorter_than_the_wall() {
    let methods = Methods::new(&wkt(TRIANGLE));
    // From the sharpest corner along the longest side.
    let (corner, along) = (point(14, 0), Direction::new(-3, 4).unwrap());
    for (d, is_in) in [("14.999999999999999999999999", true), ("15", false)] {
        for answer in methods.answers(&[number(d)]) {
            assert_eq!((answer.contains(&corner, &along), !answer.is_empty()), (is_in, is_in));
        }
    }
}

#[test]
fn a_pillar_makes_a_hole_only_beyond_its_distance() {
    let map = wkt("POLYGON ((0 0, 20 0, 20 9, 0 9, 0 0), (10 2, 9 4, 11 4, 10 2))");
    let methods = Methods::new(&map);
    let (tip, down) = (Point::new(10, 2), Direction::new(0, -1).unwrap());
    for (d, holes, touches) in [("2", 0, true), ("2.000000000000000000000001", 1, false)] {
        let answer = methods.built.trees.query(number(d)).0;
        let first_edge = answer.patches().next().unwrap();
        assert_eq!((first_edge.holes().len(), answer.contains(&tip, &down)), (holes, touches));
    }
}

/// A hall split by a thin wedge, with pillars about 40 from its first edge on either side.
fn split_hall(seed: u64) -> Map {
    let mut rng = fewray_testkit::rng(seed);
    let ring = |spots: &[[i64; 2]]| spots.iter().map(|&[x, y]| point(x, y)).collect::<Vec<_>>();
    loop {
        let mut holes = vec![ring(&[[20, 1], [19, 45], [21, 45]])];
        for middle in [10, 30, *[7, 13, 27, 33].get(seed as usize % 4).unwrap()] {
            let mut spot = || [middle + rng.random_range(-2..=2), rng.random_range(40..=42)];
            holes.push(ring(&[spot(), spot(), spot()]));
        }
        let outer = ring(&[[0, 0], [40, 0], [40, 46], [0, 46]]);
        if let Ok(map) = Map::new(vec![Room::new(outer, holes)]) {
            return map;
        }
    }
}

#[test]
fn each_hole_is_in_its_own_patch_when_an_edge_has_several() {
    let mut edges_with_two = 0;
    for seed in seeds(4) {
        let map = split_hall(seed);
        let methods = Methods::new(&map);
        for (d, is_critical) in [("40", true), ("40.53", false), ("41", true), ("41.03", false)] {
            methods.check(&Case { d: number(d), is_critical }, 20);
            let answer = methods.built.trees.query(number(d)).0;
            let holed =
                answer.patches().filter(|it| it.edge().index() == 0 && it.holes().len() > 0);
            edges_with_two += usize::from(holed.count() > 1);
        }
    }
    assert!(edges_with_two > 0);
}
