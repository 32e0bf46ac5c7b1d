//! The sizes past which an input is refused.

use crate::{ReadError, ReadErrorKind};

/// A size past which an input is refused. The defaults keep reading within 2 GB of memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Bytes in one file.
    FileSize,
    /// Pixels in the image of a ROS map.
    Pixels,
    /// Vertices in a file, or in the traced outline of an image before it is simplified.
    Vertices,
    /// Points where edges cross, during a repair.
    Crossings,
    /// Brackets inside one another. This limit is fixed.
    Nesting,
}

impl Limit {
    /// The greatest size accepted unless the options say otherwise.
    pub const fn default_value(self) -> u64 {
        match self {
            Self::FileSize => 128 << 20,
            Self::Pixels => 120_000_000,
            Self::Vertices => 1_000_000,
            Self::Crossings => 100_000,
            Self::Nesting => 32,
        }
    }

    /// The refusal of an input that is past `value`.
    pub(crate) fn exceeded(self, value: u64) -> ReadError {
        let (unit, way_round) = match self {
            Self::FileSize => ("bytes in a file", "raise it with --max-file-size"),
            Self::Pixels => ("pixels", "crop or shrink the image, or raise it with --max-pixels"),
            Self::Vertices => ("vertices", "use a coarser map, or raise it with --max-vertices"),
            Self::Crossings => (
                "crossings in a repair",
                "check the order of the vertices, or raise it with --max-crossings",
            ),
            Self::Nesting => {
                ("levels of nesting", "save the data without what is wrapped round it")
            }
        };
        let message = format!("past the limit of {value} {unit}; {way_round}");
        ReadError::new(ReadErrorKind::Limit(self), message)
    }
}
