//! Located scans as a person reads them.

use fewray::io::printable;
use fewray::locate::{Advice, Candidate, Location, Scan};

use crate::wording::{counted, degrees, listed, pose, rounded};

pub(super) fn summaries(scans: &[Scan], found: &[Location]) -> String {
    scans.iter().zip(found).map(summary).collect::<Vec<_>>().join("\n")
}

fn summary((scan, found): (&Scan, &Location)) -> String {
    let candidates = found.candidates();
    let mut headline =
        format!("scan {}: {}", printable(scan.name()), counted(candidates.len(), "candidate"));
    if !found.is_complete() && !candidates.is_empty() {
        headline += " (not a complete list)";
    }
    if let Some(advice) = found.advice() {
        headline += &format!("; {advice}");
        headline += if advice == Advice::WorkLimit { " with --max-work" } else { "" };
    }
    match found.is_ambiguous() {
        Some(true) => {
            headline +=
                "; the first is not clearly the best: take more readings, or `track` a drive"
        }
        None if !candidates.is_empty() => {
            headline += "; whether another place fits as well is not known"
        }
        _ => {}
    }
    listed(headline, candidates.iter().map(candidate))
}

fn candidate(candidate: &Candidate) -> String {
    let bounds = candidate.bounds();
    let [x, y, heading] = [bounds.x(), bounds.y(), bounds.heading()].map(|[low, high]| high - low);
    format!(
        "{}: {} of {} readings match{}, rms {}, weight {:.2}; bounds span {} x {} x {}",
        pose(candidate.pose()),
        candidate.matched(),
        candidate.beams().len(),
        if candidate.is_confirmed() { "" } else { " (not confirmed to fit)" },
        rounded(candidate.rms()),
        candidate.weight(),
        rounded(x),
        rounded(y),
        degrees(heading),
    )
}
