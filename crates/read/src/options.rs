//! How to read a map.

use fewray_exact::Rational;

use crate::error::{ReadError, ReadErrorKind};
use crate::limits::Limit;
use crate::unit::LengthUnit;

/// Options for [`read_map`](crate::read_map). The defaults suit most maps.
///
/// ```
/// use fewray_exact::Rational;
/// use fewray_read::ReadOptions;
///
/// let options = ReadOptions::new().with_repair(true).with_min_area("0.01".parse::<Rational>()?);
/// # Ok::<(), fewray_exact::NumberError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub(crate) simplify: Option<Rational>,
    pub(crate) resolution: Option<Rational>,
    pub(crate) min_area: Rational,
    pub(crate) repair: bool,
    pub(crate) wall_thickness: Option<Rational>,
    pub(crate) layers: Option<Vec<String>>,
    pub(crate) unit: Option<LengthUnit>,
    max_file_size: Option<u64>,
    max_pixels: Option<u64>,
    max_vertices: Option<u64>,
    max_crossings: Option<u64>,
}

impl ReadOptions {
    /// The defaults: simplify a ROS map to one cell, drop no specks and repair nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// How far, in map units, the walls of a ROS map may be from the outline of its cells.
    /// 0 keeps the staircase. Polygons are never simplified.
    #[must_use]
    pub fn with_simplify(self, tolerance: impl Into<Rational>) -> Self {
        Self { simplify: Some(tolerance.into()), ..self }
    }

    /// The side of a pixel, in map units, for an image that is read without a YAML file. Its lower
    /// left corner is the origin, and what is lighter than grey 205 is free.
    #[must_use]
    pub fn with_resolution(self, side: impl Into<Rational>) -> Self {
        Self { resolution: Some(side.into()), ..self }
    }

    /// Drops each room and each obstacle that encloses less than this area.
    #[must_use]
    pub fn with_min_area(self, area: impl Into<Rational>) -> Self {
        Self { min_area: area.into(), ..self }
    }

    /// Whether rings that cross or overlap are repaired rather than refused: each room becomes its
    /// outer ring minus the union of its holes, and rooms that overlap are joined. A valid map is
    /// left as it is.
    #[must_use]
    pub fn with_repair(self, repair: bool) -> Self {
        Self { repair, ..self }
    }

    /// Makes every line a wall this thick, in map units. Without it, lines beside polygons are left
    /// out, closed lines alone are rings, and other lines get a thickness that a warning states.
    ///
    /// ```
    /// use fewray_read::{Rational, ReadOptions, read_map_from};
    ///
    /// let plan = "GEOMETRYCOLLECTION (POLYGON ((0 0, 4 0, 4 3, 0 3)), LINESTRING (2 0, 2 2))";
    /// let options = ReadOptions::new().with_wall_thickness("0.2".parse::<Rational>()?);
    /// assert_eq!(read_map_from(plan.as_bytes(), &options)?.map().area().to_string(), "11.58");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_wall_thickness(self, thickness: impl Into<Rational>) -> Self {
        Self { wall_thickness: Some(thickness.into()), ..self }
    }

    /// Reads only these layers of a DXF drawing, in place of all that are visible. Case does not
    /// count, and `A-WALL` also names `plan$0$A-WALL`.
    #[must_use]
    pub fn with_layers(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { layers: Some(names.into_iter().map(Into::into).collect()), ..self }
    }

    /// The unit of a DXF drawing, in place of the one in its header. The map is in metres.
    #[must_use]
    pub fn with_unit(self, unit: LengthUnit) -> Self {
        Self { unit: Some(unit), ..self }
    }

    /// Sets [`Limit::FileSize`].
    #[must_use]
    pub fn with_max_file_size(self, bytes: u64) -> Self {
        Self { max_file_size: Some(bytes), ..self }
    }

    /// Sets [`Limit::Pixels`].
    #[must_use]
    pub fn with_max_pixels(self, pixels: u64) -> Self {
        Self { max_pixels: Some(pixels), ..self }
    }

    /// Sets [`Limit::Vertices`].
    #[must_use]
    pub fn with_max_vertices(self, vertices: u64) -> Self {
        Self { max_vertices: Some(vertices), ..self }
    }

    /// Sets [`Limit::Crossings`].
    #[must_use]
    pub fn with_max_crossings(self, crossings: u64) -> Self {
        Self { max_crossings: Some(crossings), ..self }
    }

    pub(crate) fn max(&self, limit: Limit) -> u64 {
        let chosen = match limit {
            Limit::FileSize => self.max_file_size,
            Limit::Pixels => self.max_pixels,
            Limit::Vertices => self.max_vertices,
            Limit::Crossings => self.max_crossings,
            Limit::Nesting => None,
        };
        chosen.unwrap_or(limit.default_value())
    }

    pub(crate) fn check(&self) -> Result<(), ReadError> {
        if self.resolution.as_ref().is_some_and(|side| !side.is_positive()) {
            return Err(ReadError::new(ReadErrorKind::Options, "--resolution must be more than 0"));
        }
        if self.wall_thickness.as_ref().is_some_and(|thickness| !thickness.is_positive()) {
            let message = "--wall-thickness must be more than 0";
            return Err(ReadError::new(ReadErrorKind::Options, message));
        }
        let values = [("--simplify", self.simplify.as_ref()), ("--min-area", Some(&self.min_area))];
        match values.into_iter().find(|(_, value)| value.is_some_and(Rational::is_negative)) {
            Some((name, _)) => {
                Err(ReadError::new(ReadErrorKind::Options, format!("{name} must not be negative")))
            }
            None => Ok(()),
        }
    }

    pub(crate) fn is_speck(&self, area: impl FnOnce() -> Rational) -> bool {
        self.min_area.is_positive() && area() < self.min_area
    }

    pub(crate) fn nothing_but_specks() -> ReadError {
        ReadError::new(ReadErrorKind::Options, "every room is smaller than --min-area; lower it")
    }
}
