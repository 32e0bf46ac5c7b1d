//! Where an entity's own coordinates lie in the plan.

use fewray_plane::internal::Vec2;

use super::records::Record;
use crate::error::ReadError;

/// An affine map of the plane.
#[derive(Clone, Copy)]
pub(super) struct Placement {
    axes: [Vec2; 2],
    origin: Vec2,
}

impl Placement {
    pub(super) fn scaling(x: f64, y: f64) -> Self {
        Self { axes: [Vec2::new(x, 0.0), Vec2::new(0.0, y)], origin: Vec2::default() }
    }

    pub(super) fn shift(origin: Vec2) -> Self {
        Self { origin, ..Self::scaling(1.0, 1.0) }
    }

    pub(super) fn rotation(degrees: f64) -> Self {
        let x = Vec2::at_angle(degrees.to_radians());
        Self { axes: [x, Vec2::new(-x.y, x.x)], origin: Vec2::default() }
    }

    /// The plane of a flat entity. One that faces down, as mirroring leaves it, has its x reversed.
    /// `None` if it is tilted.
    pub(super) fn plane_of(record: Record) -> Result<Option<Self>, ReadError> {
        let tilt = Vec2::new(record.number_or(210, 0.0)?, record.number_or(220, 0.0)?);
        let up = record.number_or(230, 1.0)?;
        Ok((tilt.hypot() <= 1e-6 * up.abs()).then(|| Self::scaling(up.signum(), 1.0)))
    }

    pub(super) fn apply(self, point: Vec2) -> Vec2 {
        self.origin + self.turn(point)
    }

    /// `inner`, and then this.
    pub(super) fn after(self, inner: Self) -> Self {
        Self { axes: inner.axes.map(|axis| self.turn(axis)), origin: self.apply(inner.origin) }
    }

    /// The longer of the two axes.
    pub(super) fn stretch(self) -> f64 {
        self.axes[0].hypot().max(self.axes[1].hypot())
    }

    fn turn(self, vector: Vec2) -> Vec2 {
        self.axes[0] * vector.x + self.axes[1] * vector.y
    }
}
