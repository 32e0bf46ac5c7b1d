//! The output-sensitive method: an interval tree Δ(e) of boundary arcs for each edge.

use std::cmp::Reverse;
use std::sync::Arc;

use fewray_curves::internal::{Faces, single_answer};
use fewray_curves::{AnswerSide, Feature, SingleAnswer};
use fewray_intervals::internal::{Bound, IntervalTree, Level, Lifetime, RunSweep};
use fewray_map::{EdgeId, Rational};
use fewray_rtd::Decomposition;
use fewray_rtd::internal::{Reading, Tables, tables};
use fewray_tracks::internal::{Guide, Ladder, Piece, Post, Rule, Stretch, Track, Tracks, Work};
use rayon::prelude::*;

use crate::link::Linker;

/// For each edge e, every maximal arc that bounds its answer σ(e, d) for some d, stored under its
/// lifetime. A query takes O(k log n) for k arcs.
#[derive(Debug)]
pub struct ArcTrees {
    decomposition: Decomposition,
    ladder: Arc<Ladder>,
    /// By decreasing reach.
    trees: Vec<EdgeTree>,
}

#[derive(Debug)]
struct EdgeTree {
    edge: EdgeId,
    /// m(e): the least reading for which the edge has no answer.
    reach: Level,
    arcs: IntervalTree<Piece>,
}

impl ArcTrees {
    /// Sweeps d for each edge, on all cores, in O(E log n) time and O(E) space.
    pub fn new(tracks: &Tracks) -> Self {
        let decomposition = tracks.decomposition().clone();
        let tables = tables(&decomposition);
        let mut trees: Vec<EdgeTree> = tracks_by_edge(tables, tracks)
            .into_par_iter()
            .enumerate()
            .map_init(<(EdgeSweep, Vec<Post>)>::default, |(sweep, posts), (edge, own)| {
                sweep.tree(tables, EdgeId::new(edge), tracks.gather(&own, posts))
            })
            .collect();
        trees.sort_by_key(|tree| Reverse(tree.reach));
        Self { decomposition, ladder: Arc::clone(tracks.ladder()), trees }
    }

    /// The patches of poses with this positive reading, edge by edge.
    pub fn query(&self, reading: Rational) -> (SingleAnswer, Work) {
        let tables = tables(&self.decomposition);
        let exact = Reading::new(tables.boundary(), &reading);
        let level = self.ladder.level(tables.boundary(), &exact);
        let mut open: Vec<&EdgeTree> =
            self.trees.iter().take_while(|tree| level < tree.reach).collect();
        open.sort_unstable_by_key(|tree| tree.edge);
        let answer_for = |trees: &[&EdgeTree]| {
            let (mut faces, mut work, mut linker) =
                (Faces::default(), Work::default(), Linker::default());
            for tree in trees {
                linker.begin();
                work.nodes_visited += tree.arcs.stab(level, |birth, piece| {
                    work.items_examined += 1;
                    linker.push(tables, tree.edge, piece, piece.is_born_as_point && birth == level);
                });
                linker.finish(tables, tree.edge, &exact, &mut faces);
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
    pub fn items(&self) -> impl Iterator<Item = (EdgeId, Lifetime, Piece)> {
        self.trees.iter().flat_map(|tree| {
            tree.arcs.items().map(|(lifetime, piece)| (tree.edge, lifetime, piece))
        })
    }
}

/// For each edge, the tracks that have it as their ceiling, upright or upside down.
fn tracks_by_edge(tables: &Tables, tracks: &Tracks) -> Vec<Vec<u32>> {
    let mut lists = vec![Vec::new(); tables.boundary().edge_count()];
    for index in 0..tracks.count() {
        let track = tracks.track(index);
        lists[track.ceiling.index()].push(index as u32);
        if let Guide::Floor(floor, _) = track.guide {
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
    pieces: Vec<Piece>,
}

impl EdgeSweep {
    fn tree<'a>(
        &mut self,
        tables: &Tables,
        edge: EdgeId,
        tracks: impl Iterator<Item = Track<'a>>,
    ) -> EdgeTree {
        let Self { runs, lifetimes, pieces } = self;
        lifetimes.clear();
        pieces.clear();
        let mut store = |lifetime, piece| {
            lifetimes.push(lifetime);
            pieces.push(piece);
        };
        for track in tracks {
            track.pieces(Rule::FromAbove, runs, |lifetime, piece| {
                store(
                    lifetime,
                    if track.ceiling == edge { piece } else { piece.flipped(track.ceiling) },
                );
            });
            if let Some((lifetime, piece)) = arc_along_edge(tables, &track) {
                store(lifetime, piece);
            }
        }
        let reach = lifetimes.iter().map(|lifetime| lifetime.death).max().unwrap_or(Level::BOTTOM);
        EdgeTree { edge, reach, arcs: IntervalTree::new(lifetimes, |index| pieces[index]) }
    }
}

/// The track of an edge's own end begins or ends with the beam running along the edge to that end.
/// The arc at that heading lives for as long as the beam has room there.
fn arc_along_edge(tables: &Tables, track: &Track<'_>) -> Option<(Lifetime, Piece)> {
    let Guide::Vertex(vertex, _) = track.guide else { return None };
    let edge = tables.boundary().span(track.ceiling);
    let mut high_posts =
        track.posts.iter().copied().filter(|post: &Post| post.bound() == Bound::High);
    let (side, heading, post) = if vertex == edge.from {
        (AnswerSide::CounterClockwise, Stretch::fixed(track.begin), high_posts.next()?)
    } else if vertex == edge.to {
        (AnswerSide::Clockwise, track.end(), high_posts.next_back()?)
    } else {
        return None;
    };
    let piece =
        Piece { feature: Feature::Heading, side, is_born_as_point: false, ends: [heading; 2] };
    Some((Lifetime { birth: Level::BOTTOM, death: Level::at(post.rank) }, piece))
}
