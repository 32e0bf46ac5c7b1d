//! Random maps on small grids, at and around every critical reading.

use fewray_testkit::reference::{Case, Reference, seeds};
use fewray_testkit::{grid_map, sized_grid_map};

use crate::Methods;
use crate::check::check;

#[test]
fn both_methods_match_brute_force_at_every_rational_critical_reading() {
    for seed in seeds(30) {
        let map = grid_map(seed);
        let (reference, methods) = (Reference::new(&map), Methods::new(&map));
        Case::at(&methods.lengths).iter().for_each(|case| check(&reference, &methods, case, 24));
    }
}

#[test]
fn both_methods_match_brute_force_beside_and_between_critical_readings() {
    for seed in seeds(8) {
        let map = sized_grid_map(seed, 4, 10);
        let (reference, methods) = (Reference::new(&map), Methods::new(&map));
        Case::around(&methods.lengths).iter().for_each(|case| check(&reference, &methods, case, 2));
    }
}
