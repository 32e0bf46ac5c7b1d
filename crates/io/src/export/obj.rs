//! Poses as points (x, y, heading) in Wavefront OBJ.

use std::io::{self, Write};

use fewray_curves::Pose;

use super::{ExportError, ExportFormat, Subject};

const HEADER: &str = "# Poses: x, y, and the heading in radians";

pub(super) fn write(
    subject: Subject,
    tolerance: f64,
    output: &mut impl Write,
) -> Result<(), ExportError> {
    match subject {
        Subject::Antipodal(answer) => Ok(lines(output, &answer.polylines(tolerance)?)?),
        _ => Err(subject.lacks(ExportFormat::Obj)),
    }
}

fn lines(output: &mut impl Write, polylines: &[Vec<Pose>]) -> io::Result<()> {
    writeln!(output, "{HEADER}")?;
    let mut first = 1;
    for (number, poses) in (1..).zip(polylines) {
        writeln!(output, "g curve_{number}")?;
        vertices(output, poses)?;
        write!(output, "{}", if poses.len() == 1 { 'p' } else { 'l' })?;
        (first..first + poses.len()).try_for_each(|index| write!(output, " {index}"))?;
        writeln!(output)?;
        first += poses.len();
    }
    Ok(())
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
