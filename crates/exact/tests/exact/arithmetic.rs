//! The filter's error bounds and the exact fallback.

use fewray_exact::internal::{Approx, Exact, Field, fallback_count, sign_of};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::support::*;

/// Integers on both sides of each change of representation.
fn edge_integers() -> Vec<BigInt> {
    let near = |bits: u32| (-1..=1).map(move |step| (BigInt::from(1) << bits) + step);
    [0, 53, 63, 64, 126, 127, 128].into_iter().flat_map(near).flat_map(|n| [-&n, n]).collect()
}

#[track_caller]
fn check_operations(a: &BigRational, b: &BigRational) {
    let (x, y) = (exact(a), exact(b));
    let mut results = vec![(&x + &y, a + b), (&x - &y, a - b), (&x * &y, a * b), (-x.clone(), -a)];
    if !b.is_zero() {
        results.push((&x / &y, a / b));
    }
    for (result, truth) in results {
        assert_eq!(plain(&result), truth, "{a} and {b}");
        assert_eq!(result, exact(&truth), "{a} and {b}");
        assert_eq!(result.signum(), truth.cmp(&BigRational::zero()));
        assert_encloses(result.to_approx(), &truth);
    }
    assert_eq!(x.cmp(&y), a.cmp(b), "{a} and {b}");
}

#[test]
fn exact_arithmetic_crosses_the_edges_of_machine_words() {
    let integers = edge_integers();
    for a in &integers {
        for b in &integers {
            check_operations(&a.clone().into(), &b.clone().into());
        }
        if let Ok(word) = i128::try_from(a) {
            assert_encloses(Approx::from_word(word), &a.clone().into());
        }
    }
}

#[test]
fn words_of_any_length_are_enclosed() {
    for mut rng in generators(3000) {
        let word = rng.random::<i128>() >> rng.random_range(0..128);
        assert_encloses(Approx::from_word(word), &ratio(word, 1));
    }
}

#[test]
fn exact_fractions_agree_with_reduced_ones() {
    for mut rng in generators(500) {
        let [a, b] = [(); 2].map(|()| {
            let [up, down] = [(); 2].map(|()| *[1, 4, 63, 64, 127, 300].choose(&mut rng).unwrap());
            ratio(integer(&mut rng, up), positive(&mut rng, down))
        });
        check_operations(&a, &b);
    }
}

#[test]
fn a_fraction_is_enclosed_at_any_magnitude_and_sharply_in_range() {
    for mut rng in generators(400) {
        let shift = *[0, 900, 1024, 1074, 2000, 7000].choose(&mut rng).unwrap();
        let short = rng.random_range(1..200);
        let long = short + shift + rng.random_range(0..8) - 4.min(shift);
        let value = ratio(positive(&mut rng, long), positive(&mut rng, short));
        for value in [value.recip(), -value] {
            let estimate = exact(&value).to_approx();
            assert_encloses(estimate, &value);
            assert!(shift > 900 || estimate.is_within(4.0 * f64::EPSILON), "{estimate:?}");
        }
    }
}

/// A float from the subnormal range, the middle, or the brink of overflow.
fn float(rng: &mut Pcg64) -> f64 {
    let exponent: u64 =
        [0, 45, 505, 1015, 1015, 1015, 1530, 2037].choose(rng).unwrap() + rng.random_range(0..10);
    let mantissa = *[0, 1, (1 << 52) - 1, rng.random::<u64>() >> 12].choose(rng).unwrap();
    f64::from_bits(u64::from(rng.random::<bool>()) << 63 | exponent << 52 | mantissa)
}

/// An estimate, and a number at the very edge of it, where a bound has the least to spare.
fn operand(rng: &mut Pcg64, value: f64) -> (Approx, BigRational) {
    let share = *[0.0, 0.0, 1e-16, 1e-9, 0.5, 1.0 - f64::EPSILON, 1.0].choose(rng).unwrap();
    let error = value.abs() * share;
    let [centre, reach] = [value, error].map(|x| BigRational::from_float(x).unwrap());
    (Approx::new(value, error), if rng.random() { centre + reach } else { centre - reach })
}

#[test]
fn the_filter_holds_at_the_edge_of_its_operands() {
    for mut rng in generators(2000) {
        let first = float(&mut rng);
        let second = if rng.random_bool(0.1) { first } else { float(&mut rng) };
        let ((x, a), (y, b)) = (operand(&mut rng, first), operand(&mut rng, second));
        assert_encloses(x + y, &(&a + &b));
        assert_encloses(x - y, &(&a - &b));
        assert_encloses(x * y, &(&a * &b));
        assert_encloses(x * y - x, &(&a * &b - &a));
        if b.is_zero() {
            assert_eq!((x / y).sign(), None);
        } else {
            assert_encloses(x / y, &(&a / &b));
            assert_encloses(x / y * y, &a);
        }
        let between = if a <= b { Approx::between(x, y) } else { Approx::between(y, x) };
        assert_encloses(between, &a);
        assert_encloses(between, &b);
        assert_eq!(Exact::from_f64(first).map(|x| plain(&x)), BigRational::from_float(first));
    }
}

#[test]
fn an_unknown_number_decides_nothing() {
    let overflowed = Approx::exact(f64::MAX) * Approx::exact(2.0);
    for unknown in [Approx::UNKNOWN, overflowed, overflowed - overflowed] {
        let one = Approx::exact(1.0);
        for result in [unknown, unknown + one, unknown * one, unknown / one, one / unknown] {
            assert_eq!(result.sign(), None);
            assert!(!result.is_within(0.5));
            assert_eq!([result.lower(), result.upper()], [f64::NEG_INFINITY, f64::INFINITY]);
        }
    }
}

#[test]
fn only_a_close_call_falls_back() {
    let compare = |a: i128, b: i128| {
        let before = fallback_count();
        let sign = sign_of!(F => F::from_word(a).squared() - F::from_word(b).squared());
        (sign, fallback_count() - before)
    };
    assert_eq!(compare(3, 4), (3.cmp(&4), 0));
    assert_eq!(compare(i128::MAX, i128::MAX - 1), (4.cmp(&3), 1));
    assert_eq!(compare(i128::MAX, -i128::MAX), (3.cmp(&3), 1));
}
