//! Closes the gaps in the outline of some walls.

use fewray_plane::internal::Vec2;

use super::contour::{Segment, perimeter, sides};
use super::ends::bridges;
use super::index::SegmentIndex;
use super::region::{Region, difference, outers, union};

pub(super) struct Gaps<'a> {
    walls: &'a [Region],
    index: SegmentIndex,
    thickness: f64,
}

impl<'a> Gaps<'a> {
    pub(super) fn new(walls: &'a [Region], thickness: f64) -> Self {
        Self { walls, index: SegmentIndex::of(walls), thickness }
    }

    /// What the `filled` walls cover once their ends, at most `max_width` wide, are carried on.
    /// `None` if that adds nothing.
    ///
    /// An entrance between two corners has no end to carry on. It shows as a deep pocket in the
    /// `hull`, which unlike a courtyard leads on, or else `is_all` that the walls enclose.
    pub(super) fn closed(
        &self,
        filled: &[Region],
        hull: &[Region],
        max_width: f64,
        is_all: bool,
    ) -> Option<Vec<Region>> {
        // The area of a pocket in a corner of the hull is at most a quarter of its mouth's square.
        const DEEP: f64 = 0.6;
        let bridges = bridges(self.walls, &self.index, self.thickness, max_width);
        let bridged = union(outers(filled).chain(&bridges));
        let rim = SegmentIndex::of(hull);
        let is_entrance = |pocket: &Region| {
            let open = self.open_length(pocket, |_| true);
            let mouth = self.open_length(pocket, |point| rim.is_near(point, self.thickness));
            (is_all || open > mouth) && open > 0.0 && pocket.area() > DEEP * mouth * mouth
        };
        let mut entrances = difference(outers(hull), outers(&bridged));
        entrances.retain(is_entrance);
        (!bridges.is_empty() || !entrances.is_empty())
            .then(|| union(outers(&union(outers(&bridged).chain(outers(&entrances))))))
    }

    /// Whether an outline follows walls for over half its length. Scattered walls have no outline.
    pub(super) fn is_mostly_wall(&self, outline: &[Region]) -> bool {
        let surplus =
            |part: &Region| perimeter(&part.outer) - 2.0 * self.open_length(part, |_| true);
        outline.iter().map(surplus).sum::<f64>() > 0.0
    }

    /// About how much of a region's outline is clear of walls and `counts`.
    fn open_length(&self, region: &Region, counts: impl Fn(Vec2) -> bool) -> f64 {
        let on_side = |[from, to]: Segment| {
            let samples = (from.distance(to) / (4.0 * self.thickness)).ceil().min(32.0);
            let step = (to - from) / samples;
            let points = (0..samples as u32).map(|count| from + step * (f64::from(count) + 0.5));
            let clear =
                points.filter(|&point| counts(point) && !self.index.is_near(point, self.thickness));
            step.length() * clear.count() as f64
        };
        sides(&region.outer).map(on_side).sum()
    }
}
