//! Finds the breakpoints of a contact.

use fewray_curves::internal::End;
use fewray_intervals::internal::Bound;
use fewray_map::internal::Boundary;
use fewray_rtd::internal::{Branch, Chord, HeadingId, Slice, Spoke, Trend};

use crate::result::{Label, ResultVertex};
use crate::surface::Surface;

/// An end or a minimum of a convex part of a contact's low or high length.
///
/// Its length is first a [`Chord`], and then that chord's rank among all critical lengths.
#[derive(Clone, Copy, Debug)]
pub struct Breakpoint<L> {
    /// The length there.
    pub length: L,
    /// Where an arc ends if it does so between this breakpoint and the next on the same bound.
    pub onward: ResultVertex,
    /// The position above a bit for the bound.
    place: u32,
}

impl<L> Breakpoint<L> {
    /// Where it is: 2i at the beginning of slice i, and 2i + 1 strictly inside it.
    #[inline]
    pub fn position(&self) -> usize {
        self.place as usize >> 1
    }

    /// Which of the contact's two lengths it is on.
    #[inline]
    pub fn bound(&self) -> Bound {
        if self.place & 1 == Bound::Low as u32 { Bound::Low } else { Bound::High }
    }

    /// The same breakpoint, with its length in another form.
    #[inline]
    pub fn with_length<M>(&self, length: M) -> Breakpoint<M> {
        Breakpoint { length, onward: self.onward, place: self.place }
    }
}

impl Breakpoint<Chord> {
    /// Its heading, unless it is a minimum.
    #[inline]
    pub fn heading(&self, slices: &[Slice]) -> Option<HeadingId> {
        match slices.get(self.position() / 2) {
            _ if matches!(self.length, Chord::Shortest(_)) => None,
            Some(slice) => Some(slice.headings[0]),
            None => slices.last().map(|slice| slice.headings[1]),
        }
    }

    /// The spoke that has its length.
    pub fn spoke(&self, slices: &[Slice]) -> Spoke {
        let slice = &slices[(self.position() / 2).min(slices.len() - 1)];
        if self.bound() == Bound::Low { slice.low } else { slice.high }
    }

    /// Where a rod of its length is stopped there.
    pub fn rod(&self, surface: Surface, slices: &[Slice]) -> End {
        let spoke = self.spoke(slices);
        let heading = match slices.get(self.position() / 2) {
            _ if matches!(self.length, Chord::Shortest(_)) => {
                return End::root(spoke, Branch::Rising);
            }
            Some(slice) => slice.spans[0],
            None => slices[slices.len() - 1].spans[1],
        };
        match surface {
            Surface::Floor(floor, widening) if widening.is_ne() => End::From { floor, heading },
            _ => End::Through { vertex: spoke.vertex, heading },
        }
    }
}

/// Fills `found` with a contact's breakpoints in the order of their headings, in time linear in
/// its slices.
pub fn find_breakpoints(
    boundary: &Boundary,
    surface: Surface,
    slices: &[Slice],
    found: &mut Vec<Breakpoint<Chord>>,
) {
    found.clear();
    for bound in [Bound::Low, Bound::High] {
        BoundWalk { boundary, surface, slices, bound, found }.walk();
    }
    // Two sorted runs, which the stable sort merges.
    found.sort_by_key(Breakpoint::position);
}

/// Finds the breakpoints of one of the two lengths.
struct BoundWalk<'a> {
    boundary: &'a Boundary,
    surface: Surface,
    slices: &'a [Slice],
    bound: Bound,
    found: &'a mut Vec<Breakpoint<Chord>>,
}

impl BoundWalk<'_> {
    fn walk(&mut self) {
        let (slices, bound) = (self.slices, self.bound);
        let spoke_of =
            move |slice: &Slice| if bound == Bound::Low { slice.low } else { slice.high };
        let (mut first, mut previous) = (0, None);
        for part in slices.chunk_by(|a, b| spoke_of(a) == spoke_of(b)) {
            let (spoke, heading, span) =
                (spoke_of(&part[0]), part[0].headings[0], part[0].spans[0]);
            let chord = Chord::at(self.boundary, spoke, span);
            // A cell's spoke only changes its vertex, but the edge behind a vertex can jump.
            if let (Surface::Vertex(..), Some(previous)) = (self.surface, previous) {
                let before = Chord::at(self.boundary, previous, span);
                if before != chord {
                    self.push(2 * first, before, ResultVertex::fixed(heading));
                }
            }
            self.convex_part(spoke, chord, first, part);
            (first, previous) = (first + part.len(), Some(spoke));
        }
        let last = &slices[slices.len() - 1];
        let chord = Chord::at(self.boundary, spoke_of(last), last.spans[1]);
        self.push(2 * slices.len(), chord, ResultVertex::fixed(last.headings[1]));
    }

    /// The first breakpoint of a spoke, and its minimum if that is strictly inside.
    fn convex_part(&mut self, spoke: Spoke, chord: Chord, first: usize, part: &[Slice]) {
        let boundary = self.boundary;
        if spoke.distant_edges(boundary) == [None, None] {
            // Its length is 0 throughout, so no arc ends on it.
            return self.push(2 * first, chord, ResultVertex::fixed(part[0].headings[0]));
        }
        let open_feature = match self.surface {
            Surface::Floor(..) => spoke.vertex.index(),
            Surface::Vertex(..) => spoke.floor.index(),
        };
        let root = |branch| ResultVertex::new(Label::Root(open_feature, branch));
        match spoke.trend(boundary, [part[0].spans[0], part[part.len() - 1].spans[1]]) {
            Trend::Monotone(branch) => self.push(2 * first, chord, root(branch)),
            Trend::Dips => {
                let slope_after = |slice: &Slice| spoke.slope_at(boundary, slice.spans[1]);
                let falling =
                    part[..part.len() - 1].partition_point(|slice| slope_after(slice).is_lt());
                let on_boundary = falling + 1 < part.len() && slope_after(&part[falling]).is_eq();
                let position = 2 * (first + falling) + 1 + usize::from(on_boundary);
                self.push(2 * first, chord, root(Branch::Falling));
                self.push(position, Chord::Shortest(spoke), root(Branch::Rising));
            }
        }
    }

    fn push(&mut self, position: usize, length: Chord, onward: ResultVertex) {
        let place = (position as u32) << 1 | self.bound as u32;
        self.found.push(Breakpoint { length, onward, place });
    }
}
