//! Lists of items, one per vertex, in a single allocation.

use fewray_exact::VertexId;

#[derive(Debug)]
pub(crate) struct Buckets<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Buckets<T> {
    /// Groups `items` by vertex, keeping their order.
    pub(crate) fn new(
        vertex_count: usize,
        items: impl Iterator<Item = T>,
        vertex_of: impl Fn(T) -> VertexId,
    ) -> Self {
        let unsorted: Vec<T> = items.collect();
        let mut starts = vec![0; vertex_count + 1];
        for &item in &unsorted {
            starts[vertex_of(item).index()] += 1;
        }
        for index in 1..starts.len() {
            starts[index] += starts[index - 1];
        }
        // Each entry is now its bucket's end. Filling from the back turns it into the start.
        let mut items = unsorted.clone();
        for &item in unsorted.iter().rev() {
            let start = &mut starts[vertex_of(item).index()];
            *start -= 1;
            items[*start as usize] = item;
        }
        Self { starts, items }
    }

    #[inline]
    pub(crate) fn at(&self, vertex: VertexId) -> &[T] {
        &self.items[self.starts[vertex.index()] as usize..self.starts[vertex.index() + 1] as usize]
    }
}
