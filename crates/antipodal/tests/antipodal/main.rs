//! Both methods for an antipodal pair, against brute force.

mod cases;
mod check;
mod invariants;
mod paper;
mod properties;
mod structures;

use fewray_antipodal::internal::{CellTree, MergedCurves};
use fewray_contacts::internal::Contacts;
use fewray_curves::{AntipodalAnswer, CurveKind};
use fewray_map::{Length, Map, Rational};
use fewray_rtd::Decomposition;
use fewray_rtd::internal::tables;
use fewray_testkit::plane::ratio;

/// Both structures of one map.
struct Methods {
    cells: CellTree,
    merged: MergedCurves,
    /// The critical lengths, shortest first.
    lengths: Vec<Length>,
}

impl Methods {
    fn new(map: &Map) -> Self {
        let decomposition = Decomposition::new(map).unwrap();
        let contacts = Contacts::new(&decomposition);
        let lengths = contacts.critical_lengths().iter(tables(&decomposition).boundary()).collect();
        Self { cells: CellTree::new(&decomposition), merged: MergedCurves::new(&contacts), lengths }
    }

    /// The cell method's answer, then the output-sensitive one.
    fn answers(&self, readings: &[Rational; 2]) -> [AntipodalAnswer; 2] {
        [self.cells.query(readings.clone()).0, self.merged.query(readings.clone()).0]
    }
}

/// Two unequal readings that add up to a chord.
fn split(chord: &Rational) -> [Rational; 2] {
    [chord * &ratio(1, 4), chord * &ratio(3, 4)]
}

/// The number of arcs, segments and points.
fn counts(answer: &AntipodalAnswer) -> [usize; 3] {
    [CurveKind::Arc, CurveKind::Segment, CurveKind::Point]
        .map(|kind| answer.curves().filter(|curve| curve.kind() == kind).count())
}

fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

fn wkt(text: &str) -> Map {
    text.parse().unwrap()
}
