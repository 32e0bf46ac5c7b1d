//! The list of changes against the answers on either side of each.

use std::collections::BTreeSet;

use fewray_curves::{Arc, SingleAnswer};
use fewray_curves::{Change, ChangeType};
use fewray_map::{EdgeId, Length, Map};
use fewray_rtd::Decomposition;
use fewray_single::internal::changes;
use fewray_testkit::plane::{cross, dot, segments, vector};
use fewray_testkit::property::{for_all, sized_grid_maps};
use fewray_testkit::reference::beside;
use itertools::Itertools;

use crate::Methods;

/// The corners of an edge's patches, each by the two arcs that meet there.
fn corners(answer: &SingleAnswer, edge: EdgeId) -> Vec<String> {
    let name = |arc: Arc<'_>| format!("{:?} {:?}", arc.feature(), arc.answer_side());
    let own = answer.arcs().filter(|arc| arc.boundary_loop().patch().edge() == edge);
    own.map(|arc| name(arc) + &name(arc.next())).sorted().collect()
}

fn is_perpendicular(map: &Map, change: &Change) -> bool {
    let [start, end] = segments(map)[change.edge().index()];
    let edge = vector(start, end);
    let area = cross(&edge, &vector(start, map.vertex(change.vertex()).unwrap()));
    let square = (&area * &area).checked_div(&dot(&edge, &edge)).unwrap();
    Length::from_squared(&square).as_ref() == Some(change.reading())
}

#[test]
fn corners_come_and_go_only_at_changes_with_a_type() {
    for_all(sized_grid_maps(6, 4, 9), |map| {
        let (methods, changes) = (Methods::new(&map), changes(&Decomposition::new(&map).unwrap()));
        for length in &methods.lengths[1..] {
            let [below, above] = beside(length).map(|d| methods.built.trees.query(d).0);
            for edge in map.edge_ids().filter(|&e| corners(&below, e) != corners(&above, e)) {
                let mut here =
                    changes.iter().filter(|it| (it.edge(), it.reading()) == (edge, length));
                assert!(here.any(|it| it.paper_type().is_some()), "{edge:?} at {length:?}");
            }
        }
    });
}

#[test]
fn each_change_is_listed_once_and_type_v_is_the_distance_from_the_edge() {
    for_all(sized_grid_maps(30, 4, 9), |map| {
        let changes = changes(&Decomposition::new(&map).unwrap());
        assert!(changes.is_sorted_by_key(|change| (change.edge(), change.reading().clone())));
        let mut seen = BTreeSet::new();
        for change in &changes {
            let place = change.heading().cloned().ok_or(change.vertex());
            let key = (change.edge(), change.reading(), format!("{:?}", change.feature()), place);
            assert!(seen.insert(key), "{change:?} is repeated");
            if change.paper_type() == Some(ChangeType::V) {
                assert!(is_perpendicular(&map, change), "{change:?}");
            }
        }
    });
}
