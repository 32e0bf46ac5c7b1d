//! The reading at a pose that is given in `f64`, with no big number unless a sign is in doubt.

use fewray_exact::internal::{Approx, Exact};
use fewray_exact::{Direction, Point, Rational};

use super::cast::{Caster, MeasureError, Ray};
use crate::Map;
use crate::tiles::Met;

/// The error that a distance may have, as a share of itself plus the position's coordinates.
const ACCURACY: f64 = 1e-12;

impl Map {
    /// [`measure`](Self::measure) for a pose `[x, y, heading]`, many times as fast. The coordinates
    /// mean their shortest decimals, and the heading is that of [`Direction::from_radians`].
    ///
    /// Whether the point is inside, and which wall is hit, are decided exactly. The distance d is
    /// right to 10⁻¹² (d + |x| + |y|), and usually to a few roundings of that sum.
    ///
    /// ```
    /// let map: fewray_map::Map = "POLYGON ((0 0, 10 0, 10 4, 6 4, 6 8, 0 8))".parse()?;
    /// assert!((map.measure_rounded([2.5, 1.0, 0.0])? - 7.5).abs() < 1e-12);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the position is not strictly inside the map. A pose that is not finite is outside.
    pub fn measure_rounded(&self, pose: [f64; 3]) -> Result<f64, MeasureError> {
        if !pose.iter().all(|part| part.is_finite()) {
            return Err(MeasureError::Outside);
        }
        let [x, y, heading] = pose;
        let exact = || {
            let [x, y] = [x, y].map(|at| Rational::from_f64_shortest(at).expect("it is finite"));
            (Point::new(x, y), Direction::from_radians(heading).expect("it is finite"))
        };
        let grid = self.boundary().grid();
        let (frame, (sin, cos)) = (grid.frame(), heading.sin_cos());
        let unit = Approx::rounded(frame.unit_f64(), 1.0);
        let origin = [0, 1].map(|axis| {
            let corner = Approx::rounded(frame.origin_f64()[axis], 1.0);
            (Approx::rounded(pose[axis], 1.0) - corner) / unit
        });
        // The direction's length is 1, to within a rounding.
        let accurate = |parameter: Approx| {
            let distance = parameter * unit;
            let allowed = ACCURACY / 2.0 * (distance.value() + x.abs() + y.abs());
            (distance.error() < allowed.min(distance.value()) && allowed.is_finite())
                .then_some(distance.value())
        };
        let approx = Ray { grid, origin, direction: [cos, sin].map(Approx::exact) };
        match self.tiles().cast(approx.rough()) {
            Some(Met::Front(parameter)) if let Some(distance) = accurate(parameter) => {
                return Ok(distance);
            }
            Some(Met::Back) => return Err(MeasureError::Outside),
            _ => {}
        }
        if origin.iter().all(|at| at.error().is_finite()) {
            let caster = Caster::new(self, approx, || {
                let (point, heading) = exact();
                let direction = [heading.dx(), heading.dy()].map(Exact::from);
                Ray { grid, origin: frame.point_to_grid(&point), direction }
            });
            if let Some(distance) = accurate(caster.first_from_inside()?.parameter) {
                return Ok(distance);
            }
        }
        let (point, heading) = exact();
        Ok(self.measure(&point, &heading)?.distance().to_f64())
    }
}
