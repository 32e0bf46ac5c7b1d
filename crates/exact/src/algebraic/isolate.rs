//! Intervals that hold one real root each of an irreducible polynomial.
//!
//! Past degree 1 no root is rational, so none is ever at an end of an interval.

use std::cmp::Ordering;

use crate::fraction::Exact;
use crate::integer::Int;
use crate::polynomial::Polynomial;

/// From `low / unit` to `(low + width) / unit`. The width is 0 for a rational root.
#[derive(Clone, Debug)]
pub(super) struct Isolation {
    low: Int,
    width: Int,
    unit: Int,
}

impl Isolation {
    pub(super) fn at(root: &Exact) -> Self {
        Self { low: root.numerator.clone(), width: Int::ZERO, unit: root.denominator.clone() }
    }

    pub(super) fn bounds(&self) -> [Exact; 2] {
        [self.low.clone(), &self.low + &self.width]
            .map(|numerator| Exact { numerator, denominator: self.unit.clone() })
    }

    /// How the root compares with `at`.
    pub(super) fn side_of(&self, polynomial: &Polynomial, at: &Exact) -> Ordering {
        let [low, high] = self.bounds();
        match (low.cmp(at), high.cmp(at)) {
            (from, to) if from == to => from,
            _ if polynomial.sign_at(at) == polynomial.sign_at(&low) => Ordering::Greater,
            _ => Ordering::Less,
        }
    }

    /// Whether the root is within closed bounds.
    pub(super) fn is_within(&self, polynomial: &Polynomial, [low, high]: &[Exact; 2]) -> bool {
        self.side_of(polynomial, low).is_ge() && self.side_of(polynomial, high).is_le()
    }

    /// Narrows it to 2^−`bits`, by Abbott's quadratic interval refinement: the secant names one
    /// of 2ⁿ parts, and n doubles while it names the right one.
    pub(super) fn tighten(&mut self, polynomial: &Polynomial, bits: u32) {
        let values = |part: &Self| part.bounds().map(|end| polynomial.numerator_at(&end));
        let (needed, mut step) = (self.width.bit_count() + bits + 1, 2);
        while self.width != Int::ZERO && self.unit.bit_count() < needed {
            step = step.min(needed - self.unit.bit_count());
            let [low, high] = values(self);
            let guess = &(&low * &Int::power_of_two(step)) / &(&low - &high);
            let part = self.part(&guess, step);
            let [low, high] = values(&part);
            if low.signum() != high.signum() {
                (*self, step) = (part, 2 * step);
            } else if step == 1 {
                *self = self.part(&(&Int::ONE - &guess), 1);
            } else {
                step /= 2;
            }
        }
    }

    /// One of 2^`bits` equal parts.
    fn part(&self, index: &Int, bits: u32) -> Self {
        let count = Int::power_of_two(bits);
        let low = &(&self.low * &count) + &(index * &self.width);
        Self { low, width: self.width.clone(), unit: &self.unit * &count }
    }
}

/// In order, for a polynomial whose leading coefficient is positive.
pub(super) fn real_roots(polynomial: &Polynomial) -> Vec<Isolation> {
    match polynomial.coefficients() {
        [b, a] => vec![Isolation { low: -b, width: Int::ZERO, unit: a.clone() }],
        [_, b, a] => polynomial.discriminant_root().map_or_else(Vec::new, |root| {
            let lows = [&(&-b - &root) - &Int::ONE, &root - b];
            lows.map(|low| Isolation { low, width: Int::ONE, unit: a + a }).into()
        }),
        _ => bisect(polynomial),
    }
}

/// The method of Collins and Akritas: halve until Descartes' rule of signs counts 0 or 1. Where
/// halving parts no roots, Newton's method closes in on them, as Sagraloff has it.
fn bisect(polynomial: &Polynomial) -> Vec<Isolation> {
    let reach = Int::power_of_two(polynomial.root_bits());
    let whole = Isolation { low: -&reach, width: &reach + &reach, unit: Int::ONE };
    let local = polynomial.substituted(&whole.low, &whole.width, &Int::ONE);
    let (mut pending, mut roots) = (vec![Window::new(whole, local)], Vec::new());
    while let Some(window) = pending.pop() {
        match window.count {
            0 => {}
            1 => roots.push(window.interval),
            _ if let Some(cluster) = window.cluster() => pending.push(cluster),
            _ => pending.extend([Int::ONE, Int::ZERO].map(|half| window.part(&half, 1))),
        }
    }
    roots
}

/// An interval that may hold several roots.
struct Window {
    interval: Isolation,
    /// Its roots from 0 to 1 stand for those within the interval.
    local: Polynomial,
    /// Descartes' bound on their number. Those of disjoint parts add up to no more.
    count: usize,
    /// The bits that a step of Newton's may gain, or 0 if the roots have just been parted.
    step: u32,
}

impl Window {
    fn new(interval: Isolation, local: Polynomial) -> Self {
        let count = local.reversed().substituted(&Int::ONE, &Int::ONE, &Int::ONE).sign_changes();
        Self { interval, local, count, step: 0 }
    }

    /// One of 2^`bits` equal parts.
    fn part(&self, index: &Int, bits: u32) -> Self {
        let local = self.local.substituted(index, &Int::ONE, &Int::power_of_two(bits));
        let part = Self::new(self.interval.part(index, bits), local);
        let step = if bits > 1 { 2 * bits } else { (self.step / 2).max(2) };
        Self { step: if part.count == self.count { step } else { 0 }, ..part }
    }

    /// A small part with all the roots, if a step from either end towards a multiple root finds
    /// one, or if it is the first or the last.
    fn cluster(&self) -> Option<Self> {
        if self.step == 0 {
            return None;
        }
        let (parts, slope) = (Int::power_of_two(self.step), self.local.derivative());
        let last = &parts - &Int::ONE;
        let step_from = |end: i128| {
            let [value, slope] = [&self.local, &slope].map(|f| f.numerator_at(&end.into()));
            let stride = &(&value * &parts) * &Int::Word(self.count as i128);
            let guess = &(&(&(&parts * &slope) * &Int::Word(end)) - &stride)
                / Some(&slope).filter(|slope| slope.signum().is_ne())?;
            Some(guess.clamp(Int::ZERO, last.clone()))
        };
        let guesses = [0, 1].into_iter().filter_map(step_from).chain([Int::ZERO, last.clone()]);
        guesses.map(|guess| self.part(&guess, self.step)).find(|part| part.count == self.count)
    }
}
