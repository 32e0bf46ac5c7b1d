//! Keeping chance from choosing between twins.
//!
//! The weights of places are estimates. Their errors add up over a long tie, and each step is one
//! more try for a fluke, so one of two perfect twins would win in the end. So the weights of close
//! rivals are drawn together, and the longer a tie lasts, the more it takes to break it.

use super::cloud::Cloud;
use super::places::Place;

/// A rival is close from this ratio to the best, until a tie has lasted.
const CLOSE: f32 = 0.015;
/// The number of new views over which a tie comes to count in full.
const LONG: f32 = 30.0;

/// For how many new views the best place has had a close rival, up to `LONG`.
#[derive(Clone, Copy, Default)]
pub(super) struct Tie(f32);

impl Tie {
    /// From `first` for no tie to `last` for a long one, slowly at first: most ties are short.
    fn between(self, first: f32, last: f32) -> f32 {
        first * (last / first).powf((self.0 / LONG).powf(1.5))
    }

    /// How many times the usual draws the next update gets.
    pub(super) fn effort(self) -> f32 {
        self.between(1.0, 2.0)
    }

    fn close_rivals(self, places: &[Place]) -> impl Iterator<Item = &Place> {
        let least = self.between(CLOSE, CLOSE / 100.0);
        let is_close = move |rival: &&Place| {
            rival.is_apart_from(&places[0]) && rival.weight > least * places[0].weight
        };
        places.iter().filter(is_close)
    }

    /// Whether the best place has most of the weight, nearly all with its fringe, and no close rival.
    pub(super) fn is_broken(self, places: &[Place]) -> bool {
        let Some(best) = places.first() else { return false };
        let near = places.iter().filter(|place| !place.is_apart_from(best));
        best.weight >= 0.95
            && near.map(|place| place.weight).sum::<f32>() >= 1.0 - CLOSE
            && self.close_rivals(places).next().is_none()
    }

    /// Levels the weights after a motion of some novelty. Gives the factor by which the cloud was
    /// then scaled, to keep its sum.
    pub(super) fn level(&mut self, cloud: &mut Cloud, places: &[Place], novelty: f32) -> f32 {
        let (mut gained, pull) = (0.0, self.between(0.1, 0.3) * novelty);
        for rival in self.close_rivals(places) {
            let factor = (places[0].weight / rival.weight).powf(pull);
            rival.bins.iter().for_each(|&bin| cloud.scale_bin(bin, factor));
            gained += rival.weight * (factor - 1.0);
        }
        // While the weight is spread over the map, no few places are tied.
        let is_tied = self.close_rivals(places).next().is_some() && places[0].weight > 0.1;
        self.0 =
            if is_tied { (self.0 + novelty).min(LONG) } else { self.0 * (1.0 - 0.5 * novelty) };
        let scale = (1.0 + gained).recip();
        (0..cloud.bins.len()).for_each(|bin| cloud.scale_bin(bin, scale));
        scale
    }
}
