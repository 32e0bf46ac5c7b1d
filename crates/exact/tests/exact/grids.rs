//! One suite of predicates over each kind of grid.

use fewray_exact::internal::{Bearing, Exact, Grid, Span, Vector};
use fewray_exact::{Orientation, Point, Rational, VertexId};
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use rand::Rng;

use crate::support::*;

/// A sheared lattice, which is full of ties, with some points nudged to make near-ties.
pub(crate) fn lattice(rng: &mut Pcg64, bits: usize, nudge: &str) -> Vec<Point> {
    let denominator = positive(rng, bits);
    let [a, b, c, d, x, y] =
        [(); 6].map(|()| Rational::from(ratio(integer(rng, bits), denominator.clone())));
    let point = |_| {
        let at = small_point(rng, 1);
        let nudge = number(nudge) * Rational::from(i32::from(rng.random_bool(0.3)));
        Point::new(&a * at.x() + &b * at.y() + &x + nudge, &c * at.x() + &d * at.y() + &y)
    };
    (0..8).map(point).collect()
}

struct Subject<'a> {
    points: &'a [Point],
    grid: Grid,
    unit: BigRational,
}

impl Subject<'_> {
    fn span(&self, rng: &mut Pcg64) -> (Span, [BigRational; 2]) {
        let [from, to] = [(); 2].map(|()| rng.random_range(0..self.points.len()));
        let truth = vector(&self.points[from], &self.points[to]).map(|part| part / &self.unit);
        (Span::new(VertexId::new(from), VertexId::new(to)), truth)
    }

    fn check_points(&self) {
        let (grid, frame) = (&self.grid, self.grid.frame());
        for (index, point) in self.points.iter().enumerate() {
            let vertex = VertexId::new(index);
            assert_eq!(&frame.point_to_map(&grid.point(vertex)), point);
            assert_eq!(frame.point_to_grid(point), grid.point(vertex));
            let truth = vector(frame.origin(), point).map(|part| part / &self.unit);
            for (estimate, truth) in grid.point(vertex).into_iter().zip(&truth) {
                assert!(!truth.is_negative());
                assert_encloses(estimate, truth);
            }
            for (other, to) in self.points.iter().enumerate() {
                assert_eq!(grid.cmp_xy(vertex, VertexId::new(other)), point.cmp(to));
            }
        }
    }

    fn check_products(&self, rng: &mut Pcg64) {
        let (grid, zero) = (&self.grid, BigRational::zero());
        let ((u, a), (v, b)) = (self.span(rng), self.span(rng));
        let (across, along) = (cross(&a, &b), dot(&a, &b));
        let free = Vector::new(a.each_ref().map(exact));
        assert_eq!([grid.cross_sign(u, v), free.cross_sign(grid, v)], [across.cmp(&zero); 2]);
        assert_eq!([grid.dot_sign(u, v), free.dot_sign(grid, v)], [along.cmp(&zero); 2]);
        assert_eq!([grid.cross::<Exact>(u, v), grid.dot(u, v)], [&across, &along].map(exact));
        assert_encloses(grid.cross(u, v), &across);
        assert_encloses(grid.dot(u, v), &along);
        assert_encloses(grid.vector(u)[0], &a[0]);

        let [p, q, r] = [u.from, u.to, v.to].map(|vertex| &self.points[vertex.index()]);
        let turn = Orientation::from_sign(cross(&vector(p, q), &vector(p, r)).cmp(&zero));
        assert_eq!([grid.orientation(u.from, u.to, v.to), Orientation::of(p, q, r)], [turn; 2]);
        assert_eq!(Orientation::of(r, q, p), turn.reversed());
        let [x, y, z] = [0, 1, 2].map(VertexId::new);
        assert_eq!(grid.select(&[u.from, u.to, v.to]).orientation(x, y, z), turn);

        if p < q {
            let key = (&a[1] / (&a[0] + a[1].abs()) + ratio(1, 1)) * ratio(1u32 << 31, 1);
            assert!((key - ratio(grid.angle_key(u), 1)).abs() <= ratio(1, 1), "{p:?} to {q:?}");
        }
    }
}

/// Runs the suite, and tells whether machine words held the points.
fn check(points: &[Point], rng: &mut Pcg64, rounds: usize) -> bool {
    let grid = Grid::new(points);
    let subject = Subject { points, unit: grid.frame().unit().into(), grid };
    subject.check_points();
    (0..rounds).for_each(|_| subject.check_products(rng));
    subject.grid.words().is_some()
}

