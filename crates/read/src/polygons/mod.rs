//! The text formats of polygons, told apart by their content.

mod coordinates;
mod counted;
mod geojson;
mod json;
mod point_list;
mod ring_column;
mod vertex_rows;
mod wkt;
mod wkt_column;

use crate::document::tree::opens_with_bracket;
use crate::error::ReadError;
use crate::format::MapFormat;
use crate::limits::Limit;
use crate::options::ReadOptions;
use crate::shapes::Shapes;
use crate::text;

/// The keys of a ROS map's YAML file.
pub(crate) const ROS_KEYS: [&str; 7] =
    ["image", "resolution", "origin", "negate", "free_thresh", "occupied_thresh", "mode"];

/// Whether the text is the YAML of a ROS map, even one that lacks keys.
pub(crate) fn is_ros_yaml(text: &str) -> bool {
    if text.trim_start().starts_with(['{', '[']) {
        return text.len() < 4096 && text.contains("free_thresh") && text.contains("image");
    }
    let keys = text.lines().take(1000).filter_map(|line| line.split_once(':'));
    let keys = keys.map(|(key, _)| key.trim().trim_matches(['"', '\'']));
    keys.filter(|key| ROS_KEYS.contains(key)).count() >= 2
}

pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<(MapFormat, Shapes), ReadError> {
    let mut shapes = Shapes::new(options.max(Limit::Vertices));
    let column = wkt_column::geometries(text)?;
    let code = text::without_comments(column.as_deref().unwrap_or(text));
    if code.trim().is_empty() {
        return Err(ReadError::content("the input is empty"));
    }
    let check_size = || refuse_swelling(&code, options.max(Limit::FileSize));
    let format = if opens_with_bracket(&code) {
        check_size()?;
        json::read(&code, &mut shapes)?
    } else if wkt::is_wkt(&code) {
        check_size()?;
        wkt::read(&code, &mut shapes)?;
        MapFormat::Wkt
    } else {
        let table = point_list::table(text)?;
        if table.first().is_some() {
            check_size()?;
        }
        if let Some(line) = counted::first_line(&table) {
            counted::read(&code, line, &mut shapes)?;
            MapFormat::CountedList
        } else {
            point_list::read(table, &mut shapes)?;
            MapFormat::PointList
        }
    };
    Ok((format, shapes))
}

/// `1e-2000` takes as much memory as 2,000 digits, so that is what it counts for.
fn refuse_swelling(text: &str, max_bytes: u64) -> Result<(), ReadError> {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && !matches!(c, '+' | '-' | '.'));
    let exponents = words.filter_map(|word| {
        let (mantissa, exponent) = word.split_once(['e', 'E'])?;
        mantissa.parse::<f64>().ok().and(exponent.parse::<i16>().ok())
    });
    if exponents.map(|exponent| u64::from(exponent.unsigned_abs())).sum::<u64>() > max_bytes {
        return Err(Limit::FileSize.exceeded(max_bytes).because("with its exponents written out"));
    }
    Ok(())
}
