//! A cell as users see it.

use std::fmt;

use fewray_exact::internal::{Exact, Field, Vector, length_from_square, scaled_length};
use fewray_map::{Direction, EdgeId, Length, Point, Rational, VertexId};

use crate::chord::Chord;
use crate::heading::HeadingId;
use crate::record::{CellId, CellRecord};
use crate::spoke::Spoke;
use crate::tables::Tables;

/// A trapezoid of the map, over the range of headings for which it keeps its four features.
///
/// Left and right are as seen along the heading, from the floor towards the ceiling. Every method
/// is exact and takes O(1) arithmetic operations. Those that take a heading accept both ends of
/// the range, and give the limit there, also where the cell is squeezed against its own edge.
///
/// ```
/// use fewray_rtd::{Decomposition, Direction, Length, Map, Point};
///
/// let map: Map = "POLYGON ((0 0, 4 0, 0 3, 0 0))".parse()?;
/// let decomposition = Decomposition::new(&map)?;
/// let heading = Direction::new(1, 1).unwrap();
/// let cell = decomposition.cells_at(&heading).next().unwrap();
/// assert!(cell.trapezoid(&heading).unwrap().contains(&Point::new(0, 0)));
/// assert_eq!(Some(cell.least_opening()), Length::new(&0.into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    tables: &'a Tables,
    record: CellRecord,
}

impl<'a> Cell<'a> {
    pub(crate) fn new(tables: &'a Tables, id: CellId) -> Self {
        Self { tables, record: tables.cell(id) }
    }

    pub(crate) fn heading_ids(&self) -> [HeadingId; 2] {
        [self.record.begin, self.record.end]
    }

    /// The edge on which a beam ends.
    pub fn ceiling(&self) -> EdgeId {
        self.record.ceiling
    }

    /// The edge behind the sensor.
    pub fn floor(&self) -> EdgeId {
        self.record.floor
    }

    /// The vertex that the left side passes through.
    pub fn left_vertex(&self) -> VertexId {
        self.tables.boundary().vertex(self.record.left)
    }

    /// The vertex that the right side passes through.
    pub fn right_vertex(&self) -> VertexId {
        self.tables.boundary().vertex(self.record.right)
    }

    /// The first and the last heading, counter-clockwise and less than half a turn apart.
    pub fn headings(&self) -> [Direction; 2] {
        self.heading_ids().map(|heading| self.tables.direction(heading))
    }

    /// The corners at `heading`, counter-clockwise from the left end of the floor. Two coincide in
    /// a triangle. It is `None` if the heading is out of range.
    pub fn trapezoid(&self, heading: &Direction) -> Option<[Point; 4]> {
        let beam = self.beam(heading)?;
        let boundary = self.tables.boundary();
        let [left, right] = self.spokes().map(|spoke| {
            spoke.ends_at(boundary, &beam).map(|end| boundary.grid().frame().point_to_map(&end))
        });
        let ([top_left, bottom_left], [top_right, bottom_right]) = (left, right);
        Some([bottom_left, bottom_right, top_right, top_left])
    }

    /// The opening function: the length from floor to ceiling along `heading`, at the share
    /// `across` of the way from the left side to the right. It is `None` if either is out of range.
    pub fn opening(&self, heading: &Direction, across: &Rational) -> Option<Length> {
        if across.is_negative() || *across > Rational::from(1) {
            return None;
        }
        let ([left, right], step_square) = self.spoke_steps(heading)?;
        let steps = &left + &(Exact::from(across) * (&right - &left));
        let unit = self.tables.boundary().grid().frame().unit();
        Some(scaled_length(&length_from_square(steps.squared() * step_square), unit))
    }

