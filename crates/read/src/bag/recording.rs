//! The ranges, odometry and transforms of a bag, whatever its container.

use std::collections::BTreeMap;

use super::frames::Frames;
use super::messages::{Kind, Message, Placement, Ranging, bare, decode, seconds};
use super::unpack::unpacked;
use crate::error::{ReadError, quoted};
use crate::limits::Limit;
use crate::warning::{Warning, WarningKind};

const ZSTD_MAGIC: &[u8] = b"\x28\xB5\x2F\xFD";

/// A way in which the messages of a topic arrive.
#[derive(Clone, Copy)]
pub(super) struct Channel {
    topic: usize,
    is_ros1: bool,
}

pub(super) struct Topic {
    pub(super) name: String,
    pub(super) kind: Kind,
    /// Of its messages, kept or not.
    pub(super) count: usize,
    pub(super) rangings: Vec<Ranging>,
    /// What an `Odometry` topic says, apart from tf.
    pub(super) odometry: Frames,
}

/// Stamps come in any order, so all of it is held before the first step is made.
pub(super) struct Recording<'o> {
    /// The topics of ranges to keep; all if there are none.
    wanted: &'o [String],
    pub(super) max_bytes: u64,
    bytes: u64,
    pub(super) topics: Vec<Topic>,
    by_name: BTreeMap<(String, u8), usize>,
    pub(super) frames: Frames,
    pub(super) unusable_poses: usize,
    pub(super) warnings: Vec<Warning>,
}

impl<'o> Recording<'o> {
    pub(super) fn new(wanted: &'o [String], max_bytes: u64) -> Self {
        let (topics, by_name, frames, warnings) = Default::default();
        Self { wanted, max_bytes, bytes: 0, topics, by_name, frames, unusable_poses: 0, warnings }
    }

    /// `None` for a topic that is of no use.
    pub(super) fn channel(
        &mut self,
        name: &str,
        type_name: &str,
        encoding: &str,
    ) -> Result<Option<Channel>, ReadError> {
        let Some(kind) = Kind::of_type(type_name).filter(|_| matches!(encoding, "ros1" | "cdr"))
        else {
            return Ok(None);
        };
        let next = self.topics.len();
        let topic = *self.by_name.entry((bare(name).to_owned(), kind as u8)).or_insert(next);
        if topic == next {
            self.hold(size_of::<Topic>() + 2 * name.len())?;
            let (rangings, odometry) = Default::default();
            self.topics.push(Topic { name: name.to_owned(), kind, count: 0, rangings, odometry });
        }
        Ok(Some(Channel { topic, is_ros1: encoding == "ros1" }))
    }

    pub(super) fn add(
        &mut self,
        channel: Channel,
        logged: i64,
        data: &[u8],
    ) -> Result<(), ReadError> {
        let topic = &mut self.topics[channel.topic];
        topic.count += 1;
        let is_wanted = self.wanted.is_empty()
            || self.wanted.iter().any(|name| bare(name) == bare(&topic.name));
        if matches!(topic.kind, Kind::LaserScan | Kind::Range) && !is_wanted {
            return Ok(());
        }
        let decode = |data: &[u8]| decode(topic.kind, channel.is_ros1, logged, data);
        // ROS 2 can compress each message by itself.
        let message = match !channel.is_ros1 && data.starts_with(ZSTD_MAGIC) {
            true => unpacked("zstd", data, false, self.max_bytes).and_then(|data| decode(&data)),
            false => decode(data),
        };
        match message.map_err(in_message(&topic.name, logged))? {
            Message::Ranging(ranging) => {
                self.hold(
                    size_of::<Ranging>() + ranging.frame.len() + size_of_val(&ranging.ranges[..]),
                )?;
                self.topics[channel.topic].rangings.push(ranging);
                Ok(())
            }
            Message::Placements(all) => {
                all.into_iter().try_for_each(|one| self.place(channel, one))
            }
        }
    }

    fn place(&mut self, channel: Channel, placement: Placement) -> Result<(), ReadError> {
        let Placement { stamps, parent, child, pose } = placement;
        let Some(pose) = pose.map(|pose| (stamps, pose)) else {
            self.unusable_poses += 1;
            return Ok(());
        };
        self.hold(size_of_val(&pose) + parent.len() + child.len())?;
        let topic = &mut self.topics[channel.topic];
        match topic.kind {
            Kind::Odometry => topic.odometry.add([parent, child], pose, false),
            _ => self.frames.add([parent, child], pose, topic.name.ends_with("tf_static")),
        }
        Ok(())
    }

    fn hold(&mut self, bytes: usize) -> Result<(), ReadError> {
        self.bytes += bytes as u64;
        match self.bytes > self.max_bytes {
            true => Err(Limit::FileSize
                .exceeded(self.max_bytes)
                .because("counting only ranges and poses")),
            false => Ok(()),
        }
    }

    /// The topics of a kind that have messages.
    pub(super) fn of_kind(&self, kind: Kind) -> Vec<usize> {
        let is_of_kind =
            |&index: &usize| self.topics[index].kind == kind && self.topics[index].count > 0;
        (0..self.topics.len()).filter(is_of_kind).collect()
    }

    /// The one of these topics that has a name.
    pub(super) fn named(&self, among: &[usize], name: &str) -> Option<usize> {
        among.iter().copied().find(|&index| bare(&self.topics[index].name) == bare(name))
    }

    /// Topics as a message lists them.
    pub(super) fn listed(&self, topics: &[usize]) -> String {
        listed(topics.iter().map(|&index| self.topics[index].name.as_str()))
    }

    pub(super) fn skipped(&mut self, message: String) {
        self.warnings.push(Warning::new(WarningKind::Skipped, message));
    }

    pub(super) fn assumed(&mut self, message: String) {
        self.warnings.push(Warning::new(WarningKind::Assumed, message));
    }
}

/// A fault in the message of this topic that was recorded at this time.
pub(super) fn in_message(topic: &str, logged: i64) -> impl Fn(ReadError) -> ReadError {
    move |error| {
        error.because(&format!(
            "in the message of {} recorded at {:.3} s",
            quoted(topic),
            seconds(logged)
        ))
    }
}

/// Names in order and each once, short and safe to show.
pub(super) fn listed<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let names = Vec::from_iter(std::collections::BTreeSet::from_iter(names));
    if names.is_empty() {
        "none".to_owned()
    } else {
        crate::error::shortened(&names.join(", "), 600)
    }
}
