//! The error that names a limit on memory and the ways round it.

use std::fmt;

use itertools::Itertools;

use super::need::Need;
use super::system::{Limit, Source};

/// The map has too many visibility edges for the memory at hand, or for 32-bit ids. With
/// [`Method::Direct`](crate::Method::Direct), the answer has too many arcs.
///
/// Its `Display` names the limit and the ways round it. See [`Locator::with_max_memory`].
///
/// [`Locator::with_max_memory`]: crate::Locator::with_max_memory
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TooLarge {
    pub(super) max_edges: usize,
    pub(super) need: Need,
    /// `None` if the ids ran out first.
    pub(super) limit: Option<Limit>,
}

impl TooLarge {
    /// The number of visibility edges, or of arcs, that was exceeded.
    pub fn max_edges(&self) -> usize {
        self.max_edges
    }

    /// The bytes that allowed that number, or `None` if ids ran out before memory did.
    pub fn max_memory(&self) -> Option<u64> {
        self.limit.map(|limit| limit.bytes)
    }

    /// The ways round it, for a client that has its own words for them.
    ///
    /// ```
    /// use fewray::{Error, Locator, Remedy};
    ///
    /// let locator = Locator::new("POLYGON ((0 0, 4 0, 0 3, 0 0))".parse()?)?.with_max_memory(1000);
    /// let Err(Error::TooLarge(refusal)) = locator.single(1) else { panic!("it fits") };
    /// assert!(refusal.remedies().contains(&Remedy::CellMethod));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn remedies(&self) -> Vec<Remedy> {
        let is_index =
            matches!(self.need, Need::OutputSensitive | Need::Cells | Need::Shares { .. });
        let mut remedies = Vec::from_iter(is_index.then_some(Remedy::DirectMethod));
        remedies.push(Remedy::CoarserMap);
        if let Some(Limit { source, .. }) = self.limit {
            remedies.extend((self.need == Need::OutputSensitive).then_some(Remedy::CellMethod));
            remedies.push(match source {
                Source::Chosen | Source::Assumed => Remedy::HigherLimit,
                Source::ResourceLimit | Source::ControlGroup | Source::Machine => {
                    Remedy::MoreMemory
                }
            });
        }
        remedies
    }

    /// The message without its remedies.
    pub fn cause(&self) -> String {
        let passed = match self.need {
            Need::Arcs => format!("the answer has more than {} arcs", self.max_edges),
            _ => format!("the map has more than {} visibility edges", self.max_edges),
        };
        let Some(Limit { bytes, source }) = self.limit else {
            return format!("{passed}, the limit of 32-bit ids");
        };
        let source = match source {
            Source::Chosen => "that was set",
            Source::ResourceLimit => "that ulimit leaves this process",
            Source::ControlGroup => "that its control group leaves this process",
            Source::Machine => "that this machine has available",
            Source::Assumed => "that is assumed on this system",
        };
        let (each, bytes) = (self.need.bytes_per_edge(), Bytes(bytes));
        format!("{passed}: at {each} bytes each, that is past the memory limit of {bytes} {source}")
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; {}", self.cause(), self.remedies().iter().format(", or "))
    }
}

impl std::error::Error for TooLarge {}

/// A way round a [`TooLarge`]. Its `Display` is advice to a user of this library.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Remedy {
    /// Fewer vertices.
    CoarserMap,
    /// The method that takes less memory.
    CellMethod,
    /// Another explicit maximum.
    HigherLimit,
    /// More from the system.
    MoreMemory,
    /// The method that needs no index.
    DirectMethod,
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::CoarserMap => "use a map with fewer vertices",
            Self::DirectMethod => "use Method::Direct",
            Self::CellMethod => "use Method::Cells",
            Self::HigherLimit => "raise the limit with Locator::with_max_memory",
            Self::MoreMemory => "give the process more memory",
        })
    }
}

/// A size that displays in decimal units.
#[derive(Clone, Copy, Debug)]
struct Bytes(u64);

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bytes = self.0 as f64;
        let units = [(1e12, "TB"), (1e9, "GB"), (1e6, "MB"), (1e3, "kB")];
        match units.into_iter().find(|&(size, _)| bytes >= size) {
            Some((size, unit)) => write!(f, "{} {unit}", (bytes / size * 10.0).round() / 10.0),
            None => write!(f, "{bytes} bytes"),
        }
    }
}
