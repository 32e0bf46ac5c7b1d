//! Joins the meetings of one pair of edges into the arcs between them.

use std::cmp::Ordering;

use fewray_curves::{AnswerSide, Feature};
use fewray_intervals::internal::Bound;
use fewray_map::VertexId;
use fewray_rtd::internal::{Branch, Spoke};

use super::events::Events;
use super::gauge::{Change, Passage, Ruler};
use super::meeting::Meeting;
use crate::result::{Label, ResultEdge, ResultVertex};
use crate::sweep::Rule;

/// Buffers for one pair of edges after another.
#[derive(Debug, Default)]
pub(super) struct FloorBuffers {
    /// Where arcs begin and where they finish, each with the number of its heading.
    ends: [Vec<(ResultVertex, usize)>; 2],
    /// The right ends of segments, and the left ones.
    sides: [Vec<Meeting>; 2],
}

/// Where the arcs go.
pub(super) struct Floors<'a> {
    pub(super) ruler: Ruler<'a>,
    pub(super) rule: Rule,
    pub(super) buffers: &'a mut FloorBuffers,
    pub(super) events: &'a mut Events,
    pub(super) arcs: &'a mut Vec<ResultEdge>,
}

impl Floors<'_> {
    /// Adds the arcs of a ceiling and a floor, given all their meetings, in O(m log m).
    pub(super) fn join(&mut self, meetings: &mut [Meeting]) {
        let (boundary, Spoke { ceiling, floor, .. }) = (self.ruler.boundary, meetings[0].spoke);
        match boundary.grid().cross_sign(boundary.span(floor), boundary.span(ceiling)) {
            Ordering::Equal => {
                self.segments(meetings, Branch::Falling);
                self.segments(meetings, Branch::Rising);
            }
            widening => self.ellipses(meetings, widening.is_gt()),
        }
    }

    /// At each heading there is one rod between the two lines, so the arcs follow each other.
    fn ellipses(&mut self, meetings: &mut [Meeting], widens: bool) {
        let ruler = self.ruler;
        // Most pairs have one arc, whose two ends tell by themselves which is which.
        if meetings.len() > 2 {
            meetings.sort_unstable_by(|a, b| a.cmp_heading(b, ruler, widens));
        }
        self.buffers.ends.iter_mut().for_each(Vec::clear);
        for (number, together) in meetings.chunk_by(|a, b| a.is_in_line_with(b, ruler)).enumerate()
        {
            self.add_ends(together, number, widens);
        }
        let feature = Feature::Edge(meetings[0].spoke.floor);
        let side = if widens { AnswerSide::Left } else { AnswerSide::Right };
        let [begins, finishes] = &self.buffers.ends;
        assert_eq!(begins.len(), finishes.len(), "an arc has two ends");
        self.arcs.extend(begins.iter().zip(finishes).map(|(from, to)| ResultEdge {
            feature,
            side,
            is_born_as_point: from.1 == to.1,
            ends: [from.0, to.0],
        }));
    }

    /// The ends at one heading, where one spoke may hand over to another, or a contact may end.
    fn add_ends(&mut self, together: &[Meeting], number: usize, widens: bool) {
        let (mut is_open, mut goes_on) = (true, [false; 2]);
        for (bound, room_on_left) in [(Bound::Low, widens), (Bound::High, !widens)] {
            let on_bound = || together.iter().filter(move |it| it.room_on_left == room_on_left);
            let spokes = [
                on_bound().find(|it| it.passage.arriving.is_some()),
                on_bound().find(|it| it.passage.leaving.is_some()),
            ];
            if spokes.iter().all(Option::is_none) {
                continue;
            }
            let passage = Passage {
                arriving: spokes[0].and_then(|it| it.passage.arriving),
                leaving: spokes[1].and_then(|it| it.passage.leaving),
            };
            is_open &= !passage.blocks(self.rule, bound);
            goes_on = [0, 1].map(|way| goes_on[way] || spokes[way].is_some());
            for (meeting, end) in spokes.into_iter().zip(passage.changes(self.rule, bound)) {
                if let Some((meeting, (branch, change))) = meeting.zip(end) {
                    let label = root(meeting.spoke.vertex, branch);
                    self.buffers.ends[change as usize].push((label, number));
                }
            }
        }
        for change in [Change::Begins, Change::Finishes] {
            if let Some(heading) = together[0].heading
                && is_open
                && !goes_on[change as usize]
            {
                let label =
                    ResultVertex::fixed(self.events.add(self.ruler.boundary.grid(), heading));
                self.buffers.ends[change as usize].push((label, number));
            }
        }
    }

    /// Between parallel edges all meetings on one branch have one heading, and the segments lie
    /// side by side.
    fn segments(&mut self, meetings: &[Meeting], branch: Branch) {
        let (ruler, rule) = (self.ruler, self.rule);
        // From above, a falling length reaches the reading just before the heading. All else is as
        // just after it.
        let looks_back = rule == Rule::FromAbove && branch == Branch::Falling;
        let counts = |Passage { arriving, leaving }| {
            Some(branch) == if looks_back { arriving } else { leaving }
        };
        for (side, room_on_left) in self.buffers.sides.iter_mut().zip([true, false]) {
            side.clear();
            side.extend(
                meetings.iter().filter(|it| it.room_on_left == room_on_left && counts(it.passage)),
            );
            side.sort_unstable_by(|a, b| a.cmp_across(b, ruler));
        }
        let [rights, lefts] = &self.buffers.sides;
        assert_eq!(rights.len(), lefts.len(), "a segment has two ends");
        for (right, left) in rights.iter().zip(lefts) {
            let is_born_as_point = right.is_in_line_with(left, ruler);
            if rule == Rule::FromAbove || !is_born_as_point {
                let ends = [right, left].map(|end| root(end.spoke.vertex, branch));
                self.arcs.push(ResultEdge::segment(
                    right.spoke.floor,
                    branch,
                    is_born_as_point,
                    ends,
                ));
            }
        }
    }
}

fn root(vertex: VertexId, branch: Branch) -> ResultVertex {
    ResultVertex::new(Label::Root(vertex.index(), branch))
}
