//! Points that compare through a floating-point filter.

use std::cmp::Ordering;
use std::rc::Rc;

use fewray_exact::internal::{Approx, Exact, Field, filtered_sign};
use fewray_exact::{Orientation, Point};

/// A shared point. Sites are ordered by x, then by y, which is the order of the sweep.
#[derive(Clone, Debug)]
pub(super) struct Site(Rc<Coordinates>);

#[derive(Debug)]
struct Coordinates {
    exact: [Exact; 2],
    estimate: [Approx; 2],
    /// A crossing is reduced only if it is kept, because reducing costs more than all else.
    is_reduced: bool,
}

impl Site {
    pub(super) fn new(point: &Point) -> Self {
        Self::from_exact([point.x(), point.y()].map(Exact::from), true)
    }

    fn from_exact(exact: [Exact; 2], is_reduced: bool) -> Self {
        let estimate = exact.each_ref().map(Exact::to_approx);
        Self(Rc::new(Coordinates { exact, estimate, is_reduced }))
    }

    pub(super) fn point(&self) -> Point {
        let [x, y] = self.0.exact.each_ref().map(Exact::to_rational);
        Point::new(x, y)
    }

    /// The same site in lowest terms, fit to be the end of an edge.
    pub(super) fn reduced(self) -> Self {
        if self.0.is_reduced { self } else { Self::new(&self.point()) }
    }

    fn estimate(&self) -> [Approx; 2] {
        self.0.estimate
    }

    fn exact(&self) -> [Exact; 2] {
        self.0.exact.clone()
    }

    /// The turn made in going along `line` and on to this site.
    pub(super) fn side_of(&self, [from, to]: [&Site; 2]) -> Orientation {
        if Rc::ptr_eq(&self.0, &from.0) || Rc::ptr_eq(&self.0, &to.0) {
            return Orientation::Collinear;
        }
        let sites = [from, to, self];
        let exact = || twice_area(sites.map(Site::exact));
        Orientation::from_sign(filtered_sign(twice_area(sites.map(Site::estimate)), exact))
    }

    /// Where two segments cross, if that is strictly inside both.
    pub(super) fn crossing(first: [&Site; 2], second: [&Site; 2]) -> Option<Site> {
        let separates = |line, [a, b]: [&Site; 2]| {
            let side = a.side_of(line);
            side != Orientation::Collinear && b.side_of(line) == side.reversed()
        };
        (separates(first, second) && separates(second, first)).then(|| {
            let height = |end: &Site| twice_area([second[0], second[1], end].map(Site::exact));
            let ([from_height, to_height], [from, to]) =
                (first.map(height), first.map(Site::exact));
            let coordinate = |axis: usize| {
                (&from_height * &to[axis] - &to_height * &from[axis]) / (&from_height - &to_height)
            };
            Site::from_exact([0, 1].map(coordinate), false)
        })
    }
}

fn twice_area<F: Field>([[ax, ay], [bx, by], [cx, cy]]: [[F; 2]; 3]) -> F {
    (bx - ax.clone()) * (cy - ay.clone()) - (by - ay) * (cx - ax)
}

impl Ord for Site {
    fn cmp(&self, other: &Self) -> Ordering {
        if Rc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        let compare = |axis: usize| {
            let gap = self.estimate()[axis] - other.estimate()[axis];
            gap.sign().unwrap_or_else(|| self.0.exact[axis].cmp(&other.0.exact[axis]))
        };
        compare(0).then_with(|| compare(1))
    }
}

impl PartialOrd for Site {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Site {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Site {}
