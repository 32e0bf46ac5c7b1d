//! The tree of frames that tf describes, at any time.

use std::collections::BTreeMap;

use super::messages::Stamps;
use super::rigid::Rigid;

/// Also ends the climb where frames form a circle.
const MAX_DEPTH: usize = 64;

/// Which of a message's stamps counts.
pub(super) type Clock = fn(Stamps) -> i64;

/// The poses of a frame in its parent. There is at least one.
pub(super) struct Link {
    pub(super) parent: String,
    pub(super) poses: Vec<(Stamps, Rigid)>,
}

impl Link {
    pub(super) fn sort(&mut self, clock: Clock) {
        self.poses.sort_by_key(|&(stamps, _)| clock(stamps));
    }

    /// The first and the last time.
    pub(super) fn span(&self, clock: Clock) -> [i64; 2] {
        let times = self.poses.iter().map(|&(stamps, _)| clock(stamps));
        times.fold([i64::MAX, i64::MIN], |[first, last], time| [first.min(time), last.max(time)])
    }

    /// Between the two nearest poses, or else at the nearest. They must be sorted.
    pub(super) fn at(&self, clock: Clock, time: i64) -> Rigid {
        let next = self.poses.partition_point(|&(stamps, _)| clock(stamps) <= time);
        let (from, before) = self.poses[next.saturating_sub(1)];
        match self.poses.get(next).filter(|_| next > 0) {
            Some(&(to, after)) => {
                let [part, whole] = [time, clock(to)].map(|end| end.abs_diff(clock(from)) as f64);
                before.towards(after, part / whole)
            }
            None => before,
        }
    }
}

/// Each frame's link to its parent.
#[derive(Default)]
pub(super) struct Frames(pub(super) BTreeMap<String, Link>);

impl Frames {
    /// A static pose, or a new parent, replaces what was known of the frame.
    pub(super) fn add(
        &mut self,
        [parent, child]: [String; 2],
        pose: (Stamps, Rigid),
        is_static: bool,
    ) {
        match self.0.get_mut(&child) {
            Some(link) if link.parent == parent && !is_static => link.poses.push(pose),
            _ => drop(self.0.insert(child, Link { parent, poses: vec![pose] })),
        }
    }

    /// Every frame that is named, some more than once.
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().flat_map(|(child, link)| [child.as_str(), &link.parent])
    }

    /// The pose of `inner` in `outer`, if they are joined.
    pub(super) fn pose(&self, [outer, inner]: [&str; 2], clock: Clock, time: i64) -> Option<Rigid> {
        let above_outer: Vec<_> = self.ancestors(outer, clock, time).collect();
        self.ancestors(inner, clock, time).find_map(|(frame, inner)| {
            let (_, outer) = above_outer.iter().find(|(other, _)| *other == frame)?;
            Some(outer.inverse().then(inner))
        })
    }

    /// A frame and those above it, with its pose in each.
    fn ancestors<'a>(
        &'a self,
        frame: &'a str,
        clock: Clock,
        time: i64,
    ) -> impl Iterator<Item = (&'a str, Rigid)> {
        let parent = move |&(frame, pose): &(&str, Rigid)| {
            let link = self.0.get(frame)?;
            Some((link.parent.as_str(), link.at(clock, time).then(pose)))
        };
        std::iter::successors(Some((frame, Rigid::IDENTITY)), parent).take(MAX_DEPTH)
    }
}
