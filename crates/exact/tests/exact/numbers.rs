//! Reading, writing, rounding and comparing numbers.

use std::hash::{BuildHasher, RandomState};

use fewray_exact::{NumberError, Point, Rational, ToRational};
use num_bigint::BigInt;
use num_rational::BigRational;
use rand::Rng;

use crate::support::*;

fn readings(texts: &[&str]) -> String {
    let line = |text: &&str| match text.parse::<Rational>() {
        Ok(value) => format!("{text:?} is {} and prints as {value}\n", BigRational::from(&value)),
        Err(error) => format!("{error}\n"),
    };
    texts.iter().map(line).collect()
}

#[test]
fn spellings() {
    insta::assert_snapshot!(readings(&[
        "0.1",
        "-2.50",
        "+7",
        ".5",
        "5.",
        "-0",
        "007",
        " 3/7 ",
        "6/-4",
        "0.1/0.3",
        "1e-3",
        "2.5E+2",
        "−1.5",
        "1/1024",
        "9999999999999999999",
        "18446744073709551616",
        "1e-19",
        "1e-20",
        "0e2000",
    ]));
}

#[test]
fn refusals() {
    let long = "1".repeat(2001);
    insta::assert_snapshot!(readings(&[
        "",
        ".",
        "-",
        "--1",
        "1e",
        "e5",
        "1e2.5",
        "1.2.3",
        "1,5",
        "1_000",
        "0x10",
        "1 2",
        "1/",
        "1/2/3",
        "٣",
        "NaN",
        "-inf",
        "1/0",
        "0/0.0",
        "1e2001",
        "1e-99999999999",
        &long,
    ]));
}

#[test]
fn the_limits_themselves_are_accepted() {
    let power = |exponent: u32| BigInt::from(10).pow(exponent);
    let nines = "9".repeat(2000);
    assert_eq!(number(&format!("{nines}e2000")), ratio(power(4000) - power(2000), 1).into());
    assert_eq!(number(&format!(".{nines}e-2000")), ratio(power(2000) - 1, power(4000)).into());
}

#[test]
fn a_decimal_means_what_it_says_and_rounds_as_the_standard_library_does() {
    for mut rng in generators(1500) {
        let bits = rng.random_range(1..90);
        let digits = positive(&mut rng, bits);
        let text = digits.to_string();
        let (whole, fraction) = text.split_at(rng.random_range(0..=text.len()));
        let exponent = [0, 0, -320, 300][rng.random_range(0..4)] + rng.random_range(-20..20);
        let text = format!("-{whole}.{fraction}e{exponent}");
        let value = number(&text);
        let truth = ratio(-digits, 1) * ratio(10, 1).pow(exponent - fraction.len() as i32);
        assert_eq!(BigRational::from(&value).into_raw(), truth.into_raw(), "{text}");
        assert_eq!(value.to_f64(), text.parse::<f64>().unwrap(), "{text}");
        assert_eq!(number(&value.to_decimal().unwrap()), value);
    }
}

#[test]
fn numbers_at_the_limits_are_written_so_that_they_read_back() {
    let (sevens, zeros) = ("7".repeat(1999), "0".repeat(1999));
    let mantissas = [
        "1".to_owned(),
        "-2.5".to_owned(),
        format!("{sevens}7"),
        format!("7.{sevens}"),
        format!("-.{sevens}7"),
        format!("1{zeros}"),
        format!(".{zeros}1"),
    ];
    let exponents = [-2000, -1999, -1, 0, 1, 1999, 2000];
    let decimals = mantissas.iter().flat_map(|start| exponents.map(|end| format!("{start}e{end}")));
    let half_to_the_6000 = format!("1/{}", BigInt::from(2).pow(6000));
    for text in decimals.chain([half_to_the_6000, "1e-2000/3".into(), "1e2000/3".into()]) {
        let value = number(&text);
        assert!(value.to_string().parse() == Ok(value), "{text}");
    }
}

#[test]
fn floats_survive_both_conversions() {
    let edges = [0.0, -0.0, 5e-324, f64::MIN_POSITIVE, f64::MAX, 0.1, 1e23];
    let random = generators(300).map(|mut rng| f64::from_bits(rng.random()));
    for value in random.filter(|value| value.is_finite()).chain(edges) {
        let binary = Rational::from_f64_exact(value).unwrap();
        assert_eq!(binary, number(&format!("{value:.1074}")));
        assert_eq!(binary.to_f64(), value);
        assert_eq!(Rational::from_f64_shortest(value).unwrap(), number(&value.to_string()));
    }
    for value in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert!(matches!(Rational::from_f64_exact(value), Err(NumberError::NotFinite(_))));
        assert!(matches!(Rational::from_f64_shortest(value), Err(NumberError::NotFinite(_))));
    }
}

#[test]
fn arithmetic_order_and_hash_follow_the_value() {
    let hasher = RandomState::new();
    for mut rng in generators(1500) {
        let bits = [2, 30, 64, 130][rng.random_range(0..4)];
        let [a, b] = [(); 2].map(|()| ratio(integer(&mut rng, bits), positive(&mut rng, bits)));
        let (x, y) = (Rational::from(a.clone()), Rational::from(b.clone()));
        assert_eq!([&x + &y, &x - &y, &x * &y], [&a + &b, &a - &b, &a * &b].map(Rational::from));
        assert_eq!(x.checked_div(&y), (!y.is_zero()).then(|| (&a / &b).into()));
        assert_eq!((x.cmp(&y), x == y), (a.cmp(&b), a == b));
        let unreduced = Rational::from(BigRational::new_raw(a.numer() * -6, a.denom() * -6));
        for same in [&x + &y - &y, number(&x.to_string()), unreduced] {
            assert_eq!((hasher.hash_one(&same), &same), (hasher.hash_one(&x), &x));
        }
    }
}

/// Ratios of Fibonacci numbers have the longest continued fractions for their digits.
#[test]
fn the_longest_fractions_compare_and_hash_on_a_small_stack() {
    let [mut a, mut b] = [BigInt::from(1), BigInt::from(2)];
    for _ in 0..9500 {
        (b, a) = (&a + &b, b);
    }
    let [above, below] = [format!("{b}/{a}"), format!("{}/{b}", &a + &b)].map(|text| number(&text));
    let check = move || {
        assert!(below < above && below != above);
        let hasher = RandomState::new();
        assert_ne!(hasher.hash_one(&below), hasher.hash_one(&above));
        let points = [Point::new(above.clone(), 0), Point::new(below.clone(), 1)];
        assert_eq!(fewray_exact::internal::Grid::new(&points).frame().origin().x(), &below);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(check).unwrap().join().unwrap();
}

#[test]
fn arguments_convert() {
    let seven = Ok(Rational::from(7));
    assert_eq!("14/2".to_rational(), seven);
    assert_eq!(String::from("7.0").to_rational(), seven);
    assert_eq!(7u64.to_rational(), seven);
    assert!("seven".to_rational().is_err());
    assert_eq!(number("1/3").to_decimal(), None);
}

#[cfg(feature = "geo-types")]
#[test]
fn points_convert_to_and_from_geo_types() {
    use geo_types::Coord;
    assert_eq!(Point::from(Coord { x: i64::MAX, y: -2 }), Point::new(i64::MAX, -2));
    assert_eq!(Coord::from(&Point::new(number("0.1"), 3)), Coord { x: 0.1, y: 3.0 });
}
