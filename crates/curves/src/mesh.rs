//! A patch as triangles.

use std::ops::Range;

use fewray_plane::Pose;

use crate::chart::{Chart, ChartPoint};
use crate::error::ToleranceError;
use crate::patch::Patch;
use crate::rungs::{Rung, greatest_turn};
use crate::trace::{self, MAX_POINTS};

/// The most pieces that a segment as long as the whole edge is cut into.
const COLUMNS: f64 = 16.0;

/// Triangles of poses that cover a [`Patch`].
///
/// They stand in rows, each between two headings. Where the patch's outline has a corner, a vertex
/// of one row can lie on a side of the next.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Mesh {
    vertices: Vec<Pose>,
    triangles: Vec<[usize; 3]>,
}

impl Mesh {
    /// Poses of the patch.
    pub fn vertices(&self) -> &[Pose] {
        &self.vertices
    }

    /// Indices into [`Self::vertices`], counter-clockwise in the chart of the patch's edge.
    pub fn triangles(&self) -> &[[usize; 3]] {
        &self.triangles
    }
}

impl Patch<'_> {
    /// Triangles that stay within `tolerance` of the patch in position, and within `tolerance` over
    /// the reading in heading. Its holes stay open. A part thinner than that may be missing.
    ///
    /// ```
    /// # fn example(answer: fewray_curves::SingleAnswer) -> Result<(), fewray_curves::ToleranceError> {
    /// // The answer to a reading of 1 in the square from (0, 0) to (4, 4).
    /// for patch in answer.patches() {
    ///     let mesh = patch.mesh(0.01)?;
    ///     let corners = mesh.triangles()[0].map(|index| mesh.vertices()[index]);
    ///     assert!(corners.iter().all(|pose| (-0.01..4.01).contains(&pose.x())));
    /// }
    /// # Ok(()) }
    /// ```
    ///
    /// # Errors
    /// If the tolerance is not positive, or so fine that the mesh passes 20 million vertices.
    pub fn mesh(&self, tolerance: f64) -> Result<Mesh, ToleranceError> {
        mesh_within(*self, tolerance, MAX_POINTS)
    }
}

/// [`Patch::mesh`], unless it passes `max_points` vertices.
pub fn mesh_within(
    patch: Patch<'_>,
    tolerance: f64,
    max_points: usize,
) -> Result<Mesh, ToleranceError> {
    let chart = patch.chart();
    let share = trace::checked_tolerance(tolerance, chart.rod.length)? / 2.0;
    let column = (2.0 * greatest_turn(chart.rod.length, share) * chart.rod.length)
        .max(chart.width / COLUMNS);
    if patch.point_count(tolerance)? > MAX_POINTS / COLUMNS as usize {
        return Err(ToleranceError::TooManyPoints(MAX_POINTS));
    }
    let mut builder = Builder { chart, tolerance: share, column, mesh: Mesh::default() };
    for strip in patch.strips() {
        let mut below = None;
        strip.visit_rungs(share, &mut |rung| {
            if builder.mesh.vertices.len() > max_points {
                return Err(ToleranceError::TooManyPoints(max_points));
            }
            let above = builder.add_rung(rung);
            if let Some(below) = below.replace(above.clone()) {
                builder.zip(below, above);
            }
            Ok(())
        })?;
    }
    Ok(builder.mesh)
}

struct Builder<'a> {
    chart: Chart<'a>,
    tolerance: f64,
    /// The greatest distance between vertices of one heading.
    column: f64,
    mesh: Mesh,
}

impl Builder<'_> {
    /// Adds the vertices at one heading across a strip.
    fn add_rung(&mut self, ends: Rung) -> Range<usize> {
        let (start, width) = (self.mesh.vertices.len(), ends[1].along - ends[0].along);
        // Where the sides meet, they differ by rounding only.
        let columns =
            if width > 1e-6 * self.tolerance { (width / self.column).ceil() } else { 0.0 };
        self.mesh.vertices.extend((0..=columns as usize).map(|column| {
            let along = ends[0].along + width * column as f64 / columns.max(1.0);
            self.chart.pose(ChartPoint { along, ..ends[0] })
        }));
        start..self.mesh.vertices.len()
    }

    /// Joins two rungs, always advancing on the one that is the smaller share of its way across.
    fn zip(&mut self, below: Range<usize>, above: Range<usize>) {
        let (lower_steps, upper_steps) = (below.len() - 1, above.len() - 1);
        let (mut lower, mut upper) = (0, 0);
        while lower < lower_steps || upper < upper_steps {
            let (a, b) = (below.start + lower, above.start + upper);
            let lower_lags = (2 * lower + 1) * upper_steps <= (2 * upper + 1) * lower_steps;
            if upper == upper_steps || (lower < lower_steps && lower_lags) {
                self.mesh.triangles.push([a, a + 1, b]);
                lower += 1;
            } else {
                self.mesh.triangles.push([a, b + 1, b]);
                upper += 1;
            }
        }
    }
}
