//! Places on the axis of lengths, as integers.

/// The position of a value among the distinct critical values, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank(pub u32);

/// A critical value or the open gap between two, in their order.
///
/// A value and the gap after it are different levels, so half-open ranges of levels express
/// lifetimes with any mix of open and closed ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Level(pub u32);

impl Level {
    /// The level below every critical value.
    pub const BOTTOM: Self = Self(0);

    /// Exactly the value of `rank`.
    #[inline]
    pub const fn at(rank: Rank) -> Self {
        Self(2 * rank.0 + 1)
    }

    /// The gap just above the value of `rank`.
    #[inline]
    pub const fn above(rank: Rank) -> Self {
        Self(2 * rank.0 + 2)
    }

    /// The critical value at this level or, for a gap, just below it.
    pub fn rank(self) -> Option<Rank> {
        self.0.checked_sub(1).map(|level| Rank(level / 2))
    }

    /// Whether this is a critical value, not a gap.
    pub const fn is_critical(self) -> bool {
        self.0 % 2 == 1
    }
}

/// The levels from `birth` up to, but not including, `death`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lifetime {
    /// The first level.
    pub birth: Level,
    /// The first level after the last.
    pub death: Level,
}

impl Lifetime {
    /// Whether `level` is within the lifetime.
    #[inline]
    pub fn contains(self, level: Level) -> bool {
        self.birth <= level && level < self.death
    }

    /// Whether no level is.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.death <= self.birth
    }
}
