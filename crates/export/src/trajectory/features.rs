//! A trajectory as GeoJSON: a line for each localized stretch, then a point for each step.

use std::io::{self, Write};

use fewray_track::Pose;

use crate::geojson::{Collection, geometry, line_or_point};
use crate::stream::{Object, object};
use crate::waypoint::{Waypoint, stretches};

enum Feature<'a> {
    Stretch(&'a [Waypoint]),
    Step(&'a Waypoint),
}

pub(crate) fn write(collection: Collection<impl Write>, waypoints: &[Waypoint]) -> io::Result<()> {
    let localized = stretches(waypoints).filter(|stretch| stretch[0].trusted_pose().is_some());
    let features = localized.map(Feature::Stretch).chain(waypoints.iter().map(Feature::Step));
    collection.of(features, |feature, content| match content {
        Feature::Stretch(waypoints) => stretch(feature, waypoints),
        Feature::Step(waypoint) => step(feature, waypoint),
    })
}

fn stretch(feature: &mut Object<impl Write>, waypoints: &[Waypoint]) -> io::Result<()> {
    let poses: Vec<Pose> = waypoints.iter().filter_map(Waypoint::trusted_pose).collect();
    line_or_point(feature, &poses)?;
    object(feature.key("properties")?, |properties| {
        properties.member("kind", "path")?;
        properties.member("drive", waypoints[0].drive())?;
        properties.member("first", waypoints[0].scan())?;
        properties.member("last", waypoints[waypoints.len() - 1].scan())
    })
}

fn step(feature: &mut Object<impl Write>, waypoint: &Waypoint) -> io::Result<()> {
    let best = waypoint.estimate().hypotheses().first();
    match best {
        Some(best) => geometry(feature, "Point", best.pose().position())?,
        None => feature.member("geometry", ())?,
    }
    object(feature.key("properties")?, |properties| {
        properties.member("kind", "step")?;
        waypoint.names(properties)?;
        properties.member("heading", best.map(|best| best.pose().heading()))?;
        properties.member("weight", best.map(|best| best.weight()))?;
        properties.member("covariance", best.map(|best| best.covariance()))
    })
}
