//! Numbers, poses and names as a person reads them.

use std::path::Path;

use fewray::io::printable;
use fewray::{EdgeId, Length, Map, VertexId};

/// A summary lists this many items at most.
const MAX_LISTED: usize = 12;

/// "1 arc", "2 arcs", "2 patches".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    let ending = match count {
        1 => "",
        _ if noun.ends_with("ch") => "es",
        _ => "s",
    };
    format!("{count} {noun}{ending}")
}

/// A headline, then the first items on a line each.
pub(crate) fn listed(headline: String, items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(MAX_LISTED);
    let rest = (more > 0).then(|| format!("and {more} more; --json gives them all"));
    items.take(MAX_LISTED).chain(rest).fold(headline, |text, item| text + "\n  " + &item)
}

/// To four decimals, or to three digits if that would show fewer.
pub(crate) fn rounded(value: f64) -> String {
    if value != 0.0 && !(0.01..1e15).contains(&value.abs()) {
        return format!("{value:.2e}");
    }
    let text = format!("{:.4}", value + 0.0);
    text.trim_end_matches('0').trim_end_matches('.').into()
}

pub(crate) fn length(length: &Length, exact: bool) -> String {
    if exact { length.to_exact_string() } else { rounded(length.to_f64()) }
}

pub(crate) fn position([x, y]: [f64; 2]) -> String {
    // What is this far below the other coordinate is rounding, and only clutters a summary.
    let noise = 1e-12 * x.abs().max(y.abs());
    let [x, y] = [x, y].map(|value| rounded(if value.abs() < noise { 0.0 } else { value }));
    format!("({x}, {y})")
}

/// In the form that a heading takes as an argument.
pub(crate) fn degrees(radians: f64) -> String {
    format!("{}deg", (radians.to_degrees() * 100.0).round() / 100.0 + 0.0)
}

pub(crate) fn pose([x, y, heading]: [f64; 3]) -> String {
    format!("{} at {}", position([x, y]), degrees(heading))
}

pub(crate) fn vertex_position(map: &Map, vertex: VertexId) -> [f64; 2] {
    map.vertex(vertex).expect("the vertex is this map's").to_f64()
}

pub(crate) fn edge(map: &Map, edge: EdgeId) -> String {
    let ends = map.edge(edge).expect("the edge is this map's");
    ends.map(|end| position(vertex_position(map, end))).join("-")
}

pub(crate) fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}
