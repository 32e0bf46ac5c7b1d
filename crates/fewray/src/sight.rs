//! What a point sees, and shortest paths.

use fewray_map::{Direction, Hit, Point, ToRational};
use fewray_mesh::{ShortestPath, Sight, SightError, Triangulation};

use crate::error::Error;
use crate::locator::Locator;
use crate::progress::Stage;

impl Locator {
    /// The map's triangulation, built on first use. It grows only with the number of vertices.
    ///
    /// # Errors
    /// [`Error::Cancelled`].
    pub fn triangulation(&self) -> Result<&Triangulation, Error> {
        let build = || self.run(Stage::Index, || Triangulation::new(&self.map));
        self.built.triangulation.get_or_build(self.cancellation.as_ref(), build)
    }

    /// What a point of the closed map sees: see [`Triangulation::sight`].
    ///
    /// # Errors
    /// [`Error::Sight`] for a point outside the map.
    pub fn sight(&self, eye: &Point) -> Result<Sight, Error> {
        self.ask_triangles(|triangles| triangles.sight(eye))
    }

    /// What it sees within a range.
    ///
    /// # Errors
    /// As for [`sight`](Self::sight), and if the range is not a positive number.
    pub fn sight_within(&self, eye: &Point, range: impl ToRational) -> Result<Sight, Error> {
        let range = range.to_rational()?;
        self.ask_triangles(|triangles| triangles.sight_within(eye, &range))
    }

    /// Whether two points see each other: see [`Triangulation::sees`].
    ///
    /// # Errors
    /// [`Error::Sight`] for a point outside the map.
    pub fn sees(&self, from: &Point, to: &Point) -> Result<bool, Error> {
        self.ask_triangles(|triangles| triangles.sees(from, to))
    }

    /// What [`measure`](Self::measure) gives for each heading from one point.
    ///
    /// # Errors
    /// [`Error::Sight`] for a point that is not strictly inside the map.
    pub fn cast(&self, from: &Point, headings: &[Direction]) -> Result<Vec<Hit>, Error> {
        self.ask_triangles(|triangles| triangles.cast(from, headings))
    }

    /// A shortest path, or `None` if there is no way: see [`Triangulation::shortest_path`].
    ///
    /// # Errors
    /// [`Error::Sight`] for a point outside the map.
    pub fn shortest_path(&self, from: &Point, to: &Point) -> Result<Option<ShortestPath>, Error> {
        self.ask_triangles(|triangles| triangles.shortest_path(from, to))
    }

    fn ask_triangles<T: Send>(
        &self,
        query: impl Fn(&Triangulation) -> Result<T, SightError> + Sync,
    ) -> Result<T, Error> {
        let triangulation = self.triangulation()?;
        Ok(self.answer(|| query(triangulation))??)
    }
}
