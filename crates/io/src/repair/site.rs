//! Points that compare through a floating-point filter.

use std::cmp::Ordering;
use std::rc::Rc;

use fewray_exact::internal::{Approx, Exact, Field, filtered_sign};
use fewray_exact::{Orientation, Point};

/// A shared point. Sites are ordered by x, then by y, which is the order of the sweep.
#[derive(Clone, Debug)]
pub(super) struct Site(Rc<(Point, [Approx; 2])>);

impl Site {
    pub(super) fn new(point: Point) -> Self {
        let estimate = [point.x(), point.y()].map(|part| Exact::from(part).to_approx());
        Self(Rc::new((point, estimate)))
    }

    pub(super) fn point(&self) -> &Point {
        &self.0.0
    }

    fn estimate(&self) -> [Approx; 2] {
        self.0.1
    }

    fn exact(&self) -> [Exact; 2] {
        [self.point().x(), self.point().y()].map(Exact::from)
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
            let [x, y] = [0, 1].map(|axis| {
                let weighted = &from_height * &to[axis] - &to_height * &from[axis];
                (weighted / (&from_height - &to_height)).to_rational()
            });
            Site::new(Point::new(x, y))
        })
    }
}

fn twice_area<F: Field>([[ax, ay], [bx, by], [cx, cy]]: [[F; 2]; 3]) -> F {
    (bx - ax.clone()) * (cy - ay.clone()) - (by - ay) * (cx - ax)
}

impl Ord for Site {
    fn cmp(&self, other: &Self) -> Ordering {
        let compare = |axis: usize, part: fn(&Point) -> &fewray_exact::Rational| {
            let gap = self.estimate()[axis] - other.estimate()[axis];
            gap.sign().unwrap_or_else(|| part(self.point()).cmp(part(other.point())))
        };
        compare(0, Point::x).then_with(|| compare(1, Point::y))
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
