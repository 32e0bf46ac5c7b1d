//! The frontier of one free interval of the sweep line.

use fewray_exact::internal::Grid;
use fewray_exact::{Orientation, VertexId};

use crate::funnel::{Door, Forest, Side, Sides};
use crate::record::Neighbour;
use crate::steps;

/// The convex chain of doors between a floor wall and a ceiling wall.
#[derive(Debug)]
pub(crate) struct Bay {
    /// The chain's newest corner, which is its rightmost.
    pub(crate) tip: Neighbour,
    /// The doors below and above the tip, each a stack with the nearest on top.
    ///
    /// Two doors that meet have a funnel each for the same gap. Which ray that gap follows is
    /// kept up to date only in the door nearer to the tip, and for the tip's own gap in `tip`.
    pub(crate) doors: Sides<Vec<Door>>,
}

impl Bay {
    /// Takes the doors that face `eye` off the chain and joins them into one. If none does, the eye
    /// sees just the tip, and the result is a door of no width there.
    pub(crate) fn take_facing(&mut self, eye: VertexId, forest: &mut Forest, grid: &Grid) -> Door {
        let mut joined: Option<Door> = None;
        for side in [Side::Lower, Side::Upper] {
            while let Some(door) = self.doors[side].pop_if(|door| {
                let [lower, upper] = [door.lower, door.upper].map(|end| forest[end].apex.vertex);
                grid.orientation(lower, upper, eye) == Orientation::Clockwise
            }) {
                steps::count(1);
                joined = Some(match joined {
                    Some(so_far) => forest.join_on(side, so_far, door),
                    None => {
                        forest[door[side.opposite()]].apex = self.tip;
                        door
                    }
                });
            }
        }
        joined.unwrap_or_else(|| {
            let tip = forest.plant(self.tip);
            Door { lower: tip, upper: tip }
        })
    }
}
