//! Conversions to `geo-types`.

use geo_types::{LineString, MultiPolygon, Polygon};

use crate::path::result::ShortestPath;
use crate::sight::region::Sight;

impl Sight {
    /// The [`polygon`](Self::polygon), or one for each wedge if the eye is where obstacles touch.
    pub fn to_geo(&self, tolerance: f64) -> MultiPolygon<f64> {
        let sides: Vec<_> = self.sides().collect();
        let lobes = sides.chunk_by(|_, next| next.start().as_ref() != Some(self.eye()));
        let rings = lobes.map(|lobe| lobe.iter().flat_map(|side| side.points(tolerance)).collect());
        rings.map(|ring| Polygon::new(ring, Vec::new())).collect()
    }
}

/// Rounds to the nearest `f64` coordinates.
impl From<&ShortestPath> for LineString<f64> {
    fn from(path: &ShortestPath) -> Self {
        path.points().iter().collect()
    }
}
