//! A map's points on one integer grid, and the predicates on them.

mod snap;

use std::cmp::Ordering;

use num_integer::Integer;

use crate::approx::Approx;
use crate::field::{Field, fall_back};
use crate::fraction::Exact;
use crate::frame::Frame;

use crate::{Orientation, Point, VertexId};

/// The vector from one vertex to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    /// The tail.
    pub from: VertexId,
    /// The head.
    pub to: VertexId,
}

impl Span {
    /// The vector `to − from`.
    #[inline]
    pub const fn new(from: VertexId, to: VertexId) -> Self {
        Self { from, to }
    }

    /// The opposite vector.
    #[inline]
    #[must_use]
    pub const fn reversed(self) -> Self {
        Self { from: self.to, to: self.from }
    }
}

/// Points shifted to their own corner and scaled to integers in `0..2⁶³`, so that a cross or dot
/// product of two spans fits `i128`.
///
/// Where the points need more bits than that, the integers are their coordinates rounded down.
/// They then serve as a filter, and the close calls go to `fine`.
#[derive(Clone, Debug)]
pub struct Grid {
    words: Vec<[i64; 2]>,
    fine: Option<Fine>,
    frame: Frame,
}

/// Exact coordinates, in a unit that makes them integers where a common denominator is affordable.
#[derive(Clone, Debug)]
struct Fine {
    points: Vec<[Exact; 2]>,
    /// The length of that unit in grid units.
    unit: Exact,
}

#[derive(Clone, Copy)]
enum Product {
    Cross,
    Dot,
}

impl Grid {
    /// Puts `points` on a grid; point `i` becomes the vertex with index `i`.
    pub fn new(points: &[Point]) -> Self {
        snap::snap(points.iter())
    }

    /// The same grid with the given vertices only, numbered in the given order.
    #[must_use]
    pub fn select(&self, vertices: &[VertexId]) -> Self {
        let fine = self.fine.as_ref().map(|fine| Fine {
            points: vertices.iter().map(|v| fine.points[v.index()].clone()).collect(),
            unit: fine.unit.clone(),
        });
        let words = vertices.iter().map(|v| self.words[v.index()]).collect();
        Self { words, fine, frame: self.frame.clone() }
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.words.len()
    }

    /// The grid's place in the map.
    #[inline]
    pub fn frame(&self) -> &Frame {
        &self.frame
    }

    /// All coordinates in grid units, if machine words hold them exactly.
    #[inline]
    pub fn words(&self) -> Option<&[[i64; 2]]> {
        self.fine.is_none().then_some(&self.words)
    }

    /// A vertex in grid units, off by at most one unit and a rounding.
    #[inline]
    pub fn coordinates(&self, vertex: VertexId) -> [f64; 2] {
        self.words[vertex.index()].map(|word| word as f64)
    }

    /// A vertex in grid units.
    #[inline]
    pub fn point<F: Field>(&self, vertex: VertexId) -> [F; 2] {
        let words = self.words[vertex.index()];
        self.pair(words, |fine, axis| fine.points[vertex.index()][axis].clone())
    }

    /// A span in grid units.
    #[inline]
    pub fn vector<F: Field>(&self, span: Span) -> [F; 2] {
        self.pair(self.word_vector(span), |fine, axis| fine.component(span, axis))
    }

    /// The cross product `u × v` in grid units.
    #[inline(always)]
    pub fn cross<F: Field>(&self, u: Span, v: Span) -> F {
        self.product(Product::Cross, u, v)
    }

    /// The dot product `u · v` in grid units.
    #[inline(always)]
    pub fn dot<F: Field>(&self, u: Span, v: Span) -> F {
        self.product(Product::Dot, u, v)
    }

    /// The sign of `u × v`: greater if `v` points to the left of `u`.
    #[inline(always)]
    pub fn cross_sign(&self, u: Span, v: Span) -> Ordering {
        self.product_sign(Product::Cross, u, v)
    }

    /// The sign of `u · v`.
    #[inline(always)]
    pub fn dot_sign(&self, u: Span, v: Span) -> Ordering {
        self.product_sign(Product::Dot, u, v)
    }

    /// A positive multiple of `[u · v, u × v]`, rounded the same way whatever the length of `v`.
    #[inline]
    pub fn turn_to(&self, u: Span, v: Span) -> [f64; 2] {
        let products = [Product::Dot, Product::Cross];
        let Some(fine) = &self.fine else {
            let (u, [x, y]) = (self.word_vector(u), self.word_vector(v));
            let steps = x.gcd(&y);
            return products.map(|it| f64::from_word(it.of_words(u, [x / steps, y / steps])));
        };
        let products = products.map(|it| fine.product(it, u, v));
        let size = products.iter().flat_map(|it| [it.clone(), -it.clone()]).max();
        products.map(|it| size.as_ref().map_or(0.0, |size| (&it / size).to_nearest_f64()))
    }

    /// The turn made in going from `a` through `b` to `c`.
    #[inline]
    pub fn orientation(&self, a: VertexId, b: VertexId, c: VertexId) -> Orientation {
        Orientation::from_sign(self.cross_sign(Span::new(a, b), Span::new(a, c)))
    }

    /// Compares one coordinate: x for `axis` 0, y for 1.
    #[inline]
    pub fn cmp_axis(&self, a: VertexId, b: VertexId, axis: usize) -> Ordering {
        // Rounding down keeps order, so only equal words are in doubt.
        let (a, b) = (a.index(), b.index());
        self.words[a][axis].cmp(&self.words[b][axis]).then_with(|| match &self.fine {
            Some(fine) if a != b => fine.points[a][axis].cmp(&fine.points[b][axis]),
            _ => Ordering::Equal,
        })
    }

