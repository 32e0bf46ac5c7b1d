//! Algebraic numbers as SymPy writes them.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::LazyLock;

use super::Algebraic;
use crate::fraction::Exact;
use crate::integer::Int;

/// Squares of the primes below this leave a root. Finding them all would mean factoring.
const SMALL_PRIMES: u32 = 4096;

impl fmt::Display for Algebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Sum::default().plus(self).fmt(f)
    }
}

/// The text of a sum, with the multiples of each square root gathered. Its minimal polynomial could
/// have twice the degree for each term.
pub fn sum_text(terms: impl IntoIterator<Item = Algebraic>) -> String {
    terms.into_iter().fold(Sum::default(), |sum, term| sum.plus(&term)).to_string()
}

#[derive(Default)]
struct Sum {
    /// The factor of each integer's square root, that of 1 too.
    roots: BTreeMap<Int, Exact>,
    /// Terms of higher degree, with their signs.
    others: Vec<(Exact, String)>,
}

impl Sum {
    fn plus(mut self, term: &Algebraic) -> Self {
        if let Some(fraction) = term.fraction() {
            return self.plus_root(fraction, Int::ONE);
        }
        let (degree, all) = (term.degree(), term.polynomial.coefficients());
        let denominator = &all[degree] * &Int::Word(degree as i128);
        let mean = Exact { numerator: -&all[degree - 1], denominator }.reduced();
        let Some((side, square)) = term.square_about(&mean) else {
            self.others.push((1.into(), fmt::from_fn(|f| term.write_indexed(f)).to_string()));
            return self;
        };
        let sign = Exact::from(side as i128);
        if let Some(Exact { numerator, denominator }) = square.fraction() {
            let ([up, above], [down, below]) = (split_square(numerator), split_square(denominator));
            let factor = Exact { numerator: up, denominator: &down * &below };
            self = self.plus_root(sign * factor, &above * &below);
        } else {
            self.others.push((sign, format!("sqrt({square})")));
        }
        self.plus_root(mean, Int::ONE)
    }

    fn plus_root(mut self, factor: Exact, radicand: Int) -> Self {
        let add = |sum: &mut Exact| *sum = (&*sum + &factor).reduced();
        self.roots.entry(radicand).and_modify(add).or_insert(factor);
        self
    }
}

impl fmt::Display for Sum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let root = |of: &Int| if *of == Int::ONE { String::new() } else { format!("sqrt({of})") };
        let roots = self.roots.iter().map(|(radicand, factor)| (factor.clone(), root(radicand)));
        write_terms(f, roots.chain(self.others.iter().cloned()))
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
        let unknown = |power| if power > 1 { format!("x**{power}") } else { "x".repeat(power) };
        let terms = self.polynomial.coefficients().iter().enumerate().rev();
        write_terms(f, terms.map(|(power, c)| (c.clone().into(), unknown(power))))?;
        write!(f, ", {})", self.index)
    }
}

/// Writes a sum of multiples such as `3*what/2`, or the fraction alone if `what` is empty.
fn write_terms(
    f: &mut fmt::Formatter<'_>,
    terms: impl Iterator<Item = (Exact, String)>,
) -> fmt::Result {
    let mut signs = ["", "-"];
    for (factor, what) in terms.filter(|(factor, _)| factor.signum().is_ne()) {
        f.write_str(signs[usize::from(factor.signum().is_lt())])?;
        signs = [" + ", " - "];
        match factor.numerator.abs() {
            size if what.is_empty() => write!(f, "{size}")?,
            Int::ONE => f.write_str(&what)?,
            size => write!(f, "{size}*{what}")?,
        }
        if factor.denominator != Int::ONE {
            write!(f, "/{}", factor.denominator)?;
        }
    }
    if signs[0].is_empty() { f.write_str("0") } else { Ok(()) }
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
