//! Exact text, in and out. The expected texts are SymPy's.

use std::cmp::Ordering;

use fewray_exact::internal::{Exact, Symbolic, algebraic_square, scaled_length, squared_enclosure};
use fewray_exact::{Length, Point, Rational};
use rand::Rng;

use crate::support::*;

fn length(text: &str) -> Length {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn text_is_in_lowest_form() {
    for (typed, lowest) in [
        ("0", "0"),
        (" 0.25 ", "1/4"),
        ("336 / 26", "168/13"),
        ("sqrt(15625)", "125"),
        ("sqrt(4.5)", "3*sqrt(2)/2"),
        ("1/sqrt(2)", "sqrt(2)/2"),
        ("sqrt(2)*sqrt(6)", "2*sqrt(3)"),
        ("2^0.5 + 8**(1/2)", "3*sqrt(2)"),
        ("2**-1 - -1e-1", "3/5"),
        ("10 - 2 - 3*2**2/4", "5"),
        ("sqrt(1000003**2*7/1000033**2)", "1000003*sqrt(7)/1000033"),
        ("sqrt(3 - sqrt(8))", "-1 + sqrt(2)"),
        ("1/(sqrt(2) - 2) + 2", "1 - sqrt(2)/2"),
        ("sqrt(2) + sqrt(3)", "sqrt(5 + 2*sqrt(6))"),
        ("3 - sqrt(2 - sqrt(2))", "3 - sqrt(2 - sqrt(2))"),
        ("2**(1/3)", "sqrt(CRootOf(x**3 - 4, 0))"),
        ("CRootOf(t**2/2 - 1, 1)", "sqrt(2)"),
        ("CRootOf((x - 1)**2*(x - 3)*(x**2 + 1), 1)", "1"),
        ("CRootOf((x - 1)**2*(x - 3)*(x**2 + 1), 2)", "3"),
        ("CRootOf(x*(x**2 - 2)*(x**3 - 3), 2)", "sqrt(2)"),
        ("sqrt(CRootOf(2*x**3 - 6*x + 2, 1))", "sqrt(CRootOf(x**3 - 3*x + 1, 1))"),
        ("sqrt(2)*sqrt(CRootOf(x**3 - 3*x + 1, 2))", "sqrt(CRootOf(x**3 - 12*x + 8, 2))"),
        ("CRootOf(x**5 - x - 1, 0)", "CRootOf(x**5 - x - 1, 0)"),
    ] {
        assert_eq!(length(typed).to_exact_string(), lowest, "{typed}");
        assert_eq!(length(lowest), length(typed), "{typed}");
    }
}

#[test]
fn bad_text_is_refused_with_its_cause() {
    let (deep, long) = ("(".repeat(100_000), "7".repeat(10_001));
    for (text, cause) in [
        ("", "a number, sqrt(…) or CRootOf(…, …) is expected at its end"),
        ("pi", "is expected before \"pi\""),
        ("2 3", "an operator is expected before \"3\""),
        ("sqrt(2", "\")\" is expected at its end"),
        ("2x", "\"2x\" is not a number"),
        ("inf", "not a finite number"),
        ("-1", "not positive"),
        ("sqrt(0)", "not positive"),
        ("sqrt(2) - 2", "not positive"),
        ("sqrt(-2)", "root of a negative number"),
        ("sqrt(CRootOf(x**3 - 3*x + 1, 0))", "root of a negative number"),
        ("1/(sqrt(8) - 2*sqrt(2))", "divides by zero"),
        ("CRootOf(x**3 - 2, 1)", "the index must be 0"),
        ("CRootOf(x**2 - 2, 1/2)", "the index must be 0 to 1"),
        ("CRootOf(x**2 + 1, 0)", "no real root"),
        ("CRootOf(x - x, 0)", "is constant"),
        ("CRootOf(x*y - 1, 0)", "is expected before \"y\""),
        ("CRootOf(1/x - 1, 0)", "only have whole powers"),
        ("CRootOf(x - sqrt(2), 0)", "must be rational"),
        ("CRootOf(x**7 - 2, 0)", "limit of degree 6"),
        ("sqrt(2) + sqrt(3) + sqrt(5)", "limit of degree 6"),
        ("2**(1/1e100)", "limit of degree 6"),
        ("9**9**9", "limit of 10000 digits"),
        ("(1 + sqrt(2))**30000", "limit of 10000 digits"),
        ("sqrt(1e2001)", "for an exponent"),
        (&long, "limit of 10000 digits"),
        (&deep, "limit of 200 symbols"),
    ] {
        let error = text.parse::<Length>().expect_err(cause).to_string();
        assert!(error.contains(cause) && error.len() < 200, "{error}");
    }
}

#[test]
fn philos_line_is_read_back_equal_and_keeps_its_order() {
    for mut rng in generators(6) {
        for reach in [3, 1 << 40] {
            let mut chord = || {
                let [v, a, b, c, d]: [Point; 5] =
                    std::array::from_fn(|_| small_point(&mut rng, reach));
                Length::shortest_chord(&v, [&a, &b], [&c, &d])
            };
            let chords: Vec<_> = (0..6).filter_map(|_| chord()).collect();
            for chord in &chords {
                let read = length(&chord.to_exact_string());
                assert_eq!(read.to_exact_string(), chord.to_exact_string());
                assert_eq!([read.to_f64(), read.to_algebraic().to_f64()], [chord.to_f64(); 2]);
                assert!(squared_enclosure(&read).is_within(1024.0 * f64::EPSILON));
                assert!(chords.iter().all(|other| read.cmp(other) == chord.cmp(other)));
                let more = Rational::from(1) + number("1e-60");
                assert!(scaled_length(&read, &more) > *chord && read < scaled_length(chord, &more));
                assert_eq!(scaled_length(&read, &more), scaled_length(chord, &more));
            }
        }
    }
}

#[test]
fn roots_that_agree_to_thousands_of_digits_are_told_apart() {
    // Mignotte's polynomial has a root on each side of 10⁻⁵⁰⁰, and 10⁻²⁰⁰⁰ from it.
    let root = |index| length(&format!("CRootOf(x**6 - 2*(1e500*x - 1)**2, {index})"));
    assert!([root(1), length("1e-500"), root(2), root(3)].is_sorted_by(|a, b| a < b));
    approx::assert_relative_eq!(root(3).to_f64(), 2f64.powf(0.25) * 1e250, max_relative = 1e-15);
}

#[test]
fn roots_of_very_different_sizes_are_found() {
    let root = |index| length(&format!("CRootOf(x**6 - 1e500*x**5 + 1e500 + 7, {index})"));
    assert!(
        [length("1"), root(0), length("1.1"), root(1), length("1e500")].is_sorted_by(|a, b| a < b)
    );
}

#[test]
fn a_product_of_polynomials_has_the_roots_of_its_factors() {
    for mut rng in generators(40) {
        let bits = [3, 30, 200][rng.random_range(0..3)];
        // Irreducible by Eisenstein's criterion, with one real root, which is positive.
        let mut factor = |degree: usize| {
            let [a, b, c] = [(); 3].map(|()| positive(&mut rng, bits) * 2 - 1);
            format!("({a}*x**{degree} + {}*x - {})", b * 2, c * 2)
        };
        let factors = [factor(3), factor([1, 3][bits % 2])];
        let mut roots = factors.each_ref().map(|f| length(&format!("CRootOf({f}, 0)")));
        assert_eq!(roots[0].to_algebraic().degree(), 3);
        roots.sort();
        let product = factors.join("*");
        assert_eq!([0, 1].map(|index| length(&format!("CRootOf({product}, {index})"))), roots);
    }
}

#[test]
fn a_quartic_is_solved_over_an_irrational_number() {
    // (1 + x)²(4x² + 1) / x², the squared chord through (1, 2), is least for Philo's line.
    let quartic = [1, 2, 5, 8, 4].map(Exact::from);
    let philo = "sqrt(CRootOf(x**3 - 15*x**2 - 33*x - 125, 0))";
    for (chord, degree) in
        [("5", 4), ("sqrt(20)", 1), ("3 + sqrt(2)", 8), (philo, 3), (&format!("2*{philo}"), 12)]
    {
        let square = algebraic_square(&length(chord));
        let [least, greatest] = [Ordering::Less, Ordering::Greater].map(|extreme| {
            let [x, reciprocal] = Symbolic::from(&square).solve_quartic(&quartic, extreme);
            let value = quartic.iter().rfold(Symbolic::from(0), |sum, c| &(&sum * &x) + &c.into());
            assert_eq!((&value * &reciprocal.squared()).value(), square);
            x.value()
        });
        assert_eq!(
            least.cmp(&greatest),
            if chord == philo { Ordering::Equal } else { Ordering::Less }
        );
        assert_eq!(greatest.degree(), degree, "{chord}");
    }
}
