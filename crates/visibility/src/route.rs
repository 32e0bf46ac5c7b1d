//! The plane sweep proper: which corner each bay meets next.
//!
//! A bay depends only on the bays that it came from. So once their routes are known, they can be
//! followed one at a time, and only one bay's funnels need be in the cache.
//!
//! Where rings touch, each corner at the point is swept as if it were a vertex of its own. Their
//! wedges are disjoint, so they lie in different bays and their order does not matter.

use fewray_cancel::internal::checkpoint;
use fewray_exact::Orientation;
use fewray_map::EdgeId;
use fewray_map::internal::{Boundary, CornerId};

use crate::funnel::{Side, Sides};
use crate::record::Sector;

/// A corner that a bay meets, and what becomes of the bay there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NextCorner {
    /// The sector that looks back into the bay.
    pub(crate) behind: Sector,
    pub(crate) event: Event,
}

/// Each bay that goes on is given by the sector that looks ahead into it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Event {
    /// One of the bay's walls ends and another begins. Free space goes on past the `open` side.
    Bend { open: Side, ahead: Sector },
    /// Likewise, but beyond the wall that ends lies another bay, and the two become one.
    /// `other_source` is a source upstream of that other bay.
    Merge { open: Side, ahead: Sector, other_source: Sector },
    /// An obstacle begins inside the bay.
    Split { ahead: Sides<Sector> },
    /// The bay's walls meet.
    Close,
}

#[derive(Debug)]
pub(crate) struct Routes {
    /// The sectors at which a bay opens.
    pub(crate) sources: Vec<Sector>,
    /// By the sector at a bay's tip.
    next: Vec<Option<NextCorner>>,
}

impl Routes {
    /// Sweeps the corners in lexicographic order, in O(n log n) time.
    pub(crate) fn new(boundary: &Boundary) -> Self {
        let count = boundary.edge_count();
        let mut corners: Vec<_> = (0..count).map(CornerId::new).collect();
        corners.sort_by(|&a, &b| boundary.grid().cmp_xy(boundary.vertex(a), boundary.vertex(b)));
        let routes = Self { sources: Vec::new(), next: vec![None; Sector::count(boundary)] };
        let mut line = SweepLine { boundary, crossings: vec![None; count], routes };
        for corner in corners {
            checkpoint();
            line.pass(corner);
        }
        line.routes
    }

    pub(crate) fn next_corner(&self, tip: Sector) -> NextCorner {
        self.next[tip.index()].expect("every bay is closed in the end")
    }
}

struct SweepLine<'a> {
    boundary: &'a Boundary,
    /// For each wall that the line crosses, the bay that it bounds.
    crossings: Vec<Option<Crossing>>,
    routes: Routes,
}

/// Where the sweep line crosses a bay.
#[derive(Clone, Copy)]
struct Crossing {
    floor: EdgeId,
    ceiling: EdgeId,
    tip: Sector,
    /// One of the sources upstream.
    source: Sector,
}

impl SweepLine<'_> {
    /// Free space is on the left of a wall, so floors run rightwards and ceilings leftwards.
    fn pass(&mut self, corner: CornerId) {
        let (boundary, grid) = (self.boundary, self.boundary.grid());
        let (incoming, outgoing) = (boundary.incoming(corner), boundary.outgoing(corner));
        let (from, to) = (boundary.start(incoming), boundary.end(outgoing));
        let here = boundary.vertex(corner);
        let ends_floor = grid.cmp_xy(from, here).is_lt();
        let ends_ceiling = grid.cmp_xy(to, here).is_lt();
        let is_convex = grid.orientation(from, here, to) == Orientation::CounterClockwise;
        let sectors = Sector::all_of(corner);
        match (ends_floor, ends_ceiling, is_convex) {
            (false, false, true) => self.open(incoming, outgoing, sectors[0]),
            (false, false, false) => {
                let floor = boundary.edge_below(here).expect("free space is bounded");
                self.split(self.bay(floor), incoming, outgoing, sectors);
            }
            (true, false, _) => {
                let ([ahead, behind, _], bay) = (sectors, self.bay(incoming));
                self.meet(bay, behind, Event::Bend { open: Side::Upper, ahead });
                self.cross(Crossing { floor: outgoing, tip: ahead, ..bay });
            }
            (false, true, _) => {
                let ([behind, ahead, _], bay) = (sectors, self.bay(outgoing));
                self.meet(bay, behind, Event::Bend { open: Side::Lower, ahead });
                self.cross(Crossing { ceiling: incoming, tip: ahead, ..bay });
            }
            (true, true, false) => self.merge(self.bay(outgoing), self.bay(incoming), sectors),
            (true, true, true) => self.meet(self.bay(incoming), sectors[0], Event::Close),
        }
    }

    fn open(&mut self, ceiling: EdgeId, floor: EdgeId, tip: Sector) {
        self.routes.sources.push(tip);
        self.cross(Crossing { floor, ceiling, tip, source: tip });
    }

    /// An obstacle's underside is a new `ceiling`, and its top a new `floor`.
    fn split(&mut self, bay: Crossing, ceiling: EdgeId, floor: EdgeId, sectors: [Sector; 3]) {
        let [upper, behind, lower] = sectors;
        self.meet(bay, behind, Event::Split { ahead: Sides { lower, upper } });
        self.cross(Crossing { ceiling, tip: lower, ..bay });
        self.cross(Crossing { floor, tip: upper, ..bay });
    }

    fn merge(&mut self, below: Crossing, above: Crossing, sectors: [Sector; 3]) {
        let [into_below, ahead, into_above] = sectors;
        let meeting =
            |other: Crossing, open| Event::Merge { open, ahead, other_source: other.source };
        self.meet(below, into_below, meeting(above, Side::Lower));
        self.meet(above, into_above, meeting(below, Side::Upper));
        self.cross(Crossing { ceiling: above.ceiling, tip: ahead, ..below });
    }

    fn bay(&self, wall: EdgeId) -> Crossing {
        self.crossings[wall.index()].expect("the sweep line crosses this wall")
    }

    fn cross(&mut self, bay: Crossing) {
        self.crossings[bay.floor.index()] = Some(bay);
        self.crossings[bay.ceiling.index()] = Some(bay);
    }

    fn meet(&mut self, bay: Crossing, behind: Sector, event: Event) {
        self.routes.next[bay.tip.index()] = Some(NextCorner { behind, event });
    }
}
