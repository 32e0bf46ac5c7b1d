//! Philo's line: its length, its ties and its near-ties.

use fewray_exact::internal::{Exact, Wedge, chord_length, scaled_length, squared_enclosure};
use fewray_exact::{Length, Point, Rational};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use rand::Rng;

use crate::support::*;

/// A point between the lines from an apex through two other points.
#[derive(Clone, Debug)]
pub(crate) struct Figure {
    pub(crate) apex: Point,
    pub(crate) ends: [Point; 2],
    pub(crate) through: Point,
}

impl Figure {
    pub(crate) fn random(rng: &mut Pcg64, reach: i64) -> Self {
        loop {
            let [apex, a, b, through] = [(); 4].map(|()| small_point(rng, reach));
            let [u, v, w] = [&a, &b, &through].map(|point| vector(&apex, point));
            if !(cross(&u, &v) * cross(&u, &w) * cross(&v, &w)).is_zero() {
                return Self { apex, ends: [a, b], through };
            }
        }
    }

    /// A chord is stationary if the point and the foot of the perpendicular from the apex mirror
    /// each other in its middle. This one runs from the origin to `end`, and is the shortest if
    /// the point is on it: for a `share` between 0 and 1.
    fn around_chord(end: &Point, share: &Rational, height: &Rational) -> Self {
        let at = |along: &Rational, aside: &Rational| {
            Point::new(end.x() * along - end.y() * aside, end.y() * along + end.x() * aside)
        };
        let apex = at(&(Rational::from(1) - share), height);
        Self { apex, ends: [Point::new(0, 0), end.clone()], through: at(share, &0.into()) }
    }

    fn scaled(&self, factor: &Rational) -> Self {
        let scale = |p: &Point| Point::new(p.x() * factor, p.y() * factor);
        let ends = self.ends.each_ref().map(scale);
        Self { apex: scale(&self.apex), ends, through: scale(&self.through) }
    }

    pub(crate) fn length(&self) -> Length {
        let [first, second] = self.ends.each_ref().map(|end| [&self.apex, end]);
        Length::shortest_chord(&self.through, first, second).unwrap()
    }

    /// Vectors A and B along the lines that add up to the point, seen from the apex. Every chord
    /// runs from (1 + k)A to (1 + 1/k)B for some k > 0.
    pub(crate) fn parts(&self) -> [[BigRational; 2]; 2] {
        let [u, v, w] =
            [&self.ends[0], &self.ends[1], &self.through].map(|p| vector(&self.apex, p));
        let (s, t) = (cross(&w, &v) / cross(&u, &v), cross(&u, &w) / cross(&u, &v));
        [u.map(|part| part * &s), v.map(|part| part * &t)]
    }

    /// The square of an actual chord, whose k is within 2⁻³²⁰ of the best.
    fn reference_square(&self) -> BigRational {
        let [a, b] = self.parts();
        let products = [dot(&a, &a), dot(&b, &b), dot(&a, &b)];
        let common: BigInt = products.iter().map(|product| product.denom()).product();
        let [p, q, r] = products.each_ref().map(|product| (product * &common).to_integer());
        let falls = |k: &BigInt| ((&p * k - (&r << 320)) * k + (&r << 640)) * k < &q << 960;
        let mut k = BigInt::zero();
        for bit in (0..640).rev() {
            k.set_bit(bit, true);
            k.set_bit(bit, falls(&k));
        }
        let (k, one) = (ratio(k, BigInt::from(1) << 320), ratio(1, 1));
        let chord = [0, 1].map(|axis| &a[axis] * (&one + &k) - &b[axis] * (&one + k.recip()));
        dot(&chord, &chord)
    }

    /// The length must be told apart from numbers 10⁻⁴⁰ of itself away.
    fn check(&self) {
        let (length, square) = (self.length(), self.reference_square());
        let hair = &square * BigRational::from(number("1e-40"));
        assert!(root(&square - &hair) < length && length < root(&square + &hair), "{self:?}");
        assert!(length <= root(square.clone()), "{self:?}");
        assert_encloses(squared_enclosure(&length), &square);
        assert!(squared_enclosure(&length).is_within(1024.0 * f64::EPSILON), "{self:?}");
        assert_eq!(length.to_f64(), root(square).to_f64(), "{self:?}");
    }
}

