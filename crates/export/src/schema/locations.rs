//! The JSON of located scans.

use std::io::{self, Write};

use fewray_locate::{Candidate, Location, Scan};

use crate::stream::{Object, array, object};

pub(super) fn location(
    entry: &mut Object<impl Write>,
    (scan, found): (&Scan, &Location),
) -> io::Result<()> {
    entry.member("scan", scan.name())?;
    entry.member("complete", found.is_complete())?;
    entry.member("ambiguous", found.is_ambiguous())?;
    entry.member("outliers", found.outliers())?;
    if let Some(advice) = found.advice() {
        entry.member("advice", advice.to_string())?;
    }
    entry.objects("candidates", found.candidates(), |entry, candidate| {
        entry.member("pose", candidate.pose())?;
        candidate_fit(entry, candidate)
    })
}

/// For each scan, and each of its `count` best candidates, the readings as they lie in the map.
pub(crate) fn beams(
    root: &mut Object<impl Write>,
    all: &[Location],
    count: usize,
) -> io::Result<()> {
    array(root.key("beams")?, all, |output, found| {
        array(output, found.candidates().iter().take(count), |output, candidate| {
            array(output, candidate.beams(), |output, beam| {
                object(output, |entry| {
                    entry.member("sensor", beam.sensor())?;
                    entry.member("end", beam.end())?;
                    entry.member("matched", beam.is_matched())
                })
            })
        })
    })
}

/// A candidate's bounds, how well it fits and how far to trust it.
pub(crate) fn candidate_fit(
    entry: &mut Object<impl Write>,
    candidate: &Candidate,
) -> io::Result<()> {
    object(entry.key("bounds")?, |bounds| {
        bounds.member("x", candidate.bounds().x())?;
        bounds.member("y", candidate.bounds().y())?;
        bounds.member("heading", candidate.bounds().heading())
    })?;
    entry.member("matched", candidate.matched())?;
    entry.member("rms", candidate.rms())?;
    entry.member("confirmed", candidate.is_confirmed())?;
    entry.member("weight", candidate.weight())?;
    entry.member("covariance", candidate.covariance())
}
