//! Evaluating an answer to a tolerance, within the memory that is allowed.

use fewray_curves::internal::{
    MAX_POINTS, OVERLAY_BYTES, Ribbon, arc_polylines_within, curve_polylines_within, mesh_within,
    positions_by_heading, positions_within, ribbons_within, stretch_polylines_within,
};
use fewray_curves::{
    AntipodalAnswer, CrossAnswer, Mesh, Patch, Polylines, Region, SingleAnswer, ToleranceError,
};

use crate::error::ExportError;

/// Peak bytes for a point of a polyline: the pose, and its place in the chart while it is made.
const POLYLINE_BYTES: u64 = 64;
/// Peak bytes for a vertex of a mesh, with its triangles, in vectors that double.
const MESH_BYTES: u64 = 200;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Detail {
    pub(crate) tolerance: f64,
    pub(crate) max_memory: u64,
}

impl Detail {
    pub(crate) fn arcs(self, answer: &SingleAnswer) -> Result<Polylines, ExportError> {
        self.within(POLYLINE_BYTES, |most| arc_polylines_within(answer, self.tolerance, most))
    }

    pub(crate) fn curves(self, answer: &AntipodalAnswer) -> Result<Polylines, ExportError> {
        self.within(POLYLINE_BYTES, |most| curve_polylines_within(answer, self.tolerance, most))
    }

    /// Two polylines for each stretch: the first pair's, then the second's.
    pub(crate) fn stretches(self, answer: &CrossAnswer) -> Result<Polylines, ExportError> {
        let stretches = answer.stretches();
        self.within(POLYLINE_BYTES, |most| {
            stretch_polylines_within(stretches, self.tolerance, most)
        })
    }

    pub(crate) fn positions(self, answer: &SingleAnswer) -> Result<Vec<Region>, ExportError> {
        self.within(OVERLAY_BYTES, |most| positions_within(answer, self.tolerance, most))
    }

    /// The positions for each range of headings.
    pub(crate) fn layers(
        self,
        answer: &SingleAnswer,
        ranges: &[[f64; 2]],
    ) -> Result<Vec<Vec<Region>>, ExportError> {
        self.within(OVERLAY_BYTES, |most| {
            positions_by_heading(answer, ranges, self.tolerance, most)
        })
    }

    pub(crate) fn mesh(self, patch: Patch) -> Result<Mesh, ExportError> {
        self.within(MESH_BYTES, |most| mesh_within(patch, self.tolerance, most))
    }

    pub(crate) fn ribbons(
        self,
        answer: &SingleAnswer,
        window: [[f64; 2]; 2],
    ) -> Result<Vec<Ribbon>, ExportError> {
        self.within(POLYLINE_BYTES, |most| ribbons_within(answer, window, self.tolerance, most))
    }

    fn within<T>(
        self,
        bytes_per_point: u64,
        evaluate: impl FnOnce(usize) -> Result<T, ToleranceError>,
    ) -> Result<T, ExportError> {
        let most = (self.max_memory / bytes_per_point).min(MAX_POINTS as u64) as usize;
        evaluate(most).map_err(|error| match error {
            ToleranceError::TooManyPoints(limit) if limit < MAX_POINTS => {
                ExportError::TooLarge { max_memory: self.max_memory }
            }
            other => other.into(),
        })
    }
}
