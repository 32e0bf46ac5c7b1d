//! Warnings that many messages may give rise to.

use crate::warning::{Warning, WarningKind};

/// The first warning on each topic.
#[derive(Clone, Debug, Default)]
pub(super) struct Notes(Vec<(&'static str, Warning)>);

impl Notes {
    pub(super) fn assumed(&mut self, topic: &'static str, message: impl FnOnce() -> String) {
        if self.0.iter().all(|(known, _)| *known != topic) {
            self.0.push((topic, Warning::new(WarningKind::Assumed, message())));
        }
    }

    pub(super) fn warnings(&self) -> impl Iterator<Item = Warning> {
        self.0.iter().map(|(_, warning)| warning.clone())
    }
}
