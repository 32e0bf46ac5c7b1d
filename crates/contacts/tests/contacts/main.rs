//! The critical lengths against brute force, and the sweep over d on small maps.

mod changes;

use fewray_contacts::internal::Contacts;
use fewray_map::{Length, Map};
use fewray_rtd::Decomposition;
use fewray_rtd::internal::tables;
use fewray_testkit::grid_map;
use fewray_testkit::property::seeds;
use fewray_testkit::reference::{Reference, TIE};

fn contacts_and_lengths(map: &Map) -> (Contacts, Vec<Length>) {
    let contacts = Contacts::new(&Decomposition::new(map).unwrap());
    let lengths =
        contacts.critical_lengths().iter(tables(contacts.decomposition()).boundary()).collect();
    (contacts, lengths)
}

#[test]
fn each_critical_length_is_there_once_and_in_order() {
    for seed in seeds(60) {
        let map = grid_map(seed);
        let (_, lengths) = contacts_and_lengths(&map);
        assert!(lengths.is_sorted_by(|a, b| a < b), "{map}");
        let mut found: Vec<f64> =
            lengths.iter().map(Length::to_f64).filter(|&it| it > 0.0).collect();
        found.dedup_by(|later, earlier| *later - *earlier < TIE);
        let expected = Reference::new(&map).critical_lengths();
        let difference = found.iter().zip(&expected).find(|&(a, b)| (a - b).abs() > TIE);
        assert_eq!((difference, found.len()), (None, expected.len()), "{map}");
    }
}

#[test]
fn the_openings_of_a_cell_need_not_be_critical() {
    // Each of these cells ends where one spoke meets a vertex, half-way through the other's turn.
    let map: Map = "POLYGON ((3 0, 6 0, 1 4, 0 4, 1 2, 3 0))".parse().unwrap();
    let (contacts, lengths) = contacts_and_lengths(&map);
    let opening = Length::new(&"2.5".parse().unwrap()).unwrap();
    assert!(contacts.decomposition().cells().any(|cell| cell.least_opening() == opening));
    assert!(contacts.decomposition().cells().any(|cell| cell.greatest_opening() == opening));
    assert!(!lengths.contains(&opening));
}
