//! A node of the branch and bound.

use std::rc::Rc;

use super::box_tree::{BoxId, BoxTree};

const WORD: usize = u64::BITS as usize;

/// A box of poses and the readings that are known to be far off in all of it.
#[derive(Clone, Debug)]
pub(super) struct Node {
    pub id: BoxId,
    pub far_off_count: usize,
    /// A bit for each of the first readings, and for the others if there are any.
    first: u64,
    others: Option<Rc<Vec<u64>>>,
}

impl Node {
    #[inline]
    pub(super) fn new(id: BoxId, readings: usize, is_far_off: impl Fn(usize) -> bool) -> Self {
        let word = |start: usize| {
            let places = start..readings.min(start + WORD);
            places.rfold(0, |word, place| word << 1 | u64::from(is_far_off(place)))
        };
        let first = word(0);
        let others: Option<Rc<Vec<u64>>> =
            (readings > WORD).then(|| Rc::new((WORD..readings).step_by(WORD).map(word).collect()));
        let words = others.iter().flat_map(|words| words.iter());
        let count = words.fold(first.count_ones(), |count, word| count + word.count_ones());
        Self { id, far_off_count: count as usize, first, others }
    }

    pub(super) fn branch(self, tree: &BoxTree) -> impl Iterator<Item = Self> + use<> {
        tree.children(self.id).map(move |id| Self { id, ..self.clone() })
    }

    /// Whether the reading at this place is not yet known to be far off.
    #[inline]
    pub(super) fn is_open(&self, place: usize) -> bool {
        self.word(place / WORD) >> (place % WORD) & 1 == 0
    }

    #[inline]
    fn word(&self, index: usize) -> u64 {
        match index.checked_sub(1) {
            None => self.first,
            Some(index) => self.others.as_ref().and_then(|it| it.get(index).copied()).unwrap_or(0),
        }
    }

    /// The reading must be open.
    #[inline]
    pub(super) fn mark_far_off(&mut self, place: usize) {
        let word = match (place / WORD).checked_sub(1) {
            None => &mut self.first,
            Some(index) => {
                let others = Rc::make_mut(self.others.get_or_insert_default());
                others.resize(others.len().max(index + 1), 0);
                &mut others[index]
            }
        };
        *word |= 1 << (place % WORD);
        self.far_off_count += 1;
    }

    /// Marks the open readings that `misses`; `None` as soon as over `most` are far off.
    #[inline]
    pub(super) fn sift<T>(
        mut self,
        readings: &[T],
        most: usize,
        mut misses: impl FnMut(usize, &T) -> bool,
    ) -> Option<Self> {
        for (index, readings) in readings.chunks(WORD).enumerate() {
            for bit in bits(!self.word(index) & u64::MAX >> (WORD - readings.len())) {
                if misses(index * WORD + bit, &readings[bit]) {
                    if self.far_off_count >= most {
                        return None;
                    }
                    self.mark_far_off(index * WORD + bit);
                }
            }
        }
        Some(self)
    }
}

/// The places of the bits that are set.
#[inline]
pub(super) fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        lowest
    })
}

impl From<BoxId> for Node {
    fn from(id: BoxId) -> Self {
        Self { id, far_off_count: 0, first: 0, others: None }
    }
}
