//! The finished triangles as flat arrays. This sees no coordinates.

use std::iter;

use fewray_exact::internal::id_type;
use fewray_map::EdgeId;
use fewray_map::internal::CornerId;

id_type! {
    /// A side of a triangle, which is on its left. Triangle t has 3t, 3t + 1 and 3t + 2.
    pub(crate) struct SideId;
}

id_type! {
    /// A connected part of the open free space, named after its first wall.
    pub(crate) struct PartId;
}

impl PartId {
    pub(crate) const OUTSIDE: Self = Self(u32::MAX);
}

impl SideId {
    pub(crate) const NONE: Self = Self(u32::MAX);

    #[inline]
    pub(crate) fn triangle(self) -> usize {
        self.index() / 3
    }

    #[inline]
    pub(crate) fn next(self) -> Self {
        Self(if self.0 % 3 == 2 { self.0 - 2 } else { self.0 + 1 })
    }

    #[inline]
    pub(crate) fn previous(self) -> Self {
        Self(if self.0.is_multiple_of(3) { self.0 + 2 } else { self.0 - 1 })
    }

    /// The sides of its triangle, counter-clockwise.
    #[inline]
    pub(crate) fn and_others(self) -> [Self; 3] {
        [self, self.next(), self.previous()]
    }

    #[inline]
    fn if_any(self) -> Option<Self> {
        (self != Self::NONE).then_some(self)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Side {
    /// Where it starts. Outside free space, this is any corner at that vertex.
    pub(crate) corner: CornerId,
    /// The same segment in the next triangle; none on the hull, and on the free side of a wall.
    pub(crate) across: SideId,
}

/// Triangles that cover the convex hull. Those outside free space serve only to find points.
pub(crate) struct Triangles {
    pub(crate) sides: Vec<Side>,
    /// For each wall, its free side and the one behind it.
    pub(crate) walls: Vec<[SideId; 2]>,
    pub(crate) parts: Vec<PartId>,
}

impl Triangles {
    #[inline]
    pub(crate) fn start(&self, side: SideId) -> CornerId {
        self.sides[side.index()].corner
    }

    #[inline]
    pub(crate) fn end(&self, side: SideId) -> CornerId {
        self.start(side.next())
    }

    /// For a side in free space, `None` means that it is a wall.
    #[inline]
    pub(crate) fn across(&self, side: SideId) -> Option<SideId> {
        self.sides[side.index()].across.if_any()
    }

    /// Like [`Self::across`], but through walls too.
    pub(crate) fn twin(&self, side: SideId) -> Option<SideId> {
        let behind = || self.part(side).and(self.walls[self.wall(side).index()][1].if_any());
        self.across(side).or_else(behind)
    }

    /// The edge of a side that is a wall.
    #[inline]
    pub(crate) fn wall(&self, side: SideId) -> EdgeId {
        EdgeId::new(self.start(side).index())
    }

    /// `None` outside free space.
    #[inline]
    pub(crate) fn part(&self, side: SideId) -> Option<PartId> {
        Some(self.parts[side.triangle()]).filter(|&part| part != PartId::OUTSIDE)
    }

    /// The first side of each triangle.
    pub(crate) fn firsts(&self) -> impl Iterator<Item = SideId> + use<> {
        (0..self.sides.len()).step_by(3).map(SideId::new)
    }

    /// The far side of each triangle at a corner, counter-clockwise.
    pub(crate) fn facing(&self, corner: CornerId) -> impl Iterator<Item = SideId> {
        let [first, _] = self.walls[corner.index()];
        iter::successors(Some(first), |side| self.across(side.previous())).map(SideId::next)
    }
}
