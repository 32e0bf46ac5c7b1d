//! A column of a point list that tells the rings apart, under a name that we did not foresee.

use std::ops::Range;

use fewray_exact::Point;
use fewray_map::{Map, Room};

use crate::error::quoted;
use crate::table::fields::column_name;
use crate::table::rows::Row;
use crate::warning::{Warning, WarningKind};

/// How the names of columns that number things end.
const ID_ENDINGS: [&str; 10] =
    ["id", "no", "nr", "num", "number", "index", "idx", "ring", "loop", "contour"];

/// The rows, in order, at which a ring starts inside the `open` runs of rows.
///
/// A vertex counter that restarts is plain. A value that changes may as well name the walls of one
/// ring, so the column's name or the geometry must agree. If neither does, a warning says so.
pub(super) fn ring_starts(
    header: Option<&Row>,
    xy: [usize; 2],
    rows: &[Row],
    points: &[Point],
    open: &[Range<usize>],
    warnings: &mut Vec<Warning>,
) -> Vec<usize> {
    let width = header.or(rows.first()).map_or(0, |row| row.fields.len());
    let columns = (0..width).filter(|column| !xy.contains(column));
    let name = |column: usize| header.map_or("", |header| header.field(column));
    let mut tell = |column: usize, starts: &[usize], what: &str| {
        let shown =
            if name(column).is_empty() { (column + 1).to_string() } else { quoted(name(column)) };
        let message = format!("line {}: the column {shown} {what}", rows[starts[0]].line);
        warnings.push(Warning::new(WarningKind::Assumed, message));
    };
    for column in columns.clone() {
        if let Some((starts, _)) = restarts(rows, column).and_then(|starts| cut(open, starts)) {
            tell(column, &starts, "counts from the start again; took each restart for a new ring");
            return starts;
        }
    }
    let mut doubt = None;
    // Each of these columns costs a validation.
    let changing = columns.filter_map(|column| Some((column, cut(open, changes(rows, column))?)));
    for (column, (starts, pieces)) in changing.take(8) {
        let are_simple =
            |runs: &[Range<usize>]| runs.iter().all(|run| is_simple(&points[run.clone()]));
        if !are_simple(&pieces) {
            continue;
        }
        let is_id = ID_ENDINGS.iter().any(|ending| column_name(name(column)).0.ends_with(ending));
        if is_id || one_lies_in_another(points, &pieces) || !are_simple(open) {
            tell(column, &starts, "changes; took each change for a new ring");
            return starts;
        }
        doubt.get_or_insert((column, starts));
    }
    if let Some((column, starts)) = doubt {
        let what =
            "changes, but the ring was taken to go on; if one starts here, name the column ring";
        tell(column, &starts, what);
    }
    Vec::new()
}

/// Where a column goes back to its first number, if it otherwise counts up, as `A1`, `A2` do too.
fn restarts(rows: &[Row], column: usize) -> Option<Vec<usize>> {
    let count = |row: &Row| {
        let field = row.field(column);
        field[field.trim_end_matches(|c: char| c.is_ascii_digit()).len()..].parse::<u32>().ok()
    };
    let first = count(rows.first()?)?;
    let mut starts = Vec::new();
    for (at, pair) in (1..).zip(rows.windows(2)) {
        match [count(&pair[0])?, count(&pair[1])?] {
            [before, now] if now > before => {}
            [before, now] if now == first && before > first && first <= 1 => starts.push(at),
            _ => return None,
        }
    }
    Some(starts)
}

/// Where a column's value changes. An empty field continues the value above it.
fn changes(rows: &[Row], column: usize) -> Vec<usize> {
    let filled = rows.iter().map(|row| row.field(column)).enumerate();
    let mut runs: Vec<_> = filled.filter(|&(at, field)| at == 0 || !field.is_empty()).collect();
    runs.dedup_by_key(|&mut (_, field)| field);
    runs.into_iter().skip(1).map(|(at, _)| at).collect()
}

/// The starts that cut a run, and the pieces, if there are any and each is long enough for a ring.
fn cut(runs: &[Range<usize>], starts: Vec<usize>) -> Option<(Vec<usize>, Vec<Range<usize>>)> {
    let (mut cuts, mut pieces) = (Vec::new(), Vec::new());
    for run in runs {
        let later = &starts[starts.partition_point(|&start| start <= run.start)..];
        let mut from = run.start;
        for &start in later.iter().take_while(|&&start| start < run.end) {
            cuts.push(start);
            pieces.push(std::mem::replace(&mut from, start)..start);
        }
        pieces.push(from..run.end);
    }
    (!cuts.is_empty() && pieces.iter().all(|piece| piece.len() >= 3)).then_some((cuts, pieces))
}

fn is_simple(ring: &[Point]) -> bool {
    Map::new(vec![Room::new(ring.to_vec(), Vec::<Vec<Point>>::new())]).is_ok()
}

/// Whether the box round some piece is strictly inside that of the widest.
fn one_lies_in_another(points: &[Point], pieces: &[Range<usize>]) -> bool {
    let bounds = |piece: &Range<usize>| {
        let corners =
            points[piece.clone()].iter().map(|point| [point.x().to_f64(), point.y().to_f64()]);
        corners.fold([f64::INFINITY; 4], |[left, low, right, high], [x, y]| {
            [left.min(x), low.min(y), right.min(-x), high.min(-y)]
        })
    };
    let boxes: Vec<[f64; 4]> = pieces.iter().map(bounds).collect();
    let widest = boxes.iter().min_by(|a, b| (a[0] + a[2]).total_cmp(&(b[0] + b[2])));
    widest
        .is_some_and(|outer| boxes.iter().any(|inner| inner.iter().zip(outer).all(|(i, o)| i > o)))
}
