//! The members of each subject's JSON. Members may be added, but none may change or go.

mod answers;
mod changes;
mod exact;
mod loaded;
mod locations;
mod probability;
mod sight;
pub(crate) mod sketch;
mod structures;

use std::io::{self, Write};

use fewray_curves::{Polylines, Pose};

pub(crate) use self::answers::{curve_names, point_headings};
pub(crate) use self::exact::is_offered as offers_exact;
pub(crate) use self::locations::{beams, candidate_fit};
pub use self::structures::edge_ends;
pub(crate) use self::structures::layer;
use crate::stream::{Object, each};
use crate::subject::Subject;

/// `polylines` are those of the subject's curves, in order.
pub(crate) fn members(
    root: &mut Object<impl Write>,
    subject: Subject,
    polylines: &Polylines,
    tolerance: f64,
    exact: bool,
) -> io::Result<()> {
    if exact {
        exact::members(root, subject)?;
    }
    match subject {
        Subject::Map(_) | Subject::Trajectory(..) => Ok(()),
        Subject::Loaded(map) => loaded::map(root, map),
        Subject::Info(decomposition) => structures::info(root, decomposition),
        Subject::Measure(_, [ahead, behind]) => {
            root.member("ahead", ahead.distance().to_f64())?;
            root.member("behind", behind.distance().to_f64())
        }
        Subject::Changes(map, changes) => changes::single(root, map, changes, exact),
        Subject::AntipodalChanges(map, changes) => changes::antipodal(root, map, changes, exact),
        Subject::Around(around) => changes::around(root, around, exact),
        Subject::AtHeading(answer) => {
            root.member("segments", answer.segments())?;
            answer.behind().map_or(Ok(()), |_| root.member("points", answer.points()))
        }
        Subject::Visibility(map, graph) => structures::visibility(root, map, graph),
        Subject::Decomposition(cells, heading) => structures::trapezoids(root, cells, heading),
        Subject::Single(answer) => answers::patches(root, answer, polylines, exact),
        Subject::Antipodal(answer) => answers::curves(root, answer, polylines, exact),
        Subject::Cross(answer, _) => answers::cross(root, subject.map(), answer, polylines),
        Subject::Density(answer, area) => {
            root.member("density", answer.density())?;
            root.member("area", area)
        }
        Subject::Profile(profile) => probability::profile(root, profile),
        Subject::Samples(_, poses) => root.member("samples", each(poses, Pose::to_array)),
        Subject::Counts(_, counted) => probability::counts(root, counted),
        Subject::Sight(seen) => sight::region(root, seen, tolerance),
        Subject::Path(_, _, path) => sight::path(root, path),
        Subject::Locations(_, scans, found) => {
            root.objects("scans", scans.iter().zip(found), locations::location)
        }
    }
}
