//! Funnels, and the sequence and two trees that link them.
//!
//! Picture a door with swept space to its left. A *funnel* is a corner, its *apex*, with a gap
//! between two neighbouring edges through which it looks at the door. Those edges lead to its
//! *lower parent* and *upper parent*, the next funnels on the taut paths to the door's lower and
//! upper ends. So the funnels of a door form two trees, each rooted at one end. Clockwise preorder
//! of the lower tree is also clockwise postorder of the upper tree: the *funnel sequence*.

use std::ops::{Index, IndexMut};

use fewray_exact::VertexId;

use crate::record::Neighbour;
use crate::rows::{FunnelId, Row, Rows};
use crate::steps;

/// A segment between swept and unswept free space, as the funnels of its two ends. They are the
/// roots of its two trees, and the first and last of its sequence.
pub(crate) type Door = Sides<FunnelId>;

/// An end of a door, and the tree that is rooted there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Lower,
    Upper,
}

impl Side {
    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Lower => Self::Upper,
            Self::Upper => Self::Lower,
        }
    }
}

/// A value for each side.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sides<T> {
    pub(crate) lower: T,
    pub(crate) upper: T,
}

impl<T> Index<Side> for Sides<T> {
    type Output = T;

    fn index(&self, side: Side) -> &T {
        match side {
            Side::Lower => &self.lower,
            Side::Upper => &self.upper,
        }
    }
}

impl<T> IndexMut<Side> for Sides<T> {
    fn index_mut(&mut self, side: Side) -> &mut T {
        match side {
            Side::Lower => &mut self.lower,
            Side::Upper => &mut self.upper,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Funnel {
    /// The apex, as it is reported to a corner that lies in the gap.
    pub(crate) apex: Neighbour,
    /// The upper parent's apex. Parents are replaced, but only by funnels with the same apex.
    pub(crate) upper_vertex: VertexId,
    pub(crate) previous: FunnelId,
    pub(crate) next: FunnelId,
    /// Its place in each parent's row. A root has none in its own tree.
    pub(crate) slot: Sides<u32>,
    /// Lower children are in sequence order and upper children in reverse. Then, in both trees,
    /// those that the apex hides from a new corner come first, and new children go last.
    pub(crate) children: Sides<Row>,
}

/// The funnels from `first` to `last` in a sequence, both included.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Run {
    pub(crate) first: FunnelId,
    pub(crate) last: FunnelId,
}

/// The funnels of all doors.
#[derive(Debug)]
pub(crate) struct Forest {
    funnels: Vec<Funnel>,
    /// The head of a list, linked by `next`, of funnels that a wall has shut in.
    recycled: FunnelId,
    pub(crate) rows: Rows,
}

impl Forest {
    pub(crate) fn new() -> Self {
        Self { funnels: Vec::new(), recycled: FunnelId::NONE, rows: Rows::default() }
    }

    /// Adds a funnel with no relatives yet.
    pub(crate) fn plant(&mut self, apex: Neighbour) -> FunnelId {
        self.add(Funnel {
            apex,
            upper_vertex: apex.vertex,
            previous: FunnelId::NONE,
            next: FunnelId::NONE,
            slot: Sides::default(),
            children: Sides::default(),
        })
    }

    pub(crate) fn add(&mut self, funnel: Funnel) -> FunnelId {
        let id = self.recycled;
        if id == FunnelId::NONE {
            self.funnels.push(funnel);
            return FunnelId(self.funnels.len() as u32 - 1);
        }
        self.recycled = self[id].next;
        self[id] = funnel;
        id
    }

    /// Frees a whole run in O(1).
    pub(crate) fn recycle(&mut self, run: Run) {
        self[run.last].next = self.recycled;
        self.recycled = run.first;
    }

    /// Makes `second` follow `first` in the sequence.
    pub(crate) fn link(&mut self, first: FunnelId, second: FunnelId) {
        self[first].next = second;
        self[second].previous = first;
    }

    pub(crate) fn set_children(&mut self, parent: FunnelId, tree: Side, children: Row) {
        self[parent].children[tree] = children;
        self.rows.set_parent(children, parent);
    }

    /// Puts `child` at the end of the row of `parent`. Amortized O(1).
    pub(crate) fn adopt(&mut self, parent: FunnelId, tree: Side, child: FunnelId) {
        let old = self[parent].children[tree];
        let new = self.rows.push(parent, old, child);
        let first_changed = if new.start == old.start { old.end } else { new.start };
        self[parent].children[tree] = new;
        self.seat(parent, tree, Row { start: first_changed, ..new });
    }

    /// Gives `parent` a new row.
    pub(crate) fn adopt_all(
        &mut self,
        parent: FunnelId,
        tree: Side,
        children: impl Iterator<Item = FunnelId>,
    ) {
        let row = self.rows.add(parent, children);
        self[parent].children[tree] = row;
        self.seat(parent, tree, row);
    }

    /// Copies the rows that are in use to a fresh array, once most of the old one is waste. A funnel
    /// needs fewer than 7 slots, spare ones included, so this takes amortized O(1) per slot.
    pub(crate) fn compact_rows(&mut self) {
        if self.rows.slot_count() < 32 * self.funnels.len() {
            return;
        }
        let mut dead = self.recycled;
        while dead != FunnelId::NONE {
            self[dead].children = Sides::default();
            dead = self[dead].next;
        }
        let old = std::mem::take(&mut self.rows);
        for parent in (0..self.funnels.len() as u32).map(FunnelId) {
            for tree in [Side::Lower, Side::Upper] {
                let row = self[parent].children[tree];
                if !row.is_empty() {
                    self.adopt_all(parent, tree, row.slots().map(|slot| old.child(slot)));
                }
            }
        }
    }

    /// Tells the children in `row` where they are.
    fn seat(&mut self, parent: FunnelId, tree: Side, row: Row) {
        steps::count(row.slots().len());
        let parent_vertex = self[parent].apex.vertex;
        for slot in row.slots() {
            let child = self.rows.child(slot);
            let child = &mut self[child];
            child.slot[tree] = slot;
            if tree == Side::Upper {
                child.upper_vertex = parent_vertex;
            }
        }
    }
}

impl Index<FunnelId> for Forest {
    type Output = Funnel;

    fn index(&self, id: FunnelId) -> &Funnel {
        &self.funnels[id.0 as usize]
    }
}

impl IndexMut<FunnelId> for Forest {
    fn index_mut(&mut self, id: FunnelId) -> &mut Funnel {
        &mut self.funnels[id.0 as usize]
    }
}

#[cfg(test)]
mod tests {
    use fewray_map::internal::CornerId;

    use super::*;
    use crate::record::Ray;

    #[test]
    fn compaction_drops_the_rows_of_dead_funnels() {
        let apex =
            Neighbour { corner: CornerId::new(0), vertex: VertexId::new(0), follows: Ray(0) };
        let mut forest = Forest::new();
        let [child, living, dead] = [(); 3].map(|()| forest.plant(apex));
        forest.adopt(dead, Side::Lower, child);
        forest.recycle(Run { first: dead, last: dead });
        for _ in 0..100 {
            forest.adopt_all(living, Side::Lower, std::iter::once(child));
        }
        forest.compact_rows();
        assert!(forest.rows.slot_count() < 7);
        assert_eq!(forest.rows.parent(forest[child].slot.lower), living);
    }
}
