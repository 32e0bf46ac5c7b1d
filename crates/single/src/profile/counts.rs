//! The sizes of many answers, and the readings at which they change.

use fewray_contacts::internal::Contacts;
use fewray_intervals::internal::{Level, Rank, paced};
use fewray_map::Rational;
use fewray_rtd::internal::{QueryLength, tables};

use crate::census::census;

/// The exact numbers of patches and of arcs for each reading, in O(E log n) and O(log n) for each.
pub fn counts(contacts: &Contacts, readings: &[Rational]) -> [Vec<usize>; 2] {
    let (census, lowest) = (census(contacts), Level::above(Rank(0)));
    let found =
        paced(readings).map(|reading| census[(level(contacts, reading).0 - lowest.0) as usize]);
    let (patches, arcs) = found.map(|counts| (counts.patches(), counts.arcs())).unzip();
    [patches, arcs]
}

/// The critical readings from one reading to another, rounded.
pub fn critical_readings(contacts: &Contacts, ends: [&Rational; 2]) -> Vec<f64> {
    let boundary = tables(contacts.decomposition()).boundary();
    contacts.critical_lengths().rounded_within(boundary, ends.map(|end| level(contacts, end)))
}

fn level(contacts: &Contacts, reading: &Rational) -> Level {
    let boundary = tables(contacts.decomposition()).boundary();
    contacts.critical_lengths().level(boundary, &QueryLength::new(boundary, reading))
}
