//! Which pixels are free, occupied and unknown, by the rules of Nav2's map server.

use fewray_sensor::Occupancy as Cell;

/// The grey that ROS map savers write for unknown cells.
pub(super) const UNKNOWN_GREY: u8 = 205;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    Trinary,
    Scale,
    Raw,
}

/// How a pixel becomes a cell. The map server computes in `f32`, which decides ties.
#[derive(Clone, Copy, Debug)]
pub(super) struct Thresholds {
    pub(super) mode: Mode,
    pub(super) negate: bool,
    pub(super) free: f32,
    pub(super) occupied: f32,
}

impl Thresholds {
    /// What map savers write: light is free, and their grey for unknown is not.
    pub(super) const USUAL: Self =
        Self { mode: Mode::Trinary, negate: false, free: 0.196, occupied: 0.65 };

    pub(super) fn cell(&self, grey: u8) -> Cell {
        let shade = f32::from(grey) / 255.0;
        let occupancy = if self.negate { shade } else { 1.0 - shade };
        let percent = match self.mode {
            Mode::Raw => f32::from(grey),
            _ if occupancy <= self.free => return Cell::Free,
            _ if occupancy >= self.occupied => return Cell::Occupied,
            Mode::Trinary => return Cell::Unknown,
            Mode::Scale => (100.0 * (occupancy - self.free) / (self.occupied - self.free)).round(),
        };
        match percent {
            0.0 => Cell::Free,
            100.0 => Cell::Occupied,
            _ => Cell::Unknown,
        }
    }
}
