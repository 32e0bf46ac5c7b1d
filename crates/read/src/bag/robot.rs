//! Which frame is the robot's base, and where its odometry is.

use super::frames::{Clock, Frames, Link};
use super::messages::{Kind, bare};
use super::recording::{Recording, listed};
use super::rigid::Rigid;
use crate::error::{ReadError, quoted};
use crate::readings::bag_options::BagOptions;

/// The names that REP 105 and REP 120 give the base, without a robot's prefix.
const BASES: [&str; 2] = ["base_link", "base_footprint"];

pub(super) struct Robot {
    pub(super) frames: Frames,
    /// Unknown only where there is neither odometry nor a frame with the usual name.
    pub(super) base: Option<String>,
    /// The frame that odometry follows, and its poses.
    pub(super) odometry: Option<(String, Link)>,
}

impl Robot {
    /// A robot that `must_move` is refused without odometry; another takes it if it is plain to see.
    pub(super) fn find(
        recording: &mut Recording,
        options: &BagOptions,
        must_move: bool,
    ) -> Result<Self, ReadError> {
        let is_asked_for =
            must_move || options.odometry_topic.is_some() || options.odometry_frame.is_some();
        let odometry = match odometry(recording, options) {
            Err(error) if is_asked_for => return Err(error),
            found => found.ok(),
        };
        let frames = std::mem::take(&mut recording.frames);
        let followed = odometry.as_ref().map(|(frame, _)| frame.as_str());
        let base = match options.base_frame.as_deref().map(bare) {
            Some(base) if followed == Some(base) || frames.names().any(|name| name == base) => {
                Some(base)
            }
            Some(base) => {
                let known = listed(frames.names().chain(followed));
                let message = format!(
                    "there is no frame {}; --base-frame takes one of {known}",
                    quoted(base)
                );
                return Err(ReadError::content(message));
            }
            None => {
                followed.filter(|frame| !frame.is_empty()).or_else(|| usual_base(frames.names()))
            }
        };
        if let (Some(followed), Some(base)) = (followed, base)
            && frames.pose([followed, base], |stamps| stamps.header, 0).is_none()
        {
            let [followed, base] = [followed, base].map(quoted);
            recording.assumed(format!(
                "no transform joins the odometry's frame {followed} to {base}; took them for one"
            ));
        }
        Ok(Self { base: base.map(str::to_owned), frames, odometry })
    }

    pub(super) fn sort(&mut self, clock: Clock) {
        let odometry = self.odometry.iter_mut().map(|(_, link)| link);
        self.frames.0.values_mut().chain(odometry).for_each(|link| link.sort(clock));
    }

    /// The base's pose in odometry's frame.
    pub(super) fn pose(&self, clock: Clock, time: i64) -> Rigid {
        let Some((followed, link)) = &self.odometry else { return Rigid::IDENTITY };
        let base =
            self.base.as_ref().and_then(|base| self.frames.pose([followed, base], clock, time));
        link.at(clock, time).then(base.unwrap_or(Rigid::IDENTITY))
    }

    /// A frame's pose on the base, if tf gives it.
    pub(super) fn mounting(&self, frame: &str, clock: Clock, time: i64) -> Option<Rigid> {
        self.frames.pose([self.base.as_ref()?, frame], clock, time)
    }
}

fn unprefixed(frame: &str) -> &str {
    frame.rsplit('/').next().unwrap_or(frame)
}

fn usual_base<'a>(frames: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let rank = |frame| Some((BASES.iter().position(|&base| base == unprefixed(frame))?, frame));
    frames.filter_map(rank).min().map(|(_, frame)| frame)
}

fn odometry(recording: &mut Recording, options: &BagOptions) -> Result<(String, Link), ReadError> {
    let topics = recording.of_kind(Kind::Odometry);
    let known = recording.listed(&topics);
    let topic = match (&options.odometry_topic, &topics[..]) {
        (Some(name), _) => recording.named(&topics, name).ok_or_else(|| {
            format!("there is no Odometry topic {}; the bag has {known}", quoted(name))
        }),
        _ if options.odometry_frame.is_some() || topics.is_empty() => {
            return from_tf(&recording.frames, options.odometry_frame.as_deref().map(bare));
        }
        (None, &[only]) => Ok(only),
        (None, _) => {
            Err(format!("there are several Odometry topics; pick one with --odom-topic: {known}"))
        }
    };
    let topic = &mut recording.topics[topic.map_err(ReadError::content)?];
    let (name, frames) = (quoted(&topic.name), listed(topic.odometry.0.keys().map(String::as_str)));
    match topic.odometry.0.pop_first() {
        Some(only) if topic.odometry.0.is_empty() => Ok(only),
        _ => Err(ReadError::content(format!(
            "{name} must give poses of one frame, and has them of {frames}"
        ))),
    }
}

fn from_tf(frames: &Frames, chosen: Option<&str>) -> Result<(String, Link), ReadError> {
    let is_odometry =
        |frame: &str| chosen.map_or(unprefixed(frame).starts_with("odom"), |name| name == frame);
    let moving = || frames.0.iter().filter(|(_, link)| link.poses.len() > 1);
    let found: Vec<_> = moving().filter(|(_, link)| is_odometry(&link.parent)).collect();
    let base = usual_base(found.iter().map(|(child, _)| child.as_str()));
    match found.iter().find(|(child, _)| base.is_none_or(|base| base == *child)) {
        Some((child, link)) if found.iter().all(|(_, other)| other.parent == link.parent) => {
            Ok(((*child).clone(), Link { parent: link.parent.clone(), poses: link.poses.clone() }))
        }
        _ => {
            let cause = match chosen {
                Some(name) => format!("nothing moves in a frame {}", quoted(name)),
                None => {
                    "there is no Odometry topic, and tf has not just one frame named odom".into()
                }
            };
            let known = listed(moving().map(|(_, link)| link.parent.as_str()));
            Err(ReadError::content(format!(
                "{cause}; the frames that --odom-frame can take: {known}"
            )))
        }
    }
}
