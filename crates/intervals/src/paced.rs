//! Passes over long lists that can be cancelled on the way.

use fewray_cancel::internal::checkpoint;

/// The items, with a checkpoint now and then. One at each item would slow a tight loop.
#[inline]
pub fn paced<T>(items: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
    items.into_iter().enumerate().map(|(index, item)| {
        if index % 1024 == 0 {
            checkpoint();
        }
        item
    })
}

/// The parts end to end, each freed once it is copied.
pub fn joined<T>(parts: Vec<Vec<T>>) -> Vec<T> {
    let mut whole = Vec::with_capacity(parts.iter().map(Vec::len).sum());
    for part in parts {
        checkpoint();
        whole.extend(part);
    }
    whole
}