#[test]
fn examples() {
    let describe = |[through, a, b, c, d]: [[i32; 2]; 5]| {
        let [through, a, b, c, d] = [through, a, b, c, d].map(|[x, y]| Point::new(x, y));
        let length = Length::shortest_chord(&through, [&a, &b], [&c, &d]);
        let square = length.as_ref().and_then(Length::squared);
        format!("{through:?} between {a:?}{b:?} and {c:?}{d:?}: {length:?}, square {square:?}\n")
    };
    let figures = [
        [[27, 64], [0, 0], [1, 0], [0, 0], [0, 1]],
        [[1, 2], [0, 0], [1, 0], [0, 0], [0, 1]],
        [[-1, 2], [5, 0], [1, 0], [0, 7], [0, 1]],
        [[1, 1], [0, 0], [1, 0], [0, 0], [0, 1]],
        [[0, 1], [0, 0], [1, 1], [0, 3], [1, 4]],
        [[0, 4], [0, 0], [1, 1], [0, 3], [1, 4]],
        [[0, 1], [0, 0], [1, 0], [2, 0], [3, 0]],
        [[3, 0], [0, 0], [1, 0], [0, 0], [0, 1]],
        [[1, 2], [0, 0], [0, 0], [0, 0], [0, 1]],
    ];
    insta::assert_snapshot!(figures.map(describe).concat());
}

#[test]
fn random_wedges_are_right_to_forty_digits() {
    for mut rng in generators(25) {
        Figure::random(&mut rng, 4).check();
        Figure::random(&mut rng, 1 << 40).check();
    }
}

#[test]
fn thin_flat_and_lopsided_wedges_are_right_to_forty_digits() {
    for tiny in ["1e-8", "1e-17", "1e-30"].map(number) {
        let figure = |end, through| Figure {
            apex: Point::new(0, 0),
            ends: [Point::new(1, 0), end],
            through,
        };
        figure(Point::new(1, &tiny * number("3")), Point::new(1, tiny.clone())).check();
        figure(Point::new(-1, tiny.clone()), Point::new(2, 1)).check();
        figure(Point::new(-1, tiny.clone()), Point::new(2, tiny.clone())).check();
        for x in [-1, 0, 1] {
            figure(Point::new(x, 1), Point::new(1, tiny.clone())).check();
        }
    }
}

#[test]
fn the_filter_alone_encloses_the_square_sharply() {
    for mut rng in generators(60) {
        let figure = Figure::random(&mut rng, 9);
        let [a, b] = figure.parts();
        let approx = |value| exact(&value).to_approx();
        let products = [dot(&a, &a), dot(&b, &b), dot(&a, &b)].map(approx);
        let estimate =
            Wedge::new(products, [cross(&b, &a), cross(&b, &a)].map(approx)).least_square();
        assert_encloses(estimate, &figure.reference_square());
        assert!(estimate.is_within(1e-9), "{figure:?}: {estimate:?}");
    }
}

#[test]
fn different_wedges_around_one_chord_tie_with_it_and_each_other() {
    for mut rng in generators(30) {
        let end = Point::new(rng.random_range(1..9), rng.random_range(-9..9));
        // The squares at the last two scales are beyond the filter's range.
        let scale = number(["1", "1", "3/7", "1e160", "1e-170"][rng.random_range(0..5)]);
        let chord = scaled_length(&Length::between(&Point::new(0, 0), &end), &scale);
        let [first, second] = [11, 13].map(|parts| {
            let share = ratio(rng.random_range(1..parts), parts).into();
            let height = ratio(rng.random_range(1..40), 8).into();
            Figure::around_chord(&end, &share, &height).scaled(&scale).length()
        });
        assert_eq!([first.squared(), second.squared()], [None, None], "no short cut applies");
        assert_eq!([&first, &chord, &second], [&chord, &second, &first]);
        let longer = scaled_length(&second, &(number("1") + number("1e-40")));
        assert!(first < longer && longer > chord);
    }
}

