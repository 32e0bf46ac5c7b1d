//! A change of either kind, with the answers before it, at it and after it.

use fewray_curves::{AntipodalAnswer, AntipodalChange, Change, SingleAnswer};
use fewray_map::{EdgeId, Length, Map, VertexId};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Around<'a> {
    Single(&'a Change, &'a [SingleAnswer; 3]),
    Antipodal(&'a AntipodalChange, &'a [AntipodalAnswer; 3]),
}

impl<'a> Around<'a> {
    pub(crate) fn map(self) -> &'a Map {
        match self {
            Self::Single(change, _) => change.map(),
            Self::Antipodal(change, _) => change.map(),
        }
    }

    /// The edge on which the critical chord ends, a vertex that it touches, and the chord.
    pub(crate) fn place(self) -> (EdgeId, VertexId, [[f64; 2]; 2]) {
        match self {
            Self::Single(change, _) => (change.edge(), change.vertex(), change.chord()),
            Self::Antipodal(change, _) => (change.ahead(), change.vertex(), change.chord()),
        }
    }

    /// The reading, or the sum, of each answer.
    pub(crate) fn lengths(self) -> [Length; 3] {
        match self {
            Self::Single(_, answers) => answers.each_ref().map(SingleAnswer::exact_reading),
            Self::Antipodal(_, answers) => answers.each_ref().map(AntipodalAnswer::sum),
        }
    }

    /// Whether the answers are in the change's map, and below it, at it and above it.
    pub(crate) fn is_consistent(self) -> bool {
        let (critical, maps) = match self {
            Self::Single(change, all) => (change.reading(), all.each_ref().map(|it| it.map())),
            Self::Antipodal(change, all) => (change.sum(), all.each_ref().map(|it| it.map())),
        };
        let [before, at, after] = self.lengths();
        maps == [self.map(); 3] && before < at && at == *critical && at < after
    }
}
