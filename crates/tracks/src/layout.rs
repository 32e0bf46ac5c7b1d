//! Finds the posts of a track.

use fewray_intervals::internal::Bound;
use fewray_map::internal::Boundary;
use fewray_rtd::internal::{Branch, Chord, Course, HeadingId, Slice, Tables, Wall};

use crate::outline::Guide;
use crate::stretch::{Stretch, StretchName};

/// A post, before its length has a rank.
#[derive(Clone, Copy, Debug)]
pub struct Stop {
    /// Which of the track's two lengths it is on.
    pub bound: Bound,
    /// Where it is: 2i at the beginning of slice i, and 2i + 1 strictly inside it.
    pub station: u32,
    /// Its heading, unless it is a minimum.
    pub heading: Option<HeadingId>,
    /// The length there.
    pub chord: Chord,
    /// What follows it on the same length.
    pub stretch: Stretch,
}

/// A buffer for laying out one track after another.
#[derive(Debug, Default)]
pub struct Layout {
    stops: Vec<Stop>,
}

impl Layout {
    /// The posts of a track in the order of their headings, in time linear in its slices.
    pub fn stops(&mut self, tables: &Tables, guide: Guide, slices: &[Slice]) -> &[Stop] {
        self.stops.clear();
        for bound in [Bound::Low, Bound::High] {
            BoundWalk { boundary: tables.boundary(), guide, slices, bound, stops: &mut self.stops }
                .walk();
        }
        // Two sorted runs, which the stable sort merges.
        self.stops.sort_by_key(|stop| stop.station);
        &self.stops
    }
}

/// Lays out one of the two lengths.
struct BoundWalk<'a> {
    boundary: &'a Boundary,
    guide: Guide,
    slices: &'a [Slice],
    bound: Bound,
    stops: &'a mut Vec<Stop>,
}

impl BoundWalk<'_> {
    fn walk(&mut self) {
        let (slices, bound) = (self.slices, self.bound);
        let wall_of = move |slice: &Slice| if bound == Bound::Low { slice.low } else { slice.high };
        let (mut first, mut previous) = (0, None);
        for piece in slices.chunk_by(|a, b| wall_of(a) == wall_of(b)) {
            let (wall, heading, span) =
                (wall_of(&piece[0]), piece[0].headings[0], piece[0].spans[0]);
            let chord = Chord::at(self.boundary, wall, span);
            // A cell's wall only changes its vertex, but the edge behind a vertex can jump.
            if let (Guide::Vertex(..), Some(previous)) = (self.guide, previous) {
                let before = Chord::at(self.boundary, previous, span);
                if before != chord {
                    self.push(2 * first, before, Stretch::fixed(heading));
                }
            }
            self.convex_piece(wall, chord, first, piece);
            (first, previous) = (first + piece.len(), Some(wall));
        }
        let last = &slices[slices.len() - 1];
        let chord = Chord::at(self.boundary, wall_of(last), last.spans[1]);
        self.push(2 * slices.len(), chord, Stretch::fixed(last.headings[1]));
    }

    /// The first post of a wall, and its minimum if that is strictly inside.
    fn convex_piece(&mut self, wall: Wall, chord: Chord, first: usize, piece: &[Slice]) {
        let boundary = self.boundary;
        if wall.distant_edges(boundary) == [None, None] {
            // Its length is 0 throughout, so no arc ends on it.
            return self.push(2 * first, chord, Stretch::fixed(piece[0].headings[0]));
        }
        let open_feature = match self.guide {
            Guide::Floor(..) => wall.vertex.index(),
            Guide::Vertex(..) => wall.floor.index(),
        };
        let root = |branch| Stretch::new(StretchName::Root(open_feature, branch));
        match wall.course(boundary, [piece[0].spans[0], piece[piece.len() - 1].spans[1]]) {
            Course::Monotone(branch) => self.push(2 * first, chord, root(branch)),
            Course::Dips => {
                let slope_after = |slice: &Slice| wall.slope_at(boundary, slice.spans[1]);
                let falling =
                    piece[..piece.len() - 1].partition_point(|slice| slope_after(slice).is_lt());
                let on_boundary = falling + 1 < piece.len() && slope_after(&piece[falling]).is_eq();
                let station = 2 * (first + falling) + 1 + usize::from(on_boundary);
                self.push(2 * first, chord, root(Branch::Falling));
                self.push(station, Chord::Shortest(wall), root(Branch::Rising));
            }
        }
    }

    fn push(&mut self, station: usize, chord: Chord, stretch: Stretch) {
        let heading = match self.slices.get(station / 2) {
            _ if matches!(chord, Chord::Shortest(_)) => None,
            Some(slice) => Some(slice.headings[0]),
            None => self.slices.last().map(|slice| slice.headings[1]),
        };
        self.stops.push(Stop {
            bound: self.bound,
            station: station as u32,
            heading,
            chord,
            stretch,
        });
    }
}
