//! Comparing distances from the eye with a range.

use std::cmp::Ordering;

use fewray_exact::Rational;
use fewray_exact::internal::{Approx, Exact, Field, sign_of};
use fewray_map::internal::CornerId;

use crate::expand::Window;
use crate::mesh::{Mesh, Site, cross, dot, square};
use crate::triangles::SideId;

/// A range in grid units.
#[derive(Clone, Debug)]
pub(crate) struct Reach {
    squared: Exact,
    estimate: Approx,
    /// A rounded distance below this is within the range.
    surely_within: f64,
}

impl Reach {
    pub(crate) fn new(mesh: &Mesh, range: &Rational) -> Self {
        let range = mesh.grid().frame().length_to_grid(range);
        let surely_within = range.to_approx().lower().min(2.0 * mesh.extent) - mesh.length_doubt();
        let squared = range.squared();
        Self { estimate: squared.to_approx(), squared, surely_within }
    }

    /// No less than the range, but for a rounding.
    pub(crate) fn radius(&self) -> f64 {
        self.estimate.upper().sqrt()
    }

    pub(crate) fn squared<F: Field>(&self) -> F {
        F::refined(self.estimate, || self.squared.clone())
    }

    /// How the distance to a corner compares with the range.
    pub(crate) fn cmp_corner(&self, mesh: &Mesh, eye: Site<'_>, corner: CornerId) -> Ordering {
        sign_of!(F => square(mesh.step::<F>(eye, mesh.site(corner))) - self.squared::<F>())
    }

    /// The same for where the ray through a corner meets a side.
    pub(crate) fn cmp_ray(
        &self,
        mesh: &Mesh,
        eye: Site<'_>,
        ray: CornerId,
        side: SideId,
    ) -> Ordering {
        if ray == mesh.triangles.start(side) || ray == mesh.triangles.end(side) {
            return self.cmp_corner(mesh, eye, ray);
        }
        sign_of!(F => {
            let (height, along) = line::<F>(mesh, eye, side);
            let ray = || mesh.step::<F>(eye, mesh.site(ray));
            height.squared() * square(ray()) - self.squared::<F>() * cross(ray(), along).squared()
        })
    }

    /// The same for the nearest point of a window, its ends included.
    #[inline]
    pub(crate) fn cmp_window(&self, mesh: &Mesh, eye: Site<'_>, window: Window) -> Ordering {
        let [start, end] = [window.side, window.side.next()].map(|it| mesh.triangles.start(it));
        let is_near = |corner| eye.rounded_distance(mesh.site(corner)) < self.surely_within;
        let near = [start, end].map(is_near);
        if (near[0] && (near[1] || start == window.right)) || (near[1] && end == window.left) {
            return Ordering::Less;
        }
        let [start, end] = [start, end].map(|corner| mesh.site(corner));
        // The sign of the distance's change along the side, at a ray.
        let slope =
            |ray| sign_of!(F => dot(mesh.step::<F>(eye, mesh.site(ray)), mesh.step(start, end)));
        if slope(window.right).is_ge() {
            self.cmp_ray(mesh, eye, window.right, window.side)
        } else if slope(window.left).is_le() {
            self.cmp_ray(mesh, eye, window.left, window.side)
        } else {
            sign_of!(F => {
                let (height, along) = line::<F>(mesh, eye, window.side);
                height.squared() - self.squared::<F>() * square(along)
            })
        }
    }
}

/// Twice the area between the eye and a side, and the side as a vector.
#[inline]
pub(crate) fn line<F: Field>(mesh: &Mesh, eye: Site<'_>, side: SideId) -> (F, [F; 2]) {
    let [start, end] = [side, side.next()].map(|it| mesh.site(mesh.triangles.start(it)));
    let along = mesh.step::<F>(start, end);
    (cross(mesh.step(eye, start), along.clone()), along)
}
