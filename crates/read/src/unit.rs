//! The units of length that files come in.

use std::fmt;

/// The unit of lengths in a file. They are converted to metres.
/// Its `Display` is the name in the plural.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LengthUnit {
    /// 0.001 m.
    Millimetres,
    /// 0.01 m.
    Centimetres,
    /// 0.1 m.
    Decimetres,
    /// Or whatever unit the map has: nothing is converted.
    Metres,
    /// 0.0254 m.
    Inches,
    /// 0.3048 m.
    Feet,
    /// 0.9144 m.
    Yards,
}

impl LengthUnit {
    pub(crate) fn per_metre(self) -> f64 {
        self.facts().0
    }

    fn facts(self) -> (f64, &'static str) {
        match self {
            Self::Millimetres => (1000.0, "millimetres"),
            Self::Centimetres => (100.0, "centimetres"),
            Self::Decimetres => (10.0, "decimetres"),
            Self::Metres => (1.0, "metres"),
            Self::Inches => (1.0 / 0.0254, "inches"),
            Self::Feet => (1.0 / 0.3048, "feet"),
            Self::Yards => (1.0 / 0.9144, "yards"),
        }
    }
}

impl fmt::Display for LengthUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.facts().1)
    }
}
