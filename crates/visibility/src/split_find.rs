//! Split-find in linear time, after Gabow and Tarjan.

use std::ops::Range;

use crate::steps;

/// Slots per block: the bits of a word.
const BLOCK: u32 = u64::BITS;

/// Disjoint intervals of slots that can be cut in two, and can tell which of them holds a slot.
///
/// Inside a block a bit mask answers. An interval that enters a block from the one before leaves
/// a label there, and a cut relabels only its smaller side. So N slots cost (N / 64) log N
/// relabellings in all, which is O(N) because an index has fewer bits than a word.
#[derive(Debug, Default)]
pub(crate) struct SplitFind {
    blocks: Vec<Block>,
    /// For each label, the first slot of the interval that bears it.
    firsts: Vec<u32>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Block {
    /// Bit i is set if an interval begins at the block's slot i, or ends just before it.
    borders: u64,
    /// The label of the interval that enters this block, if one does.
    label: usize,
}

impl SplitFind {
    /// Adds an interval of slots that no other has held.
    pub(crate) fn add(&mut self, interval: Range<u32>) {
        self.mark(interval.start);
        self.mark(interval.end);
        self.label(entered_blocks(&interval), interval.start);
    }

    /// Lengthens `interval` by the next slot, which no other may have held.
    pub(crate) fn extend(&mut self, interval: Range<u32>) {
        let (block, bit) = locate(interval.end);
        self.mark(interval.end + 1);
        self.blocks[block].borders &= !(1 << bit);
        if bit == 0 {
            if entered_blocks(&interval).is_empty() {
                self.label(block..block + 1, interval.start);
            } else {
                self.blocks[block].label = self.blocks[block - 1].label;
            }
        }
    }

    /// Cuts `interval` just before the slot `cut`, leaving slots on both sides. Amortized O(1).
    pub(crate) fn split(&mut self, interval: Range<u32>, cut: u32) {
        self.mark(cut);
        let before = entered_blocks(&(interval.start..cut));
        let after = entered_blocks(&(cut..interval.end));
        if after.len() <= before.len() {
            self.label(after, cut);
        } else {
            self.firsts[self.blocks[after.start].label] = cut;
            self.label(before, interval.start);
        }
    }

    /// The first slot of the interval that holds `slot`. O(1).
    pub(crate) fn find(&self, slot: u32) -> u32 {
        let (block, bit) = locate(slot);
        let Block { borders, label } = self.blocks[block];
        match borders << (BLOCK - 1 - bit) {
            0 => self.firsts[label],
            up_to_slot => slot - up_to_slot.leading_zeros(),
        }
    }

    /// Whether `slot` ends its interval. O(1).
    pub(crate) fn is_last(&self, slot: u32) -> bool {
        let (block, bit) = locate(slot + 1);
        self.blocks[block].borders >> bit & 1 == 1
    }

    fn mark(&mut self, slot: u32) {
        let (block, bit) = locate(slot);
        if block >= self.blocks.len() {
            self.blocks.resize(block + 1, Block::default());
        }
        self.blocks[block].borders |= 1 << bit;
    }

    /// Gives `blocks` a new label, of an interval that begins at `first`.
    fn label(&mut self, blocks: Range<usize>, first: u32) {
        if blocks.is_empty() {
            return;
        }
        steps::count(blocks.len());
        for block in &mut self.blocks[blocks] {
            block.label = self.firsts.len();
        }
        self.firsts.push(first);
    }
}

/// A slot's block and its bit there.
fn locate(slot: u32) -> (usize, u32) {
    ((slot / BLOCK) as usize, slot % BLOCK)
}

/// The blocks that a non-empty interval reaches after the one in which it begins.
fn entered_blocks(interval: &Range<u32>) -> Range<usize> {
    locate(interval.start).0 + 1..locate(interval.end - 1).0 + 1
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_pcg::Pcg32;

    use super::*;

    #[test]
    fn agrees_with_a_plain_list_of_intervals() {
        for seed in 0..60 {
            let mut random = Pcg32::seed_from_u64(seed);
            let mut sets = SplitFind::default();
            let mut model: Vec<Range<u32>> = Vec::new();
            for _ in 0..40 {
                change_both(&mut sets, &mut model, &mut random);
                for interval in &model {
                    for slot in interval.clone() {
                        assert_eq!(sets.find(slot), interval.start, "seed {seed}");
                        assert_eq!(sets.is_last(slot), slot + 1 == interval.end, "seed {seed}");
                    }
                }
            }
        }
    }

    /// Adds, extends or splits an interval. The model is kept in order.
    fn change_both(sets: &mut SplitFind, model: &mut Vec<Range<u32>>, random: &mut Pcg32) {
        if model.is_empty() || random.random_ratio(1, 6) {
            let gap = random.random_range(0..2) * random.random_range(0..200);
            let start = model.last().map_or(0, |last| last.end) + gap;
            model.push(start..start + random.random_range(1..600));
            return sets.add(model[model.len() - 1].clone());
        }
        let index = random.random_range(0..model.len());
        let Range { start, end } = model[index];
        if end - start > 1 && random.random() {
            let cut = random.random_range(start + 1..end);
            sets.split(start..end, cut);
            model.splice(index..=index, [start..cut, cut..end]);
        } else {
            let room = model.get(index + 1).map_or(150, |next| next.start - end);
            for _ in 0..random.random_range(0..=room) {
                sets.extend(model[index].clone());
                model[index].end += 1;
            }
        }
    }

    #[test]
    fn cutting_to_single_slots_relabels_fewer_blocks_than_there_are_slots() {
        const SLOTS: u32 = 1 << 18;
        let cuts: [fn(&Range<u32>) -> u32; 3] =
            [|r| r.start + 1, |r| r.end - 1, |r| r.start.midpoint(r.end)];
        for choose_cut in cuts {
            let mut sets = SplitFind::default();
            sets.add(0..SLOTS);
            let mut pending = Vec::from_iter(std::iter::once(0..SLOTS));
            let ((), relabelled) = steps::counted(|| {
                while let Some(interval) = pending.pop() {
                    if interval.len() > 1 {
                        let cut = choose_cut(&interval);
                        pending.extend([interval.start..cut, cut..interval.end]);
                        sets.split(interval, cut);
                    }
                }
            });
            assert!(relabelled <= SLOTS as usize / 8, "{relabelled} blocks relabelled");
        }
    }
}
