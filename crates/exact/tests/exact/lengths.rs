//! Lengths whose squares are rational.

use fewray_exact::internal::{scaled_length, squared_enclosure};
use fewray_exact::{Length, Point, Rational};
use num_rational::BigRational;
use rand::Rng;

use crate::grids::lattice;
use crate::support::*;

#[test]
fn distances_compare_as_their_squares() {
    for mut rng in generators(12) {
        for (bits, nudge) in [(2, "0"), (3, "1e-40"), (100, "1e-25")] {
            let points = lattice(&mut rng, bits, nudge);
            let measure =
                |[a, b]: &[Point; 2]| (Length::between(a, b), dot(&vector(a, b), &vector(a, b)));
            let lengths: Vec<_> = points.array_windows().map(measure).collect();
            for (length, square) in &lengths {
                assert_eq!(length.squared(), Some(square.clone().into()));
                assert_encloses(squared_enclosure(length), square);
                assert_eq!(scaled_length(length, &number("2/3")), root(square * ratio(4, 9)));
                for (other, other_square) in &lengths {
                    assert_eq!(length.cmp(other), square.cmp(other_square));
                }
            }
        }
    }
}

#[test]
fn roots_round_as_the_processor_rounds_them() {
    for mut rng in generators(300) {
        let square = f64::from_bits(rng.random_range(0..f64::INFINITY.to_bits()));
        assert_eq!(root(BigRational::from_float(square).unwrap()).to_f64(), square.sqrt());
    }
}

#[test]
fn lengths_beyond_f64_keep_their_order() {
    let texts = ["0", "1e-2000", "2e-2000", "1e-320", "1e-160", "1/3", "1e160", "1e2000", "2e2000"];
    let values = texts.map(number);
    let lengths = values.each_ref().map(|value| Length::new(value).unwrap());
    for (length, value) in lengths.iter().zip(&values) {
        assert_eq!(length.to_rational().as_ref(), Some(value));
        assert_eq!(length.to_f64(), value.to_f64());
        for (other, other_value) in lengths.iter().zip(&values) {
            assert_eq!(length.cmp(other), value.cmp(other_value));
        }
    }
}

#[test]
fn only_some_numbers_are_lengths_and_only_some_lengths_numbers() {
    assert_eq!(Length::new(&Rational::from(-1)), None);
    assert_eq!(Length::from_squared(&number("-1e-2000")), None);
    for square in [ratio(2, 1), ratio(4, 3), ratio(3, 4)] {
        assert_eq!(root(square).to_rational(), None);
    }
    assert_eq!(format!("{:.3} {:?}", root(ratio(2, 1)), root(ratio(9, 4))), "1.414 Length(1.5)");
}
