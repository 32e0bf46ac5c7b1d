//! What a ROS map's YAML file says.

use fewray_exact::{Point, Rational};

use super::rule::{Mode, Thresholds};
use crate::document::node::Node;
use crate::document::tree::Tree;
use crate::error::{ReadError, quoted};
use crate::polygons::keys::ROS_KEYS;
use crate::warning::{Warning, WarningKind};

pub(super) struct Metadata {
    pub(super) resolution: Rational,
    pub(super) origin: Point,
    pub(super) yaw: f64,
    pub(super) thresholds: Thresholds,
}

impl Metadata {
    /// For an image alone.
    pub(super) fn usual(resolution: Rational) -> Self {
        Self { resolution, origin: Point::new(0, 0), yaw: 0.0, thresholds: Thresholds::USUAL }
    }

    /// The image's name, and the rest.
    pub(super) fn parse(
        text: &str,
        warnings: &mut Vec<Warning>,
    ) -> Result<(String, Self), ReadError> {
        let tree = Tree::parse(text, 1)?;
        let root = tree.roots().next().ok_or_else(|| ReadError::content("the input is empty"))?;
        let keys = Keys(root.members(ROS_KEYS)?);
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
        } else if yaw != 0.0 {
            let message = format!(
                "the map is turned by the yaw {yaw:?} in `origin`, which AMCL ignores; \
                 to compare poses with AMCL's, set it to 0"
            );
            warnings.push(Warning::new(WarningKind::Assumed, message));
        }
        Ok((image, Self { resolution, origin, yaw, thresholds: keys.thresholds()? }))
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

struct Keys<'a>([Option<Node<'a>>; ROS_KEYS.len()]);

impl Keys<'_> {
    fn get(&self, key: &str) -> Option<Node<'_>> {
        self.0[ROS_KEYS.iter().position(|known| *known == key)?]
    }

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
            mode: if self.get("mode").is_some() {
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
        let entry = self.get(key).ok_or_else(missing)?;
        // One more than `origin` has, so that a longer list is still seen to be wrong.
        let items = entry.elements().take(4).chain((!entry.is_list()).then_some(entry));
        let items: Vec<String> = items.map(|item| item.text().into_owned()).collect();
        parse(&items).ok_or_else(|| {
            let found = quoted(&items.join(", "));
            ReadError::content(format!("`{key}` must be {expected}, not {found}"))
                .at_line(entry.line())
        })
    }
}
