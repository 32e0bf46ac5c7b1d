//! The output-sensitive method: maximal curves under their lifetimes.

use std::sync::Arc;

use fewray_curves::AntipodalAnswer;
use fewray_curves::internal::antipodal_answer;
use fewray_intervals::internal::{IntervalTree, Lifetime, RunSweep};
use fewray_map::{EdgeId, Rational};
use fewray_rtd::Decomposition;
use fewray_rtd::internal::{Reading, tables};
use fewray_tracks::internal::{Guide, Ladder, Piece, Rule, Tracks, Work};
use rayon::prelude::*;

use crate::isolated::IsolatedChords;
use crate::record::curve_of;

/// Tracks that one thread sweeps at a time.
const BATCH: usize = 2048;

/// Every maximal interval of headings that an edge pair has for some chord length, stored under
/// the lengths for which its ends keep their names. A query takes O(log n + k) for k curves.
#[derive(Debug)]
pub struct MergedCurves {
    decomposition: Decomposition,
    ladder: Arc<Ladder>,
    tree: IntervalTree<(EdgeId, Piece)>,
    isolated: IsolatedChords,
}

impl MergedCurves {
    /// Sweeps every floor's track, in O(E log n) time and O(E) space.
    pub fn new(tracks: &Tracks) -> Self {
        let decomposition = tracks.decomposition().clone();
        let build_tree = || {
            let batches = (0..tracks.count().div_ceil(BATCH))
                .into_par_iter()
                .map(|batch| sweep_batch(tracks, batch));
            let (lifetimes, pieces): (Vec<_>, Vec<_>) = batches.unzip();
            let (lifetimes, pieces) = (lifetimes.concat(), pieces.concat());
            IntervalTree::new(&lifetimes, |index| pieces[index])
        };
        let (tree, isolated) =
            rayon::join(build_tree, || IsolatedChords::new(tables(&decomposition)));
        Self { decomposition, ladder: Arc::clone(tracks.ladder()), tree, isolated }
    }

    /// The maximal curves of poses with these positive readings ahead and behind.
    pub fn query(&self, readings: [Rational; 2]) -> (AntipodalAnswer, Work) {
        let tables = tables(&self.decomposition);
        let chord = Reading::new(tables.boundary(), &(&readings[0] + &readings[1]));
        let level = self.ladder.level(tables.boundary(), &chord);
        let mut curves = Vec::new();
        let nodes_visited = self
            .tree
            .stab(level, |_, (ceiling, piece)| curves.push(curve_of(tables, ceiling, piece)));
        let work = Work { nodes_visited, items_examined: curves.len() };
        if level.is_critical() {
            curves.extend(self.isolated.poses(tables.boundary(), &chord));
        }
        (antipodal_answer(tables.map(), readings, chord, curves), work)
    }

    /// Every stored curve with its lifetime and its ceiling.
    pub fn items(&self) -> impl Iterator<Item = (Lifetime, (EdgeId, Piece))> {
        self.tree.items()
    }
}

fn sweep_batch(tracks: &Tracks, batch: usize) -> (Vec<Lifetime>, Vec<(EdgeId, Piece)>) {
    let (mut sweep, mut lifetimes, mut pieces) = (RunSweep::default(), Vec::new(), Vec::new());
    let batch = (batch * BATCH..tracks.count()).take(BATCH).map(|index| tracks.track(index));
    for track in batch.filter(|track| matches!(track.guide, Guide::Floor(..))) {
        track.pieces(Rule::Closure, &mut sweep, |lifetime, piece| {
            lifetimes.push(lifetime);
            pieces.push((track.ceiling, piece));
        });
    }
    (lifetimes, pieces)
}
