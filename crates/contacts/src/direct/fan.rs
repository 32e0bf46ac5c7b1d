//! A corner's spokes, as far as they come within the reading.

use std::cmp::Ordering;

use fewray_exact::internal::Span;
use fewray_map::internal::CornerId;
use fewray_mesh::internal::Sector;
use fewray_rtd::internal::Spoke;

use super::gauge::{Gauge, Ruler};

/// A range of headings with one spoke, or with none that is as short as the reading.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stretch {
    pub(super) spoke: Option<Spoke>,
    pub(super) headings: [Span; 2],
    pub(super) gauge: Gauge,
}

impl Stretch {
    fn new(ruler: Ruler<'_>, spoke: Option<Spoke>, headings: [Span; 2]) -> Self {
        let gauge = spoke.map_or(Gauge::LONGER, |spoke| ruler.gauge(spoke, headings));
        Self { spoke: spoke.filter(|_| gauge.least.is_le()), headings, gauge }
    }

    /// The same segments, half a turn on.
    pub(super) fn flipped(&self) -> Self {
        let (spoke, headings) = (self.spoke.map(Spoke::flipped), self.headings.map(Span::reversed));
        Self { spoke, headings, gauge: self.gauge }
    }
}

/// A spoke that goes on behind its vertex.
#[derive(Clone, Copy, Debug)]
pub(super) struct Passing {
    pub(super) whole: Stretch,
    /// The positions in [`Fan::rays`] of its part ahead and its part behind.
    pub(super) parts: [usize; 2],
}

/// The spokes of one corner after another.
#[derive(Debug, Default)]
pub(super) struct Fan {
    /// Those that begin at the vertex, all through its wedge.
    pub(super) rays: Vec<Stretch>,
    /// At a reflex corner, the first ray after the extension of the incoming edge, and the first
    /// after that of the outgoing one.
    pub(super) cuts: Option<[usize; 2]>,
    /// Those that pass the vertex with room on their left. Flipped, they are all the others.
    pub(super) passing: Vec<Passing>,
}

impl Fan {
    pub(super) fn fill(&mut self, ruler: Ruler<'_>, corner: CornerId, sectors: &[Sector]) {
        let (boundary, grid) = (ruler.boundary, ruler.boundary.grid());
        let (vertex, floor) = (boundary.vertex(corner), boundary.incoming(corner));
        let (arriving, onwards) = (boundary.span(floor), boundary.span(boundary.outgoing(corner)));
        let is_reflex = grid.cross_sign(arriving, onwards) == Ordering::Less;
        let extensions = [arriving, onwards.reversed()];
        let (mut cuts, mut next) = ([0; 2], if is_reflex { 0 } else { extensions.len() });
        self.rays.clear();
        for sector in sectors {
            let spoke = sector.wall.map(|ceiling| Spoke { vertex, ceiling, floor });
            let [mut from, to] =
                [sector.from, sector.to].map(|seen| Span::new(vertex, boundary.vertex(seen)));
            while let Some(&cut) = extensions.get(next)
                && grid.cross_sign(cut, to).is_gt()
            {
                if grid.cross_sign(from, cut).is_gt() {
                    self.rays.push(Stretch::new(ruler, spoke, [from, cut]));
                    from = cut;
                }
                cuts[next] = self.rays.len();
                next += 1;
            }
            self.rays.push(Stretch::new(ruler, spoke, [from, to]));
        }
        self.cuts = is_reflex.then_some(cuts);
        self.passing.clear();
        if is_reflex {
            self.overlay(ruler, cuts[1]);
        }
    }

    /// Lays the rays before the first cut over those after the second, which point the other way.
    fn overlay(&mut self, ruler: Ruler<'_>, second_cut: usize) {
        let (mut parts, mut from) = ([0, second_cut], self.rays[0].headings[0]);
        while let Some(behind) = self.rays.get(parts[1]).map(Stretch::flipped) {
            let ahead = &self.rays[parts[0]];
            let order = ruler.boundary.grid().cross_sign(behind.headings[1], ahead.headings[1]);
            let to = if order.is_le() { ahead.headings[1] } else { behind.headings[1] };
            let spoke = ahead.spoke.zip(behind.spoke).map(|(a, b)| Spoke { floor: b.floor, ..a });
            self.passing.push(Passing { whole: Stretch::new(ruler, spoke, [from, to]), parts });
            parts = [parts[0] + usize::from(order.is_le()), parts[1] + usize::from(order.is_ge())];
            from = to;
        }
    }
}
