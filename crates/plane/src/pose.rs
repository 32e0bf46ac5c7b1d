//! A position with a heading.

/// Where a sensor is and where it points, rounded to `f64`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Pose {
    x: f64,
    y: f64,
    heading: f64,
}

impl Pose {
    /// The pose at (x, y) with a heading in radians counter-clockwise from +x.
    pub const fn new(x: f64, y: f64, heading: f64) -> Self {
        Self { x, y, heading }
    }

    /// The first coordinate.
    pub const fn x(self) -> f64 {
        self.x
    }

    /// The second coordinate.
    pub const fn y(self) -> f64 {
        self.y
    }

    /// Radians counter-clockwise from +x. It can exceed 2π, so as to be continuous along a curve.
    pub const fn heading(self) -> f64 {
        self.heading
    }

    /// `[x, y]`.
    pub const fn position(self) -> [f64; 2] {
        [self.x, self.y]
    }

    /// `[x, y, heading]`.
    pub const fn to_array(self) -> [f64; 3] {
        [self.x, self.y, self.heading]
    }
}

/// From `[x, y, heading]`, as the search for noisy readings gives its poses.
impl From<[f64; 3]> for Pose {
    fn from([x, y, heading]: [f64; 3]) -> Self {
        Self::new(x, y, heading)
    }
}

impl From<Pose> for [f64; 3] {
    fn from(pose: Pose) -> Self {
        pose.to_array()
    }
}
