//! What a screen is sent.

use fewray::io::{Export, ReadOptions, read_map_in_memory};
use fewray::{Direction, Point, Pose, Rational};
use serde_json::Value;

use crate::{PILLAR, TRIANGLE, antipodal, located, map, single};

const WHOLE: [[f64; 2]; 2] = [[0.0, 0.0], [10.0, 8.0]];

fn sketch(export: Export, window: [[f64; 2]; 2]) -> Value {
    let mut text = Vec::new();
    export.with_tolerance(0.01).write_sketch(window, &mut text).unwrap();
    serde_json::from_slice(&text).unwrap()
}

/// Each piece's numbers in groups of positions and a heading, in the map's units.
fn pieces(sketch: &Value, key: &str, group: usize) -> Vec<Vec<Vec<f64>>> {
    let number = |value: &Value| value.as_f64().unwrap();
    let scaled = |(place, value): (usize, &Value)| match place + 1 == group {
        true => number(value) * number(&sketch["turn"]),
        false => number(&sketch["origin"][place % 2]) + number(value) * number(&sketch["step"]),
    };
    let piece = |piece: &Value| {
        let groups = piece.as_array().unwrap()[1..].chunks(group);
        groups.map(|group| group.iter().enumerate().map(scaled).collect()).collect()
    };
    sketch[key].as_array().unwrap().iter().map(piece).collect()
}

fn covers(ribbons: &[Vec<Vec<f64>>], [x, y, heading]: [f64; 3]) -> bool {
    let between = |pair: &[Vec<f64>]| {
        let past = (heading - pair[0][4] + 0.01).rem_euclid(std::f64::consts::TAU) - 0.01;
        let share = (past / (pair[1][4] - pair[0][4]).max(1e-9)).clamp(0.0, 1.0);
        let [x0, y0, x1, y1] = [0, 1, 2, 3].map(|i| pair[0][i] + share * (pair[1][i] - pair[0][i]));
        let detour = (x - x0).hypot(y - y0) + (x - x1).hypot(y - y1) - (x1 - x0).hypot(y1 - y0);
        past <= pair[1][4] - pair[0][4] + 0.01 && detour < 0.03
    };
    ribbons.iter().any(|rungs| rungs.windows(2).any(between))
}

#[test]
fn ribbons_are_on_the_answer_and_hold_each_measured_pose_in_their_window() {
    let (pillar, window) = (map(PILLAR), [[2.0, 1.0], [5.0, 3.0]]);
    for step in 0..40 {
        let position =
            Point::new(Rational::from_f64_shortest(2.1 + 0.07 * f64::from(step)).unwrap(), 2);
        let heading = 0.3 + 0.77 * f64::from(step);
        let hit = pillar.measure(&position, &Direction::from_radians(heading).unwrap()).unwrap();
        let answer = single(PILLAR, &hit.distance().to_f64().to_string());
        let ribbons = pieces(&sketch(Export::single(&answer), window), "ribbons", 5);
        assert!(covers(&ribbons, [position.to_f64()[0], 2.0, heading]), "{step}");
        for rung in ribbons.iter().flatten() {
            let middle = Pose::new(rung[0].midpoint(rung[2]), rung[1].midpoint(rung[3]), rung[4]);
            assert!(answer.contains_within(middle, 0.02), "{step}: {rung:?}");
        }
    }
}

#[test]
fn what_is_outside_the_window_is_left_out_but_counted() {
    let (one, pair) = (single(PILLAR, "1"), antipodal(PILLAR, ["0.5", "1"]));
    let far = [[20.0, 0.0], [30.0, 8.0]];
    let (near, none) = (sketch(Export::single(&one), WHOLE), sketch(Export::single(&one), far));
    assert_eq!((&near["patches"], &none["patches"]), (&8.into(), &8.into()));
    assert!(pieces(&none, "ribbons", 5).is_empty());

    let lines = pieces(&sketch(Export::antipodal(&pair), WHOLE), "lines", 3);
    assert_eq!(lines.len(), pair.curves().len());
    let is_on = |pose: &Vec<f64>| pair.contains_within(Pose::new(pose[0], pose[1], pose[2]), 0.01);
    assert!(lines.iter().flatten().all(is_on));
    let corner = sketch(Export::antipodal(&pair), [[0.0, 0.0], [2.0, 2.0]]);
    assert_eq!(pieces(&corner, "lines", 3).len(), 2);
}

fn json(json: fewray::io::Json) -> Value {
    let mut text = Vec::new();
    json.write(&mut text).unwrap();
    serde_json::from_slice(&text).unwrap()
}

#[test]
fn one_piece_is_written_as_it_is_in_the_whole() {
    let (one, pair) = (single(PILLAR, "4.5"), antipodal(PILLAR, ["1.5", "3"]));
    let whole = json(Export::single(&one).json().unwrap());
    for (index, patch) in one.patches().enumerate() {
        let alone = json(Export::single(&one.only(patch.id()).unwrap()).json().unwrap());
        assert_eq!(alone["patches"], Value::from([whole["patches"][index].clone()]));
    }
    let whole = json(Export::antipodal(&pair).json().unwrap());
    for (index, curve) in pair.curves().enumerate() {
        let twins = json(Export::antipodal(&pair.only(curve.id()).unwrap()).json().unwrap());
        assert_eq!(twins["curves"][index % 2], whole["curves"][index]);
    }
}

#[test]
fn a_loaded_map_has_its_rings_and_a_candidate_its_beams() {
    let loaded = read_map_in_memory(TRIANGLE.as_bytes(), None, &ReadOptions::new()).unwrap();
    let written = json(Export::loaded(&loaded).json().unwrap().with_warnings(["<b>"]));
    assert_eq!(written["rings"].to_string(), "[[[0.0,0.0],[4.0,0.0],[0.0,3.0]]]");
    assert_eq!((&written["perimeter"], &written["warnings"][0]), (&12.0.into(), &"<b>".into()));

    let (scans, found) = located("1");
    let written =
        json(Export::locations(loaded.map(), &scans, &found).json().unwrap().with_beams(1));
    let matched = written["beams"][0][0].as_array().unwrap().iter().map(|beam| &beam["matched"]);
    assert!(matched.eq(&[true, true, true, true, true, false].map(Value::from)));
}
