//! Random maps on small grids, at and around every critical reading.

use fewray_map::{Length, Map};
use fewray_rtd::Decomposition;
use fewray_testkit::reference::{Case, Reference, seeds};
use fewray_testkit::{grid_map, large_grid_map, sized_grid_map};

use crate::Methods;
use crate::check::check;

fn check_map(map: &Map, probes: usize, cases: impl Fn(&[Length]) -> Vec<Case>) {
    let (reference, methods) = (Reference::new(map), Methods::new(map));
    for case in &cases(&methods.lengths) {
        check(&reference, &methods, case, probes);
    }
}

#[test]
fn both_methods_match_brute_force_at_every_rational_critical_reading() {
    seeds(60).for_each(|seed| check_map(&grid_map(seed), 24, Case::at));
}

#[test]
fn both_methods_match_brute_force_beside_and_between_critical_readings() {
    seeds(16).for_each(|seed| check_map(&sized_grid_map(seed, 4, 10), 2, Case::around));
}

#[test]
fn both_methods_match_brute_force_where_only_a_cell_has_a_tie() {
    for map in seeds(40).map(|seed| sized_grid_map(seed, 5, 12)) {
        let mut walls = Vec::new();
        for cell in Decomposition::new(&map).unwrap().cells() {
            for heading in cell.headings() {
                walls.extend([0, 1].map(|side| cell.opening(&heading, &side.into()).unwrap()));
            }
        }
        walls.sort();
        walls.dedup();
        check_map(&map, 12, |critical| {
            let own = walls.iter().filter(|wall| critical.binary_search(wall).is_err());
            Case::at(&own.cloned().collect::<Vec<_>>())
        });
    }
}

#[test]
fn both_methods_match_brute_force_on_larger_maps_at_whole_readings() {
    let whole = |case: &Case| case.d.to_f64().fract() == 0.0;
    for map in seeds(2).map(large_grid_map) {
        check_map(&map, 24, |lengths| Case::at(lengths).into_iter().filter(whole).collect());
    }
}
