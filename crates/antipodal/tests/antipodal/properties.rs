//! Random maps on small grids, at and around every critical chord.

use fewray_testkit::reference::{Case, Reference, seeds};
use fewray_testkit::{grid_map, sized_grid_map};

use crate::check::check;
use crate::{Methods, split};

#[test]
fn both_methods_match_brute_force_at_every_rational_critical_chord() {
    for seed in seeds(30) {
        let map = grid_map(seed);
        let (reference, methods) = (Reference::new(&map), Methods::new(&map));
        Case::at(&methods.lengths)
            .iter()
            .for_each(|case| check(&reference, &methods, case, &split(&case.d), 24));
    }
}

#[test]
fn both_methods_match_brute_force_beside_and_between_critical_chords() {
    for seed in seeds(8) {
        let map = sized_grid_map(seed, 4, 10);
        let (reference, methods) = (Reference::new(&map), Methods::new(&map));
        Case::around(&methods.lengths)
            .iter()
            .for_each(|case| check(&reference, &methods, case, &split(&case.d), 2));
    }
}
