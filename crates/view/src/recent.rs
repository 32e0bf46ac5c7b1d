//! The last few results of costly work, by what was asked.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::refusal::Outcome;

/// A request that panics leaves nothing half done behind any of the locks.
pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// At most `N` values, the one used last at the front.
pub(crate) struct Recent<T, const N: usize = 1>(Mutex<VecDeque<(String, Arc<T>)>>);

impl<T, const N: usize> Default for Recent<T, N> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T, const N: usize> Recent<T, N> {
    /// No lock is held during `make`, so no request waits for one that is being cancelled.
    pub(crate) fn get(&self, key: String, make: impl FnOnce() -> Outcome<T>) -> Outcome<Arc<T>> {
        let kept = locked(&self.0).iter().find(|(known, _)| *known == key).map(|it| it.1.clone());
        let value = kept.map_or_else(|| make().map(Arc::new), Ok)?;
        let mut all = locked(&self.0);
        all.retain(|(known, _)| *known != key);
        all.push_front((key, Arc::clone(&value)));
        all.truncate(N);
        Ok(value)
    }
}
