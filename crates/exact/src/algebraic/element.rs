//! Algebraic integers, as polynomials in a tower of roots.
//!
//! The tower need not be a field: a root may lie in the part below it already. Then a
//! characteristic polynomial has more factors, but the number is still among its roots.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

use itertools::{EitherOrBoth, Itertools};

use super::Algebraic;
use crate::integer::Int;
use crate::polynomial::Polynomial;

#[derive(Clone, Debug)]
pub(super) enum Element {
    Integer(Int),
    /// Of a degree from 1 to below the generator's, with coefficients in older generators.
    Polynomial(Rc<Generator>, Vec<Element>),
}

/// A root of a monic polynomial.
#[derive(Debug)]
pub(super) struct Generator {
    age: u64,
    /// The polynomial's coefficients, without the leading 1.
    lower: Vec<Element>,
    /// The sums of its roots' powers, from the power 0 to below the degree.
    power_sums: Vec<Element>,
    origin: Origin,
    last_bounds: RefCell<Option<(u32, [Int; 2])>>,
}

/// Which root a generator is.
#[derive(Debug)]
pub(super) enum Origin {
    SquareRoot(Element),
    Multiple(Box<Algebraic>, Int),
}

impl Generator {
    pub(super) fn adjoin(lower: Vec<Element>, origin: Origin) -> Element {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        let degree = lower.len();
        let mut power_sums = vec![Element::Integer(Int::Word(degree as i128))];
        for power in 1..degree {
            // Newton's identities.
            let first = lower[degree - power].scaled(&Int::Word(power as i128));
            let terms = (1..power).map(|i| lower[degree - i].times(&power_sums[power - i]));
            power_sums.push(terms.fold(first, |sum, term| sum.plus(&term)).map(&|c| -c));
        }
        let age = COUNT.fetch_add(1, Ordering::Relaxed);
        let generator = Self { age, lower, power_sums, origin, last_bounds: RefCell::default() };
        Element::Polynomial(Rc::new(generator), vec![Element::ZERO, Element::Integer(Int::ONE)])
    }

    fn bounds(&self, bits: u32) -> [Int; 2] {
        if let Some((known, bounds)) = &*self.last_bounds.borrow()
            && *known == bits
        {
            return bounds.clone();
        }
        let unit = Int::power_of_two(bits);
        let bounds = widened(match &self.origin {
            Origin::SquareRoot(square) => {
                square.bounds(bits).map(|end| (&end.max(Int::ZERO) * &unit).sqrt())
            }
            Origin::Multiple(value, factor) => value
                .bounds(bits + factor.bit_count())
                .map(|end| &(&end.numerator * &(factor * &unit)) / &end.denominator),
        });
        self.last_bounds.replace(Some((bits, bounds.clone())));
        bounds
    }
}

/// Makes up for rounding.
fn widened([low, high]: [Int; 2]) -> [Int; 2] {
    [&low - &Int::ONE, &high + &Int::ONE]
}

impl Element {
    pub(super) const ZERO: Self = Self::Integer(Int::ZERO);

    fn new(generator: &Rc<Generator>, mut coefficients: Vec<Self>) -> Self {
        while coefficients.last().is_some_and(Self::is_zero) {
            coefficients.pop();
        }
        match coefficients.len() {
            0 | 1 => coefficients.pop().unwrap_or(Self::ZERO),
            _ => Self::Polynomial(generator.clone(), coefficients),
        }
    }

    fn is_zero(&self) -> bool {
        matches!(self, Self::Integer(Int::ZERO))
    }

    /// With each integer in it changed.
    pub(super) fn map(&self, change: &impl Fn(&Int) -> Int) -> Self {
        match self {
            Self::Integer(value) => Self::Integer(change(value)),
            Self::Polynomial(root, all) => {
                Self::new(root, all.iter().map(|c| c.map(change)).collect())
            }
        }
    }

    pub(super) fn scaled(&self, factor: &Int) -> Self {
        self.map(&|c| c * factor)
    }

    /// The greatest common divisor of `start` and each integer in it.
    pub(super) fn common_divisor(&self, start: Int) -> Int {
        match self {
            Self::Integer(value) => value.gcd(&start),
            Self::Polynomial(_, all) => {
                all.iter().rfold(start, |common, c| c.common_divisor(common))
            }
        }
    }

