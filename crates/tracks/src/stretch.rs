//! Names for the places where an arc can end.

use std::fmt;

use fewray_rtd::internal::{Branch, HeadingId};

/// A monotone part of a track's low or high length, between two posts. It has each length at most
/// once, so it names an end of an arc for a whole range of d.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Stretch(u32);

/// A [`Stretch`] unpacked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StretchName {
    /// One branch of a wall. The number is that of the wall's one feature which the track leaves
    /// open: the vertex on a floor's track, the floor on a vertex's.
    Root(usize, Branch),
    /// A jump at one heading, or an end of the track.
    Fixed(HeadingId),
}

impl Stretch {
    /// Packs a name into a word; stored arcs are the bulk of the structures.
    #[inline]
    pub fn new(name: StretchName) -> Self {
        let (number, tag) = match name {
            StretchName::Root(number, Branch::Falling) => (number, 0),
            StretchName::Root(number, Branch::Rising) => (number, 1),
            StretchName::Fixed(heading) => (heading.index(), 2),
        };
        Self((number as u32) << 2 | tag)
    }

    /// The end at a fixed heading.
    #[inline]
    pub fn fixed(heading: HeadingId) -> Self {
        Self::new(StretchName::Fixed(heading))
    }

    /// The name.
    #[inline]
    pub fn name(self) -> StretchName {
        let number = (self.0 >> 2) as usize;
        match self.0 & 3 {
            0 => StretchName::Root(number, Branch::Falling),
            1 => StretchName::Root(number, Branch::Rising),
            _ => StretchName::Fixed(HeadingId::new(number)),
        }
    }

    /// Whether the length falls or rises with the heading, if the heading changes.
    #[inline]
    pub fn branch(self) -> Option<Branch> {
        match self.name() {
            StretchName::Root(_, branch) => Some(branch),
            StretchName::Fixed(_) => None,
        }
    }

    /// The same place on a floor's track, half a turn on.
    #[inline]
    pub(crate) fn flipped(self) -> Self {
        match self.name() {
            StretchName::Fixed(heading) => Self::fixed(heading.opposite()),
            StretchName::Root(..) => self,
        }
    }
}

impl fmt::Debug for Stretch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name().fmt(f)
    }
}
