//! The corners of a seen region: named exactly, and evaluated on request.

use fewray_exact::internal::{Approx, Exact, Field};
use fewray_exact::{Point, Rational};
use fewray_map::internal::CornerId;

use crate::mesh::{Mesh, cross, square};
use crate::reach::{Reach, line};
use crate::spot::Spot;
use crate::triangles::SideId;

/// A rounded offset errs by at most this share of the map's extent: 2⁻³⁶.
const ACCURACY: f64 = 1.0 / (1u64 << 36) as f64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mark {
    Eye,
    Corner(CornerId),
    /// Where the ray through a corner meets a wall, between the wall's ends.
    Hit(CornerId, SideId),
    /// Where the ray through a corner leaves the range.
    Rim(CornerId),
    /// Where a wall comes within the range.
    Entry(SideId),
    /// Where a wall leaves the range.
    Exit(SideId),
}

#[derive(Clone)]
pub(super) struct Viewpoint {
    pub(super) eye: Spot,
    pub(super) range: Option<(Rational, Reach)>,
    /// The range, rounded, in map units.
    pub(super) radius: f64,
}

impl Viewpoint {
    /// The point, unless it takes a square root.
    pub(super) fn exact(&self, mesh: &Mesh, mark: Mark) -> Option<Point> {
        match mark {
            Mark::Eye => Some(self.eye.point.clone()),
            Mark::Corner(corner) => mesh.map.vertex(mesh.vertex(corner)).cloned(),
            Mark::Hit(ray, wall) => {
                let [x, y] = self.eye.on_grid.components::<Exact>();
                let [dx, dy] = self.hit::<Exact>(mesh, ray, wall);
                Some(mesh.grid().frame().point_to_map(&[x + dx, y + dy]))
            }
            Mark::Rim(_) | Mark::Entry(_) | Mark::Exit(_) => None,
        }
    }

    /// The vector from the eye, in map units.
    #[inline]
    pub(super) fn offset(&self, mesh: &Mesh, mark: Mark) -> [f64; 2] {
        let unit = mesh.grid().frame().unit_f64();
        let (vector, scale) = match mark {
            Mark::Eye => ([0.0; 2], unit),
            Mark::Corner(corner) => (self.eye.site().rounded_step(mesh.site(corner)), unit),
            Mark::Hit(ray, wall) => (self.rounded_hit(mesh, ray, wall), unit),
            Mark::Rim(_) | Mark::Entry(_) | Mark::Exit(_) => {
                (self.heading(mesh, mark), self.radius)
            }
        };
        vector.map(|part| part * scale)
    }

    /// The unit vector towards a mark on the range's circle.
    pub(super) fn heading(&self, mesh: &Mesh, mark: Mark) -> [f64; 2] {
        let eye = self.eye.site();
        match (mark, &self.range) {
            (Mark::Corner(ray) | Mark::Hit(ray, _) | Mark::Rim(ray), _) => {
                let distance = eye.rounded_distance(mesh.site(ray));
                if distance * ACCURACY > mesh.length_doubt() {
                    eye.rounded_step(mesh.site(ray)).map(|part| part / distance)
                } else {
                    unit_vector(mesh.step(eye, mesh.site(ray)))
                }
            }
            (Mark::Entry(wall) | Mark::Exit(wall), Some((_, reach))) => {
                let (height, along) = line::<Exact>(mesh, eye, wall);
                let share = height.squared() / (square(along.clone()) * reach.squared());
                let [cos, sin] = [share.clone(), Exact::from(1) - share].map(|it| root(&it));
                let sin = if mark == Mark::Entry(wall) { -sin } else { sin };
                let [x, y] = unit_vector(along);
                [sin * x + cos * y, sin * y - cos * x]
            }
            _ => unreachable!("the mark is on the circle of a range"),
        }
    }

    #[inline]
    fn rounded_hit(&self, mesh: &Mesh, ray: CornerId, wall: SideId) -> [f64; 2] {
        let eye = self.eye.site();
        let [start, end] = [wall, wall.next()].map(|it| mesh.site(mesh.triangles.start(it)));
        let [towards, to_wall, along] =
            [eye.rounded_step(mesh.site(ray)), eye.rounded_step(start), start.rounded_step(end)];
        let slant = cross(towards, along);
        let stretch = cross(to_wall, along) / slant;
        // A cross product errs by the doubt in each component, times the sizes of its two vectors.
        let size = |[x, y]: [f64; 2]| x.abs() + y.abs() + mesh.length_doubt();
        let spread = size(to_wall) + size(along) + stretch * (size(towards) + size(along));
        let error = mesh.length_doubt() * (size(towards) * spread / slant.abs() + stretch);
        if stretch > 0.0 && error <= mesh.extent * ACCURACY {
            return towards.map(|part| part * stretch);
        }
        self.careful_hit(mesh, ray, wall)
    }

    #[cold]
    fn careful_hit(&self, mesh: &Mesh, ray: CornerId, wall: SideId) -> [f64; 2] {
        let estimate = self.hit::<Approx>(mesh, ray, wall);
        if estimate.iter().all(|part| part.error() <= mesh.extent * ACCURACY) {
            return estimate.map(Approx::value);
        }
        self.hit::<Exact>(mesh, ray, wall).map(|part| part.to_approx().value())
    }

    #[inline]
    fn hit<F: Field>(&self, mesh: &Mesh, ray: CornerId, wall: SideId) -> [F; 2] {
        let (height, along) = line::<F>(mesh, self.eye.site(), wall);
        let [x, y] = mesh.step::<F>(self.eye.site(), mesh.site(ray));
        let stretch = height / cross([x.clone(), y.clone()], along);
        [x * stretch.clone(), y * stretch]
    }
}

/// It divides first, since the components can be too small for `f64`.
fn unit_vector(vector: [Exact; 2]) -> [f64; 2] {
    let squared = square(vector.clone());
    vector.map(|part| root(&(&(&part * &part) / &squared)) * f64::from(part.signum() as i8))
}

fn root(square: &Exact) -> f64 {
    square.to_approx().value().sqrt()
}
