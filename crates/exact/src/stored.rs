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

/// A number within a form that has a version: text, such as `"0.1"` or `"3/7"`.
#[derive(Debug)]
struct Text(Rational);

/// A number with more digits than can be read back is refused.
impl Serialize for Text {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text = self.0.to_string();
        text.parse::<Rational>().map_err(serde::ser::Error::custom)?;
        serializer.serialize_str(&text)
    }
}

/// A format's own numbers are refused, since they may have been rounded.
impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map(Self).map_err(Error::custom)
    }
}

/// A point within a form that has a version.
#[derive(Debug, Serialize, Deserialize)]
pub struct Coordinates(Text, Text);

impl From<&Point> for Coordinates {
    fn from(point: &Point) -> Self {
        Self(Text(point.x().clone()), Text(point.y().clone()))
    }
}

impl From<Coordinates> for Point {
    fn from(Coordinates(x, y): Coordinates) -> Self {
        Self::new(x.0, y.0)
    }
}

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    version: Version,
    value: T,
}

/// As a `version` and the `value`, which is text such as `"0.1"` or `"3/7"`.
impl Serialize for Rational {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Versioned { version: Version, value: Text(self.clone()) }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Rational {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Versioned::<Text>::deserialize(deserializer)?.value.0)
    }
}

/// As a `version` and the `value`, which is the pair of its coordinates as text.
impl Serialize for Point {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Versioned { version: Version, value: Coordinates::from(self) }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Point {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Versioned::<Coordinates>::deserialize(deserializer)?.value.into())
    }
}
