//! A polygon of positions.

use fewray_plane::internal::Vec2;
use itertools::Itertools;

/// A connected set of positions: a polygon with holes, valid by the OGC's rules as it stands in `f64`.
///
/// A ring does not repeat its first point.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Region {
    pub(super) outer: Vec<[f64; 2]>,
    pub(super) holes: Vec<Vec<[f64; 2]>>,
}

impl Region {
    /// The outer ring, counter-clockwise.
    pub fn outer(&self) -> &[[f64; 2]] {
        &self.outer
    }

    /// The holes, each clockwise.
    pub fn holes(&self) -> &[Vec<[f64; 2]>] {
        &self.holes
    }

    /// The area of the outer ring less those of the holes.
    pub fn area(&self) -> f64 {
        signed_area(&self.outer) + self.holes.iter().map(|hole| signed_area(hole)).sum::<f64>()
    }
}

#[cfg(feature = "geo-types")]
impl From<&Region> for geo_types::Polygon<f64> {
    fn from(region: &Region) -> Self {
        let holes = region.holes.iter().map(|hole| hole.clone().into());
        Self::new(region.outer.clone().into(), holes.collect())
    }
}

fn signed_area(ring: &[[f64; 2]]) -> f64 {
    let from_first = ring.iter().map(|&point| Vec2::from(point) - ring[0].into());
    from_first.tuple_windows().map(|(a, b)| a.cross(b)).sum::<f64>() / 2.0
}
