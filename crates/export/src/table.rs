//! Columns of numbers as CSV.

use std::io::{self, Write};

use fewray_curves::Profile;
use itertools::Itertools;
use serde_json::Value;

use crate::error::ExportError;
use crate::format::ExportFormat;
use crate::subject::Subject;

pub(crate) fn write(subject: Subject, output: &mut impl Write) -> Result<(), ExportError> {
    match subject {
        Subject::Profile(profile) => Ok(self::profile(output, profile)?),
        Subject::Samples(_, poses) => {
            writeln!(output, "x,y,heading")?;
            Ok(poses.iter().try_for_each(|pose| row(output, pose.to_array().map(Value::from)))?)
        }
        _ => Err(subject.lacks(ExportFormat::Csv)),
    }
}

fn profile(output: &mut impl Write, profile: &Profile) -> io::Result<()> {
    let cells = |at: usize| {
        let number = |column: Option<&[f64]>| Some(Value::from(column?[at]));
        let count = |column: Option<&[usize]>| Some(Value::from(column?[at]));
        [
            ("reading", number(Some(profile.readings()))),
            ("density", number(profile.density())),
            ("area", number(profile.area())),
            ("patches", count(profile.patches())),
            ("arcs", count(profile.arcs())),
        ]
        .into_iter()
        .filter_map(|(name, value)| Some((name, value?)))
    };
    writeln!(output, "{}", cells(0).map(|(name, _)| name).format(","))?;
    (0..profile.readings().len()).try_for_each(|at| row(output, cells(at).map(|(_, value)| value)))
}

/// With the digits that JSON has.
fn row(output: &mut impl Write, values: impl IntoIterator<Item = Value>) -> io::Result<()> {
    writeln!(output, "{}", values.into_iter().format(","))
}
