//! Joining doors, and dividing one in two at a new corner.

use crate::funnel::{Door, Forest, Run, Side, Sides};
use crate::record::{Neighbour, Ray};
use crate::split::Visible;

/// The newest corner, once its edges through a door are known.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Eye {
    pub(crate) apex: Neighbour,
    /// The edge to the first visible funnel. The others are numbered on from it.
    pub(crate) first_edge: Ray,
}

impl Forest {
    /// Joins `further` to the end of `door` on `side`. The two funnels at the bend become one. To a
    /// corner that faces both parts, the bent door is as good as a straight one.
    pub(crate) fn join_on(&mut self, side: Side, door: Door, further: Door) -> Door {
        let bend = self[door[side]].apex;
        let (below, above) = if side == Side::Lower { (further, door) } else { (door, further) };
        let (kept, dropped) = (below.upper, self[above.lower]);
        self[kept].apex = bend;
        self[kept].upper_vertex = dropped.upper_vertex;
        self[kept].slot.upper = dropped.slot.upper;
        self.rows.set_child(dropped.slot.upper, kept);
        self.set_children(kept, Side::Lower, dropped.children.lower);
        self.link(kept, dropped.next);
        self.recycle(Run { first: above.lower, last: above.lower });
        Door { lower: below.lower, upper: above.upper }
    }

    /// Replaces a door by the one from its end on `side` to the `eye`. The funnels that look out on
    /// the other side meet a wall.
    pub(crate) fn narrow(&mut self, visible: &[Visible], side: Side, eye: Eye) -> Door {
        for run in visible.iter().filter_map(|each| each.hidden[side.opposite()]) {
            self.recycle(run);
        }
        self.open_door(visible, side, eye)
    }

    /// Replaces a door by the two from its ends to the `eye`. `visible` is spent.
    pub(crate) fn divide(&mut self, visible: &mut [Visible], eye: Eye) -> Sides<Door> {
        let twins: Vec<_> = visible.iter().map(|each| self.add(self[each.funnel])).collect();
        for &twin in &twins[..twins.len() - 1] {
            self.rows.set_child(self[twin].slot.upper, twin);
        }
        let lower = self.open_door(visible, Side::Lower, eye);
        for (each, twin) in visible.iter_mut().zip(twins) {
            each.funnel = twin;
        }
        Sides { lower, upper: self.open_door(visible, Side::Upper, eye) }
    }

    /// Frees the funnels of a door that walls have shut.
    pub(crate) fn close(&mut self, door: Door) {
        self.recycle(Run { first: door.lower, last: door.upper });
    }

    /// Makes the door on one `side` of the eye, touching hidden funnels only at the ends of runs.
    fn open_door(&mut self, visible: &[Visible], side: Side, eye: Eye) -> Door {
        for (index, each) in visible.iter().enumerate() {
            self.trim(each, side);
            if side == Side::Upper {
                self[each.funnel].apex.follows = Ray(eye.first_edge.0 + index as u32);
            }
            match (each.hidden[side], visible.get(index + 1)) {
                (Some(run), Some(next)) => {
                    self.link(each.funnel, run.first);
                    self.link(run.last, next.funnel);
                }
                (None, Some(next)) => self.link(each.funnel, next.funnel),
                (_, None) => {}
            }
        }
        self.add_root(visible, side, eye)
    }

    /// Reduces a visible funnel to the part of its gap on one `side` of the eye. In that side's
    /// tree it keeps its parent and the children in view; in the other, the children that it hides.
    fn trim(&mut self, visible: &Visible, side: Side) {
        for tree in [Side::Lower, Side::Upper] {
            let row = self[visible.funnel].children[tree];
            if !row.is_empty() {
                let [hidden, in_view] = self.rows.split(row, visible.cut[tree]);
                self.set_children(
                    visible.funnel,
                    tree,
                    if tree == side { in_view } else { hidden },
                );
            }
        }
    }

    /// Makes the eye the far end of the door on its `side`, and so a parent of all that it sees.
    fn add_root(&mut self, visible: &[Visible], side: Side, eye: Eye) -> Door {
        let root = self.plant(eye.apex);
        let (first, last) = (visible[0].funnel, visible[visible.len() - 1].funnel);
        let in_sequence = visible.iter().map(|each| each.funnel);
        match side {
            Side::Lower => {
                self.adopt_all(root, Side::Upper, in_sequence.rev());
                self.adopt(first, Side::Lower, root);
                self.link(last, root);
                Door { lower: first, upper: root }
            }
            Side::Upper => {
                self.adopt_all(root, Side::Lower, in_sequence);
                self.adopt(last, Side::Upper, root);
                self.link(root, first);
                Door { lower: root, upper: last }
            }
        }
    }
}
