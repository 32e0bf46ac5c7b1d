//! Unions and differences of contours on the lattice.

use fewray_plane::internal::Vec2;
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{IntOverlayOptions, Overlay};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::core::solver::Solver;
use i_overlay::i_float::int::point::IntPoint;

use super::contour::{Contour, area, perimeter};

/// A connected piece of the plane.
#[derive(Clone)]
pub(super) struct Region {
    pub(super) outer: Contour,
    pub(super) holes: Vec<Contour>,
}

impl Region {
    pub(super) fn contours(&self) -> impl Iterator<Item = &Contour> {
        std::iter::once(&self.outer).chain(&self.holes)
    }

    pub(super) fn area(&self) -> f64 {
        self.contours().map(|contour| area(contour)).sum()
    }

    /// The shorter side of the rectangle with the same area and perimeter.
    pub(super) fn width(&self) -> f64 {
        let mean_side = self.contours().map(|contour| perimeter(contour)).sum::<f64>() / 4.0;
        mean_side - (mean_side * mean_side - self.area()).max(0.0).sqrt()
    }
}

pub(super) fn contours(regions: &[Region]) -> impl Iterator<Item = &Contour> {
    regions.iter().flat_map(Region::contours)
}

pub(super) fn outers(regions: &[Region]) -> impl Iterator<Item = &Contour> {
    regions.iter().map(|region| &region.outer)
}

pub(super) fn total_area(regions: &[Region]) -> f64 {
    regions.iter().map(Region::area).sum()
}

pub(super) fn union<'a>(contours: impl IntoIterator<Item = &'a Contour>) -> Vec<Region> {
    difference(contours, [])
}

/// What `whole` winds round and `cut` does not, valid by the OGC's rules.
pub(super) fn difference<'a>(
    whole: impl IntoIterator<Item = &'a Contour>,
    cut: impl IntoIterator<Item = &'a Contour>,
) -> Vec<Region> {
    let nodes = |contour: &Contour| -> Vec<IntPoint<i64>> {
        contour.iter().map(|at| IntPoint::new(at.x.round() as i64, at.y.round() as i64)).collect()
    };
    let whole: Vec<_> = whole.into_iter().map(nodes).collect();
    let cut: Vec<_> = cut.into_iter().map(nodes).collect();
    let options = IntOverlayOptions::ogc();
    let shapes = Overlay::from_subj_and_clip_custom(&whole, &cut, options, Solver::default())
        .overlay(OverlayRule::Difference, FillRule::Positive);
    let region = |shape: Vec<Vec<IntPoint<i64>>>| {
        let position = |node: &IntPoint<i64>| Vec2::new(node.x as f64, node.y as f64);
        let mut contours = shape.iter().map(|nodes| nodes.iter().map(position).collect());
        Some(Region { outer: contours.next()?, holes: contours.collect() })
    };
    shapes.into_iter().filter_map(region).collect()
}
