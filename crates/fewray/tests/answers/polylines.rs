use fewray::{CurveKind, Feature, Pose};
use fewray_testkit::floats::{distance_to_segment, edge_ends, height, tip};

use crate::cases::{Case, PILLAR, for_cases};

#[test]
fn arcs_keep_to_their_features() {
    for_cases(|case| {
        for answer in case.singles() {
            for arc in answer.arcs() {
                let ceiling = edge_ends(&case.map, arc.boundary_loop().patch().edge());
                let poses = arc.polyline(case.length / 1000.0).unwrap();
                assert_eq!(poses.last(), Some(&arc.next().end_poses()[0]));
                for pose in &poses {
                    let beam = [pose.position(), tip(pose.position(), pose.heading(), case.length)];
                    let off_feature = match arc.feature() {
                        Feature::Vertex(vertex) => {
                            height(beam, case.map.vertex(vertex).unwrap().to_f64())
                        }
                        Feature::Edge(floor) => {
                            distance_to_segment(edge_ends(&case.map, floor), beam[0])
                        }
                        _ => (pose.heading() - poses[0].heading()) * case.length,
                    };
                    let error = off_feature.abs().max(distance_to_segment(ceiling, beam[1]));
                    assert!(error <= case.slack, "{arc:?} is {error:e} off at {pose:?}");
                    assert!(!case.walls.blocks(beam, case.slack), "{pose:?}");
                }
            }
        }
    });
}

#[test]
fn chords_end_on_both_edges() {
    for_cases(|case| {
        for answer in case.pairs() {
            for curve in answer.curves() {
                let poses = curve.polyline(case.length / 1000.0).unwrap();
                assert_eq!(poses.len() == 1, curve.kind() == CurveKind::Point);
                for pose in poses {
                    let chord = [0.3, -0.7]
                        .map(|share| tip(pose.position(), pose.heading(), share * case.length));
                    for (end, edge) in chord.into_iter().zip([curve.ahead(), curve.behind()]) {
                        let error = distance_to_segment(edge_ends(&case.map, edge), end);
                        assert!(error <= case.slack, "{curve:?} is {error:e} off");
                    }
                    assert!(!case.walls.blocks(chord, case.slack), "{pose:?}");
                }
            }
        }
    });
}

#[test]
fn a_polyline_is_within_the_tolerance_of_a_much_finer_one() {
    for_cases(|case| {
        let ([single, _], [pair, _]) = (case.singles(), case.pairs());
        let tolerance = case.length / 200.0;
        let [coarse, fine] = [tolerance, tolerance / 50.0].map(|tolerance| {
            let [arcs, curves] =
                [single.polylines(tolerance), pair.polylines(tolerance)].map(Result::unwrap);
            arcs.iter().chain(curves.iter()).map(<[_]>::to_vec).collect::<Vec<_>>()
        });
        for (coarse, fine) in coarse.iter().zip(&fine).filter(|(coarse, _)| coarse.len() > 1) {
            for &pose in fine {
                let is_close =
                    coarse.windows(2).any(|side| is_within(&case, side, pose, tolerance));
                assert!(is_close, "{pose:?} is far from {coarse:?}");
            }
        }
    });
}

/// Whether one pose of a side is close to `pose` in both position and heading.
fn is_within(case: &Case, side: &[Pose], pose: Pose, tolerance: f64) -> bool {
    let (from, to, turn) = (side[0], side[1], tolerance / case.length);
    let [a, b] = [-turn, turn]
        .map(|turn| (pose.heading() + turn - from.heading()) / (to.heading() - from.heading()));
    let (low, high) = (a.min(b).max(0.0), a.max(b).min(1.0));
    let at = |share: f64| {
        [from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y())]
    };
    low <= high && distance_to_segment([at(low), at(high)], pose.position()) <= tolerance
}

#[test]
fn the_count_of_points_is_a_fair_estimate() {
    let case = Case::of(PILLAR, "4");
    let [answer, _] = case.singles();
    let actual = answer.polylines(1e-5).unwrap().iter().flatten().count();
    assert!((actual / 2..actual * 2).contains(&answer.point_count(1e-5).unwrap()));
}

#[test]
fn the_list_of_polylines_has_each_items_own_across_its_blocks() {
    let locator = fewray::Locator::new(fewray_testkit::regular_polygon(200)).unwrap();
    let (single, pair) = (locator.single("0.1").unwrap(), locator.antipodal("0.2", "0.7").unwrap());
    let own: [Vec<_>; 2] = [
        single.arcs().map(|arc| arc.polyline(1e-3).unwrap()).collect(),
        pair.curves().map(|curve| curve.polyline(1e-3).unwrap()).collect(),
    ];
    for (list, own) in [single.polylines(1e-3), pair.polylines(1e-3)].into_iter().zip(own) {
        let list = list.unwrap();
        assert!(own.len() > 600);
        assert!(list == own.iter().collect());
        assert_eq!((list.len(), list.get(own.len())), (own.len(), None));
        assert_eq!(list.get(300), Some(&own[300][..]));
    }
}

#[test]
fn walls_that_are_all_but_parallel_give_straight_polylines() {
    for zeros in [30, 35, 60] {
        let top = format!("3.{}1", "0".repeat(zeros));
        let map = format!("POLYGON ((0 0, 10 0, 10 3, 0 {top}, 0 0), (4 1, 5 1, 5 2, 4 1))");
        let locator = fewray::Locator::new(map.parse().unwrap()).unwrap();
        for behind in ["2.1", "2.5", "3", "4"] {
            let answer = locator.antipodal(1, behind).unwrap();
            // The long walls are the first edge and the third.
            let across = answer
                .curves()
                .filter(|it| [it.ahead(), it.behind()].map(|edge| edge.index()) == [0, 2]);
            let counts: Vec<_> = across.map(|curve| curve.polyline(1e-3).unwrap().len()).collect();
            assert_eq!(counts.iter().max(), Some(&2), "{top} {behind}: {counts:?}");
        }
    }
}
