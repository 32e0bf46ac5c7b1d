//! The last digits of a position: Newton's method, with residuals taken exactly.
//!
//! With α and β the areas that the sensor spans with the edges e and f, each over its reading, a
//! curve is α (|f|² α + e·f β) + β (|e|² β + e·f α) = (e × f)². If the edges are parallel, it is the
//! line on which the first bracket vanishes. All of that is rational.

use fewray_exact::internal::{Exact, Field, Grid, Span};
use fewray_map::internal::{Boundary, boundary};
use fewray_plane::internal::Vec2;

use crate::curve::{AntipodalAnswer, Curve};

/// Curves at a smaller angle than this may be tangent.
const GRAZING: f64 = 1e-5;

/// A step of Newton's method, from the two equations at a point.
type Step = fn(&[Jet; 2]) -> Vec2;

/// A position in both of the forms that are needed.
pub(super) struct Spot {
    /// Relative to the map's corner.
    pub(super) place: Vec2,
    /// In the map's coordinates.
    pub(super) position: [f64; 2],
}

/// It works in grid units.
pub(super) struct Polisher<'a> {
    boundary: &'a Boundary,
    readings: [[Exact; 2]; 2],
    resolution: f64,
}

impl<'a> Polisher<'a> {
    pub(super) fn new(answers: [&'a AntipodalAnswer; 2], resolution: f64) -> Self {
        let boundary = boundary(answers[0].map());
        let frame = boundary.grid().frame();
        let on_grid = |reading| Exact::from(&frame.length_to_grid(reading).to_rational());
        let readings = answers.map(|answer| answer.readings().map(on_grid));
        Self { boundary, readings, resolution: resolution / frame.unit_f64() }
    }

    /// Where two curves meet near `place`; `place` itself unless the method converges to a spot that
    /// `is_on_both`, which it may not where a curve ends.
    pub(super) fn polish(
        &self,
        curves: [Curve<'_>; 2],
        place: Vec2,
        is_on_both: impl Fn(Vec2) -> bool,
    ) -> Spot {
        let (grid, boundary) = (self.boundary.grid(), self.boundary);
        let frame = grid.frame();
        let equations = [0, 1].map(|side| Equation {
            grid,
            edges: [curves[side].ahead(), curves[side].behind()].map(|edge| boundary.span(edge)),
            readings: &self.readings[side],
        });
        let start = place.to_array().map(|at| exactly(at / frame.unit_f64()));
        let place_of =
            |point: &[Exact; 2]| point.each_ref().map(|at| rounded(at) * frame.unit_f64()).into();
        let jets = equations.each_ref().map(|equation| equation.jet(&start));
        let sine = jets[0].normal().cross(jets[1].normal()).abs();
        // Curves at a small angle stay within the resolution for a long way.
        let limit = 4.0 * self.resolution / sine.max(f64::EPSILON);
        let steps: &[Step] =
            if sine < GRAZING { &[tangency_step, crossing_step] } else { &[crossing_step] };
        let point = steps
            .iter()
            .filter_map(|&step| self.converge(&equations, &start, &jets, step, limit))
            .find(|point| is_on_both(place_of(point)))
            .unwrap_or_else(|| start.clone());
        // What is left of a coordinate that is truly 0.
        let dust = 1e-12 * self.resolution * frame.unit_f64();
        Spot {
            place: place_of(&point),
            position: frame
                .point_to_map(&point)
                .to_f64()
                .map(|at| if at.abs() < dust { 0.0 } else { at }),
        }
    }

    /// Takes steps no longer than `limit`, until one is so short that its own error is negligible.
    fn converge(
        &self,
        equations: &[Equation<'_>; 2],
        start: &[Exact; 2],
        jets: &[Jet; 2],
        step: Step,
        limit: f64,
    ) -> Option<[Exact; 2]> {
        let (mut point, mut shift) = (start.clone(), step(jets));
        for _ in 0..8 {
            let length = Some(shift.hypot()).filter(|&length| length <= limit)?;
            point = [0, 1].map(|axis| point[axis].clone() + exactly(shift.to_array()[axis]));
            if length <= self.resolution / 16.0 {
                return Some(point);
            }
            shift = step(&equations.each_ref().map(|equation| equation.jet(&point)));
        }
        None
    }
}

/// Towards where both equations hold.
fn crossing_step([first, second]: &[Jet; 2]) -> Vec2 {
    solve([first.normal(), second.normal()], [first.distance(), second.distance()])
}

/// Towards where the first equation holds and the gradients are parallel.
fn tangency_step([first, second]: &[Jet; 2]) -> Vec2 {
    let ([a, b], [c, d]) = (&first.gradient, &second.gradient);
    let sine = rounded(&(a * d - b * c)) / first.slope() / second.slope();
    let change = [0, 1].map(|axis| {
        first.hessian[axis].cross(second.normal()) / first.slope()
            + first.normal().cross(second.hessian[axis]) / second.slope()
    });
    solve([first.normal(), change.into()], [first.distance(), sine])
}

/// The step that brings two linear functions, with these gradients and values, to 0.
fn solve([u, v]: [Vec2; 2], [p, q]: [f64; 2]) -> Vec2 {
    Vec2::new(u.y * q - v.y * p, v.x * p - u.x * q) / u.cross(v)
}

struct Equation<'a> {
    grid: &'a Grid,
    edges: [Span; 2],
    readings: &'a [Exact; 2],
}

/// An equation's residual at a point, and its derivatives.
struct Jet {
    residual: f64,
    gradient: [Exact; 2],
    hessian: [Vec2; 2],
}

impl Equation<'_> {
    fn jet(&self, [x, y]: &[Exact; 2]) -> Jet {
        let (grid, [e, f]) = (self.grid, self.edges);
        let [(alpha, to_alpha), (beta, to_beta)] = [0, 1].map(|side| {
            let (edge, reading) = (self.edges[side], &self.readings[side]);
            let ([dx, dy], [from_x, from_y]) =
                (grid.vector::<Exact>(edge), grid.point::<Exact>(edge.from));
            let area = &dx * &(y.clone() - from_y) - &dy * &(x.clone() - from_x);
            (&area / reading, [&-dy / reading, &dx / reading])
        });
        let [ee, ef, ff] = [(e, e), (e, f), (f, f)].map(|(a, b)| grid.dot::<Exact>(a, b));
        let first = &ff * &alpha + &ef * &beta;
        if grid.cross_sign(e, f).is_eq() {
            let gradient = [0, 1].map(|axis| &ff * &to_alpha[axis] + &ef * &to_beta[axis]);
            return Jet { residual: rounded(&first), gradient, hessian: [Vec2::default(); 2] };
        }
        // Half of the equation, which spares the derivatives their factor 2.
        let second = &ee * &beta + &ef * &alpha;
        let residual = &alpha * &first + &beta * &second - grid.cross::<Exact>(e, f).squared();
        let gradient = [0, 1].map(|axis| &first * &to_alpha[axis] + &second * &to_beta[axis]);
        let ([u, v], [ee, ef, ff]) = (
            [to_alpha, to_beta].map(|vector| vector.each_ref().map(rounded)),
            [&ee, &ef, &ff].map(rounded),
        );
        let hessian = [0, 1].map(|i| {
            [0, 1].map(|j| (ff * u[i] + ef * v[i]) * u[j] + (ee * v[i] + ef * u[i]) * v[j]).into()
        });
        Jet { residual: rounded(&residual) / 2.0, gradient, hessian }
    }
}

impl Jet {
    fn slope(&self) -> f64 {
        rounded(&self.gradient[0]).hypot(rounded(&self.gradient[1]))
    }

    fn normal(&self) -> Vec2 {
        Vec2::from(self.gradient.each_ref().map(rounded)) / self.slope()
    }

    /// From the curve, along the normal, to first order.
    fn distance(&self) -> f64 {
        self.residual / self.slope()
    }
}

fn rounded(value: &Exact) -> f64 {
    value.to_approx().value()
}

/// Only finite values get here.
fn exactly(value: f64) -> Exact {
    Exact::from_f64(value).unwrap_or_else(|| Exact::from(0))
}
