//! Finds the grid of a set of points.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::{Fine, Grid};
use crate::fraction::Exact;
use crate::frame::Frame;
use crate::integer::Int;
use crate::{Point, Rational};

/// Unrelated denominators would make the common one as long as the whole file.
const MAX_DENOMINATOR_BITS: u64 = 4096;

/// The longer side of a rounded grid has this many steps.
const ROUNDED_STEPS: i128 = 1 << 62;

pub(super) fn snap<'a>(points: impl Iterator<Item = &'a Point>) -> Grid {
    let numbers: Vec<[&BigRational; 2]> = points.map(|p| [&p.x().0, &p.y().0]).collect();
    on_words(&numbers).unwrap_or_else(|| on_big_numbers(&numbers))
}

/// The usual case, without a big integer: short decimals.
fn on_words(numbers: &[[&BigRational; 2]]) -> Option<Grid> {
    let mut denominator = 1i64;
    for number in numbers.as_flattened() {
        let own = number.denom().to_i64()?;
        if denominator % own != 0 {
            denominator = denominator.checked_mul(own / own.gcd(&denominator))?;
        }
    }
    let scale = |number: &BigRational| {
        number.numer().to_i128()?.checked_mul((denominator / number.denom().to_i64()?).into())
    };
    let scaled: Vec<[i128; 2]> =
        numbers.iter().map(|[x, y]| Some([scale(x)?, scale(y)?])).collect::<Option<_>>()?;
    let corner = [0, 1].map(|axis| scaled.iter().map(|p| p[axis]).min().unwrap_or(0));
    let shift = |p: &[i128; 2], axis: usize| i64::try_from(p[axis].checked_sub(corner[axis])?).ok();
    let mut words: Vec<[i64; 2]> =
        scaled.iter().map(|p| Some([shift(p, 0)?, shift(p, 1)?])).collect::<Option<_>>()?;
    let step = common_step(words.as_flattened());
    words.as_flattened_mut().iter_mut().for_each(|word| *word /= step);
    let unscale = |value: i128| Rational(BigRational::new(value.into(), denominator.into()));
    let frame =
        Frame::new(Point::new(unscale(corner[0]), unscale(corner[1])), unscale(step.into()));
    Some(Grid { words, fine: None, frame })
}

/// The greatest common divisor, or 1 if all values are 0. A coarse grid keeps products short.
fn common_step<T: Integer>(values: &[T]) -> T {
    let mut step = T::zero();
    for value in values {
        step = step.gcd(value);
        if step.is_one() {
            break;
        }
    }
    step.max(T::one())
}

fn on_big_numbers(numbers: &[[&BigRational; 2]]) -> Grid {
    let corner = [0, 1]
        .map(|axis| numbers.iter().map(|p| Rational(p[axis].clone())).min().unwrap_or_default().0);
    let (points, unit) = match common_denominator(numbers.as_flattened()) {
        Some(denominator) => as_integers(numbers, &corner, denominator),
        None => (as_fractions(numbers, &corner), Rational::from(1)),
    };
    let [x, y] = corner.map(Rational);
    let origin = Point::new(x, y);
    let as_word = |value: &Exact| match (&value.numerator, &value.denominator) {
        (Int::Word(word), Int::Word(1)) => i64::try_from(*word).ok(),
        _ => None,
    };
    if let Some(words) = points.iter().map(|[x, y]| Some([as_word(x)?, as_word(y)?])).collect() {
        return Grid { words, fine: None, frame: Frame::new(origin, unit) };
    }
    let one = Exact::from(1);
    let extent = points.as_flattened().iter().max().filter(|most| most.signum().is_gt());
    let step = extent.unwrap_or(&one) / &Exact::from(ROUNDED_STEPS);
    let words = points.iter().map(|p| [0, 1].map(|axis| floor(&(&p[axis] / &step)))).collect();
    let frame = Frame::new(origin, unit * step.to_rational());
    Grid { words, fine: Some(Fine { points, unit: one / step }), frame }
}

fn common_denominator(numbers: &[&BigRational]) -> Option<BigInt> {
    numbers.iter().try_fold(BigInt::one(), |common, number| {
        let covered = (&common % number.denom()).is_zero();
        let common = if covered { common } else { common.lcm(number.denom()) };
        (common.bits() <= MAX_DENOMINATOR_BITS).then_some(common)
    })
}

/// Offsets from `corner` as whole multiples of a unit, and that unit.
fn as_integers(
    numbers: &[[&BigRational; 2]],
    corner: &[BigRational; 2],
    denominator: BigInt,
) -> (Vec<[Exact; 2]>, Rational) {
    let scale = |number: &BigRational| number.numer() * (&denominator / number.denom());
    let corner = corner.each_ref().map(scale);
    let offsets: Vec<[BigInt; 2]> =
        numbers.iter().map(|p| [0, 1].map(|axis| scale(p[axis]) - &corner[axis])).collect();
    let step = common_step(offsets.as_flattened());
    let points = offsets.iter().map(|p| p.each_ref().map(|at| Int::from(&(at / &step)).into()));
    (points.collect(), Rational(BigRational::new(step.clone(), denominator.clone())))
}

fn as_fractions(numbers: &[[&BigRational; 2]], corner: &[BigRational; 2]) -> Vec<[Exact; 2]> {
    let offset =
        |p: &[&BigRational; 2], axis: usize| Exact::from(&Rational(p[axis] - &corner[axis]));
    numbers.iter().map(|p| [offset(p, 0), offset(p, 1)]).collect()
}

/// For a value from 0 to `ROUNDED_STEPS`.
fn floor(value: &Exact) -> i64 {
    (value.numerator.to_portable() / value.denominator.to_portable()).to_i64().unwrap_or(i64::MAX)
}
