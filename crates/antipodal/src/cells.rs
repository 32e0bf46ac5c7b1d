//! The cell method: an interval tree over the cells' openings.

use fewray_cancel::internal::checkpoint;
use fewray_contacts::internal::{Contact, Rule, Surface, Work, find_breakpoints};
use fewray_curves::AntipodalAnswer;
use fewray_curves::internal::antipodal_answer;
use fewray_exact::internal::StatedPair;
use fewray_intervals::internal::{IntervalTree, Level, Rank, RunSweep};
use fewray_rtd::Decomposition;
use fewray_rtd::internal::{CellId, QueryLength, coarse_key, opening_keys, tables};

use crate::isolated::IsolatedChords;
use crate::record::curve_of;

/// The cells, each under the range from its least opening to its greatest.
///
/// A query takes O(log n + k) for k cells with a share of the answer. The tree's keys have seven
/// digits and are rounded outwards; a cell that misses the chord by less is dismissed exactly.
#[derive(Debug)]
pub struct CellTree {
    decomposition: Decomposition,
    tree: IntervalTree<CellId>,
    isolated: IsolatedChords,
}

impl CellTree {
    /// Builds the tree in O(E log n).
    pub fn new(decomposition: &Decomposition) -> Self {
        let tables = tables(decomposition);
        let keys = opening_keys(tables);
        // One after the other, so that their scratch space does not add up.
        let isolated = IsolatedChords::new(tables);
        let tree = IntervalTree::with_deaths(&keys.ranges, &keys.greatest, CellId::upright);
        Self { decomposition: decomposition.clone(), tree, isolated }
    }

    /// Each cell's share of the poses with these positive readings ahead and behind.
    pub fn query(&self, readings: impl Into<StatedPair>) -> (AntipodalAnswer, Work) {
        let (tables, readings) = (tables(&self.decomposition), readings.into());
        let chord = QueryLength::new(tables.boundary(), readings.sum());
        let (cells, nodes_visited) = self.candidates(&chord);
        let (mut found, mut sweep) = (Vec::new(), RunSweep::default());
        let (mut breakpoints, mut curves) = (Vec::new(), Vec::new());
        for &id in &cells {
            checkpoint();
            // A cell is a short contact, on which only three ranks matter: below, at and above.
            let cell = tables.cell(id);
            let surface = Surface::Floor(cell.floor, tables.widening(&cell));
            find_breakpoints(tables.boundary(), surface, &[tables.slice(&cell)], &mut found);
            breakpoints.clear();
            breakpoints.extend(found.iter().map(|found| {
                let order = found.length.cmp_reading(tables.boundary(), &chord);
                found.with_length(Rank((order as i32 + 1) as u32))
            }));
            let (ceiling, opens_as_sliver) = (cell.ceiling, tables.opens_as_sliver(id));
            let contact = Contact {
                ceiling,
                surface,
                begin: cell.begin,
                opens_as_sliver,
                breakpoints: &breakpoints,
            };
            contact.result_edges(Rule::Closure, &mut sweep, |lifetime, arc| {
                if lifetime.contains(Level::at(Rank(1))) {
                    curves.push(curve_of(tables.events(), ceiling, arc));
                }
            });
        }
        curves.extend(self.isolated.poses(tables.boundary(), &chord));
        let work = Work { nodes_visited, items_examined: cells.len() };
        (antipodal_answer(tables.map(), readings, chord, curves), work)
    }

    /// The cells whose keys admit the chord, and the number of nodes visited.
    fn candidates(&self, chord: &QueryLength) -> (Vec<CellId>, usize) {
        let [lower, upper] = [chord.square().lower(), chord.square().upper()].map(coarse_key);
        let mut cells = Vec::new();
        let mut visited = self.tree.stab(lower, |_, cell| cells.push(cell));
        if upper != lower {
            // The chord's own key is one of two neighbours.
            visited +=
                self.tree.stab(upper, |birth, cell| cells.extend((birth > lower).then_some(cell)));
        }
        (cells, visited)
    }
}
