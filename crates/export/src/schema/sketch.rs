//! The JSON of an answer as a screen needs it: only within a window, and in small whole numbers.

use std::io::{self, Write};

use fewray_curves::internal::may_show;
use fewray_curves::{AntipodalAnswer, Pose, SingleAnswer};

use crate::detail::Detail;
use crate::error::ExportError;
use crate::stream::{Items, Object, array, object};

/// The coarsest unit of heading, in radians, which a colour still needs.
const COARSEST_TURN: f64 = 0.01;

/// What the whole numbers count.
#[derive(Clone, Copy)]
struct Units {
    origin: [f64; 2],
    step: f64,
    turn: f64,
}

impl Units {
    /// Rounding to them moves neither end of a beam of this length by much of the tolerance.
    fn new(origin: [f64; 2], tolerance: f64, length: f64) -> Self {
        let step = tolerance / 4.0;
        Self { origin, step, turn: (step / length).min(COARSEST_TURN) }
    }

    fn pose(self, pose: Pose) -> [i64; 3] {
        let steps = |axis: usize| ((pose.position()[axis] - self.origin[axis]) / self.step).round();
        [steps(0) as i64, steps(1) as i64, (pose.heading() / self.turn).round() as i64]
    }

    fn write(self, root: &mut Object<impl Write>) -> io::Result<()> {
        root.member("origin", self.origin)?;
        root.member("step", self.step)?;
        root.member("turn", self.turn)
    }
}

pub(crate) fn of_single(
    output: &mut impl Write,
    answer: &SingleAnswer,
    window: [[f64; 2]; 2],
    detail: Detail,
) -> Result<(), ExportError> {
    let ribbons = detail.ribbons(answer, window)?;
    let units = Units::new(window[0], detail.tolerance, answer.reading().to_f64());
    object(output, |root| {
        units.write(root)?;
        root.member("readings", [answer.reading().to_f64()])?;
        root.member("patches", answer.patches().len())?;
        root.member("arcs", answer.arcs().len())?;
        array(root.key("ribbons")?, &ribbons, |output, ribbon| {
            let head = [ribbon.patch.index() as i64];
            let rungs = ribbon.rungs.iter().flat_map(|rung| {
                let [[x0, y0, heading], [x1, y1, _]] = rung.map(|end| units.pose(end));
                [x0, y0, x1, y1, heading]
            });
            Ok(serde_json::to_writer(output, &Items(head.into_iter().chain(rungs)))?)
        })
    })?;
    Ok(writeln!(output)?)
}

pub(crate) fn of_antipodal(
    output: &mut impl Write,
    answer: &AntipodalAnswer,
    window: [[f64; 2]; 2],
    detail: Detail,
) -> Result<(), ExportError> {
    let polylines = detail.curves(answer)?;
    let readings = answer.readings().map(|reading| reading.to_f64());
    let units = Units::new(window[0], detail.tolerance, readings[0] + readings[1]);
    let shown = (0..).zip(polylines.iter());
    let shown = shown.filter(|(_, poses)| may_show(window, poses.iter().map(|it| it.position())));
    object(output, |root| {
        units.write(root)?;
        root.member("readings", readings)?;
        root.member("curves", answer.curves().len())?;
        array(root.key("lines")?, shown, |output, (index, poses)| {
            let poses = poses.iter().flat_map(|&pose| units.pose(pose));
            Ok(serde_json::to_writer(output, &Items([index].into_iter().chain(poses)))?)
        })
    })?;
    Ok(writeln!(output)?)
}
