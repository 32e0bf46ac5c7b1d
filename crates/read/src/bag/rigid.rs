//! Poses in space, since a sensor may be mounted any way up.

use fewray_plane::Pose;

type Vector = [f64; 3];

/// A frame's place in another: a turn, then a shift.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Rigid {
    shift: Vector,
    /// A unit quaternion: x, y, z, w.
    turn: [f64; 4],
}

impl Rigid {
    pub(super) const IDENTITY: Self = Self { shift: [0.0; 3], turn: [0.0, 0.0, 0.0, 1.0] };

    /// `None` unless all is finite and the quaternion has a direction.
    pub(super) fn new(shift: Vector, turn: [f64; 4]) -> Option<Self> {
        let length = turn.iter().map(|part| part * part).sum::<f64>().sqrt();
        let is_usable = length.is_normal() && shift.iter().all(|part| part.is_finite());
        is_usable.then(|| Self { shift, turn: turn.map(|part| part / length) })
    }

    /// A pose in the plane; upside down, it is rolled half a turn about its own heading.
    pub(super) fn level(pose: Pose, is_upside_down: bool) -> Self {
        let (sin, cos) = (pose.heading() / 2.0).sin_cos();
        let turn = if is_upside_down { [cos, sin, 0.0, 0.0] } else { [0.0, 0.0, sin, cos] };
        Self { shift: [pose.x(), pose.y(), 0.0], turn }
    }

    /// As seen from above.
    pub(super) fn flattened(self) -> Pose {
        let [x, y, _] = self.turned([1.0, 0.0, 0.0]);
        Pose::new(self.shift[0], self.shift[1], y.atan2(x))
    }

    pub(super) fn turned(self, vector: Vector) -> Vector {
        let [x, y, z, w] = self.turn;
        let once = cross([x, y, z], vector);
        let twice = cross([x, y, z], once);
        [0, 1, 2].map(|axis| vector[axis] + 2.0 * (w * once[axis] + twice[axis]))
    }

    /// The place in the outer frame of what has the place `inner` in this one.
    pub(super) fn then(self, inner: Self) -> Self {
        let ([ax, ay, az, aw], [bx, by, bz, bw]) = (self.turn, inner.turn);
        let [x, y, z] = cross([ax, ay, az], [bx, by, bz]);
        let w = aw * bw - ax * bx - ay * by - az * bz;
        let offset = self.turned(inner.shift);
        Self {
            shift: [0, 1, 2].map(|axis| self.shift[axis] + offset[axis]),
            turn: [aw * bx + bw * ax + x, aw * by + bw * ay + y, aw * bz + bw * az + z, w],
        }
    }

    pub(super) fn inverse(self) -> Self {
        let [x, y, z, w] = self.turn;
        let back = Self { shift: [0.0; 3], turn: [-x, -y, -z, w] };
        Self { shift: back.turned(self.shift).map(|part| -part), ..back }
    }

    /// `share` of the way to `other`, turning the short way round.
    pub(super) fn towards(self, other: Self, share: f64) -> Self {
        let alike: f64 = self.turn.iter().zip(other.turn).map(|(a, b)| a * b).sum();
        let mix = |from: f64, to: f64| from + share * (to - from);
        let shift = [0, 1, 2].map(|axis| mix(self.shift[axis], other.shift[axis]));
        let turn = [0, 1, 2, 3].map(|part| mix(self.turn[part], alike.signum() * other.turn[part]));
        Self::new(shift, turn).unwrap_or(self)
    }
}

fn cross([ax, ay, az]: Vector, [bx, by, bz]: Vector) -> Vector {
    [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx]
}