    /// The inverse of [`Self::opening`]: the shares of the way across at which the opening is
    /// `length`. Whether there are any is decided exactly; they are irrational, and so rounded.
    ///
    /// The range is a single share, or `0.0..=1.0` where both sides have that length, as between
    /// parallel edges. It is `None` if there is no such share or the heading is out of range.
    ///
    /// ```
    /// use fewray_rtd::{Decomposition, Direction, Length, Map};
    ///
    /// let map: Map = "POLYGON ((0 0, 4 0, 4 3, 0 0))".parse()?;
    /// let decomposition = Decomposition::new(&map)?;
    /// let up = Direction::new(0, 1).unwrap();
    /// let cell = decomposition.cells_at(&up).find(|cell| cell.floor().index() == 0).unwrap();
    /// assert_eq!(cell.opening(&up, &"1/3".parse()?), Length::new(&1.into()));
    /// assert_eq!(cell.where_opening_is(&up, &3.into()), Some(1.0..=1.0));
    /// assert_eq!(cell.where_opening_is(&up, &4.into()), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn where_opening_is(
        &self,
        heading: &Direction,
        length: &Rational,
    ) -> Option<std::ops::RangeInclusive<f64>> {
        let ([left, right], step_square) = self.spoke_steps(heading)?;
        let frame = self.tables.boundary().grid().frame();
        let square = frame.length_to_grid(length).squared() / step_square;
        let [over_left, over_right] = [&left, &right].map(|spoke| &square - &(spoke * spoke));
        if length.is_negative() || (&over_left * &over_right).signum().is_gt() {
            return None;
        }
        if left == right {
            return Some(0.0..=1.0);
        }
        // (√square − left) / (right − left), arranged so that nothing cancels in f64.
        let total = &left + &right;
        let rounded = |value: Exact| value.to_approx().value();
        let sum = rounded(&square / &(&total * &total)).sqrt() + rounded(&left / &total);
        let share = rounded(&over_left / &(&over_left - &over_right));
        let share = if share == 0.0 { 0.0 } else { (share / sum).min(1.0) };
        Some(share..=share)
    }

    /// The least opening at any heading and place. It can be Philo's line, and is 0 if a side
    /// passes through a vertex that the ceiling and the floor share.
    pub fn least_opening(&self) -> Length {
        let (boundary, slice) = (self.tables.boundary(), self.tables.slice(&self.record));
        slice.low.least_within(boundary, slice.spans).length(boundary)
    }

    /// The greatest opening at any heading and place. It is a side at the first or last heading.
    pub fn greatest_opening(&self) -> Length {
        let (boundary, slice) = (self.tables.boundary(), self.tables.slice(&self.record));
        let [first, last] = slice.spans.map(|at| Chord::At(slice.high, at).length(boundary));
        first.max(last)
    }

    fn spokes(&self) -> [Spoke; 2] {
        let (ceiling, floor) = (self.ceiling(), self.floor());
        [self.left_vertex(), self.right_vertex()].map(|vertex| Spoke { vertex, ceiling, floor })
    }

    /// The vector of `heading`, if that is in range.
    fn beam(&self, heading: &Direction) -> Option<Vector> {
        let beam = [heading.dx(), heading.dy()].map(Exact::from);
        let grid = self.tables.boundary().grid();
        let [begin, end] =
            self.heading_ids().map(|id| cross(&grid.vector(self.tables.span(id)), &beam));
        (begin.signum().is_ge() && end.signum().is_le()).then(|| Vector::new(beam))
    }

    /// The spokes' lengths as multiples of a step along `heading`, and that step's square.
    fn spoke_steps(&self, heading: &Direction) -> Option<([Exact; 2], Exact)> {
        let beam = self.beam(heading)?;
        let lengths = self.spokes().map(|spoke| {
            let [ahead, behind] = spoke.steps_at::<Exact>(self.tables.boundary(), &beam);
            ahead - behind
        });
        let [x, y] = beam.components::<Exact>();
        Some((lengths, x.squared() + y.squared()))
    }
}

fn cross(a: &[Exact; 2], b: &[Exact; 2]) -> Exact {
    &a[0] * &b[1] - &a[1] * &b[0]
}

impl fmt::Debug for Cell<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cell")
            .field("ceiling", &self.ceiling())
            .field("floor", &self.floor())
            .field("left_vertex", &self.left_vertex())
            .field("right_vertex", &self.right_vertex())
            .field("headings", &self.headings())
            .finish()
    }
}
