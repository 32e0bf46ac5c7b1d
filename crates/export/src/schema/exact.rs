//! The member `"exact"`: numbers as text that SymPy reads.

use std::io::{self, Write};

use fewray_curves::ExactCurve;
use fewray_exact::Algebraic;
use fewray_map::{Point, Rational};
use rayon::prelude::*;
use serde::Serialize;

use crate::stream::{Items, Object, object};
use crate::subject::Subject;

/// Enough to keep all cores busy, and little to hold.
const BATCH: usize = 256;

/// Whether the subject's JSON has exact members.
pub(crate) fn is_offered(subject: Subject) -> bool {
    use Subject::{Antipodal, Changes, Info, Measure, Path, Sight, Single};
    matches!(
        subject,
        Info(_) | Measure(..) | Changes(..) | Single(_) | Antipodal(_) | Sight(_) | Path(..)
    ) || matches!(
        subject,
        Subject::AntipodalChanges(..) | Subject::Around(_) | Subject::AtHeading(_)
    )
}

/// The subject's own numbers. Those of arcs, curves and changes stand with each of them.
pub(super) fn members(root: &mut Object<impl Write>, subject: Subject) -> io::Result<()> {
    match subject {
        Subject::Info(decomposition) => object(root.key("exact")?, |exact| {
            exact.member("area", number(&decomposition.map().area()))?;
            exact.member("bounds", decomposition.map().bounds().map(point))
        }),
        Subject::Measure(_, [ahead, behind]) => object(root.key("exact")?, |exact| {
            exact.member("ahead", ahead.distance().to_exact_string())?;
            exact.member("behind", behind.distance().to_exact_string())
        }),
        Subject::Single(answer) => object(root.key("exact")?, |exact| {
            exact.member("reading", answer.exact_reading().to_exact_string())
        }),
        Subject::Antipodal(answer) => object(root.key("exact")?, |exact| {
            let (sum, [ahead, behind]) = (answer.sum(), answer.readings().map(number));
            let text = sum.to_exact_string();
            let behind =
                if sum.to_rational().is_some() { behind } else { format!("{text} - {ahead}") };
            exact.member("readings", [ahead, behind])?;
            exact.member("sum", text)
        }),
        Subject::AtHeading(answer) => object(root.key("exact")?, |exact| {
            let heading = answer.heading();
            exact.member("direction", [heading.dx(), heading.dy()].map(number))?;
            let segments = answer.exact_segments().map(|ends| ends.each_ref().map(pair));
            exact.member("segments", segments.collect::<Vec<_>>())?;
            let points: Vec<_> = answer.exact_points().map(|point| pair(&point)).collect();
            answer.behind().map_or(Ok(()), |_| exact.member("points", points))
        }),
        Subject::Sight(sight) => object(root.key("exact")?, |exact| {
            exact.member("polygon", Items(sight.sides().map(|side| pair(&side.exact_start()))))?;
            let arcs =
                sight.sides().enumerate().filter_map(|(at, side)| side.arc_angle().and(Some(at)));
            exact.member("arcs", Items(arcs))?;
            exact.member("area", sight.exact_area())
        }),
        Subject::Path(_, _, path) => object(root.key("exact")?, |exact| {
            exact.member("length", path.map(|path| path.exact_length()))?;
            exact.member("points", path.map(|path| Items(path.points().iter().map(point))))
        }),
        _ => Ok(()),
    }
}

/// Gives each of some items its member `"exact"` in turn, if that is wanted. They are worked out
/// ahead, a batch at a time.
pub(super) fn each<T: Send, V: Serialize + Send, W: Write>(
    is_wanted: bool,
    mut items: impl Iterator<Item = T>,
    value: impl Fn(T) -> V + Sync,
) -> impl FnMut(&mut Object<W>) -> io::Result<()> {
    let mut ready = Vec::new().into_iter();
    move |entry| {
        if is_wanted && ready.len() == 0 {
            let batch: Vec<_> = items.by_ref().take(BATCH).collect();
            ready = batch.into_par_iter().map(&value).collect::<Vec<_>>().into_iter();
        }
        ready.next().map_or(Ok(()), |value| entry.member("exact", value))
    }
}

#[derive(Serialize)]
pub(super) struct CurveText {
    ahead: [[String; 2]; 2],
    behind: Option<[[String; 2]; 2]>,
    vertex: Option<[String; 2]>,
    equation: Option<String>,
    ends: [PoseText; 2],
}

#[derive(Serialize)]
struct PoseText {
    position: [String; 2],
    direction: [String; 2],
}

impl From<ExactCurve> for CurveText {
    fn from(curve: ExactCurve) -> Self {
        Self {
            ahead: curve.ahead().each_ref().map(point),
            behind: curve.behind().map(|edge| edge.each_ref().map(point)),
            vertex: curve.vertex().map(point),
            equation: curve.equation().map(ToString::to_string),
            ends: curve.ends().each_ref().map(|end| PoseText {
                position: pair(end.position()),
                direction: pair(end.direction()),
            }),
        }
    }
}

/// As a fraction, since SymPy takes a decimal for a float.
fn number(value: &Rational) -> String {
    Algebraic::from(value).to_string()
}

fn point(point: &Point) -> [String; 2] {
    [point.x(), point.y()].map(number)
}

fn pair(numbers: &[Algebraic; 2]) -> [String; 2] {
    numbers.each_ref().map(ToString::to_string)
}
