//! A byte for each square of the table, read a tile at a time with one check of the bounds.

use wide::u8x32;

/// A byte for each of some squares in a row.
pub(crate) type Chunk = u8x32;
pub(crate) const CHUNK: usize = 32;
/// The chunks and the squares of a tile.
pub(crate) const CHUNKS: usize = 64;
pub(crate) const TILE: usize = CHUNKS * CHUNK;

/// Bytes with a tile of filling at each end, so that a tile can reach beyond them.
#[derive(Debug)]
pub(super) struct Padded(Vec<u8>);

impl Padded {
    pub(super) fn new(bytes: impl IntoIterator<Item = u8>, filling: u8) -> Self {
        Self([filling; TILE].into_iter().chain(bytes).chain([filling; TILE]).collect())
    }

    /// The chunks of the tile that starts at `first`. A tile wholly beyond the bytes is all filling.
    #[inline]
    pub(super) fn tile(&self, first: isize) -> impl Fn(u8) -> Chunk {
        let start = (first + TILE as isize).clamp(0, (self.0.len() - TILE) as isize) as usize;
        let chunks = &self.0[start..].as_chunks::<CHUNK>().0[..CHUNKS];
        move |chunk| Chunk::from_array(chunks[usize::from(chunk) % CHUNKS])
    }
}

impl std::ops::Index<usize> for Padded {
    type Output = u8;

    #[inline]
    fn index(&self, place: usize) -> &u8 {
        &self.0[TILE + place]
    }
}

impl std::ops::IndexMut<usize> for Padded {
    #[inline]
    fn index_mut(&mut self, place: usize) -> &mut u8 {
        &mut self.0[TILE + place]
    }
}
