//! A map's critical readings in order. There can be millions, so the page gets a few at a time.

use std::ops::Range;

use fewray::Length;

/// Changes, by their critical length.
pub(crate) struct Ladder<T> {
    changes: Vec<T>,
    length: fn(&T) -> &Length,
    /// Where those of each distinct length are.
    rungs: Vec<Range<usize>>,
}

impl<T> Ladder<T> {
    pub(crate) fn new(
        mut changes: Vec<T>,
        length: fn(&T) -> &Length,
        rank: fn(&T) -> usize,
    ) -> Self {
        changes.sort_by_cached_key(rank);
        let sizes = changes.chunk_by(|a, b| rank(a) == rank(b)).map(<[T]>::len);
        let rungs =
            sizes.scan(0, |start, size| Some(std::mem::replace(start, *start + size)..*start));
        Self { rungs: rungs.collect(), changes, length }
    }

    pub(crate) fn len(&self) -> usize {
        self.rungs.len()
    }

    /// The ranks of the lengths that equal this one: an empty range if it is not critical.
    pub(crate) fn ranks(&self, length: &Length) -> Range<usize> {
        let at = |rung: &Range<usize>| (self.length)(&self.changes[rung.start]);
        let below = self.rungs.partition_point(|rung| at(rung) < length);
        below..below + usize::from(self.rungs.get(below).is_some_and(|rung| at(rung) == length))
    }

    pub(crate) fn changes(&self, rank: usize) -> &[T] {
        self.rungs.get(rank).map_or(&[], |rung| &self.changes[rung.clone()])
    }

    /// A change for each of at most `count` lengths, evenly spaced in rank.
    pub(crate) fn marks(&self, count: usize) -> impl Iterator<Item = &T> {
        let stride = self.len().div_ceil(count.max(1)).max(1);
        self.rungs.iter().step_by(stride).map(|rung| &self.changes[rung.start])
    }
}
