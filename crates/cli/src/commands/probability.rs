//! `density` and `profile`: how likely readings are.

use fewray::io::{Export, QueryLine, QueryLines};
use fewray::{Error, Method, Profile, Query, SingleAnswer, ToleranceError, checked_length};

use super::batch::{each_line, record};
use crate::args::{DensityArgs, ProfileArgs};
use crate::failure::{Failure, Outcome};
use crate::output::Output;
use crate::session::Session;
use crate::wording::{counted, rounded};

pub(super) fn density(args: &DensityArgs) -> Outcome {
    if let Some(lines) = &args.batch {
        let prepare = |session: Session| {
            let session = session.with_method(Method::Automatic);
            session.locator.prepare(&[Query::Single])?;
            Ok(session)
        };
        let answer = |session: &Session, line: &QueryLine| {
            let answer = session.locator.single(&line.readings().map_err(Error::from)?[0])?;
            let export = Export::density(&answer, area(session, &answer)?);
            record(session, export, line, args.output.timings)
        };
        let split = |input| QueryLines::new(input, 1);
        return each_line((&args.map, lines, "readings"), split, prepare, answer);
    }
    let output = Output::new(&args.output, &["json"], &[&args.map.path])?;
    let text = args.reading.as_deref().unwrap_or_default();
    let reading = checked_length(text).map_err(Error::from)?;
    let session = output.open(&args.map)?.with_method(Method::Automatic);
    let answer = session.locator.single(&reading)?;
    let area = area(&session, &answer)?;
    output.export(&session, Export::density(&answer, area), || {
        let share = 100.0 * area / answer.map().area().to_f64();
        let [density, area, share] = [answer.density(), area, share].map(rounded);
        let reading = answer.reading();
        format!("the reading {reading} has density {density}, and can be read from an area of {area}, {share}% of the map")
    })
}

fn area(session: &Session, answer: &SingleAnswer) -> Outcome<f64> {
    session.begin_curves();
    // These two speak of a tolerance, which this command does not take.
    session.locator.area_of(answer).map_err(|error| match error {
        Error::Tolerance(ToleranceError::TooManyPoints(limit)) => Failure::Input(format!(
            "the area's outline would pass the limit of {limit} points; raise --max-memory, \
             or estimate it with `fewray profile`"
        )),
        Error::Tolerance(ToleranceError::LostInRounding(_)) => Failure::Input(
            "the reading's area is lost in rounding the map's coordinates; \
             use a longer reading, or move the map to the origin"
                .into(),
        ),
        other => other.into(),
    })
}

pub(super) fn profile(args: &ProfileArgs) -> Outcome {
    let formats = ["json", "csv", "svg", "png", "pdf"];
    let output = Output::new(&args.output, &formats, &[&args.map.path])?;
    let options = args.options().map_err(Error::from)?;
    let session = output.open(&args.map)?;
    let profile = session.locator.profile(&options).map_err(|error| match error {
        // No other method would help here.
        Error::TooLarge(refusal) => Failure::Input(format!(
            "{}; ask for less (--columns density, or --columns area with --to), \
             use a coarser map (see --simplify and --min-area), or allow more memory",
            refusal.cause()
        )),
        other => other.into(),
    })?;
    output.export(&session, Export::profile(&profile), || summary(&profile))
}

fn summary(profile: &Profile) -> String {
    let readings = profile.readings();
    let [first, last] = [readings[0], readings[readings.len() - 1]].map(rounded);
    let mut text = format!("{} from {first} to {last}", counted(readings.len(), "reading"));
    if let Some(critical) = profile.critical_readings() {
        text += &format!(", a range with {}", counted(critical.len(), "critical reading"));
    }
    let counts = |column: &[usize]| column.iter().map(|&count| count as f64).collect();
    let columns: [(_, Option<Vec<f64>>); 4] = [
        ("density", profile.density().map(Vec::from)),
        ("area", profile.area().map(Vec::from)),
        ("patches", profile.patches().map(counts)),
        ("arcs", profile.arcs().map(counts)),
    ];
    for (name, column) in columns {
        let values = column.into_iter().flatten().zip(readings);
        if let Some((most, &at)) = values.reduce(|a, b| if b.0 > a.0 { b } else { a }) {
            text += &format!("\n  {name}: at most {}, first at {}", rounded(most), rounded(at));
        }
    }
    text
}
