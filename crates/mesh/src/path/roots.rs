//! Comparing sums of square roots exactly.
//!
//! Roots of integers whose ratio is not a square are linearly independent over the rationals. So
//! two sums are equal only if they agree within each such class. Otherwise more digits part them.

use std::cmp::Ordering;

use fewray_cancel::internal::checkpoint;
use fewray_exact::internal::{Approx, Exact};
use num_bigint::BigInt;
use num_rational::BigRational;

/// The number `factor · √radicand`.
struct Term {
    factor: BigRational,
    radicand: BigInt,
}

/// Compares the sums of the roots of positive numbers.
pub(super) fn cmp_root_sums(first: Vec<Exact>, second: Vec<Exact>) -> Ordering {
    if let Some(sign) = (estimate(&first) - estimate(&second)).sign() {
        return sign;
    }
    let signed = |squares: Vec<Exact>, sign: i64| squares.into_iter().map(move |it| (it, sign));
    let mut squares: Vec<_> = signed(first, 1).chain(signed(second, -1)).collect();
    squares.sort_unstable();
    let mut terms = Vec::new();
    for equal in squares.chunk_by(|a, b| a.0 == b.0) {
        let count: i64 = equal.iter().map(|(_, sign)| sign).sum();
        if count != 0 {
            let (numerator, denominator) = BigRational::from(equal[0].0.to_rational()).into_raw();
            let radicand = numerator * &denominator;
            gather(
                &mut terms,
                Term { factor: BigRational::new(count.into(), denominator), radicand },
            );
        }
    }
    terms.retain(|term| *term.factor.numer() != BigInt::ZERO);
    if terms.is_empty() { Ordering::Equal } else { sign_of_sum(&terms) }
}

/// Its error goes with the sum's own size, so it parts ways that are short beside the map.
fn estimate(squares: &[Exact]) -> Approx {
    let root = |bound: f64| Approx::rounded(bound.max(0.0).sqrt(), 1.0);
    squares.iter().map(Exact::to_approx).fold(Approx::exact(0.0), |sum, square| {
        sum + Approx::between(root(square.lower()), root(square.upper()))
    })
}

/// Adds a term to the one of its class.
fn gather(terms: &mut Vec<Term>, new: Term) {
    checkpoint();
    for term in terms.iter_mut() {
        let product = &term.radicand * &new.radicand;
        let root = product.sqrt();
        if &root * &root == product {
            term.factor += new.factor * BigRational::new(root, term.radicand.clone());
            return;
        }
    }
    terms.push(new);
}

/// The sign of a sum that is not 0.
fn sign_of_sum(terms: &[Term]) -> Ordering {
    let mut bits = 64_usize;
    loop {
        checkpoint();
        // Each term times 2^bits, rounded towards 0, so it is off by less than 1.
        let scaled = terms.iter().map(|Term { factor, radicand }| {
            let square: BigInt = (radicand * factor.numer().pow(2)) << (2 * bits);
            BigInt::from_biguint(factor.numer().sign(), square.magnitude().sqrt()) / factor.denom()
        });
        let sum: BigInt = scaled.sum();
        if *sum.magnitude() >= terms.len().into() {
            return sum.cmp(&BigInt::ZERO);
        }
        bits *= 2;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn compare(first: &[i128], second: &[i128]) -> Ordering {
        let ninths = |it: &[i128]| it.iter().map(|&n| Exact::from(n) / Exact::from(9)).collect();
        cmp_root_sums(ninths(first), ninths(second))
    }

    #[test]
    fn unlike_sums_can_be_equal() {
        assert_eq!(compare(&[2, 8, 27], &[18, 3, 12]), Ordering::Equal);
        assert_eq!(compare(&[2, 8, 27], &[18, 3, 13]), Ordering::Less);
    }

    /// The root is concave, and the two sums differ by about 10⁻⁴⁶.
    #[test]
    fn close_sums_are_parted() {
        let n = 10_i128.pow(30);
        assert_eq!(compare(&[n, n], &[n - 1, n + 1]), Ordering::Greater);
        assert_eq!(compare(&[n - 1, n + 1], &[n, n]), Ordering::Less);
    }
}
