//! A seen region without rounding, also where its range takes square roots.

use fewray_exact::Algebraic;
use fewray_exact::internal::{Exact, Symbolic, sum_text};

use super::mark::{Mark, Viewpoint};
use super::trace::Along;
use crate::mesh::{Mesh, square};
use crate::reach::line;

/// The coordinates of a mark.
pub(super) fn position(viewpoint: &Viewpoint, mesh: &Mesh, mark: Mark) -> [Algebraic; 2] {
    let (eye, [x, y]) = (&viewpoint.eye.point, offset(viewpoint, mesh, mark));
    [(&x + &eye.x().into()).value(), (&y + &eye.y().into()).value()]
}

/// The area as text: a triangle from the eye for each wall, and a sector for each arc.
pub(super) fn area(viewpoint: &Viewpoint, mesh: &Mesh, sides: &[(Mark, Along)]) -> String {
    let offsets: Vec<_> = sides.iter().map(|side| offset(viewpoint, mesh, side.0)).collect();
    let (half, zero) = (Symbolic::from(2).reciprocal(), Symbolic::from(0).value());
    let (mut triangles, mut angles) = (Vec::new(), Vec::new());
    for (at, (_, along)) in sides.iter().enumerate() {
        let ([x, y], [next_x, next_y]) = (&offsets[at], &offsets[(at + 1) % sides.len()]);
        let triangle = || (&(&(x * next_y) - &(y * next_x)) * &half).value();
        match along {
            Along::Wall(_) => triangles.push(triangle()),
            Along::Shadow => {}
            Along::Arc(_) => {
                let dot = &(x * next_x) + &(y * next_y);
                let cosine = (&dot * &radius(viewpoint).squared().reciprocal()).value();
                angles.push(format!(
                    "{}acos({cosine})",
                    if triangle() > zero { "" } else { "2*pi - " }
                ));
            }
        }
    }
    let (triangles, weight) = (sum_text(triangles), (&radius(viewpoint).squared() * &half).value());
    let sectors = format!("{weight}*({})", angles.join(" + "));
    match triangles.as_str() {
        _ if angles.is_empty() => triangles,
        "0" => sectors,
        _ => format!("{triangles} + {sectors}"),
    }
}

fn radius(viewpoint: &Viewpoint) -> Symbolic {
    viewpoint.range.as_ref().map_or(0.into(), |(range, _)| range.into())
}

/// The vector from the eye to a mark, in map units.
fn offset(viewpoint: &Viewpoint, mesh: &Mesh, mark: Mark) -> [Symbolic; 2] {
    let (eye, radius) = (&viewpoint.eye, radius(viewpoint));
    let inverse_square = |vector: &[Exact; 2]| Symbolic::from(&square(vector.clone())).reciprocal();
    match mark {
        Mark::Rim(ray) => {
            let step = mesh.step::<Exact>(eye.site(), mesh.site(ray));
            let stretch = &radius * &inverse_square(&step).sqrt();
            step.map(|part| &stretch * &(&part).into())
        }
        Mark::Entry(wall) | Mark::Exit(wall) => {
            let (height, along) = line::<Exact>(mesh, eye.site(), wall);
            let (scale, [x, y]) = (inverse_square(&along), along.each_ref().map(Symbolic::from));
            let across = &Symbolic::from(&(height * mesh.grid().frame().unit().into())) * &scale;
            let run = (&(&radius.squared() * &scale) - &across.squared()).sqrt();
            let run = if mark == Mark::Entry(wall) { -&run } else { run };
            [&(&run * &x) + &(&across * &y), &(&run * &y) - &(&across * &x)]
        }
        Mark::Eye | Mark::Corner(_) | Mark::Hit(..) => {
            let point = viewpoint.exact(mesh, mark).unwrap_or_else(|| eye.point.clone());
            [point.x() - eye.point.x(), point.y() - eye.point.y()].map(|part| (&part).into())
        }
    }
}
