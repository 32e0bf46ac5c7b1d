//! Philo's line: the shortest chord through a point between two lines.
//!
//! With the point as origin, write the lines as m·x = 1 and n·x = −1, and let p = m·m, q = n·n and
//! r = m·n. The chord along a unit vector u has length 1/(u·m) + 1/(u·n). For any k > 0 and
//! w = m + k²n,
//!
//! - the chord along w is an upper bound on the shortest, if it exists;
//! - (1 + k)² / |w| is a lower bound, because (1/x + 1/y)(x + k²y) ≥ (1 + k)² by Cauchy–Schwarz,
//!   and u·m + k²·u·n ≤ |w|.
//!
//! The two meet where q k³ − r k² + r k − p = 0, which has one positive root. Near it both are
//! accurate to second order, and nothing cancels when the lines are nearly parallel.

use std::cmp::Ordering;

use crate::approx::Approx;
use crate::field::Field;
use crate::fraction::Exact;
use crate::integer::Int;
use crate::polynomial::Polynomial;

/// Two lines as a point between them sees them: the products p, q and r above.
#[derive(Clone, Debug)]
pub struct Wedge<F> {
    p: F,
    q: F,
    r: F,
}

impl<F: Field> Wedge<F> {
    /// From the lines' directions a and b, as `[a·a, b·b, a·b]`, and `offsets`: a × (vector from
    /// the point to the first line) and b × (vector from the second line to the point), neither 0.
    pub fn new([aa, bb, ab]: [F; 3], [first, second]: [F; 2]) -> Self {
        let r = ab / (first.clone() * second.clone());
        Self { p: aa / first.squared(), q: bb / second.squared(), r }
    }

    /// w·m, w·n and w·w.
    fn products(&self, k: &F) -> [F; 3] {
        let weight = k.clone().squared();
        let first = self.p.clone() + weight.clone() * self.r.clone();
        let second = self.r.clone() + weight.clone() * self.q.clone();
        [first.clone(), second.clone(), first + weight * second]
    }

    /// Lower and upper bounds on the squared length, if `is_positive` confirms that they hold.
    fn bounds(&self, k: &F, is_positive: impl Fn(&F) -> bool) -> Option<[F; 2]> {
        let [first, second, size] = self.products(k);
        (is_positive(&first) && is_positive(&second)).then(|| {
            let one = F::from_word(1);
            let lower = (one.clone() + k.clone()).squared().squared() / size.clone();
            [lower, size * (one.clone() / first + one / second).squared()]
        })
    }
}

impl Wedge<Approx> {
    /// The squared length of the shortest chord.
    pub fn least_square(&self) -> Approx {
        let k = self.guess_root();
        let bounds = self.bounds(&Approx::exact(k), |x| k > 0.0 && x.lower() > 0.0);
        bounds.map_or(Approx::UNKNOWN, |[lower, upper]| Approx::between(lower, upper))
    }

    /// Newton's method within a bracket. Any result is safe: a poor one only widens the bounds.
    fn guess_root(&self) -> f64 {
        let (p, r) = (self.p.value() / self.q.value(), self.r.value() / self.q.value());
        let (mut low, mut high, mut k) = (0.0, f64::INFINITY, p.cbrt());
        for _ in 0..100 {
            let value = ((k - r) * k + r) * k - p;
            if value < 0.0 {
                low = k
            } else {
                high = k
            }
            let next = k - value / ((3.0 * k - 2.0 * r) * k + r);
            if (next - k).abs() <= k * 64.0 * f64::EPSILON {
                return next;
            }
            k = if low < next && next < high { next } else { ((low + high) / 2.0).min(4.0 * k) };
        }
        k
    }
}

impl Wedge<Exact> {
    /// The squared length where symmetry or parallel lines make it plainly rational.
    pub(crate) fn rational_square(&self) -> Option<Exact> {
        let Self { p, q, r } = self;
        let [one, two, eight] = [1, 2, 8].map(Exact::from);
        if p == q {
            Some(eight / (p + r))
        } else {
            (p * q == r * r).then(|| &one / p + &one / q + &two / r)
        }
    }

    /// Whether both are the same figure, perhaps mirrored.
    pub(crate) fn is_congruent_to(&self, other: &Self) -> bool {
        let same = |p: &Exact, q: &Exact| self.p == *p && self.q == *q;
        self.r == other.r && (same(&other.p, &other.q) || same(&other.q, &other.p))
    }

    /// The wedge in a figure whose squared lengths are `factor` times as great.
    pub(crate) fn scaled(&self, factor: &Exact) -> Self {
        Self { p: &self.p / factor, q: &self.q / factor, r: &self.r / factor }
    }

    pub(crate) fn to_approx(&self) -> Wedge<Approx> {
        Wedge { p: self.p.to_approx(), q: self.q.to_approx(), r: self.r.to_approx() }
    }