    /// Compares by x, then by y.
    #[inline]
    pub fn cmp_xy(&self, a: VertexId, b: VertexId) -> Ordering {
        self.cmp_axis(a, b, 0).then_with(|| self.cmp_axis(a, b, 1))
    }

    /// A trig-free key that grows with the angle of a span that points to the right or straight
    /// up. It is within 1 of the true key, so keys more than 2 apart are in the right order.
    #[inline]
    pub fn angle_key(&self, span: Span) -> u32 {
        // dy / (dx + |dy|) grows from -1 to 1. Sharp components leave it an error below 2⁻⁴², far
        // less than the step of 2⁻³¹; components too small for f64 are divided exactly.
        let [dx, dy] = self.vector::<Approx>(span).map(Approx::value);
        let size = dx + dy.abs();
        let slope = if size >= 1.0 { dy / size } else { self.slope_of_short(span) };
        ((slope + 1.0) * f64::from(1u32 << 31)).round() as u32
    }

    #[cold]
    fn slope_of_short(&self, span: Span) -> f64 {
        let [dx, dy] = self.vector::<Exact>(span);
        let size = if dy.signum().is_lt() { &dx - &dy } else { &dx + &dy };
        (dy / size).to_approx().value()
    }

    #[inline(always)]
    fn word_vector(&self, span: Span) -> [i64; 2] {
        let (from, to) = (self.words[span.from.index()], self.words[span.to.index()]);
        [to[0] - from[0], to[1] - from[1]]
    }

    #[inline]
    fn pair<F: Field>(&self, words: [i64; 2], exact: impl Fn(&Fine, usize) -> Exact) -> [F; 2] {
        match &self.fine {
            None => [F::from_word(words[0].into()), F::from_word(words[1].into())],
            Some(fine) => [0, 1].map(|axis| {
                let estimate = Approx::from_word(words[axis].into()) + Approx::new(0.0, 1.0);
                F::refined(estimate, || &exact(fine, axis) * &fine.unit)
            }),
        }
    }

    #[inline(always)]
    fn product<F: Field>(&self, product: Product, u: Span, v: Span) -> F {
        match &self.fine {
            None => F::from_word(product.of_words(self.word_vector(u), self.word_vector(v))),
            Some(fine) => self.rounded_product(fine, product, u, v),
        }
    }

    #[inline(always)]
    fn product_sign(&self, product: Product, u: Span, v: Span) -> Ordering {
        match &self.fine {
            None => product.of_words(self.word_vector(u), self.word_vector(v)).cmp(&0),
            Some(fine) => self.rounded_product_sign(fine, product, u, v),
        }
    }

    #[inline(never)]
    fn rounded_product<F: Field>(&self, fine: &Fine, product: Product, u: Span, v: Span) -> F {
        if product.is_plainly_zero(u, v) {
            return F::from_word(0);
        }
        let (a, b) = (self.word_vector(u), self.word_vector(v));
        let bound = Approx::from_word(rounding_bound(a, b)).upper();
        let estimate = Approx::from_word(product.of_words(a, b)) + Approx::new(0.0, bound);
        F::refined(estimate, || fine.product(product, u, v) * (&fine.unit * &fine.unit))
    }

    #[inline(never)]
    fn rounded_product_sign(&self, fine: &Fine, product: Product, u: Span, v: Span) -> Ordering {
        let (a, b) = (self.word_vector(u), self.word_vector(v));
        let word = product.of_words(a, b);
        if word.abs() > rounding_bound(a, b) {
            word.cmp(&0)
        } else if product.is_plainly_zero(u, v) {
            Ordering::Equal
        } else {
            fall_back(|| fine.product(product, u, v).signum())
        }
    }
}

/// How far a product of rounded vectors can be from the true one. Each component is off by less
/// than 1, and |(a + δ)(b + δ′) − ab| < |a| + |b| + 1 for both terms.
#[inline]
fn rounding_bound(a: [i64; 2], b: [i64; 2]) -> i128 {
    a.iter().chain(&b).map(|word| i128::from(word.abs())).sum::<i128>() + 2
}

impl Product {
    /// Whether the ids alone show the product to be 0.
    fn is_plainly_zero(self, u: Span, v: Span) -> bool {
        let same_line = matches!(self, Self::Cross) && (u == v || u == v.reversed());
        same_line || u.from == u.to || v.from == v.to
    }

    #[inline(always)]
    fn of_words(self, a: [i64; 2], b: [i64; 2]) -> i128 {
        let times = |p: i64, q: i64| i128::from(p) * i128::from(q);
        match self {
            Self::Cross => times(a[0], b[1]) - times(a[1], b[0]),
            Self::Dot => times(a[0], b[0]) + times(a[1], b[1]),
        }
    }
}

impl Fine {
    fn component(&self, span: Span, axis: usize) -> Exact {
        &self.points[span.to.index()][axis] - &self.points[span.from.index()][axis]
    }

    fn product(&self, product: Product, u: Span, v: Span) -> Exact {
        let term = |i, j| self.component(u, i) * self.component(v, j);
        match product {
            Product::Cross => term(0, 1) - term(1, 0),
            Product::Dot => term(0, 0) + term(1, 1),
        }
    }
}
