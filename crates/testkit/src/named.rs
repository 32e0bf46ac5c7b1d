//! Maps small enough to work out by hand, as WKT.

/// The unit square of the paper's figure 1.
pub const SQUARE: &str = "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))";
/// 4 by 3, so its diagonals are 5 long.
pub const RECTANGLE: &str = "POLYGON ((0 0, 4 0, 4 3, 0 3, 0 0))";
/// Its sides are 14, 15 and 13 long, and its heights 12, 11.2 and 168/13.
pub const TRIANGLE: &str = "POLYGON ((0 0, 14 0, 5 12, 0 0))";
/// 10 by 1.
pub const CORRIDOR: &str = "POLYGON ((0 0, 10 0, 10 1, 0 1, 0 0))";
/// The shortest chord through (27 64) across the corner (0 0), Philo's line, is 125 long.
pub const PHILO: &str =
    "POLYGON ((0 0, 200 0, 200 200, 0 200, 0 0), (27 64, 40 110, 60 90, 27 64))";
