//! The answer to a single reading as it is stored.

use fewray_cancel::internal::checkpoint;
use fewray_map::EdgeId;

use crate::end::End;
use crate::feature::{AnswerSide, Feature};

/// An arc as it is stored. It ends where the next one of its loop begins.
#[derive(Clone, Copy, Debug)]
pub struct ArcRecord {
    /// What it keeps to.
    pub feature: Feature,
    /// Where the answer is.
    pub side: AnswerSide,
    /// Where it begins.
    pub from: End,
}

/// Patches, loops and arcs in flat arrays, each item after those before it.
#[derive(Clone, Debug, Default)]
pub struct Faces {
    pub(crate) arcs: Vec<ArcRecord>,
    /// Each loop's first arc, and its patch.
    pub(crate) loops: Vec<(usize, usize)>,
    /// Each patch's first loop, and its edge.
    pub(crate) patches: Vec<(usize, EdgeId)>,
}

impl Faces {
    /// Begins a patch on `edge`.
    pub fn begin_patch(&mut self, edge: EdgeId) {
        self.patches.push((self.loops.len(), edge));
    }

    /// Adds a loop to the last patch: its outer one first, then its holes.
    pub fn push_loop(&mut self, arcs: impl IntoIterator<Item = ArcRecord>) {
        self.loops.push((self.arcs.len(), self.patches.len() - 1));
        self.arcs.extend(arcs);
    }

    /// Adds the patches of `other` after these.
    #[must_use]
    pub fn followed_by(mut self, other: Self) -> Self {
        if self.patches.is_empty() {
            return other;
        }
        let (arcs, loops, patches) = (self.arcs.len(), self.loops.len(), self.patches.len());
        self.arcs.reserve(other.arcs.len());
        // The cells' shares can be gigabytes, which take a while to copy.
        for chunk in other.arcs.chunks(1 << 16) {
            checkpoint();
            self.arcs.extend(chunk);
        }
        self.loops.extend(other.loops.iter().map(|&(arc, patch)| (arc + arcs, patch + patches)));
        self.patches.extend(other.patches.iter().map(|&(first, edge)| (first + loops, edge)));
        self
    }
}
