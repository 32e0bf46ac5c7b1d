//! The three exact questions, as one query or a line of a batch asks them.

use fewray::io::Export;
use fewray::{
    AntipodalAnswer, CrossAnswer, Error, Map, Pose, Query, Rational, SingleAnswer, checked_reading,
    checked_tolerance,
};

use super::{exact, summary};
use crate::args::QueryArgs;
use crate::failure::Outcome;
use crate::session::Session;

#[derive(Clone, Copy, Debug)]
pub(super) enum Kind {
    Single,
    Antipodal,
    Cross,
}

pub(super) enum Answer {
    Single(SingleAnswer),
    Antipodal(AntipodalAnswer),
    Cross(CrossAnswer, Box<[AntipodalAnswer; 2]>),
    Samples(Map, Vec<Pose>),
    Counts(Box<Self>),
}

/// The values of the readings, if they and the tolerance can be answered.
pub(super) fn checked<'a>(
    readings: impl IntoIterator<Item = &'a String>,
    tolerance: Option<f64>,
) -> Result<Vec<Rational>, Error> {
    let readings: Vec<_> = readings
        .into_iter()
        .map(|text| checked_reading(text.as_str()))
        .collect::<Result<_, _>>()?;
    if let Some(tolerance) = tolerance {
        for pair in readings.chunks(2) {
            checked_tolerance(tolerance, pair.iter().map(Rational::to_f64).sum())?;
        }
    }
    Ok(readings)
}

impl Kind {
    pub(super) fn reading_count(self) -> usize {
        match self {
            Self::Single => 1,
            Self::Antipodal => 2,
            Self::Cross => 4,
        }
    }

    pub(super) fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Single | Self::Antipodal => &["json", "geojson", "svg", "png", "pdf", "obj"],
            Self::Cross => &["json", "geojson", "svg", "png", "pdf"],
        }
    }

    /// Builds this kind's index.
    pub(super) fn prepare(self, session: Session, args: &QueryArgs) -> Outcome<Session> {
        let session = session.with_method(args.method());
        session.locator.prepare(&[match self {
            Self::Single => Query::Single,
            Self::Antipodal | Self::Cross => Query::Antipodal,
        }])?;
        Ok(session)
    }

    pub(super) fn ask(self, session: &Session, readings: &[Rational]) -> Result<Answer, Error> {
        let (locator, d) = (&session.locator, readings);
        Ok(match self {
            Self::Single => Answer::Single(locator.single(&d[0])?),
            Self::Antipodal => Answer::Antipodal(locator.antipodal(&d[0], &d[1])?),
            Self::Cross => {
                let pairs = [locator.antipodal(&d[0], &d[1])?, locator.antipodal(&d[2], &d[3])?];
                Answer::Cross(pairs[0].cross(&pairs[1])?, Box::new(pairs))
            }
        })
    }
}

impl Answer {
    pub(super) fn export(&self, args: &QueryArgs) -> Export<'_> {
        let export = match self {
            Self::Single(answer) => Export::single(answer),
            Self::Antipodal(answer) => Export::antipodal(answer),
            Self::Cross(answer, pairs) => Export::cross(answer, pairs.each_ref()),
            Self::Samples(map, poses) => Export::samples(map, poses),
            Self::Counts(answer) => answer.export(args).with_counts_only(),
        };
        args.tolerance.into_iter().fold(export.with_exact(args.form.exact), Export::with_tolerance)
    }

    pub(super) fn summary(&self, is_exact: bool) -> String {
        match self {
            Self::Single(answer) if is_exact => summary::single(answer) + &exact::single(answer),
            Self::Antipodal(answer) if is_exact => {
                summary::antipodal(answer) + &exact::antipodal(answer)
            }
            Self::Single(answer) => summary::single(answer),
            Self::Antipodal(answer) => summary::antipodal(answer),
            Self::Cross(answer, _) => summary::cross(answer),
            Self::Samples(_, poses) => summary::samples(poses),
            Self::Counts(answer) => answer.summary(false).lines().take(1).collect(),
        }
    }
}