    /// p, q and r times a factor that makes them integers, and that factor.
    fn integers(&self) -> [Exact; 4] {
        let [p, q, r] = &[&self.p, &self.q, &self.r].map(Exact::shortened);
        let clear =
            |own: &Exact, a: &Exact, b: &Exact| &own.numerator * &(&a.denominator * &b.denominator);
        let mut cleared = [clear(p, q, r), clear(q, p, r), clear(r, p, q)];
        let factor = Exact {
            numerator: &p.denominator * &(&q.denominator * &r.denominator),
            denominator: Int::cancel_if_long(&mut cleared),
        };
        let [p, q, r] = cleared.map(Exact::from);
        [p, q, r, factor.shortened()]
    }

    /// A cubic with the squared length D among its roots, for lines that are not parallel.
    pub(crate) fn cubic(&self) -> Polynomial {
        // What is left of "D equals its lower bound" and k's cubic when k is eliminated. It is
        // written in the sum and product of p and q, for the unknown (pq − r²)·D.
        let [p, q, r, factor] = self.integers();
        let [up, down] = [factor.numerator, factor.denominator].map(Exact::from);
        let (sum, product, rr) = (&p + &q, &p * &q, &r * &r);
        let gap = &product - &rr;
        let n = |factor: i128, a: &Exact, b: &Exact| Exact::from(factor) * (a * b);
        let squares = &p * &p + &q * &q;
        let linear = n(3, &product, &squares)
            - n(21, &product, &product)
            - n(6, &product, &(&r * &sum))
            - n(2, &rr, &squares)
            + n(26, &product, &rr)
            + n(10, &rr, &(&r * &sum))
            + &rr * &rr;
        let quadratic = &sum * &rr - n(3, &sum, &product) + n(12, &product, &r);
        let cube = |x: &Exact| &(x * x) * x;
        // One factor of the gap is common to all four terms, and left out.
        let coefficients = [
            -(cube(&(&(&sum + &r) + &r)) * cube(&up)),
            linear * (&up * &up) * down.clone(),
            quadratic * (&gap * &up) * (&down * &down),
            product * (&gap * &gap) * cube(&down),
        ];
        Polynomial::new(coefficients.into_iter().map(|c| c.numerator).collect())
    }
}

/// Ever tighter bounds on a squared length, from bisecting the root k.
#[derive(Debug)]
pub(crate) struct Refinement {
    /// The wedge with integers for p, q and r, which keeps the fractions short.
    wedge: Wedge<Exact>,
    /// What the squared lengths of that wedge are to be multiplied by.
    scale: Exact,
    cubic: Polynomial,
    /// The root is from `low / unit` to `(low + width) / unit`.
    low: Int,
    width: Int,
    unit: Int,
}

impl Refinement {
    pub(crate) fn new(wedge: &Wedge<Exact>) -> Self {
        // The root depends on the shape alone, which fits f64 even if the size does not.
        let guess = Exact::from_f64(wedge.scaled(&wedge.q).to_approx().guess_root());
        let guess = guess.filter(|k| k.signum().is_gt()).unwrap_or_else(|| 1.into());
        let [p, q, r, scale] = wedge.integers();
        let cubic = [-&p.numerator, r.numerator.clone(), -&r.numerator, q.numerator.clone()];
        let cubic = Polynomial::new(cubic.into());
        let Exact { numerator: centre, denominator: unit } = guess;
        let is_below = |at: &Int| {
            cubic.sign_at(&Exact { numerator: at.clone(), denominator: unit.clone() }).is_lt()
        };
        let mut reach = Int::Word(16);
        let (low, high) = loop {
            let (low, high) = ((&centre - &reach).max(Int::ZERO), &centre + &reach);
            if is_below(&low) && !is_below(&high) {
                break (low, high);
            }
            reach = &reach * &Int::Word(256);
        };
        Self { wedge: Wedge { p, q, r }, scale, width: &high - &low, cubic, low, unit }
    }

    fn middle(&self) -> Exact {
        let numerator = &(&self.low + &self.low) + &self.width;
        Exact { numerator, denominator: &self.unit + &self.unit }
    }

    /// Halves the bracket of k this many times.
    pub(crate) fn tighten(&mut self, steps: usize) {
        for _ in 0..steps {
            let middle = self.middle();
            self.low = match self.cubic.sign_at(&middle) {
                Ordering::Less => middle.numerator,
                _ => &self.low + &self.low,
            };
            self.unit = middle.denominator;
        }
    }

    /// Bounds that agree to this many bits.
    pub(crate) fn bounds_to_bits(mut self, bits: u32) -> [Exact; 2] {
        let closeness = Exact::from(Int::power_of_two(bits));
        let mut steps = 16;
        loop {
            let [low, high] = self.bounds();
            if &(&high - &low) * &closeness <= low {
                return [low, high];
            }
            self.tighten(steps);
            steps *= 2;
        }
    }

    /// Closed bounds on the squared length.
    pub(crate) fn bounds(&mut self) -> [Exact; 2] {
        loop {
            match self.wedge.bounds(&self.middle(), |x| x.signum().is_gt()) {
                Some(bounds) => return bounds.map(|bound| &bound * &self.scale),
                None => self.tighten(32),
            }
        }
    }
}
