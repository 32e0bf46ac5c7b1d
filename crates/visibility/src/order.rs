//! Lists each vertex's neighbours in angular order, without sorting them.
//!
//! A corner's edges to swept corners are found together and in order. Its other edges come one at
//! a time, each directly after a known ray. That makes the rays a forest, in which the angular
//! order is the preorder that takes the newest child first.

use std::cmp::Ordering;

use fewray_cancel::internal::checkpoint;
use fewray_exact::VertexId;
use fewray_exact::internal::{Grid, Span};
use fewray_map::Map;
use fewray_map::internal::{Boundary, CornerId, boundary};

use crate::error::TooManyEdges;
use crate::record::{Neighbour, Ray, Recorder, Sector};
use crate::sweep::sweep;

/// The neighbours of vertex v are `neighbours[starts[v]..starts[v + 1]]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Adjacency {
    pub(crate) starts: Vec<u32>,
    pub(crate) neighbours: Vec<VertexId>,
}

impl Adjacency {
    pub(crate) fn new(map: &Map, max_edges: usize) -> Result<Self, TooManyEdges> {
        let boundary = boundary(map);
        let mut log = Log::default();
        sweep(boundary, max_edges, &mut log)?;

        checkpoint();
        let mut places = log.subtree_sizes(Sector::count(boundary));
        checkpoint();
        let starts = place_sectors(map, &mut places);
        let mut neighbours = log.place_edges(boundary, places);
        for (vertex, ends) in map.vertex_ids().zip(starts.windows(2)) {
            let around = &mut neighbours[ends[0] as usize..ends[1] as usize];
            start_from_x_axis(boundary.grid(), vertex, around);
        }
        Ok(Self { starts, neighbours })
    }
}

/// The edges in the order of their discovery.
#[derive(Default)]
struct Log {
    /// Each sector that looked back, and how many edges it found.
    batches: Vec<(Sector, usize)>,
    /// Each edge's earlier end, and the ray that it follows there.
    edges: Vec<(VertexId, Ray)>,
}

impl Recorder for Log {
    fn record(&mut self, from: Sector, seen: impl ExactSizeIterator<Item = Neighbour>) {
        self.batches.push((from, seen.len()));
        self.edges.extend(seen.map(|it| (it.vertex, it.follows)));
    }
}

impl Log {
    /// For each ray, the number of edges in its subtree. For a sector that is all of its edges.
    fn subtree_sizes(&self, sector_count: usize) -> Vec<u32> {
        let mut sizes = vec![0; sector_count + self.edges.len()];
        for &(sector, edge_count) in &self.batches {
            sizes[sector.index()] = edge_count as u32;
        }
        for (edge, (_, follows)) in self.edges.iter().enumerate().rev() {
            sizes[sector_count + edge] += 1;
            sizes[follows.index()] += sizes[sector_count + edge];
        }
        sizes
    }

    /// Writes out both ends of every edge, given the end of each sector and the size of each subtree.
    fn place_edges(self, boundary: &Boundary, mut places: Vec<u32>) -> Vec<VertexId> {
        let sector_count = Sector::count(boundary);
        let edges = self.edges.into_iter().zip(sector_count..);
        let placed: Vec<_> = edges
            .map(|((earlier, follows), ray)| (earlier, place_subtree(&mut places, follows, ray)))
            .collect();
        // The scratch space is given back before the output takes its own.
        places.truncate(sector_count);
        places.shrink_to_fit();

        let mut neighbours = vec![VertexId::new(0); 2 * placed.len()];
        let mut placed = placed.into_iter();
        for (sector, edge_count) in self.batches {
            checkpoint();
            let later = boundary.vertex(sector.corner());
            let end = places[sector.index()] as usize;
            for (at_later, (earlier, at_earlier)) in (end - edge_count..end).rev().zip(&mut placed)
            {
                neighbours[at_later] = earlier;
                neighbours[at_earlier as usize] = later;
            }
        }
        neighbours
    }
}

/// Gives the subtree of `ray` the back of the space that its parent has left, and returns where
/// that starts. The entry of `ray` in `places` changes from its size to the end of its own space.
fn place_subtree(places: &mut [u32], parent: Ray, ray: usize) -> u32 {
    let end = places[parent.index()];
    let start = end - std::mem::replace(&mut places[ray], end);
    places[parent.index()] = start;
    start
}

/// Lays the sectors end to end, counter-clockwise around each vertex in turn. Each sector's entry
/// in `places` changes from its size to its end. Returns where each vertex starts.
fn place_sectors(map: &Map, places: &mut [u32]) -> Vec<u32> {
    let boundary = boundary(map);
    let first_wall = |corner: CornerId| boundary.span(boundary.outgoing(corner));
    let mut starts = vec![0];
    let mut end = 0;
    let mut corners = Vec::new();
    for vertex in map.vertex_ids() {
        boundary.corners_at(vertex).clone_into(&mut corners);
        corners.sort_by(|&a, &b| cmp_angle(boundary.grid(), first_wall(a), first_wall(b)));
        for sector in corners.iter().copied().flat_map(Sector::all_of) {
            end += places[sector.index()];
            places[sector.index()] = end;
        }
        starts.push(end);
    }
    starts
}

/// Rotates a counter-clockwise cycle of neighbours so that the least angle comes first.
fn start_from_x_axis(grid: &Grid, centre: VertexId, around: &mut [VertexId]) {
    let first = Span::new(centre, around[0]);
    let least = around.partition_point(|&to| cmp_angle(grid, Span::new(centre, to), first).is_ge());
    around.rotate_left(least);
}

/// Compares angles from the positive x axis, in [0, 2π).
fn cmp_angle(grid: &Grid, a: Span, b: Span) -> Ordering {
    let is_past_half_turn = |Span { from, to }| {
        grid.cmp_axis(to, from, 1).then_with(|| grid.cmp_axis(to, from, 0)).is_lt()
    };
    is_past_half_turn(a).cmp(&is_past_half_turn(b)).then_with(|| grid.cross_sign(b, a))
}
