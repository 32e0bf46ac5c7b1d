//! What the answers to a range of single readings are like.

use fewray_map::Map;

/// The columns of a [`Profile`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ProfileRecord {
    /// The readings.
    pub readings: Vec<f64>,
    /// Their densities.
    pub density: Option<Vec<f64>>,
    /// The areas of their positions.
    pub area: Option<Vec<f64>>,
    /// Their numbers of patches, and of arcs.
    pub counts: Option<[Vec<usize>; 2]>,
    /// The critical readings among and between them.
    pub critical: Option<Vec<f64>>,
}

impl ProfileRecord {
    /// The profile of a map with these columns.
    pub fn into_profile(self, map: &Map) -> Profile {
        Profile { map: map.clone(), record: self }
    }
}

/// The density, the area and the size of the answer at evenly spaced single readings.
///
/// Each column has a value for each reading, and is `None` if it was not asked for.
#[derive(Clone, Debug, PartialEq)]
pub struct Profile {
    map: Map,
    record: ProfileRecord,
}

impl Profile {
    /// The map that was asked about.
    pub fn map(&self) -> &Map {
        &self.map
    }

    /// The readings, rounded, in rising order. There is at least one.
    pub fn readings(&self) -> &[f64] {
        &self.record.readings
    }

    /// Each reading's [density](crate::SingleAnswer::density), up to rounding.
    pub fn density(&self) -> Option<&[f64]> {
        self.record.density.as_deref()
    }

    /// An estimate of each reading's [area](crate::SingleAnswer::area), from the share of evenly
    /// spread positions that can give it.
    pub fn area(&self) -> Option<&[f64]> {
        self.record.area.as_deref()
    }

    /// Each reading's exact number of maximal patches.
    pub fn patches(&self) -> Option<&[usize]> {
        self.record.counts.as_ref().map(|[patches, _]| &patches[..])
    }

    /// Each reading's exact number of maximal arcs.
    pub fn arcs(&self) -> Option<&[usize]> {
        self.record.counts.as_ref().map(|[_, arcs]| &arcs[..])
    }

    /// The distinct readings of the [changes](crate::Change) from the first reading to the last, in
    /// rising order and to eleven digits. It is no column: there can be any number of them.
    pub fn critical_readings(&self) -> Option<&[f64]> {
        self.record.critical.as_deref()
    }
}
