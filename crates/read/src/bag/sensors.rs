//! Which topics give the ranges, and where their sensors are mounted.

use std::collections::BTreeMap;

use super::frames::Clock;
use super::messages::{Kind, Ranging, bare};
use super::recording::Recording;
use super::rigid::Rigid;
use super::robot::Robot;
use crate::error::{ReadError, quoted};
use crate::readings::rig::{Mounting, Rig};

/// The sine of the steepest beam that is taken to end on a wall, not the floor or the ceiling: 20°.
pub(super) const STEEPEST: f64 = 0.342;

/// One frame on one topic.
pub(super) struct Source {
    pub(super) topic: String,
    /// What the rig says, which comes before tf.
    pub(super) given: Option<Mounting>,
}

impl Source {
    pub(super) fn mounting(
        &self,
        robot: &Robot,
        frame: &str,
        clock: Clock,
        time: i64,
    ) -> Option<Rigid> {
        let given = self.given.map(|given| Rigid::level(given.pose, given.is_upside_down));
        given.or_else(|| robot.mounting(frame, clock, time))
    }
}

/// Those that are asked for; or else the only `LaserScan`; or else every `Range`.
pub(super) fn topics(
    recording: &mut Recording,
    wanted: &[String],
) -> Result<Vec<usize>, ReadError> {
    let [scans, ranges] = [Kind::LaserScan, Kind::Range].map(|kind| recording.of_kind(kind));
    let all = [&scans[..], &ranges].concat();
    let known = recording.listed(&all);
    let topics = match scans[..] {
        _ if all.is_empty() => Err("the bag has no LaserScan or Range message".to_owned()),
        _ if !wanted.is_empty() => {
            let missing = |name| {
                format!(
                    "there is no LaserScan or Range topic {}; --topic takes {known}",
                    quoted(name)
                )
            };
            wanted
                .iter()
                .map(|name| recording.named(&all, name).ok_or_else(|| missing(name)))
                .collect()
        }
        [] => Ok(ranges),
        [only] => {
            if !ranges.is_empty() {
                let [used, others] = [&scans, &ranges].map(|topics| recording.listed(topics));
                recording.skipped(format!("read {used} and not {others}; --topic picks topics"));
            }
            Ok(vec![only])
        }
        _ => Err(format!(
            "there are several LaserScan topics; pick one or more with --topic: {known}"
        )),
    };
    topics.map_err(ReadError::content)
}

/// A message with the index of its source.
pub(super) type Sourced = (usize, Ranging);

/// The sources on these topics, and their messages.
pub(super) fn sources(
    recording: &mut Recording,
    topics: &[usize],
    robot: &Robot,
    rig: Option<&Rig>,
) -> Result<(Vec<Source>, Vec<Sourced>), ReadError> {
    let (mut indices, mut rangings) = (BTreeMap::new(), Vec::new());
    for &topic in topics {
        for ranging in std::mem::take(&mut recording.topics[topic].rangings) {
            let next = indices.len();
            rangings
                .push((*indices.entry((topic, ranging.frame.clone())).or_insert(next), ranging));
        }
    }
    let mut found: Vec<_> = indices.into_iter().collect();
    found.sort_by_key(|&(_, index)| index);

    let mut sources = Vec::new();
    for ((topic, frame), _) in &found {
        let (name, kind) = (recording.topics[*topic].name.clone(), recording.topics[*topic].kind);
        let mut mountings = rig.iter().flat_map(|rig| &rig.mountings);
        let given = mountings.find(|(own, _)| [bare(&name), frame].contains(&bare(own)));
        let source = Source { topic: name.clone(), given: given.map(|&(_, given)| given) };
        let (name, shown) = (quoted(&name), quoted(frame));
        match source.mounting(robot, frame, |stamps| stamps.header, 0) {
            Some(pose)
                if kind == Kind::Range && pose.turned([1.0, 0.0, 0.0])[2].abs() > STEEPEST =>
            {
                recording
                    .skipped(format!("left out {name}, which points at the floor or the ceiling"));
            }
            Some(_) => {}
            None => {
                let base = robot.base.as_deref().map_or("a base".to_owned(), quoted);
                let gap = format!("no transform joins the frame {shown} of {name} to {base}");
                let remedy = "give its mounting with --rig";
                // Several sensors cannot all be at the base and face ahead.
                if found.len() > 1 {
                    return Err(ReadError::content(format!(
                        "{gap}; {remedy}, or leave it out with --topic"
                    )));
                }
                recording.assumed(format!(
                    "{gap}, so it is taken to be at the base and face ahead; {remedy}"
                ));
            }
        }
        sources.push(source);
    }
    Ok((sources, rangings))
}
