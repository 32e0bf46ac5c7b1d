//! The text formats of polygons, told apart by their content.

mod coordinates;
mod counted;
mod geojson;
mod json;
pub(crate) mod keys;
mod line_list;
mod point_list;
mod ring_column;
mod vertex_rows;
pub(crate) mod wkb;
mod wkt;
mod wkt_column;

pub(crate) use self::keys::is_ros_yaml;
use self::keys::yaml_polygons;
use crate::document::tree::{Tree, opens_with_bracket};
use crate::error::ReadError;
use crate::format::MapFormat;
use crate::limits::Limit;
use crate::options::ReadOptions;
use crate::shapes::Shapes;
use crate::text;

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
        json::read(&Tree::parse(&*code, 1)?, &mut shapes)?
    } else if wkt::is_wkt(&code) {
        check_size()?;
        wkt::read(&code, &mut shapes)?;
        MapFormat::Wkt
    } else if let Some(tree) = yaml_polygons(text, &code)? {
        check_size()?;
        json::read(&tree, &mut shapes)?
    } else if let Some(wkt) = wkb::hex_to_wkt(text, &mut Shapes::new(options.max(Limit::Vertices)))?
    {
        refuse_swelling(&wkt, options.max(Limit::FileSize))?;
        wkt::read(&wkt, &mut shapes)?;
        MapFormat::Wkb
    } else {
        let table = point_list::table(text)?;
        if table.first().is_some() {
            check_size()?;
        }
        if let Some(line) = counted::first_line(&table) {
            counted::read(&code, line, &mut shapes)?;
            MapFormat::CountedList
        } else {
            point_list::read(table, options.wall_thickness.is_some(), &mut shapes)?;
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
