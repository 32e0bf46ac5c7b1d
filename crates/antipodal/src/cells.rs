//! The cell method: an interval tree over the cells' openings.

use fewray_curves::AntipodalAnswer;
use fewray_curves::internal::antipodal_answer;
use fewray_intervals::internal::{IntervalTree, Level, Rank, RunSweep};
use fewray_map::Rational;
use fewray_rtd::Decomposition;
use fewray_rtd::internal::{CellId, Reading, coarse_key, opening_keys, tables};
use fewray_tracks::internal::{Guide, Layout, Post, Rule, Track, Work};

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
        let tree = IntervalTree::new(keys, CellId::upright);
        Self { decomposition: decomposition.clone(), tree, isolated }
    }

    /// Each cell's share of the poses with these positive readings ahead and behind.
    pub fn query(&self, readings: [Rational; 2]) -> (AntipodalAnswer, Work) {
        let tables = tables(&self.decomposition);
        let chord = Reading::new(tables.boundary(), &(&readings[0] + &readings[1]));
        let (cells, nodes_visited) = self.candidates(&chord);
        let (mut layout, mut sweep) = (Layout::default(), RunSweep::default());
        let (mut posts, mut curves) = (Vec::new(), Vec::new());
        for &id in &cells {
            // A cell is a short track, on which only three ranks matter: below, at and above.
            let cell = tables.cell(id);
            let guide = Guide::of_cell(tables, &cell);
            posts.clear();
            posts.extend(layout.stops(tables, guide, &[tables.slice(&cell)]).iter().map(|stop| {
                Post::new(
                    stop,
                    Rank((stop.chord.cmp_reading(tables.boundary(), &chord) as i32 + 1) as u32),
                )
            }));
            let (ceiling, opens_as_sliver) = (cell.ceiling, tables.opens_as_sliver(id));
            let track = Track { ceiling, guide, begin: cell.begin, opens_as_sliver, posts: &posts };
            track.pieces(Rule::Closure, &mut sweep, |lifetime, piece| {
                if lifetime.contains(Level::at(Rank(1))) {
                    curves.push(curve_of(tables, ceiling, piece));
                }
            });
        }
        curves.extend(self.isolated.poses(tables.boundary(), &chord));
        let work = Work { nodes_visited, items_examined: cells.len() };
        (antipodal_answer(tables.map(), readings, chord, curves), work)
    }

    /// The cells whose keys admit the chord, and the number of nodes visited.
    fn candidates(&self, chord: &Reading) -> (Vec<CellId>, usize) {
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
