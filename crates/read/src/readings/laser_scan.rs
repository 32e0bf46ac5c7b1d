//! The meaning of `sensor_msgs/LaserScan` messages.

use fewray_sensor::{Reading, Scan};

use super::LoadedScans;
use super::message::{Field, Message, messages, split_key};
use super::range_filter::RangeFilter;
use crate::{ReadError, Warning, WarningKind};

pub(super) fn is_laser_scan(text: &str) -> bool {
    let mut keys = text.lines().filter_map(split_key);
    keys.any(|(key, _)| matches!(key, "angle_min" | "angle_increment" | "ranges"))
}

/// One scan for each message, numbered from 1.
pub(super) fn read(text: &str) -> Result<LoadedScans, ReadError> {
    let mut messages = messages(text);
    let mut notes = Notes::default();
    // Interrupting the echo leaves the beginning of a message.
    if messages.len() > 1 && messages.pop_if(|last| last.get("ranges").is_none()).is_some() {
        notes.unfinished = true;
    }
    if messages.is_empty() {
        return Err(ReadError::content("there is no LaserScan message"));
    }
    let scans = (1..).zip(&messages).map(|(number, message): (usize, _)| {
        Ok(Scan::new(number.to_string(), readings(message, &mut notes)?))
    });
    Ok(LoadedScans { scans: scans.collect::<Result<_, _>>()?, warnings: notes.warnings() })
}

#[derive(Default)]
struct Notes {
    filter: RangeFilter,
    truncated: usize,
    beam_count: Option<Warning>,
    unfinished: bool,
    unlimited: bool,
}

impl Notes {
    fn warnings(self) -> Vec<Warning> {
        let truncated = format!(
            "the ranges end in '...' in {} of the messages, so only their first beams are used; \
             print them with `ros2 topic echo --full-length`",
            self.truncated
        );
        let unfinished = "left out the last message, which is cut short";
        let unlimited =
            "a message lacks range_min or range_max, so its ranges were not checked against it";
        let warnings = [
            (self.truncated > 0).then(|| Warning::new(WarningKind::Skipped, truncated)),
            self.beam_count,
            self.unfinished.then(|| Warning::new(WarningKind::Skipped, unfinished)),
            self.unlimited.then(|| Warning::new(WarningKind::Assumed, unlimited)),
            self.filter.warning(),
        ];
        warnings.into_iter().flatten().collect()
    }
}

fn readings(message: &Message, notes: &mut Notes) -> Result<Vec<Reading>, ReadError> {
    let [first, step] = [angle(message, "angle_min")?, angle(message, "angle_increment")?];
    let ranges = required(message, "ranges")?;
    let list = ranges.list()?;
    if step == 0.0 && list.values.len() > 1 {
        let error = ReadError::content("angle_increment is 0, so all beams would point one way");
        return Err(error.at_line(required(message, "angle_increment")?.line));
    }
    if list.is_truncated {
        notes.truncated += 1;
    } else if let Some(last) = message.get("angle_max") {
        // Drivers differ on whether angle_max is the last beam or the one after it.
        let (found, steps) = (list.values.len(), ((last.number()? - first) / step).round());
        if (steps + 1.0 - found as f64).abs() > 1.0 {
            let (line, expected) = (ranges.line, (steps + 1.0) as usize);
            let message = format!(
                "line {line}: there are {found} ranges, but angle_min, angle_max and \
                 angle_increment call for {expected}"
            );
            notes.beam_count.get_or_insert(Warning::new(WarningKind::Assumed, message));
        }
    }

    notes.unlimited |= message.get("range_min").and(message.get("range_max")).is_none();
    // The message holds float32, however many digits were printed.
    let limit = |key, default| message.get(key).map_or(Ok(default), Field::number);
    let limits = limit("range_min", 0.0)? as f32..=limit("range_max", f64::INFINITY)? as f32;
    let beams = list.values.into_iter().enumerate();
    beams
        .filter(|&(_, range)| notes.filter.is_distance(range, limits.contains(&(range as f32))))
        .map(|(index, range)| Reading::new(first + index as f64 * step, range))
        .collect::<Result<_, _>>()
        .map_err(|error| ReadError::content(error.to_string()).at_line(ranges.line))
}

fn required<'a>(message: &'a Message, key: &str) -> Result<&'a Field<'a>, ReadError> {
    message.get(key).ok_or_else(|| {
        let error = ReadError::content(format!("this LaserScan message has no {key}"));
        error.at_line(message.0[0].line)
    })
}

fn angle(message: &Message, key: &str) -> Result<f64, ReadError> {
    let field = required(message, key)?;
    match field.number()? {
        angle if angle.is_finite() => Ok(angle),
        angle => Err(ReadError::content(format!("{key} is {angle}")).at_line(field.line)),
    }
}
