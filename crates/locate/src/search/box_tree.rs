//! The boxes of poses that the search branches over.
//!
//! Each level halves either the positions or the headings of the one above, whichever moves the
//! end of a typical beam more. So all boxes of a level have one shape, and have integer addresses.

use std::f64::consts::{SQRT_2, TAU};

use fewray_plane::Pose;

use crate::index::range_table::RangeTable;

/// Addresses fit in 30 bits.
const FINEST_SHARE: f64 = 1.0 / (1u64 << 28) as f64;

/// A box of poses, by its address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct BoxId {
    pub x: u32,
    pub y: u32,
    pub turn: u32,
    pub depth: u32,
}

/// The shape of the boxes at one depth.
#[derive(Clone, Copy, Debug)]
pub(super) struct Level {
    pub side: f64,
    /// The number of boxes in a full turn.
    pub turns: u32,
    /// Half the headings of a box, rounded up; then its tangent and secant.
    pub half_angle: f64,
    pub spread: f64,
    pub stretch: f64,
}

impl Level {
    fn new(side: f64, turns: u32) -> Self {
        let half_angle = TAU / f64::from(turns) / 2.0 + 64.0 * f64::EPSILON;
        Self {
            side,
            turns,
            half_angle,
            spread: half_angle.tan(),
            stretch: half_angle.cos().recip(),
        }
    }

    pub(super) fn angle(&self) -> f64 {
        TAU / f64::from(self.turns)
    }
}

#[derive(Clone, Debug)]
pub(super) struct BoxTree {
    levels: Vec<Level>,
    /// The depth at which boxes are the squares of the table, if the tree is fitted to it.
    pub table_depth: u32,
    /// The depth at which neighbouring boxes are joined into clusters.
    pub cluster_depth: u32,
    /// The depth to which bounds are tightened.
    pub bounds_depth: u32,
    /// The depth at which a box's centre stands for all of it in the best-first search.
    pub scoring_depth: u32,
}

impl BoxTree {
    /// For a map of side `extent`, beams of about `reach`, and their typical and least error.
    /// Given the side of the table's squares, one level is made of them.
    pub(super) fn new(
        extent: f64,
        reach: f64,
        [typical_error, least_error]: [f64; 2],
        table_side: Option<f64>,
    ) -> Self {
        let finest = extent * FINEST_SHARE;
        // Boxes much smaller than the beams are long would make a corridor cost too many.
        let wanted = (2.0 * typical_error).max(reach / 64.0).clamp(8.0 * finest, extent / 16.0);
        let reach = reach.clamp(4.0 * wanted, extent);
        let size = |level: &Level| level.side.max(level.angle() * reach);

        let mut side = table_side.unwrap_or(wanted);
        while side < extent {
            side *= 2.0;
        }
        let mut level = Level::new(side, 4);
        let mut levels = vec![level];
        let mut table_depth = 0;
        let last_size = (least_error / 64.0).min(wanted / 8.0).max(8.0 * finest);
        while size(&level) > last_size || table_side.is_some() && table_depth == 0 {
            let by_heading = match table_side.filter(|_| table_depth == 0) {
                Some(side) if level.side == side => true,
                Some(_) if level.turns == RangeTable::TURNS => false,
                _ => size(&level) > level.side,
            };
            level = match by_heading {
                true => Level::new(level.side, level.turns * 2),
                false => Level::new(level.side / 2.0, level.turns),
            };
            if Some(level.side) == table_side && level.turns == RangeTable::TURNS {
                table_depth = levels.len();
            }
            levels.push(level);
        }
        let depth = |wanted: f64| {
            let depth = levels.iter().position(|level| size(level) <= wanted * SQRT_2);
            depth.unwrap_or(levels.len() - 1).max(table_depth) as u32
        };
        let [cluster_depth, bounds_depth, scoring_depth] =
            [wanted, wanted / 4.0, wanted.min(2.0 * typical_error) / 4.0].map(depth);
        Self { levels, table_depth: table_depth as u32, cluster_depth, bounds_depth, scoring_depth }
    }

    pub(super) fn level(&self, depth: u32) -> &Level {
        &self.levels[depth as usize]
    }

    pub(super) fn last_depth(&self) -> u32 {
        self.levels.len() as u32 - 1
    }

    pub(super) fn roots(&self) -> impl Iterator<Item = BoxId> + use<> {
        (0..self.levels[0].turns).map(|turn| BoxId { x: 0, y: 0, turn, depth: 0 })
    }

    /// The four quarters of a box's positions, or the two halves of its headings.
    pub(super) fn children(&self, id: BoxId) -> impl Iterator<Item = BoxId> + use<> {
        let BoxId { x, y, turn, depth } = id;
        let by_heading = self.level(depth + 1).turns != self.level(depth).turns;
        let depth = depth + 1;
        (0..if by_heading { 2 } else { 4 }).map(move |part| match by_heading {
            true => BoxId { x, y, turn: 2 * turn + part, depth },
            false => BoxId { x: 2 * x + part % 2, y: 2 * y + part / 2, turn, depth },
        })
    }

    /// The boxes of the same depth that touch a box.
    pub(super) fn neighbours(&self, id: BoxId) -> impl Iterator<Item = BoxId> + use<> {
        let turns = self.level(id.depth).turns;
        (0..27).filter(|&index| index != 13).filter_map(move |index: u32| {
            let x = (id.x + index / 9).checked_sub(1)?;
            let y = (id.y + index / 3 % 3).checked_sub(1)?;
            Some(BoxId { x, y, turn: (id.turn + turns + index % 3 - 1) % turns, ..id })
        })
    }

    pub(super) fn centre(&self, id: BoxId) -> Pose {
        let level = self.level(id.depth);
        let [x, y, turn] = [id.x, id.y, id.turn].map(|index| f64::from(index) + 0.5);
        Pose::new(x * level.side, y * level.side, turn * level.angle())
    }

    /// The box at `depth` that holds a pose.
    pub(super) fn box_of(&self, pose: Pose, depth: u32) -> BoxId {
        let level = self.level(depth);
        let [x, y] = pose.position().map(|place| (place / level.side) as u32);
        let turn = (pose.heading().rem_euclid(TAU) / level.angle()) as u32 % level.turns;
        BoxId { x, y, turn, depth }
    }

    /// The box at a lesser depth that holds a box.
    pub(super) fn ancestor(&self, id: BoxId, depth: u32) -> BoxId {
        self.box_of(self.centre(id), depth)
    }
}
