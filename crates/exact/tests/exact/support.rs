//! Random numbers, and conversions to the reference arithmetic.

use fewray_exact::internal::{Approx, Exact};
use fewray_exact::{Length, Point, Rational};
use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use rand::{Rng, SeedableRng};
pub(crate) use rand_pcg::Pcg64;

/// One generator for each of `count` seeds, or for each in `FEWRAY_SEEDS`, such as `100..5000`.
pub(crate) fn generators(count: u64) -> impl Iterator<Item = Pcg64> {
    let range = std::env::var("FEWRAY_SEEDS").unwrap_or(format!("0..{count}"));
    let (from, to) = range.split_once("..").expect("FEWRAY_SEEDS is FROM..TO");
    (from.parse::<u64>().unwrap()..to.parse().unwrap()).map(Pcg64::seed_from_u64)
}

pub(crate) fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

pub(crate) fn ratio(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

/// An integer of either sign and at most this many bits.
pub(crate) fn integer(rng: &mut Pcg64, bits: usize) -> BigInt {
    let digits = (0..bits.div_ceil(32)).map(|_| rng.random()).collect();
    let magnitude = BigInt::new(Sign::Plus, digits) >> (bits.next_multiple_of(32) - bits);
    if rng.random() { magnitude } else { -magnitude }
}

pub(crate) fn positive(rng: &mut Pcg64, bits: usize) -> BigInt {
    BigInt::from(integer(rng, bits).into_parts().1) + 1
}

pub(crate) fn small_point(rng: &mut Pcg64, reach: i64) -> Point {
    Point::new(rng.random_range(-reach..=reach), rng.random_range(-reach..=reach))
}

pub(crate) fn vector(from: &Point, to: &Point) -> [BigRational; 2] {
    [(to.x() - from.x()).into(), (to.y() - from.y()).into()]
}

pub(crate) fn cross(u: &[BigRational; 2], v: &[BigRational; 2]) -> BigRational {
    &u[0] * &v[1] - &u[1] * &v[0]
}

pub(crate) fn dot(u: &[BigRational; 2], v: &[BigRational; 2]) -> BigRational {
    &u[0] * &v[0] + &u[1] * &v[1]
}

pub(crate) fn exact(value: &BigRational) -> Exact {
    Exact::from(&Rational::from(value.clone()))
}

pub(crate) fn plain(value: &Exact) -> BigRational {
    value.to_rational().into()
}

pub(crate) fn root(square: BigRational) -> Length {
    Length::from_squared(&square.into()).unwrap()
}

/// Everything that an estimate claims must be true of `truth`.
#[track_caller]
pub(crate) fn assert_encloses(estimate: Approx, truth: &BigRational) {
    // Cross-multiplied, because a gcd with a power of two this long is slow.
    let against = |bound: f64| match BigRational::from_float(bound) {
        Some(bound) => (bound.numer() * truth.denom()).cmp(&(truth.numer() * bound.denom())),
        None => bound.partial_cmp(&0.0).unwrap(),
    };
    assert!(against(estimate.lower()).is_le(), "{estimate:?} is above {truth}");
    assert!(against(estimate.upper()).is_ge(), "{estimate:?} is below {truth}");
    if let Some(sign) = estimate.sign() {
        assert_eq!(sign, against(0.0).reverse(), "{estimate:?} for {truth}");
    }
    if let [Some(value), Some(error)] =
        [estimate.value(), estimate.error()].map(BigRational::from_float)
    {
        let miss = value.numer() * truth.denom() - truth.numer() * value.denom();
        let allowed = error.numer() * value.denom() * truth.denom();
        assert!(
            miss.magnitude() * error.denom().magnitude() <= *allowed.magnitude(),
            "{estimate:?}"
        );
    }
}
