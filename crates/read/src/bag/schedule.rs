//! When each message counts as read, and which messages make a step.

use std::collections::{HashMap, VecDeque};

use super::frames::Clock;
use super::recording::Recording;
use super::robot::Robot;
use super::sensors::Sourced;
use crate::error::ReadError;

/// Messages this many nanoseconds apart can still count as one moment.
const MOMENT: i64 = 500_000_000;

/// Finds the clock that ranges and odometry share, and sorts the messages by it.
pub(super) fn align(
    messages: &mut Vec<Sourced>,
    robot: &Robot,
    needs_odometry: bool,
    recording: &mut Recording,
) -> Result<Clock, ReadError> {
    let is_covered = |clock: Clock| {
        let [first, last] =
            robot.odometry.as_ref().map_or([i64::MIN, i64::MAX], |(_, link)| link.span(clock));
        let span = first.saturating_sub(MOMENT)..=last.saturating_add(MOMENT);
        move |(_, ranging): &Sourced| span.contains(&clock(ranging.stamps))
    };
    let mut clock: Clock = |stamps| stamps.header;
    if !messages.iter().any(is_covered(clock)) {
        clock = |stamps| stamps.logged;
        recording.assumed(
            "the stamps of ranges and odometry share no time; went by the times of recording"
                .into(),
        );
    }
    let count = messages.len();
    if needs_odometry {
        messages.retain(is_covered(clock));
    }
    if messages.is_empty() {
        return Err(ReadError::content("no range was read while there was odometry"));
    } else if messages.len() < count {
        let count = count - messages.len();
        recording.skipped(format!("left out messages from before or after all odometry: {count}"));
    }
    messages.sort_by_key(|(_, ranging)| clock(ranging.stamps));
    Ok(clock)
}

/// A step takes at most one message of each source, all within a moment. Those less than `interval`
/// apart are left out, and the others keep their numbers.
pub(super) fn into_steps(
    messages: Vec<Sourced>,
    clock: Clock,
    interval: u128,
) -> VecDeque<(usize, Vec<Sourced>)> {
    let time = |(_, ranging): &Sourced| clock(ranging.stamps);
    let mut steps: Vec<Vec<Sourced>> = Vec::new();
    let mut step_of_source = HashMap::new();
    for message in messages {
        let is_repeat = step_of_source.get(&message.0) == Some(&steps.len());
        let is_late = |step: &Vec<Sourced>| time(&message).saturating_sub(time(&step[0])) > MOMENT;
        if is_repeat || steps.last().is_none_or(is_late) {
            steps.push(Vec::new());
        }
        let count = steps.len();
        step_of_source.insert(message.0, count);
        steps[count - 1].push(message);
    }
    let mut kept = None::<i64>;
    let is_due = |(_, step): &(usize, Vec<Sourced>)| {
        let now = time(&step[0]);
        let is_due = kept.is_none_or(|kept| u128::from(now.abs_diff(kept)) >= interval);
        kept = if is_due { Some(now) } else { kept };
        is_due
    };
    (1..).zip(steps).filter(is_due).collect()
}
