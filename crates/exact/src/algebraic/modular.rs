//! Polynomials modulo a prime, or a power of one.

use crate::integer::Int;
use crate::polynomial::Polynomial;

pub(super) struct Modulus(pub(super) Int);

impl Modulus {
    /// With each coefficient from 0 up to the modulus.
    pub(super) fn reduce(&self, f: &Polynomial) -> Polynomial {
        f.map(|c| c.modulo(&self.0))
    }

    /// The quotient and the remainder, for a monic divisor.
    pub(super) fn divide(&self, f: &Polynomial, divisor: &Polynomial) -> [Polynomial; 2] {
        let (mut rest, degree) = (f.coefficients().to_vec(), divisor.degree());
        // As in long division, each term of the quotient takes the place that it has cleared.
        for top in (degree..rest.len()).rev() {
            let factor = rest[top].modulo(&self.0);
            for (target, c) in rest[top - degree..top].iter_mut().zip(divisor.coefficients()) {
                *target = &*target - &(c * &factor);
            }
            rest[top] = factor;
        }
        let quotient = Polynomial::new(rest.split_off(degree.min(rest.len())));
        [quotient, self.reduce(&Polynomial::new(rest))]
    }

    /// The product, modulo a monic polynomial too.
    pub(super) fn product(
        &self,
        a: &Polynomial,
        b: &Polynomial,
        within: &Polynomial,
    ) -> Polynomial {
        let [_, rest] = self.divide(&(a * b), within);
        rest
    }

    pub(super) fn power(
        &self,
        base: &Polynomial,
        exponent: &Int,
        within: &Polynomial,
    ) -> Polynomial {
        let exponent = exponent.to_portable();
        (0..exponent.bits()).rev().fold(Polynomial::constant(Int::ONE), |power, bit| {
            let square = self.product(&power, &power, within);
            if exponent.bit(bit) { self.product(&square, base, within) } else { square }
        })
    }

    /// The multiple that leads with 1. Here and below, the modulus is prime.
    pub(super) fn monic(&self, f: &Polynomial) -> Polynomial {
        // Euclid's algorithm, with each remainder as a multiple of the leading coefficient.
        let (mut a, mut b) = ([self.0.clone(), Int::ZERO], [f.lead().modulo(&self.0), Int::ONE]);
        while b[0] != Int::ZERO {
            let quotient = &a[0] / &b[0];
            let next = [0, 1].map(|i| &a[i] - &(&quotient * &b[i]));
            (a, b) = (b, next);
        }
        f.map(|c| (c * &a[1]).modulo(&self.0))
    }

    /// The monic greatest common divisor, of which the first is monic.
    pub(super) fn gcd(&self, monic: &Polynomial, other: &Polynomial) -> Polynomial {
        match self.divide(other, monic) {
            [_, rest] if rest.is_zero() => monic.clone(),
            [_, rest] => self.gcd(&self.monic(&rest), monic),
        }
    }

    /// For each degree, the product of the irreducible factors that have it. `f` is monic and has
    /// no repeated factor.
    pub(super) fn factors_by_degree(&self, f: &Polynomial) -> Vec<(usize, Polynomial)> {
        let x = Polynomial::new(vec![Int::ZERO, Int::ONE]);
        let (mut found, mut rest, mut power, mut degree) = (Vec::new(), f.clone(), x.clone(), 1);
        while 2 * degree <= rest.degree() {
            power = self.power(&power, &self.0, &rest);
            let product = self.gcd(&rest, &(&power - &x));
            [rest, _] = self.divide(&rest, &product);
            found.push((degree, product));
            degree += 1;
        }
        found.push((rest.degree(), rest));
        found.retain(|(_, product)| product.degree() > 0);
        found
    }

    /// Cantor and Zassenhaus: the factors of `f`, all of one degree, modulo an odd prime.
    pub(super) fn split(&self, f: &Polynomial, degree: usize, seed: &mut u64) -> Vec<Polynomial> {
        let half = &self.0.pow(degree) / &Int::Word(2);
        let mut draw = || {
            *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            Int::Word((*seed >> 40).into())
        };
        let (mut factors, mut pending) = (Vec::new(), vec![f.clone()]);
        while let Some(f) = pending.pop() {
            if f.degree() == degree {
                factors.push(f);
            } else if f.degree() > 0 {
                let trial = Polynomial::new((0..f.degree()).map(|_| draw()).collect());
                let signs = self.power(&trial, &half, &f);
                let part = self.gcd(&f, &(&signs - &Polynomial::constant(Int::ONE)));
                let [rest, _] = self.divide(&f, &part);
                pending.extend([part, rest]);
            }
        }
        factors
    }
}
