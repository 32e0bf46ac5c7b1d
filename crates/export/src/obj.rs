//! Poses as points (x, y, heading) in Wavefront OBJ.

use std::io::{self, Write};

use fewray_curves::internal::MAX_POINTS;
use fewray_curves::{Polylines, Pose, SingleAnswer, ToleranceError};

use crate::detail::Detail;
use crate::error::ExportError;
use crate::format::ExportFormat;
use crate::subject::Subject;

const HEADER: &str = "# Poses: x, y, and the heading in radians";

pub(crate) fn write(
    subject: Subject,
    detail: Detail,
    output: &mut impl Write,
) -> Result<(), ExportError> {
    match subject {
        Subject::Single(answer) => surface(output, answer, detail),
        Subject::Antipodal(answer) => Ok(lines(output, &detail.curves(answer)?)?),
        Subject::Samples(_, poses) => Ok(points(output, poses)?),
        _ => Err(subject.lacks(ExportFormat::Obj)),
    }
}

/// Only one patch's mesh is in memory at a time.
fn surface(
    output: &mut impl Write,
    answer: &SingleAnswer,
    detail: Detail,
) -> Result<(), ExportError> {
    let too_many = ToleranceError::TooManyPoints(MAX_POINTS);
    // The outlines alone show most hopeless cases, before anything is written.
    if answer.point_count(detail.tolerance)? > MAX_POINTS {
        return Err(too_many.into());
    }
    writeln!(output, "{HEADER}")?;
    let mut first = 1;
    for (number, patch) in (1..).zip(answer.patches()) {
        let mesh = detail.mesh(patch)?;
        if first + mesh.vertices().len() > MAX_POINTS {
            return Err(too_many.into());
        }
        writeln!(output, "g patch_{number}")?;
        vertices(output, mesh.vertices())?;
        for triangle in mesh.triangles() {
            let [a, b, c] = triangle.map(|index| first + index);
            writeln!(output, "f {a} {b} {c}")?;
        }
        first += mesh.vertices().len();
    }
    Ok(())
}

fn lines(output: &mut impl Write, polylines: &Polylines) -> io::Result<()> {
    writeln!(output, "{HEADER}")?;
    let mut first = 1;
    for (number, poses) in (1..).zip(polylines.iter()) {
        writeln!(output, "g curve_{number}")?;
        vertices(output, poses)?;
        write!(output, "{}", if poses.len() == 1 { 'p' } else { 'l' })?;
        (first..first + poses.len()).try_for_each(|index| write!(output, " {index}"))?;
        writeln!(output)?;
        first += poses.len();
    }
    Ok(())
}

fn points(output: &mut impl Write, poses: &[Pose]) -> io::Result<()> {
    writeln!(output, "{HEADER}")?;
    vertices(output, poses)?;
    (1..=poses.len()).try_for_each(|index| writeln!(output, "p {index}"))
}

fn vertices(output: &mut impl Write, poses: &[Pose]) -> io::Result<()> {
    for pose in poses {
        output.write_all(b"v")?;
        for part in pose.to_array() {
            // The shortest digits, as `Display` gives them, but several times faster.
            output.write_all(b" ")?;
            serde_json::to_writer(&mut *output, &part)?;
        }
        output.write_all(b"\n")?;
    }
    Ok(())
}
