//! The text formats of polygons, told apart by their content.

mod counted;
mod geojson;
mod json;
mod json_value;
mod point_list;
mod wkt;

use fewray_exact::{Point, Rational};
use fewray_map::Room;

use crate::table::Table;
use crate::{Limit, MapFormat, ReadError, ReadOptions, Warning, WarningKind, text};

/// The keys of a ROS map's YAML file.
pub(crate) const ROS_KEYS: [&str; 7] =
    ["image", "resolution", "origin", "negate", "free_thresh", "occupied_thresh", "mode"];

/// What a file holds, before it is known to be a map.
#[derive(Debug, Default)]
pub(crate) struct Shapes {
    pub(crate) rooms: Vec<Room>,
    /// Rings that the file does not call outer rings or holes.
    pub(crate) loose_rings: Vec<Vec<Point>>,
    pub(crate) warnings: Vec<Warning>,
    /// Whether the file itself calls its coordinates longitude and latitude.
    pub(crate) says_degrees: bool,
    /// Points and lines, which enclose nothing.
    skipped: usize,
    vertex_count: u64,
    max_vertices: u64,
}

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
    let mut shapes = Shapes { max_vertices: options.max(Limit::Vertices), ..Shapes::default() };
    let code = text::without_comments(text);
    if code.trim().is_empty() {
        return Err(ReadError::content("the input is empty"));
    }
    let check_size = || refuse_swelling(&code, options.max(Limit::FileSize));
    let format = if code.trim_start().starts_with(['{', '[']) {
        check_size()?;
        json::read(&code, &mut shapes)?
    } else if wkt::is_wkt(&code) {
        check_size()?;
        wkt::read(&code, &mut shapes)?;
        MapFormat::Wkt
    } else {
        let table = Table::new(text);
        if table.rows().next().is_some() {
            check_size()?;
        }
        if let Some(line) = counted::first_line(&table) {
            counted::read(&code, line, &mut shapes)?;
            MapFormat::CountedList
        } else {
            point_list::read(&table, &mut shapes)?;
            MapFormat::PointList
        }
    };
    shapes.skip_what_is_no_room();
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

impl Shapes {
    /// Counts vertices against their limit, before they take up memory.
    fn admit(&mut self, vertices: u64) -> Result<(), ReadError> {
        self.vertex_count = self.vertex_count.saturating_add(vertices);
        if self.vertex_count > self.max_vertices {
            return Err(Limit::Vertices.exceeded(self.max_vertices));
        }
        Ok(())
    }

    /// Adds a room from its outer ring and holes, leaving out empty ones.
    fn add_room(&mut self, rings: impl IntoIterator<Item = Vec<Point>>) {
        let mut rings = rings.into_iter();
        let outer = rings.next().unwrap_or_default();
        let holes: Vec<_> = rings.filter(|hole| !hole.is_empty()).collect();
        if !outer.is_empty() || !holes.is_empty() {
            self.rooms.push(Room::new(outer, holes));
        }
    }

    /// Adds a line as a ring if it is closed.
    fn add_line(&mut self, line: Vec<Point>) {
        if line.len() > 1 && line.first() == line.last() {
            self.loose_rings.push(line);
        } else {
            self.skipped += 1;
        }
    }

    /// Beside polygons, a closed line is as likely a route as a wall.
    fn skip_what_is_no_room(&mut self) {
        if !self.rooms.is_empty() {
            self.skipped += std::mem::take(&mut self.loose_rings).len();
        }
        if self.skipped > 0 {
            let message = format!("left out what is a point or a line: {} in all", self.skipped);
            self.warnings.push(Warning::new(WarningKind::Skipped, message));
        }
    }

    /// Why there is nothing to make a map of, if so.
    pub(crate) fn emptiness(&self) -> Option<&'static str> {
        (self.rooms.is_empty() && self.loose_rings.is_empty()).then_some(match self.skipped {
            0 => "the map is empty: it has no room",
            _ => "there are only points and open lines; a room needs a polygon or a closed line",
        })
    }
}

fn number(text: &str) -> Result<Rational, ReadError> {
    text.parse::<Rational>().map_err(|error| ReadError::content(error.to_string()))
}
