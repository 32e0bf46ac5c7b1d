//! A patch's shadow, from its boundary and its fold.
//!
//! The sensor is at (along + d cos, d sin) of the chart. That is one-to-one on each side of the
//! fold, where the beam is perpendicular to the edge, and reverses orientation beyond it.

use std::f64::consts::FRAC_PI_2;

use fewray_plane::internal::Vec2;
use itertools::{Itertools, chain};

use super::chords;
use super::contour::{Contour, Node};
use super::lattice::Lattice;
use crate::chart::ChartPoint;
use crate::patch::{Loop, Patch};

/// A corner of a loop's outline.
#[derive(Clone, Copy)]
struct Corner {
    node: Node,
    /// Its sign is the side of the fold.
    side: f64,
    /// For a corner on the fold, how far along the edge it is.
    along: f64,
}

/// Contours that wind once around a position for each of the patch's poses there.
pub(super) fn outlines(patch: Patch<'_>, lattice: Lattice, sag: f64) -> Vec<Contour> {
    let rings: Vec<_> = patch.loops().map(|arcs| ring(arcs, lattice, sag)).collect();
    let nodes = |ring: Vec<Corner>| ring.into_iter().map(|corner| corner.node);
    let upright = sheet(&rings, 1.0).into_iter().map(|ring| nodes(ring).collect());
    let mirrored = sheet(&rings, -1.0).into_iter().map(|ring| nodes(ring).rev().collect());
    upright.chain(mirrored).collect()
}

/// A loop's outline, with a corner wherever it crosses the fold.
fn ring(arcs: Loop<'_>, lattice: Lattice, sag: f64) -> Vec<Corner> {
    let mut corners = Vec::new();
    for arc in arcs.arcs() {
        let trace = arc.trace();
        let [first, last] = trace.ends;
        let fold = (first.back.x * last.back.x < 0.0)
            .then(|| ChartPoint::new(trace.at_angle(FRAC_PI_2).along, Vec2::new(0.0, 1.0)));
        for (from, to) in chain!([first], fold, [last]).tuple_windows() {
            let mut add = |position, side| {
                corners.push(Corner { node: lattice.nearest(position), side, along: from.along });
            };
            add(trace.chart.pose(from).position().into(), from.back.x);
            chords::between((arc, &trace), [from, to], sag, |at| add(at, from.back.x + to.back.x));
        }
    }
    corners
}

/// The parts of the rings where the cosine has the sign of `side`, closed along the fold.
fn sheet(rings: &[Vec<Corner>], side: f64) -> Vec<Vec<Corner>> {
    let is_within = |point: &Corner| point.side * side > 0.0;
    let (mut closed, mut chains) = (Vec::new(), Vec::new());
    for ring in rings {
        let Some(start) = ring.iter().position(|point| !is_within(point)) else {
            closed.push(ring.clone());
            continue;
        };
        let mut chain = vec![ring[start]];
        for &point in ring[start + 1..].iter().chain(&ring[..=start]) {
            chain.push(point);
            if !is_within(&point) {
                let finished = std::mem::replace(&mut chain, vec![point]);
                chains.extend((finished.len() > 2).then_some(finished));
            }
        }
    }
    closed.extend(link(chains));
    closed
}

/// Joins chains that begin and end on the fold: along it, the k-th end leads to the k-th beginning.
fn link(mut chains: Vec<Vec<Corner>>) -> Vec<Vec<Corner>> {
    let end = |chain: &[Corner]| chain[chain.len() - 1].along;
    chains.sort_by(|a, b| end(a).total_cmp(&end(b)));
    let mut next: Vec<usize> = (0..chains.len()).collect();
    next.sort_by(|&a, &b| chains[a][0].along.total_cmp(&chains[b][0].along));
    let mut rings = Vec::new();
    for mut index in 0..chains.len() {
        let mut ring = Vec::new();
        while !chains[index].is_empty() {
            ring.append(&mut chains[index]);
            index = next[index];
        }
        rings.extend((!ring.is_empty()).then_some(ring));
    }
    rings
}
