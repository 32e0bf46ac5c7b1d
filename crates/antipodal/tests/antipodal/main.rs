//! Every method for an antipodal pair, against brute force.

mod cases;
mod check;
mod figures;
mod invariants;
mod paper;
mod structures;

use fewray_antipodal::internal::{CellTree, MergedCurves, query_directly};
use fewray_contacts::internal::Contacts;
use fewray_curves::{AntipodalAnswer, CurveKind};
use fewray_map::{Direction, Length, Map, Point, Rational};
use fewray_mesh::Triangulation;
use fewray_rtd::Decomposition;
use fewray_rtd::internal::tables;
use fewray_testkit::harness::{Harness, Method, Structures};
use fewray_testkit::plane::ratio;
use fewray_testkit::reference::{Case, Reference};

/// What each method builds for one map.
struct Built {
    cells: CellTree,
    merged: MergedCurves,
    triangles: Triangulation,
}

type Methods = Harness<Built>;

impl Structures for Built {
    type Answer = AntipodalAnswer;
    type Outline = [usize; 3];

    const METHODS: &[Method<Self>] = &[
        Method { name: "cells", is_maximal: false, query: |it, d| it.cells.query(pair(d)).0 },
        Method { name: "merged", is_maximal: true, query: |it, d| it.merged.query(pair(d)).0 },
        Method {
            name: "direct",
            is_maximal: true,
            query: |it, d| query_directly(&it.triangles, pair(d), usize::MAX).unwrap().0,
        },
    ];

    fn build(map: &Map) -> (Self, Vec<Length>) {
        let decomposition = Decomposition::new(map).unwrap();
        let contacts = Contacts::new(&decomposition);
        let lengths = contacts.critical_lengths().iter(tables(&decomposition).boundary()).collect();
        (
            Self {
                cells: CellTree::new(&decomposition),
                merged: MergedCurves::new(&contacts),
                triangles: Triangulation::new(map),
            },
            lengths,
        )
    }

    fn readings(length: &Rational) -> Vec<Rational> {
        split(length).into()
    }

    fn outline(answer: &AntipodalAnswer) -> Self::Outline {
        counts(answer)
    }

    fn contains(answer: &AntipodalAnswer, position: &Point, heading: &Direction) -> bool {
        answer.contains(position, heading)
    }

    fn check_pieces(&self, reference: &Reference, case: &Case, answers: &[AntipodalAnswer]) {
        check::check(reference, case, answers);
    }
}

mod properties {
    fewray_testkit::harness_tests!(crate::Built);
}

fn pair(readings: &[Rational]) -> [Rational; 2] {
    [0, 1].map(|side| readings[side].clone())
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
