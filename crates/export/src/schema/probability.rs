//! The JSON of a profile, and of an answer's size.

use std::io::{self, Write};

use fewray_curves::{CurveKind, Profile};

use crate::stream::Object;
use crate::subject::Counted;

pub(super) fn profile(root: &mut Object<impl Write>, profile: &Profile) -> io::Result<()> {
    root.member("readings", profile.readings())?;
    for (name, column) in [("density", profile.density()), ("area", profile.area())] {
        column.map_or(Ok(()), |column| root.member(name, column))?;
    }
    for (name, column) in [("patches", profile.patches()), ("arcs", profile.arcs())] {
        column.map_or(Ok(()), |column| root.member(name, column))?;
    }
    Ok(())
}

pub(super) fn counts(root: &mut Object<impl Write>, counted: Counted) -> io::Result<()> {
    match counted {
        Counted::Single(answer) => {
            root.member("patches", answer.patches().len())?;
            root.member("arcs", answer.arcs().len())
        }
        Counted::Antipodal(answer) => {
            let count = |kind| answer.curves().filter(|curve| curve.kind() == kind).count();
            root.member("curves", answer.curves().len())?;
            root.member("arcs", count(CurveKind::Arc))?;
            root.member("segments", count(CurveKind::Segment))?;
            root.member("points", count(CurveKind::Point))
        }
        Counted::AtHeading(answer) => {
            root.member("segments", answer.segments().len())?;
            answer.behind().map_or(Ok(()), |_| root.member("points", answer.points().len()))
        }
        Counted::Cross(answer) => {
            root.member("points", answer.points().len())?;
            root.member("curves", answer.stretches().len())
        }
    }
}
