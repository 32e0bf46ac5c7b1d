//! A drive in a few words.

use fewray::io::{Waypoint, printable};
use fewray::track::{Estimate, Hypothesis, Status};

use crate::wording::{counted, degrees, pose, rounded};

/// The rivals that a summary names.
const MOST_RIVALS: usize = 4;

/// What has happened in the drive that is under way.
#[derive(Default)]
pub(super) struct Tally {
    steps: usize,
    localized: usize,
    losses: usize,
    first_localized: Option<String>,
    last: Option<Waypoint>,
}

impl Tally {
    /// Counts a step. If it begins a new drive, gives the summary of the one before.
    pub(super) fn add(&mut self, waypoint: &Waypoint) -> Option<String> {
        let is_new = self.last.as_ref().is_some_and(|last| last.drive() != waypoint.drive());
        let ended = is_new.then(|| std::mem::take(self).line()).flatten();
        let status = waypoint.estimate().status();
        let before = self.last.replace(waypoint.clone()).map(|last| last.estimate().status());
        self.steps += 1;
        self.losses += usize::from(status == Status::Lost && before != Some(Status::Lost));
        if status == Status::Localized {
            self.localized += 1;
            self.first_localized.get_or_insert_with(|| printable(waypoint.scan()));
        }
        ended
    }

    pub(super) fn line(&self) -> Option<String> {
        let last = self.last.as_ref()?;
        let mut text =
            format!("drive {}: {}, ", printable(last.drive()), counted(self.steps, "step"));
        text += &match &self.first_localized {
            Some(first) => format!("{} localized, the first at scan {first}", self.localized),
            None => "never localized".to_owned(),
        };
        if self.losses > 0 {
            text += &format!("; lost {}", counted(self.losses, "time"));
        }
        let estimate = last.estimate();
        text += &format!("\n  at the end: {}", state(estimate));
        let rivals =
            estimate.hypotheses().iter().skip(1).filter(|_| estimate.status() != Status::Localized);
        Some(rivals.take(MOST_RIVALS).fold(text, |text, rival| text + "\n  or " + &place(rival)))
    }
}

pub(super) fn step_line(waypoint: &Waypoint) -> String {
    format!("scan {}: {}", printable(waypoint.scan()), state(waypoint.estimate()))
}

fn state(estimate: &Estimate) -> String {
    let best = estimate.hypotheses().first().map(|best| format!(", {}", place(best)));
    format!("{}{}", estimate.status(), best.unwrap_or_default())
}

fn place(hypothesis: &Hypothesis) -> String {
    let [x, y, heading] = [0, 1, 2].map(|axis| hypothesis.covariance()[axis][axis].sqrt());
    format!(
        "{}: {:.0}% likely; standard deviations {}, {} and {}",
        pose(hypothesis.pose().to_array()),
        100.0 * hypothesis.weight(),
        rounded(x),
        rounded(y),
        degrees(heading),
    )
}
