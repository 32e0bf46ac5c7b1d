//! A patch's shadow, from its boundary and its fold.
//!
//! The sensor is at (along + d cos, d sin) of the chart. That is one-to-one on each side of the
//! fold, where the beam is perpendicular to the edge, and reverses orientation beyond it.

use fewray_plane::internal::Vec2;
use itertools::{Itertools, chain};

use super::chords;
use super::contour::{Contour, Node};
use super::lattice::Lattice;
use crate::chart::ChartPoint;
use crate::patch::{Loop, Patch};

/// Every beam's cosine is strictly between these.
pub(super) const ALL_COSINES: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

/// A corner of a loop's outline.
#[derive(Clone, Copy)]
struct Corner {
    node: Node,
    /// Exact on a cut, and otherwise on the right side of each. Its sign is the side of the fold.
    cosine: f64,
    /// For a corner on a cut, how far along the edge it is.
    along: f64,
}

/// Contours that wind once around a position for each of the patch's poses there whose angle to the
/// edge has a cosine between `low` and `high`.
pub(super) fn outlines(
    patch: Patch<'_>,
    [low, high]: [f64; 2],
    lattice: Lattice,
    sag: f64,
) -> Vec<Contour> {
    let rings: Vec<_> = patch.loops().map(|arcs| ring(arcs, [low, high], lattice, sag)).collect();
    let part = |low: f64, high: f64| match low < high {
        true => sheet(&sheet(&rings, |cosine| cosine > low), |cosine| cosine < high),
        false => Vec::new(),
    };
    let nodes = |ring: Vec<Corner>| ring.into_iter().map(|corner| corner.node);
    let upright = part(low.max(0.0), high).into_iter().map(|ring| nodes(ring).collect());
    let mirrored = part(low, high.min(0.0)).into_iter().map(|ring| nodes(ring).rev().collect());
    upright.chain(mirrored).collect()
}

/// A loop's outline, with a corner wherever it crosses a cut: the fold, or one of the two cosines.
/// Beyond those it is left coarse.
fn ring(arcs: Loop<'_>, [low, high]: [f64; 2], lattice: Lattice, sag: f64) -> Vec<Corner> {
    let mut corners = Vec::new();
    for arc in arcs.arcs() {
        let trace = arc.trace();
        let [first, last] = trace.ends;
        let mut cuts = [low, 0.0_f64.clamp(low, high), high];
        if first.back.x > last.back.x {
            cuts.reverse();
        }
        let is_crossed = |cosine: &f64| (first.back.x - cosine) * (last.back.x - cosine) < 0.0;
        let crossed = cuts.into_iter().dedup().filter(is_crossed).map(|cosine| {
            let back = Vec2::new(cosine, (1.0 - cosine * cosine).max(0.0).sqrt());
            ChartPoint::new(trace.at_angle(back.y.atan2(cosine)).along, back)
        });
        for (from, to) in chain!([first], crossed, [last]).tuple_windows() {
            let mut add = |position, cosine| {
                corners.push(Corner { node: lattice.nearest(position), cosine, along: from.along });
            };
            add(trace.chart.pose(from).position().into(), from.back.x);
            let middle = from.back.x.midpoint(to.back.x);
            if (low..high).contains(&middle) {
                chords::between((arc, &trace), [from, to], sag, |at| add(at, middle));
            }
        }
    }
    corners
}

/// The parts of the rings on one side of a cut, closed along it.
fn sheet(rings: &[Vec<Corner>], is_kept: impl Fn(f64) -> bool) -> Vec<Vec<Corner>> {
    let is_within = |point: &Corner| is_kept(point.cosine);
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

/// Joins chains that begin and end on a cut: along it, the k-th end leads to the k-th beginning.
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
