//! A batch of poses.

use super::particle::{direction, placed, turned};
use crate::field::march::Ray;
use crate::field::table::{BATCH, Field};

/// The logarithms of the odds that a robot stands outside free space, and within `ELBOW_ROOM`
/// metres of a wall.
const NOT_FREE: f32 = -3.5;
const CRAMPED: f32 = -1.0;
const ELBOW_ROOM: f32 = 0.2;

/// Poses with each part in an array of its own, for vector instructions.
pub(super) struct Poses {
    x: [f32; BATCH],
    y: [f32; BATCH],
    cos: [f32; BATCH],
    sin: [f32; BATCH],
    pub count: usize,
}

impl Poses {
    #[inline]
    pub(super) fn new(poses: impl Iterator<Item = [f32; 3]>) -> Self {
        let zeros = [0.0; BATCH];
        let mut batch = Self { x: zeros, y: zeros, cos: zeros, sin: zeros, count: 0 };
        for (i, [x, y, heading]) in (0..BATCH).zip(poses) {
            (batch.x[i], batch.y[i], batch.cos[i], batch.count) = (x, y, heading, i + 1);
        }
        for (cos, sin) in batch.cos.iter_mut().zip(&mut batch.sin) {
            [*cos, *sin] = direction(*cos);
        }
        batch
    }

    #[inline]
    fn place(&self, i: usize, point: [f32; 2]) -> [f32; 2] {
        placed(point, [self.x[i], self.y[i]], [self.cos[i], self.sin[i]])
    }

    /// For each pose, the cell at a point of the robot's frame.
    pub(super) fn cells(&self, field: &Field, point: [f32; 2]) -> [u32; BATCH] {
        let mut cells = [0; BATCH];
        for (i, cell) in cells.iter_mut().enumerate() {
            *cell = field.index(self.place(i, point)) as u32;
        }
        cells
    }

    /// The logarithm of each pose's likelihood before any beam.
    pub(super) fn footing(&self, field: &Field) -> [f32; BATCH] {
        let tight = (ELBOW_ROOM / field.unit()) as u8;
        self.cells(field, [0.0; 2]).map(|cell| {
            let (is_free, room) = (field.is_free[cell as usize], field.distances[cell as usize]);
            [NOT_FREE, 0.0][usize::from(is_free)] + [0.0, CRAMPED][usize::from(room < tight)]
        })
    }

    pub(super) fn rays(&self, origin: [f32; 2], along: [f32; 2], length: f32) -> [Ray; BATCH] {
        std::array::from_fn(|i| Ray {
            from: self.place(i, origin),
            along: turned(along, [self.cos[i], self.sin[i]]),
            length,
        })
    }
}
