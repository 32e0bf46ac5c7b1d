//! Both methods for a single reading, against brute force.

mod cases;
mod changes;
mod check;
mod invariants;
mod paper;
mod properties;
mod structures;

use fewray_contacts::internal::Contacts;
use fewray_curves::SingleAnswer;
use fewray_map::{Length, Map, Rational};
use fewray_rtd::Decomposition;
use fewray_rtd::internal::tables;
use fewray_single::internal::{ArcTrees, SortedCells};

/// Both structures of one map.
struct Methods {
    cells: SortedCells,
    trees: ArcTrees,
    /// The critical lengths, shortest first.
    lengths: Vec<Length>,
}

impl Methods {
    fn new(map: &Map) -> Self {
        let decomposition = Decomposition::new(map).unwrap();
        let contacts = Contacts::new(&decomposition);
        let lengths = contacts.critical_lengths().iter(tables(&decomposition).boundary()).collect();
        Self { cells: SortedCells::new(&decomposition), trees: ArcTrees::new(&contacts), lengths }
    }

    /// The cell method's answer, then the output-sensitive one.
    fn answers(&self, d: &Rational) -> [SingleAnswer; 2] {
        [self.cells.query(d.clone()).0, self.trees.query(d.clone()).0]
    }
}

/// The number of arcs in each loop of each patch, in an order that depends on nothing else.
fn outline(answer: &SingleAnswer) -> Vec<Vec<usize>> {
    let sizes = |patch: fewray_curves::Patch<'_>| {
        let mut sizes: Vec<usize> = patch.loops().map(|chain| chain.arcs().len()).collect();
        sizes[1..].sort_unstable();
        sizes
    };
    let mut patches: Vec<_> = answer.patches().map(sizes).collect();
    patches.sort_unstable();
    patches
}

fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

fn wkt(text: &str) -> Map {
    text.parse().unwrap()
}
