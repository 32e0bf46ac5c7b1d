//! The sizes past which an input is refused.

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
            Self::Vertices => 2_000_000,
            Self::Crossings => 100_000,
            Self::Nesting => 32,
        }
    }
}
