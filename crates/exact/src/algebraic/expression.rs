//! Algebraic numbers from text, within limits that keep it quick.
//!
//! ```text
//! sum     = product (("+" | "-") product)*
//! product = signed (("*" | "/") signed)*
//! signed  = ("+" | "-") signed | atom [("**" | "^") signed]
//! atom    = decimal | name | "(" sum ")" | "sqrt(" sum ")" | "CRootOf(" sum "," sum ")"
//! ```

use itertools::Itertools;
use num_bigint::BigInt;

use super::{Algebraic, Symbolic};
use crate::Rational;
use crate::error::excerpt;
use crate::fraction::Exact;
use crate::integer::Int;
use crate::polynomial::Polynomial;

/// Of a polynomial, and of each number on the way. Philo's line has degree 6.
const MAX_DEGREE: usize = 6;
/// Of the product of two operands' degrees.
const MAX_JOINT_DEGREE: usize = 12;
/// Of a coefficient. Philo's line can have many times the digits of its map's coordinates.
const MAX_DIGITS: usize = 10_000;
const MAX_BITS: usize = MAX_DIGITS * 10 / 3;
/// It bounds the depth of nesting too.
const MAX_SYMBOLS: usize = 200;

/// What is wrong, as the end of a sentence.
type Parsed<T> = Result<T, String>;

/// A number, or a polynomial in the unknown of `CRootOf` from its constant term up.
type Value = Vec<Algebraic>;

/// The value of an expression.
pub(crate) fn evaluate(text: &str) -> Parsed<Algebraic> {
    let mut parser = Parser { symbols: &symbols(text)?, unknown: None, is_in_polynomial: false };
    let value = parser.sum()?;
    if parser.symbols.is_empty() { number(value) } else { Err(parser.expected("an operator")) }
}

fn symbols(text: &str) -> Parsed<Vec<&str>> {
    let (mut symbols, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let (is_number, mut previous) = (first.is_ascii_digit() || first == '.', first);
        let continues = |c: char| {
            let follows_exponent = is_number && "eE".contains(std::mem::replace(&mut previous, c));
            c.is_alphanumeric() || "._".contains(c) || (follows_exponent && "+-".contains(c))
        };
        let length = match rest.len() - rest.trim_start_matches(continues).len() {
            0 if rest.starts_with("**") => 2,
            0 => first.len_utf8(),
            length => length,
        };
        symbols.push(&rest[..length]);
        rest = rest[length..].trim_start();
        if symbols.len() > MAX_SYMBOLS {
            return Err(format!("it is past the limit of {MAX_SYMBOLS} symbols"));
        }
    }
    Ok(symbols)
}

struct Parser<'a> {
    symbols: &'a [&'a str],
    unknown: Option<&'a str>,
    is_in_polynomial: bool,
}

const MINUS: [&str; 2] = ["-", "\u{2212}"];

