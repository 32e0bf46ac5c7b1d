//! A `LaserScan` or `MultiEchoLaserScan` in a document of YAML or JSON.

use super::beam::parse_float;
use super::sweep::Sweep;
use crate::document::node::Node;
use crate::error::{ReadError, quoted};

/// The fields that matter, in the order of [`Fields`].
pub(super) const KEYS: [&str; 6] =
    ["angle_min", "angle_max", "angle_increment", "range_min", "range_max", "ranges"];

/// The place in [`KEYS`] of a key in any style, such as `angleMin`.
pub(super) fn key_index(key: &str) -> Option<usize> {
    let letters =
        |key| str::bytes(key).filter(|&byte| byte != b'_').map(|byte| byte.to_ascii_lowercase());
    KEYS.iter().position(|known| letters(known).eq(letters(key)))
}

/// Whether an item stands for those that `ros2 topic echo` left out.
pub(super) fn is_ellipsis(text: &str) -> bool {
    matches!(text, "..." | "…")
}

/// What one message holds.
pub(super) struct Fields<'a> {
    values: [Option<Node<'a>>; 6],
    pub(super) line: usize,
    /// Whether no field follows the ranges.
    pub(super) ends_in_ranges: bool,
}

/// Visits each message, however it is wrapped: by rosbridge, in a list or under a topic's name.
pub(super) fn each_message<'a>(
    node: Node<'a>,
    visit: &mut impl FnMut(Fields<'a>) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let mut fields = Fields { values: [None; 6], line: usize::MAX, ends_in_ranges: false };
    for (key, value) in node.entries() {
        let index = key_index(&key);
        fields.ends_in_ranges = index == Some(5);
        if let Some(index) = index {
            fields.line = fields.line.min(value.line());
            if fields.values[index].replace(value).is_some() {
                return Err(value.fault(format!("{} is given twice", quoted(&key))));
            }
        }
    }
    if [0, 2, 5].iter().any(|&index| fields.values[index].is_some()) {
        return visit(fields);
    }
    let mut inner = node.entries().map(|(_, value)| value).chain(node.elements());
    inner.try_for_each(|inner| each_message(inner, visit))
}

impl Fields<'_> {
    pub(super) fn has_start(&self) -> bool {
        self.values[0].is_some()
    }

    /// The message, and whether any beam had several echoes.
    pub(super) fn sweep(&self) -> Result<(Sweep, bool), ReadError> {
        let missing = |index: usize| {
            ReadError::content(format!("this LaserScan message has no {}", KEYS[index]))
                .at_line(self.line)
        };
        let field = |index: usize| {
            let node = self.values[index].filter(|node| !node.is_null());
            node.map(|node| number(node, KEYS[index])).transpose()
        };
        let mut sweep = Sweep {
            angle_min: field(0)?.ok_or_else(|| missing(0))?,
            angle_max: field(1)?,
            angle_increment: field(2)?.or(self.values[1].map(|_| 0.0)).ok_or_else(|| missing(2))?,
            range_min: field(3)?,
            range_max: field(4)?,
            ..Sweep::default()
        };
        let list = self.values[5].ok_or_else(|| missing(5))?;
        if list.text().starts_with('<') {
            return Err(list.fault("the ranges were not printed; leave out --no-arr"));
        } else if !list.is_list() && !list.is_object() && !list.is_null() {
            return Err(list.unexpected("a list of ranges"));
        }
        let mut has_echoes = false;
        // JavaScript writes a typed array as an object.
        for item in list.elements().chain(list.entries().map(|(_, item)| item)) {
            if sweep.is_partial {
                return Err(
                    item.fault("ranges are left out before this one, so its bearing is unknown")
                );
            } else if item.is_object() || item.is_list() {
                let list = if item.is_list() { Some(item) } else { item.members(["echoes"])?[0] };
                let echoes =
                    list.into_iter().flat_map(Node::elements).map(|echo| number(echo, "echoes"));
                let echoes = echoes.collect::<Result<Vec<_>, _>>()?;
                has_echoes |= echoes.len() > 1;
                sweep.ranges.push(sweep.first_echo(&echoes));
            } else if is_ellipsis(&item.text()) {
                sweep.is_partial = true;
            } else {
                sweep.ranges.push(number(item, "ranges")?);
            }
        }
        Ok((sweep, has_echoes))
    }
}

/// JSON has only `null` for infinity and NaN alike, so it tells nothing.
fn number(node: Node, key: &str) -> Result<f64, ReadError> {
    let text = node.text();
    let value =
        if node.is_null() { Some(f64::NAN) } else { parse_float(text.trim_end_matches(',')) };
    // A terminal wraps a long line in the middle of a number, and YAML makes a space of the break.
    let rejoined =
        || Some(text.replacen(' ', "", 1)).filter(|text| text.len() > 10 && text.contains('.'));
    value
        .or_else(|| rejoined()?.parse().ok())
        .ok_or_else(|| node.fault(format!("{} in {key} is not a number", quoted(&text))))
}
