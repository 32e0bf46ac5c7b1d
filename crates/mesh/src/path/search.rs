//! A* in `f64` with error bounds. Two ways to one corner that are too close to call are compared
//! exactly, and the search goes on until nothing that waits could be as short as the best.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use fewray_cancel::internal::checkpoint;
use fewray_map::internal::CornerId;

use super::links::{Link, Links, from_spot};
use super::roots::cmp_root_sums;
use crate::mesh::{Mesh, Site};
use crate::spot::Spot;

/// A way from the start, as its last leg. It never changes, so it stands for one definite path.
#[derive(Clone, Copy)]
struct Way {
    /// `None` at the goal, and for way 0, which is the start.
    corner: Option<CornerId>,
    before: usize,
    arrives: Ordering,
    length: f64,
    error: f64,
}

struct Search<'a> {
    mesh: &'a Mesh,
    ends: [Site<'a>; 2],
    ways: Vec<Way>,
    /// The shortest way so far to each corner, and lastly to the goal; 0 for none.
    best: Vec<u32>,
    /// Ways by the bits of a lower bound on their whole length.
    waiting: BinaryHeap<Reverse<(u64, u32)>>,
    /// The bound of the way that is being extended, which holds for its extensions too. If they could
    /// go below it, ways that are too close to call would be tried depth first, in exponential time.
    floor: f64,
}

/// The corners that a shortest path passes between two spots that do not see each other.
pub(crate) fn search(mesh: &Mesh, links: &Links, from: &Spot, to: &Spot) -> Option<Vec<CornerId>> {
    let goal = mesh.map.edge_count();
    let mut sees_goal = vec![false; goal];
    from_spot(mesh, to).iter().for_each(|link| sees_goal[link.to.index()] = true);
    let start = Way { corner: None, before: 0, arrives: Ordering::Equal, length: 0.0, error: 0.0 };
    let (ends, best) = ([from.site(), to.site()], vec![0; goal + 1]);
    let waiting = BinaryHeap::new();
    let mut search = Search { mesh, ends, ways: vec![start], best, waiting, floor: 0.0 };
    from_spot(mesh, from).iter().for_each(|link| search.follow(0, link));
    let mut limit = f64::INFINITY;
    while let Some(Reverse((bound, index))) = search.waiting.pop() {
        checkpoint();
        let (way, index) = (search.ways[index as usize], index as usize);
        search.floor = f64::from_bits(bound);
        if search.floor > limit {
            break;
        }
        let Some(corner) = way.corner else {
            limit = limit.min(way.length + way.error);
            continue;
        };
        if search.best[corner.index()] as usize != index {
            continue;
        }
        let (previous, here) = (search.site(way.before), mesh.site(corner));
        if sees_goal[corner.index()] {
            search.offer(index, None, here.rounded_distance(ends[1]), Ordering::Equal);
        }
        // A shortest path keeps the obstacle on one side, and bends only towards it.
        for link in links.onward(mesh, corner, way.arrives).iter() {
            let turn = mesh.turn(previous, here, mesh.site(link.to));
            if turn.is_eq() || turn == way.arrives {
                search.follow(index, link);
            }
        }
    }
    search.corners(search.best[goal] as usize)
}

impl<'a> Search<'a> {
    #[inline]
    fn follow(&mut self, before: usize, link: &Link) {
        self.offer(before, Some(link.to), link.length, link.arrives);
    }

    /// Keeps a way if it is strictly shorter than the best so far.
    #[inline]
    fn offer(&mut self, before: usize, corner: Option<CornerId>, leg: f64, arrives: Ordering) {
        let doubt = self.mesh.length_doubt();
        let length = self.ways[before].length + leg;
        // This is more than twice what is lost, which pays for the roundings of the bounds.
        let error = self.ways[before].error + doubt + 4.0 * f64::EPSILON * length;
        let way = Way { corner, before, arrives, length, error };
        let slot = corner.map_or(self.best.len() - 1, CornerId::index);
        if self.best[slot] != 0 && !self.is_shorter(way, self.ways[self.best[slot] as usize]) {
            return;
        }
        let index = u32::try_from(self.ways.len()).expect("so many ways would not fit in memory");
        let bound = length + self.end_of(way).rounded_distance(self.ends[1]) - (error + doubt);
        self.best[slot] = index;
        self.ways.push(way);
        self.waiting.push(Reverse((bound.max(self.floor).to_bits(), index)));
    }

    #[inline]
    fn is_shorter(&self, way: Way, rival: Way) -> bool {
        if (way.length - rival.length).abs() > way.error + rival.error {
            way.length < rival.length
        } else {
            self.cmp_exactly(way, rival).is_lt()
        }
    }

    /// Compares the legs since the two ways parted.
    #[cold]
    fn cmp_exactly(&self, way: Way, rival: Way) -> Ordering {
        let last_leg =
            |way: Way| self.mesh.squared_distance(self.site(way.before), self.end_of(way));
        let mut legs = [way, rival].map(|way| vec![last_leg(way)]);
        let mut at = [way.before, rival.before];
        while at[0] != at[1] {
            let later = usize::from(at[1] > at[0]);
            legs[later].push(last_leg(self.ways[at[later]]));
            at[later] = self.ways[at[later]].before;
        }
        let [own, rivals] = legs;
        cmp_root_sums(own, rivals)
    }

    #[inline]
    fn site(&self, way: usize) -> Site<'a> {
        if way == 0 { self.ends[0] } else { self.end_of(self.ways[way]) }
    }

    #[inline]
    fn end_of(&self, way: Way) -> Site<'a> {
        way.corner.map_or(self.ends[1], |corner| self.mesh.site(corner))
    }

    fn corners(&self, mut way: usize) -> Option<Vec<CornerId>> {
        let mut corners = (way != 0).then(Vec::new)?;
        while way != 0 {
            corners.extend(self.ways[way].corner);
            way = self.ways[way].before;
        }
        corners.reverse();
        Some(corners)
    }
}
