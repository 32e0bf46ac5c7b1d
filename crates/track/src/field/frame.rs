//! The filter's coordinates: metres from the centre of the first cell, along the rows. They are
//! small wherever the map lies, so `f32` holds them.

use fewray_plane::Pose;
use fewray_plane::internal::Vec2;

use crate::shift::wrapped;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    origin: Vec2,
    yaw: f64,
    axis: Vec2,
}

impl Frame {
    pub(crate) fn new(origin: Vec2, yaw: f64) -> Self {
        Self { origin, yaw, axis: Vec2::at_angle(yaw) }
    }

    pub(crate) fn point_to_field(&self, point: Vec2) -> Vec2 {
        (point - self.origin).seen_along(self.axis)
    }

    pub(crate) fn point_to_map(&self, point: Vec2) -> Vec2 {
        self.origin + point.turned(self.axis)
    }

    pub(crate) fn to_field(self, pose: Pose) -> [f32; 3] {
        let at = self.point_to_field(pose.position().into());
        [at.x, at.y, wrapped(pose.heading() - self.yaw)].map(|part| part as f32)
    }

    pub(crate) fn to_map(self, [x, y, heading]: [f64; 3]) -> Pose {
        let at = self.point_to_map(Vec2::new(x, y));
        Pose::new(at.x, at.y, wrapped(heading + self.yaw))
    }

    pub(crate) fn covariance_to_map(&self, covariance: [[f64; 3]; 3]) -> [[f64; 3]; 3] {
        let Vec2 { x: cos, y: sin } = self.axis;
        crate::shift::transformed(covariance, [[cos, -sin, 0.0], [sin, cos, 0.0], [0.0, 0.0, 1.0]])
    }
}
