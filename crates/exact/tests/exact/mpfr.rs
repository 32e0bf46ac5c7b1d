//! The kernel against MPFR, and conversions to and from GMP's numbers.

use approx::assert_abs_diff_eq;
use fewray_exact::{Direction, Length, Rational};
use num_rational::BigRational;
use rand::Rng;
use rug::Float;
use rug::float::Constant;

use crate::grids::lattice;
use crate::philo::Figure;
use crate::support::*;

const BITS: u32 = 600;

/// Through text, so that the conversions under test play no part.
fn float(value: impl Into<BigRational>) -> Float {
    Float::with_val(BITS, value.into().to_string().parse::<rug::Rational>().unwrap())
}

fn length(value: Float) -> Length {
    Length::new(&value.to_rational().unwrap().into()).unwrap()
}

#[test]
fn numbers_convert_both_ways_and_round_alike() {
    for mut rng in generators(500) {
        let [up, down] = [(); 2].map(|()| rng.random_range(1..400));
        let plain = ratio(integer(&mut rng, up), positive(&mut rng, down));
        let theirs: rug::Rational = plain.to_string().parse().unwrap();
        let ours = Rational::from(plain);
        assert_eq!(rug::Rational::from(&ours), theirs);
        assert_eq!(rug::Rational::from(ours.clone()), theirs);
        assert_eq!(ours.to_f64(), Float::with_val(53, &theirs).to_f64());
        assert_eq!(Rational::from(theirs), ours);
    }
}

#[test]
fn distances_and_angles_agree() {
    let angle = |direction: &Direction| {
        let angle = float(direction.dy()).atan2(&float(direction.dx()));
        if angle < 0 { angle + Float::with_val(BITS, Constant::Pi) * 2 } else { angle }
    };
    for mut rng in generators(40) {
        let points = lattice(&mut rng, 70, "1e-40");
        let mut directions = Vec::new();
        for [a, b] in points.array_windows() {
            let [dx, dy] = vector(a, b).map(float);
            assert_eq!(Length::between(a, b).to_f64(), dx.hypot(&dy).to_f64());
            directions.extend(Direction::between(a, b));
        }
        for a in &directions {
            assert_abs_diff_eq!(a.to_radians(), angle(a).to_f64(), epsilon = 2e-15);
            for b in &directions {
                let gap = ((angle(a) - angle(b)) << 500u32).round();
                assert_eq!(Some(a.cmp(b)), gap.cmp0(), "{a} and {b}");
            }
        }
    }
}

/// Minimizes the chord by ternary search, which knows of no cubic.
fn shortest_chord(figure: &Figure) -> Float {
    let [a, b] = figure.parts().map(|part| part.map(float));
    let chord = |share: &Float| {
        let rest: Float = 1 - share.clone();
        let [dx, dy] = [0, 1].map(|axis| a[axis].clone() / share - b[axis].clone() / &rest);
        dx.hypot(&dy)
    };
    let [mut low, mut high] = [0, 1].map(|end| Float::with_val(BITS, end));
    for _ in 0..400 {
        let third: Float = (high.clone() - &low) / 3;
        let (left, right) = (low.clone() + &third, high.clone() - &third);
        if chord(&left) < chord(&right) { high = right } else { low = left }
    }
    chord(&low)
}

#[test]
fn philos_line_is_the_minimum_to_ninety_digits() {
    for mut rng in generators(40) {
        for reach in [4, 1 << 50] {
            let figure = Figure::random(&mut rng, reach);
            let (ours, minimum) = (figure.length(), shortest_chord(&figure));
            assert_eq!(ours.to_f64(), minimum.to_f64(), "{figure:?}");
            let hair = minimum.clone() >> 300u32;
            assert!(length(minimum.clone() - &hair) < ours, "{figure:?}");
            assert!(ours < length(minimum + hair), "{figure:?}");
        }
    }
}
