//! The paper's result edges and result vertices, by names that hold for a whole range of d.

use std::cmp::Ordering;
use std::fmt;

use fewray_curves::internal::End;
use fewray_curves::{AnswerSide, Feature};
use fewray_exact::internal::Span;
use fewray_map::internal::Boundary;
use fewray_map::{EdgeId, VertexId};
use fewray_rtd::internal::{Branch, HeadingId, Tables};

/// An edge that rods end on, with what the ends of its result edges refer to.
#[derive(Clone, Copy, Debug)]
pub struct Ceiling<'a> {
    /// The map.
    pub boundary: &'a Boundary,
    /// The edge.
    pub edge: EdgeId,
    /// The heading along it.
    pub along: HeadingId,
    /// A vector along each event, counter-clockwise. No two are on one chain.
    pub events: &'a [Span],
}

impl<'a> Ceiling<'a> {
    /// With the events of the rotational sweep.
    #[inline]
    pub fn new(tables: &'a Tables, edge: EdgeId) -> Self {
        let (boundary, events) = (tables.boundary(), tables.events());
        Self { boundary, edge, along: tables.edge_heading(edge), events }
    }
}

/// Of a curve and its twin half a turn on, whether an antipodal answer keeps the one that faces
/// `ceiling`: that whose two lines can first be joined in the first half turn, or whose parallel
/// lines are closest in it. The rotational sweep mostly stores the same one, but which it does
/// depends on far away vertices.
#[inline]
pub fn is_kept_twin(boundary: &Boundary, ceiling: EdgeId, floor: EdgeId) -> bool {
    let (grid, ceiling, floor) = (boundary.grid(), boundary.span(ceiling), boundary.span(floor));
    let Span { from, to } = ceiling;
    match grid.cross_sign(floor, ceiling) {
        Ordering::Greater => grid.cmp_xy(floor.from, floor.to).is_lt(),
        Ordering::Less => grid.cmp_xy(to, from).is_lt(),
        Ordering::Equal => grid.cmp_axis(from, to, 1).then(grid.cmp_axis(to, from, 0)).is_lt(),
    }
}

/// An end of an arc. It is named by the monotone part of a contact's low or high length that it
/// is on, which has each length at most once.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ResultVertex(u32);

/// A [`ResultVertex`] unpacked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    /// One branch of a spoke. The number is that of the spoke's one feature which the contact
    /// leaves open: the vertex on a floor's contact, the floor on a vertex's.
    Root(usize, Branch),
    /// A jump at one heading, or an end of the contact.
    Fixed(HeadingId),
}

impl ResultVertex {
    /// Packs a label into a word; stored arcs are the bulk of the structures.
    #[inline]
    pub fn new(label: Label) -> Self {
        let (number, tag) = match label {
            Label::Root(number, Branch::Falling) => (number, 0),
            Label::Root(number, Branch::Rising) => (number, 1),
            Label::Fixed(heading) => (heading.index(), 2),
        };
        Self((number as u32) << 2 | tag)
    }

    /// The end at a fixed heading.
    #[inline]
    pub fn fixed(heading: HeadingId) -> Self {
        Self::new(Label::Fixed(heading))
    }

    /// The label.
    #[inline]
    pub fn label(self) -> Label {
        let number = (self.0 >> 2) as usize;
        match self.0 & 3 {
            0 => Label::Root(number, Branch::Falling),
            1 => Label::Root(number, Branch::Rising),
            _ => Label::Fixed(HeadingId::new(number)),
        }
    }

    /// Whether the length falls or rises with the heading, if the heading changes.
    #[inline]
    pub fn branch(self) -> Option<Branch> {
        match self.label() {
            Label::Root(_, branch) => Some(branch),
            Label::Fixed(_) => None,
        }
    }

    /// The same place on a floor's contact, half a turn on.
    #[inline]
    pub(crate) fn flipped(self) -> Self {
        match self.label() {
            Label::Fixed(heading) => Self::fixed(heading.opposite()),
            Label::Root(..) => self,
        }
    }
}

impl fmt::Debug for ResultVertex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.label().fmt(f)
    }
}

/// A maximal arc, by the names of its ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ResultEdge {
    /// What stops the rod.
    pub feature: Feature,
    /// Where a longer rod has room.
    pub side: AnswerSide,
    /// Whether it has no length at the first level of its life.
    pub is_born_as_point: bool,
    /// In the order of their headings; at one heading, the right end first.
    pub ends: [ResultVertex; 2],
}

impl ResultEdge {
    /// The arc of the beams that run along their ceiling.
    #[inline]
    pub fn along_edge(side: AnswerSide, heading: ResultVertex) -> Self {
        Self { feature: Feature::Heading, side, is_born_as_point: false, ends: [heading; 2] }
    }

    /// The arc on a floor that is parallel to its ceiling, where the opening is on this branch.
    #[inline]
    pub(crate) fn segment(
        floor: EdgeId,
        branch: Branch,
        is_born_as_point: bool,
        ends: [ResultVertex; 2],
    ) -> Self {
        let side = match branch {
            Branch::Falling => AnswerSide::Clockwise,
            Branch::Rising => AnswerSide::CounterClockwise,
        };
        Self { feature: Feature::Edge(floor), side, is_born_as_point, ends }
    }

    /// Whether it keeps to one heading.
    #[inline]
    pub fn has_one_heading(&self) -> bool {
        !matches!(self.side, AnswerSide::Left | AnswerSide::Right)
    }

    /// An arc of a floor's contact under `ceiling`, half a turn on, where that edge is the floor.
    #[inline]
    #[must_use]
    pub fn flipped(self, ceiling: EdgeId) -> Self {
        let [from, to] = self.ends.map(ResultVertex::flipped);
        let (side, ends) = match self.side {
            AnswerSide::Left => (AnswerSide::Right, [from, to]),
            AnswerSide::Right => (AnswerSide::Left, [from, to]),
            side => (side, [to, from]),
        };
        Self { feature: Feature::Edge(ceiling), side, ends, ..self }
    }

    /// One of its ends. An arc that runs along its ceiling has none of its own.
    #[inline]
    pub fn end(&self, events: &[Span], end: ResultVertex) -> Option<End> {
        Some(match (self.feature, end.label()) {
            (Feature::Vertex(vertex), Label::Root(floor, branch)) => {
                End::Root { vertex, floor: EdgeId::new(floor), branch }
            }
            (Feature::Edge(floor), Label::Root(vertex, branch)) => {
                End::Root { vertex: VertexId::new(vertex), floor, branch }
            }
            (Feature::Vertex(vertex), Label::Fixed(at)) => {
                End::Through { vertex, heading: at.span(events) }
            }
            (Feature::Edge(floor), Label::Fixed(at)) => {
                End::From { floor, heading: at.span(events) }
            }
            _ => return None,
        })
    }
}
