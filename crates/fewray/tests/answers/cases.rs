//! The maps and readings that every test runs on.

use fewray::{AntipodalAnswer, Locator, Map, Rational, SingleAnswer};
use fewray_testkit::floats::Walls;
use fewray_testkit::named::{PHILO, SQUARE};
use fewray_testkit::plane::ratio;
use fewray_testkit::property::{for_all_seeded, grid_maps};
use fewray_testkit::transform::Similarity;
use fewray_testkit::{grid_map, point, wkt};
use itertools::Itertools;

use crate::locators;

pub(crate) const PILLAR: &str =
    "POLYGON ((0 0, 10 0, 10 8, 0 8, 0 0), (5 1, 4.6 1.5, 5.3 1.6, 5 1))";

/// A map and a length: a single reading, or the chord of a pair that splits it 3 to 7.
pub(crate) struct Case {
    /// For a property's random choices.
    pub(crate) seed: u64,
    pub(crate) map: Map,
    locators: [Locator; 2],
    pub(crate) walls: Walls,
    pub(crate) exact: Rational,
    pub(crate) length: f64,
    /// What rounding can do to a position.
    pub(crate) slack: f64,
}

impl Case {
    pub(crate) fn new(map: Map, length: &str) -> Self {
        let exact: Rational = length.parse().unwrap();
        let corners = map.bounds().map(|corner| corner.to_f64());
        let magnitude = corners.as_flattened().iter().fold(0.0, |max, at| at.abs().max(max));
        Self {
            seed: 0,
            locators: locators(&map),
            walls: Walls::new(&map),
            length: exact.to_f64(),
            slack: 1e-13 * magnitude,
            map,
            exact,
        }
    }

    pub(crate) fn of(wkt: &str, length: &str) -> Self {
        Self::new(wkt.parse().unwrap(), length)
    }

    /// By the output-sensitive method, then by the cell method.
    pub(crate) fn singles(&self) -> [SingleAnswer; 2] {
        self.locators.each_ref().map(|locator| locator.single(&self.exact).unwrap())
    }

    /// By the output-sensitive method, then by the cell method.
    pub(crate) fn pairs(&self) -> [AntipodalAnswer; 2] {
        let [ahead, behind] = [3, 7].map(|tenths| &self.exact * ratio(tenths, 10));
        self.locators.each_ref().map(|locator| locator.antipodal(&ahead, &behind).unwrap())
    }
}

/// Runs a property on grid maps at round lengths, which are often critical, and on the cases that
/// strain `f64`.
pub(crate) fn for_cases(mut property: impl FnMut(Case)) {
    let lengths = ["1", "2", "0.7", "3", "1.37", "5"].map(String::from);
    let mut cases = grid_maps(18).zip(lengths.into_iter().cycle()).collect_vec();
    let mut add = |map: Map, length: &str| cases.push((map, length.to_owned()));
    let named =
        [(SQUARE, "1"), (PILLAR, "4"), (PHILO, "125"), (PHILO, "125.000000000000000000001")];
    named.into_iter().for_each(|(map, length)| add(wkt(map), length));

    for digits in [6, 9, 12, 15, 17, 20] {
        let hair = format!("{}1", "0".repeat(digits - 1));
        let corridor = format!("POLYGON ((0 0, 10 0, 10 1.{hair}, 0 1, 0 0))");
        let midway = format!("1.0{}5", "0".repeat(digits - 1));
        ["1", "1.2", &midway].into_iter().for_each(|length| add(wkt(&corridor), length));
        // A vertex a hair from the line of the bottom edge, beyond its end and over its middle.
        add(wkt(&format!("POLYGON ((0 0, 4 0, 4 -1, 6 -1, 5 0.{hair}, 8 3, 0 3, 0 0))")), "2.5");
        add(wkt(&format!("POLYGON ((0 0, 6 0, 6 3, 4 3, 3 0.{hair}, 2 3, 0 3, 0 0))")), "1.5");
    }

    for similarity in
        [Similarity::translate(point(667_000, -9_553_000)), Similarity::beyond_machine_words()]
    {
        add(similarity.map(&wkt(PILLAR)), "4");
        add(similarity.map(&grid_map(3)), "2");
    }
    let (maps, lengths): (Vec<_>, Vec<_>) = cases.into_iter().unzip();
    for_all_seeded(maps, |map, seed| {
        let length = &lengths[seed as usize];
        println!("length {length}");
        property(Case { seed, ..Case::new(map, length) });
    });
}