/// The cubics of these wedges differ, but share a quadratic factor.
#[test]
fn different_wedges_tie_at_an_irrational_square() {
    let length = |products: [i128; 3], factor: i128| {
        let products = products.map(|product| Exact::from(product * factor));
        chord_length(Wedge::new(products, [1, 1].map(Exact::from)))
    };
    let many = 10i128.pow(34);
    let first = length([170, 14, -47], 32 * many);
    for step in [-1, 0, 1] {
        let second = length([192, 20, -61], 57 * many + step);
        assert_eq!([first.cmp(&second), second.cmp(&first)], [step.cmp(&0), 0.cmp(&step)]);
    }
}

/// With the point just outside the chord, that chord's square is another root of the same cubic,
/// and as close to the right one as we like.
#[test]
fn another_root_of_the_cubic_is_no_tie() {
    let end = Point::new(3, 4);
    let five = Length::new(&5.into()).unwrap();
    for share in ["-0.1", "-1e-10", "-1e-20", "-1e-40"].map(number) {
        for height in ["1", "1/3", "7"].map(number) {
            let figure = Figure::around_chord(&end, &share, &height);
            let gap = figure.reference_square() - ratio(25, 1);
            assert!(gap.abs() > number("1e-60").into(), "the reference can tell");
            let inside = Figure::around_chord(&end, &-&share, &height).length();
            assert_eq!(inside, five);
            for other in [&five, &inside] {
                assert_eq!(figure.length().cmp(other), gap.cmp(&BigRational::zero()), "{figure:?}");
            }
        }
    }
}

#[test]
fn a_wedge_ties_with_its_images_and_not_with_a_nudged_one() {
    for mut rng in generators(20) {
        let figure = Figure::random(&mut rng, 9);
        let turn = |p: &Point| {
            let [cos, sin] = ["0.6", "0.8"].map(number);
            Point::new(p.x() * &cos + p.y() * &sin + &sin, p.x() * &sin - p.y() * &cos)
        };
        let ends = [turn(&figure.ends[1]), turn(&figure.ends[0])];
        let image = Figure { apex: turn(&figure.apex), ends, through: turn(&figure.through) };
        assert_eq!(image.length(), figure.length());

        let through = Point::new(figure.through.x() + number("1e-40"), figure.through.y().clone());
        let nudged = Figure { through, ..figure.clone() };
        let truth = nudged.reference_square().cmp(&figure.reference_square());
        assert_eq!(nudged.length().cmp(&image.length()), truth, "{figure:?}");
    }
}

/// Critical lengths are sorted by their enclosures, so these must be sharp even where `f64` cannot
/// hold the wedge's shape.
#[test]
fn a_point_a_hair_from_one_line_has_a_sharp_enclosure() {
    for hair in ["1e-100", "1e-200", "1e-400"].map(number) {
        for ends in [[(9, 0), (9, -9)], [(9, -9), (9, 0)], [(9, 0), (-1, 5)], [(9, 0), (1, 5)]] {
            let ends = ends.map(|(x, y)| Point::new(x, y));
            let figure =
                Figure { apex: Point::new(0, 0), ends, through: Point::new(9, hair.clone()) };
            assert!(squared_enclosure(&figure.length()).is_within(1024.0 * f64::EPSILON));
        }
    }
}

#[test]
fn a_tie_among_long_unrelated_denominators_is_found() {
    let mut rng = generators(1).next().unwrap();
    let [x, y, share, height] = [(); 4]
        .map(|()| ratio(positive(&mut rng, 300), positive(&mut rng, 308)))
        .map(Rational::from);
    let end = Point::new(x, y);
    let length = Figure::around_chord(&end, &share, &height).length();
    assert_eq!(length, Length::between(&Point::new(0, 0), &end));
}

#[test]
fn figures_of_any_size_and_shape_are_measured() {
    let end = Point::new(3, 4);
    for [share, height, scale] in [
        ["1/3", "1", "1e2000"],
        ["1/3", "1", "1e-2000"],
        ["1e-400", "1", "1"],
        ["1/3", "1e-400", "1"],
        ["1/3", "1e400", "1"],
    ]
    .map(|texts| texts.map(number))
    {
        let length = Figure::around_chord(&end, &share, &height).scaled(&scale).length();
        let truth = scale * Rational::from(5);
        assert_eq!(length.to_f64(), truth.to_f64());
        assert_eq!(Some(length), Length::new(&truth));
    }
}
