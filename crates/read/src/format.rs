//! The formats of maps.

use std::fmt;

/// The formats that a map is read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MapFormat {
    /// Well-known text.
    Wkt,
    /// A GeoJSON geometry, feature or collection, or its bare list of rings.
    GeoJson,
    /// FDML's scene JSON.
    FdmlScene,
    /// A CG:SHOP 2023 instance.
    CgShop,
    /// A HouseExpo floor plan.
    HouseExpo,
    /// Rings that each start with their number of vertices, as in `.pol` files.
    CountedList,
    /// Rows of x and y: a plain list or CSV.
    PointList,
    /// A ROS occupancy map: YAML that names an image. Needs the feature `ros`.
    Ros,
}

impl fmt::Display for MapFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Wkt => "WKT",
            Self::GeoJson => "GeoJSON",
            Self::FdmlScene => "FDML scene",
            Self::CgShop => "CG:SHOP instance",
            Self::HouseExpo => "HouseExpo plan",
            Self::CountedList => "counted list",
            Self::PointList => "point list",
            Self::Ros => "ROS occupancy map",
        })
    }
}
