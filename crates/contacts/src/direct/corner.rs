//! What one corner adds to an answer: the arcs of its vertex, and ends for the arcs on floors.

use fewray_curves::{AnswerSide, Feature};
use fewray_exact::internal::Span;
use fewray_intervals::internal::Bound;
use fewray_map::EdgeId;
use fewray_map::internal::CornerId;
use fewray_rtd::internal::{Branch, Chord, Spoke};

use super::events::Events;
use super::fan::{Fan, Stretch};
use super::gauge::{Change, Gauge, Passage, Ruler};
use super::meeting::Meeting;
use crate::result::{Label, ResultEdge, ResultVertex};
use crate::sweep::Rule;

/// What some corners have added.
#[derive(Debug, Default)]
pub(super) struct Findings {
    /// The arcs that touch a vertex or run along their edge, each with its ceiling.
    pub(super) arcs: Vec<(EdgeId, ResultEdge)>,
    /// The headings at which those end.
    pub(super) events: Events,
    /// Of a meeting and its twin half a turn on, only one.
    pub(super) meetings: Vec<Meeting>,
}

impl Findings {
    /// About the number of arcs, or of curves with their twins, that they will give.
    pub(super) fn count(&self) -> usize {
        self.arcs.len() + self.meetings.len()
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.arcs.shrink_to_fit();
        self.events.0.shrink_to_fit();
        self.meetings.shrink_to_fit();
    }
}

/// One corner with its fan.
pub(super) struct Corner<'a> {
    pub(super) ruler: Ruler<'a>,
    pub(super) id: CornerId,
    pub(super) fan: &'a Fan,
    pub(super) findings: &'a mut Findings,
}

