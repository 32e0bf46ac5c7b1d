//! Zassenhaus' algorithm: factor modulo a small prime, lift the factors, and try their products.
//!
//! It factors no integer, so long coefficients cost only polynomial time.

use itertools::Itertools;

use super::modular::Modulus;
use crate::integer::Int;
use crate::polynomial::Polynomial;

/// The fewest factors among so many primes are nearly always few, and often one.
const PRIMES_TRIED: usize = 4;

/// The distinct irreducible factors, primitive and with positive leading coefficients.
pub(super) fn irreducible_factors(f: &Polynomial) -> Vec<Polynomial> {
    let f = f.primitive();
    match f.coefficients() {
        [] | [_] => Vec::new(),
        [_, _] => vec![f],
        [_, b, a] => {
            let linear = |root: Int| Polynomial::new(vec![b + &root, a + a]).primitive();
            let factors = f.discriminant_root().map(|root| [linear(-&root), linear(root)]);
            factors
                .filter(|[first, second]| first * second == f)
                .map_or_else(|| vec![f.clone()], |both| both.into_iter().dedup().collect())
        }
        _ => {
            // A gcd of integer polynomials is dear, and one prime can show that it is 1.
            if !primes(&f).take(2).any(|prime| image(&f, &prime).is_some())
                && let Some(simple) = f.quotient(&f.primitive_gcd(&f.derivative()))
                && simple != f
            {
                return irreducible_factors(&simple);
            }
            square_free_factors(f)
        }
    }
}

pub(super) fn primes_from(start: u32) -> impl Iterator<Item = u32> {
    (start..).filter(|n| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor)))
}

/// The primes that keep the degree of `f`.
fn primes(f: &Polynomial) -> impl Iterator<Item = Modulus> {
    let primes = primes_from(100).map(|prime| Int::Word(prime.into()));
    primes.filter(|prime| f.lead().modulo(prime) != Int::ZERO).map(Modulus)
}

/// `f` made monic modulo a prime, unless it has a repeated factor there.
fn image(f: &Polynomial, prime: &Modulus) -> Option<Polynomial> {
    Some(prime.monic(f)).filter(|f| prime.gcd(f, &f.derivative()).degree() == 0)
}

fn square_free_factors(f: Polynomial) -> Vec<Polynomial> {
    let count = |parts: &[(usize, Polynomial)]| -> usize {
        parts.iter().map(|(degree, product)| product.degree() / degree).sum()
    };
    let best = primes(&f)
        .filter_map(|prime| Some((prime.factors_by_degree(&image(&f, &prime)?), prime)))
        .take(PRIMES_TRIED)
        .take_while_inclusive(|(parts, _)| count(parts) > 1)
        .min_by_key(|(parts, _)| count(parts));
    let Some((parts, prime)) = best.filter(|(parts, _)| count(parts) > 1) else { return vec![f] };

    // Mignotte: a factor, scaled to lead as f does, has no coefficient above 2ⁿ·‖f‖.
    let bits = f.bit_count() + 2 * f.degree() as u32 + 2;
    let mut moduli = vec![Modulus(prime.0.clone())];
    let mut exponents = vec![bits.div_ceil(prime.0.bit_count() - 1)];
    while let Some(&last @ 3..) = exponents.last() {
        exponents.push(last.div_ceil(2));
    }
    moduli.extend(exponents.iter().rev().map(|&exponent| Modulus(prime.0.pow(exponent as usize))));

    let mut seed = 1;
    let factors = parts.iter().flat_map(|(degree, all)| prime.split(all, *degree, &mut seed));
    let lifted = factors.map(|factor| lift(&f, factor, &moduli)).collect();
    recombine(f, lifted, &moduli[moduli.len() - 1])
}

/// Hensel's lifting, by Newton's method, of a monic irreducible factor modulo the first modulus.
/// Each of the others divides the square of the one before.
fn lift(f: &Polynomial, mut factor: Polynomial, moduli: &[Modulus]) -> Polynomial {
    let (prime, two) = (&moduli[0], Int::Word(2));
    let [cofactor, _] = prime.divide(f, &factor);
    let mut inverse = prime.power(&cofactor, &(&prime.0.pow(factor.degree()) - &two), &factor);
    for (known, next) in moduli.iter().tuple_windows() {
        let [cofactor, rest] = next.divide(f, &factor);
        let nearly_one = known.product(&inverse, &known.reduce(&cofactor), &factor);
        let correction = &Polynomial::constant(two.clone()) - &nearly_one;
        inverse = known.product(&inverse, &correction, &factor);
        factor = next.reduce(&(&factor + &next.product(&rest, &inverse, &factor)));
    }
    factor
}

/// The true factors are products of the modular ones. The smallest sets are tried first.
fn recombine(
    mut f: Polynomial,
    mut modular: Vec<Polynomial>,
    modulus: &Modulus,
) -> Vec<Polynomial> {
    let (mut factors, mut size, half) = (Vec::new(), 1, &modulus.0 / &Int::Word(2));
    while 2 * size <= modular.len() {
        let found = (0..modular.len()).combinations(size).find_map(|chosen| {
            let lead = Polynomial::constant(f.lead().clone());
            let product = chosen.iter().fold(lead, |all, &i| modulus.reduce(&(&all * &modular[i])));
            let scaled = product.map(|c| if *c > half { c - &modulus.0 } else { c.clone() });
            let cofactor = f.map(|c| c * f.lead()).quotient(&scaled)?;
            Some((chosen, scaled.primitive(), cofactor.primitive()))
        });
        let Some((chosen, factor, cofactor)) = found else {
            size += 1;
            continue;
        };
        for index in chosen.into_iter().rev() {
            modular.remove(index);
        }
        factors.push(factor);
        f = cofactor;
    }
    factors.push(f);
    factors
}
