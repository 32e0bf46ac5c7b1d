//! The cell method: the cells in the order of their greatest opening.

use fewray_cancel::internal::checkpoint;
use fewray_contacts::internal::Work;
use fewray_curves::SingleAnswer;
use fewray_curves::internal::{Faces, single_answer};
use fewray_exact::internal::Stated;
use fewray_intervals::internal::Keyed;
use fewray_rtd::Decomposition;
use fewray_rtd::internal::{CellId, QueryLength, coarse_key, opening_keys, tables};
use rayon::prelude::*;

use crate::share::push_share;

/// The cells, sorted by their greatest opening.
///
/// A query takes O(k) for k cells with a share of the answer. The keys have seven digits and are
/// rounded up; a cell that falls short of the reading by less is dismissed exactly.
#[derive(Debug)]
pub struct SortedCells {
    decomposition: Decomposition,
}

impl SortedCells {
    /// Sorts the cells in O(E log n).
    pub fn new(decomposition: &Decomposition) -> Self {
        opening_keys(tables(decomposition));
        Self { decomposition: decomposition.clone() }
    }

    /// Each cell's share of the poses with this positive reading.
    pub fn query(&self, reading: impl Into<Stated>) -> (SingleAnswer, Work) {
        let (tables, reading) = (tables(&self.decomposition), reading.into());
        let exact = QueryLength::new(tables.boundary(), &reading);
        let reaching = self.reaching(&exact);
        let widest = reaching.par_iter().rev().with_min_len(256);
        let add_both = |mut faces, cell: &Keyed| {
            checkpoint();
            let upright = CellId::upright(cell.position());
            push_share(tables, upright, &exact, &mut faces);
            push_share(tables, upright.flipped(), &exact, &mut faces);
            faces
        };
        let faces =
            widest.fold(Faces::default, add_both).reduce(Faces::default, Faces::followed_by);
        (
            single_answer(tables.map(), reading, exact, faces),
            Work { nodes_visited: 0, items_examined: reaching.len() },
        )
    }

    /// How many stored cells a query would examine, in O(k) and without memory for its answer.
    pub fn examined_count(&self, reading: &Stated) -> usize {
        self.reaching(&QueryLength::new(tables(&self.decomposition).boundary(), reading)).len()
    }

    /// Narrowest first.
    fn reaching(&self, reading: &QueryLength) -> &[Keyed] {
        let key = coarse_key(reading.square().lower());
        let cells = &opening_keys(tables(&self.decomposition)).greatest;
        &cells[cells.iter().rposition(|cell| cell.key() <= key.0).map_or(0, |last| last + 1)..]
    }
}
