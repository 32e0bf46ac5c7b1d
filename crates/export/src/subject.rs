//! What can be written.

use fewray_curves::{
    AntipodalAnswer, AntipodalChange, Change, CrossAnswer, Feature, HeadingAnswer, Pose, Profile,
    SingleAnswer,
};
use fewray_locate::{Location, Scan};
use fewray_map::{Direction, Hit, Map, Point};
use fewray_mesh::{ShortestPath, Sight};
use fewray_read::LoadedMap;
use fewray_rtd::Decomposition;
use fewray_visibility::VisibilityGraph;

use crate::around::Around;
use crate::error::ExportError;
use crate::format::ExportFormat;
use crate::waypoint::Waypoint;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Subject<'a> {
    Map(&'a Map),
    Loaded(&'a LoadedMap),
    Info(&'a Decomposition),
    Measure(&'a Map, [&'a Hit; 2]),
    Changes(&'a Map, &'a [Change]),
    AntipodalChanges(&'a Map, &'a [AntipodalChange]),
    Around(Around<'a>),
    AtHeading(&'a HeadingAnswer),
    Visibility(&'a Map, &'a VisibilityGraph),
    Decomposition(&'a Decomposition, &'a Direction),
    Single(&'a SingleAnswer),
    Antipodal(&'a AntipodalAnswer),
    Cross(&'a CrossAnswer, [&'a AntipodalAnswer; 2]),
    Locations(&'a Map, &'a [Scan], &'a [Location]),
    Sight(&'a Sight),
    Density(&'a SingleAnswer, f64),
    Profile(&'a Profile),
    Samples(&'a Map, &'a [Pose]),
    Counts(&'a Map, Counted<'a>),
    Path(&'a Map, [&'a Point; 2], Option<&'a ShortestPath>),
    Trajectory(&'a Map, &'a [Waypoint]),
}

/// An answer of which only the size is wanted.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Counted<'a> {
    Single(&'a SingleAnswer),
    Antipodal(&'a AntipodalAnswer),
    Cross(&'a CrossAnswer),
    AtHeading(&'a HeadingAnswer),
}

impl<'a> Subject<'a> {
    pub(crate) fn map(self) -> &'a Map {
        match self {
            Self::Map(map)
            | Self::Measure(map, _)
            | Self::Changes(map, _)
            | Self::AntipodalChanges(map, _)
            | Self::Visibility(map, _)
            | Self::Samples(map, _)
            | Self::Counts(map, _)
            | Self::Path(map, ..)
            | Self::Trajectory(map, _)
            | Self::Locations(map, ..) => map,
            Self::Info(decomposition) | Self::Decomposition(decomposition, _) => {
                decomposition.map()
            }
            Self::Loaded(loaded) => loaded.map(),
            Self::Density(answer, _) => answer.map(),
            Self::Profile(profile) => profile.map(),
            Self::Sight(sight) => sight.map(),
            Self::Single(answer) => answer.map(),
            Self::Around(around) => around.map(),
            Self::AtHeading(answer) => answer.map(),
            Self::Antipodal(answer) | Self::Cross(_, [answer, _]) => answer.map(),
        }
    }

    pub(crate) fn check(self) -> Result<(), ExportError> {
        match self {
            Self::Visibility(map, graph) if map.vertex_count() != graph.vertex_count() => {
                Err(ExportError::Mismatch("the visibility graph is that of another map"))
            }
            Self::Changes(map, changes) if !changes.iter().all(|change| is_in(map, change)) => {
                Err(ExportError::Mismatch("the changes are those of another map"))
            }
            Self::AntipodalChanges(map, all) if !are_of(map, all) => {
                Err(ExportError::Mismatch("the changes are those of another map"))
            }
            Self::Around(around) if !around.is_consistent() => {
                Err(ExportError::Mismatch("the answers are not those around the change"))
            }
            Self::Cross(_, [first, second]) if first.map() != second.map() => {
                Err(ExportError::Mismatch("the two pairs were read in different maps"))
            }
            Self::Locations(_, scans, locations) if scans.len() != locations.len() => {
                Err(ExportError::Mismatch("there must be one location for each scan"))
            }
            Self::Path(_, ends, Some(path))
                if [path.points().first(), path.points().last()] != ends.map(Some) =>
            {
                Err(ExportError::Mismatch("the path joins other points"))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn lacks(self, format: ExportFormat) -> ExportError {
        ExportError::Unsupported { subject: self.name(), format }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Map(_) | Self::Loaded(_) => "a map",
            Self::Info(_) => "a map's size",
            Self::Measure(..) => "a measurement",
            Self::Changes(..) | Self::AntipodalChanges(..) => "a list of changes",
            Self::Around(_) => "a change",
            Self::AtHeading(_) => "an answer at one heading",
            Self::Visibility(..) => "a visibility graph",
            Self::Decomposition(..) => "a decomposition",
            Self::Single(_) | Self::Antipodal(_) => "an answer",
            Self::Cross(..) => "the crossing of two pairs",
            Self::Locations(..) => "a list of candidates",
            Self::Sight(_) => "what a point sees",
            Self::Density(..) => "a density",
            Self::Profile(_) => "a profile",
            Self::Samples(..) => "a list of samples",
            Self::Counts(..) => "the size of an answer",
            Self::Path(..) => "a path",
            Self::Trajectory(..) => "a trajectory",
        }
    }
}

/// The changes of one list share their map, so it is compared once.
fn are_of(map: &Map, changes: &[AntipodalChange]) -> bool {
    changes.chunk_by(|a, b| std::ptr::eq(a.map(), b.map())).all(|list| list[0].map() == map)
}

fn is_in(map: &Map, change: &Change) -> bool {
    let has_feature = match change.feature() {
        Feature::Vertex(vertex) => map.vertex(vertex).is_some(),
        Feature::Edge(edge) => map.edge(edge).is_some(),
        _ => true,
    };
    has_feature && map.edge(change.edge()).is_some() && map.vertex(change.vertex()).is_some()
}

/// The sum of the two readings.
pub(crate) fn chord(answer: &AntipodalAnswer) -> f64 {
    answer.readings().iter().map(|reading| reading.to_f64()).sum()
}
