//! An ordered set of small integers, as a tree of bit masks.

/// A subset of `0..len`, with neighbours found in O(log len / log 64).
#[derive(Debug, Default)]
pub(crate) struct BitSet {
    /// Layer 0 has a bit per member, and each further layer a bit per non-empty word below it.
    layers: Vec<Vec<u64>>,
    height: usize,
}

impl BitSet {
    /// Empties the set and makes room for `0..len`.
    pub(crate) fn reset(&mut self, mut len: usize) {
        self.height = 0;
        while self.height == 0 || len > 1 {
            len = len.div_ceil(64);
            if self.layers.len() == self.height {
                self.layers.push(Vec::new());
            }
            self.layers[self.height].clear();
            self.layers[self.height].resize(len, 0);
            self.height += 1;
        }
    }

    pub(crate) fn insert(&mut self, mut member: usize) {
        for layer in &mut self.layers[..self.height] {
            layer[member / 64] |= 1 << (member % 64);
            member /= 64;
        }
    }

    pub(crate) fn remove(&mut self, mut member: usize) {
        for layer in &mut self.layers[..self.height] {
            layer[member / 64] &= !(1 << (member % 64));
            member /= 64;
            if layer[member] != 0 {
                break;
            }
        }
    }

    /// The greatest member below `bound`.
    pub(crate) fn before(&self, mut bound: usize) -> Option<usize> {
        for (height, layer) in self.layers[..self.height].iter().enumerate() {
            let earlier = layer[bound / 64] & ((1 << (bound % 64)) - 1);
            bound /= 64;
            if let Some(bit) = earlier.checked_ilog2() {
                let descend = |at: usize, layer: &Vec<u64>| at * 64 + layer[at].ilog2() as usize;
                return Some(
                    self.layers[..height].iter().rev().fold(bound * 64 + bit as usize, descend),
                );
            }
        }
        None
    }
}
