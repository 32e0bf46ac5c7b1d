//! Sweeps d over one track, for the maximal arcs on it and their lifetimes.

use std::cmp::Ordering;

use fewray_curves::internal::End;
use fewray_curves::{AnswerSide, Feature};
use fewray_intervals::internal::{Bound, Gate, Level, Lifetime, Rank, Run, RunSweep};
use fewray_map::{EdgeId, VertexId};
use fewray_rtd::internal::{Branch, HeadingId, Tables};

use crate::layout::Stop;
use crate::outline::Guide;
use crate::stretch::{Stretch, StretchName};

/// An end or a minimum of a convex piece of a track's low or high length.
#[derive(Clone, Copy, Debug)]
pub struct Post {
    /// The rank of the length there.
    pub rank: Rank,
    stretch: Stretch,
    /// The station above a bit for the bound.
    place: u32,
}

impl Post {
    /// The post at `stop`.
    #[inline]
    pub fn new(stop: &Stop, rank: Rank) -> Self {
        Self { rank, stretch: stop.stretch, place: stop.station << 1 | stop.bound as u32 }
    }

    #[inline]
    fn station(self) -> u32 {
        self.place >> 1
    }

    /// Which of the track's two lengths it is on.
    #[inline]
    pub fn bound(self) -> Bound {
        if self.place & 1 == Bound::Low as u32 { Bound::Low } else { Bound::High }
    }
}

/// What exists when d is exactly a critical value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// What exists just above it: the boundary of a single reading's answer.
    FromAbove,
    /// The closure of where low < d < high, with curves that touch joined: an antipodal answer.
    Closure,
}

/// A maximal arc, by the names of its ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    /// What stops the rod.
    pub feature: Feature,
    /// Where a longer rod has room.
    pub side: AnswerSide,
    /// Whether it has no length at the first level of its life.
    pub is_born_as_point: bool,
    /// In the order of their headings; at one heading, the right end first.
    pub ends: [Stretch; 2],
}

impl Piece {
    /// Whether it keeps to one heading.
    #[inline]
    pub fn has_one_heading(&self) -> bool {
        !matches!(self.side, AnswerSide::Left | AnswerSide::Right)
    }

    /// A piece of a floor's track under `ceiling`, half a turn on, where that edge is the floor.
    #[inline]
    #[must_use]
    pub fn flipped(self, ceiling: EdgeId) -> Self {
        let [from, to] = self.ends.map(Stretch::flipped);
        let (side, ends) = match self.side {
            AnswerSide::Left => (AnswerSide::Right, [from, to]),
            AnswerSide::Right => (AnswerSide::Left, [from, to]),
            side => (side, [to, from]),
        };
        Self { feature: Feature::Edge(ceiling), side, ends, ..self }
    }

    /// One of its ends. A piece that runs along its ceiling has none of its own.
    #[inline]
    pub fn end(&self, tables: &Tables, stretch: Stretch) -> Option<End> {
        Some(match (self.feature, stretch.name()) {
            (Feature::Vertex(vertex), StretchName::Root(floor, branch)) => {
                End::Root { vertex, floor: EdgeId::new(floor), branch }
            }
            (Feature::Edge(floor), StretchName::Root(vertex, branch)) => {
                End::Root { vertex: VertexId::new(vertex), floor, branch }
            }
            (Feature::Vertex(vertex), StretchName::Fixed(at)) => {
                End::Through { vertex, heading: tables.span(at) }
            }
            (Feature::Edge(floor), StretchName::Fixed(at)) => {
                End::From { floor, heading: tables.span(at) }
            }
            _ => return None,
        })
    }
}

/// A track with its posts.
#[derive(Clone, Copy, Debug)]
pub struct Track<'a> {
    /// The edge that the rod's tip is on.
    pub ceiling: EdgeId,
    /// What stops the rod.
    pub guide: Guide,
    /// The first heading.
    pub begin: HeadingId,
    /// Whether there is no width at the first heading. Only a part of a channel has any.
    pub opens_as_sliver: bool,
    /// In the order of their headings.
    pub posts: &'a [Post],
}

