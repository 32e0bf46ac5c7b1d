//! The sizes of many answers, from the trees of arcs.

use fewray_cancel::internal::checkpoint;
use fewray_contacts::internal::ResultEdge;
use fewray_curves::internal::Faces;
use fewray_intervals::internal::Level;
use fewray_map::Rational;
use fewray_rtd::internal::{QueryLength, Tables, tables};
use rayon::prelude::*;

use crate::link::Linker;
use crate::trees::{ArcTrees, EdgeTree};

impl ArcTrees {
    /// The exact numbers of patches and of arcs for each of the rising readings.
    pub fn counts(&self, readings: &[Rational]) -> [Vec<usize>; 2] {
        let tables = tables(&self.decomposition);
        let readings: Vec<_> = readings.iter().map(|reading| self.placed(reading)).collect();
        let nothing = || vec![[0, 0]; readings.len()];
        let add_edges = |mut counts: Vec<[usize; 2]>, trees: &[EdgeTree]| {
            let mut counter = Counter::default();
            trees.iter().for_each(|tree| counter.add(tables, tree, &readings, &mut counts));
            counts
        };
        let counts = self.trees.par_chunks(16).fold(nothing, add_edges).reduce(nothing, |a, b| {
            a.iter().zip(b).map(|(a, b)| [a[0] + b[0], a[1] + b[1]]).collect()
        });
        [0, 1].map(|kind| counts.iter().map(|count| count[kind]).collect())
    }

    /// The critical readings from one reading to another, rounded.
    pub fn critical_readings(&self, ends: [&Rational; 2]) -> Vec<f64> {
        let boundary = tables(&self.decomposition).boundary();
        self.lengths.rounded_within(boundary, ends.map(|end| self.placed(end).0))
    }

    fn placed(&self, reading: &Rational) -> (Level, QueryLength) {
        let boundary = tables(&self.decomposition).boundary();
        let exact = QueryLength::new(boundary, reading.clone());
        (self.lengths.level(boundary, &exact), exact)
    }
}

/// Buffers for counting one edge after another.
#[derive(Default)]
struct Counter {
    alive: Vec<(Level, ResultEdge)>,
    linker: Linker,
}

impl Counter {
    /// Adds an edge's patches and arcs to the counts. They are linked only where they have changed.
    fn add(
        &mut self,
        tables: &Tables,
        tree: &EdgeTree,
        readings: &[(Level, QueryLength)],
        counts: &mut [[usize; 2]],
    ) {
        let Self { alive, linker } = self;
        let (mut linked_at, mut found) = (Level::BOTTOM, [0, 0]);
        alive.clear();
        let open = readings.iter().take_while(|(level, _)| *level < tree.reach);
        for (&(level, ref reading), count) in open.zip(counts) {
            checkpoint();
            let before = alive.len();
            alive.clear();
            tree.arcs.stab(level, |birth, arc| alive.push((birth, arc)));
            if alive.len() != before || alive.iter().any(|&(birth, _)| birth >= linked_at) {
                linker.begin();
                for &(birth, arc) in &*alive {
                    linker.push(tables, tree.edge, arc, arc.is_born_as_point && birth == level);
                }
                let mut faces = Faces::default();
                linker.finish(tables, tree.edge, reading, &mut faces);
                (linked_at, found) = (level, faces.counts());
            }
            *count = [count[0] + found[0], count[1] + found[1]];
        }
    }
}
