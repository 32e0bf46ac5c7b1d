//! What to take from a bag.

use std::time::Duration;

use crate::warning::{Warning, WarningKind};

/// The topics and frames of a bag to use. Without them, each is found if there is one of its kind.
///
/// ```
/// use fewray_read::{BagOptions, ScanOptions};
///
/// let bag = BagOptions::new().with_topic("/front/scan").with_base_frame("base_link");
/// let options = ScanOptions::new().with_bag(bag);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct BagOptions {
    pub(crate) topics: Vec<String>,
    pub(crate) odometry_topic: Option<String>,
    pub(crate) odometry_frame: Option<String>,
    pub(crate) base_frame: Option<String>,
    pub(crate) interval: Duration,
}

impl BagOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a `LaserScan` or `Range` topic to those that are read.
    #[must_use]
    pub fn with_topic(mut self, topic: impl Into<String>) -> Self {
        self.topics.push(topic.into());
        self
    }

    /// Takes the odometry from this `Odometry` topic.
    #[must_use]
    pub fn with_odometry_topic(self, topic: impl Into<String>) -> Self {
        Self { odometry_topic: Some(topic.into()), odometry_frame: None, ..self }
    }

    /// Takes the odometry from tf, as the base's pose in this frame.
    #[must_use]
    pub fn with_odometry_frame(self, frame: impl Into<String>) -> Self {
        Self { odometry_frame: Some(frame.into()), odometry_topic: None, ..self }
    }

    /// Names the frame whose pose is wanted. The default is the one that odometry follows.
    #[must_use]
    pub fn with_base_frame(self, frame: impl Into<String>) -> Self {
        Self { base_frame: Some(frame.into()), ..self }
    }

    /// Leaves out each step that comes less than this long after the last one kept.
    #[must_use]
    pub fn with_interval(self, interval: Duration) -> Self {
        Self { interval, ..self }
    }

    /// What to say of them if the input is no bag.
    pub(crate) fn unused(&self) -> Option<Warning> {
        let message = "left out the options for bags, since this is none";
        (*self != Self::new()).then(|| Warning::new(WarningKind::Skipped, message))
    }
}
