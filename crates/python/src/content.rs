//! The kinds of result, each with its [`Export`].

use fewray::io::{Export, Waypoint};
use fewray::locate::{Location, Scan};
use fewray::{
    AntipodalAnswer, AntipodalChange, Change, CrossAnswer, Decomposition, Direction, HeadingAnswer,
    Locator, Method, Point, Pose, Profile, ShortestPath, Sight, SingleAnswer,
};

use crate::failure::{Failure, Outcome, refused};

/// A pose as it is drawn, kept, and handed to NumPy.
const BYTES_PER_SAMPLE: u64 = 96;
/// So many samples fit anywhere, which spares asking the system.
const FEW_SAMPLES: usize = 100_000;

pub(crate) enum Content {
    Map,
    Info(Decomposition),
    Changes(Vec<Change>),
    AntipodalChanges(Vec<AntipodalChange>),
    /// With the answers before it, at it and after it.
    Change(Box<(Change, [SingleAnswer; 3])>),
    AntipodalChange(Box<(AntipodalChange, [AntipodalAnswer; 3])>),
    Profile(Profile),
    /// The locator keeps the graph.
    Visibility,
    Decomposition(Decomposition, Direction),
    Single(SingleAnswer),
    Antipodal(AntipodalAnswer),
    Heading(HeadingAnswer),
    /// With the readings and the method, from which an output finds the two pairs' answers.
    Cross(CrossAnswer, [[String; 2]; 2], Method),
    Locations(Vec<Scan>, Vec<Location>),
    Sight(Sight),
    Path(Option<ShortestPath>, [Point; 2]),
    Trajectory(Vec<Waypoint>),
}

pub(crate) fn lacks(part: &str) -> Failure {
    Failure::Value(format!("this result has no {part}"))
}

impl Content {
    pub(crate) fn export(
        &self,
        locator: &Locator,
        to: impl FnOnce(Export<'_>) -> Outcome<()>,
    ) -> Outcome<()> {
        let (map, answers) = (locator.map(), &mut Vec::new());
        to(match self {
            Self::Map => Export::map(map),
            Self::Info(cells) => Export::info(cells),
            Self::Changes(changes) => Export::changes(map, changes),
            Self::AntipodalChanges(changes) => Export::antipodal_changes(map, changes),
            Self::Change(it) => Export::change(&it.0, &it.1),
            Self::AntipodalChange(it) => Export::antipodal_change(&it.0, &it.1),
            Self::Profile(profile) => Export::profile(profile),
            Self::Visibility => Export::visibility(map, locator.visibility_graph()?),
            Self::Decomposition(cells, heading) => Export::decomposition(cells, heading),
            Self::Single(answer) => Export::single(answer),
            Self::Antipodal(answer) => Export::antipodal(answer),
            Self::Heading(answer) => Export::at_heading(answer),
            Self::Cross(answer, pairs, method) => {
                for [ahead, behind] in pairs {
                    answers.push(locator.clone().with_method(*method).antipodal(ahead, behind)?);
                }
                Export::cross(answer, [&answers[0], &answers[1]])
            }
            Self::Locations(scans, found) => Export::locations(map, scans, found),
            Self::Sight(sight) => Export::sight(sight),
            Self::Path(path, ends) => Export::path(map, ends.each_ref(), path.as_ref()),
            Self::Trajectory(waypoints) => Export::trajectory(map, waypoints),
        })
    }

    /// One of a list, as a result of its own.
    pub(crate) fn item(&self, locator: &Locator, index: usize) -> Outcome<Self> {
        Ok(match self {
            Self::Locations(scans, found) if index < scans.len() => {
                Self::Locations(vec![scans[index].clone()], vec![found[index].clone()])
            }
            Self::Changes(all) if let Some(it) = all.get(index) => {
                Self::Change(Box::new((it.clone(), locator.answers_around(it)?)))
            }
            Self::AntipodalChanges(all) if let Some(it) = all.get(index) => {
                Self::AntipodalChange(Box::new((it.clone(), locator.antipodal_answers_around(it)?)))
            }
            _ => return Err(lacks("such item")),
        })
    }

    pub(crate) fn posterior(
        &self,
        locator: &Locator,
        count: usize,
        seed: u64,
    ) -> Outcome<Vec<Pose>> {
        let needed = (count as u64).saturating_mul(BYTES_PER_SAMPLE);
        if count > FEW_SAMPLES && needed > locator.memory_left() {
            let cause = format!("{count} samples need more memory than is left; draw fewer");
            return Err(Failure::Memory(cause));
        }
        match self {
            Self::Single(answer) => answer.posterior(count, seed).map_err(refused),
            Self::Antipodal(answer) => answer.posterior(count, seed).map_err(refused),
            _ => Err(lacks("samples")),
        }
    }
}
