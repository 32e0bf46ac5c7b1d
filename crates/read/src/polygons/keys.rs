//! Tells by its keys what a text in YAML or JSON holds.

use std::borrow::Cow;

use crate::document::node::Node;
use crate::document::tree::{Tree, opens_with_bracket};
use crate::error::ReadError;
use crate::text;

/// The keys under which a document has polygons.
const GEOMETRY_KEYS: [&str; 7] = [
    "coordinates",
    "geometry",
    "geometries",
    "features",
    "scene_boundary",
    "outer_boundary",
    "verts",
];

/// The keys of a ROS map's YAML file.
pub(crate) const ROS_KEYS: [&str; 7] =
    ["image", "resolution", "origin", "negate", "free_thresh", "occupied_thresh", "mode"];

/// A ROS map's metadata has seven lines.
const MAX_ROS_BYTES: usize = 1 << 20;

/// Whether the text is the YAML or JSON of a ROS map, even one that lacks keys.
pub(crate) fn is_ros_yaml(text: &str) -> bool {
    let are_ros = |keys: &mut dyn Iterator<Item = Cow<str>>| {
        let keys: Vec<_> = keys.collect();
        let count =
            |known: &[&str]| keys.iter().filter(|key| known.contains(&key.as_ref())).count();
        count(&ROS_KEYS) >= 2 && (count(&GEOMETRY_KEYS) == 0 || count(&["free_thresh"]) > 0)
    };
    if text.len() <= MAX_ROS_BYTES
        && text.contains("resolution")
        && opens_with_bracket(&text::without_comments(text))
    {
        return match Tree::parse(text, 1) {
            Ok(tree) => {
                are_ros(&mut tree.roots().take(1).flat_map(Node::entries).map(|(key, _)| key))
            }
            Err(_) => text.contains("free_thresh"),
        };
    }
    !opens_with_bracket(text) && are_ros(&mut leading_keys(text).map(Cow::from))
}

/// What is before the colon on each of the first lines.
fn leading_keys(text: &str) -> impl Iterator<Item = &str> {
    let pairs = text.lines().take(1000).filter_map(|line| line.split_once(':'));
    pairs.map(|(key, _)| key.trim_matches(|c: char| c.is_whitespace() || "-\"'".contains(c)))
}

/// The documents, if the text is YAML that holds polygons. A table's title may look like a key.
pub(super) fn yaml_polygons<'a>(text: &'a str, code: &str) -> Result<Option<Tree<'a>>, ReadError> {
    let first = code.trim_start().trim_start_matches("---").trim_start();
    let is_list = first.strip_prefix("- ").is_some_and(|item| {
        item.starts_with("- ") || item.starts_with(['[', '{']) || item.starts_with("x:")
    });
    let has_key = leading_keys(code).any(|key| GEOMETRY_KEYS.contains(&key));
    if !is_list && !has_key && !first.starts_with(['{', '[']) {
        return Ok(None);
    }
    let holds_more = |root: Node| {
        root.is_list() || root.entries().any(|(_, value)| value.is_list() || value.is_object())
    };
    match Tree::parse(text, 1) {
        Ok(tree) => Ok(tree.roots().any(holds_more).then_some(tree)),
        Err(fault) if has_key && code.lines().any(|line| line.trim_start().starts_with("- ")) => {
            Err(fault)
        }
        Err(_) => Ok(None),
    }
}
