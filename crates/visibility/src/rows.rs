//! The children of all funnels, in one flat array.

use std::ops::Range;

use crate::split_find::SplitFind;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct FunnelId(pub(crate) u32);

impl FunnelId {
    pub(crate) const NONE: Self = Self(u32::MAX);
}

/// Consecutive slots that hold the children of one funnel in one tree.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Row {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Row {
    pub(crate) fn is_empty(self) -> bool {
        self.start == self.end
    }

    pub(crate) fn slots(self) -> Range<u32> {
        self.start..self.end
    }
}

/// Rows that can be cut in two, and handed to another parent, without visiting their children.
#[derive(Debug, Default)]
pub(crate) struct Rows {
    slots: Vec<Slot>,
    intervals: SplitFind,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    child: FunnelId,
    /// Kept up to date only in the first slot of a row.
    parent: FunnelId,
}

const VACANT: Slot = Slot { child: FunnelId::NONE, parent: FunnelId::NONE };

impl Rows {
    /// How many slots have been handed out.
    pub(crate) fn slot_count(&self) -> usize {
        self.slots.len()
    }

    pub(crate) fn child(&self, slot: u32) -> FunnelId {
        self.slots[slot as usize].child
    }

    pub(crate) fn set_child(&mut self, slot: u32, child: FunnelId) {
        self.slots[slot as usize].child = child;
    }

    /// The parent of the child in `slot`.
    pub(crate) fn parent(&self, slot: u32) -> FunnelId {
        self.slots[self.intervals.find(slot) as usize].parent
    }

    pub(crate) fn set_parent(&mut self, row: Row, parent: FunnelId) {
        if !row.is_empty() {
            self.slots[row.start as usize].parent = parent;
        }
    }

    /// Whether `slot` ends its row.
    pub(crate) fn is_last(&self, slot: u32) -> bool {
        self.intervals.is_last(slot)
    }

    /// Makes a row of at least one child.
    pub(crate) fn add(
        &mut self,
        parent: FunnelId,
        children: impl Iterator<Item = FunnelId>,
    ) -> Row {
        let start = self.slots.len();
        self.slots.extend(children.map(|child| Slot { child, parent }));
        self.finish_row(start)
    }

    /// Appends `child` to `row`. A row with no vacant slot after it moves to the end of the array.
    pub(crate) fn push(&mut self, parent: FunnelId, row: Row, child: FunnelId) -> Row {
        let next = self.slots.get(row.end as usize);
        if !row.is_empty() && next.is_some_and(|slot| slot.child == VACANT.child) {
            self.set_child(row.end, child);
            self.intervals.extend(row.slots());
            return Row { end: row.end + 1, ..row };
        }
        let start = self.slots.len();
        self.slots.extend_from_within(row.start as usize..row.end as usize);
        self.slots.push(Slot { child, parent });
        self.finish_row(start)
    }

    /// The parts of `row` before the slot `cut` and from it on. Neither knows its parent yet.
    /// The same cut may be asked for twice.
    pub(crate) fn split(&mut self, row: Row, cut: u32) -> [Row; 2] {
        if row.start < cut && cut < row.end && !self.is_last(cut - 1) {
            self.intervals.split(row.slots(), cut);
        }
        [Row { end: cut, ..row }, Row { start: cut, ..row }]
    }

    /// Makes a row of the slots from `start` on. Spare slots in proportion to its length make
    /// `push` amortized O(1).
    fn finish_row(&mut self, start: usize) -> Row {
        let end = self.slots.len();
        self.slots.resize(end + (end - start) / 8 + 2, VACANT);
        let row = Row { start: start as u32, end: end as u32 };
        self.intervals.add(row.slots());
        row
    }
}
