//! What a user should know about a file that was read or written all the same.

use std::fmt;

use crate::error::printable;

/// A remark on a file. Its `Display` is a sentence for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    kind: WarningKind,
    message: String,
}

/// The kinds of [`Warning`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// A spike of zero width was dropped.
    Spike,
    /// Rings that crossed or overlapped were repaired.
    Repaired,
    /// The coordinates look like longitude and latitude.
    LongitudeLatitude,
    /// A ROS map's threshold makes the grey of unknown cells free.
    UnknownIsFree,
    /// Something missing or unclear was given its likely meaning.
    Assumed,
    /// Part of the input, or an option, was left out.
    Skipped,
    /// A number was written with rounding.
    Rounded,
}

impl Warning {
    pub(crate) fn new(kind: WarningKind, message: impl Into<String>) -> Self {
        Self { kind, message: printable(&message.into()) }
    }

    /// What the remark is about.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}
