//! Every method for a single reading, against brute force.

mod cases;
mod changes;
mod check;
mod figures;
mod invariants;
mod paper;
mod structures;

use fewray_contacts::internal::Contacts;
use fewray_curves::SingleAnswer;
use fewray_map::{Direction, Length, Map, Point, Rational};
use fewray_mesh::Triangulation;
use fewray_rtd::Decomposition;
use fewray_rtd::internal::tables;
use fewray_single::internal::{ArcTrees, SortedCells, query_directly};
use fewray_testkit::harness::{Harness, Method, Structures};
use fewray_testkit::reference::{Case, Reference};
use itertools::Itertools;

/// What each method builds for one map.
struct Built {
    cells: SortedCells,
    trees: ArcTrees,
    triangles: Triangulation,
}

type Methods = Harness<Built>;

impl Structures for Built {
    type Answer = SingleAnswer;
    type Outline = Vec<Vec<usize>>;

    const METHODS: &[Method<Self>] = &[
        Method { name: "cells", is_maximal: false, query: |it, d| it.cells.query(d[0].clone()).0 },
        Method { name: "trees", is_maximal: true, query: |it, d| it.trees.query(d[0].clone()).0 },
        Method {
            name: "direct",
            is_maximal: true,
            query: |it, d| query_directly(&it.triangles, d[0].clone(), usize::MAX).unwrap().0,
        },
    ];

    fn build(map: &Map) -> (Self, Vec<Length>) {
        let decomposition = Decomposition::new(map).unwrap();
        let contacts = Contacts::new(&decomposition);
        let lengths = contacts.critical_lengths().iter(tables(&decomposition).boundary()).collect();
        (
            Self {
                cells: SortedCells::new(&decomposition),
                trees: ArcTrees::new(&contacts),
                triangles: Triangulation::new(map),
            },
            lengths,
        )
    }

    fn readings(length: &Rational) -> Vec<Rational> {
        vec![length.clone()]
    }

    fn outline(answer: &SingleAnswer) -> Self::Outline {
        outline(answer)
    }

    fn contains(answer: &SingleAnswer, position: &Point, heading: &Direction) -> bool {
        answer.contains(position, heading)
    }

    fn check_pieces(&self, reference: &Reference, case: &Case, answers: &[SingleAnswer]) {
        check::check(self, reference, case, answers);
    }
}

mod properties {
    fewray_testkit::harness_tests!(crate::Built);
}

/// The number of arcs in each loop of each patch, in an order that depends on nothing else.
fn outline(answer: &SingleAnswer) -> Vec<Vec<usize>> {
    let sizes = |patch: fewray_curves::Patch<'_>| {
        let mut sizes: Vec<usize> = patch.loops().map(|chain| chain.arcs().len()).collect();
        sizes[1..].sort_unstable();
        sizes
    };
    answer.patches().map(sizes).sorted().collect()
}
