//! The three exact questions, as one query or a line of a batch asks them.

use std::cell::OnceCell;
use std::io::BufRead;

use fewray::io::{Export, QueryLines};
use fewray::{
    AntipodalAnswer, Compass, CrossAnswer, Direction, Error, HeadingAnswer, Length, Map, Pose,
    Query, Rational, SingleAnswer, checked_length, checked_reading, checked_tolerance,
};

use super::{exact, summary};
use crate::args::{CompassArgs, QueryArgs, SumArgs, heading};
use crate::failure::{Failure, Outcome};
use crate::progress::Stage;
use crate::session::Session;

#[derive(Clone, Copy, Debug)]
pub(super) enum Kind {
    Single,
    Antipodal,
    Cross,
}

pub(super) enum Answer {
    Single(Box<SingleAnswer>),
    Antipodal(Box<AntipodalAnswer>),
    Cross(CrossAnswer, Box<[AntipodalAnswer; 2]>),
    AtHeading(Box<HeadingAnswer>),
    Samples(Map, Vec<Pose>),
    Counts(Box<Self>),
}

/// All that is asked but the readings themselves.
pub(super) struct Question {
    pub(super) kind: Kind,
    heading: Option<Direction>,
    /// Whether a pair is stated by its sum; and that, unless it stands before each reading.
    sum: Option<Option<Length>>,
    compass: OnceCell<Compass>,
}

/// The readings of one query.
pub(super) enum Readings {
    Single(Length),
    /// One pair, or two.
    Pairs(Vec<Rational>),
    /// A pair's sum, and its reading ahead.
    Sum(Length, Rational),
}

impl Question {
    pub(super) fn new(
        kind: Kind,
        compass: &CompassArgs,
        SumArgs { sum }: SumArgs,
    ) -> Outcome<Self> {
        let heading = compass.heading.as_deref().map(heading).transpose()?;
        let sum = sum.map(|text| text.map(checked_length).transpose()).transpose();
        let sum = sum.map_err(|error| Failure::Input(format!("--sum: {error}")))?;
        Ok(Self { kind, heading, sum, compass: OnceCell::new() })
    }

    pub(super) fn has_sum_in_each_line(&self) -> bool {
        matches!(self.sum, Some(None))
    }

    pub(super) fn lines(&self, input: Box<dyn BufRead>) -> QueryLines<'static> {
        match (self.kind, &self.sum) {
            (_, Some(None)) => QueryLines::of_sums(input),
            (Kind::Single, _) | (_, Some(_)) => QueryLines::new(input, 1),
            (Kind::Antipodal, _) => QueryLines::new(input, 2),
            (Kind::Cross, _) => QueryLines::new(input, 4),
        }
    }

    pub(super) fn extensions(&self) -> &'static [&'static str] {
        match self.kind {
            _ if self.heading.is_some() => &["json", "geojson", "svg", "png", "pdf", "wkt"],
            Kind::Single | Kind::Antipodal => &["json", "geojson", "svg", "png", "pdf", "obj"],
            Kind::Cross => &["json", "geojson", "svg", "png", "pdf"],
        }
    }

    /// The values of the readings, if they and the tolerance can be answered.
    pub(super) fn checked<'a>(
        &self,
        texts: impl IntoIterator<Item = &'a String>,
        tolerance: Option<f64>,
    ) -> Outcome<Readings> {
        let texts: Vec<_> = texts.into_iter().collect();
        let length = || checked_length(texts[0]).map_err(Error::from);
        let readings = match (self.kind, &self.sum) {
            (Kind::Single, _) => Readings::Single(length()?),
            (_, None) => {
                Readings::Pairs(texts.iter().map(|text| part(text)).collect::<Outcome<_>>()?)
            }
            (_, Some(None)) => Readings::Sum(length()?, part(texts[1])?),
            (_, Some(Some(sum))) => Readings::Sum(sum.clone(), part(texts[0])?),
        };
        if let Some(tolerance) = tolerance {
            let lengths = match &readings {
                Readings::Single(length) | Readings::Sum(length, _) => vec![length.to_f64()],
                Readings::Pairs(all) => {
                    all.chunks(2).map(|pair| pair.iter().map(Rational::to_f64).sum()).collect()
                }
            };
            for length in lengths {
                checked_tolerance(tolerance, length).map_err(Error::from)?;
            }
        }
        Ok(readings)
    }

    /// Builds what the method needs for this kind.
    pub(super) fn prepare(&self, session: Session, args: &QueryArgs) -> Outcome<Session> {
        if let Some(heading) = &self.heading {
            let compass = session.locator.at_heading(heading)?;
            self.compass.get_or_init(|| compass);
            return Ok(session);
        }
        let session = session.with_method(args.method());
        // The timings have the same members for every method.
        session.progress.skip(&[Stage::Visibility, Stage::Cells]);
        session.locator.prepare(&[match self.kind {
            Kind::Single => Query::Single,
            Kind::Antipodal | Kind::Cross => Query::Antipodal,
        }])?;
        Ok(session)
    }

    pub(super) fn ask(&self, session: &Session, readings: &Readings) -> Result<Answer, Error> {
        if let Some(compass) = self.compass.get() {
            return Ok(Answer::AtHeading(Box::new(match readings {
                Readings::Single(reading) => compass.single(reading),
                Readings::Pairs(d) => compass.antipodal(&d[0], &d[1]),
                Readings::Sum(sum, ahead) => compass.antipodal_with_sum(sum, ahead),
            }?)));
        }
        let locator = &session.locator;
        Ok(match readings {
            Readings::Single(reading) => Answer::Single(locator.single(reading)?.into()),
            Readings::Sum(sum, ahead) => {
                Answer::Antipodal(locator.antipodal_with_sum(sum, ahead)?.into())
            }
            Readings::Pairs(d) if d.len() == 2 => {
                Answer::Antipodal(locator.antipodal(&d[0], &d[1])?.into())
            }
            Readings::Pairs(d) => {
                let pairs = [locator.antipodal(&d[0], &d[1])?, locator.antipodal(&d[2], &d[3])?];
                Answer::Cross(pairs[0].cross(&pairs[1])?, Box::new(pairs))
            }
        })
    }
}

/// One reading of a pair, which must be rational.
fn part(text: &str) -> Outcome<Rational> {
    checked_reading(text).or_else(|_| {
        checked_length(text).map_err(Error::from)?.to_rational().ok_or_else(|| {
            Failure::Input(format!(
                "the reading {:?} of a pair is irrational; only the sum decides the answer, \
                 so give antipodal a decimal or a fraction as D1, and the root as --sum",
                text.chars().take(32).collect::<String>()
            ))
        })
    })
}

impl Answer {
    pub(super) fn export(&self, args: &QueryArgs) -> Export<'_> {
        let export = match self {
            Self::Single(answer) => Export::single(answer),
            Self::Antipodal(answer) => Export::antipodal(answer),
            Self::Cross(answer, pairs) => Export::cross(answer, pairs.each_ref()),
            Self::AtHeading(answer) => Export::at_heading(answer),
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
            Self::AtHeading(answer) => summary::at_heading(answer, is_exact),
            Self::Samples(_, poses) => summary::samples(poses),
            Self::Counts(answer) => answer.summary(false).lines().take(1).collect(),
        }
    }
}
