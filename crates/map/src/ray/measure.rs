//! The reading at a pose, and whether a point is in free space.

use fewray_exact::internal::{Exact, Field, length_from_square};
use fewray_exact::{Direction, Length, Point, VertexId};

use super::cast::{Caster, MeasureError, Ray};
use crate::{EdgeId, Map};

/// Where a point is, relative to a map's free space.
// Complete by nature, so that a `match` must handle the boundary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Containment {
    /// Strictly inside a room, and in none of its holes.
    Inside,
    /// On an edge or a vertex.
    Boundary,
    /// In a hole, or outside every room.
    Outside,
}

/// The first boundary point along a ray: see [`Map::measure`].
#[derive(Clone, Debug)]
pub struct Hit {
    distance: Length,
    point: [Exact; 2],
    edge: EdgeId,
    vertex: Option<VertexId>,
}

impl Hit {
    /// The reading: the distance from the ray's origin.
    pub fn distance(&self) -> &Length {
        &self.distance
    }

    /// The point that is hit.
    pub fn point(&self) -> Point {
        Point::new(self.point[0].to_rational(), self.point[1].to_rational())
    }

    /// The edge that is hit. At a vertex it is the first one that faces the ray on its left or, if
    /// there is none, on its right.
    pub fn edge(&self) -> EdgeId {
        self.edge
    }

    /// The vertex that is hit, if the point is one.
    pub fn vertex(&self) -> Option<VertexId> {
        self.vertex
    }
}

/// The hit at `origin + parameter · direction`.
pub fn hit_at(
    origin: &Point,
    direction: &Direction,
    parameter: &Exact,
    edge: EdgeId,
    vertex: Option<VertexId>,
) -> Hit {
    let [dx, dy] = [direction.dx(), direction.dy()].map(|part| &Exact::from(part) * parameter);
    let point = [&Exact::from(origin.x()) + &dx, &Exact::from(origin.y()) + &dy];
    Hit { point, distance: length_from_square(dx.squared() + dy.squared()), edge, vertex }
}

impl Map {
    /// The forward model: the exact distance from `point` to the first boundary point along
    /// `direction`. A vertex that the ray only grazes is a boundary point.
    ///
    /// The first call builds a tree of boxes around the edges, in O(n log n). A call then takes
    /// about O(log n) on a floor plan, and O(n) where the ray crosses the boxes of most edges.
    ///
    /// ```
    /// use fewray_map::{Direction, Map, Point};
    ///
    /// let map: Map = "POLYGON ((0 0, 10 0, 10 4, 6 4, 6 8, 0 8))".parse()?;
    /// let hit = map.measure(&Point::new(2, 1), &Direction::new(4, 3).unwrap())?;
    /// assert_eq!(hit.point(), Point::new(6, 4));
    /// assert_eq!(hit.distance().to_f64(), 5.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `point` is not strictly inside the map.
    pub fn measure(&self, point: &Point, direction: &Direction) -> Result<Hit, MeasureError> {
        let (caster, scale) = self.caster(point, direction);
        let crossing = caster.first_from_inside()?;
        let unit = Exact::from(self.boundary().grid().frame().unit());
        let parameter = &(caster.exact_parameter(&crossing) * unit) / &scale;
        let vertex = crossing.edge_end.map(|edge_end| edge_end.span.from);
        Ok(hit_at(point, direction, &parameter, crossing.edge, vertex))
    }

    /// Whether `point` is in free space, exactly. It costs as much as [`Map::measure`].
    ///
    /// ```
    /// use fewray_map::{Containment, Map, Point};
    ///
    /// let map: Map = "POLYGON ((0 0, 6 0, 0 6))".parse()?;
    /// assert_eq!(map.containment(&Point::new(3, 2)), Containment::Inside);
    /// assert_eq!(map.containment(&Point::new(3, 3)), Containment::Boundary);
    /// # Ok::<(), fewray_map::MapError>(())
    /// ```
    pub fn containment(&self, point: &Point) -> Containment {
        let east = Direction::new(1, 0).expect("the vector is not zero");
        match self.caster(point, &east).0.first_from_inside() {
            Ok(_) => Containment::Inside,
            Err(MeasureError::OnBoundary) => Containment::Boundary,
            Err(MeasureError::Outside) => Containment::Outside,
        }
    }

    /// Also gives what the direction was divided by, to bring it within the range of `f64`.
    fn caster<'a>(
        &'a self,
        origin: &Point,
        direction: &Direction,
    ) -> (Caster<'a, impl FnOnce() -> Ray<'a, Exact> + use<'a>>, Exact) {
        let grid = self.boundary().grid();
        let scale = Exact::from(&direction.dx().abs()).max(Exact::from(&direction.dy().abs()));
        let direction = [direction.dx(), direction.dy()].map(|part| &Exact::from(part) / &scale);
        let exact = Ray { grid, origin: grid.frame().point_to_grid(origin), direction };
        let rounded = |pair: &[Exact; 2]| pair.each_ref().map(Exact::to_approx);
        let approx =
            Ray { grid, origin: rounded(&exact.origin), direction: rounded(&exact.direction) };
        (Caster::new(self, approx, || exact), scale)
    }
}
