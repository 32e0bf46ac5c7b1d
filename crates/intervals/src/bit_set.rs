//! An ordered set of small integers, as a tree of bit masks.

/// A subset of `0..len`, with neighbours found in O(log len / log 64).
#[derive(Debug, Default)]
pub(crate) struct BitSet {
    /// Layer 0 has a bit per member, and each further layer a bit per non-empty word below it.
    layers: Vec<Vec<u64>>,
    /// The last layer. Most sets need no other.
    top: u64,
}

impl BitSet {
    /// Empties the set and makes room for `0..len`.
    #[inline]
    pub(crate) fn reset(&mut self, mut len: usize) {
        self.layers.clear();
        self.top = 0;
        while len > 64 {
            len = len.div_ceil(64);
            self.layers.push(vec![0; len]);
        }
    }

    #[inline]
    pub(crate) fn insert(&mut self, mut member: usize) {
        for layer in &mut self.layers {
            layer[member / 64] |= 1 << (member % 64);
            member /= 64;
        }
        self.top |= 1 << member;
    }

    #[inline]
    pub(crate) fn remove(&mut self, mut member: usize) {
        for layer in &mut self.layers {
            layer[member / 64] &= !(1 << (member % 64));
            member /= 64;
            if layer[member] != 0 {
                return;
            }
        }
        self.top &= !(1 << member);
    }

    /// The greatest member below `bound`.
    #[inline]
    pub(crate) fn before(&self, mut bound: usize) -> Option<usize> {
        let last_before = |word: u64, at: usize| (word & ((1 << (at % 64)) - 1)).checked_ilog2();
        let descend = |height: usize, at: usize| {
            let layers = self.layers[..height].iter().rev();
            layers.fold(at, |at, layer| at * 64 + layer[at].ilog2() as usize)
        };
        for (height, layer) in self.layers.iter().enumerate() {
            if let Some(bit) = last_before(layer[bound / 64], bound) {
                return Some(descend(height, bound / 64 * 64 + bit as usize));
            }
            bound /= 64;
        }
        last_before(self.top, bound).map(|bit| descend(self.layers.len(), bit as usize))
    }
}
