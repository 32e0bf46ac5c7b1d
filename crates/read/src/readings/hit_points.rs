//! Columns `x` and `y` that hold where a beam ended, and not where its sensor is.

use super::beam::Beam;
use crate::error::ReadError;

/// The columns may be in another unit than the ranges.
const SCALES: [f64; 5] = [1.0, 100.0, 1000.0, 0.01, 0.001];

#[derive(Clone, Debug, Default)]
pub(super) struct HitPoints {
    /// Whether a point is as far from the origin as its range, whichever way the axes run.
    from_origin: Agreement,
    /// Whether two points are as far apart as their beams' ends, as they are in any frame.
    from_each_other: Agreement,
    last: Option<Beam>,
}

#[derive(Clone, Debug, Default)]
struct Agreement {
    tried: usize,
    agreed: [usize; SCALES.len()],
}

impl Agreement {
    fn compare(&mut self, of_points: f64, of_beams: f64) {
        self.tried += 1;
        for (agreed, scale) in self.agreed.iter_mut().zip(SCALES) {
            *agreed += usize::from((of_points / scale - of_beams).abs() <= 0.05 * of_beams);
        }
    }

    fn holds(&self, share: f64) -> bool {
        self.agreed.iter().any(|&agreed| agreed >= 3 && agreed as f64 >= share * self.tried as f64)
    }
}

impl HitPoints {
    pub(super) fn observe(&mut self, beam: &Beam) {
        let [x, y] = beam.sensor;
        if !beam.is_in_range() || beam.sensor == [0.0; 2] {
            return;
        }
        self.from_origin.compare(x.hypot(y), beam.range);
        let last = self.last.get_or_insert(*beam);
        let (sin, cos) = (beam.bearing - last.bearing).sin_cos();
        // Rounding would swamp near neighbours, and driving along a beam moves both alike.
        if cos < 0.99 {
            let apart = (beam.range * cos - last.range).hypot(beam.range * sin);
            self.from_each_other.compare((x - last.sensor[0]).hypot(y - last.sensor[1]), apart);
            *last = *beam;
        }
    }

    /// Whether the columns plainly hold the beams' ends, seen from the sensor.
    pub(super) fn are_hits(&self) -> Result<bool, ReadError> {
        if self.from_origin.holds(0.9) {
            return Ok(true);
        }
        match self.from_each_other.holds(0.7) {
            true => Err(ReadError::content(
                "the columns x and y move with the beams' ends, so they seem to be the points that \
                 were hit and not the sensor's position; give --xy ignore, or else --xy sensor",
            )),
            false => Ok(false),
        }
    }
}
