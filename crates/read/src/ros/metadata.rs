//! What a ROS map's YAML file says.

use std::collections::HashMap;

use fewray_exact::{Point, Rational};

use super::cells::{Mode, Thresholds};
use super::yaml::{self, Entry};
use crate::error::quoted;
use crate::polygons::ROS_KEYS;
use crate::{ReadError, Warning, WarningKind};

pub(super) struct Metadata {
    pub(super) image: String,
    pub(super) resolution: Rational,
    pub(super) origin: Point,
    pub(super) yaw: f64,
    pub(super) thresholds: Thresholds,
}

impl Metadata {
    pub(super) fn parse(text: &str, warnings: &mut Vec<Warning>) -> Result<Self, ReadError> {
        let keys = Keys(yaml::entries(text, &ROS_KEYS)?);
        let image = keys.scalar("image", "the image's file name", |name| {
            (!matches!(name, "" | "~")).then(|| name.to_owned())
        })?;
        let resolution = keys.scalar("resolution", "a positive number of metres", |text| {
            text.parse().ok().filter(|size| *size > Rational::from(0))
        })?;
        let (origin, mut yaw) = keys.value("origin", "[x, y, yaw], three numbers", origin)?;
        if yaw.is_nan() {
            // Some versions of the map saver write this for a map with no orientation.
            yaw = 0.0;
            let message = "the yaw in `origin` is not a number; it is taken as 0";
            warnings.push(Warning::new(WarningKind::Assumed, message));
        }
        Ok(Self { image, resolution, origin, yaw, thresholds: keys.thresholds()? })
    }
}

fn origin(items: &[String]) -> Option<(Point, f64)> {
    let [x, y, yaw] = items else {
        return None;
    };
    let yaw = if yaw.eq_ignore_ascii_case(".nan") { f64::NAN } else { yaw.parse().ok()? };
    let [x, y] = [x, y].map(|part| part.parse::<Rational>().ok());
    (!yaw.is_infinite()).then_some((Point::new(x?, y?), yaw))
}

struct Keys(HashMap<String, Entry>);

impl Keys {
    fn thresholds(&self) -> Result<Thresholds, ReadError> {
        let threshold = |key| {
            let finite = |text: &str| text.parse().ok().filter(|value: &f64| value.is_finite());
            self.scalar(key, "a number from 0 to 1", finite).map(|value| value as f32)
        };
        let mode = |text: &str| match text.to_ascii_lowercase().as_str() {
            "trinary" => Some(Mode::Trinary),
            "scale" => Some(Mode::Scale),
            "raw" => Some(Mode::Raw),
            _ => None,
        };
        let flag = |text: &str| match text.to_ascii_lowercase().as_str() {
            "true" | "yes" | "y" | "on" => Some(true),
            "false" | "no" | "n" | "off" => Some(false),
            number => number.parse().ok().map(|number: i64| number != 0),
        };
        Ok(Thresholds {
            mode: if self.0.contains_key("mode") {
                self.scalar("mode", "trinary, scale or raw", mode)?
            } else {
                Mode::Trinary
            },
            negate: self.scalar("negate", "0, 1, false or true", flag)?,
            free: threshold("free_thresh")?,
            occupied: threshold("occupied_thresh")?,
        })
    }

    fn scalar<T>(
        &self,
        key: &str,
        expected: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<T, ReadError> {
        self.value(key, expected, |items| if let [item] = items { parse(item) } else { None })
    }

    fn value<T>(
        &self,
        key: &str,
        expected: &str,
        parse: impl Fn(&[String]) -> Option<T>,
    ) -> Result<T, ReadError> {
        let missing = || ReadError::content(format!("`{key}` is missing; it must be {expected}"));
        let entry = self.0.get(key).ok_or_else(missing)?;
        parse(&entry.items).ok_or_else(|| {
            let found = quoted(&entry.items.join(", "));
            ReadError::content(format!("`{key}` must be {expected}, not {found}"))
                .at_line(entry.line)
        })
    }
}