impl Track<'_> {
    /// The last heading.
    pub fn end(&self) -> Stretch {
        self.posts[self.posts.len() - 1].stretch
    }

    /// Reports every maximal arc that the track has for some d, in O(m log m) for m posts.
    pub fn pieces(
        &self,
        rule: Rule,
        sweep: &mut RunSweep,
        mut report: impl FnMut(Lifetime, Piece),
    ) {
        let (feature, room_on_left) = match self.guide {
            Guide::Floor(floor, Ordering::Equal) => return self.segments(floor, rule, report),
            Guide::Floor(floor, widening) => (Feature::Edge(floor), widening.is_gt()),
            Guide::Vertex(vertex, room_on_left) => (Feature::Vertex(vertex), room_on_left),
        };
        let side = if room_on_left { AnswerSide::Left } else { AnswerSide::Right };
        sweep.sweep(self.gates(rule), |run| {
            let ends = [
                run.from.map_or(Stretch::fixed(self.begin), |[post, _]| self.posts[post].stretch),
                run.to.map_or(self.end(), |[post, _]| self.posts[post].stretch),
            ];
            let is_born_as_point = rule == Rule::FromAbove && self.is_born_as_point(&run);
            report(run.lifetime, Piece { feature, side, is_born_as_point, ends });
        });
    }

    fn gates(&self, rule: Rule) -> impl Iterator<Item = Gate> {
        let mut arriving = [None, None];
        self.posts.iter().map(move |post| {
            let (bound, leaving) = (post.bound(), post.stretch.branch());
            let arriving = std::mem::replace(&mut arriving[bound as usize], leaving);
            // At its own value a post is open only if a curve of some length reaches it.
            let turns_at_its_value = match (rule, bound) {
                (Rule::FromAbove, _) => true,
                (_, Bound::Low) => {
                    arriving == Some(Branch::Rising) || leaving == Some(Branch::Falling)
                }
                (_, Bound::High) => {
                    arriving != Some(Branch::Falling) && leaving != Some(Branch::Rising)
                }
            };
            let turns =
                if turns_at_its_value { Level::at(post.rank) } else { Level::above(post.rank) };
            Gate { bound, turns }
        })
    }

    /// Whether both ends of a run are at one station when it is born.
    fn is_born_as_point(&self, run: &Run) -> bool {
        let station = |between: [usize; 2]| {
            let posts = between.map(|post| self.posts[post]);
            let is_jump = posts[0].stretch.branch().is_none();
            let reached = |post: &Post| is_jump || Level::at(post.rank) == run.lifetime.birth;
            posts.into_iter().find(reached).map(Post::station)
        };
        let last = self.posts[self.posts.len() - 1].station();
        let from = run.from.map_or(Some(0), station);
        from.is_some() && from == run.to.map_or(Some(last), station)
    }

    /// Between parallel edges low and high are one function, and each of its stretches is a
    /// segment from the right wall to the left.
    fn segments(&self, floor: EdgeId, rule: Rule, mut report: impl FnMut(Lifetime, Piece)) {
        let last = self.posts[self.posts.len() - 1].station();
        let mut ends = [self.end(); 2];
        for &[from, to] in self.posts.array_windows() {
            ends[from.bound() as usize] = from.stretch;
            if from.station() == to.station() {
                continue;
            }
            let rises = from.stretch.branch() == Some(Branch::Rising);
            let (shorter, longer) = if rises { (from, to) } else { (to, from) };
            let lifetime = match rule {
                Rule::FromAbove => {
                    Lifetime { birth: Level::at(shorter.rank), death: Level::at(longer.rank) }
                }
                Rule::Closure => {
                    // A heading belongs to the stretch that begins there, if it has any width.
                    let has_first = from.station() > 0 || !self.opens_as_sliver;
                    let level = |post: Post, at| {
                        if at { Level::at(post.rank) } else { Level::above(post.rank) }
                    };
                    Lifetime {
                        birth: level(shorter, rises && has_first),
                        death: level(longer, rises || !has_first),
                    }
                }
            };
            let side = if rises { AnswerSide::CounterClockwise } else { AnswerSide::Clockwise };
            let is_born_as_point = shorter.station() == 0 || shorter.station() == last;
            if !lifetime.is_empty() {
                report(
                    lifetime,
                    Piece { feature: Feature::Edge(floor), side, is_born_as_point, ends },
                );
            }
        }
    }
}
