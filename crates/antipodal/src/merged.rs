//! The output-sensitive method: maximal curves under their lifetimes.

use std::sync::Arc;

use fewray_cancel::internal::checkpoint;
use fewray_contacts::internal::{
    Contacts, CriticalLengths, ResultEdge, Rule, Surface, Work, is_kept_twin,
};
use fewray_curves::AntipodalAnswer;
use fewray_curves::internal::antipodal_answer;
use fewray_exact::internal::StatedPair;
use fewray_intervals::internal::{IntervalTree, Lifetime, RunSweep, joined};
use fewray_map::EdgeId;
use fewray_rtd::Decomposition;
use fewray_rtd::internal::{QueryLength, tables};
use rayon::prelude::*;

use crate::isolated::IsolatedChords;
use crate::order::sorted_curves;
use crate::record::curve_of;

/// Contacts that one thread sweeps at a time.
const BATCH: usize = 2048;

/// Every maximal interval of headings that an edge pair has for some chord length, stored under
/// the lengths for which its ends keep their names. A query takes O(log n + k) for k curves.
#[derive(Debug)]
pub struct MergedCurves {
    decomposition: Decomposition,
    lengths: Arc<CriticalLengths>,
    tree: IntervalTree<(EdgeId, ResultEdge)>,
    isolated: IsolatedChords,
}

impl MergedCurves {
    /// Sweeps every floor's contact, in O(E log n) time and O(E) space.
    pub fn new(contacts: &Contacts) -> Self {
        let decomposition = contacts.decomposition().clone();
        let build_tree = || {
            let batches = (0..contacts.count().div_ceil(BATCH))
                .into_par_iter()
                .map(|batch| sweep_batch(contacts, batch));
            let (lifetimes, arcs): (Vec<_>, Vec<_>) = batches.unzip();
            let (lifetimes, arcs) = (joined(lifetimes), joined(arcs));
            IntervalTree::new(&lifetimes, |index| arcs[index])
        };
        let (tree, isolated) =
            rayon::join(build_tree, || IsolatedChords::new(tables(&decomposition)));
        Self { decomposition, lengths: Arc::clone(contacts.critical_lengths()), tree, isolated }
    }

    /// The maximal curves of poses with these positive readings ahead and behind.
    pub fn query(&self, readings: impl Into<StatedPair>) -> (AntipodalAnswer, Work) {
        let (tables, readings) = (tables(&self.decomposition), readings.into());
        let chord = QueryLength::new(tables.boundary(), readings.sum());
        let level = self.lengths.level(tables.boundary(), &chord);
        let mut curves = Vec::new();
        let nodes_visited = self
            .tree
            .stab(level, |_, (ceiling, arc)| curves.push(curve_of(tables.events(), ceiling, arc)));
        let work = Work { nodes_visited, items_examined: curves.len() };
        let mut curves = sorted_curves(tables.boundary(), &curves);
        if level.is_critical() {
            curves.extend(self.isolated.poses(tables.boundary(), &chord));
        }
        (antipodal_answer(tables.map(), readings, chord, curves), work)
    }

    /// Every stored curve with its lifetime and its ceiling.
    pub fn items(&self) -> impl Iterator<Item = (Lifetime, (EdgeId, ResultEdge))> {
        self.tree.items()
    }
}

fn sweep_batch(contacts: &Contacts, batch: usize) -> (Vec<Lifetime>, Vec<(EdgeId, ResultEdge)>) {
    checkpoint();
    let (mut sweep, mut lifetimes, mut arcs) = (RunSweep::default(), Vec::new(), Vec::new());
    let batch = (batch * BATCH..contacts.count()).take(BATCH).map(|index| contacts.contact(index));
    for contact in batch {
        let (ceiling, Surface::Floor(floor, _)) = (contact.ceiling, contact.surface) else {
            continue;
        };
        let is_kept = is_kept_twin(tables(contacts.decomposition()).boundary(), ceiling, floor);
        contact.result_edges(Rule::Closure, &mut sweep, |lifetime, arc| {
            lifetimes.push(lifetime);
            arcs.push(if is_kept { (ceiling, arc) } else { (floor, arc.flipped(ceiling)) });
        });
    }
    (lifetimes, arcs)
}
