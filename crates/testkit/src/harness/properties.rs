//! The tests that hold of both kinds of query, on random maps on small grids.

use fewray_map::{Direction, Map, Point};

use super::{Harness, Structures};
use crate::property::{for_all, for_all_seeded, grid_maps, large_grid_maps, sized_grid_maps};
use crate::reference::Case;
use crate::transform::images;

/// Declares each of [`properties`](crate::harness::properties) as a test of some [`Structures`].
#[macro_export]
macro_rules! harness_tests {
    ($structures:ty) => {
        $crate::harness_tests!($structures:
            every_method_matches_brute_force_at_every_rational_critical_length
            every_method_matches_brute_force_beside_and_between_critical_lengths
            every_method_matches_brute_force_where_only_a_cell_has_a_tie
            every_method_matches_brute_force_on_larger_maps_at_whole_lengths
            similar_and_renumbered_maps_have_the_same_answers
        );
    };
    ($structures:ty: $($name:ident)*) => {
        $(#[test]
        fn $name() {
            $crate::harness::properties::$name::<$structures>();
        })*
    };
}

fn check<S: Structures>(
    maps: impl Iterator<Item = Map>,
    probes: usize,
    cases: impl Fn(&Harness<S>) -> Vec<Case>,
) {
    for_all(maps, |map| {
        let harness = Harness::new(&map);
        cases(&harness).iter().for_each(|case| drop(harness.check(case, probes)));
    });
}

/// Where arcs touch, shrink to nothing or appear.
pub fn every_method_matches_brute_force_at_every_rational_critical_length<S: Structures>() {
    check::<S>(grid_maps(60), 24, |harness| Case::at(&harness.lengths));
}

/// Irrational ones too.
pub fn every_method_matches_brute_force_beside_and_between_critical_lengths<S: Structures>() {
    check::<S>(sized_grid_maps(16, 4, 10), 2, |harness| Case::around(&harness.lengths));
}

/// Where a cell's share changes, but the whole answer does not.
pub fn every_method_matches_brute_force_where_only_a_cell_has_a_tie<S: Structures>() {
    check::<S>(sized_grid_maps(40, 5, 12), 12, |harness| {
        let mut walls = harness.reference().rational_walls_at_ends_of_cells();
        walls.retain(|wall| harness.lengths.binary_search(wall).is_err());
        Case::at(&walls)
    });
}

/// With many holes to a patch.
pub fn every_method_matches_brute_force_on_larger_maps_at_whole_lengths<S: Structures>() {
    check::<S>(large_grid_maps(2), 24, |harness| {
        Case::at(&harness.lengths)
            .into_iter()
            .filter(|case| case.d.to_f64().fract() == 0.0)
            .collect()
    });
}

/// The counts stay, and the poses move with the map.
pub fn similar_and_renumbered_maps_have_the_same_answers<S: Structures>() {
    for_all_seeded(sized_grid_maps(3, 4, 9), |map, seed| {
        let original = Harness::<S>::new(&map);
        let mut cases = Case::at(&original.lengths);
        cases.extend(Case::around(&original.lengths).into_iter().step_by(17));
        for (name, image, by) in images(&map, seed) {
            let image = Harness::<S>::new(&image);
            assert_eq!(image.lengths.len(), original.lengths.len(), "{name}");
            for Case { d, .. } in &cases {
                let (readings, moved) =
                    (S::readings(d), image.answers(&S::readings(&by.length(d))));
                let outlines = Vec::from_iter(moved.iter().map(S::outline));
                assert_eq!(outlines, original.outlines(d), "{name} at {d}");
                for probe in original.reference().probes(d, &readings[0], 2, seed) {
                    let step = by.vector(&crate::plane::step(&probe.heading));
                    let heading = Direction::between(&Point::new(0, 0), &step).expect("a step");
                    let (position, expected) =
                        (by.point(&probe.position), original.gives(&probe, &readings));
                    for (_, answer) in S::METHODS.iter().zip(&moved).filter(|(it, _)| it.is_maximal)
                    {
                        assert_eq!(
                            S::contains(answer, &position, &heading),
                            expected,
                            "{name} at {d}"
                        );
                    }
                }
            }
        }
    });
}