#[test]
fn word_grids() {
    for mut rng in generators(25) {
        for (bits, nudge) in [(2, "0"), (8, "1e-9"), (59, "0")] {
            assert!(check(&lattice(&mut rng, bits, nudge), &mut rng, 25));
        }
    }
}

#[test]
fn a_small_map_far_away_or_in_odd_units_fits_words() {
    for mut rng in generators(2) {
        for [scale, shift] in [["1", "1e60"], ["1e-200", "1/3"], ["1e200", "0"], ["7e-30/3", "0"]] {
            let place = |at: &Rational| at * number(scale) + number(shift);
            let points = lattice(&mut rng, 4, "0");
            let points: Vec<_> =
                points.iter().map(|p| Point::new(place(p.x()), place(p.y()))).collect();
            assert!(check(&points, &mut rng, 10));
        }
    }
}

#[test]
fn the_widest_word_grid_and_the_narrowest_rounded_one() {
    let mut rng = generators(1).next().unwrap();
    let square = |low: i128, high: i128| {
        let sides = [low, low + 1, high - 1, high];
        sides.iter().flat_map(|&x| sides.map(|y| Point::new(x, y))).collect::<Vec<_>>()
    };
    let widest = i128::from(i64::MAX);
    for low in [0, i64::MIN.into(), i128::MIN, i128::MAX - widest - 1] {
        assert!(check(&square(low, low + widest), &mut rng, 200));
        assert!(!check(&square(low, low + widest + 1), &mut rng, 200));
    }
    assert!(!check(&square(i128::MIN, i128::MAX), &mut rng, 200));
}

#[test]
fn rounded_grids() {
    for mut rng in generators(8) {
        for (bits, nudge) in [(70, "0"), (66, "1e-19"), (3, "1e-40"), (130, "1e-18")] {
            let mut points = lattice(&mut rng, bits, nudge);
            points.extend([Point::new(0, 0), Point::new(number("1e-22"), 1)]);
            assert!(!check(&points, &mut rng, 20));
        }
    }
}

/// The denominators have no common multiple of 4,096 bits, so the points stay fractions.
#[test]
fn fraction_grids() {
    for mut rng in generators(2) {
        let mut points = lattice(&mut rng, 3, "1e-30");
        points.push(Point::new(-30, -30));
        points.extend((0..30).map(|_| {
            let on_the_diagonal =
                Rational::from(ratio(integer(&mut rng, 200), positive(&mut rng, 200)));
            Point::new(on_the_diagonal.abs(), on_the_diagonal.abs())
        }));
        assert!(!check(&points, &mut rng, 100));
    }
}

#[test]
fn spans_too_short_for_f64() {
    let mut rng = generators(1).next().unwrap();
    for tiny in ["1e-330", "1e-2000"] {
        let at = |[x, y]: [i32; 2]| {
            Point::new(number(tiny) * Rational::from(x), number(tiny) * Rational::from(y))
        };
        let mut points = [[0, 0], [1, 2], [2, 4], [0, 3], [5, -1]].map(at).to_vec();
        points.push(Point::new(1, 2));
        assert!(!check(&points, &mut rng, 12));
    }
}

#[test]
fn grids_without_extent() {
    assert_eq!(Grid::new(&[]).vertex_count(), 0);
    let mut rng = generators(1).next().unwrap();
    for at in ["0", "1/3", "1e100", "1e-1300"] {
        assert!(check(&vec![Point::new(number(at), 1); 2], &mut rng, 2));
    }
}

#[test]
fn frames() {
    let describe = |points: &[[&str; 2]]| {
        let points: Vec<_> = points.iter().map(|[x, y]| Point::new(number(x), number(y))).collect();
        let grid = Grid::new(&points);
        let (origin, unit) = (grid.frame().origin(), grid.frame().unit());
        format!("{points:?}\n  origin {origin:?}, unit {unit}, words {:?}\n", grid.words())
    };
    insta::assert_snapshot!(
        [
            describe(&[["0.5", "1"], ["2", "-0.25"]]),
            describe(&[["1/3", "0"], ["0", "1/7"]]),
            describe(&[["1000", "3000"], ["5000", "1000"]]),
            describe(&[["0", "1"], ["9223372036854775808", "0"]]),
        ]
        .concat()
    );
}
