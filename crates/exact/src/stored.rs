//! Numbers and points for serde. Users keep these forms, so they must always be read.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Point, Rational};

/// The version of a stored form. As its first member, it refuses a later form before misreading it.
#[derive(Clone, Copy, Debug)]
pub struct Version;

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(1)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            1 => Ok(Self),
            other => Err(Error::custom(format!(
                "this is version {other} of the format, and only version 1 can be read"
            ))),
        }
    }
}

/// As text, such as `"0.1"` or `"3/7"`. A number with more digits than can be read back is refused.
impl Serialize for Rational {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text = self.to_string();
        text.parse::<Self>().map_err(serde::ser::Error::custom)?;
        serializer.serialize_str(&text)
    }
}

/// Only from text: a format's own numbers may have been rounded.
impl<'de> Deserialize<'de> for Rational {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(Error::custom)
    }
}

/// As the pair of its coordinates.
impl Serialize for Point {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.x(), self.y()).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Point {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        <(Rational, Rational)>::deserialize(deserializer).map(|(x, y)| Self::new(x, y))
    }
}
