//! Which ranges are distances, by REP 117.

use crate::{Warning, WarningKind};

/// Counts the ranges that are no distances.
#[derive(Default)]
pub(super) struct RangeFilter {
    no_return: usize,
    too_close: usize,
    faulty: usize,
    out_of_range: usize,
}

impl RangeFilter {
    pub(super) fn is_distance(&mut self, range: f64, within_limits: bool) -> bool {
        let count = match range {
            f64::INFINITY => &mut self.no_return,
            f64::NEG_INFINITY => &mut self.too_close,
            _ if range.is_nan() => &mut self.faulty,
            _ if range > 0.0 && within_limits => return true,
            _ => &mut self.out_of_range,
        };
        *count += 1;
        false
    }

    pub(super) fn warning(self) -> Option<Warning> {
        let kinds = [
            (self.no_return, "with nothing in range"),
            (self.too_close, "too close"),
            (self.faulty, "faulty or missing"),
            (self.out_of_range, "outside the sensor's limits"),
        ];
        let kinds = kinds.into_iter().filter(|&(count, _)| count > 0);
        let kinds: Vec<_> = kinds.map(|(count, kind)| format!("{count} {kind}")).collect();
        let message = format!("left out readings that are not distances: {}", kinds.join(", "));
        (!kinds.is_empty()).then(|| Warning::new(WarningKind::Skipped, message))
    }
}
