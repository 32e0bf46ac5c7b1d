//! The directed edges of rings.

use fewray_exact::Point;

use super::site::Site;
use crate::rings;

#[derive(Clone, Debug)]
pub(super) struct Edge {
    pub(super) from: Site,
    pub(super) to: Site,
    pub(super) ring: usize,
}

impl Edge {
    pub(super) fn reversed(self) -> Self {
        Self { from: self.to, to: self.from, ring: self.ring }
    }
}

pub(super) fn edges_of(points: &[Point], ring: usize) -> Vec<Edge> {
    let sites: Vec<Site> = points.iter().map(Site::new).collect();
    rings::edges(&sites)
        .map(|(from, to)| Edge { from: from.clone(), to: to.clone(), ring })
        .collect()
}
