//! From the name of a position at a known heading to its coordinates, rounded or exact.

use fewray_cancel::internal::checkpoint;
use fewray_exact::Algebraic;
use fewray_exact::internal::{
    Approx, Bearing, Exact, Field, Symbolic, Vector, algebraic_square, length_from_square,
};
use fewray_map::Length;
use fewray_map::internal::{Boundary, boundary};
use fewray_rtd::internal::{QueryLength, Section, Spoke};

use super::{HeadingAnswer, Spot};

/// This is rounding only: it decides nothing.
pub(super) struct Placer<'a> {
    boundary: &'a Boundary,
    beam: &'a Vector,
    /// The rod, and the sensor's distance from its tip, as multiples of the beam's vector.
    steps: Vector,
    /// The square of the first, which is closer than that; and the length of a grid step.
    square_and_unit: Vector,
    origin: Vector,
    /// Whether the steps are exact, so that round numbers can come out round.
    is_rational: bool,
}

impl<'a> Placer<'a> {
    pub(super) fn new(section: &'a Section, lengths: [&QueryLength; 2]) -> Self {
        let (boundary, beam) = (boundary(section.map()), section.beam());
        let (grid, frame) = (boundary.grid(), boundary.grid().frame());
        let squares = lengths.map(|length| length.close_square::<Exact>() / beam.square(grid));
        let roots = squares.clone().map(length_from_square);
        let rational = roots.each_ref().map(Length::to_rational);
        let step = |at: usize| {
            rational[at].as_ref().map_or_else(|| close_root(&roots[at], &squares[at]), Exact::from)
        };
        Self {
            boundary,
            beam,
            steps: Vector::new([step(0), step(1)]),
            square_and_unit: Vector::new([squares[0].clone(), frame.unit().into()]),
            origin: Vector::new([frame.origin().x(), frame.origin().y()].map(Exact::from)),
            is_rational: rational.iter().all(Option::is_some),
        }
    }

    pub(super) fn rounded(&self, spot: Spot) -> [f64; 2] {
        checkpoint();
        if self.is_rational {
            return self.position::<Exact>(spot).map(|at| at.to_rational().to_f64());
        }
        let quick = self.position::<Approx>(spot);
        let exact = |axis: usize| self.position::<Exact>(spot)[axis].clone();
        [0, 1].map(|axis| Approx::refined(quick[axis], || exact(axis)).value())
    }

    fn position<F: Field>(&self, spot: Spot) -> [F; 2] {
        let ([rod, reach], [square, unit]) =
            (self.steps.components::<F>(), self.square_and_unit.components::<F>());
        let (base, onward) = match spot {
            Spot::Through(spoke) => {
                let [tip, _] = spoke.ends_at::<F>(self.boundary, self.beam);
                (tip, -reach)
            }
            Spot::Across(sides) => {
                let [right, left] = sides.map(|side| height::<F>(self.boundary, self.beam, side));
                // (rod − right) / (left − right), arranged so that the rounded rod cancels nothing.
                let share = (square - right.clone().squared())
                    / ((rod.clone() + right.clone()) * (left - right));
                let [[_, from], [_, to]] =
                    sides.map(|side| side.ends_at::<F>(self.boundary, self.beam));
                let foot = |at: usize| {
                    from[at].clone() + share.clone() * (to[at].clone() - from[at].clone())
                };
                ([foot(0), foot(1)], rod - reach)
            }
        };
        let (beam, origin) = (self.beam.components::<F>(), self.origin.components::<F>());
        [0, 1].map(|at| {
            let on_grid = base[at].clone() + onward.clone() * beam[at].clone();
            origin[at].clone() + unit.clone() * on_grid
        })
    }
}

/// A root to about 100 bits: the nearest `f64`, and a step of Newton's method.
fn close_root(root: &Length, square: &Exact) -> Exact {
    let exactly = |value: f64| Exact::from_f64(value).unwrap_or_else(|| 0.into());
    let first = exactly(root.to_f64().max(f64::MIN_POSITIVE));
    let step = (square - &(&first * &first)) / (&first + &first);
    first + exactly(step.to_approx().value())
}

/// A spoke's length, as a multiple of the beam's vector.
fn height<F: Field>(boundary: &Boundary, beam: &Vector, spoke: Spoke) -> F {
    let [ahead, behind] = spoke.steps_at::<F>(boundary, beam);
    ahead - behind
}

/// Gives the positions of an answer without rounding.
pub(super) fn exact_placer(answer: &HeadingAnswer) -> impl Fn(Spot) -> [Algebraic; 2] {
    let (boundary, beam) = (boundary(answer.map()), &answer.beam);
    let (grid, frame) = (boundary.grid(), boundary.grid().frame());
    let unit = Exact::from(frame.unit());
    // A length of the map times this is a multiple of the beam's vector.
    let per_length = Exact::from(1) / (beam.square::<Exact>(grid) * unit.clone().squared());
    let per_length = Symbolic::from(&per_length).sqrt();
    let rod = &Symbolic::from(&algebraic_square(&answer.length())).sqrt() * &per_length;
    let reach =
        answer.behind().map_or(rod.clone(), |_| &Symbolic::from(answer.ahead()) * &per_length);
    move |spot| {
        checkpoint();
        let tip = |spoke: Spoke| spoke.ends_at::<Exact>(boundary, beam)[0].clone();
        let origin = [frame.origin().x(), frame.origin().y()];
        [0, 1].map(|axis| {
            let end = match spot {
                Spot::Through(spoke) => Symbolic::from(&tip(spoke)[axis]),
                Spot::Across(sides) => {
                    let [right, left] = sides.map(|side| height::<Exact>(boundary, beam, side));
                    let [from, to] = sides.map(|side| tip(side)[axis].clone());
                    let slope = (&to - &from) / (&left - &right);
                    &Symbolic::from(&(from - &slope * &right)) + &(&Symbolic::from(&slope) * &rod)
                }
            };
            let on_grid = &end - &(&reach * &Symbolic::from(&beam.components::<Exact>()[axis]));
            (&Symbolic::from(origin[axis]) + &(&Symbolic::from(&unit) * &on_grid)).value()
        })
    }
}