    /// Both as polynomials in the youngest generator that they have.
    fn aligned<'a>(&'a self, other: &'a Self) -> Result<Aligned<'a>, [&'a Int; 2]> {
        use std::slice::from_ref;
        match (self, other) {
            (Self::Integer(a), Self::Integer(b)) => Err([a, b]),
            (Self::Polynomial(x, a), Self::Polynomial(y, b)) if x.age == y.age => Ok((x, a, b)),
            (Self::Polynomial(x, _), Self::Polynomial(y, b)) if x.age < y.age => {
                Ok((y, b, from_ref(self)))
            }
            (Self::Polynomial(x, a), older) | (older, Self::Polynomial(x, a)) => {
                Ok((x, a, from_ref(older)))
            }
        }
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        let sum = |pair: EitherOrBoth<&Self>| match pair {
            EitherOrBoth::Both(a, b) => a.plus(b),
            EitherOrBoth::Left(c) | EitherOrBoth::Right(c) => c.clone(),
        };
        match self.aligned(other) {
            Ok((root, a, b)) => Self::new(root, a.iter().zip_longest(b).map(sum).collect()),
            Err([a, b]) => Self::Integer(a + b),
        }
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let (root, a, b) = match self.aligned(other) {
            Ok(aligned) => aligned,
            Err([a, b]) => return Self::Integer(a * b),
        };
        let add = |targets: &mut [Self], factor: &Self, terms: &[Self]| {
            for (target, term) in targets.iter_mut().zip(terms).filter(|_| !factor.is_zero()) {
                *target = target.plus(&factor.times(term));
            }
        };
        let mut product = vec![Self::ZERO; a.len() + b.len() - 1];
        for (power, c) in a.iter().enumerate() {
            add(&mut product[power..], c, b);
        }
        while let Some(shift) = product.len().checked_sub(root.lower.len() + 1)
            && let Some(top) = product.pop()
        {
            add(&mut product[shift..], &top.map(&|c| -c), &root.lower);
        }
        Self::new(root, product)
    }

    /// Bounds on the number times 2^`bits`.
    pub(super) fn bounds(&self, bits: u32) -> [Int; 2] {
        let unit = Int::power_of_two(bits);
        let (root, all) = match self {
            Self::Integer(value) => return [value * &unit, value * &unit],
            Self::Polynomial(root, all) => (root.bounds(bits), all),
        };
        all.iter().rfold([Int::ZERO, Int::ZERO], |sum, c| {
            let mut products = [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(i, j)| &sum[i] * &root[j]);
            products.sort();
            let (product, c) = (widened([0, 3].map(|i| &products[i] / &unit)), c.bounds(bits));
            [0, 1].map(|i| &product[i] + &c[i])
        })
    }

    /// The monic polynomial whose roots are its values for every choice of the generators' roots.
    pub(super) fn characteristic_polynomial(&self) -> Polynomial {
        let mut generators = Vec::new();
        self.gather(&mut generators);
        let dimension = generators.iter().map(|root| root.lower.len()).product();
        let (mut power, mut traces) = (Self::Integer(Int::ONE), Vec::new());
        let mut coefficients = vec![Int::ONE];
        for count in 1..=dimension {
            power = power.times(self);
            traces.push(power.trace(dimension));
            // Newton's identities again.
            let terms = coefficients.iter().zip(traces.iter().rev());
            let sum = terms.fold(Int::ZERO, |sum, (c, trace)| &sum - &(c * trace));
            coefficients.push(&sum / &Int::Word(count as i128));
        }
        coefficients.reverse();
        Polynomial::new(coefficients)
    }

    fn gather<'a>(&'a self, generators: &mut Vec<&'a Generator>) {
        let Self::Polynomial(root, all) = self else { return };
        if generators.iter().all(|known| known.age != root.age) {
            generators.push(root);
            root.lower.iter().for_each(|c| c.gather(generators));
        }
        all.iter().for_each(|c| c.gather(generators));
    }

    /// The sum of its values, in a tower with this many choices of roots.
    fn trace(&self, dimension: usize) -> Int {
        match self {
            Self::Integer(value) => value * &Int::Word(dimension as i128),
            Self::Polynomial(root, all) => {
                all.iter().zip(&root.power_sums).fold(Int::ZERO, |sum, (c, powers)| {
                    &sum + &c.times(powers).trace(dimension / root.lower.len())
                })
            }
        }
    }
}

type Aligned<'a> = (&'a Rc<Generator>, &'a [Element], &'a [Element]);
