//! The direct method and the output-sensitive one, each as the check of the other.

use fewray::{Length, Locator, Map, Method, Rational};
use fewray_contacts::internal::Contacts;
use fewray_rtd::internal::tables;
use fewray_testkit::plane::ratio;
use fewray_testkit::property::{for_all, grid_maps, large_grid_maps, sized_grid_maps};
use fewray_testkit::transform::Similarity;
use fewray_testkit::{building, colonnade, regular_polygon, shared_map};

struct Both([Locator; 2]);

impl Both {
    fn new(map: &Map) -> Self {
        let locator = Locator::new(map.clone()).unwrap().with_max_memory(1 << 32);
        Self([Method::OutputSensitive, Method::Direct].map(|it| locator.clone().with_method(it)))
    }

    /// The positive critical lengths: rational, square roots and Philo's lines.
    fn critical_lengths(&self) -> Vec<Length> {
        let contacts = Contacts::new(self.0[0].decomposition().unwrap());
        let lengths = contacts.critical_lengths().iter(tables(contacts.decomposition()).boundary());
        lengths.filter(|length| length.to_f64() > 0.0).collect()
    }

    /// The same pieces in the same order, and their ends to the last digit.
    fn agree_at(&self, length: &Length) {
        let ahead = Rational::from_f64_exact(length.to_f64() / 4.0).unwrap();
        let [indexed, direct] = self.0.each_ref().map(|it| it.single(length).unwrap());
        assert_eq!(direct.patches().len(), indexed.patches().len(), "at {length}");
        for (found, expected) in direct.patches().zip(indexed.patches()) {
            let pieces = |patch: fewray::Patch<'_>| {
                let arc = |it: fewray::Arc<'_>| (it.feature(), it.answer_side(), it.end_poses());
                let loops = patch.loops().map(|it| Vec::from_iter(it.arcs().map(arc)));
                (patch.edge(), Vec::from_iter(loops))
            };
            assert_eq!(pieces(found), pieces(expected), "at {length}");
        }
        let [indexed, direct] = self.0.each_ref().map(|locator| {
            let answer = locator.antipodal_with_sum(length, &ahead).unwrap();
            let curves =
                answer.curves().map(|it| (it.kind(), it.ahead(), it.behind(), it.end_poses()));
            Vec::from_iter(curves)
        });
        assert_eq!(direct, indexed, "at the sum {length}");
    }
}

/// At up to `count` of the critical lengths, evenly spread, and just past each.
fn agree_at_critical_lengths(map: &Map, count: usize) {
    let both = Both::new(map);
    let lengths = both.critical_lengths();
    for length in lengths.iter().step_by(lengths.len().div_ceil(count)) {
        let past = Rational::from_f64_exact(length.to_f64() * 1.000_001).unwrap();
        both.agree_at(length);
        both.agree_at(&Length::new(&past).unwrap());
    }
}

#[test]
fn they_agree_at_critical_lengths_of_every_kind() {
    for_all(grid_maps(30), |map| agree_at_critical_lengths(&map, 40));
}

#[test]
fn they_agree_on_larger_maps_and_in_general_position() {
    for_all(large_grid_maps(3), |map| agree_at_critical_lengths(&map, 20));
    for_all(sized_grid_maps(4, 1_000_000, 30), |map| agree_at_critical_lengths(&map, 20));
    agree_at_critical_lengths(&regular_polygon(12), 20);
}

#[test]
fn they_agree_beyond_machine_words() {
    for_all(grid_maps(4), |map| {
        agree_at_critical_lengths(&Similarity::beyond_machine_words().map(&map), 6)
    });
}

#[test]
fn they_agree_at_the_round_sizes_of_a_building_on_any_number_of_threads() {
    let both = Both::new(&building(600));
    for (centimetres, threads) in [(15, 1), (90, 2), (180, 3), (400, 7), (2000, 2)] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| both.agree_at(&Length::new(&ratio(centimetres, 100)).unwrap()));
    }
}

#[test]
fn they_agree_where_triangles_graze_a_row_of_columns() {
    let both = Both::new(&colonnade(80));
    for square in [1, 2, 9, 10, 17, 25, 36, 100, 150] {
        both.agree_at(&Length::from_squared(&square.into()).unwrap());
    }
}

#[test]
#[ignore = "needs ../shared"]
fn shared_maps_get_the_same_answers() {
    for map in ["lab", "orthogonal-2500"].into_iter().filter_map(shared_map) {
        agree_at_critical_lengths(&map, 4);
    }
}
