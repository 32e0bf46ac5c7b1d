//! Where one ring of a point list ends and the next begins.

use fewray_exact::Point;

use super::ring_column::ring_starts;
use crate::error::{ReadError, quoted};
use crate::table::rows::Row;
use crate::warning::Warning;

pub(super) const RING_NAMES: &[&str] = &[
    "ring",
    "ring_id",
    "part",
    "part_id",
    "hole",
    "polygon",
    "polygon_id",
    "shape",
    "shape_id",
    "room",
    "room_id",
    "id",
];

/// The rings of these points, one from each row, which has them in the columns `xy`.
pub(super) fn rings(
    header: Option<&Row>,
    xy: [usize; 2],
    rows: &[Row],
    points: Vec<Point>,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<Vec<Point>>, ReadError> {
    // An id that changes on most rows numbers the vertices, not the rings.
    let sample = &rows[..rows.len().min(12)];
    let is_shared = |&id: &usize| {
        let repeats = sample.windows(2).filter(|pair| pair[0].field(id) == pair[1].field(id));
        2 * repeats.count() >= sample.len()
    };
    let ids = RING_NAMES.iter().filter_map(|&name| header?.column(&[name]));
    let ids: Vec<usize> = ids.filter(is_shared).collect();
    let has_new_id = |at: usize| ids.iter().any(|&id| rows[at].field(id) != rows[at - 1].field(id));

    let labelled = blocks(rows, &points, has_new_id);
    let open = labelled.iter().filter(|block| !block.delimits_itself());
    let open: Vec<_> = open.map(|block| block.start..block.start + block.points.len()).collect();
    let starts = ring_starts(header, xy, rows, &points, &open, warnings);
    let blocks = match starts.is_empty() {
        true => labelled,
        false => blocks(rows, &points, |at| has_new_id(at) || starts.binary_search(&at).is_ok()),
    };
    blocks.iter().try_for_each(|block| block.refuse_labels(rows))?;
    block_rings(blocks, rows)
}

fn blocks(rows: &[Row], points: &[Point], starts_ring: impl Fn(usize) -> bool) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    for (at, (row, point)) in rows.iter().zip(points.iter().cloned()).enumerate() {
        match &mut blocks[..] {
            [.., block] if !starts_ring(at) && !row.after_blank => block.points.push(point),
            // Too few rows for a ring can only belong with those after them.
            [block] if !starts_ring(at) && block.points.len() < 3 => {
                block.points.push(point);
                block.spans_a_gap = true;
            }
            _ => blocks.push(Block { start: at, points: vec![point], spans_a_gap: false }),
        }
    }
    blocks
}

/// Only an empty row ends an open ring, so a comment that seems to start another is ambiguous.
fn refuse_ring_label(row: &Row) -> Result<(), ReadError> {
    let first_word =
        row.comment_above.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty());
    let labels = ["hole", "holes", "obstacle", "obstacles", "ring", "polygon", "inner"];
    if first_word.is_some_and(|word| labels.iter().any(|label| word.eq_ignore_ascii_case(label))) {
        let comment = quoted(row.comment_above.trim());
        let message = format!(
            "if the comment {comment} starts a ring, put an empty row before it; if not, remove it"
        );
        return Err(ReadError::content(message).at_line(row.line));
    }
    Ok(())
}

/// Consecutive rows.
struct Block {
    /// The place of the first among all rows.
    start: usize,
    points: Vec<Point>,
    /// Whether its first rows were joined across empty ones.
    spans_a_gap: bool,
}

impl Block {
    fn is_closed(&self) -> bool {
        self.points.len() > 1 && self.points.first() == self.points.last()
    }

    /// Whether it is made of closed rings, so that no column has a say.
    fn delimits_itself(&self) -> bool {
        self.is_closed() || closed_rings(self.points.clone()).len() > 1
    }

    fn refuse_labels(&self, rows: &[Row]) -> Result<(), ReadError> {
        let follows_open = |&at: &usize| at == 1 || self.points[at - 1] != self.points[0];
        let inner = (1..self.points.len()).filter(follows_open).map(|at| &rows[self.start + at]);
        inner.filter(|row| !row.after_blank).try_for_each(refuse_ring_label)
    }
}

fn block_rings(blocks: Vec<Block>, rows: &[Row]) -> Result<Vec<Vec<Point>>, ReadError> {
    // In a double-spaced file the empty rows mean nothing.
    if blocks.iter().all(|block| block.points.len() == if block.spans_a_gap { 3 } else { 1 }) {
        return Ok(closed_rings(blocks.into_iter().flat_map(|block| block.points).collect()));
    }
    let mut open_start = None;
    for block in &blocks {
        let closes_another = !block.is_closed() && open_start == block.points.last();
        if blocks.len() > 1 && (block.points.len() < 3 || closes_another) {
            let message = "the rows from here are no ring of their own, but an empty row or a new \
                           id sets them apart; keep the rows of a ring together";
            return Err(ReadError::content(message).at_line(rows[block.start].line));
        }
        open_start = if block.is_closed() { None } else { open_start.or(block.points.first()) };
    }
    Ok(blocks.into_iter().flat_map(|block| closed_rings(block.points)).collect())
}

/// Rings that are each closed need no empty row between them. Anything else is one ring.
fn closed_rings(mut points: Vec<Point>) -> Vec<Vec<Point>> {
    points.dedup();
    let mut lengths = Vec::new();
    let mut rest = &points[..];
    while let Some(first) = rest.first() {
        let Some(closing) = rest.iter().skip(3).position(|point| point == first) else {
            return vec![points];
        };
        lengths.push(closing + 4);
        rest = &rest[closing + 4..];
    }
    let mut points = points.into_iter();
    lengths.into_iter().map(|length| points.by_ref().take(length).collect()).collect()
}
