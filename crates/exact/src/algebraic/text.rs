//! Algebraic numbers as SymPy writes them.

use std::fmt;
use std::sync::LazyLock;

use super::Algebraic;
use crate::fraction::Exact;
use crate::integer::Int;

/// Squares of the primes below this leave a root. Finding them all would mean factoring.
const SMALL_PRIMES: u32 = 4096;

impl fmt::Display for Algebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(fraction) = self.fraction() {
            return write_multiple(f, &fraction, "");
        }
        let (degree, all) = (self.degree(), self.polynomial.coefficients());
        let denominator = &all[degree] * &Int::Word(degree as i128);
        let mean = Exact { numerator: -&all[degree - 1], denominator }.reduced();
        let Some((side, square)) = self.square_about(&mean) else {
            return self.write_indexed(f);
        };
        if mean.signum().is_ne() {
            write_multiple(f, &mean, "")?;
            f.write_str(if side.is_lt() { " - " } else { " + " })?;
        } else if side.is_lt() {
            f.write_str("-")?;
        }
        let Some(Exact { numerator, denominator }) = square.fraction() else {
            return write!(f, "sqrt({square})");
        };
        let ([up, above], [down, below]) = (split_square(numerator), split_square(denominator));
        let factor = Exact { numerator: up, denominator: &down * &below };
        write_multiple(f, &factor, &format!("sqrt({})", &above * &below))
    }
}

impl fmt::Debug for Algebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Algebraic {
    fn write_indexed(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("CRootOf(")?;
        for (power, c) in self.polynomial.coefficients().iter().enumerate().rev() {
            match c.signum() {
                sign if sign.is_eq() => continue,
                _ if power == self.degree() => {}
                sign => f.write_str(if sign.is_lt() { " - " } else { " + " })?,
            }
            let unknown = if power > 1 { format!("x**{power}") } else { "x".repeat(power) };
            write_multiple(f, &c.abs().into(), &unknown)?;
        }
        write!(f, ", {})", self.index)
    }
}

/// Writes `3*what/2`, or the fraction alone if `what` is empty.
fn write_multiple(f: &mut fmt::Formatter<'_>, factor: &Exact, what: &str) -> fmt::Result {
    match &factor.numerator {
        numerator if what.is_empty() => write!(f, "{numerator}")?,
        &Int::ONE => f.write_str(what)?,
        numerator => write!(f, "{numerator}*{what}")?,
    }
    if factor.denominator == Int::ONE { Ok(()) } else { write!(f, "/{}", factor.denominator) }
}

/// `[a, b]` such that a positive number is a²·b, with b as small as is cheap.
fn split_square(mut rest: Int) -> [Int; 2] {
    static PRIMES: LazyLock<Vec<u32>> =
        LazyLock::new(|| super::factor::primes_from(2).take_while(|&p| p < SMALL_PRIMES).collect());
    let (mut outside, mut inside) = (Int::ONE, Int::ONE);
    for prime in PRIMES.iter().map(|&prime| i128::from(prime)) {
        // What is left has at most two prime factors, so it is a square or has none in it.
        if rest < Int::Word(prime.pow(3)) {
            break;
        }
        let (prime, mut count) = (Int::Word(prime), 0);
        while rest.modulo(&prime) == Int::ZERO {
            (rest, count) = (&rest / &prime, count + 1);
        }
        if count > 0 {
            (outside, inside) = (&outside * &prime.pow(count / 2), &inside * &prime.pow(count % 2));
        }
    }
    match rest.exact_sqrt() {
        Some(root) => [&outside * &root, inside],
        None => [outside, &inside * &rest],
    }
}
