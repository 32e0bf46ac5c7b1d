//! A `LaserScan` in each row: under a header as `rostopic echo -p` and bagpy write it, or with none
//! as `ros2 topic echo --csv` does.

use std::io::BufRead;

use super::beam::parse_float;
use super::gathering::Gathering;
use super::message::{KEYS, is_ellipsis, key_index};
use super::sweep::{SEVERAL_ECHOES, Sweep};
use crate::error::{ReadError, quoted};
use crate::table::delimiter::Delimiter;
use crate::table::fields::{is_missing, is_number};
use crate::table::rows::{Row, Rows};
use crate::table::stream::Table;
use crate::text_lines::TextLines;

/// In a row of ROS 2, the stamp and the frame come first, and the lists after `range_max`.
const BARE_SCALARS: [Option<usize>; 5] = [Some(3), Some(4), Some(5), Some(8), Some(9)];
const BARE_LISTS: usize = 10;

/// Whether a line starts as a row of ROS 2 does.
pub(super) fn is_bare_row(line: &str) -> bool {
    let fields: Vec<&str> = line.trim().split(',').take(BARE_LISTS + 1).collect();
    fields.len() > BARE_LISTS
        && fields[..2].iter().all(|stamp| stamp.parse::<u32>().is_ok())
        && !is_number(fields[2])
        && fields[3..BARE_LISTS].iter().all(|field| is_number(field))
}

/// The place in [`KEYS`] of a column such as `field.ranges7.echoes0`, and its first index.
fn meaning(name: &str) -> Option<(usize, Option<usize>)> {
    let is_index = |c: char| c.is_ascii_digit() || "_.[]/".contains(c);
    let name = name.split_once("echoes").map_or(name, |(beam, _)| beam);
    let key = name.trim_end_matches(is_index);
    Some((
        key_index(key.rsplit(['.', '/']).next()?)?,
        name[key.len()..].trim_matches(|c: char| !c.is_ascii_digit()).parse().ok(),
    ))
}

pub(super) fn is_header(names: &[impl AsRef<str>]) -> bool {
    let has =
        |key| names.iter().any(|name| meaning(name.as_ref()).is_some_and(|found| found.0 == key));
    has(0) && has(5)
}

pub(super) fn read_named(
    lines: TextLines<impl BufRead>,
    into: &mut Gathering,
) -> Result<(), ReadError> {
    let mut table = Table::under_header(lines, |row| is_header(&row.fields))?;
    let header = table.header().cloned().unwrap_or_default();
    into.warnings.extend(table.warnings());
    let columns = header.fields.iter().enumerate();
    let columns: Vec<_> = columns.filter_map(|(at, name)| Some((at, meaning(name)?))).collect();
    let scalars = [0, 1, 2, 3, 4]
        .map(|key| columns.iter().find(|(_, found)| found.0 == key).map(|&(at, _)| at));
    let mut ranges: Vec<_> = columns.iter().filter(|(_, (key, _))| *key == 5).collect();
    // Sorting the columns by name puts ranges10 before ranges2.
    ranges.sort_by_key(|(_, (_, index))| *index);
    let beams: Vec<_> = ranges.chunk_by(|a, b| a.1 == b.1).collect();
    if beams
        .windows(2)
        .any(|pair| pair[0][0].1.1.map(|index| index.saturating_add(1)) != pair[1][0].1.1)
    {
        let message =
            "the columns of the ranges are not numbered in a row, so their bearings are unknown";
        return Err(ReadError::content(message).at_line(header.line));
    }
    if beams.len() < ranges.len() {
        into.skipped(SEVERAL_ECHOES);
    }
    let needed = ranges.iter().map(|&&(at, _)| at + 1).max().unwrap_or(0);
    let mut last_width = 0;
    while let Some(row) = table.next().transpose()? {
        let width = row.fields.len();
        if row.is_unended && width < last_width.max(needed) && width <= needed {
            into.skipped(CUT_SHORT);
            break;
        }
        last_width = width;
        let mut number = |at| value(&table.numeral(&row, at)?, &row);
        let mut sweep = scalars_of(scalars, &mut number)?;
        if let [(at, (_, None))] = ranges[..] {
            // The whole list is in one field.
            let list = row.field(*at).rsplit(['[', '(']).next().unwrap_or_default();
            let items = list.split([',', ' ', '\n', ']', ')']).filter(|item| !item.is_empty());
            sweep.ranges = items.map(|item| value(item, &row)).collect::<Result<_, _>>()?;
        } else if width > header.fields.len() || (width < needed && needed < header.fields.len()) {
            let message = format!(
                "there are {width} fields, but the header has {}; messages that differ in their \
                 number of ranges need YAML, so leave out -p",
                header.fields.len()
            );
            return Err(ReadError::content(message).at_line(row.line));
        } else {
            for echoes in &beams {
                let echoes =
                    echoes.iter().map(|&&(at, _)| number(at)).collect::<Result<Vec<_>, _>>()?;
                sweep.ranges.push(sweep.first_echo(&echoes));
            }
        }
        into.add_sweep(&sweep).map_err(|error| error.at_line(row.line))?;
    }
    Ok(())
}

