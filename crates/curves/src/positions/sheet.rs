//! A patch seen from above.
//!
//! The sensor is at (along + d cos, d sin) of the chart. That is one-to-one on each side of the
//! fold, where the beam is perpendicular to the edge, and reverses orientation beyond it.

use std::f64::consts::FRAC_PI_2;

use fewray_plane::internal::Vec2;

use super::lattice::{Contour, Lattice};
use crate::chart::ChartPoint;
use crate::error::ToleranceError;
use crate::patch::{Loop, Patch};

/// Contours that wind once around a position for each of the patch's poses there.
pub(super) fn outlines(
    patch: Patch<'_>,
    lattice: Lattice,
    tolerance: f64,
) -> Result<Vec<Contour>, ToleranceError> {
    let chart = patch.chart();
    let rings: Vec<_> =
        patch.loops().map(|arcs| ring(arcs, tolerance)).collect::<Result<_, _>>()?;
    let mut contours = Vec::new();
    for side in [1.0, -1.0] {
        for mut ring in sheet(&rings, side) {
            if side < 0.0 {
                ring.reverse();
            }
            let nodes = ring.into_iter().map(|point| lattice.nearest(chart.pose(point).position()));
            contours.push(nodes.collect());
        }
    }
    Ok(contours)
}

/// A loop's polyline, with a point wherever it crosses the fold.
fn ring(arcs: Loop<'_>, tolerance: f64) -> Result<Vec<ChartPoint>, ToleranceError> {
    let mut points: Vec<ChartPoint> = Vec::new();
    for trace in arcs.arcs().map(|arc| arc.trace()) {
        trace.visit(tolerance, trace.point_count(tolerance)?, |point| {
            if points.last().is_some_and(|last| last.back.x * point.back.x < 0.0) {
                points.push(ChartPoint::new(trace.at_angle(FRAC_PI_2).along, Vec2::new(0.0, 1.0)));
            }
            points.push(point);
        });
        // The next arc begins with the same point.
        points.pop();
    }
    Ok(points)
}

/// The parts of the rings where the cosine has the sign of `side`, closed along the fold.
fn sheet(rings: &[Vec<ChartPoint>], side: f64) -> Vec<Vec<ChartPoint>> {
    let is_within = |point: &ChartPoint| point.back.x * side > 0.0;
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
fn link(mut chains: Vec<Vec<ChartPoint>>) -> Vec<Vec<ChartPoint>> {
    let end = |chain: &[ChartPoint]| chain[chain.len() - 1].along;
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
