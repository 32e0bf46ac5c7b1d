//! The output-sensitive method: an interval tree Δ(e) of boundary arcs for each edge.

use std::cmp::Reverse;
use std::sync::Arc;

use fewray_cancel::internal::checkpoint;
use fewray_contacts::internal::{
    Breakpoint, Ceiling, Contact, Contacts, CriticalLengths, ResultEdge, ResultVertex, Rule,
    Surface, Work,
};
use fewray_curves::internal::{Faces, single_answer};
use fewray_curves::{AnswerSide, SingleAnswer};
use fewray_exact::internal::Stated;
use fewray_intervals::internal::{Bound, IntervalTree, Level, Lifetime, Rank, RunSweep, paced};
use fewray_map::EdgeId;
use fewray_rtd::Decomposition;
use fewray_rtd::internal::{QueryLength, Tables, tables};
use rayon::prelude::*;

use crate::link::Linker;

/// For each edge e, every maximal arc that bounds its answer σ(e, d) for some d, stored under its
/// lifetime. A query takes O(k log n) for k arcs.
#[derive(Debug)]
pub struct ArcTrees {
    decomposition: Decomposition,
    lengths: Arc<CriticalLengths>,
    /// By decreasing reach.
    trees: Vec<EdgeTree>,
}

#[derive(Debug)]
struct EdgeTree {
    edge: EdgeId,
    /// m(e): the least reading for which the edge has no answer.
    reach: Level,
    arcs: IntervalTree<ResultEdge>,
}

impl ArcTrees {
    /// Sweeps d for each edge, on all cores, in O(E log n) time and O(E) space.
    pub fn new(contacts: &Contacts) -> Self {
        let decomposition = contacts.decomposition().clone();
        let tables = tables(&decomposition);
        let mut trees: Vec<EdgeTree> = contacts_by_edge(tables, contacts)
            .into_par_iter()
            .enumerate()
            .map_init(
                <(EdgeSweep, Vec<Breakpoint<Rank>>)>::default,
                |(sweep, breakpoints), (edge, own)| {
                    sweep.tree(tables, EdgeId::new(edge), contacts.gather(&own, breakpoints))
                },
            )
            .collect();
        trees.sort_by_key(|tree| Reverse(tree.reach));
        Self { decomposition, lengths: Arc::clone(contacts.critical_lengths()), trees }
    }

    /// The patches of poses with this positive reading, edge by edge.
    pub fn query(&self, reading: impl Into<Stated>) -> (SingleAnswer, Work) {
        let (tables, reading) = (tables(&self.decomposition), reading.into());
        let exact = QueryLength::new(tables.boundary(), &reading);
        let level = self.lengths.level(tables.boundary(), &exact);
        let mut open: Vec<&EdgeTree> =
            self.trees.iter().take_while(|tree| level < tree.reach).collect();
        open.sort_unstable_by_key(|tree| tree.edge);
        let answer_for = |trees: &[&EdgeTree]| {
            let (mut faces, mut work, mut linker) =
                (Faces::default(), Work::default(), Linker::default());
            for tree in trees {
                checkpoint();
                let ceiling = Ceiling::new(tables, tree.edge);
                linker.begin();
                work.nodes_visited += tree.arcs.stab(level, |birth, arc| {
                    work.items_examined += 1;
                    linker.push(&ceiling, arc, arc.is_born_as_point && birth == level);
                });
                linker.finish(&ceiling, &exact, &mut faces);
            }
            (faces, work)
        };
        let (mut faces, mut work) = (Faces::default(), Work::default());
        for (more_faces, more_work) in open.par_chunks(256).map(answer_for).collect::<Vec<_>>() {
            faces = faces.followed_by(more_faces);
            work += more_work;
        }
        (single_answer(tables.map(), reading, exact, faces), work)
    }

    /// Every stored arc with its edge and its lifetime.
    pub fn items(&self) -> impl Iterator<Item = (EdgeId, Lifetime, ResultEdge)> {
        self.trees
            .iter()
            .flat_map(|tree| tree.arcs.items().map(|(lifetime, arc)| (tree.edge, lifetime, arc)))
    }
}

/// For each edge, the contacts that have it as their ceiling, upright or upside down.
pub(crate) fn contacts_by_edge(tables: &Tables, contacts: &Contacts) -> Vec<Vec<u32>> {
    let mut lists = vec![Vec::new(); tables.boundary().edge_count()];
    for index in paced(0..contacts.count()) {
        let contact = contacts.contact(index);
        lists[contact.ceiling.index()].push(index as u32);
        if let Surface::Floor(floor, _) = contact.surface {
            lists[floor.index()].push(index as u32);
        }
    }
    lists
}

/// Buffers for sweeping one edge after another.
#[derive(Default)]
struct EdgeSweep {
    runs: RunSweep,
    lifetimes: Vec<Lifetime>,
    arcs: Vec<ResultEdge>,
}

impl EdgeSweep {
    fn tree<'a>(
        &mut self,
        tables: &Tables,
        edge: EdgeId,
        contacts: impl Iterator<Item = Contact<'a>>,
    ) -> EdgeTree {
        let Self { runs, lifetimes, arcs } = self;
        lifetimes.clear();
        arcs.clear();
        let mut store = |lifetime, arc| {
            lifetimes.push(lifetime);
            arcs.push(arc);
        };
        for contact in paced(contacts) {
            contact.result_edges(Rule::FromAbove, runs, |lifetime, arc| {
                store(
                    lifetime,
                    if contact.ceiling == edge { arc } else { arc.flipped(contact.ceiling) },
                );
            });
            if let Some((lifetime, arc)) = arc_along_edge(tables, &contact) {
                store(lifetime, arc);
            }
        }
        let reach = lifetimes.iter().map(|lifetime| lifetime.death).max().unwrap_or(Level::BOTTOM);
        EdgeTree { edge, reach, arcs: IntervalTree::new(lifetimes, |index| arcs[index]) }
    }
}

/// The contact of an edge's own end begins or ends with the beam running along the edge to that
/// end. The arc at that heading lives for as long as the beam has room there.
pub(crate) fn arc_along_edge(
    tables: &Tables,
    contact: &Contact<'_>,
) -> Option<(Lifetime, ResultEdge)> {
    let Surface::Vertex(vertex, _) = contact.surface else { return None };
    let edge = tables.boundary().span(contact.ceiling);
    let mut high_breakpoints =
        contact.breakpoints.iter().filter(|breakpoint| breakpoint.bound() == Bound::High);
    let (side, heading, breakpoint) = if vertex == edge.from {
        (AnswerSide::CounterClockwise, ResultVertex::fixed(contact.begin), high_breakpoints.next()?)
    } else if vertex == edge.to {
        (AnswerSide::Clockwise, contact.end(), high_breakpoints.next_back()?)
    } else {
        return None;
    };
    let arc = ResultEdge::along_edge(side, heading);
    Some((Lifetime { birth: Level::BOTTOM, death: Level::at(breakpoint.length) }, arc))
}
