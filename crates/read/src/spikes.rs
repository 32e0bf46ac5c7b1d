//! Drops spikes of zero width, and says so.

use fewray_exact::Point;
use fewray_map::Room;

use crate::rings::without_spikes;
use crate::warning::{Warning, WarningKind};

/// Drops spikes and remembers their tips.
#[derive(Default)]
pub(crate) struct Spikes {
    tips: Vec<Point>,
}

impl Spikes {
    /// `None` if the ring was all spike.
    pub(crate) fn ring(&mut self, ring: Vec<Point>) -> Option<Vec<Point>> {
        let tips_before = self.tips.len();
        let ring = without_spikes(ring, &mut self.tips);
        (ring.len() >= 3 || self.tips.len() == tips_before).then_some(ring)
    }

    pub(crate) fn room(&mut self, room: Room) -> Option<Room> {
        let (outer, holes) = room.into_rings();
        let outer = self.ring(outer);
        let holes: Vec<_> = holes.into_iter().filter_map(|hole| self.ring(hole)).collect();
        (outer.is_some() || !holes.is_empty()).then(|| Room::new(outer.unwrap_or_default(), holes))
    }

    pub(crate) fn warning(&self) -> Option<Warning> {
        let [x, y] = self.tips.first()?.to_f64();
        let more = match self.tips.len() - 1 {
            0 => String::new(),
            count => format!("; {} vertices were dropped in all", count + 1),
        };
        let message = format!("dropped a spike of zero width with its tip at ({x} {y}){more}");
        Some(Warning::new(WarningKind::Spike, message))
    }
}