const CUT_SHORT: &str = "left out the last message, which is cut short";

pub(super) fn read_bare(
    lines: TextLines<impl BufRead>,
    into: &mut Gathering,
) -> Result<(), ReadError> {
    let mut last_width = 0;
    for row in Rows::new(lines, Delimiter::Comma) {
        let row = row?;
        // The tool's own notices, such as that a message was lost.
        if row.field(0).starts_with(|c: char| c.is_alphabetic() || "[^".contains(c))
            && row.fields.len() < BARE_LISTS
        {
            continue;
        }
        match bare_sweep(&row) {
            _ if row.is_unended && row.fields.len() < last_width => into.skipped(CUT_SHORT),
            Ok(sweep) => {
                if sweep.is_partial {
                    into.note_truncated();
                }
                into.add_sweep(&sweep).map_err(|error| error.at_line(row.line))?;
            }
            Err(fault) => return Err(fault),
        }
        last_width = row.fields.len();
    }
    Ok(())
}

/// Nothing marks where the ranges end and the intensities begin, so the angles must tell.
fn bare_sweep(row: &Row) -> Result<Sweep, ReadError> {
    let mut sweep = scalars_of(BARE_SCALARS, |at| value(row.field(at), row))?;
    let lists = row.fields.get(BARE_LISTS..).unwrap_or_default();
    let ellipsis = lists.iter().position(|field| is_ellipsis(field));
    let is_expected = |count: &usize| {
        sweep
            .expected_count()
            .is_some_and(|expected| (*count as f64 / expected - 1.0).abs() <= 0.03 + 1.0 / expected)
    };
    let half = lists.len().is_multiple_of(2).then_some(lists.len() / 2);
    let count = ellipsis.or([lists.len()].into_iter().chain(half).find(is_expected)).ok_or_else(|| {
        let message = format!(
            "the {} numbers after range_max are not the ranges, with or without intensities, that \
             the angles call for; echo the topic without --csv",
            lists.len()
        );
        ReadError::content(message).at_line(row.line)
    })?;
    sweep.ranges =
        lists[..count].iter().map(|field| value(field, row)).collect::<Result<_, _>>()?;
    sweep.is_partial = ellipsis.is_some();
    Ok(sweep)
}

/// The first five of [`KEYS`], from these columns.
fn scalars_of(
    columns: [Option<usize>; 5],
    mut number: impl FnMut(usize) -> Result<f64, ReadError>,
) -> Result<Sweep, ReadError> {
    let mut field = |key: usize| {
        let value = columns[key].map(&mut number).transpose();
        value
            .map(|value| value.filter(|value| !value.is_nan()))
            .map_err(|error| error.because(&format!("in {}", KEYS[key])))
    };
    Ok(Sweep {
        angle_min: field(0)?.unwrap_or(f64::NAN),
        angle_max: field(1)?,
        angle_increment: field(2)?.unwrap_or(0.0),
        range_min: field(3)?,
        range_max: field(4)?,
        ..Sweep::default()
    })
}

fn value(field: &str, row: &Row) -> Result<f64, ReadError> {
    let value = if is_missing(field) { Some(f64::NAN) } else { parse_float(field) };
    value.ok_or_else(|| {
        ReadError::content(format!("{} is not a number", quoted(field))).at_line(row.line)
    })
}