impl<'a> Corner<'a> {
    /// The corner's two edges, each with whether there is room on the left of a beam that ends at
    /// the vertex, and with the rays that such beams come back along.
    fn own_edges(&self) -> [(EdgeId, bool, &'a [Stretch]); 2] {
        let (boundary, rays) = (self.ruler.boundary, &self.fan.rays[..]);
        let [first, last] = self.fan.cuts.unwrap_or([0, rays.len()]);
        [
            (boundary.outgoing(self.id), true, &rays[..last]),
            (boundary.incoming(self.id), false, &rays[first..]),
        ]
    }

    pub(super) fn add_meetings(&mut self) {
        for (ceiling, room_on_left, rays) in self.own_edges() {
            for stretch in rays.iter().map(Stretch::flipped) {
                let spoke = stretch.spoke.map(|spoke| Spoke { ceiling, ..spoke });
                self.add_passages(Stretch { spoke, ..stretch }, room_on_left);
            }
            self.add_meeting_along(ceiling, room_on_left, rays);
        }
        for passing in &self.fan.passing {
            self.add_passages(passing.whole, true);
        }
    }

    #[inline]
    fn add_passages(&mut self, Stretch { spoke, headings, gauge }: Stretch, room_on_left: bool) {
        if let Some(spoke) = spoke {
            let meeting = |passage| Meeting::new(spoke, room_on_left, passage, headings);
            gauge.passages().for_each(|passage| self.findings.meetings.push(meeting(passage)));
        }
    }

    /// A rod that lies along an edge of the corner, covers the vertex and starts on a floor ends an
    /// arc, though no spoke is as long as it. It does so just as if the spoke of this vertex, which
    /// is the low one, grew to the reading there.
    fn add_meeting_along(&mut self, ceiling: EdgeId, is_outgoing: bool, rays: &[Stretch]) {
        let (boundary, grid) = (self.ruler.boundary, self.ruler.boundary.grid());
        let (incoming, outgoing) = (boundary.incoming(self.id), boundary.outgoing(self.id));
        let (heading, other_edge, ray, end) = match is_outgoing {
            true => (boundary.span(ceiling), incoming, &rays[rays.len() - 1], 1),
            false => (boundary.span(ceiling).reversed(), outgoing, &rays[0], 0),
        };
        let is_convex = grid.cross_sign(boundary.span(incoming), boundary.span(outgoing)).is_gt();
        let floor = match ray.spoke {
            _ if is_convex => other_edge,
            Some(spoke) if ray.gauge.ends[end].is_lt() => spoke.ceiling,
            _ => return,
        };
        let high = Spoke { vertex: heading.to, ceiling, floor };
        if self.ruler.cmp(Chord::At(high, heading)).is_gt() {
            let passage = Passage {
                arriving: is_outgoing.then_some(Branch::Rising),
                leaving: (!is_outgoing).then_some(Branch::Falling),
            };
            let low = Spoke { vertex: heading.from, ..high };
            self.findings.meetings.push(Meeting::new(low, is_outgoing, passage, [heading; 2]));
        }
    }

    pub(super) fn add_arcs(&mut self) {
        let fan = self.fan;
        for (ceiling, room_on_left, rays) in self.own_edges() {
            self.add_runs(ceiling, room_on_left, Gauge::SHORTER, rays.iter().map(Stretch::flipped));
            self.add_arc_along(ceiling, room_on_left, rays);
        }
        for (part, room_on_left) in [(0, true), (1, false)] {
            for contact in fan.passing.chunk_by(|a, b| a.parts[part] == b.parts[part]) {
                let near = &fan.rays[contact[0].parts[part]];
                let Some(Spoke { ceiling, .. }) = near.spoke else { continue };
                let far = contact
                    .iter()
                    .map(|it| if room_on_left { it.whole } else { it.whole.flipped() });
                self.add_runs(ceiling, room_on_left, near.gauge, far);
            }
        }
    }

    /// The arc of the beams that run along an edge to this end of it, if the longest has room.
    fn add_arc_along(&mut self, ceiling: EdgeId, is_outgoing: bool, rays: &[Stretch]) {
        let edge = self.ruler.boundary.span(ceiling);
        let (longest, side, heading) = match is_outgoing {
            true => (rays[0].gauge.ends[0], AnswerSide::CounterClockwise, edge.reversed()),
            false => (rays[rays.len() - 1].gauge.ends[1], AnswerSide::Clockwise, edge),
        };
        if longest.is_gt() {
            let arc = ResultEdge::along_edge(side, self.fixed(heading));
            self.findings.arcs.push((ceiling, arc));
        }
    }

    /// The arcs of one contact of the vertex. Its low length is `near`, which is convex, and
    /// shorter than the reading wherever one of `far` is no longer. So the ends come in order.
    fn add_runs(
        &mut self,
        ceiling: EdgeId,
        room_on_left: bool,
        near: Gauge,
        far: impl Iterator<Item = Stretch>,
    ) {
        let boundary = self.ruler.boundary;
        let feature = Feature::Vertex(boundary.vertex(self.id));
        let side = if room_on_left { AnswerSide::Left } else { AnswerSide::Right };
        let mut begun = None;
        let mut add_end = |corner: &mut Self, end| match begun.take() {
            None => begun = Some(end),
            Some(first) => {
                let (is_born_as_point, ends) = (near.least.is_eq(), [first, end]);
                let arc = ResultEdge { feature, side, is_born_as_point, ends };
                corner.findings.arcs.push((ceiling, arc));
            }
        };
        let root = |floor: EdgeId, branch| ResultVertex::new(Label::Root(floor.index(), branch));
        let changes = |gauge: Gauge, bound| {
            gauge.passages().flat_map(move |it| it.changes(Rule::FromAbove, bound)).flatten()
        };
        let (mut first, mut last) = (None, None);
        for (branch, change) in changes(near, Bound::Low) {
            let end = if change == Change::Begins { &mut first } else { &mut last };
            *end = Some(root(boundary.incoming(self.id), branch));
        }
        // Before its first end on `near` a run is not yet open, though `far` leaves room.
        let (mut has_room, mut reached) = (first.is_some(), None);
        first.into_iter().for_each(|end| add_end(self, end));
        for Stretch { spoke, headings, gauge } in far {
            if has_room != gauge.ends[0].is_gt() {
                let jump = self.fixed(headings[0]);
                add_end(self, jump);
            }
            if let Some(Spoke { floor, .. }) = spoke {
                changes(gauge, Bound::High).for_each(|(on, _)| add_end(self, root(floor, on)));
            }
            (has_room, reached) = (gauge.ends[1].is_gt(), Some(headings[1]));
        }
        if let Some(heading) = reached.filter(|_| has_room) {
            let end = last.unwrap_or_else(|| self.fixed(heading));
            add_end(self, end);
        }
    }

    fn fixed(&mut self, heading: Span) -> ResultVertex {
        ResultVertex::fixed(self.findings.events.add(self.ruler.boundary.grid(), heading))
    }
}
