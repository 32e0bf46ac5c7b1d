//! The rig file: where each sensor is mounted.

use std::path::Path;
use std::str::FromStr;

use fewray_plane::Pose;
use fewray_sensor::Reading;

use super::beam::Beam;
use crate::document::node::Node;
use crate::document::tree::Tree;
use crate::error::{ReadError, quoted};
use crate::text;

const VERSION: &str = "1";
const MAX_BYTES: u64 = 1 << 20;
const KEYS: [&str; 9] =
    ["bearing", "bearing_deg", "cone", "cone_deg", "x", "y", "range_max", "error", "upside_down"];

/// The mountings of a robot's sensors, from YAML or JSON. A sensor's name is that of its column in
/// a wide table, or of its topic or frame in a bag.
///
/// ```
/// let rig: fewray_read::Rig = "
/// version: 1
/// sensors:
///   front: {bearing_deg: 0, x: 0.1, range_max: 4}
///   left: {bearing_deg: 90, y: 0.08, cone_deg: 27, error: 0.05}
/// ".parse()?;
/// # Ok::<(), fewray_read::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Rig {
    pub(crate) mountings: Vec<(String, Mounting)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Mounting {
    pub(crate) pose: Pose,
    pub(crate) is_upside_down: bool,
    cone: Option<f64>,
    range_max: Option<f64>,
    error: Option<f64>,
}

impl Mounting {
    /// A ray from the robot's origin.
    pub(crate) fn towards(bearing: f64) -> Self {
        let pose = Pose::new(0.0, 0.0, bearing);
        Self { pose, is_upside_down: false, cone: None, range_max: None, error: None }
    }

    /// The beam with what is known of its sensor, besides its place.
    pub(crate) fn describe(&self, beam: Beam) -> Beam {
        let is_beyond = self.range_max.is_some_and(|reach| beam.range >= reach);
        Beam {
            range: if is_beyond { f64::INFINITY } else { beam.range },
            limits: [beam.limits[0], self.range_max.unwrap_or(beam.limits[1])],
            cone: self.cone.unwrap_or(beam.cone),
            error: self.error.unwrap_or(beam.error),
            ..beam
        }
    }
}

impl Rig {
    /// Reads a rig file.
    ///
    /// # Errors
    /// If it is unreadable or malformed, of another version, or has a key that means nothing.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let path = path.as_ref();
        let bytes = text::open(path, MAX_BYTES).and_then(|file| text::read_bytes(file, MAX_BYTES));
        bytes
            .and_then(text::decode)
            .and_then(|text| text.parse())
            .map_err(|error| error.in_file(path))
    }
}

impl FromStr for Rig {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        let tree = Tree::parse(text, 1)?;
        let root = tree.roots().next().ok_or_else(|| ReadError::content("the rig is empty"))?;
        // A later version may have other keys, so its number is the fault to name.
        let [version] = root.members(["version"])?;
        let version = version.ok_or_else(|| root.fault("a rig starts with `version: 1`"))?;
        if version.text().trim_end_matches(".0") != VERSION {
            return Err(version.unexpected("version 1, the only one that this Fewray reads"));
        }
        let [_, sensors] = only(root, ["version", "sensors"])?;
        let mut mountings: Vec<(String, Mounting)> = Vec::new();
        for (name, sensor) in sensors.into_iter().flat_map(Node::entries) {
            if mountings.iter().any(|(earlier, _)| *earlier == name) {
                return Err(sensor.fault(format!("the sensor {} is given twice", quoted(&name))));
            }
            mountings.push((name.into_owned(), mounting(sensor)?));
        }
        if mountings.is_empty() {
            let message =
                "`sensors` must hold each sensor under its name, as in `front: {bearing_deg: 0}`";
            return Err(sensors.unwrap_or(root).fault(message));
        }
        Ok(Self { mountings })
    }
}

/// The members of an object that has no others: a misspelt key must not pass for a default.
fn only<'a, const N: usize>(
    node: Node<'a>,
    keys: [&str; N],
) -> Result<[Option<Node<'a>>; N], ReadError> {
    match node.entries().find(|(key, _)| !keys.iter().any(|known| key.eq_ignore_ascii_case(known)))
    {
        Some((key, value)) => {
            Err(value.fault(format!("{} is none of the keys {}", quoted(&key), keys.join(", "))))
        }
        None => node.members(keys),
    }
}

fn mounting(node: Node) -> Result<Mounting, ReadError> {
    let [bearing, bearing_deg, cone, cone_deg, x, y, range_max, error, upside_down] =
        only(node, KEYS)?;
    let number = |value: Option<Node>| {
        value
            .map(|value| value.text().parse::<f64>().map_err(|_| value.unexpected("a number")))
            .transpose()
    };
    let angle = |name, radians, degrees| match (number(radians)?, number(degrees)?) {
        (Some(_), Some(_)) => Err(node.fault(format!("give {name} or {name}_deg, not both"))),
        (Some(radians), _) if radians.abs() > 6.3 => Err(node.fault(format!(
            "the {name} {radians} is more than a full turn in radians; write {name}_deg for degrees"
        ))),
        (radians, degrees) => Ok(radians.or(degrees.map(f64::to_radians))),
    };
    let bearing = angle("bearing", bearing, bearing_deg)?;
    let bearing = bearing.ok_or_else(|| node.fault("this sensor has no bearing or bearing_deg"))?;
    let [x, y] = [number(x)?, number(y)?].map(|part| part.unwrap_or(0.0));
    let (cone, range_max, error) =
        (angle("cone", cone, cone_deg)?, number(range_max)?, number(error)?);
    Reading::no_return(bearing)
        .and_then(|sample| sample.with_sensor(x, y))
        .and_then(|sample| cone.into_iter().try_fold(sample, Reading::with_cone))
        .and_then(|sample| range_max.into_iter().try_fold(sample, Reading::with_range_max))
        .and_then(|sample| error.into_iter().try_fold(sample, Reading::with_error))
        .map_err(|error| node.fault(error.to_string()))?;
    let is_upside_down = upside_down.map_or(Ok(false), |flag| {
        flag.text().to_lowercase().parse().map_err(|_| flag.unexpected("true or false"))
    })?;
    Ok(Mounting { pose: Pose::new(x, y, bearing), is_upside_down, cone, range_max, error })
}