impl Parser<'_> {
    fn take(&mut self, any_of: &[&str]) -> bool {
        let is_next = self.symbols.first().is_some_and(|next| any_of.contains(next));
        self.symbols = &self.symbols[usize::from(is_next)..];
        is_next
    }

    fn expected(&self, what: &str) -> String {
        match self.symbols.first() {
            Some(next) => format!("{what} is expected before {:?}", excerpt(next)),
            None => format!("{what} is expected at its end"),
        }
    }

    fn sum_before(&mut self, end: &str) -> Parsed<Value> {
        let value = self.sum()?;
        if self.take(&[end]) { Ok(value) } else { Err(self.expected(&format!("{end:?}"))) }
    }

    fn sum(&mut self) -> Parsed<Value> {
        let mut sum = self.product()?;
        // The sign is read as that of the next product.
        while self.symbols.first().is_some_and(|next| *next == "+" || MINUS.contains(next)) {
            sum = add(sum, &self.product()?, 0)?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Parsed<Value> {
        let mut product = self.signed()?;
        loop {
            let factor = if self.take(&["*"]) {
                self.signed()?
            } else if self.take(&["/"]) {
                vec![reciprocal(&number(self.signed()?)?)?]
            } else {
                return Ok(product);
            };
            product = multiply(&product, &factor)?;
        }
    }

    fn signed(&mut self) -> Parsed<Value> {
        if self.take(&["+"]) {
            return self.signed();
        }
        if self.take(&MINUS) {
            return multiply(&self.signed()?, &vec![whole(-1)]);
        }
        let base = self.atom()?;
        if self.take(&["**", "^"]) { power(base, &rational(self.signed()?)?) } else { Ok(base) }
    }

    fn atom(&mut self) -> Parsed<Value> {
        let is_word =
            |symbol: &str| symbol.starts_with(|c: char| c.is_alphanumeric() || "._".contains(c));
        match *self.symbols {
            ["(", ..] => {
                self.symbols = &self.symbols[1..];
                self.sum_before(")")
            }
            ["sqrt", "(", ..] => {
                self.symbols = &self.symbols[2..];
                power(self.sum_before(")")?, &(Exact::from(1) / Exact::from(2)))
            }
            ["CRootOf", "(", ..] if !self.is_in_polynomial => {
                (self.symbols, self.unknown, self.is_in_polynomial) =
                    (&self.symbols[2..], None, true);
                let polynomial = self.sum_before(",")?;
                self.is_in_polynomial = false;
                Ok(vec![indexed_root(polynomial, &rational(self.sum_before(")")?)?)?])
            }
            [word, ..] if word.starts_with(|c: char| c.is_ascii_digit() || c == '.') => {
                self.symbols = &self.symbols[1..];
                Ok(vec![literal(word)?])
            }
            [word, ..]
                if self.is_in_polynomial
                    && is_word(word)
                    && *self.unknown.get_or_insert(word) == word =>
            {
                self.symbols = &self.symbols[1..];
                Ok(vec![whole(0), whole(1)])
            }
            _ => Err(self.expected("a number, sqrt(…) or CRootOf(…, …)")),
        }
    }
}

fn whole(value: i128) -> Algebraic {
    Algebraic::from_fraction(&value.into())
}

fn literal(word: &str) -> Parsed<Algebraic> {
    if !word.bytes().all(|byte| byte.is_ascii_digit()) {
        return word.parse::<Rational>().map(Algebraic::from).map_err(|error| error.to_string());
    }
    within_limits(1, word.len() * 10 / 3)?;
    Ok(Rational(word.parse::<BigInt>().unwrap_or_default().into()).into())
}

fn number(value: Value) -> Parsed<Algebraic> {
    value.into_iter().exactly_one().map_err(|_| "the unknown may only have whole powers".to_owned())
}

fn rational(value: Value) -> Parsed<Exact> {
    let problem = "an exponent, a root's index and a polynomial's coefficients must be rational";
    number(value)?.fraction().ok_or_else(|| problem.to_owned())
}

fn bits(number: &Algebraic) -> usize {
    number.polynomial.bit_count() as usize
}

fn within_limits(degree: usize, bits: usize) -> Parsed<()> {
    if degree > MAX_DEGREE {
        Err(format!("it is past the limit of degree {MAX_DEGREE}"))
    } else if bits > MAX_BITS {
        Err(format!("it needs numbers past the limit of {MAX_DIGITS} digits"))
    } else {
        Ok(())
    }
}

/// A sum or a product, refused beforehand if the resultant that it is a root of is too large.
fn combine(
    a: &Algebraic,
    b: &Algebraic,
    by: fn(&Symbolic, &Symbolic) -> Symbolic,
) -> Parsed<Algebraic> {
    let left = Symbolic::from(a);
    let (right, degree) =
        if a == b { (left.clone(), a.degree()) } else { (b.into(), a.degree() * b.degree()) };
    if degree > 1 {
        let size = (bits(a) - 1) * b.degree() + (bits(b) - 1) * a.degree();
        within_limits(degree.div_ceil(MAX_JOINT_DEGREE / MAX_DEGREE), size)?;
    }
    let result = by(&left, &right).value();
    within_limits(result.degree(), bits(&result)).map(|()| result)
}

/// `sum` plus `terms` times the unknown to the power `shift`.
fn add(mut sum: Value, terms: &[Algebraic], shift: usize) -> Parsed<Value> {
    within_limits(terms.len() + shift - 1, 0)?;
    sum.resize(sum.len().max(terms.len() + shift), whole(0));
    for (target, term) in sum[shift..].iter_mut().zip(terms) {
        *target = if target.signum().is_eq() {
            term.clone()
        } else {
            combine(target, term, |a, b| a + b)?
        };
    }
    Ok(sum)
}

fn multiply(a: &Value, b: &Value) -> Parsed<Value> {
    a.iter().enumerate().try_fold(Vec::new(), |sum, (shift, factor)| {
        let terms: Value = b.iter().map(|c| combine(factor, c, |a, b| a * b)).try_collect()?;
        add(sum, &terms, shift)
    })
}

fn reciprocal(number: &Algebraic) -> Parsed<Algebraic> {
    let side = number.signum();
    if side.is_eq() {
        return Err("it divides by zero".to_owned());
    }
    // Reciprocals reverse the order of the roots on each side of 0.
    let mut roots = Algebraic::conjugates(&number.polynomial.reversed().primitive());
    let negative = roots.iter().filter(|root| root.signum().is_lt()).count();
    let ends = if side.is_lt() { negative } else { negative + roots.len() };
    Ok(roots.swap_remove(ends - 1 - number.index))
}

fn power(mut base: Value, exponent: &Exact) -> Parsed<Value> {
    let [count, order] = [&exponent.numerator, &exponent.denominator].map(|part| match part {
        Int::Word(word) => word.unsigned_abs().min(u32::MAX.into()) as usize,
        Int::Large(_) => u32::MAX as usize,
    });
    within_limits(1, count)?;
    if exponent.signum().is_lt() {
        base = vec![reciprocal(&number(base)?)?];
    }
    if order > 1 {
        let radicand = number(base)?;
        if radicand.signum().is_lt() {
            return Err("it takes a root of a negative number".to_owned());
        }
        let degree = radicand.degree().saturating_mul(order);
        within_limits(degree.div_ceil(MAX_JOINT_DEGREE / MAX_DEGREE), 0)?;
        base = vec![radicand.radical(order)];
        within_limits(base[0].degree(), 0)?;
    }
    (0..count.checked_ilog2().unwrap_or(0)).rev().try_fold(
        if count == 0 { vec![whole(1)] } else { base.clone() },
        |power, bit| {
            let square = multiply(&power, &power)?;
            if count >> bit & 1 == 1 { multiply(&square, &base) } else { Ok(square) }
        },
    )
}

/// As in SymPy, the real roots count from 0 upwards, each as often as it is a root.
fn indexed_root(polynomial: Value, index: &Exact) -> Parsed<Algebraic> {
    let coefficients: Vec<_> = polynomial.into_iter().map(|c| rational(vec![c])).try_collect()?;
    let mut rest = Polynomial::cleared(&coefficients);
    if rest.degree() == 0 {
        return Err("the polynomial of CRootOf is constant".to_owned());
    }
    within_limits(rest.degree(), rest.bit_count() as usize)?;
    let mut roots = Vec::new();
    for factor in super::factor::irreducible_factors(&rest) {
        while let Some(quotient) = rest.quotient(&factor) {
            roots.extend(Algebraic::conjugates(&factor));
            rest = quotient;
        }
    }
    let problem = match roots.len() {
        0 => "the polynomial has no real root".to_owned(),
        1 => "the polynomial has one real root, so the index must be 0".to_owned(),
        count => format!(
            "the polynomial has {count} real roots, so the index must be 0 to {}",
            count - 1
        ),
    };
    roots
        .into_iter()
        .sorted()
        .zip(0..)
        .find(|(_, at)| *index == Exact::from(*at))
        .map(|(root, _)| root)
        .ok_or(problem)
}
