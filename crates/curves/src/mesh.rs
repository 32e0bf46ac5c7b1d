//! A patch as triangles.

use std::ops::Range;

use fewray_plane::Pose;

use crate::chart::{Chart, ChartPoint};
use crate::error::ToleranceError;
use crate::patch::Patch;
use crate::strip::Strip;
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
    let turn = (8.0 * share / chart.rod.length).sqrt().min(0.5);
    let column = (2.0 * turn * chart.rod.length).max(chart.width / COLUMNS);
    if patch.point_count(tolerance)? > MAX_POINTS / COLUMNS as usize {
        return Err(ToleranceError::TooManyPoints(MAX_POINTS));
    }
    let mut builder =
        Builder { chart, tolerance: share, column, max_points, mesh: Mesh::default() };
    for strip in patch.strips() {
        let [low, high] = strip.angles;
        let rows = ((high - low) / turn).ceil();
        let mut below = builder.add_rung(strip.rung(low));
        for row in 1..=rows as usize {
            let angle = high - (high - low) * (1.0 - row as f64 / rows);
            below = builder.add_rows(&strip, below, strip.rung(angle))?;
        }
    }
    Ok(builder.mesh)
}

struct Builder<'a> {
    chart: Chart<'a>,
    tolerance: f64,
    /// The greatest distance between vertices of one heading.
    column: f64,
    max_points: usize,
    mesh: Mesh,
}

/// The vertices at one heading across a strip.
struct Rung {
    ends: [ChartPoint; 2],
    vertices: Range<usize>,
}

impl Builder<'_> {
    /// Fills the strip from `below` up to a new rung, in as many rows as its sides need.
    fn add_rows(
        &mut self,
        strip: &Strip<'_>,
        below: Rung,
        above: [ChartPoint; 2],
    ) -> Result<Rung, ToleranceError> {
        if self.mesh.vertices.len() > self.max_points {
            return Err(ToleranceError::TooManyPoints(self.max_points));
        }
        let (low, high) = (below.ends[0].angle, above[0].angle);
        let strays = |share: f64| {
            let truth = strip.rung(low + share * (high - low));
            (0..2).any(|side| {
                let (from, to) = (below.ends[side].along, above[side].along);
                (from + share * (to - from) - truth[side].along).abs() > 0.8 * self.tolerance
            })
        };
        let is_thin = (high - low) * self.chart.rod.length <= self.tolerance;
        if !is_thin && (strays(1.0 / 3.0) || strays(2.0 / 3.0)) {
            let middle = self.add_rows(strip, below, strip.rung(low.midpoint(high)))?;
            return self.add_rows(strip, middle, above);
        }
        let above = self.add_rung(above);
        self.zip(below.vertices, above.vertices.clone());
        Ok(above)
    }

    fn add_rung(&mut self, ends: [ChartPoint; 2]) -> Rung {
        let (start, width) = (self.mesh.vertices.len(), ends[1].along - ends[0].along);
        // Where the sides meet, they differ by rounding only.
        let columns =
            if width > 1e-6 * self.tolerance { (width / self.column).ceil() } else { 0.0 };
        self.mesh.vertices.extend((0..=columns as usize).map(|column| {
            let along = ends[0].along + width * column as f64 / columns.max(1.0);
            self.chart.pose(ChartPoint { along, ..ends[0] })
        }));
        Rung { ends, vertices: start..self.mesh.vertices.len() }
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
