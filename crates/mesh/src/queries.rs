//! The questions that a triangulation answers.

use fewray_exact::{Direction, Point, Rational};
use fewray_map::Hit;

use crate::error::SightError;
use crate::locate::Landmarks;
use crate::path::links::Links;
use crate::path::result::ShortestPath;
use crate::path::search::search;
use crate::ray::{cast, sees};
use crate::sight::region::Sight;
use crate::spot::Spot;
use crate::triangulation::Triangulation;

impl Triangulation {
    /// What a point of the closed map sees. It may be on a wall or a vertex.
    ///
    /// It takes a step for each view into a triangle. In a floor plan those are a few for each side
    /// of the result, and among many holes up to O(n²).
    ///
    /// # Errors
    ///
    /// If the point is outside the map.
    pub fn sight(&self, eye: &Point) -> Result<Sight, SightError> {
        Ok(Sight::new(&self.mesh, self.locate(eye)?, None))
    }

    /// Like [`Self::sight`], but it looks no further than `range`.
    ///
    /// # Errors
    ///
    /// If the point is outside the map, or the range is not positive.
    pub fn sight_within(&self, eye: &Point, range: &Rational) -> Result<Sight, SightError> {
        if !range.is_positive() {
            return Err(SightError::Range(Box::new(range.clone())));
        }
        Ok(Sight::new(&self.mesh, self.locate(eye)?, Some(range)))
    }

    /// Whether the segment between two points is a path: it may graze a vertex or run along a wall,
    /// but not pass between obstacles that touch.
    ///
    /// # Errors
    ///
    /// If a point is outside the map.
    pub fn sees(&self, from: &Point, to: &Point) -> Result<bool, SightError> {
        Ok(sees(&self.mesh, &self.locate(from)?, &self.locate(to)?))
    }

    /// [`Map::measure`](crate::Map::measure) for each direction, with the point found only once.
    ///
    /// # Errors
    ///
    /// If the point is not strictly inside the map.
    pub fn cast<'a>(
        &self,
        from: &Point,
        directions: impl IntoIterator<Item = &'a Direction>,
    ) -> Result<Vec<Hit>, SightError> {
        let spot = self.locate(from)?;
        let outlook = &spot.outlooks(&self.mesh)[0];
        if outlook.walls.is_some() {
            return Err(SightError::OnBoundary(Box::new(from.clone())));
        }
        Ok(directions.into_iter().map(|it| cast(&self.mesh, &spot, outlook, it)).collect())
    }

    /// A shortest path between two points of the closed map, or `None` if there is no way.
    ///
    /// It never passes between obstacles that touch, nor from one room to another. Lengths are
    /// compared exactly, and of several equally short paths the same one is always chosen. What the
    /// search learns of each corner is kept, in O(n) memory, so later calls are faster.
    ///
    /// # Errors
    ///
    /// If a point is outside the map.
    pub fn shortest_path(
        &self,
        from: &Point,
        to: &Point,
    ) -> Result<Option<ShortestPath>, SightError> {
        let (mesh, from, to) = (&*self.mesh, self.locate(from)?, self.locate(to)?);
        let parts = |spot: &Spot| {
            spot.outlooks(mesh)
                .iter()
                .map(|it| mesh.triangles.part(it.sides[0]))
                .collect::<Vec<_>>()
        };
        let goal_parts = parts(&to);
        let corners = if sees(mesh, &from, &to) {
            Some(Vec::new())
        } else if parts(&from).iter().any(|part| goal_parts.contains(part)) {
            search(mesh, self.links.get_or_init(|| Links::new(mesh)), &from, &to)
        } else {
            None
        };
        Ok(corners.map(|corners| ShortestPath::new(mesh, &from, &corners, &to)))
    }

    fn locate(&self, point: &Point) -> Result<Spot, SightError> {
        self.landmarks.get_or_init(|| Landmarks::new(&self.mesh)).locate(&self.mesh, point)
    }
}
